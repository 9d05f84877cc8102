r"""
A tail or the density of a ``GammaLaw``, from its moments M, by Mellin's inversion.

.. MATH::

    \frac1\pi \operatorname{Im} \int e^{\varphi(s)} ds, \qquad
    e^{\varphi(s)} = \frac{M(s)}{x^s} \quad \text{or} \quad \frac{M(s)}{x^s \, s}

The first is x times the density. The second is `P(X > x)` if the path starts at a real c > 0, and
`-P(X \le x)` for c < 0. It starts at the saddle, so nothing cancels, and runs up into the upper
half-plane, where φ is analytic. It leans to the side on which the integrand falls.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from sage.rings.complex_arb import ComplexBall
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import ball, binary_size
from ....support._limits import Cost, capped
from ....support._meter import charge
from ....support._types import Ball, BallField
from ..._terms import GammaLaw
from ..._units import ball_seconds
from .._fields import ball_field
from ..rules._gauss_legendre import gauss_sum
from ..rules._nodes import TWO, ZERO
from ..rules._subdivision import Choice, Ellipse, best_rule

LEAN = QQ((9, 16))  # across, for each step up
PIECES_BITS = 4


def lean(law: GammaLaw, log_ratio: Any) -> Any:
    """Return -1, 0 or 1: the side on which the integrand falls, given log(scale/x) as floats."""
    slopes = [(float(b), e) for _, b, e in law.factors]
    gap = log_ratio + sum(e * b * math.log(abs(b)) for b, e in slopes)
    if len({b > 0 for b, _ in slopes}) == 1:
        return 0 * (gap > 0) - (1 if slopes[0][0] > 0 else -1)
    return 1 * (gap < 0) - 1 * (gap > 4 * abs(sum(e * b for b, e in slopes)))


class Inversion:
    def __init__(
        self, law: GammaLaw, log_ratio: Callable[[BallField], Ball], has_pole: bool
    ) -> None:
        """``log_ratio`` gives log(scale/x). For a tail, the integrand ``has_pole`` at 0."""
        self._law, self._log_ratio, self._has_pole = law, cache(log_ratio), has_pole
        self._constants = cache(self._constants)  # type: ignore[method-assign]
        self._size = sum(abs(e) * (abs(a) + 1 / abs(b)) for a, b, e in law.factors)
        self._speed = sum(abs(e * b) for _, b, e in law.factors)
        self._speed += abs(self._log_ratio(ball_field(64))).upper().ceil()

    def cost(self, bits: int) -> Cost:
        """
        Each node takes a logarithm of Γ for each factor, and that about a product for each bit.

        Far out in a light tail, the saddle is a power of x, and φ needs all the bits of that.
        """
        growth = sum(e * b for _, b, e in self._law.factors)
        is_light = growth > 0 and self._law.strip()[1] is None
        log_x = -float(self._log_ratio(ball_field(64)).mid())
        far = 1.5 * max(0, log_x) / float(growth) if is_light else 0
        nodes, working = 2 * (capped(bits) + 64) + far / 2, capped(bits) + 64 + far
        seconds = nodes * len(self._law.factors) * working / 2 * ball_seconds(working)
        return Cost(seconds, 2 * nodes * working)

    def markov_bound(self) -> Ball:
        """Bound the upper tail by a moment of order at most 1."""
        high = self._law.strip()[1]
        field = self._field(QQ.one(), 32)
        s = field.complex_field()(1 if high is None or high > 2 else ball(high / 2, field))
        return (self._phi(s) + s.log()).real().exp()

    def _constants(self, field: BallField) -> tuple[list[tuple[Ball, Ball, int]], Ball]:
        factors = [(ball(a, field), ball(b, field), e) for a, b, e in self._law.factors]
        return factors, sum(e * a.log_gamma() for a, _, e in factors)

    def _field(self, reach: Rational, bits: int) -> BallField:
        """Return a field in which φ has so many bits after the point, where ``|s| <= reach``."""
        size = binary_size(self._size + self._speed * reach)
        return ball_field(bits + size + size.bit_length() + 8, step=32)

    def _phi(self, s: ComplexBall) -> ComplexBall:
        field = s.real().parent()
        factors, norm = self._constants(field)
        total = sum((s * b + a).log_gamma() * e for a, b, e in factors)
        total += s * self._log_ratio(field) - norm
        return total - s.log() if self._has_pole else total

    def _slope(self, s: Any, has_pole: bool) -> Any:
        field = s.real().parent()
        total = sum((s * b + a).psi() * b * e for a, b, e in self._constants(field)[0])
        return total + self._log_ratio(field) - (~s if has_pole else 0)

    def _bend(self, centre: ComplexBall, radius: Ball) -> Ball | None:
        """
        Bound |φ''| on a disk, if it keeps off the poles.

        At the distance δ from the negative axis, ``|ψ'(z)| <= 2/δ² + π/δ`` and ``|ψ'(z) - 1/z| <=
        4/δ³ + 2/δ²``. In the sum of the 1/z, the terms in 1/s cancel as far as the b do.
        """
        field = radius.parent()
        each, rest, total = field.zero(), field.zero(), field.zero()
        near = abs(centre) - radius
        for a, b, e in self._constants(field)[0]:
            z = centre * b + a
            delta = (abs(z) if z.real() >= 0 else abs(z.imag())) - abs(b) * radius
            if not delta > 0:
                return None
            weight = abs(e) * b * b / delta
            each += weight * (2 / delta + field.pi())
            rest += weight * ((4 / delta + 2) / delta + (a / abs(b) / near if near > 0 else 0))
            total += e * b
        if not near > 0:
            return None if self._has_pole else each
        return each.min(rest + abs(total) / near) + (near**-2 if self._has_pole else 0)

    def is_upper(self) -> bool:
        """Return whether x lies above the geometric mean, where the upper tail is the smaller."""
        return bool(self._slope(self._field(ZERO, 32).zero(), False).mid() < 0)

    def _saddle(self, low: Any, high: Any) -> tuple[Rational, Rational]:
        """Bisect, in a variable that reaches any scale. Return the saddle and about its width."""

        def point(u: Rational) -> Ball:
            field = self._field(ZERO, 2 * abs(u).ceil() + 64)
            growth = field(u).exp()
            if low is None or high is None:
                ends = [ball(x, field) for x in (low, high) if x is not None]
                return ends[0] + growth if high is None else ends[0] - ~growth
            return (ball(low, field) + ball(high, field) * growth) / (1 + growth)

        @cache
        def slope(u: Rational) -> Ball:
            charge()
            return self._slope(point(u), self._has_pole)

        left, right = -QQ.one(), QQ.one()
        while slope(left).mid() > 0:
            left, right = 2 * left, left
        while slope(right).mid() < 0:
            left, right = right, 2 * right
        while (
            right - left > 1
            or ((point(right) - point(left)) * (slope(right) - slope(left))).mid() > 1
        ):
            middle = (left + right) / 2
            left, right = (middle, right) if slope(middle).mid() < 0 else (left, middle)
        width = ((point(right) - point(left)) / (slope(right) - slope(left))).sqrt()
        level = int(width.log(2).mid().floor())
        saddle = (point((left + right) / 2) >> (level - 6)).mid().round()
        return saddle * TWO ** (level - 6), TWO**level

    def _tail(self, end: ComplexBall, across: Rational) -> Ball | None:
        """
        Bound the rest of the path, if ψ is near enough to the logarithm from here on.

        It differs by at most 3.2/|Im z|. A bounded law then falls along the path by its gap to
        the greatest value, and any other law on a vertical line by the sum of the |b| times π/2.
        """
        field, height = end.real().parent(), end.imag()
        factors = self._constants(field)[0]
        if not all(abs(b) * height > 2 for _, b, _ in factors):
            return None
        if self._law.largest_square is None:
            if across:
                return None
            rate = sum(e * abs(b) for _, b, e in factors) * field.pi() / 2
            slack = sum(abs(e) * (abs(a + b * end.real()) + 4) for a, b, e in factors)
        else:
            rate = -across * (self._log_ratio(field) + sum(e * b * b.log() for _, b, e in factors))
            slack = 2 * (1 + sum(abs(e) * (a + 4) for a, _, e in factors))
        rate -= slack / height
        return 2 * self._phi(end).real().exp() / rate if rate > 0 else None

    def _panel(self, middle: ComplexBall, half: ComplexBall, tolerance: Ball) -> Choice:
        """Return how many nodes will do within ``half`` of the middle, and their error."""
        value, slope = self._phi(middle).real(), self._slope(middle, self._has_pole) * half

        def size(ellipse: Ellipse) -> Ball | None:
            across, up = ellipse.across, ellipse.up
            radius = abs(half) * across
            if (bend := self._bend(middle, radius)) is None:
                return None
            rise = abs(slope.real()) * across + abs(slope.imag()) * up + (bend * radius**2 >> 1)
            return (value + rise).exp() * abs(half) << 1

        return best_rule(size, tolerance)

    def integral(self, bits: int, is_upper: bool | None) -> Ball:
        """
        Start to the right or the left of 0, or without a pole anywhere in the strip.

        The path has no end that is known beforehand, so it is walked and not subdivided.
        """
        low, high = self._law.strip()
        low, high = (low, high) if is_upper is None else (ZERO, high) if is_upper else (low, ZERO)
        (x, step), y = self._saddle(low, high), ZERO
        field = self._field(abs(x), 32 + max(0, -binary_size(step)))
        across = LEAN * int(lean(self._law, float(self._log_ratio(field))))
        tolerance = self._phi(field.complex_field()(x)).real().exp() * step >> (bits + PIECES_BITS)
        total = ball_field(bits + 16).zero()
        while True:
            charge()
            reach, fine = abs(x) + y + 2 * step, max(0, -binary_size(step))
            numbers = self._field(reach, 32 + fine).complex_field()
            place = x + across * step / 2, y + step / 2
            degree, error = self._panel(numbers(*place), numbers(across, 1) * (step / 2), tolerance)
            if degree > bits // 3 + 14:
                step /= 2
                continue
            if degree:
                finer = self._field(reach, bits + fine + 4).complex_field()
                segment = finer(x, y), finer(across * step, step)
                part = gauss_sum(lambda s: self._phi(s).exp(), *segment, int(degree))
                total += total.parent()(part.imag())
            total, x, y = total.add_error(total.parent()(error)), x + across * step, y + step
            step *= 2 if degree <= bits // 4 + 8 else 1
            if not degree:
                across = ZERO if self._law.largest_square is None else across
                rest = self._tail(numbers(x, y), across)
                if rest is not None and rest < tolerance:
                    return total.add_error(total.parent()(rest)) / total.parent().pi()
