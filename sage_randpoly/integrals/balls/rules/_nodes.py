"""The points at which quadrature evaluates. They lie on grids that all integrands share."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....support._types import Ball, BallField
from .._fields import ball_field
from ._gauss_legendre import gauss_legendre

ZERO, TWO = QQ(0), QQ(2)


class Interval(NamedTuple):
    """The points from ``position * 2^level`` to ``(position + 1) * 2^level``."""

    position: int
    level: int

    def ends(self) -> tuple[Rational, Rational]:
        width = TWO**self.level
        return self.position * width, (self.position + 1) * width

    def parts(self) -> list[Interval]:
        return [Interval(2 * self.position + j, self.level - 1) for j in (0, 1)]


class Box(NamedTuple):
    """The points ``x + iy`` with x from ``left`` to ``right``, and ``|y| <= height``."""

    left: Rational
    right: Rational
    height: Rational

    def reach(self) -> tuple[Rational, Rational]:
        """Return the least and the greatest ``|x|``."""
        return max(self.left, -self.right, ZERO), max(self.right, -self.left)


class Nodes:
    """Points of one sign. Their absolute values lie from ``low`` to ``high``."""

    key: Hashable  # the same for the mirror image
    field: BallField
    count: int
    is_negative: bool
    low: Rational
    high: Rational
    sizes: list[Ball]  # the absolute values
    bits: int  # how far series are summed


class Point(Nodes):
    count = 1

    def __init__(self, t: Rational, field: BallField) -> None:
        self.field, self.bits, self.is_negative = field, field.precision(), t < ZERO
        self.low = self.high = abs(t)
        self.key, self.sizes = (self.low, field.precision()), [field(self.low)]


class GaussNodes(Nodes):
    def __init__(self, interval: Interval, degree: int, field: BallField, rule_bits: int) -> None:
        self.field, self.count, self.is_negative = field, degree, interval.position < 0
        self._interval = Interval(max(interval.position, -1 - interval.position), interval.level)
        self.low, self.high = self._interval.ends()
        self.key, self.bits = (*self._interval, degree, field.precision()), field.precision()
        self._rule = gauss_legendre(degree, rule_bits)

    @cached_property
    def sizes(self) -> list[Ball]:  # type: ignore[override]
        start, level = self.field(self._interval.position), self._interval.level
        return [start + self.field(node) << level for node in self._rule.nodes]

    def weights(self) -> list[Ball]:
        return [self.field(weight) << self._interval.level for weight in self._rule.weights]


class GridNodes(Nodes):
    """The points ``sinh(j * step)`` of a trapezoid rule, which their mirror images complete."""

    is_negative = False

    def __init__(self, step: Rational, indices: range, bits: int) -> None:
        self.bits = -(-bits // 16) * 16
        field = self.field = ball_field(self.bits + 8)
        self.count, self.key = len(indices), (step, indices, self.bits)
        self._step, self._has_zero = field(step), indices[0] == 0
        self.sizes = [(self._step * field(j)).sinh() for j in indices]
        low, high = ball_field(64)(self.sizes[0]).lower(), ball_field(64)(self.sizes[-1]).upper()
        self.low, self.high = low.exact_rational(), high.exact_rational()

    def weights(self) -> list[Ball]:
        one = self.field.one()
        weights = [self._step * (one + u * u).sqrt() for u in self.sizes]
        weights[0] >>= int(self._has_zero)
        return weights
