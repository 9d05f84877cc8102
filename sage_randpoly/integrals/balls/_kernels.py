r"""
The special functions under the integrals, for the cosine and for its Gaussian limit.

A kernel is a function `\ell`, which is `\log \cosh u` or `u^2/2`, and a number b, which is
a + 1 or 1. In the variable u with `\cos x = 1/\cosh u`, F has the density `e^{-b \ell}`.
Everything is expressed through the ratio `H = F e^{b \ell}`, as a function of
`\sigma = -\ell'(u)`: it varies slowly, and `|H(\sigma)| \le H(\operatorname{Re} \sigma)`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall, RealBallField

from ...rings._reals import Real, ball, is_integer
from ._quadrature import Family, Interval


def wallis_ball(p: Any, field: Any) -> RealBall:
    """Return W(p) for real p > -1, to the full precision of ``field`` however large p is."""
    size = ball(p + 2, RealBallField(16)).log(2).upper().ceil()
    wide = RealBallField(field.precision() + 2 * size + 16)
    ratio = ball((p + 1) / QQ(2), wide).log_gamma() - ball(p / QQ(2) + 1, wide).log_gamma()
    return field(wide.pi().sqrt() * ratio.exp()).round()


class Kernel(ABC):
    b: Real
    jacobian: int  # dx = exp(-jacobian * l) du

    def __init__(self) -> None:
        self._constants: dict[int, tuple[RealBall, RealBall]] = {}

    def constants(self, field: Any) -> tuple[RealBall, RealBall]:
        """Return b and the total mass W of F."""
        if field.precision() not in self._constants:
            self._constants[field.precision()] = ball(self.b, field), self.mass(self.b, field)
        return self._constants[field.precision()]

    def log_distribution(self, u: RealBall) -> RealBall:
        """Return log(F/W) at a real point, keeping its relative accuracy as F nears W."""
        field = u.parent()
        if u > 0:
            return (-self.log_distribution(-u).exp()).log1p()
        ratio = self.ratio(field.complex_field()(-self.slope(u))).real()
        return ratio.log() - self.constants(field)[0] * self.ell(u)

    def finest_scale(self) -> Any:
        """Return a power of 2 near the width of the density of F."""
        size = ball(self.b + 1, RealBallField(16)).log(4).upper().ceil()
        return QQ(2) ** -size

    @abstractmethod
    def ell(self, u: Any) -> Any:
        """Return l at a real or complex ball."""

    @abstractmethod
    def slope(self, u: RealBall) -> RealBall:
        """Return the derivative of l."""

    @abstractmethod
    def real_part_of_ell(self, x: Interval, y: Interval) -> Interval:
        """Enclose Re l(x + iy); the lower end is infinite if the box has a singularity."""

    @abstractmethod
    def mass(self, h: Real, field: Any) -> RealBall:
        """Return the integral of exp(-h l) over the real line."""

    @abstractmethod
    def ratio(self, sigma: Any) -> Any:
        """Return H/W at a complex ball."""

    # The internal integral runs along z = v + iθ, where the density of F is exp(a l(z)).

    @abstractmethod
    def sigma_at(self, z: Any) -> Any:
        """Return σ at the complex ball z."""

    @abstractmethod
    def log_ratio_bound(self, family: Family, v: Interval, theta: Interval, r: int) -> Any:
        """Bound log |H/W| on a box from above, tightly enough to be multiplied by ``r``."""

    @abstractmethod
    def log_far_bound(
        self, family: Family, v: Interval, theta: Interval, r: int, N: Interval
    ) -> tuple[Any, Interval]:
        """
        Bound the logarithm of the internal integrand on a box far from the origin.

        Also return a rate at which the bound decays to the right of a point v.
        """

    @abstractmethod
    def vanishes(self, pole_order: Real) -> bool:
        """Return whether the internal integral with N - b r = ``pole_order`` is exactly 0."""

    def _log_real_ratio(self, family: Family, s: Any) -> Any:
        return family.roughly(lambda field: [self.ratio(field.complex_field()(s)).real().log()])[0]


class CoshKernel(Kernel):
    jacobian = 1

    def __init__(self, a: Real) -> None:
        super().__init__()
        self.a, self.b = a, a + 1

    def ell(self, u: Any) -> Any:
        return u.cosh().log()

    def slope(self, u: RealBall) -> RealBall:
        return u.tanh()

    def real_part_of_ell(self, x: Interval, y: Interval) -> Interval:
        direct = (x.sinh().square() + y.cos().square()).log() / 2
        if abs(x).lower() < 1:
            return direct
        return direct.intersection(abs(x) + x.parent()(-1, 0))  # even where sinh overflows

    def mass(self, h: Real, field: Any) -> RealBall:
        return wallis_ball(h - 1, field)

    def ratio(self, sigma: Any) -> Any:
        r"""
        Sum one of two series for H. The second converges fast where b is large and σ small.

        .. MATH::

            H = \frac{1}{b} \, {}_2F_1\left(1, b; \frac{b}{2} + 1; \frac{1 - \sigma}{2}\right)
              = \frac{W}{2} (1 - \sigma^2)^{-b/2}
                - \sigma \, {}_2F_1\left(1, \frac{b + 1}{2}; \frac{3}{2}; \sigma^2\right)
        """
        field = sigma.real().parent()
        b, mass = self.constants(field)
        square = sigma * sigma
        size = square.above_abs()
        if 4 * size < 1 and 4 * b * size * size < field.precision():
            odd_part = sigma * square.hypergeometric([1, (b + 1) / 2], [field(3) / 2])
            return ((1 - square).log() * (-b / 2)).exp() / 2 - odd_part / mass
        return ((1 - sigma) / 2).hypergeometric([1, b], [b / 2 + 1]) / (b * mass)

    def sigma_at(self, z: Any) -> Any:
        return z.sinh() * z.parent()(0, -1)

    def log_ratio_bound(self, family: Family, v: Interval, theta: Interval, r: int) -> Any:
        s = family.intervals(min((theta.sin() * v.cosh()).lower(), 1 << 64))
        if not s > -1:
            return family.intervals(Infinity)
        a = family.interval(self.a)
        far_out = a * s.square() > r
        if s > 0 and far_out:  # H(s) <= 1/(a s)
            return -(a * s * self._mass_interval(family)).log()
        if s < 0 and (far_out or 2 * s < -1):  # F <= W
            return -(1 - s.square()).log() * family.interval(self.b) / 2
        return self._log_real_ratio(family, s.lower())

    def log_far_bound(
        self, family: Family, v: Interval, theta: Interval, r: int, N: Interval
    ) -> tuple[Any, Interval]:
        intervals = family.intervals
        if v.lower() < 1:
            return Infinity, intervals.zero()
        start, mass = intervals(v.lower()), self._mass_interval(family)
        path = mass / 2 + abs(theta) + v  # at least |F| / max(1, cosh(v)^a)
        growth = r * family.interval(self.a).max(0)
        small = (-2 * start).exp()
        bound = (
            r * (path / mass).log()
            - (N - growth) * (start - intervals(2).log())
            + growth * (1 + small).log()
            - N * (1 - small).log()
        )
        return bound.upper(), N - growth - r / path

    def _mass_interval(self, family: Family) -> Interval:
        return family.intervals(self.constants(RealBallField(family.intervals.precision()))[1])

    def vanishes(self, pole_order: Real) -> bool:
        # The integrand is then analytic in the half-plane Re σ > 0, where the contour closes.
        return is_integer(pole_order) and pole_order < 0 and int(pole_order) % 2 == 1


class GaussianKernel(Kernel):
    b = QQ.one()
    jacobian = 0

    def ell(self, u: Any) -> Any:
        return u * u / 2

    def slope(self, u: RealBall) -> RealBall:
        return u

    def real_part_of_ell(self, x: Interval, y: Interval) -> Interval:
        return (x.square() - y.square()) / 2

    def mass(self, h: Real, field: Any) -> RealBall:
        return (2 * field.pi() / ball(h, field)).sqrt()

    def ratio(self, sigma: Any) -> Any:
        return self.ell(sigma).exp() * (sigma / sigma.parent()(2).sqrt()).erfc() / 2

    def sigma_at(self, z: Any) -> Any:
        return z * z.parent()(0, -1)

    def log_ratio_bound(self, family: Family, v: Interval, theta: Interval, r: int) -> Any:
        return self._log_real_ratio(family, theta.lower())

    def log_far_bound(
        self, family: Family, v: Interval, theta: Interval, r: int, N: Interval
    ) -> tuple[Any, Interval]:
        if not theta >= 0:
            return Infinity, family.intervals.zero()
        bound = -(N - r) * self.real_part_of_ell(v, theta)  # as H/W <= 1/2 < 1
        return bound.upper(), (N - r) * v

    def vanishes(self, pole_order: Real) -> bool:
        return bool(pole_order == 0)


def kernel_for(a: Any) -> Kernel:
    return GaussianKernel() if a is Infinity else CoshKernel(a)
