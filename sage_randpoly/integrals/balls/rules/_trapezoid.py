r"""
The trapezoid rule in `u = \sinh t`.

Its error has a closed form, so it needs no search, no subdivision and no Gauss nodes. If the
integral of `|f|` along every line of the strip `|\operatorname{Im} t| \le Y` is at most M, the
rule with step h errs by at most `2M / (e^{2 \pi Y/h} - 1)`. On the image `u = x + iy` of such a
line, for `Y < \pi/4` and `\kappa^2 = 1 - \tan^2 Y`,

.. MATH::

    \kappa \cosh x \le |\cosh u| \le \cosh x, \qquad |du| \le dx / \cos Y.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....support._limits import Cost
from ....support._progress import track
from ....support._types import AnyBall, Ball, BallField
from ..._units import EXPONENTIAL_PRODUCTS, ball_seconds
from ._integrands import Member
from ._nodes import GridNodes, Nodes
from ._sums import sums_seconds, weighted_sums

HEIGHTS = [QQ((j, 64)) for j in (50, 49, 48, 46, 43, 40, 36, 32, 28, 24, 20, 16, 12, 8)]
SETUP_SECONDS = 1e-3


class Grid(NamedTuple):
    """The points ``j * step`` with ``|j| < length``, and the half-width Y of the strip."""

    step: Rational
    length: int
    height: Rational

    @classmethod
    def within(cls, nats: Callable[[float, float], float], reach: float) -> Grid:
        """Take the widest step with 2πY/h = ``nats(log κ, log cos Y)``, and go to ``reach``."""

        def step(Y: float) -> float:
            log_kappa = math.log1p(-(math.tan(Y) ** 2)) / 2
            return 2 * math.pi * Y / nats(log_kappa, math.log(math.cos(Y)))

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

    def tails(self, field: BallField) -> tuple[Ball, Ball, Ball]:
        """
        Return the last node c, l(c) and ``2/tanh c``.

        The terms that the rule for cosh^-D leaves out add up to at most the last of these times
        ``exp(-D l(c))``: for D >= 1 they fall, so that their sum is below the integral.
        """
        last = field((self.length - 1) * self.step).sinh()
        return last, last.cosh().log(), ~last.tanh() << 1


def grid_sums(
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
