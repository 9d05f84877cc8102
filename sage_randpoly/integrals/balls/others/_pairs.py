r"""
The double integral behind the second moment of a cell's volume, by Gauss rules on dyadic squares.

.. MATH::

    \iint_{v + w > 0} (t(v) + t(w))^{d-1} \, (g(v) + g(w))^{-p} \, t'(v) \, t'(w) \, dv \, dw

Here `g = F e^{\gamma \ell}` increases, `t' = e^{\kappa \ell}` and `p = 1 + d/q`.

=======  ======  =====  ===  ======
q        a       γ      κ    t
=======  ======  =====  ===  ======
> 1      q       q      1    sinh v
< -d     -q - 1  -q     -2   tanh v
∞        ∞       1      0    v
=======  ======  =====  ===  ======
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball, binary_size, is_integer
from ....support._limits import Cost, capped
from ....support._types import Ball, BallField
from ..._units import EXPONENTIAL_PRODUCTS, Work, ball_seconds
from .._fields import Precision, ball_field
from ..angles._factors import kernel_for
from ..rules._gauss_legendre import gauss_legendre
from ..rules._integrands import Rough
from ..rules._nodes import TWO, ZERO, Box, GaussNodes, Interval, Nodes, Point
from ..rules._subdivision import CUT, SEGMENT, Choice, Ellipse, best_rule, piecewise

PIECES_BITS = 8  # Each square adds its error to the radius.


class Square(NamedTuple):
    """The part with `v \\ge |w|` of a square in v and w. It stands for its mirror image too."""

    v: Interval
    w: Interval

    def is_triangle(self) -> bool:
        return self.w.position == -1 - self.v.position

    def parts(self) -> Iterator[Square]:
        squares = (Square(v, w) for v in self.v.parts() for w in self.w.parts())
        return (x for x in squares if -1 - x.v.position <= x.w.position <= x.v.position)


class Range(NamedTuple):
    """Bounds on a box: of |g|, of the argument of g, of the real part of t, and of |t'|."""

    least: Ball
    greatest: Ball
    angle: Ball
    left: Ball
    right: Ball
    off_axis: Ball  # how far t moves between the real line and the box's edge
    slope: Ball


class _Scattered(Nodes):
    """Any negative points within an interval."""

    is_negative = True

    def __init__(self, sizes: list[Ball], grid: GaussNodes) -> None:
        self.sizes, self.count, self.key = sizes, len(sizes), ("triangle", grid.key)
        self.field, self.bits, self.low, self.high = grid.field, grid.bits, grid.low, grid.high


