"""Convex hulls of uniform points in a polytope."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ... import storage
from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _polygons
from ...parameters._bodies import Body, read_body
from ...parameters._input import read_integer
from ...sampling._bodies import UniformHull
from ...sampling._finite import Sampler
from ...support._types import Number, Parent, Result
from ..quantities._probabilities import WithProbabilities
from ._polytopes import BallPolytope


class UniformPolytope(WithProbabilities):
    r"""
    The convex hull of `n` uniform points in a polygon, or in any other polytope.

    In a polygon or a segment, results are exact: rational if the corners are,
    and otherwise algebraic numbers of ``AA``. In higher dimension no formula is
    known, and the model is there to be sampled and simulated.

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``body`` -- a bounded ``Polyhedron`` of full dimension `d`; a float among
      its corners means the shortest decimal that rounds to it

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: square = Polyhedron([(0, 0), (1, 0), (1, 1), (0, 1)])
        sage: P = UniformPolytope(4, square); P
        Convex hull of 4 uniform points in a polygon with 4 corners
        sage: P.simplex_probability()
        11/36
        sage: UniformPolytope(10^9, square).expected_number_of_faces(0, digits=6)
        [54.95289... +/- ...]

    In a cube::

        sage: P = UniformPolytope(20, square * Polyhedron([[0], [1]]))
        sage: P.expected_volume()
        Traceback (most recent call last):
        ...
        ValueError: body must have dimension 1 or 2 for an expectation, not 3;
        to estimate one, use simulate
        sage: P.simulate(1000, seed=1, quantity="volume")
        Simulated volume of UniformPolytope(20, Polyhedron([...])), 1000 samples
          mean       standard error
          0.3...     0.00...
    """

    def __init__(self, n: int, body: Any) -> None:
        self._body = read_body(body)
        self._d = self._body.dimension
        why = "one more than the body's dimension; fewer points are a face of such a hull, so take "
        why += "some vertices of its random_element()"
        self._n = int(read_integer("n", n, self._d + 1, why=why))
        self._parameters = self._n, self._body

    def _repr_(self) -> str:
        kind = {1: "segment", 2: "polygon"}.get(self._d, f"{self._d}-dimensional polytope")
        corners = f" with {len(self._body.corners)} corners" if self._d > 1 else ""
        return f"Convex hull of {self._n} uniform points in a {kind}{corners}"

    def _latex_(self) -> str:
        return rf"P_{{{self._n}}}(K_{{{len(self._body.corners)}}} \subset \Bold{{R}}^{{{self._d}}})"

    def __reduce__(self) -> tuple[Any, ...]:
        return storage._reduction("UniformPolytope", self._n, self._body.plain, version=2)

    # Formulas

    def _exact_parent(self) -> Parent:
        if self._d > 2:
            raise ValueError(
                f"body must have dimension 1 or 2 for an expectation, not {self._d}; "
                "to estimate one, use simulate"
            )
        return self._body.field

    def _simplicial_face_numbers(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return [_polygons.vertex_number(arithmetic, self._body.corners, self._n)] * len(ks)

    def _simplex_probability(self, arithmetic: Arithmetic) -> Number:
        return self._n - _polygons.vertex_number(arithmetic, self._body.corners, self._n)

    def _probability_content(self, arithmetic: Arithmetic) -> Number:
        return _polygons.probability_content(arithmetic, self._body.corners, self._n)

    @expectation
    def expected_volume(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the expected area, or in a segment the length.

        EXAMPLES:

        A random triangle in a triangle, and in a square::

            sage: from sage_randpoly import *
            sage: UniformPolytope(3, Polyhedron([(0, 0), (2, 0), (0, 1)])).expected_volume()
            1/12
            sage: UniformPolytope(3, Polyhedron([(0, 0), (1, 0), (1, 1), (0, 1)])).expected_volume()
            11/144
        """
        return evaluate(
            request(self._exact_parent(), _polygons.volume, self._body.corners, self._n),
            prec,
            digits,
            algorithm,
        )

    # Samples

    @cached_property
    def _hull(self) -> Sampler:
        return UniformHull(self._n, self._body.floats())

    def _sampler(self, quantity: str) -> Sampler:
        return self._hull

    def _points_per_sample(self) -> int:
        return self._n

    def _facets_per_sample(self) -> Number:
        """A ball has the most, for large n."""
        return BallPolytope(self._n, self._d)._facets_per_sample()

    def _is_constant(self, quantity: str, dim: int) -> bool:
        return quantity == "f_vector" and (self._d == 1 or self._n == self._d + 1)

    def _expected(self, quantity: str) -> Result | None:
        return super()._expected(quantity) if self._d <= 2 else None


storage._register("UniformPolytope", lambda n, body: UniformPolytope(n, Body.from_plain(body)))
