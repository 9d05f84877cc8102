"""Convex hulls of n independent points."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ...evaluation._evaluate import evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _expansions
from ...formulas._families import Family, beta_family, beta_prime_family
from ...formulas._volumes import half_sphere_volume
from ...parameters._input import read_integer
from ...rings._parents import PiRing
from ...sampling._finite import HalfSphereHull, Sampler
from ...support._types import Result
from ..quantities._probabilities import PointHull
from ._expansions import WithExpansions, WithFixedExpansions
from ._laws import BetaLaw, BetaPrimeLaw, GaussianLaw, read_beta, read_beta_prime, read_shape


class GaussianPolytope(GaussianLaw, PointHull):
    r"""
    The convex hull of `n` standard Gaussian points in `\RR^d`.

    Results are balls.

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = GaussianPolytope(20, 4); P
        Convex hull of 20 Gaussian points in dimension 4
        sage: P.expected_number_of_faces(0)
        [16.1855677241085... +/- ...]
        sage: P == BetaPolytope(20, 4, Infinity)
        True
    """

    _symbol = r"P_{%s,%s}^{\infty}"

    def __init__(self, n: int, d: int) -> None:
        self._parameters = read_shape(n, d, simplex="GaussianSimplex({n}, d={d})")
        self._set_points(*self._parameters)

    def _repr_(self) -> str:
        return f"Convex hull of {self._n} Gaussian points in dimension {self._d}"


class BetaPolytope(BetaLaw, PointHull, WithExpansions):
    r"""
    The convex hull of `n` points in `\RR^d` with density `\propto (1 - |x|^2)^\beta`.

    Results are exact if `2\beta` is an integer (Kabluchko, *Angles of random
    simplices and face numbers of random polytopes*, Theorem 7.1).

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension, at least 1
    - ``beta`` -- a real number, at least -1; ``Infinity`` gives a
      :class:`GaussianPolytope`

    For `d = 1` and `\beta = -1`, where points coincide, results are the limits
    as `\beta` falls to -1.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = BetaPolytope(5, 2, 1/2); P
        Convex hull of 5 beta points in dimension 2, beta = 1/2
        sage: P.expected_f_vector()
        (2159/512, 2159/512)
        sage: BetaPolytope(5, 2, sqrt(2)).expected_number_of_faces(0)
        [4.1... +/- ...]
    """

    _symbol = r"P_{%s,%s}^{%s}"

    def __new__(cls, n: int, d: int, beta: Any) -> Any:
        return GaussianPolytope(n, d) if read_beta(beta) is Infinity else super().__new__(cls)

    def __init__(self, n: int, d: int, beta: Any) -> None:
        beta = read_beta(beta)
        self._parameters = (*read_shape(n, d, simplex=f"BetaSimplex({{n}}, {beta}, d={{d}})"), beta)
        self._set_points(*self._parameters)

    @classmethod
    def _family_at(cls, d: int, beta: Any) -> Family:
        return beta_family(2 * read_beta(beta) + d)

    def _key(self) -> tuple[Any, ...]:
        return BetaPolytope, self._n, self._d, self._beta

    def _repr_(self) -> str:
        return f"Convex hull of {self._n} beta points in dimension {self._d}, beta = {self._beta}"


class _FixedBeta(WithFixedExpansions, BetaPolytope):
    """A beta polytope whose class fixes β."""

    def __new__(cls, n: int, d: int) -> Any:
        return super().__new__(cls, n, d, cls._fixed_beta)

    def __init__(self, n: int, d: int) -> None:
        super().__init__(n, d, self._fixed_beta)
        self._parameters = self._n, self._d


class BallPolytope(_FixedBeta):
    r"""
    The convex hull of `n` uniform points in the unit ball of `\RR^d`.

    It equals ``BetaPolytope(n, d, 0)``. This is Problem A of Kabluchko, *Angles
    of random simplices and face numbers of random polytopes* (Theorem 7.1).

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = BallPolytope(5, 3); P
        Convex hull of 5 uniform points in the unit ball of R^3
        sage: P.expected_f_vector()
        (706/143, 1260/143, 840/143)
        sage: BallPolytope(3, 3)
        Traceback (most recent call last):
        ...
        ValueError: n must be an integer >= 4 (that is, d + 1), not 3;
        so few points span a simplex: use BetaSimplex(3, 0, d=3)
    """

    _fixed_beta = 0
    _symbol = r"P_{%s,%s}^{0}"

    def _repr_(self) -> str:
        return f"Convex hull of {self._n} uniform points in the unit ball of R^{self._d}"


class SpherePolytope(_FixedBeta):
    r"""
    The convex hull of `n` uniform points on the unit sphere of `\RR^d`.

    It equals ``BetaPolytope(n, d, -1)``.

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension of the space, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = SpherePolytope(7, 3); P
        Convex hull of 7 uniform points on the unit sphere of R^3
        sage: P.expected_f_vector()
        (7, 15, 10)
    """

    _fixed_beta = -1
    _symbol = r"P_{%s,%s}^{-1}"

    def _repr_(self) -> str:
        return f"Convex hull of {self._n} uniform points on the unit sphere of R^{self._d}"


class BetaPrimePolytope(BetaPrimeLaw, PointHull, WithExpansions):
    r"""
    The convex hull of `n` points in `\RR^d` with density `\propto (1 + |x|^2)^{-\beta}`.

    Results are exact if `2\beta` is an integer (Kabluchko, *Angles of random
    simplices and face numbers of random polytopes*, Theorem 7.3).

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension, at least 1
    - ``beta`` -- a real number above `d/2`; ``Infinity`` gives a
      :class:`GaussianPolytope`

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = BetaPrimePolytope(8, 3, 5/2); P
        Convex hull of 8 beta' points in dimension 3, beta = 5/2
        sage: P.expected_f_vector()
        (20/3, 14, 28/3)
    """

    _symbol = r"\tilde{P}_{%s,%s}^{%s}"

    def __new__(cls, n: int, d: int, beta: Any) -> Any:
        is_gaussian = read_beta_prime(beta, int(read_integer("d", d, 1))) is Infinity
        return GaussianPolytope(n, d) if is_gaussian else super().__new__(cls)

    def __init__(self, n: int, d: int, beta: Any) -> None:
        n, d = read_shape(n, d, simplex=f"BetaPrimeSimplex({{n}}, {beta}, d={{d}})")
        self._set_points(n, d, read_beta_prime(beta, d))
        self._parameters = n, d, self._beta

    @classmethod
    def _family_at(cls, d: int, beta: Any) -> Family:
        return beta_prime_family(2 * read_beta_prime(beta, d) - d)

    def _repr_(self) -> str:
        return f"Convex hull of {self._n} beta' points in dimension {self._d}, beta = {self._beta}"


class HalfSpherePolytope(PointHull, WithFixedExpansions):
    r"""
    The spherical convex hull of `n` uniform points on a half of the sphere `S^d`.

    Samples are given in the gnomonic chart: projected from the centre to the
    tangent space at the pole. There the points are beta' points with
    `\beta = (d + 1)/2`, so the two hulls have the same faces. They do not have
    the same angles.

    INPUT:

    - ``n`` -- the number of points, at least `d + 1`
    - ``d`` -- the dimension of the sphere, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = HalfSpherePolytope(4, 2); P
        Spherical convex hull of 4 uniform points on a half of S^2
        sage: P.expected_number_of_faces(0)
        -24/pi^2 + 6
    """

    _symbol = r"P_{%s,%s}^{\mathrm{half}}"

    def __init__(self, n: int, d: int) -> None:
        self._n, self._d = self._parameters = read_shape(n, d)
        self._family = self._family_at(self._d, None)

    @classmethod
    def _family_at(cls, d: int, beta: Any) -> Family:
        return beta_prime_family(QQ.one())

    @classmethod
    def _volume_formula(
        cls, family: Family, d: int
    ) -> tuple[Callable[..., Any], _expansions.Powers]:
        return _expansions.half_sphere_volume, _expansions.Powers(QQ.zero(), QQ.one())

    def _sampler(self, quantity: str) -> Sampler:
        return HalfSphereHull(self._n, self._d)

    def _repr_(self) -> str:
        return f"Spherical convex hull of {self._n} uniform points on a half of S^{self._d}"

    @expectation
    def expected_volume(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the expected spherical volume.

        It is the probability content times the volume of the half-sphere.

        EXAMPLES:

        The mean area of a triangle::

            sage: from sage_randpoly import *
            sage: HalfSpherePolytope(3, 2).expected_volume()
            -pi + 12/pi
        """
        return evaluate(
            request(PiRing(), half_sphere_volume, self._family, self._n, self._d),
            prec,
            digits,
            algorithm,
        )
