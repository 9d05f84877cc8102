"""A directive that tabulates every model, from the classes themselves."""

import inspect

from sphinx.util.docutils import SphinxDirective

import sage_randpoly as rp

# The name in the table of each public method. None: every model has it, or a sibling stands for it.
QUANTITIES = {
    **dict.fromkeys(["dimension", "save", "plot", "random_element", "simulate", "measurements"]),
    **dict.fromkeys(["parameters", "plot_tessellation"]),
    **dict.fromkeys(["expected_f_vector", "expected_number_of_faces"]),
    **dict.fromkeys(["expected_internal_angle_sum", "expected_external_angle_sum"]),
    **dict.fromkeys(["expected_external_angle_sums", "expected_grassmann_angle_sums"]),
    **dict.fromkeys(["expected_conic_intrinsic_volume_sums", "asymptotic_volume"]),
    **dict.fromkeys(["expected_surface_area", "expected_mean_width"]),
    **dict.fromkeys(["expected_probability_content", "vertex_number_distribution"]),
    "expected_volume": ":ref:`volume <volume-methods>`",
    "expected_intrinsic_volumes": ":ref:`surface and width <volume-methods>`",
    "expected_face_contents": ":ref:`face contents <volume-methods>`",
    "volume_moment": ":ref:`volume moments <volume-methods>`",
    **dict.fromkeys(["volume_variance", "radius_distribution"]),
    "volume_distribution": ":ref:`law of the volume <volume-methods>`",
    "face_content_covariances": (
        ":meth:`covariances <PoissonHyperplaneCell.face_content_covariances>`"
    ),
    "radius_moment": ":meth:`radius moments <DelaunaySimplex.radius_moment>`",
    "expected_internal_angle_sums": ":ref:`angles <angle-methods>`",
    "simplex_probability": ":ref:`Sylvester and content <probability-methods>`",
    "origin_probability": ":ref:`origin <probability-methods>`",
    "face_probability": ":meth:`face probability <MixedBetaPolytope.face_probability>`",
    "face_intensities": ":ref:`intensities <intensity-methods>`",
    "asymptotic_f_vector": ":ref:`expansions <expansion-methods>`",
}
KINDS = ("Polytope", "Simplex", "Cell")


def row(model):
    offered = {name for name in dir(model) if not name.startswith("_")}
    if unknown := offered - set(QUANTITIES):
        raise ValueError(f"the table of models has no name for {sorted(unknown)}")
    parameters = list(inspect.signature(model.__init__).parameters.values())[1:]
    arguments = ", ".join(str(each.replace(annotation=each.empty)) for each in parameters)
    summary = inspect.getdoc(model).splitlines()[0]
    labels = [label for name, label in QUANTITIES.items() if label and name in offered]
    return [
        f"    * - | :class:`{model.__name__}` ``({arguments})``",
        f"        | {summary}",
        f"      - {', '.join(labels)}",
    ]


class ModelTable(SphinxDirective):
    def run(self):
        lines = [".. list-table::", "    :header-rows: 1", "    :widths: 3 2", ""]
        lines += ["    * - model", "      - further quantities"]
        for kind in KINDS:
            lines += (
                x for name in rp.__all__ if name.endswith(kind) for x in row(getattr(rp, name))
            )
        return self.parse_text_to_nodes("\n".join(lines))


def setup(app):
    app.add_directive("model-table", ModelTable)
