"""Gauss rules on panels, for any one function that can be bounded on complex boxes."""

from __future__ import annotations

import math
from typing import Protocol

from sage.rings.complex_arb import ComplexBall

from ....support._limits import Cost, capped
from ....support._types import Ball
from ..._units import ball_seconds
from ._gauss_legendre import gauss_sum
from ._nodes import Interval
from ._subdivision import CUT, MIDDLE, Choice, Ellipse, best_rule, piecewise

PIECES_BITS = 8  # Each panel adds its error to the radius.
FEW_NODES = 12


class Integrand(Protocol):
    supremum: Ball  # of its modulus on the whole range

    def value(self, x: Ball) -> Ball: ...

    def bound(self, z: ComplexBall) -> Ball | None:
        """Bound its modulus on a box, if it is analytic there."""


def upper_end(x: Ball) -> Ball:
    """Return the upper end, with all its bits, which a huge power or an exponential needs."""
    return x.squash() + x.parent()(x.rad_as_ball())


def cost(bits: float, panels: float, products: float) -> Cost:
    """Estimate so many panels, with so many products of balls at each node."""
    working = capped(bits) + 64
    return Cost(capped(panels) * working / 4 * products * ball_seconds(working), 20 * working**2)


def integral(f: Integrand, level: int, scale: Ball, bits: int) -> Ball:
    """Integrate from 0 to 2^level, within about ``scale / 2^bits``, in the field of the scale."""
    field, tolerance = scale.parent(), scale >> (bits + PIECES_BITS)
    if not f.supremum.is_finite():
        return field("nan")

    def rule(interval: Interval, degree: int) -> Ball:
        return gauss_sum(f.value, field(interval.ends()[0]), field.one() << interval.level, degree)

    return piecewise([Interval(0, level)], lambda x: _choose(f, x, tolerance), rule, field)


def _choose(f: Integrand, interval: Interval, tolerance: Ball) -> Choice:
    field, level = tolerance.parent(), interval.level
    middle, half = field(2 * interval.position + 1) << level - 1, field.one() << level - 1

    def size(ellipse: Ellipse) -> Ball | None:
        box = middle.add_error(half * ellipse.across), field.zero().add_error(half * ellipse.up)
        bound = f.bound(field.complex_field()(*box))
        return bound.above_abs() << level if bound is not None and bound.is_finite() else None

    if (whole := f.supremum << level) < tolerance:
        return Choice(0, whole)
    choice = best_rule(size, tolerance)
    if not FEW_NODES < choice.degree < math.inf:
        return choice
    least = size(MIDDLE)  # Halving helps only as far as the bound at the middle is lower.
    spare = 0 if least is None else 0.7 * float((1 + least / tolerance).log().mid())
    return choice if choice.degree <= FEW_NODES + spare else CUT
