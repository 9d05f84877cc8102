"""Gauss rules on panels, for any one function that can be bounded on complex boxes."""

from __future__ import annotations

import math
from typing import Protocol

from sage.rings.complex_arb import ComplexBall
from sage.rings.rational import Rational

from ....support._limits import Cost, capped
from ....support._meter import charge
from ....support._types import Ball
from ..._units import ball_seconds
from ._gauss_legendre import gauss_legendre
from ._nodes import ZERO
from ._panels import best_rule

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


def integral(f: Integrand, end: Rational, scale: Ball, bits: int) -> Ball:
    """Integrate from 0 to the end, within about ``scale / 2^bits``, in the field of the scale."""
    field = scale.parent()
    total, tolerance, pending = field.zero(), scale >> (bits + PIECES_BITS), [(ZERO, end)]
    if not f.supremum.is_finite():
        return field.zero().add_error(f.supremum)
    while pending:
        charge()
        low, high = pending.pop()
        degree, error = _degree(f, field((low + high) / 2), field(high - low), tolerance)
        if degree == math.inf:
            pending += [(low, (low + high) / 2), ((low + high) / 2, high)]
            continue
        if degree:
            start, width = field(low), field(high - low)
            rule = zip(*gauss_legendre(int(degree), field.precision()))
            total += width * sum(field(w) * f.value(start + width * field(x)) for x, w in rule)
        total = total.add_error(error)
    return total


def _degree(f: Integrand, middle: Ball, width: Ball, tolerance: Ball) -> tuple[float, Ball]:
    """Return how many nodes will do and their error, or infinity to have the panel halved."""
    field, half = middle.parent(), width >> 1

    def size(across: Rational | int, up: Rational | int) -> Ball | None:
        box = middle.add_error(half * across), field.zero().add_error(half * up)
        bound = f.bound(field.complex_field()(*box))
        return bound.above_abs() * width if bound is not None and bound.is_finite() else None

    for whole in (f.supremum * width, size(1, 0)):
        if whole is not None and whole < tolerance:
            return 0, whole
    degree, error = best_rule(lambda x: size(x.across, x.up), tolerance)
    if degree > FEW_NODES:  # Halving helps only as far as the bound at the middle is lower.
        least = size(0, 0)
        if least is None or degree > FEW_NODES + float((1 + least / tolerance).log().mid()) * 0.7:
            return math.inf, error
    return degree, error
