"""Exact real parameters: rationals, and constants such as ``sqrt(2)``."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import cached_property
from typing import Any, Union

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall, RealBallField
from sage.structure.element import Expression
from sage.symbolic.ring import SR

# A constant that stays this close to 0 is taken for one that Sage failed to simplify.
UNDECIDABLE_BITS = 1 << 14


def _operation(operate: Callable[[Any, Any], Any]) -> Callable[[Constant, Any], Any]:
    return lambda self, other: simplest(operate(self.expression, symbolic(other)))


def _order(compare: Callable[[Any, Any], bool]) -> Callable[[Constant, Any], bool]:
    def method(self: Constant, other: Any) -> bool:
        difference = self - other
        return bool(compare(ball(difference, RealBallField(16)).mid(), 0))

    return method


class Constant:
    """
    A real symbolic constant that is not visibly rational.

    Unlike a bare expression, it is compared in ball arithmetic and by its printed
    form, which needs no Maxima, and a rational result of arithmetic is a ``Rational``.
    """

    def __init__(self, expression: Expression) -> None:
        self.expression = expression
        self._best_ball: RealBall | None = None

    def enclose(self, bits: int) -> RealBall:
        """Return a ball with at least ``bits`` correct bits."""
        extra = 32
        while self._best_ball is None or self._best_ball.accuracy() < bits:
            if extra > UNDECIDABLE_BITS:
                raise ValueError(f"cannot tell {self} from 0; simplify the parameter first")
            self._best_ball = RealBallField(bits + extra)(self.expression)
            extra *= 2
        return self._best_ball

    @cached_property
    def _text(self) -> str:
        return repr(self.expression)

    def __repr__(self) -> str:
        return self._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constant) and self._text == other._text

    def __float__(self) -> float:
        return float(self.enclose(53))

    def __neg__(self) -> Constant:
        return Constant(-self.expression)

    def __abs__(self) -> Constant:
        return -self if self < 0 else self

    __add__ = __radd__ = _operation(operator.add)
    __mul__ = __rmul__ = _operation(operator.mul)
    __sub__ = _operation(operator.sub)
    __rsub__ = _operation(lambda self, other: other - self)
    __truediv__ = _operation(operator.truediv)
    __rtruediv__ = _operation(lambda self, other: other / self)
    __lt__ = _order(operator.lt)
    __le__ = _order(operator.le)
    __gt__ = _order(operator.gt)
    __ge__ = _order(operator.ge)


Real = Union[Rational, Constant]


def simplest(expression: Expression) -> Real:
    """Return a real constant expression as a rational if expanding shows it to be one."""
    expanded = expression.expand()
    if expanded.is_numeric() and isinstance(expanded.pyobject(), (int, Integer, Rational)):
        return QQ(expanded.pyobject())
    return Constant(expanded)


def symbolic(value: Any) -> Expression:
    return value.expression if isinstance(value, Constant) else SR(value)


def is_integer(value: Any) -> bool:
    return isinstance(value, (int, Integer)) or (
        isinstance(value, Rational) and value.denominator() == 1
    )


def ball(value: Any, field: Any) -> RealBall:
    """Return an exact real number as an element of a real ball field."""
    if isinstance(value, Constant):
        return field(value.enclose(field.precision() + 4)).round()
    return field(value)
