"""Answer the four problems, A to D, that open the paper. `make demo` runs this."""

import sage_randpoly as rp

QUESTIONS = {
    "A. Faces of the hull of random points in a ball, or on a sphere": [
        "BallPolytope(6, 2).expected_f_vector()",
        "BallPolytope(5, 3).expected_f_vector()",
        "SpherePolytope(6, 4).expected_f_vector()",
    ],
    "B. Angle sums of a random simplex in a ball, or on a sphere": [
        "BetaSimplex(4, 0).expected_internal_angle_sums()",
        "BetaSimplex(5, -1).expected_internal_angle_sums()",
    ],
    "C. Faces of the typical Poisson-Voronoi cell": [
        "PoissonVoronoiCell(3).expected_f_vector()",
        "PoissonVoronoiCell(4).expected_f_vector()",
    ],
    "D. Faces of the Poisson zero cell": [
        "PoissonZeroCell(3).expected_f_vector()",
        "PoissonZeroCell(4).expected_f_vector()",
    ],
}


def main() -> None:
    print("Entry j of a vector belongs to the faces of dimension j. The full angle is 1.")
    for problem, questions in QUESTIONS.items():
        print(f"\nProblem {problem}")
        for question in questions:
            answer = eval(question, vars(rp))
            print(f"\n  {question}\n    = {answer}\n    ~ {answer.n(digits=6)}")


if __name__ == "__main__":
    main()
