r"""
The sums of `(i_1 \cdots i_j)^{-1/2}` over `i_1 + \dots + i_j \le n`, from powers of one series.

For a bridge each term has the further factor `\sqrt{1 - \sum i/n}`. The series is held in fixed
point, and rounded down. No number that is rounded lies between 0 and `1/\sqrt n`, so each rounding
loses at most the share `\sqrt n/2^B`.
"""

from __future__ import annotations

from math import isqrt
from operator import mul

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ....support._limits import Cost, capped
from ....support._meter import charge
from ....support._types import Ball
from ..._units import Work, product_seconds
from .._fields import ball_field


def root_sums(n: int, highest: int, is_bridge: bool, bits: int) -> Work:
    """Plan the sums for j from 0 to the highest."""
    point = bits + 8 + n.bit_length() + highest.bit_length()
    size = capped(n * (2 * point + highest * n.bit_length() // 4))
    seconds = (1 + capped(highest)) * (1e-6 * capped(n) + 2 * product_seconds(size))

    def compute() -> list[Ball]:
        field, square, unit = ball_field(point), 1 << 2 * point, Integer(1) << point
        series = ZZ["x"]([0, *(isqrt(square // i) for i in range(1, n + 1))])
        weights = [isqrt(square * (n - m) // n) for m in range(n)] if is_bridge else []
        sums, power = [field.one()], series
        for j in range(1, highest + 1):
            charge()
            power = power._mul_trunc_(series, n + 1) // unit if j > 1 else series
            total = sum(map(mul, map(int, power), weights)) if is_bridge else unit * power(1)
            least, lost = field(total) >> 2 * point, 2 * j * field(n).sqrt() >> point
            sums.append(least.union(least / (1 - lost)))
        return sums

    return Work(Cost(seconds, 2 * size), compute)
