"""Sums of angles."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import Request, evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _angles, _cones
from ...support._types import Number, Result
from .._points import PointModel


class WithAngles(PointModel):
    r"""
    The methods of simplices and of convex hulls in Euclidean space.

    The full angle is 1. A vector of angle sums is indexed by the dimension of
    the faces. It has `d` entries for a hull class, and `n = d + 1` for a
    simplex class, where the last is the angle at the simplex itself.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: BetaSimplex(3, 0).expected_internal_angle_sums()
        (1/2, 3/2, 1)
        sage: BallPolytope(3, 2).expected_internal_angle_sums()
        (1/2, 3/2)
    """

    def _ks(self) -> range:
        return range(1, self._d + 1 + self._is_simplex_class)

    def _k(self, dim: Any) -> int:
        return self._read_dim(dim, self._ks().stop - 1) + 1

    def _internal_sums(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _cones.internal_angle_sums(arithmetic, self._family, self._n, self._d, ks)

    def _external_sums(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _angles.external_angle_sums(arithmetic, self._family, self._n, ks)

    def _conic_sums(self, arithmetic: Arithmetic, k: int) -> list[Number]:
        (internal,) = self._internal_sums(arithmetic, range(k, k + 1))
        products = self._angle_products(arithmetic, range(k, self._d + 1), range(k, k + 1))
        return _cones.conic_intrinsic_volume_sums(k, products[k], internal)

    def _grassmann_sums(self, arithmetic: Arithmetic, k: int) -> list[Number]:
        return _cones.grassmann_angle_sums(k, self._conic_sums(arithmetic, k))

    def _angle_sums(self, formula: Callable[..., Any], k: int | range, size: int = 1) -> Request:
        return request(self._exact_parent(), formula, k, size=size)

    @expectation
    def expected_internal_angle_sums(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return, for each dimension, the expected sum of the internal angles at its faces.

        For a simplex these are the `\mathbb J_{n,k}` of Kabluchko, *Angles of
        random simplices and face numbers of random polytopes*, Theorems 1.2
        and 1.7, where `k` is one more than the dimension.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(4, 0).expected_internal_angle_sums()
            (401/2560, 2961/2560, 2, 1)
            sage: BallPolytope(10, 3).expected_internal_angle_sums().n(digits=6)
            (1.46518, 7.29515, 6.82998)
        """
        return evaluate(self._angle_sums(self._internal_sums, self._ks()), prec, digits, algorithm)

    @expectation
    def expected_internal_angle_sum(
        self,
        dim: int,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the expected sum of the internal angles at the faces of dimension ``dim``.

        INPUT:

        - ``dim`` -- the dimension of the faces

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(5, -1).expected_internal_angle_sum(0)
            539/288/pi^2 - 1/6
        """
        k = self._k(dim)
        return evaluate(
            self._angle_sums(self._internal_sums, range(k, k + 1)).single(), prec, digits, algorithm
        )

    @expectation
    def expected_external_angle_sums(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return, for each dimension, the expected sum of the external angles at its faces.

        These are the `\mathbb I_{n,k}` of Kabluchko, *Angles of random
        simplices and face numbers of random polytopes*, Theorem 3.1, where `k`
        is one more than the dimension.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(4, -1).expected_external_angle_sums()
            (1, 15/8, 2, 1)
        """
        return evaluate(self._angle_sums(self._external_sums, self._ks()), prec, digits, algorithm)

    @expectation
    def expected_external_angle_sum(
        self,
        dim: int,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the expected sum of the external angles at the faces of dimension ``dim``.

        INPUT:

        - ``dim`` -- the dimension of the faces

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: GaussianSimplex(5).expected_external_angle_sum(1)
            [2.06130085977044... +/- ...]
        """
        k = self._k(dim)
        return evaluate(
            self._angle_sums(self._external_sums, range(k, k + 1)).single(), prec, digits, algorithm
        )

    @expectation
    def expected_conic_intrinsic_volume_sums(
        self,
        dim: int,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the expected sums of `\upsilon_0, \dots, \upsilon_d` over the tangent cones.

        The conic intrinsic volume `\upsilon_j` is the probability that the
        projection of a Gaussian vector to the cone lies in a face of dimension
        `j`. Entry ``dim`` is the external angle sum, and entry `d` the internal.

        INPUT:

        - ``dim`` -- the dimension of the faces whose tangent cones are taken

        EXAMPLES:

        They add up to the number of faces, here the 5 vertices::

            sage: from sage_randpoly import *
            sage: SpherePolytope(5, 3).expected_conic_intrinsic_volume_sums(0)
            (1, 35/16, 3/2, 5/16)
        """
        return evaluate(
            self._angle_sums(self._conic_sums, self._k(dim), size=self._d), prec, digits, algorithm
        )

    @expectation
    def expected_grassmann_angle_sums(
        self,
        dim: int,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the expected sums of `\gamma_0, \dots, \gamma_d` over the tangent cones.

        The Grassmann angle `\gamma_j` is the probability that a uniform linear
        subspace of codimension `j` meets the cone outside the origin.

        INPUT:

        - ``dim`` -- the dimension of the faces whose tangent cones are taken

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: SpherePolytope(5, 3).expected_grassmann_angle_sums(0)
            (5, 3, 5/8, 0)
        """
        return evaluate(
            self._angle_sums(self._grassmann_sums, self._k(dim), size=self._d),
            prec,
            digits,
            algorithm,
        )
