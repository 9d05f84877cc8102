"""Gauss's hypergeometric series at many points, from coefficients that are computed once."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ....support._types import Ball
from .._fields import polynomials_over

TINY = 1e-30  # stands for a factor that is 0 in floats


class GaussSeries:
    """The series ₂F₁(a, b; c; z), for real balls a, b, c and z."""

    def __init__(self, a: Ball, b: Ball, c: Ball) -> None:
        self._parameters, self._field = (a, b, c), a.parent()
        self._coefficients = [self._field(1)]
        self._sums: dict[tuple[int, int], Callable[[Ball], Ball]] = {}

    def up_to(self, largest: Ball, bits: int) -> Callable[[Ball], Ball]:
        """Return the function for ``|z| <= largest``, at most 0.7, to within about 2^-bits."""
        # The radius is just above 2^(-steps/2), on a coarse scale so that few sums are ever set up.
        steps = int(-2 * math.log2(max(float(largest.upper()), 2.0**-500)) + 0.01)
        steps = steps if steps < 8 else 1 << (steps.bit_length() - 1)
        if (steps, bits) not in self._sums:
            radius = self._field(2) ** (self._field(-steps) >> 1) * 129 >> 7
            self._sums[steps, bits] = self._sum(radius, bits)
        return self._sums[steps, bits]

    def _sum(self, radius: Ball, bits: int) -> Callable[[Ball], Ball]:
        numbers = self._field.complex_field()
        count, tail = self._enough_terms(float(radius.log().upper()), bits), None
        while tail is None:
            tail = self._tail(count := count + 2 + count // 32, radius)
        polynomial = polynomials_over(numbers)(list(map(numbers, self._coefficients[:count])))
        return lambda z: polynomial(numbers(z)).real().add_error(tail)

    @cached_property
    def _log_coefficients(self) -> np.ndarray:
        """Return roughly the logarithms of all coefficients that can matter, from that of z on."""
        a, b, c = (float(x.mid()) for x in self._parameters)
        k = np.arange(3 * self._field.precision() + 4 * max(abs(a), abs(b), abs(c)))
        return np.asarray(
            np.cumsum(
                np.log(np.abs((k + a) * (k + b)) + TINY) - np.log((k + 1) * np.abs(k + c) + TINY)
            )
        )

    def _enough_terms(self, log_radius: float, bits: int) -> int:
        """Find, in floats, where the terms have become negligible for good."""
        logs = self._log_coefficients
        large = logs + log_radius * np.arange(1, len(logs) + 1) > -bits * math.log(2)
        return max(int(np.flatnonzero(large).max(initial=0)), -int(self._parameters[2].mid())) + 1

    def _tail(self, count: int, radius: Ball) -> Ball | None:
        """
        Bound the terms from z^count on by a geometric series, if one converges.

        Where k + c > 0, the ratios ``|k + a|/(k + 1)`` and ``|k + b|/(k + c)`` never rise above
        both 1 and their present values.
        """
        (a, b, c), known, one = self._parameters, self._coefficients, self._field(1)
        k = self._field(len(known) - 1)
        for _ in range(len(known), count + 1):
            known.append(known[-1] * (k + a) * (k + b) / ((k + c) * (k := k + one)))
        k = self._field(count)
        ratio = radius * abs((k + a) / (k + one)).max(one) * abs((k + b) / (k + c)).max(one)
        if not (k + c > 0 and ratio < one):
            return None
        return abs(known[count]) * radius**count / (one - ratio)
