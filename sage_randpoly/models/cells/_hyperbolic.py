"""Cells in hyperbolic space, and the beta-star polytopes that are dual to them."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ
from sage.symbolic.constants import pi

from ...evaluation._balls import BallArithmetic
from ...evaluation._evaluate import evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _hyperbolic
from ...parameters._input import read_above, read_integer, read_real
from ...parameters._reals import Real, simplest
from ...sampling import _poisson
from ...sampling._finite import Sampler
from ...sampling._limits import LONGEST_EXACT_SEGMENT, as_float, require_reach, require_variance
from ...sampling._poisson import BetaStarHull, HyperbolicCell
from ...support._limits import capped
from ...support._types import Number, Result
from ..quantities._samples import WithSamples
from ._flat import read_intensity

# Nearer to the critical intensity than by this factor, too many samples need too many points.
SAFE_FACTOR = QQ((3, 2))
CRITICAL = "the critical intensity"


def _as_float(intensity: Real, critical: Real = 0) -> float:
    as_float("1/intensity", 1 / intensity)
    read_above("intensity", intensity, SAFE_FACTOR * critical, "to sample", is_strict=False)
    return as_float("intensity", intensity)


def _require_short(intensity: Real) -> None:
    least = QQ((1, LONGEST_EXACT_SEGMENT))
    read_above("intensity", intensity, least, "for exact ends on a line", is_strict=False)


class HyperbolicVoronoiCell(WithSamples):
    r"""
    The typical Poisson-Voronoi cell in hyperbolic space of curvature -1.

    The formula is from Godland, Kabluchko and Thäle, *Beta-star polytopes and
    hyperbolic stochastic geometry*. Results are balls. Samples are given in
    Klein's model, with the nucleus at the origin.

    INPUT:

    - ``d`` -- the dimension, at least 1
    - ``intensity`` -- the mean number of nuclei per unit volume, a positive real

    EXAMPLES:

    In the plane, the Gauss-Bonnet theorem gives `6 + 3/(\pi \lambda)` edges::

        sage: from sage_randpoly import *
        sage: V = HyperbolicVoronoiCell(2, 1/pi); V
        Typical hyperbolic Poisson-Voronoi cell in dimension 2, intensity 1/pi
        sage: V.expected_number_of_faces(1)
        [9.00000000000000 +/- ...]
    """

    _is_simple = True
    _symbol = r"\mathcal{V}_{%s,%s}^{\mathrm{hyp}}"

    def __init__(self, d: int, intensity: Any) -> None:
        self._d = int(read_integer("d", d, 1))
        self._intensity = read_intensity(intensity)
        self._parameters = self._d, self._intensity

    def _exact_parent(self) -> None:
        return None

    def _simplicial_face_numbers(self, arithmetic: BallArithmetic, ks: range) -> list[Number]:
        rate = _hyperbolic.voronoi_rate(self._intensity, self._d)
        return _hyperbolic.beta_star_face_numbers(arithmetic, QQ(self._d), rate, self._d, ks)

    def _sampler(self, quantity: str) -> Sampler:
        return HyperbolicCell(self._d, _as_float(self._intensity))

    def _check_floats(
        self, sampler: Any, quantity: str | None, samples: int, is_each: bool
    ) -> None:
        if self._d == 1 and quantity is None:
            _require_short(self._intensity)

    def _repr_(self) -> str:
        return (
            f"Typical hyperbolic Poisson-Voronoi cell in dimension {self._d}, "
            f"intensity {self._intensity}"
        )


class HyperbolicZeroCell(WithSamples):
    r"""
    The cell that contains the origin, among Poisson hyperplanes of hyperbolic space.

    The curvature is -1. The formulas are from Godland, Kabluchko and Thäle,
    *Beta-star polytopes and hyperbolic stochastic geometry*. Results are balls,
    and samples are given in Klein's model.

    INPUT:

    - ``d`` -- the dimension, at least 1
    - ``intensity`` -- the mean area of hyperplanes per unit volume; it must exceed
      the critical value at which `d - 1` of them cross a unit segment on average

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: Z = HyperbolicZeroCell(2, 3); Z
        Hyperbolic Poisson zero cell in dimension 2, intensity 3
        sage: Z.expected_number_of_faces(0)
        [6.79870607... +/- ...]
        sage: HyperbolicZeroCell(2, 1)
        Traceback (most recent call last):
        ...
        ValueError: intensity must be > 1/2*pi = 1.5708 (the critical intensity), not 1
    """

    _is_simple = True
    _version = 2
    _symbol = r"\mathcal{Z}_{%s,%s}^{\mathrm{hyp}}"

    def __init__(self, d: int, intensity: Any) -> None:
        self._d = int(read_integer("d", d, 1))
        self._critical = (self._d - 1) / _hyperbolic.crossing_rate(QQ.one(), self._d)
        self._intensity = read_above("intensity", intensity, self._critical, CRITICAL)
        self._rate = _hyperbolic.crossing_rate(self._intensity, self._d)
        self._parameters = self._d, self._intensity

    def _exact_parent(self) -> None:
        return None

    def _simplicial_face_numbers(self, arithmetic: BallArithmetic, ks: range) -> list[Number]:
        return _hyperbolic.beta_star_face_numbers(arithmetic, QQ.one(), self._rate, self._d, ks)

    def _sampler(self, quantity: str) -> Sampler:
        return _poisson.HyperbolicZeroCell(self._d, _as_float(self._intensity, self._critical))

    def _check_floats(
        self, sampler: Any, quantity: str | None, samples: int, is_each: bool
    ) -> None:
        if self._d > 1:
            require_reach(
                capped(samples)
                * float(self._facets_per_sample())
                * sampler.poles().share_out_of_reach()
            )
        elif quantity is None:
            _require_short(self._intensity)

    def _check_variance(self, quantity: str) -> None:
        if quantity == "volume" and self._d > 2:  # It is measured along random rays.
            require_variance("intensity", self._intensity, 2 * self._critical, "the volume")

    def _repr_(self) -> str:
        return f"Hyperbolic Poisson zero cell in dimension {self._d}, intensity {self._intensity}"

    @expectation
    def expected_volume(self, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the expected hyperbolic volume.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: HyperbolicZeroCell(2, pi).expected_volume().overlaps(RBF(2*pi/3))
            True
        """
        return evaluate(
            request(None, _hyperbolic.zero_cell_volume, self._rate, self._d, size=self._d),
            prec,
            digits,
        )


