r"""
The integrals of `\sinh^{h-1}(t) \exp(-c \int_0^t \sinh^{\alpha-1})` over t > 0, for α >= 1.

With `\sinh t = e^s` the integrand becomes `e^{hs - cV(s)} (1 + e^{2s})^{-1/2}` on the real
line, where `V' = e^{\alpha s} (1 + e^{2s})^{-1/2}` increases. So it is log-concave.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball, binary_size
from ....support._limits import Cost, capped
from ....support._types import Ball, BallField
from ..._units import Work
from .._fields import Precision, ball_field
from ..angles._cosine import BELOW_RIGHT_ANGLE
from ..angles._saddles import nearest_odd
from ..rules._integrands import Member
from ..rules._log_concave import LogConcave
from ..rules._nodes import TWO, ZERO, Box, Nodes
from ..rules._quadrature import panels_cost

NEARLY_ONE = QQ((65, 64))
FARTHEST_BITS = 500


class Hyperbolic(LogConcave):
    """The first function is ``slope * s - cV(s) - log(1 + e^(2s))/2 - level``, the last is -s."""

    def __init__(
        self, alpha: Real, rate: Real, exponents: Sequence[Real], slope: Real = ZERO
    ) -> None:
        self._alpha, self._rate, self._slope, self.level = alpha, rate, slope, ZERO
        self.key = "hyperbolic", alpha, rate, slope
        size_bits = max(binary_size(h + slope) for h in exponents) + _far_bits(alpha)
        super().__init__(
            [Member((1,), h) for h in exponents], size_bits, TWO ** -binary_size(alpha)
        )

    @classmethod
    def nearly_critical(cls, alpha: Real, rate: Real, h: Real) -> Hyperbolic:
        """
        For α near 1 the peak can be far out, and its two factors nearly offset each other.

        So they are bounded as one, and divided by their greatest value, which floats can then hold.
        """
        integrand = cls(alpha, rate, [ZERO], h)

        def height(field: BallField) -> Ball | None:
            peak = ((ball(h, field) - 1) / ball(rate, field)).log()
            value = integrand._first((peak / ball(alpha - 1, field)).squash())
            return value if value.rad_as_ball() < 1 else None

        if h > rate + 1:
            integrand.level = Precision(2 * _far_bits(alpha) + 64).attempt(height).mid().round()
        return integrand

    def _first(self, s: Ball) -> Ball:
        field = s.parent()
        alpha, rate, half = ball(self._alpha, field), ball(self._rate, field), field.one() >> 1
        odd, blur = nearest_odd(self._alpha), field.one()
        if odd > 1 and abs(gap := ball(self._alpha - odd, field)) << field.precision() < 1:
            # Arb's ₂F₁ would lose as many bits as the gap has.
            alpha, blur = field(odd), share_of_gap(gap, s)
        square = (s << 1).exp()
        point = field.complex_field()(-square)
        series = point.hypergeometric([half, alpha * half], [alpha * half + 1]).real()
        V = (alpha * s).exp() * series / alpha * blur
        return ball(self._slope, field) * s - rate * V - square.log1p() * half - field(self.level)

    def logarithms(self, nodes: Nodes) -> list[list[Ball]]:
        points = [-s for s in nodes.sizes] if nodes.is_negative else nodes.sizes
        return [list(map(self._first, points)), [-s for s in points]]

    def log_bounds(self, box: Box) -> list[list[Ball]]:
        if self._slope and box.left >= 1:
            return [[self._bound_far_out(box), self.rough.field(box.right)]]
        return self._bounds_by_factor(box)

    def _bound_far_out(self, box: Box) -> Ball:
        """The first function lies below its tangent, and rises off the axis by y²/2 sup |A''|."""
        field, middle = self.rough.field, (box.left + box.right) / 2
        left, right, height = map(field, box)
        excess, rate, one = ball(self._alpha - 1, field), ball(self._rate, field), field.one()
        share = ~(one + field(-2 * middle).exp())
        slope = (
            ball(self._slope, field) - share - rate * (excess * field(middle)).exp() * share.sqrt()
        )
        small = (-left << 1).exp()
        pole = small / (one - small)  # at least |1/(1 + e^(2s))|
        bend = rate * (excess * right).exp() * (excess + pole) / (one - small).sqrt()
        bend += 2 * pole / (one - small)
        return self.at(middle)[0] + (abs(slope) * (right - left) + bend * height**2 >> 1)

    def _bounds_by_factor(self, box: Box) -> list[list[Ball]]:
        """Use that V increases on the real line, and moves off it by at most y times sup |V'|."""
        field = self.rough.field
        left, right, height = map(field, box)
        low, high = (left << 1).exp(), (right << 1).exp()
        # |1 + e^(2s)|^2 is (q + cosine)^2 + 1 - cosine^2, for q = e^(2x).
        cosine = (height << 1).cos() if box.height < BELOW_RIGHT_ANGLE else -field.one()
        gap = (low + cosine).max(-high - cosine).max(field.zero())
        log_root = (gap * gap + (field.one() - cosine * cosine)).log() >> 2
        if not log_root.is_finite():
            return []
        bound = self.at(box.left)[0] + (low.log1p() >> 1) - log_root
        bound += ball(self._slope, field) * (right - left)
        if box.height:
            slope = (ball(self._alpha, field) * right - log_root).exp()
            bound += height * ball(self._rate, field) * slope
        return [[bound, right]]


def hyperbolic_integrals(alpha: Real, rate: Real, exponents: Sequence[Real], bits: int) -> Work:
    """
    Plan the integral for ``c = rate`` and each h in ``exponents``.

    Arb's series have about α terms more than usual, and cancel to about α bits.
    """
    power, members = capped(alpha), [Member((1,), h) for h in exponents]
    working = capped(bits) + capped(binary_size(rate + 1)) / 2
    cost = panels_cost(members, working, capped(max(exponents) / alpha), 1, terms=3 * working)
    if alpha >= NEARLY_ONE:
        return Work(
            cost + Cost(4e-8 * power**2), lambda: Hyperbolic(alpha, rate, exponents).integrals(bits)
        )

    if _far_bits(alpha) > FARTHEST_BITS and max(exponents) > rate + 1:
        raise ValueError(
            "beta must exceed (d + 1)/2 by at least 10^-150 at so low an intensity: even the "
            "exponent of the result would be beyond floats"
        )

    def alone(h: Real) -> Ball:
        integrand = Hyperbolic.nearly_critical(alpha, rate, h)
        wide = ball_field(bits + 16 + binary_size(integrand.level))
        return integrand.integrals(bits)[0] * wide(integrand.level).exp()

    each = panels_cost(members[:1], working + _far_bits(alpha), 1, 1, terms=3 * working)
    return Work(Cost(each.seconds * len(members), each.bytes), lambda: list(map(alone, exponents)))


def share_of_gap(gap: Ball, s: Ball) -> Ball:
    """Enclose the factor by which V moves with α, as ``|∂ log V/∂α| <= |s| + 1`` for α >= 2."""
    return s.parent().zero().add_error(abs(gap) * (abs(s) + 1)).exp()


def _far_bits(alpha: Real) -> int:
    """Return the size of the s at which ``e^((α - 1) s)`` starts to grow."""
    return max(0, -binary_size(alpha - 1))
