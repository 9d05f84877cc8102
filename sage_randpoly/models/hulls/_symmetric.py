"""Convex hulls of n independent points and their mirror images in the origin."""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import Infinity

from ...evaluation._arithmetic import Arithmetic
from ...formulas import _symmetric
from ...formulas._families import GAUSSIAN, Family, beta_family
from ...parameters._input import read_integer
from ...rings._parents import PiRing
from ...sampling._finite import Sampler, SymmetricBetaHull, SymmetricGaussianHull
from ...sampling._limits import as_shape
from ...support._types import Number, Parent
from ..quantities._volumes import WithVolumes
from ._laws import read_beta


class _SymmetricHull(WithVolumes):
    _version = 2
    _family: Family

    def __init__(self, n: int, d: int) -> None:
        self._d = int(read_integer("d", d, 1))
        self._n = int(read_integer("n", n, self._d, why="that is, d"))
        self._parameters = self._n, self._d

    def _exact_parent(self) -> Parent | None:
        return PiRing() if self._family.has_exact_form() else None

    _size_parent = _exact_parent

    def _simplicial_face_numbers(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _symmetric.face_numbers(arithmetic, self._family, self._n, self._d, ks)

    def _intrinsic_volumes(self, arithmetic: Arithmetic, js: range) -> list[Number]:
        return _symmetric.intrinsic_volumes(arithmetic, self._family, self._n, self._d, js)

    def _points_per_sample(self) -> int:
        return 2 * self._n

    def _is_constant(self, quantity: str, dim: int) -> bool:
        d, is_on_sphere = self._d, self._family.is_on_sphere(self._d)
        is_fixed = self._n == d or (is_on_sphere and (dim == 0 or d <= 3))
        return (is_fixed and quantity == "f_vector") or super()._is_constant(quantity, dim)


class SymmetricGaussianPolytope(_SymmetricHull):
    r"""
    The convex hull of `\pm X_1, \dots, \pm X_n`, for standard Gaussian points of `\RR^d`.

    It has the expected face numbers of a random projection of the cross-polytope,
    which decide :func:`sparse_recovery_probability`. Results are balls.

    INPUT:

    - ``n`` -- the number of pairs of points, at least `d`
    - ``d`` -- the dimension, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = SymmetricGaussianPolytope(10, 4); P
        Symmetric convex hull of 10 Gaussian points in dimension 4
        sage: P.expected_number_of_faces(0)
        [16.3648328... +/- ...]
    """

    _family = GAUSSIAN
    _symbol = r"S_{%s,%s}^{\infty}"

    def _sampler(self, quantity: str) -> Sampler:
        return SymmetricGaussianHull(self._n, self._d)

    def _repr_(self) -> str:
        return f"Symmetric convex hull of {self._n} Gaussian points in dimension {self._d}"


class SymmetricBetaPolytope(_SymmetricHull):
    r"""
    The convex hull of `\pm X_1, \dots, \pm X_n`, for beta points of `\RR^d`.

    Results are exact, in ``PiRing()``, if `2\beta` is an integer. The volumes are
    from Kabluchko, Temesvari and Thäle, *Expected intrinsic volumes and facet
    numbers of random beta-polytopes*.

    INPUT:

    - ``n`` -- the number of pairs of points, at least `d`
    - ``d`` -- the dimension, at least 1
    - ``beta`` -- a real number, at least -1; ``Infinity`` gives a
      :class:`SymmetricGaussianPolytope`

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = SymmetricBetaPolytope(3, 2, 0); P
        Symmetric convex hull of 3 beta points in dimension 2, beta = 0
        sage: P.expected_number_of_faces(0)
        -32/3/pi^2 + 6
    """

    _symbol = r"S_{%s,%s}^{%s}"

    def __new__(cls, n: int, d: int, beta: Any) -> Any:
        is_gaussian = read_beta(beta) is Infinity
        return SymmetricGaussianPolytope(n, d) if is_gaussian else super().__new__(cls)

    def __init__(self, n: int, d: int, beta: Any) -> None:
        super().__init__(n, d)
        self._beta = read_beta(beta)
        self._family = beta_family(2 * self._beta + self._d)
        self._parameters = self._n, self._d, self._beta

    def _sampler(self, quantity: str) -> Sampler:
        if self._d == 1 and self._beta == -1:
            raise ValueError("beta must be > -1 to sample in dimension 1: points coincide")
        return SymmetricBetaHull(self._n, self._d, as_shape("beta", self._beta))

    def _repr_(self) -> str:
        return (
            f"Symmetric convex hull of {self._n} beta points in dimension {self._d}, "
            f"beta = {self._beta}"
        )
