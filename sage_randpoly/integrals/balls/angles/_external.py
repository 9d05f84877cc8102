r"""
The mean of the external integral: a product of powers of several F, against `\cos^p`.

The powers a of the cosine in the F are real numbers above -1, as is p; or all are Gaussian.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.rational import Rational

from ....parameters._reals import Real, binary_size
from ....support._limits import Cost, capped
from ....support._types import Ball
from ..._terms import Product, Span
from ..._units import Work, cheapest
from ..rules._integrands import LARGEST, Member
from ..rules._log_concave import LogConcave
from ..rules._nodes import Box, Nodes
from ..rules._quadrature import panels_cost
from ._factors import as_means, from_logarithms, kernels_for, largest_bits
from ._kernels import Kernel
from ._on_grid import external_by_trapezoid


class External(LogConcave):
    """The integrands ``Π F_i^r_i exp(-h l)``, with ``2F - 1`` in place of F if they are folded."""

    def __init__(self, kernels: Sequence[Kernel], members: list[Member], span: Span) -> None:
        self._kernels = kernels
        self._is_folded = span is Span.FOLDED
        self.key = "external", *kernels, self._is_folded
        scale = min(kernel.finest_scale() for kernel in kernels)
        super().__init__(members, largest_bits(kernels, members), scale, span is not Span.WHOLE)

    def logarithms(self, nodes: Nodes) -> list[list[Ball]]:
        first, *others = self._kernels
        values = first.on_real_line(nodes)
        if self._is_folded:
            lowers = (kernel.on_real_line(nodes).log_lower for kernel in self._kernels)
            return [*([(-x.exp() << 1).log1p() for x in each] for each in lowers), values.ell]
        own = values.log_lower if nodes.is_negative else values.log_upper
        return [own, *(kernel.log_F(nodes) for kernel in others), values.ell]

    def _row(self, t: Rational, sign: int = 1) -> list[float]:
        if self._is_folded and t <= 0:  # Keep the search for peaks to the right of the zero.
            return [-LARGEST] * len(self.forms.shifts)
        return super()._row(t, sign)

    def log_bounds(self, box: Box) -> list[list[Ball]]:
        """Use that F increases on the real line, and moves off it by at most y times sup |F'|."""
        field, (near, far) = self.rough.field, box.reach()
        ell = self._kernels[0].real_ell(near, box.height, field)
        if not ell.is_finite():
            return []
        row = self.at(far if self._is_folded else box.right)[:-1]
        if box.height:
            height = field(box.height) << int(self._is_folded)
            constants = (kernel.constants(field) for kernel in self._kernels)
            row = [
                (x.exp() + height * (-b * ell).exp() / mass).log()
                for x, (b, mass) in zip(row, constants)
            ]
        return [[*row, -ell]]


def _members(kernels: Sequence[Kernel], terms: Sequence[Product]) -> list[Member]:
    return [Member(orders, p + kernels[0].jacobian) for orders, p in terms]


def external_means(
    powers: Sequence[Real], terms: Sequence[Product], bits: int, span: Span = Span.WHOLE
) -> Work:
    r"""Plan each integral over the span, divided by that of `\cos^p` over the whole range."""
    kernels = kernels_for(powers)
    members = _members(kernels, terms)
    on_panels = Work(
        _cost(kernels, members, bits), lambda: External(kernels, members, span).integrals(bits)
    )
    on_grid = external_by_trapezoid(kernels, members, bits) if span is Span.WHOLE else None
    cost, compute = cheapest(on_panels, on_grid)
    return Work(cost, lambda: as_means(kernels[0], members, compute(), bits))


def _cost(kernels: Sequence[Kernel], members: list[Member], bits: int) -> Cost:
    order, exponent = max(sum(m.orders) for m in members), max(m.exponent for m in members)
    crowding = min(capped(order), 2.0 ** min(binary_size(exponent / kernels[0].b) - 1, 100))
    working = capped(bits) + largest_bits(kernels, members)
    return panels_cost(members, working, crowding, 1, terms=len(kernels) * working / 4)


def external_estimates(powers: Sequence[Real], terms: Sequence[Product]) -> list[Ball]:
    """Return the means to within a small factor, with no proof."""
    kernels = kernels_for(powers)
    members = _members(kernels, terms)
    sizes = External(kernels, members, Span.WHOLE).log_sizes()
    return as_means(kernels[0], members, from_logarithms(sizes), 16)
