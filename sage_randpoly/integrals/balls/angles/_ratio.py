r"""
The ratio `H(\sigma) = \int_0^\infty (\cosh t + \sigma \sinh t)^{-b} dt`, by three series.

The first serves in general, but for large b it is slow, and cancels, unless `\sigma` is near 1.
The second then takes over where `b \sigma^2` is moderate, and the third where that is large.

.. MATH::

    H &= \frac{1}{b} \, {}_2F_1\left(1, b; \frac{b}{2} + 1; \frac{1 - \sigma}{2}\right) \\
      &= \frac{W}{2} (1 - \sigma^2)^{-b/2}
         - \sigma \, {}_2F_1\left(1, \frac{b + 1}{2}; \frac{3}{2}; \sigma^2\right) \\
      &\sim \frac{1}{b \sigma} \, {}_2F_1\left(\frac12, 1; \frac{b}{2} + 1; 1 - \sigma^{-2}\right)
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from itertools import accumulate
from operator import mul
from typing import Any

from sage.rings.complex_arb import ComplexBall

from ....support._cache import CACHE, bytes_of_balls
from ....support._types import Ball, BallField
from .._fields import Precision, polynomials_over

Constants = Callable[[BallField], tuple[Ball, Ball]]  # b and its own W: the second series cancels

LARGE = 30  # Above this times the precision, b makes Arb slow on the first series everywhere.


def cosh_ratio(sigma: ComplexBall, constants: Constants, whole_bits: int = 0) -> ComplexBall:
    """Return H/W at a complex ball. The power b agrees with an integer to ``whole_bits``."""
    field = sigma.real().parent()
    (b, mass), bits = constants(field), field.precision()
    is_large, is_far = b > 3 * bits, 5 * (1 - sigma).above_abs() > 4
    if not (sigma.real() >= 0 and (is_large or (is_far and whole_bits > 16))):
        return _convergent_series(sigma, b, mass)
    if b > LARGE * bits or (is_large and is_far):
        argument = 1 - 1 / (sigma * sigma)
        if b > 4 * (bits * field(2).log() + (2 * b).log()) * argument.above_abs():
            n = _enough_terms(argument.above_abs(), b)
            return _third_series(argument, b, n, constants) / (b * sigma * mass)

    # More bits for all would only push the third series back. So take them here, at the midpoint.
    def at_midpoint(finer: BallField) -> ComplexBall | None:
        value = _convergent_series(finer.complex_field()(sigma.squash()), *constants(finer))
        return value if value.accuracy() > bits else None

    # Near an integer Arb loses those bits twice, and is very slow once it has lost half of all.
    start = max(bits + 2 * whole_bits, 4 * whole_bits) + 64
    value = sigma.parent()(Precision(start).attempt(at_midpoint))
    return value.add_error(2 * field(sigma.rad()) / mass)  # Here |H'| <= 1.


def _convergent_series(sigma: ComplexBall, b: Ball, mass: Ball) -> ComplexBall:
    field, square, z = b.parent(), sigma * sigma, (1 - sigma) / 2
    bits, size = field.precision(), square.above_abs()
    # Given exact parameters, Arb prefers a polynomial of degree b/2 to a short series.
    blurred = b.add_error(b >> bits)
    if 4 * size < 1 and 4 * b * size * size < bits:
        odd_part = sigma * square.hypergeometric([1, (blurred + 1) / 2], [field(3) / 2])
        return ((1 - square).log() * (-b / 2)).exp() / 2 - odd_part / mass
    if 10 * z.above_abs() < 7:  # Farther out Arb transforms z, and needs to see integers.
        b = blurred
    return z.hypergeometric([1, b], [b / 2 + 1]) / (b * mass)


def _enough_terms(size: Ball, b: Ball) -> int:
    bits = int(b.parent().precision())
    log_growth = float((4 * size / b + (b.parent().one() >> bits)).log())
    enough = (n for n in range(2, bits, 2) if math.lgamma(n + 1) + n * log_growth < -0.7 * bits)
    return next(enough, int(0.7 * bits))


def _third_series(z: ComplexBall, b: Ball, n: int, key: Hashable) -> ComplexBall:
    r"""
    Sum n terms with our own bound on the rest, since Arb has none until b/2 terms.

    The series expands `b \int_0^1 \tau^{b-1} f \, d\tau`, for `f = (1 - zu)^{-1/2}` and
    `u = 1 - \tau^2`. The rest of f is at most `2 |2zu|^n`, plus `|f|` where `|zu| > 1/2`. For
    b > 2 the first integrates to at most `2 \, n! \, (4 |z|/b)^n`.
    """
    field, size, bits = b.parent(), z.above_abs(), int(b.parent().precision())

    def series() -> tuple[Any, Ball]:
        terms = accumulate(((2 * k - 1) / (b + 2 * k) for k in range(1, n)), mul, initial=field(1))
        return polynomials_over(z.parent())(list(map(z.parent(), terms))), 2 * field(n + 1).gamma()

    polynomial, factor = CACHE.remember((key, bits, n), series, bytes_of_balls(2 * n, bits))
    return polynomial(z).add_error(factor * (4 * size / b) ** n + _beyond_half(size, b))


def _beyond_half(size: Ball, b: Ball) -> Ball:
    """Bound the integral of |f| there, where ``τ^(b - 2) <= exp((2 - b)/(4|z|))``."""
    return b.parent().zero() if 2 * size <= 1 else 2 * b * ((2 - b) / (4 * size)).exp()
