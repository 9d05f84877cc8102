"""The laws of uniform points in a polytope."""

from __future__ import annotations

from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import NoFormula, Request, request
from ...formulas import _polygons
from ...parameters._bodies import Body
from ...parameters._reals import Real
from ...sampling._shapes import Shape
from ...support._types import Number, Parent
from ._orders import read_order


class PolytopePoints:
    """Uniform points in a polytope."""

    def __init__(self, n: int, body: Body) -> None:
        self.n, self.body = n, body
        self.shape = Shape.of_hull(body.dimension, is_rigid=n == body.dimension + 1)

    @property
    def exact_parent(self) -> Parent:
        if self.shape.d > 2:
            raise ValueError(
                NoFormula(
                    f"body must have dimension 1 or 2 for an expectation, not {self.shape.d}; "
                    "to estimate one, use simulate"
                )
            )
        return self.body.field

    def face_numbers(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return [_polygons.vertex_number(arithmetic, self.body.corners, self.n)] * len(ks)

    def simplex_probability(self, arithmetic: Arithmetic) -> Number:
        return self.n - _polygons.vertex_number(arithmetic, self.body.corners, self.n)

    def probability_content(self, arithmetic: Arithmetic) -> Number:
        return _polygons.probability_content(arithmetic, self.body.corners, self.n)

    def vertex_law(self) -> Request | None:
        if not _polygons.has_vertex_law(self.body.corners):
            return None
        return request(
            self.exact_parent, _polygons.vertex_law, self.body.corners, self.n, size=self.n
        )

    def volume_moment(self, s: Real) -> Request:
        parent, corners = self.exact_parent, self.body.corners
        if len(corners) == 2 or _polygons.has_vertex_law(corners):
            order = read_order(s, None, "in this body")
        else:
            order = read_order(
                s, 1, "here (higher ones are known in a triangle and a parallelogram)"
            )
        return request(parent, _polygons.volume_moment, corners, self.n, order, size=max(order, 1))
