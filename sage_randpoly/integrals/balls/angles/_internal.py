r"""
The mean of the internal integral: powers of several `1/2 + iG/W`, against `\cosh^{-N}`.

The powers a in the G are real numbers above -1, or all are Gaussian; N exceeds the sum of
``r * max(a, 0)``. On the real line the integrand oscillates, and cancels to thousands of bits in
high dimension. On the parallel line through its saddle point it does not.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from sage.rings.rational import Rational

from ....parameters._reals import Real
from ....support._limits import Cost, capped
from ....support._meter import charge
from ....support._progress import share
from ....support._types import AnyBall, Ball
from ..._terms import Product
from ..._units import Work, cheapest
from ..rules._integrands import Forms, Integrands, Member, Rough, tails_within, tolerances_below
from ..rules._nodes import TWO, ZERO, Box, Nodes
from ..rules._quadrature import integrate, panels_cost
from ._cut import along_cut, are_best_on_cut
from ._factors import as_means, from_logarithms, kernels_for, largest_bits
from ._kernels import Kernel
from ._on_grid import internal_by_trapezoid
from ._saddles import SHARED_LOSS_BITS, Saddles, balance

BANDS = 4
WORTH_SPLITTING_SECONDS = 0.05


class Internal(Integrands):
    """
    The integrands ``Π F_i^r_i exp(-N l)`` on the line ``Im z = theta``.

    One bound reads them as ``Π H_i^r_i exp(q l)``. The other has the decay ``D = N - Σ r_i *
    growth_i``, which can be tiny, and so is formed exactly. The forms have the columns r_i, the
    positive and the negative part of q, and D.
    """

    def __init__(
        self, kernels: Sequence[Kernel], members: list[Member], theta: Rational, rough: Rough
    ) -> None:
        self.members, self.rough, self._kernels, self._theta = members, rough, kernels, theta
        self._highest = max(sum(member.orders) for member in members)
        self.key = "internal", *kernels, theta, self._highest.bit_length()
        qs = balance([kernel.b for kernel in kernels], members)
        decays = balance([kernel.growth for kernel in kernels], members)
        orders = list(zip(*(member.orders for member in members)))
        self.forms = Forms([*orders, qs, qs, decays], [1] * len(orders) + [1, -1, -1])

    def logarithms(self, nodes: Nodes) -> list[list[AnyBall]]:
        values = [kernel.on_line(nodes, self._theta) for kernel in self._kernels]
        return [*(log_F for log_F, _ in values), values[0][1]]

    def log_bounds(self, box: Box) -> list[list[Ball]]:
        field, theta, first = self.rough.field, self._theta, self._kernels[0]
        (near, far), zero = box.reach(), self.rough.field.zero()
        least_ell = first.real_ell(near, theta + box.height, field)
        if not least_ell.is_finite():
            return []
        rows = []
        bounds = [kernel.far_bound(box, theta, field) for kernel in self._kernels]
        if sizes := [bound.log_size for bound in bounds if bound is not None]:
            rows.append([*sizes, zero, zero, -least_ell])
        s = first.least_sigma(box, theta, field) if theta or not rows else None
        if s is not None:
            ratios = self.rough(
                lambda fine: [k.ratio_bound(fine(s), self._highest) for k in self._kernels]
            )
            rows.append([*ratios, first.real_ell(far, ZERO, field), -least_ell, zero])
        return rows

    def cut(self, log_tolerances: np.ndarray) -> Rational:
        """Return a point beyond which every member's integral is within its tolerance."""
        field, theta, first = self.rough.field, self._theta, self._kernels[0]
        zero, level = field.zero(), 0
        while True:
            charge()
            cut = TWO**level
            bounds = [k.far_bound(Box(cut, cut, ZERO), theta, field) for k in self._kernels]
            sizes, rises = zip(*bounds)
            values = [*sizes, zero, zero, -first.real_ell(cut, theta, field)]
            slopes = [x << level for x in (*rises, zero, zero, -first.least_slope(field(cut)))]
            rows = [self.forms.floats(values), self.forms.floats(slopes)]
            if None not in rows:
                value, slope = np.array(rows) @ self.forms.matrix  # The slope is per length of cut.
                if tails_within(value, -slope, level, log_tolerances):
                    return cut
            level += 1


