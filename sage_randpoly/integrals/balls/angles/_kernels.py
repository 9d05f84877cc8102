r"""
The special functions under the integrals, for the cosine and for its Gaussian limit.

A kernel is a function `\ell`, which is `\log \cosh u` or `u^2/2`, and a number b, which is
a + 1 or 1. In the variable u with `\cos x = 1/\cosh u`, F has the density `e^{-b \ell}`.
Everything is expressed through the ratio `H = F e^{b \ell}`, as a function of
`\sigma = -\ell'(u)`: it varies slowly, and `|H(\sigma)| \le H(\operatorname{Re} \sigma)`.

Here F and H are divided by the total mass W. The internal integral runs along `z = v + i\theta`,
where F has the density `e^{a \ell(z)}` and is `H e^{b \ell(z)}`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball, binary_size
from ....support._cache import CACHE, bytes_of_balls
from ....support._types import AnyBall, Ball, BallField
from ..rules._nodes import Box, Nodes


class OnRealLine(NamedTuple):
    """Values at the absolute values u of some nodes."""

    ell: list[Ball]
    log_lower: list[Ball]  # log F(-u)
    log_upper: list[Ball]  # log F(u), with its relative accuracy as F nears 1


class FarBound(NamedTuple):
    """
    On a box, ``|F(z)| <= exp(log_size + growth * Re l(z))``.

    To the right of a point of the line, that holds with a ``log_size`` of slope at most ``rise``.
    """

    log_size: Ball
    rise: Ball


class Kernel(ABC):
    a: Real
    b: Real
    growth: Real  # F grows like exp(growth * l) along the line
    jacobian: int  # dx = exp(-jacobian * l) du
    has_pole = False  # at σ = 0

    def __init__(self) -> None:
        self._constants: dict[int, tuple[Ball, Ball]] = {}

    def constants(self, field: BallField) -> tuple[Ball, Ball]:
        """Return b and the total mass W."""
        if field.precision() not in self._constants:
            self._constants[field.precision()] = ball(self.b, field), self.mass(self.b, field)
        return self._constants[field.precision()]

    def finest_scale(self) -> Rational:
        """Return a power of 2 near the width of the density of F."""
        return QQ(2) ** -(binary_size(self.b + 1) // 2)

    def on_real_line(self, nodes: Nodes) -> OnRealLine:
        def values() -> OnRealLine:
            b, ell = self.constants(nodes.field)[0], list(map(self.ell, nodes.sizes))
            ratios = map(self._ratio_on_real_line(nodes), nodes.sizes)
            lower = [ratio.log() - b * x for ratio, x in zip(ratios, ell)]
            return OnRealLine(ell, lower, [(-x.exp()).log1p() for x in lower])

        size = bytes_of_balls(3 * nodes.count, nodes.field.precision())
        return CACHE.remember((self, nodes.key), values, size)

    def log_F(self, nodes: Nodes) -> list[Ball]:
        """Return log F at the nodes. Far to the right, ``1 - F <= exp(-b l)/2`` will do."""
        field = nodes.field
        if nodes.is_negative:
            return self.on_real_line(nodes).log_lower
        rest = (-self.constants(field)[0] * self.ell(field(nodes.low))).exp()
        if rest << field.precision() < 1:
            return [field.zero().add_error(rest)] * nodes.count
        return self.on_real_line(nodes).log_upper

    def on_line(self, nodes: Nodes, theta: Rational) -> tuple[list[AnyBall], list[AnyBall]]:
        """Return log F and l at the nodes, moved up by θ."""
        size = bytes_of_balls(4 * nodes.count, nodes.field.precision())
        return CACHE.remember((self, theta, nodes.key), lambda: self._on_line(nodes, theta), size)

    def _on_line(self, nodes: Nodes, theta: Rational) -> tuple[list[AnyBall], list[AnyBall]]:
        numbers, height = nodes.field.complex_field(), nodes.field(theta)
        points = [numbers(v, height) for v in nodes.sizes]
        b = numbers(self.constants(nodes.field)[0])
        ell = list(map(self.ell, points))
        return [self.ratio(self.sigma_at(z)).log() + b * x for z, x in zip(points, ell)], ell

    def real_ratio(self, s: Ball) -> Ball:
        return self.ratio(s.parent().complex_field()(s)).real()

    def _ratio_on_real_line(self, nodes: Nodes) -> Callable[[Ball], Ball]:
        """Return the function that takes the size u of one of these nodes to H at l'(u)."""
        return lambda u: self.real_ratio(self.least_slope(u))

    def ratio_bound(self, s: Ball, r: int) -> Ball:
        """Bound log H(s) from above, tightly enough to be multiplied by ``r``."""
        return self.real_ratio(s).log()

    def is_cheap_on_axis(self, bits: int) -> bool:
        """Return whether the line θ = 0 is worth some cancellation."""
        return False

    @abstractmethod
    def ell(self, u: AnyBall) -> AnyBall:
        """Return l at a ball of the right half-plane."""

    @abstractmethod
    def real_ell(self, x: Rational, y: Rational, field: BallField) -> Ball:
        """
        Return Re l(x + iy), which rises with x >= 0 and falls with y >= 0.

        Past the height of a singularity it stays at its least, and at one it is not finite.
        """

    @abstractmethod
    def mass(self, h: Real, field: BallField) -> Ball:
        """Return the integral of exp(-h l) over the real line."""

    @abstractmethod
    def ratio(self, sigma: AnyBall) -> AnyBall:
        """Return H at a complex ball."""

    @abstractmethod
    def sigma_at(self, z: AnyBall) -> AnyBall:
        """Return σ at a point of the line."""

    @abstractmethod
    def least_sigma(self, box: Box, theta: Rational, field: BallField) -> Ball | None:
        """Bound Re σ from below on a box moved up by θ, if H is analytic there."""

    @abstractmethod
    def far_bound(self, box: Box, theta: Rational, field: BallField) -> FarBound | None:
        """Bound F on a box moved up by θ that holds no singularity."""

    @abstractmethod
    def least_slope(self, v: Ball) -> Ball:
        """Return l'(v), which is below the slope of Re l on any line, to the right of v."""