class BetaStarPolytope(WithSamples):
    r"""
    The convex hull of a Poisson process outside the unit ball, which crowds at the sphere.

    Its intensity at `x` is `A \, \Gamma(\beta) \, (|x|^2 - 1)^{-\beta} /
    (\pi^{d/2} \, \Gamma(\beta - d/2))` (Godland, Kabluchko and Thäle, *Beta-star
    polytopes and hyperbolic stochastic geometry*). It is dual to the hyperbolic
    Voronoi cell for `\beta = d`, and to the hyperbolic zero cell for
    `\beta = (d + 1)/2`. Results are balls.

    INPUT:

    - ``d`` -- the dimension, at least 2
    - ``beta`` -- a real number, at least `(d + 1)/2`
    - ``intensity`` -- the positive number `A`; for `\beta = (d + 1)/2` it must
      exceed the critical value `(d - 1) \pi`

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: P = BetaStarPolytope(3, 12/5, 5); P
        Beta-star polytope in dimension 3, beta = 12/5, intensity 5
        sage: P.expected_number_of_faces(0)
        [28.1973074... +/- ...]
        sage: BetaStarPolytope(3, 2, 5)
        Traceback (most recent call last):
        ...
        ValueError: intensity must be > 2*pi = 6.2832 (the critical intensity), not 5
    """

    _version = 2
    _symbol = r"P_{%s,%s,%s}^{*}"

    def __init__(self, d: int, beta: Any, intensity: Any) -> None:
        self._d = int(read_integer("d", d, 2))
        self._beta = read_real("beta", beta, at_least=QQ((self._d + 1, 2)))
        self._alpha = 2 * self._beta - self._d
        self._critical = simplest((self._d - 1) * pi * int(self._alpha == 1))
        self._intensity = read_above("intensity", intensity, self._critical, CRITICAL)
        self._parameters = self._d, self._beta, self._intensity

    def _exact_parent(self) -> None:
        return None

    def _simplicial_face_numbers(self, arithmetic: BallArithmetic, ks: range) -> list[Number]:
        rate = self._intensity / _hyperbolic.wallis_constant(self._alpha - 1)
        return _hyperbolic.beta_star_face_numbers(arithmetic, self._alpha, rate, self._d, ks)

    def _sampler(self, quantity: str) -> Sampler:
        alpha = as_float("alpha = 2*beta - d", self._alpha)
        return BetaStarHull.at_intensity(self._d, alpha, _as_float(self._intensity, self._critical))

    def _check_floats(
        self, sampler: Any, quantity: str | None, samples: int, is_each: bool
    ) -> None:
        require_reach(
            capped(samples) * float(self._facets_per_sample()) * sampler.share_out_of_reach()
        )

    def _repr_(self) -> str:
        return (
            f"Beta-star polytope in dimension {self._d}, beta = {self._beta}, "
            f"intensity {self._intensity}"
        )
