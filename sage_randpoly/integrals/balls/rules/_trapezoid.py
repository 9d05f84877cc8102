r"""
The trapezoid rule in `u = \sinh t`, for moderate powers of the cosine.

Its error has a closed form, so it needs no search, no subdivision and no Gauss nodes. If the
integral of `|f|` along every line of the strip `|\operatorname{Im} t| \le Y` is at most M, the
rule with step h errs by at most `2M / (e^{2 \pi Y/h} - 1)`. On the image `u = x + iy` of such a
line, for `Y < \pi/4` and `\kappa^2 = 1 - \tan^2 Y`,

.. MATH::

    \kappa \cosh x \le |\cosh u| \le \cosh x, \qquad |du| \le dx / \cos Y.

The bound ignores where the mass lies, and the rule stays on the real line. So it is the cheaper
route only while the exponents are small.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache
from operator import mul
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import ball, binary_size
from ....support._limits import Cost
from ....support._progress import track
from ....support._types import AnyBall, Ball, BallField
from ..._units import EXPONENTIAL_PRODUCTS, Work, ball_seconds
from .._fields import ball_field
from ..angles._kernels import Kernel
from ._integrands import Member
from ._nodes import ZERO, GridNodes, Nodes
from ._sums import sums_seconds, weighted_sums

HEIGHTS = [QQ((j, 64)) for j in (50, 49, 48, 46, 43, 40, 36, 32, 28, 24, 20, 16, 12, 8)]
SPARE_BITS = 4
SETUP_SECONDS = 1e-3
LOG_2 = math.log(2)


class Grid(NamedTuple):
    """The points ``j * step`` with ``|j| < length``, and the half-width Y of the strip."""

    step: Rational
    length: int
    height: Rational

    @classmethod
    def within(cls, nats: Callable[[float, float], float], reach: float) -> Grid:
        """Take the widest step with 2πY/h = ``nats(log κ, log cos Y)``, and go to ``reach``."""

        def step(Y: float) -> float:
            return (
                2 * math.pi * Y / nats(math.log1p(-(math.tan(Y) ** 2)) / 2, math.log(math.cos(Y)))
            )

        widest, height = max((step(float(Y)), Y) for Y in HEIGHTS)
        # Steps come from a coarse scale, so that similar requests share their nodes.
        mantissa, exponent = math.frexp(widest)
        rounded = int(16 * mantissa) * QQ(2) ** (exponent - 4)
        return cls(rounded, math.ceil(math.asinh(reach) / float(rounded)) + 1, height)

    def cost(self, factors: int, members: Sequence[Member], bits: float) -> Cost:
        """Count a series for each factor at each node. Arb sums them with few full products."""
        series = factors * (bits / 4 + 6 * EXPONENTIAL_PRODUCTS) * ball_seconds(bits)
        seconds = SETUP_SECONDS + self.length * (series + 2 * sums_seconds(members, bits))
        return Cost(seconds, (self.length * factors + len(members)) * (2000 + bits))

    def runs(self, bits: int) -> list[GridNodes]:
        """Split the points at u = 3/4 and u = 3, as the series of F get shorter further out."""
        cuts = [min(int(t / float(self.step)), self.length) for t in (0, 0.693, 1.8, 1000)]
        most = max(16, 40000 // bits)  # and so that a progress bar moves
        return [
            GridNodes(self.step, range(start, min(start + most, end)), bits)
            for begin, end in zip(cuts, cuts[1:])
            for start in range(begin, end, most)
        ]

    def logarithms(self, field: BallField) -> tuple[Ball, Ball, Ball]:
        """Return log κ, log cos Y, and the logarithm of the error for M = 1."""
        Y = field(self.height)
        log_error = -((field.pi() * Y << 1) / field(self.step)).expm1().log() + field(2).log()
        return (-(Y.tan() ** 2)).log1p() >> 1, Y.cos().log(), log_error

    def tails(self, kernel: Kernel, field: BallField) -> tuple[Ball, Ball, Ball]:
        """
        Return the last node c, l(c) and ``2/tanh c``.

        The terms that the rule for cosh^-D leaves out add up to at most the last of these times
        ``exp(-D l(c))``: for D >= 1 they fall, so that their sum is below the integral.
        """
        last = field((self.length - 1) * self.step).sinh()
        return last, kernel.ell(last), ~last.tanh() << 1


def _applies(kernels: Sequence[Kernel], members: Sequence[Member], bits: int) -> bool:
    is_small = all(sum(orders) < 2**30 and 1 <= exponent < 2**30 for orders, exponent in members)
    return is_small and all(kernel.is_cheap_on_axis(bits) for kernel in kernels)


def _sums(
    grid: Grid,
    bits: int,
    members: list[Member],
    logs: Callable[[Nodes], list[list[AnyBall]]],
) -> list[Ball]:
    runs = grid.runs(bits)
    totals = [runs[0].field.zero()] * len(members)
    for nodes in track(runs, len(runs)):
        columns = logs(nodes)
        weights = nodes.weights() * (len(columns[0]) // nodes.count)
        totals = [x + y for x, y in zip(totals, weighted_sums(columns, weights, members))]
    return totals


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

    totals = _sums(grid, bits, members, logs)
    field = totals[0].parent()
    log_kappa, log_cosine, log_error = grid.logarithms(field)
    costs = [-kernel.constants(field)[0] * log_kappa - log_cosine for kernel in kernels]
    _, ell, tails = grid.tails(kernels[0], field)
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
    halves = _sums(grid, bits, members, logs)
    return [(half << 1).add_error(half.parent()(error)) for half, error in zip(halves, errors)]


def _internal_errors(grid: Grid, kernels: Sequence[Kernel], members: list[Member]) -> list[Ball]:
    field = ball_field(64)
    log_kappa, log_cosine, log_error = grid.logarithms(field)
    (last, ell, tails), half = grid.tails(kernels[0], field), field.one() >> 1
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
