"""Gauss-Legendre rules whose nodes and weights are proven enclosures."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from scipy.special import roots_legendre

from sage.rings.integer import Integer

from ....support._cache import CACHE, bytes_of_balls
from ....support._types import AnyBall, Ball, BallField
from .._fields import ball_field

DOUBLE_BITS = 48  # of SciPy's nodes


class Rule(NamedTuple):
    """The nodes and weights on [0, 1]. The rule is symmetric."""

    nodes: list[Ball]
    weights: list[Ball]


def gauss_legendre(degree: int, bits: int) -> Rule:
    """Return the rule with this even number of nodes, good to about ``bits`` bits."""
    size = bytes_of_balls(2 * degree, bits)
    return CACHE.remember(("rule", degree, bits), lambda: _rule(degree, bits), size)


def gauss_sum(
    f: Callable[[AnyBall], AnyBall], start: AnyBall, step: AnyBall, degree: int
) -> AnyBall:
    """Apply the rule to f on the segment from ``start`` to ``start + step``, in their field."""
    field = start.real().parent()
    rule = zip(*gauss_legendre(degree, field.precision()))
    return step * sum(f(start + step * field(node)) * field(weight) for node, weight in rule)


def _rule(degree: int, bits: int) -> Rule:
    """Refine SciPy's roots. Each ball is proven to hold a root, so disjoint ones hold them all."""
    # A step doubles the correct bits, less what the crude bounds on derivatives lose.
    loss, correct, fields = 6 * degree.bit_length(), DOUBLE_BITS, []
    while 2 * correct - loss < bits:
        correct = 2 * correct - loss // 3
        fields.append(ball_field(min(correct, bits // 2 + loss) + 8))
    steps = [_NewtonStep(degree, field) for field in fields]
    last = _NewtonStep(degree, ball_field(bits + loss // 3))
    nodes, weights, previous = [], [], last.one - last.one
    for x in roots_legendre(degree)[0][degree // 2 :].tolist():
        for step in steps:
            x = step.improved(x)
        root, weight = last.enclosures(x)
        if not previous < root:
            raise ArithmeticError(f"could not isolate the roots of P_{degree}")
        previous = root
        nodes += [(last.one + root) >> 1, (last.one - root) >> 1]
        weights += [weight, weight]
    return Rule(nodes, weights)


class _NewtonStep:
    """Newton's method for the Legendre polynomial P of degree n, at one precision."""

    def __init__(self, n: int, field: BallField) -> None:
        self._field, self._complex = field, field.complex_field()
        self._degrees = self._complex(n), self._complex(n - 1)
        self.one, self._n, self._eigenvalue = field(1), field(n), field(n * (n + 1))
        # On [-1, 1], the second and the third derivative are greatest at 1.
        self._bounds = [field(Integer(n + j).binomial(2 * j) * c) for j, c in ((2, 3), (3, 15))]

    def _values(self, x: Ball) -> tuple[Ball, Ball]:
        point = self._complex(x)
        value, lower = (point.legendre_P(n).real() for n in self._degrees)
        return value, self._n * (lower - x * value) / (self.one - x * x)

    def improved(self, guess: Ball | float) -> Ball:
        x = self._field(guess)
        value, slope = self._values(x)
        return (x - value / slope).squash()

    def enclosures(self, guess: Ball | float) -> tuple[Ball, Ball]:
        """
        Return a root near the guess, and its weight on [0, 1].

        If the slope over an interval keeps the Newton step inside it, the step holds a root.
        The slope there follows from Taylor's theorem and Legendre's equation.
        """
        x = self._field(guess)
        value, slope = self._values(x)
        reach = abs(value / slope).above_abs() << 1
        step = -value / slope.add_error(reach * self._bounds[0])
        if not (abs(step) <= reach and x + reach < self.one):
            raise ArithmeticError("Newton's method does not enclose a Gauss node")
        curvature = ((x * slope << 1) - self._eigenvalue * value) / (self.one - x * x)
        slope = (slope + curvature * step).add_error(reach * reach * self._bounds[1])
        root = x + step
        return root, ~((self.one - root * root) * slope * slope)
