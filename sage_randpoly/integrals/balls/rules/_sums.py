"""Apply one Gauss rule to many products of powers."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from operator import add, mul
from typing import Any

from ....parameters._reals import ball
from ....support._types import AnyBall, Ball
from ..._units import EXPONENTIAL_PRODUCTS, ball_seconds
from ._integrands import Member

Column = list[AnyBall]  # a value at each node

# A complex ball loses up to half a bit in each product, so a run of them is kept this short.
LONGEST_RUN = 16
SPARSITY = 15  # In a large table, most members are negligible at any one node.


def weighted_sums(logs: list[Column], weights: list[Ball], members: list[Member]) -> list[Ball]:
    """Return the real part of the sum over the nodes of ``weight * member``, for each member."""
    field, numbers = weights[0].parent(), logs[0][0].parent()
    orders = list(dict.fromkeys(member.orders for member in members))
    factors = [
        _powers(column, sorted({each[i] for each in orders} - {0}), numbers)
        for i, column in enumerate(logs[:-1])
    ]
    ones = [numbers.one()] * len(weights)

    @cache
    def product(start: int, rs: tuple[int, ...]) -> Column:
        """Rows share the products of their halves."""
        if not any(rs):
            return ones
        if len(rs) == 1:
            return factors[start][rs[0]]
        half = len(rs) // 2
        left, right = product(start, rs[:half]), product(start + half, rs[half:])
        return right if left is ones else left if right is ones else _times(left, right)

    rows = {each: product(0, each) for each in orders}
    product.cache_clear()
    if (last := logs[-1][0].parent()) is not numbers:  # A real B leaves only the rows' real parts.
        rows = {each: [x.real() for x in row] for each, row in rows.items()}
    exponents = dict.fromkeys(member.exponent for member in members)
    decays = _powers(logs[-1], exponents, lambda x: last(-ball(x, field)), list(map(last, weights)))
    return [reduce(add, map(mul, rows[r], decays[exponent])).real() for r, exponent in members]


def sums_seconds(members: Sequence[Member], bits: float) -> float:
    """Return the time for one node: the powers, and two products for each member."""
    rows, columns = (len(set(each)) for each in zip(*members))
    powers = (rows + columns) * (2 + EXPONENTIAL_PRODUCTS / LONGEST_RUN) + 2 * EXPONENTIAL_PRODUCTS
    powers += rows * math.log2(len(members[0].orders))
    return (powers + 2 * min(len(members), rows * columns / SPARSITY)) * ball_seconds(bits)


def _times(first: Column, second: Column) -> Column:
    return list(map(mul, first, second))


def _powers(
    logs: Column,
    exponents: Iterable[Any],
    number: Callable[[Any], AnyBall],
    scale: Column | None = None,
) -> dict[Any, Column]:
    """Return ``scale * exp(x * logs)`` for each exponent x. An equal step costs one product."""

    def power(exponent: Any) -> Column:
        factor = number(exponent)
        return [(factor * x).exp() for x in logs]

    exponents = list(exponents)
    steps = [second - first for first, second in zip(exponents, exponents[1:])]
    ratios = {step: power(step) for step in {x for x, y in zip(steps, steps[1:]) if x == y}}
    powers: dict[Any, Column] = {}
    for j, exponent in enumerate(exponents):
        if j % LONGEST_RUN and steps[j - 1] in ratios:
            powers[exponent] = _times(powers[exponents[j - 1]], ratios[steps[j - 1]])
        else:
            powers[exponent] = power(exponent) if scale is None else _times(power(exponent), scale)
    return powers
