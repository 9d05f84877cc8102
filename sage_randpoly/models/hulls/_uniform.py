"""Convex hulls of uniform points in a polytope."""

from __future__ import annotations

from functools import cache
from typing import Any

from ...evaluation._evaluate import evaluate, request
from ...evaluation._requests import expectation
from ...formulas import (
    _polygons,
)
from ...parameters._bodies import read_body
from ...parameters._input import read_integer
from ...sampling._bodies import UniformPoints
from ...sampling._finite import HullOf
from ...support._types import Result
from .._model import Names
from ..laws._bodies import PolytopePoints
from ..quantities._moments import WithMoments
from ..quantities._probabilities import WithProbabilities
from ..quantities._samples import WithSamples
from ._polytopes import BallPolytope


class UniformPolytope(WithSamples, WithProbabilities, WithMoments):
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
        body = read_body(body)
        why = "one more than the body's dimension; fewer points are a face of such a hull, so take "
        why += "some vertices of its random_element()"
        n = int(read_integer("n", n, body.dimension + 1, why=why))
        text = f"Convex hull of $n uniform points in {body.description()}"
        cloud = cache(lambda: UniformPoints(n, body.floats()))
        super().__init__(
            Names({"n": n, "body": body}, text, "P_{$n}($body)"),
            PolytopePoints(n, body),
            lambda use: HullOf(cloud()),
        )

    def _facets(self) -> float:
        """A ball has the most, for large n."""
        return BallPolytope(self._law.n, self._shape.d)._facets()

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
        law = self._law
        return evaluate(
            request(law.exact_parent, _polygons.volume, law.body.corners, law.n),
            prec,
            digits,
            algorithm,
        )
