r"""
The probability that a random triangle of `\RR^d` is obtuse.

Let `A(p, q) = \int_0^{\pi/2} \sin^p \cos^q`, and for q = d - 2,

.. MATH::

    Z(p, k) = \int_0^{\pi/2} \sin^p x \cos^q x \int_0^x \sin^k u \cos^a u \, du \, dx.

On the sphere, with a = d - 2, the probability is `3/2 - 3 Z(a, 0)/(W(a) A(a, q))`. In the ball
a = d, and the sum of `2^{2-d} \binom dk Z(d - k, k)/(W(a) A(a, q))` over even k is added.
Integration by parts lowers p or k by 2.
"""

from __future__ import annotations

from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..evaluation._balls import BallArithmetic
from ..integrals._units import number_cost
from ..integrals.balls.others._sweeps import tail_at
from ..support._types import Number
from ._moments import HALF


def of_gaussian_points(arithmetic: BallArithmetic, d: int) -> Number:
    """Return 3 I(1/4; d/2, d/2), which is a tail of one coordinate of a beta point."""
    return 3 * arithmetic.enclosures(tail_at, QQ(d - 1), 1, QQ((1, 4)))[0]


def of_uniform_points(arithmetic: Arithmetic, d: int, is_in_ball: bool) -> Number:
    """The terms cancel to about (3/4)^(d/2), so the sum is taken exactly."""
    arithmetic.charge_steps(4 * d, number_cost(8 * d).seconds, "ask for a lower d")
    exact, q = arithmetic.exactly(), d - 2
    a = d if is_in_ball else q
    m = q + a + 1

    def A(p: int, q: int) -> Number:
        return exact.gamma_quotient([HALF * (p + 1), HALF * (q + 1)], [HALF * (p + q) + 1]) / 2

    Z = 0 if d % 2 else A(0, q) ** 2 / 2
    if is_in_ball and d % 2 == 0:
        Z = ((a - 1) * Z + A(1, 2 * q + 1)) / a
    step = A(1 - d % 2, m)
    for p in range(2 - d % 2, a + 1, 2):  # Here the step is A(p - 1, m).
        Z, step = ((p - 1) * Z + step) / (p + q), step * QQ((p, p + m + 1))
    total = -3 * Z
    if is_in_ball:
        step, weight = A(d - 1, m), QQ(2) ** (2 - d)
        total += weight * Z
        for k in range(0, d - 1, 2):  # from Z(d - k, k) to Z(d - k - 2, k + 2)
            Z = ((k + 1) * ((d - k + q) * Z - step) / (d - k - 1) - step) / (k + 2 + a)
            weight *= QQ(((d - k) * (d - k - 1), (k + 1) * (k + 2)))
            total += weight * Z
    return arithmetic.number(exact.pi.parent()(3 * HALF + total / (exact.W(a) * A(a, q))))
