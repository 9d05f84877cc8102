"""The shape of a triangle."""

from __future__ import annotations

from typing import Protocol

from ...evaluation._evaluate import Request, evaluate
from ...evaluation._requests import expectation
from ...support._types import Result
from .._model import Model, Needs


class TriangleLaw(Protocol):
    n: int

    def obtuse_probability(self) -> Request: ...


class WithTriangles(Model):
    r"""
    The method of a simplex of three independent points.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: GaussianSimplex(3).obtuse_probability(digits=5)
        [0.75000... +/- ...]
    """

    _triangle: Needs[TriangleLaw] = Needs(TriangleLaw)

    @expectation
    def obtuse_probability(self, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the probability that the triangle is obtuse.

        It is exact on a sphere and in a ball (Hall, *Acute triangles in the n-ball*), and a
        ball for Gaussian points.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: [BetaSimplex(3, 0, d=d).obtuse_probability() for d in (2, 3)]
            [-4/pi^2 + 9/8, 37/70]
        """
        if self._triangle.n != 3:
            raise ValueError(f"n must be 3 for a triangle, not {self._triangle.n}")
        return evaluate(self._triangle.obtuse_probability(), prec, digits)
