"""Gauss's hypergeometric series at many points, from coefficients that are computed once."""

from __future__ import annotations

import math
from collections.abc import Callable

from ....support._types import Ball
from .._fields import polynomials_over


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
        count, negligible = 2 + int(0.8 * bits / -radius.log(2).mid()), self._field.one() >> bits
        while (tail := self._tail(count, radius)) > negligible:
            count += 2 + count // 32
        polynomial = polynomials_over(numbers)(list(map(numbers, self._coefficients[:count])))
        return lambda z: polynomial(numbers(z)).real().add_error(tail)

    def _tail(self, count: int, radius: Ball) -> Ball:
        """
        Bound the terms from z^count on by a geometric series, or by infinity.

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
            return self._field(math.inf)
        return abs(known[count]) * radius**count / (one - ratio)
