"""Face numbers."""

from __future__ import annotations

from typing import Any

from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import Request, evaluate
from ...evaluation._integrals import length
from ...evaluation._requests import expectation
from ...parameters._input import read_integer
from ...support._types import Number, Parent, Result
from .._model import Model


class WithFaces(Model):
    """A model whose expected face numbers are known."""

    _is_simple = False  # whether the formulas count the faces of the dual

    def _exact_parent(self) -> Parent | None:
        """Return the parent of exact face numbers, or ``None`` if there is no exact form."""
        raise NotImplementedError

    def _simplicial_face_numbers(self, arithmetic: Any, ks: range) -> list[Number]:
        """Return the numbers of faces with k vertices, of the polytope or else of its dual."""
        raise NotImplementedError

    def _read_dim(self, dim: Any, count: int) -> int:
        why = "the dimension of a face" if count else "a point has no proper face"
        return int(read_integer("dim", dim, 0, count - 1, why))

    def _face_numbers(self, ks: range) -> Request:
        def formula(arithmetic: Arithmetic) -> list[Number]:
            numbers = self._simplicial_face_numbers(arithmetic, ks)
            return numbers[::-1] if self._is_simple else numbers

        return Request(formula, self._exact_parent(), length(ks))

    @expectation
    def expected_f_vector(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the expected numbers of faces of dimension `0, \dots, d - 1`.

        The 1s that ``Polyhedron.f_vector`` has at both ends are left out.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(3).expected_f_vector()
            (96/35*pi^2, 144/35*pi^2, 48/35*pi^2 + 2)
            sage: SpherePolytope(10, 3).expected_f_vector()
            (10, 24, 16)

        A model with no exact form gives balls::

            sage: BetaPolytope(20, 3, 0.3).expected_f_vector()
            ([14.0979728006707... +/- ...], [36.293918402012... +/- ...],
             [24.195945601341... +/- ...])
        """
        return evaluate(self._face_numbers(range(1, self._d + 1)), prec, digits, algorithm)

    @expectation
    def expected_number_of_faces(
        self,
        dim: int,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the expected number of faces of dimension ``dim``.

        This often costs far less than the whole vector.

        INPUT:

        - ``dim`` -- an integer from 0 to `d - 1`

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(40).expected_number_of_faces(39).n()
            1.74928872812147e13
            sage: BallPolytope(10^6, 3).expected_number_of_faces(0, prec=53)
            [4471.2777515096... +/- ...]
            sage: BallPolytope(10, 3).expected_number_of_faces(3)
            Traceback (most recent call last):
            ...
            ValueError: dim must be an integer from 0 to 2 (the dimension of a face), not 3
        """
        dim = self._read_dim(dim, self._d)
        k = self._d - dim if self._is_simple else dim + 1
        return evaluate(self._face_numbers(range(k, k + 1)).single(), prec, digits, algorithm)
