r"""
The mean distance in a box whose sides a have `\sum a^2 = 1`.

.. MATH::

    \frac1{\sqrt\pi} \int_0^\infty \frac{1 - \mathbb E \, e^{-u^2 R^2}}{u^2} \, du, \qquad
    \mathbb E \, e^{-u^2 R^2} = \prod b(au), \qquad
    b(v) = \frac{\sqrt\pi \operatorname{erf} v}{v} + \frac{e^{-v^2} - 1}{v^2}
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from sage.rings.complex_arb import ComplexBall

from ....support._types import Ball, BallField, Number
from ..._units import Work
from .._fields import ball_field
from ..rules import _adaptive


class _Distance:
    def __init__(self, squares: Sequence[Number], field: BallField) -> None:
        self._sides = [(field(x).sqrt(), count) for x, count in Counter(squares).items()]
        self._root = field.pi().sqrt()
        self.supremum = field.one() / 6  # the mean of R²

    def value(self, x: Ball) -> Ball:
        def b(v: Ball) -> Ball:
            return (self._root * v.erf() + (-v * v).expm1() / v) / v

        return (1 - math.prod(b(side * x) ** count for side, count in self._sides)) / (x * x)

    def bound(self, z: ComplexBall) -> Ball:
        """With R <= 1, the exponential grows only as far as the real part of u² is negative."""
        height = z.imag().above_abs()
        if z.real() > height:
            return 2 / z.real().below_abs() ** 2
        return self.supremum * (height * height).exp()


def mean_distance(squares: Sequence[Number], bits: int) -> Work:
    """Beyond the end U, the integrand is below 1/u², and adds at most 1/U."""

    def compute() -> list[Ball]:
        field = ball_field(bits + 48)
        total = _adaptive.integral(_Distance(squares, field), bits + 4, field.one(), bits)
        return [total.add_error(field.one() >> (bits + 4)) / field.pi().sqrt()]

    return Work(_adaptive.cost(bits, bits / 2, len(set(squares)) * bits), compute)
