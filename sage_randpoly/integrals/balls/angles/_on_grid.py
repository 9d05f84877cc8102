"""
Both integrals by the trapezoid rule, for moderate powers of the cosine.

Its bound ignores where the mass lies, and it stays on the real line. So it is the cheaper route
only while the exponents are small.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from operator import mul

from ....parameters._reals import ball, binary_size
from ....support._types import AnyBall, Ball
from ..._units import Work
from .._fields import ball_field
from ..rules._integrands import Member
from ..rules._nodes import ZERO, Nodes
from ..rules._trapezoid import Grid, grid_sums
from ._kernels import Kernel

SPARE_BITS = 4
LOG_2 = math.log(2)


def _applies(kernels: Sequence[Kernel], members: Sequence[Member], bits: int) -> bool:
    is_small = all(sum(orders) < 2**30 and 1 <= exponent < 2**30 for orders, exponent in members)
    return is_small and all(kernel.is_cheap_on_axis(bits) for kernel in kernels)


def external_by_trapezoid(
    kernels: Sequence[Kernel], members: list[Member], bits: int
) -> Work | None:
    """
    Plan each integral T of ``Π F_i^r_i cosh^-h``, or return ``None`` if the rule does not apply.

    Along the strip's lines, each factor F grows by at most ``κ^-b / cos Y``. So M is a multiple
    of T itself. The range is chosen from the fact that T is at least 2^-Σr of the mass.
    """
    if not _applies(kernels, members, bits):
        return None
    bs = [float(kernel.b) for kernel in kernels]
    order = max(sum(member.orders) for member in members)
    power = max(sum(map(mul, bs, orders)) + float(h) for orders, h in members)
    reach = max((bits + sum(orders) + 4) * LOG_2 / float(h) for orders, h in members)
    grid = Grid.within(
        lambda kappa, cosine: (bits + 1) * LOG_2 - power * kappa - (order + 1) * cosine,
        _arccosh_of_exp(reach),
    )
    working = bits + SPARE_BITS + int(math.log2(power))
    cost = grid.cost(len(kernels), members, working)
    return Work(cost, lambda: _external(grid, kernels, members, working))


def _external(
    grid: Grid, kernels: Sequence[Kernel], members: list[Member], bits: int
) -> list[Ball]:
    def logs(nodes: Nodes) -> list[list[AnyBall]]:
        values = [kernel.on_real_line(nodes) for kernel in kernels]
        return [*(each.log_lower + each.log_upper for each in values), values[0].ell * 2]

    totals = grid_sums(grid, bits, members, logs)
    field = totals[0].parent()
    log_kappa, log_cosine, log_error = grid.logarithms(field)
    costs = [-kernel.constants(field)[0] * log_kappa - log_cosine for kernel in kernels]
    _, ell, tails = grid.tails(field)
    integrals = []
    for (orders, exponent), total in zip(members, totals):
        h = ball(exponent, field)
        total = total.add_error(tails * (-h * ell).exp())
        share = (sum(map(mul, costs, orders)) - h * log_kappa - log_cosine + log_error).exp()
        integrals.append(total.add_error(total * share / (field.one() - share).max(field.zero())))
    return integrals


def internal_by_trapezoid(
    kernels: Sequence[Kernel], members: list[Member], bits: int
) -> Work | None:
    """
    Plan each integral of ``Π F_i^r_i cosh^-N``, or return ``None`` if the rule does not apply.

    Along the strip's lines ``|F| <= C cosh(x)^a``, with ``C = 1/2 + (Y + π/(aW cos Y))/W``. The
    rest is a power ``D >= 1`` of ``1/cosh x``, whose integral is at most π. On the real line
    beyond c, ``C = 1/(2 cosh(c)^a) + c/(aW l(c))`` will do, as l is convex. The precision is
    chosen from the height of the saddle point, to which each F gives at least ``1/(bW)``.
    """
    if not (_applies(kernels, members, 2 * bits) and all(2 * k.a >= 1 for k in kernels)):
        return None
    rough = ball_field(64)
    powers, masses = [float(k.a) for k in kernels], [float(k.constants(rough)[1]) for k in kernels]
    sizes = [math.log((a + 1) * W) for a, W in zip(powers, masses)]
    bounds = [math.log(0.5 + (0.8 + 4.5 / (a * W)) / W) for a, W in zip(powers, masses)]
    N, lost, slack, least_decay = 0.0, 0.0, 0.0, math.inf
    for orders, exponent in members:
        decay = float(exponent) - sum(map(mul, powers, orders))
        if decay < sum(orders) + 1.25:  # The saddle point nears the branch point, or D < 1.
            return None
        small, large = sum(map(mul, sizes, orders)), sum(map(mul, bounds, orders))
        N, lost = max(N, float(exponent)), max(lost, small / LOG_2 - sum(orders))
        slack = max(slack, small + large)
        least_decay = min(least_decay, decay)
    nats = (bits + 4) * LOG_2 + slack + math.log(N) / 2
    order, a = max(sum(member.orders) for member in members), min(powers)
    ell = ((bits + 4) * LOG_2 + math.log(N) / 2) / least_decay
    # The tails' C exceeds 1/(bW) by a factor that falls as the range grows.
    factor = (a + 1) * (max(masses) * math.exp(-a * ell) / 2 + _arccosh_of_exp(ell) / (a * ell))
    ell += order * math.log(factor) / least_decay
    grid = Grid.within(lambda kappa, cosine: nats - N * kappa, _arccosh_of_exp(ell))
    # The series of G has a pole at each even a, which cancels, until a is taken as that number.
    near_even = max(-binary_size(k.a - 2 * round(x / 2)) for k, x in zip(kernels, powers))
    working = bits + int(lost + math.log2(N)) + 2 * max(0, min(near_even, bits)) + SPARE_BITS
    cost = grid.cost(len(kernels), members, working)
    return Work(cost, lambda: _internal(grid, kernels, members, working))


def _internal(
    grid: Grid, kernels: Sequence[Kernel], members: list[Member], bits: int
) -> list[Ball]:
    def logs(nodes: Nodes) -> list[list[AnyBall]]:
        values = [kernel.on_line(nodes, ZERO) for kernel in kernels]
        return [*(log_F for log_F, _ in values), values[0][1]]

    errors = _internal_errors(grid, kernels, members)
    halves = grid_sums(grid, bits, members, logs)
    return [(half << 1).add_error(half.parent()(error)) for half, error in zip(halves, errors)]


def _internal_errors(grid: Grid, kernels: Sequence[Kernel], members: list[Member]) -> list[Ball]:
    field = ball_field(64)
    log_kappa, log_cosine, log_error = grid.logarithms(field)
    (last, ell, tails), half = grid.tails(field), field.one() >> 1
    powers, in_strip, in_tails = [ball(kernel.a, field) for kernel in kernels], [], []
    for kernel, a in zip(kernels, powers):
        W = kernel.constants(field)[1]
        G = field(grid.height) + field.pi() / (a * W * log_cosine.exp())
        in_strip.append((G / W + half).log())
        in_tails.append((half * (-a * ell).exp() + last / (a * W * ell)).log())
    log_error += field.pi().log() - log_cosine

    @cache
    def totals(orders: tuple[int, ...]) -> list[Ball]:
        return [sum(map(mul, each, orders)) for each in (powers, in_strip, in_tails)]

    errors = []
    for orders, exponent in members:
        N, (growth, strip, tail) = ball(exponent, field), totals(orders)
        rule = (strip + log_error - N * log_kappa).exp()
        errors.append(rule + tails * (tail - (N - growth) * ell).exp())
    return errors


def _arccosh_of_exp(x: float) -> float:
    return x + math.log1p(math.sqrt(-math.expm1(-2 * x)))
