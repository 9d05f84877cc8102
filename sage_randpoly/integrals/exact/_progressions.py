"""The first coefficients of a product of factors 1 + t/x, for x in some progressions."""

from __future__ import annotations

import math
from collections.abc import Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial

from ...support._limits import Cost, capped
from ...support._meter import charge
from ...support._types import Number
from .._terms import Progression
from .._units import GCD_PRODUCTS, Work, product_seconds


def exact_product(progressions: Sequence[Progression], length: int) -> Work:
    factors = capped(sum(count for _, count in progressions))
    bits, size = factors * math.log2(2 + factors), capped(length)
    seconds = 4e-6 * factors + 12 * product_seconds(bits * size)
    seconds += size * GCD_PRODUCTS * product_seconds(bits)

    ring = ZZ["t"]

    def product(xs: range) -> Polynomial:
        if len(xs) < 2:
            return ring([*xs, 1])
        middle = len(xs) // 2
        return product(xs[:middle])._mul_trunc_(product(xs[middle:]), length)

    def compute() -> list[Number]:
        total = ring.one()
        for step, count in progressions:
            charge()
            total = total._mul_trunc_(product(range(1, 1 + step * count, step)), length)
        return [x / total[0] for x in total.list()]

    return Work(Cost(seconds, 2 * bits * size), compute)
