"""Choose Gauss rules for many integrands at once, by comparing logarithms in floats."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sage.rings.rational import Rational

from ....parameters._reals import binary_size
from ....support._cache import CACHE
from ._integrands import Integrands, lowered
from ._nodes import TWO, Interval
from ._subdivision import ELLIPSES, MIDDLE, SEGMENT, Choice, Ellipse, round_up, subdivide

LOG_2 = math.log(2)


class Panel(NamedTuple):
    interval: Interval
    degree: int
    bits: int  # how far its integrals can lie above their tolerances
    members: np.ndarray  # those that are not negligible on it


def plan_panels(
    integrands: Integrands, ends: Sequence[Rational], log_tolerances: np.ndarray, bits: int
) -> tuple[list[Panel], int]:
    """Return the panels to be summed, and the number of pieces that each err by a tolerance."""
    (start, end), allowed = ends, lowered(log_tolerances)
    everyone = np.arange(len(allowed))

    def choose(interval: Interval, outer: Choice) -> Choice:
        """A member that is negligible on a piece is left out of its parts."""
        (low, high), members = interval.ends(), outer.detail.members if outer.detail else everyone
        if high <= start or low >= end:
            return Choice(0)
        excess = _least(integrands, interval, (SEGMENT,), members, allowed)
        if not len(members := members[excess > 0]):
            return Choice(0)
        degree = _least(integrands, interval, ELLIPSES, members, allowed).max()
        is_enough = degree <= bits // 2 + 16 or (
            degree < 1e9  # Bisection will not help if the bound is that loose at a point.
            and degree <= 0.7 * _least(integrands, interval, (MIDDLE,), members, allowed).max()
        )
        nodes, needed = round_up(degree) if is_enough else 0, int(min(excess.max() / LOG_2, bits))
        return Choice(nodes or math.inf, Panel(interval, nodes, needed, members))

    level = binary_size(end - start)
    positions = range((start / TWO**level).floor(), (end / TWO**level).ceil())
    pieces = subdivide([Interval(position, level) for position in positions], choose)
    return [choice.detail for _, choice in pieces if choice.degree], len(pieces)


def _least(
    integrands: Integrands,
    interval: Interval,
    ellipses: tuple[Ellipse, ...],
    members: np.ndarray,
    allowed: np.ndarray,
) -> np.ndarray:
    """Return the nodes that each member needs; on a flat ellipse, its excess over the tolerance."""
    forms = integrands.forms

    def rows() -> np.ndarray:
        return np.array(
            [
                [*row, ellipse.log_constant + interval.level * LOG_2, ellipse.log_gain]
                for ellipse in ellipses
                for row in map(forms.floats, integrands.log_bounds(ellipse.box(*interval.ends())))
                if row is not None
            ]
        )

    key = integrands.key, integrands.rough.field.precision(), forms.shifts, interval, ellipses
    table = CACHE.remember(key, rows)
    if not len(table):
        return np.full(len(members), math.inf)
    excess = table[:, :-2] @ forms.matrix[:, members] - allowed[members] + table[:, -2:-1]
    excess[np.isnan(excess)] = math.inf  # Such a bound proves nothing.
    return np.asarray((excess / table[:, -1:]).min(axis=0))
