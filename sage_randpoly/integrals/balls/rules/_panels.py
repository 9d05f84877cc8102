"""Cut a range into panels, on each of which a Gauss rule provably meets every tolerance."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import binary_size
from ....support._cache import CACHE
from ....support._meter import charge
from ....support._types import Ball
from ._integrands import Integrands, lowered
from ._nodes import TWO, ZERO, Box, Interval

LOG_2 = math.log(2)


class Ellipse(NamedTuple):
    """An ellipse with foci ±1: its semi-axes, rounded up, and their sum, rounded down."""

    across: Rational
    up: Rational
    rho: float

    def box(self, low: Rational, high: Rational) -> Box:
        """Return the box around this ellipse, with its foci moved to these points."""
        middle, half = (low + high) / 2, (high - low) / 2
        return Box(middle - self.across * half, middle + self.across * half, self.up * half)


ELLIPSES = (Ellipse(QQ((3, 2)), QQ((9, 8)), 2.61), Ellipse(QQ(3), QQ((17, 6)), 5.82))


class Panel(NamedTuple):
    interval: Interval
    degree: int
    bits: int  # how far its integrals can lie above their tolerances
    members: np.ndarray  # those that are not negligible on it


def subdivide(
    integrands: Integrands, ends: Sequence[Rational], log_tolerances: np.ndarray, bits: int
) -> tuple[list[Panel], int]:
    """
    Bisect until on each piece every member is negligible or within reach of a Gauss rule.

    Return the panels to be summed, and the number of all pieces, which cover the range.
    """
    start, end = ends
    level = binary_size(end - start)
    everyone = np.arange(len(log_tolerances))
    positions = range((start / TWO**level).floor(), (end / TWO**level).ceil())
    pending = [(Interval(position, level), everyone) for position in positions]
    allowed = lowered(log_tolerances)
    panels, pieces = [], 0
    while pending:
        charge()
        interval, members = pending.pop()
        low, high = interval.ends()
        if high <= start or low >= end:
            continue
        pieces += 1
        excess = _least(integrands, interval, _segment, members, allowed)
        members, excess = members[excess > 0], excess[excess > 0]
        if not len(members):
            continue
        degree = _least(integrands, interval, _ellipses, members, allowed).max()
        if degree <= bits // 2 + 16 or (
            degree < 1e9  # Bisection will not help if the bound is that loose at a point.
            and degree <= 0.7 * _least(integrands, interval, _middle, members, allowed).max()
        ):
            needed = int(min(excess.max() / LOG_2, bits))
            panels.append(Panel(interval, _round_up(degree), needed, members))
        else:
            pending += [(half, members) for half in interval.halves()]
    return panels, pieces


# A test is a box, a term to add to the logarithm of the bound on it, and a divisor of the excess.
Test = tuple[Box, float, float]


def _segment(low: Rational, high: Rational) -> list[Test]:
    """The integral is at most the width times the supremum."""
    return [(Box(low, high, ZERO), 0.0, 1.0)]


def _middle(low: Rational, high: Rational) -> list[Test]:
    return _segment((low + high) / 2, (low + high) / 2)


def _ellipses(low: Rational, high: Rational) -> list[Test]:
    r"""
    The excess over these divisors is a number of nodes that is enough.

    If `|f| \le M` inside the ellipse with foci `\pm 1` and semi-axes that sum to `\rho`,
    the rule with n nodes errs by at most `64 M \rho^{-2n} / (15 (1 - \rho^{-2}))`.
    """
    return [
        (x.box(low, high), math.log(32 / (15 * (1 - x.rho**-2))), 2 * math.log(x.rho))
        for x in ELLIPSES
    ]


def best_rule(size: Callable[[Ellipse], Ball | None], tolerance: Ball) -> tuple[float, Ball]:
    """
    Return the least degree that meets the tolerance, and its error; or infinity.

    The ``size`` is the width times M on an ellipse, if the integrand is analytic there.
    """
    sizes = ((size(ellipse), ellipse) for ellipse in ELLIPSES)
    rules = [_rule(x, ellipse, tolerance) for x, ellipse in sizes if x is not None]
    return min(rules, key=lambda rule: rule[0], default=(math.inf, tolerance))


def _rule(size: Ball, ellipse: Ellipse, tolerance: Ball) -> tuple[float, Ball]:
    rho = size.parent()(ellipse.rho)
    size = size * 32 / (15 * (1 - rho**-2))
    nodes = ((size / tolerance).above_abs().log() / (2 * rho.log())).mid()
    if not nodes < 10**6:
        return math.inf, size
    degree = _round_up(max(1.0, float(nodes)))
    return degree, size / rho ** (2 * degree)


def _least(
    integrands: Integrands,
    interval: Interval,
    tests: Callable[[Rational, Rational], list[Test]],
    members: np.ndarray,
    allowed: np.ndarray,
) -> np.ndarray:
    """Return, for each member, the least excess of a bound over its tolerance that a test gives."""
    forms = integrands.forms

    def rows() -> np.ndarray:
        return np.array(
            [
                [*row, term + interval.level * LOG_2, divisor]
                for box, term, divisor in tests(*interval.ends())
                for row in map(forms.floats, integrands.log_bounds(box))
                if row is not None
            ]
        )

    key = integrands.key, integrands.rough.field.precision(), forms.shifts, interval, tests
    table = CACHE.remember(key, rows)
    if not len(table):
        return np.full(len(members), math.inf)
    excess = table[:, :-2] @ forms.matrix[:, members] - allowed[members] + table[:, -2:-1]
    excess[np.isnan(excess)] = math.inf  # Such a bound proves nothing.
    return np.asarray((excess / table[:, -1:]).min(axis=0))


def _round_up(degree: float) -> int:
    """Round up to 4, 6, 8, 12, 16, 24, ..., so that few rules are ever computed."""
    whole = max(4, math.ceil(degree))
    step = 1 << (whole.bit_length() - 2)
    return -(-whole // step) * step
