"""Time, memory and the size of the answer, at a usual size and at ten times that."""

from __future__ import annotations

import pickle
from typing import Any

from measuring import measure

import sage_randpoly as rp

CASES = [
    ("n", 30, "BallPolytope(n, 2).expected_f_vector()"),
    ("n", 1000, "BallPolytope(n, 3).expected_f_vector()"),
    ("n", 10**6, "BallPolytope(n, 4).expected_f_vector(53)"),
    ("d", 10, "PoissonVoronoiCell(d).expected_f_vector()"),
    ("d", 30, "PoissonZeroCell(d).expected_f_vector()"),
    ("d", 50, "PoissonVoronoiCell(d).expected_f_vector(53)"),
    ("d", 5, "BetaPolytope(1000, d, 0.3).expected_f_vector()"),
    ("alpha", 100, "PoissonPolytope(6, alpha).expected_f_vector()"),
    ("alpha", 100, "BetaPolytope(10, 2, alpha / 2 - 1).expected_f_vector()"),
    ("alpha", 100, "PoissonPolytope(6, alpha + 0.5).expected_f_vector()"),
    ("prec", 100, "BetaPolytope(20, 3, 0.3).expected_f_vector(prec)"),
    ("prec", 100, "BallPolytope(20, 4).expected_f_vector(prec)"),
]


def kilobytes(answer: Any) -> float:
    return len(pickle.dumps(list(answer))) / 1e3


def main() -> None:
    for name, usual, call in CASES:
        print(call)
        for size in (usual, 10 * usual):
            run = measure(lambda: eval(call, {**vars(rp), name: size}), kilobytes)  # noqa: B023
            print(
                f"  {name:>5} = {size:<9} {run.seconds:8.4f} s {run.added_megabytes:6.0f} MB more"
                f"   answer {run.result:9.1f} kB",
                flush=True,
            )


if __name__ == "__main__":
    main()
