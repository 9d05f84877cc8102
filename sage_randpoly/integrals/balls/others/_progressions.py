"""
The first coefficients of a long product of factors 1 + t/x, for x in some progressions.

It is the exponential of the series of its power sums, which are values of Hurwitz's zeta function.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ....support._limits import Cost, capped
from ....support._meter import charge
from ....support._types import Ball, Number
from ..._terms import Progression
from ..._units import Work, ball_seconds
from .._fields import ball_field


def enclosed_product(progressions: Sequence[Progression], length: int, bits: int) -> Work:
    """The power sums are near 1, and a coefficient is at least 1/(2m)!, which they cancel to."""
    length = min(length, 1 + sum(count for _, count in progressions))
    working = bits + 32 + 2 * length * (2 * length).bit_length()
    products = capped(length) * (capped(length) + 4 * len(progressions) * capped(working))

    def power_sum(j: int, step: int, count: int) -> Ball:
        charge()
        field = ball_field(working)
        start, end = field(QQ((1, step))), field(QQ((1, step)) + count)
        if j == 1:
            return (end.psi() - start.psi()) / step
        return (field(j).zeta(start) - field(j).zeta(end)) / Integer(step) ** j

    def compute() -> list[Number]:
        sums = [sum(power_sum(j, *x) for x in progressions if x[1]) for j in range(1, length)]
        signed, found = [(-1) ** j * x for j, x in enumerate(sums)], [ball_field(working).one()]
        for m in range(1, length):  # Newton's identities
            found.append(sum(x * y for x, y in zip(signed, reversed(found))) / m)
        return found

    return Work(Cost(products * ball_seconds(capped(working)), capped(length * working)), compute)
