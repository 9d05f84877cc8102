r"""
The chance that a hull of n points in the plane misses a fixed point (Jewell and Romano).

Seen from there, let g be the density of a point's direction, and H the mass of the half-turn after
it. That chance is `n \int g H^{n-1}` over a full turn. Here the points have a round law.
"""

from __future__ import annotations

from typing import Any

from sage.rings.complex_arb import ComplexBall
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball, binary_size
from ....support._types import AnyBall, Ball, BallField
from ..._units import Work
from .._fields import ball_field
from ..angles._factors import kernel_for
from ..rules import _adaptive
from ..rules._adaptive import upper_end


def at_least_once(chance: Ball, n: int) -> Ball:
    """Return ``1 - (1 - chance)^n``. At huge exponents, Arb's own functions keep only 30 bits."""
    if (mean := chance * n) << chance.parent().precision() < 1:
        return mean.add_error(mean * mean)
    return -((-chance).log1p() * n).expm1()


class RoundLaw:
    """
    One coordinate h of a beta, beta' or Gaussian point, for a ``tilt`` of 1, -1 or 0.

    In the terms of ``_kernels.py``, l is -log(1 - h²)/2, log(1 + h²)/2 or h²/2.
    """

    def __init__(self, a: Any, tilt: int) -> None:
        self.kernel, self.tilt = kernel_for(a), tilt

    def ell(self, square: AnyBall) -> AnyBall:
        return (square * -self.tilt).log1p() * -self.tilt >> 1 if self.tilt else square >> 1

    def tail(self, h: Ball) -> Ball:
        """Return the mass beyond h >= 0."""
        ell = self.ell(h * h)
        ratio = self.kernel.real_ratio(h * (-ell).exp() if self.tilt < 0 else h)
        return ratio * (-self.kernel.constants(h.parent())[0] * ell).exp()


def _working_bits(a: Any, tilt: int, square: Real, n: int, bits: int) -> int:
    sizes = [n, square, 0 if a is Infinity else a, 1 / (1 - square) if tilt > 0 else 0]
    return bits + 24 + 2 * sum(max(0, binary_size(x)) for x in sizes)


class _Away:
    r"""
    The directions that lead away from the centre, from a point at the distance r.

    At the angle `\theta = \pi t/2`, put `h = r \sin\theta` and `c = r \cos\theta`. Then H is the
    mass below h or -h, and with the ratio `H'` and the mass W of the kernels,

    .. MATH::

        g = e^{-\alpha \ell(r)} \left(\frac1{2\pi} - \frac{\sigma H'(\sigma)}{W}\right).

    `H'` belongs to a coordinate along a line, and σ is `c/\sqrt{1 - h^2}`, `c/\sqrt{1 + r^2}` or c.
    """

    def __init__(self, a: Any, tilt: int, square: Real, n: int, field: BallField) -> None:
        self._law, self._tilt, self._n = RoundLaw(a, tilt), tilt, Integer(n)
        self._along = None if tilt > 0 and a == 0 else kernel_for(a - tilt if tilt else a)
        self._square, self._pi = ball(square, field), field.pi()
        self._r, self._ell = self._square.sqrt(), self._law.ell(self._square)
        self._alpha = ball(a + (tilt < 0), field) if tilt else field.one()
        self._mass = self._law.kernel.constants(field)[1]
        self._height = self._n * self._pi * (-self._alpha * self._ell).exp()
        self.supremum = self._height / self._pi
        self.beyond = self._law.tail(self._r)

    def _sigma(self, c: AnyBall) -> AnyBall:
        if self._tilt > 0:
            return c / (c * c + (1 - self._square)).sqrt()
        return c * (-self._ell).exp() if self._tilt else c

    def value(self, x: Ball) -> Ball:
        angle = self._pi * x >> 1
        sigma, tail = self._sigma(self._r * angle.cos()), self._law.tail(self._r * angle.sin())
        ratio = QQ((1, 2)) if self._along is None else self._along.real_ratio(sigma)
        powers = tail ** (self._n - 1) + (1 - tail) ** (self._n - 1)
        return self._height * (~self._pi / 2 - sigma * ratio / self._mass) * powers

    def bound(self, z: ComplexBall) -> Ball | None:
        """The ratio is at most its value at the least real part. The tail moves by its slope."""
        angle, tilt = z * (self._pi >> 1), self._tilt
        h, c = angle.sin() * self._r, angle.cos() * self._r
        is_steep = tilt > 0 and z.real().mid() > 0.5  # Each form is narrow at its own end.
        room = c * c + (1 - self._square) if is_steep else 1 - h * h * tilt
        if tilt and not room.real() > 0:
            return None
        sigma = c / room.sqrt() if tilt > 0 else self._sigma(c)
        least = -upper_end(-sigma.real())
        if not (least > -1 if tilt else least.is_finite()):
            return None
        ratio = self._pi.parent().one()
        if not least >= 0:  # F <= 1
            ell = -(-least * least).log1p() >> 1 if tilt else least * least >> 1
            ratio = ((self._alpha + (tilt < 0)) * ell).exp()
        ell = room.log().real() * -tilt >> 1 if tilt else (h * h).real() >> 1
        slope = upper_end((tilt - self._alpha) * ell).exp() * c.above_abs() / self._mass
        move = slope * upper_end(abs(angle - angle.real().squash()))
        tail = self._law.tail(self._r * angle.real().squash().sin())
        powers = sum(((x + move).log() * (self._n - 1)).exp() for x in (tail, 1 - tail))
        return self._height * (1 + sigma.above_abs() * ratio / self._mass) * powers


def contained_by_round_law(a: Any, tilt: int, square: Real, n: int, bits: int) -> Work:
    """
    Plan the chance to contain a point with this squared norm.

    On the other half-turn, g is that on this one less H'. So with the mass Q beyond r, the chance
    is ``1 - (1 - Q)^n + Q^n`` less an integral of the size nQ, and a tiny one hardly cancels.
    """
    working = _working_bits(a, tilt, square, n, bits)

    def compute() -> list[Ball]:
        field = ball_field(working)
        away = _Away(a, tilt, square, n, field)
        reached = at_least_once(away.beyond, n)
        rest = _adaptive.integral(away, 0, reached.squash(), bits)
        return [reached + away.beyond ** Integer(n) - rest]

    return Work(_adaptive.cost(working, 5 + (working - bits) / 2, 4 * working), compute)


def tail_at(a: Any, tilt: int, square: Real, bits: int) -> Work:
    """Plan the mass of one coordinate beyond the root of this square."""
    working = _working_bits(a, tilt, square, 1, bits)
    return Work(
        _adaptive.cost(working, 1, 20),
        lambda: [RoundLaw(a, tilt).tail(ball(square, ball_field(working)).sqrt())],
    )
