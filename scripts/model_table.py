"""Write the table of models into docs/models.rst, from the classes themselves."""

import inspect
from pathlib import Path

import sage_randpoly as rp

PAGE = Path(__file__).parent.parent / "docs" / "models.rst"
START, END = ".. scripts/model_table.py writes from here\n", ".. to here\n"

BY_ALPHA = "exact if `2\\beta` is an integer"
SUBJECTS = {
    "Convex hulls": {
        "BallPolytope": "exact",
        "SpherePolytope": "exact",
        "UniformPolytope": "exact in a polygon",
        "GaussianPolytope": "balls",
        "BetaPolytope": BY_ALPHA,
        "BetaPrimePolytope": BY_ALPHA,
        "MixedBetaPolytope": BY_ALPHA,
        "SymmetricBetaPolytope": BY_ALPHA,
        "SymmetricGaussianPolytope": "balls",
        "HalfSpherePolytope": "exact",
        "RandomWalkPolytope": "exact faces; sizes are balls",
    },
    "Distances, triangles and simplices": {
        "UniformSimplex": "exact in a polygon",
        "BetaSimplex": BY_ALPHA,
        "BetaPrimeSimplex": BY_ALPHA,
        "GaussianSimplex": "balls",
    },
    "Flat tessellations": {
        "PoissonVoronoiCell": "exact",
        "SectionalVoronoiCell": "exact",
        "BetaVoronoiCell": BY_ALPHA,
        "BetaPrimeVoronoiCell": BY_ALPHA,
        "GaussianVoronoiCell": "balls",
        "DelaunaySimplex": "as its cell, if the weight is an integer",
        "PoissonHyperplaneCell": "exact",
        "PoissonZeroCell": "exact",
        "PoissonPolytope": "exact if `\\alpha` is an integer",
    },
    "Curved tessellations": {
        "SphericalVoronoiCell": "exact",
        "HyperbolicVoronoiCell": "balls",
        "HyperbolicZeroCell": "balls",
        "BetaStarPolytope": "balls",
    },
}
# The name in the table of each public method. None: every model has it, or a sibling stands for it.
QUANTITIES = {
    **dict.fromkeys(["dimension", "save", "plot", "random_element", "simulate", "measurements"]),
    **dict.fromkeys(["parameters", "plot_tessellation"]),
    **dict.fromkeys(["expected_f_vector", "expected_number_of_faces"]),
    **dict.fromkeys(["expected_internal_angle_sum", "expected_external_angle_sum"]),
    **dict.fromkeys(["expected_external_angle_sums", "expected_grassmann_angle_sums"]),
    **dict.fromkeys(["expected_conic_intrinsic_volume_sums", "asymptotic_volume"]),
    **dict.fromkeys(["expected_surface_area", "expected_mean_width", "volume_variance"]),
    **dict.fromkeys(["simplex_probability", "origin_probability", "radius_distribution"]),
    "expected_volume": "volume",
    "expected_intrinsic_volumes": "surface and width",
    "expected_face_contents": "edge length",
    "volume_moment": "moments of the volume",
    "volume_distribution": "law of the volume",
    "face_content_covariances": "covariances",
    "radius_moment": "circumradius",
    "expected_internal_angle_sums": "angles",
    "obtuse_probability": "obtuse triangle",
    "vertex_number_distribution": "convex position",
    "expected_probability_content": "holding a random point",
    "containment_probability": "holding a fixed point",
    "face_probability": "chance of a given face",
    "face_intensities": "faces per unit volume",
    "asymptotic_f_vector": "growth in `n`",
}
WITHOUT_OBTUSE_FORMULA = "UniformSimplex", "BetaPrimeSimplex"  # Their method shows the simulation.


def row(name, results):
    model = getattr(rp, name)
    offered = {name for name in dir(model) if not name.startswith("_")}
    if unknown := offered - set(QUANTITIES):
        raise ValueError(f"the table of models has no name for {sorted(unknown)}")
    if name in WITHOUT_OBTUSE_FORMULA:
        offered.remove("obtuse_probability")
    labels = [label for name, label in QUANTITIES.items() if label and name in offered]
    return [
        f"    * - | :class:`{name}` ``{inspect.signature(model)}``",
        f"        | {inspect.getdoc(model).splitlines()[0]}",
        f"      - {results}",
        f"      - {', '.join(labels)}",
    ]


def updated(page):
    lines = []
    for subject, models in SUBJECTS.items():
        lines += ["", subject, "~" * len(subject), "", ".. list-table::", "    :header-rows: 1"]
        lines += [
            "    :widths: 5 2 4",
            "",
            "    * - model",
            "      - means",
            "      - beyond faces",
        ]
        lines += (line for model in models.items() for line in row(*model))
    return page[: page.index(START)] + START + "\n".join([*lines, "", page[page.index(END) :]])


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text()))
