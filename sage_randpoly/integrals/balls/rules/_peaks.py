"""Find the peaks of many unimodal functions. They only steer: no bound depends on them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from sage.rings.rational import Rational

from ....support._meter import charge
from ._nodes import TWO, ZERO

FALL = 2.0  # how far a function may fall within its peak's width


class Peak(NamedTuple):
    """Some members have their maximum near ``centre``, and are flat within ``2^level`` of it."""

    centre: Rational
    level: int
    members: np.ndarray


class Peaks(NamedTuple):
    groups: list[Peak]
    heights: np.ndarray
    log_widths: np.ndarray


def find_peaks(row_at: Callable[[Rational], list[float]], matrix: np.ndarray, level: int) -> Peaks:
    """
    Maximise each entry of ``row_at(t) @ matrix``, searching from steps of ``2^level``.

    All points tried lie on one dyadic grid, so that the members share them.
    """
    row_at = cache(row_at)

    def heights(members: np.ndarray, *points: Rational) -> np.ndarray:
        charge()
        return np.asarray(np.array(list(map(row_at, points))) @ matrix[:, members])

    everyone = np.arange(matrix.shape[1])
    while True:
        step = TWO**level
        around = heights(everyone, -2 * step, -step, ZERO, step, 2 * step)
        if (around[1:4].max(axis=0) - FALL / 2 > np.maximum(around[0], around[4])).all():
            break
        level += 1
    peaks = Peaks([], np.empty(len(everyone)), np.empty(len(everyone)))
    pending = [Peak(ZERO, level, everyone)]
    while pending:  # Each maximum lies within two steps of its centre.
        centre, level, members = pending.pop()
        points = centre, centre - TWO**level, centre + TWO**level
        around = heights(members, *points)
        best, top = around.argmax(axis=0), around.max(axis=0)
        is_flat = top - around.min(axis=0) <= FALL
        for j in set(best.tolist()):
            chosen = best == j
            done, rest = members[chosen & is_flat], members[chosen & ~is_flat]
            if len(done):
                peaks.groups.append(Peak(points[j], level, done))
                peaks.heights[done] = top[chosen & is_flat]
                peaks.log_widths[done] = level * math.log(2)
            if len(rest):
                pending.append(Peak(points[j], level - 1, rest))
    return peaks
