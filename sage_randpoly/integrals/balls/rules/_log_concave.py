"""Integrals of log-concave functions, whose tails a chord bounds."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from sage.rings.rational import Rational

from ....parameters._reals import binary_size
from ....support._cache import CACHE
from ....support._meter import charge
from ....support._types import Ball
from ._integrands import Forms, Integrands, Member, Rough, tails_within, tolerances_below
from ._nodes import TWO, ZERO, Point
from ._peaks import Peak, Peaks, find_peaks
from ._quadrature import integrate


class LogConcave(Integrands):
    """Real members with concave logarithms, over the real line or its right half."""

    def __init__(
        self, members: list[Member], size_bits: int, scale: Rational, is_half: bool = False
    ) -> None:
        """The search for the peaks starts with steps of ``scale``."""
        self.members, self.rough = members, Rough(size_bits)
        self.forms = Forms([*zip(*(m.orders for m in members)), [m.exponent for m in members]])
        self._scale, self._is_half = scale, is_half

    def at(self, t: Rational) -> list[Ball]:
        """Return roughly each ``A_i(t)`` and ``-B(t)``."""

        def values() -> list[Ball]:
            *factors, last = self.rough(
                lambda field: [x for (x,) in self.logarithms(Point(t, field))]
            )
            return [*factors, -last]

        return CACHE.remember((self.key, self.rough.field.precision(), t), values)

    def _row(self, t: Rational, sign: int = 1) -> list[float]:
        """Return a row of the forms that lies above the values at t, or above their negatives."""
        values = self.at(t) if sign > 0 else [-x for x in self.at(t)]
        return self.forms.floats(values) or [math.inf] * len(values)

    @cached_property
    def _peaks(self) -> Peaks:
        return find_peaks(self._row, self.forms.matrix, binary_size(self._scale) - 1)

    def log_sizes(self) -> np.ndarray:
        """Return the logarithms of the integrals, to within a few units."""
        peaks = self._peaks
        sizes = peaks.heights + peaks.log_widths
        for centre, level, members in peaks.groups:
            if self._is_half and centre < 0:  # The member falls from 0 on.
                matrix, step = self.forms.matrix[:, members], TWO**level
                first, second = np.array([self._row(ZERO), self._row(step)]) @ matrix
                sizes[members] = first + level * math.log(2) - np.log1p(np.abs(first - second))
        return np.asarray(sizes)

    def integrals(self, bits: int) -> list[Ball]:
        """Enclose each member's integral to about ``bits`` bits."""
        log_tolerances = tolerances_below(self.log_sizes(), bits)
        groups = sorted(self._peaks.groups, key=lambda peak: peak.centre)
        start = ZERO if self._is_half else self._cut(groups[0], -1, log_tolerances)
        end = self._cut(groups[-1], 1, log_tolerances)
        return integrate(self, (start, end), log_tolerances, bits)

    def _cut(self, outermost: Peak, direction: int, log_tolerances: np.ndarray) -> Rational:
        """Return a point beyond which every tail is within its tolerance."""
        centre, level, _ = outermost
        centre = max(centre, ZERO) if self._is_half else centre
        level += 1
        while True:
            charge()
            inner, outer = (centre + direction * TWO ** (level + j) for j in (0, 1))
            rows = np.array([self._row(inner, -1), self._row(outer)])
            if np.isfinite(rows).all():
                below_inner, above_outer = rows @ self.forms.matrix
                fall = -below_inner - above_outer  # Beyond the outer point it is only faster.
                if tails_within(above_outer, fall, level, log_tolerances):
                    return outer
            level += 1
