"""Gauss-Legendre rules whose nodes and weights are proven enclosures."""

from __future__ import annotations

from functools import lru_cache

from scipy.special import roots_legendre

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.real_arb import RealBall

from ._fields import ball_field


@lru_cache(maxsize=64)
def gauss_legendre(degree: int, bits: int) -> list[tuple[RealBall, RealBall]]:
    """
    Return the nodes and weights on [-1, 1] of the rule with an even number of nodes.

    Newton's method refines SciPy's nodes. A change of sign across each of these disjoint
    balls then proves that they hold the roots of the Legendre polynomial, one each.
    """
    n, half = Integer(degree), degree // 2
    in_square = ZZ["y"](
        [(-1) ** k * n.binomial(k) * (2 * n - 2 * k).binomial(n) for k in range(half, -1, -1)]
    )  # 2^n P_n(x), with y = x^2
    slope_in_square = 2 * in_square.derivative()
    cancellation = 4 * degree // 3 + 32
    accuracy = bits + cancellation
    field, result = ball_field(accuracy + cancellation), ball_field(bits)
    radius = field(2) ** -accuracy

    newton_fields, correct = [], 45
    while correct < accuracy + 8:
        newton_fields.append(ball_field(min(2 * correct, accuracy) + cancellation))
        correct = 2 * correct - 2 * degree.bit_length()

    rule, previous = [], field.zero()
    for x in roots_legendre(degree)[0][half:].tolist():
        for working in newton_fields:
            x = working(x)
            square = x * x
            x = (x - in_square(square) / (x * slope_in_square(square))).squash()
        x = field(x)
        low, high = x - radius, x + radius
        if not (previous < low and in_square(low * low) * in_square(high * high) < 0):
            raise ArithmeticError(f"could not isolate the roots of P_{degree}")
        previous, node = high, x.add_error(radius)
        slope = node * slope_in_square(node * node) >> degree
        weight = result(2 / ((1 - node * node) * slope * slope)).round()
        rule += [(result(node).round(), weight), (-result(node).round(), weight)]
    return rule
