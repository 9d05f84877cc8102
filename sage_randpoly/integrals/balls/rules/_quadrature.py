"""Proven quadrature of many integrands that share their expensive part, and what it costs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from sage.rings.rational import Rational

from ....support._limits import Cost
from ....support._progress import share
from ....support._types import Ball, BallField
from ..._units import EXPONENTIAL_PRODUCTS, ball_seconds
from .._fields import Precision, ball_field
from ._integrands import Integrands, Member
from ._nodes import GaussNodes
from ._panels import Panel, plan_panels
from ._sums import sums_seconds, weighted_sums

SPARE_BITS = 20  # for the rounding in a panel's sum
NODES_PER_BIT = 3
PLANNING_SECONDS = 5e-3
RULE_PRODUCTS = 0.5  # for all Gauss rules, times the square of the precision


def integrate(
    integrands: Integrands, ends: Sequence[Rational], log_tolerances: np.ndarray, bits: int
) -> list[Ball]:
    """
    Enclose each member's integral, given that its two tails beyond ``ends`` are within tolerance.

    The tolerances should be about ``bits`` bits below the integrals of the absolute values.
    """
    panels, pieces = plan_panels(integrands, ends, log_tolerances, bits)
    field = ball_field(bits + 16)
    tolerances = [field(x).exp() for x in log_tolerances.tolist()]
    # One more tolerance than pieces and tails covers the rounding of the floats that compared them.
    count = field(pieces + 3)
    totals = [field.zero().add_error(count * tolerance) for tolerance in tolerances]
    nodes = sum(panel.degree for panel in panels)
    spare_bits = integrands.rough.size_bits + SPARE_BITS
    for panel in panels:
        with share(panel.degree / nodes):
            sums = Precision(panel.bits + spare_bits).attempt(
                partial(_sums, integrands, panel, tolerances, bits + spare_bits)
            )
        for j, value in zip(panel.members.tolist(), sums):
            totals[j] += field(value)
    return totals


def _sums(
    integrands: Integrands, panel: Panel, tolerances: list[Ball], rule_bits: int, field: BallField
) -> list[Ball] | None:
    """Apply the Gauss rule, or return ``None`` if the rounding errors exceed a tolerance."""
    rule_bits = ball_field(max(rule_bits, field.precision())).precision()
    nodes = GaussNodes(panel.interval, panel.degree, field, rule_bits)
    chosen = panel.members.tolist()
    members = [integrands.members[j] for j in chosen]
    sums = weighted_sums(integrands.logarithms(nodes), nodes.weights(), members)
    coarse = tolerances[0].parent()
    is_accurate = all(coarse(x.rad_as_ball()) < tolerances[j] for x, j in zip(sums, chosen))
    return sums if is_accurate else None


def panels_cost(
    members: Sequence[Member], bits: float, crowding: float, lines: float, terms: float
) -> Cost:
    """
    Count nodes, each with series of so many ``terms`` on each of its ``lines``, and the sums.

    The bounds ignore that the factors of an integrand change in opposite directions. That takes
    more nodes by the square root of ``crowding``, the lesser of their exponents.
    """
    nodes = NODES_PER_BIT * bits * (1 + math.sqrt(crowding / bits))
    rules = RULE_PRODUCTS * bits**2 * ball_seconds(bits)
    series = lines * (terms + 8 * EXPONENTIAL_PRODUCTS) * ball_seconds(bits)
    # Of many members, each line makes most of the powers again.
    at_node = series + sums_seconds(members, bits) * min(lines, 1 + len(members) / 300)
    return Cost(
        PLANNING_SECONDS + rules + nodes * at_node, 2 * bits**2 + len(members) * (2000 + bits)
    )
