"""Exact real parameters: rationals, and constants such as ``sqrt(2)``."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, Union

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall
from sage.structure.element import Expression
from sage.symbolic.ring import SR

from ..bridge._enclosing import NoEnclosure, enclose, name_of
from ..rings._printing import with_missing_parentheses
from ..support._types import BallField, Number

# A power of a sum is left as it is if expanding it would give more terms than this.
MOST_TERMS = 1000


def _operation(operate: Callable[[Any, Any], Any]) -> Callable[[Constant, Any], Any]:
    return lambda self, other: simplest(operate(self.expression, symbolic(other)))


def _order(compare: Callable[[Any, Any], bool]) -> Callable[[Constant, Any], bool]:
    def method(self: Constant, other: Any) -> bool:
        return bool(compare((self - other).sign(), 0))

    return method


class Constant:
    """
    A real symbolic constant that is not visibly rational.

    Unlike a bare expression, it is compared in ball arithmetic and by its
    structure, which needs no Maxima, and a rational result of arithmetic is a ``Rational``.
    """

    def __init__(self, expression: Expression) -> None:
        self.expression = expression
        self._best_ball: RealBall | None = None

    def enclose(self, bits: int) -> RealBall:
        """Return a ball with at least ``bits`` correct bits."""
        ball = self._best_ball
        if ball is None or ball.accuracy() < bits:
            ball = self._best_ball = enclose(self.expression, bits)
        if ball is None:
            raise ValueError(f"cannot tell {self} from 0; simplify the parameter first")
        return ball

    def has_enclosure(self) -> bool:
        try:
            enclose(self.expression, 1)
        except NoEnclosure:
            return False
        return True

    def sign(self) -> int:
        return 1 if self.enclose(16) > 0 else -1

    def __repr__(self) -> str:
        return with_missing_parentheses(repr(self.expression))

    def __hash__(self) -> int:
        return hash(self.expression)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constant) and self.expression.is_trivially_equal(other.expression)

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
    expanded = expression.expand() if _terms(expression) <= MOST_TERMS else expression
    if expanded.is_numeric() and isinstance(expanded.pyobject(), (int, Integer, Rational)):
        return QQ(expanded.pyobject())
    return Constant(expanded)


def _terms(expression: Expression) -> int:
    """Bound the number of terms of the expansion, as far as that is at most ``MOST_TERMS``."""
    name, operands = name_of(expression.operator()), expression.operands()
    if name in ("add", "mul"):
        return int((sum if name == "add" else math.prod)(map(_terms, operands)))
    if name != "pow":
        return 1
    base, exponent = operands
    parts = exponent.operands() if name_of(exponent.operator()) == "add" else [exponent]
    degree = sum(abs(part.pyobject()) for part in parts if part.is_numeric())
    below, degree = min(_terms(base), MOST_TERMS + 1), min(int(degree), MOST_TERMS)
    return math.comb(below + degree - 1, degree)


def symbolic(value: Any) -> Expression:
    return value.expression if isinstance(value, Constant) else SR(value)


def is_integer(value: Any) -> bool:
    return isinstance(value, (int, Integer)) or (
        isinstance(value, Rational) and value.denominator() == 1
    )


def ball(value: Real | Number, field: BallField) -> RealBall:
    """Return an exact real number as an element of a real ball field."""
    if isinstance(value, Constant):
        return field(value.enclose(field.precision() + 4)).round()
    return field(value)


def binary_size(value: Real | int) -> int:
    """Return an integer e such that ``|value| < 2^e``, at most 2 above the least; 0 for 0."""
    if isinstance(value, Constant):
        return int(abs(value.enclose(16)).log(2).upper().floor()) + 1
    if isinstance(value, (int, Integer)):
        return int(value).bit_length()
    return int(value.numerator().nbits() - value.denominator().nbits()) + 1