def internal_means(powers: Sequence[Real], terms: Sequence[Product], bits: int) -> Work:
    r"""Plan each integral, divided by that of `\cosh^{-N}`."""
    kernels, members = kernels_for(powers), [Member(*term) for term in terms]
    cost, compute = _in_two_parts(
        members,
        are_best_on_cut(kernels, members),
        lambda part: along_cut(kernels, part, bits),
        lambda part: _plan(kernels, part, bits, bands=BANDS),
    )
    return Work(cost, lambda: as_means(kernels[0], members, compute(), bits))


def _plan(kernels: Sequence[Kernel], members: list[Member], bits: int, bands: int) -> Work:
    """Take the cheaper rule. A trapezoid has the precision of its highest power, so try bands."""
    on_lines = Work(_cost(kernels, members, bits), lambda: _on_lines(kernels, members, bits))
    on_axis = internal_by_trapezoid(kernels, members, bits)
    whole, orders = cheapest(on_lines, on_axis), [sum(member.orders) for member in members]
    if (
        on_axis is None
        or bands == 1
        or whole.cost.seconds < WORTH_SPLITTING_SECONDS
        or min(orders) == max(orders)
    ):
        return whole
    middle = (min(orders) + max(orders)) / 2
    band = partial(_plan, kernels, bits=bits, bands=bands // 2)
    return cheapest(whole, _in_two_parts(members, [x < middle for x in orders], band, band))


def _in_two_parts(
    members: list[Member], is_first: list[bool], *plans: Callable[[list[Member]], Work]
) -> Work:
    if len(set(is_first)) == 1:
        return plans[not is_first[0]](members)
    first, second = (
        plan([x for x, side in zip(members, is_first) if side is wanted])
        for plan, wanted in zip(plans, (True, False))
    )
    cost = first.cost + second.cost

    def merged() -> list[Ball]:
        with share(first.cost.seconds / cost.seconds):
            firsts = iter(first.compute())
        with share(second.cost.seconds / cost.seconds):
            seconds = iter(second.compute())
        return [next(firsts if side else seconds) for side in is_first]

    return Work(cost, merged)


def internal_estimates(powers: Sequence[Real], terms: Sequence[Product]) -> list[Ball]:
    """Return the absolute values of the means to within a small factor, with no proof."""
    kernels, members = kernels_for(powers), [Member(*term) for term in terms]
    return as_means(kernels[0], members, from_logarithms(Saddles(kernels, members).log_sizes), 16)


def _cost(kernels: Sequence[Kernel], members: list[Member], bits: int) -> Cost:
    """Off the axis, Arb's complex series take most of a product for each bit."""
    order = capped(max(sum(member.orders) for member in members))
    working = capped(bits) + largest_bits(kernels, members) + SHARED_LOSS_BITS
    lines = min(len(members), 1 + math.sqrt(order) / 3)
    terms = len(kernels) * working * (0.7 if kernels[0].jacobian else 0.3)
    return panels_cost(members, working, order, lines, terms)


def _on_lines(kernels: Sequence[Kernel], members: list[Member], bits: int) -> list[Ball]:
    saddles = Saddles(kernels, members)
    integrals: dict[int, Ball] = {}
    log_tolerances = tolerances_below(saddles.log_sizes, bits)
    for theta, chosen, lost_bits in saddles.lines(bits):
        line = Internal(kernels, [members[j] for j in chosen.tolist()], theta, saddles.rough)
        tolerances = log_tolerances[chosen]
        with share(len(chosen) / len(members)):
            halves = integrate(line, (ZERO, line.cut(tolerances)), tolerances, bits + lost_bits)
        integrals.update(zip(chosen.tolist(), halves))
    return [integrals[j] << 1 for j in range(len(members))]