class Pairs:
    def __init__(self, d: int, q: Any) -> None:
        self._d = d
        if q is Infinity:
            a, self._gamma, self._kappa, self._p = q, QQ.one(), 0, QQ.one()
        else:
            a, self._kappa = (q, 1) if q > 0 else (-q - 1, -2)
            self._gamma, self._p = abs(q), 1 + d / q
        self._kernel = kernel_for(a)
        self._rough = Rough(binary_size(self._kernel.b + d))
        self._at, self._range = cache(self._at), cache(self._range)  # type: ignore[method-assign]
        self._on_grid = cache(self._on_grid)  # type: ignore[method-assign]

    # Values

    def _t(self, v: Ball) -> Ball:
        return {1: v.sinh, -2: v.tanh, 0: lambda: v}[self._kappa]()

    def _values(self, nodes: Nodes) -> list[tuple[Ball, Ball, Ball]]:
        """Return t, g and t' at each node."""
        gamma, sign = ball(self._gamma, nodes.field), -1 if nodes.is_negative else 1
        rows = zip(nodes.sizes, self._kernel.log_F(nodes), map(self._kernel.ell, nodes.sizes))
        return [
            (sign * self._t(v), (log_F + gamma * ell).exp(), (self._kappa * ell).exp())
            for v, log_F, ell in rows
        ]

    def _on_grid(self, interval: Interval, degree: int, field: BallField) -> list[tuple[Ball, ...]]:
        nodes = GaussNodes(interval, degree, field, field.precision())
        return [(t, g, slope * x) for (t, g, slope), x in zip(self._values(nodes), nodes.weights())]

    def _row(self, t: Ball, g: Ball, others: list[tuple[Ball, ...]]) -> Ball:
        field, degree = t.parent(), Integer(self._d - 1)
        power = -Integer(self._p) if is_integer(self._p) else -ball(self._p, field)
        return sum((t + u) ** degree * (g + h) ** power * weight for u, h, weight in others)

    def _rule(self, square: Square, degree: int, field: BallField) -> Ball:
        firsts = self._on_grid(square.v, degree, field)
        if not square.is_triangle():
            seconds = self._on_grid(square.w, degree, field)
            return sum(weight * self._row(t, g, seconds) for t, g, weight in firsts)
        # For each v, the rule in w runs from -v to the top of the square.
        grid = GaussNodes(square.v, degree, field, field.precision())
        rule, start = gauss_legendre(degree, field.precision()), field(grid.low)
        nodes, weights = list(map(field, rule.nodes)), list(map(field, rule.weights))
        values = self._values(
            _Scattered([start + (v - start) * x for v in grid.sizes for x in nodes], grid)
        )
        total = field.zero()
        for j, ((t, g, weight), v) in enumerate(zip(firsts, grid.sizes)):
            seconds = [(u, h, slope * x) for (u, h, slope), x in zip(values[j * degree :], weights)]
            total += weight * (v - start) * self._row(t, g, seconds)
        return total

    # Bounds

    def _at(self, x: Rational) -> tuple[Ball, Ball]:
        """Return g and F'/F, which falls."""
        log_F, ell = self._rough(
            lambda field: [*self._kernel.log_F(Point(x, field)), self._kernel.ell(field(abs(x)))]
        )
        b, mass = self._kernel.constants(self._rough.field)
        g = (log_F + ball(self._gamma, ell.parent()) * ell).exp()
        return g, (-b * ell - log_F).exp() / mass

    def _range(self, box: Box) -> Range | None:
        """Off the axis, F moves by at most y sup |F'|, and the real part of l only falls."""
        field, kernel, (near, far) = self._rough.field, self._kernel, box.reach()
        least_ell, height = kernel.real_ell(near, box.height, field), field(box.height)
        if not least_ell.is_finite():
            return None
        fall, gamma = kernel.ell(field(near)) - least_ell, ball(self._gamma, field)
        (low, rate), (high, _) = self._at(box.left), self._at(box.right)
        share = height * rate * (kernel.constants(field)[0] * fall).exp()
        turn = field(far) * height  # the argument of exp(l)
        if kernel.jacobian:
            turn = height.min(field(far).tanh() * height.tan()) if box.height < 1 else height + 2
        is_apart = share < 1
        slope = (self._kappa * (kernel.ell(field(far)) if self._kappa > 0 else least_ell)).exp()
        return Range(
            low * (1 - share) * (-gamma * fall).exp() if is_apart else field.zero(),
            high * (1 + share),
            share.arcsin() + gamma * turn if is_apart else field(4),
            self._t(field(box.left)),
            self._t(field(box.right)),
            height * slope,
            slope,
        )

    def _bound(self, first: Box, second: Box) -> Ball | None:
        """Bound the integrand on two boxes, if the sum of the g has no zero there."""
        x, y = self._range(first), self._range(second)
        if x is None or y is None:
            return None
        least = (x.least - y.greatest).max(y.least - x.greatest)
        if (angle := x.angle + y.angle) < 3:
            least = least.max((x.least + y.least) * (angle >> 1).cos())
        if not least > 0:
            return None
        span = abs(x.left + y.left).max(abs(x.right + y.right)) + x.off_axis + y.off_axis
        power = least.below_abs() ** -ball(self._p, least.parent())
        return span.above_abs() ** (self._d - 1) * power * x.slope * y.slope

    def _choose(self, square: Square, tolerance: Ball) -> Choice:
        """Return how many nodes will do in each direction, and their error."""
        lines = [SEGMENT.box(*x.ends()) for x in square]

        def size(ellipse: Ellipse) -> Ball | None:
            boxes = [ellipse.box(*x.ends()) for x in square]
            if ellipse is SEGMENT:
                bounds: list[Ball] = [self._bound(*lines)]
            elif square.is_triangle():  # Both variables move together, and the Jacobian is below 3.
                bounds = [self._bound(*boxes)] * 6
            else:
                bounds = [self._bound(boxes[0], lines[1]), self._bound(lines[0], boxes[1])]
            return None if any(x is None for x in bounds) else sum(bounds) << 2 * square.v.level

        return best_rule(size, tolerance)

    def _tail(self, cut: Rational) -> Ball:
        """Beyond the cut, ``F >= 1/2`` and ``|t(w)| <= t(v)``, which leaves K exp(-D l(v))."""
        field, d = self._rough.field, self._d
        constant = field(2) ** (d + ball(self._p, field))
        if self._kappa:
            decay = ball(self._gamma - 1 if self._kappa > 0 else self._gamma - d + 2, field)
        else:  # v^d <= (2d/e)^(d/2) exp(v²/4)
            decay, constant = field.one() >> 1, constant * (2 * d / field.one().exp()).sqrt() ** d
        v, kernel = field(cut), self._kernel
        return constant * (-decay * kernel.ell(v)).exp() / (decay * kernel.least_slope(v))

    def _size(self) -> Ball:
        """Guess the integral from the greatest value on the diagonal."""
        field, scale = self._rough.field, self._kernel.finest_scale()
        points = (
            scale * (4 + j % 4) * TWO ** (j // 4 - 3) for j in range(20 + 2 * self._d.bit_length())
        )
        heights = (self._bound(*[Box(v, v, ZERO)] * 2) for v in points)
        return field(max(x.mid() for x in heights if x is not None)) * scale**2 / 8

    def integral(self, bits: int) -> Ball:
        tolerance = self._size() >> (bits + PIECES_BITS)
        level = binary_size(self._kernel.finest_scale())
        while not self._tail(TWO**level) < tolerance:
            level += 1
        precision = Precision(bits + 24 + self._rough.size_bits)

        def choose(square: Square) -> Choice:
            choice = self._choose(square, tolerance)
            return choice if choice.degree <= bits // 2 + 8 else CUT

        def rule(square: Square, degree: int) -> Ball:
            def accurate(finer: BallField) -> Ball | None:
                value = self._rule(square, degree, finer)
                return value if tolerance.parent()(value.rad_as_ball()) < tolerance else None

            return precision.attempt(accurate) >> int(square.v == square.w)

        squares = [Square(Interval(0, level), Interval(j, level)) for j in (0, -1)]
        half = piecewise(squares, choose, rule, ball_field(bits + 16))
        return half.add_error(half.parent()(self._tail(TWO**level))) << 1


def pair_integral(d: int, q: Real, bits: int) -> Work:
    """The range grows as the tail slows, and the squares shrink as the powers grow."""
    working = capped(bits) + 24
    reach = 1 + (working * capped(1 / (q - 1)) if q is not Infinity and q > 1 else 0)
    squares = reach * (2 + working / 12) + working * (1 + math.sqrt(capped(d)))
    nodes = squares * (working / 4) ** 2
    seconds = nodes * 2 * EXPONENTIAL_PRODUCTS * ball_seconds(working) / 2
    return Work(
        Cost(seconds, 1e4 * squares + 50 * working**3), lambda: [Pairs(d, q).integral(bits)]
    )
