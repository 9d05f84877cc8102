"""Read what users type for a parameter as an exact number, or say what is wrong with it."""

from __future__ import annotations

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from sage.rings import abc
from sage.rings.infinity import Infinity, InfinityElement, MinusInfinity, PlusInfinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall, RealBallField
from sage.rings.real_mpfr import RealLiteral, RealNumber
from sage.structure.element import Element, Expression
from sage.symbolic.ring import SR

from ._elements import PiNumber
from ._reals import UNDECIDABLE_BITS, Constant, Real, is_integer, simplest
from ._rounding import significant_digits


class _Refused(Exception):
    """The value is no real number; carries the type of error to raise and a reason."""

    def __init__(self, error: type[Exception], reason: str = "") -> None:
        self.error, self.reason = error, reason


def _from_decimal(text: str) -> Rational:
    return QQ(Fraction(Decimal(text)).as_integer_ratio())


def _from_float(value: Any) -> Any:
    """Return the shortest decimal that rounds to this float, so that 0.3 means 3/10."""
    if value != value:
        raise _Refused(ValueError)
    if value in (math.inf, -math.inf):
        return Infinity if value > 0 else -Infinity
    if isinstance(value, RealLiteral) and value.base == 10:
        return _from_decimal(value.literal)
    if not isinstance(value, RealNumber):
        return _from_decimal(str(value))
    digits = 1
    while True:
        mantissa, exponent = significant_digits(value.exact_rational(), digits)
        decimal = QQ(mantissa * Integer(10) ** exponent)
        if value.parent()(decimal) == value:
            return decimal
        digits += 1


def _without_floats(expression: Expression) -> Expression:
    if expression.operator() is not None:
        return SR(expression.operator()(*map(_without_floats, expression.operands())))
    if expression.is_numeric():
        number = _exact(expression.pyobject())
        return number.expression if isinstance(number, Constant) else SR(number)
    return expression


def _from_symbolic(expression: Expression) -> Any:
    if expression.variables():
        raise _Refused(TypeError, ", which has a free symbol")
    if expression.is_infinity():
        return _exact(expression.pyobject())
    number = simplest(_without_floats(expression))
    if isinstance(number, Rational):
        return number
    try:
        enclosure = RealBallField(UNDECIDABLE_BITS // 4)(number.expression)
    except (TypeError, ValueError):
        raise _Refused(TypeError, ", which Sage cannot enclose in a real ball") from None
    if not enclosure.is_finite():
        raise _Refused(ValueError)
    if (2 * enclosure).contains_integer():
        raise _Refused(ValueError, ", which cannot be told from a half-integer; simplify it first")
    return number


def _from_algebraic(value: Any) -> Any:
    try:
        if value in QQ:
            return QQ(value)
        radicals = value.radical_expression() if hasattr(value, "radical_expression") else SR(value)
    except ImportError:  # passagemath without PARI
        radicals = None
    if not isinstance(radicals, Expression) or radicals.is_numeric():
        raise _Refused(TypeError, ", which is no expression in real radicals")
    return _from_symbolic(radicals)


def _exact(value: Any) -> Any:
    """Return a rational, a ``Constant`` or an infinity."""
    if isinstance(value, (bool, np.bool_)):
        raise _Refused(TypeError)
    if isinstance(value, (Integer, Rational)):
        return QQ(value)
    if isinstance(value, numbers.Rational):
        return QQ((int(value.numerator), int(value.denominator)))
    if isinstance(value, (PlusInfinity, MinusInfinity)):
        return value
    if isinstance(value, (float, np.floating, Decimal, RealNumber)):
        return _from_float(value)
    if isinstance(value, (Expression, PiNumber)):
        return _from_symbolic(SR(value))
    if isinstance(value, RealBall) and value.is_exact() and value.is_finite():
        return value.mid().exact_rational()
    if isinstance(value, Element):
        parent = value.parent()
        if isinstance(parent, abc.RealDoubleField):
            return _from_float(float(value))
        if isinstance(parent, (abc.AlgebraicField_common, abc.NumberField_quadratic)):
            return _from_algebraic(value)
    if hasattr(value, "expression") and isinstance(SR(value), Expression):  # such as Sage's NaN
        return _from_symbolic(SR(value))
    raise _Refused(TypeError)


def _read(name: str, value: Any, allowed: str) -> Any:
    try:
        return _exact(value)
    except _Refused as refusal:
        message = f"{name} must be {allowed}, not {value!r}{refusal.reason}"
        raise refusal.error(message) from None


def read_integer(name: str, value: Any, low: Any, high: Any = None, why: str = "") -> Integer:
    """Return ``value`` as an integer from ``low`` to ``high``; ``why`` explains that range."""
    allowed = f"an integer >= {low}" if high is None else f"an integer from {low} to {high}"
    allowed += f" ({why})" if why else ""
    number = _read(name, value, allowed)
    if not is_integer(number) or number < low or (high is not None and number > high):
        raise ValueError(f"{name} must be {allowed}, not {value!r}")
    return Integer(number)


def read_real(
    name: str, value: Any, *, at_least: Any = None, above: Any = None, infinite: bool = False
) -> Real:
    """Return ``value`` as an exact real within the bound given, or ``Infinity`` if allowed."""
    allowed = "a real number"
    allowed += "" if at_least is None else f" >= {at_least}"
    allowed += "" if above is None else f" > {above}"
    allowed += " or Infinity" if infinite else ""
    number = _read(name, value, allowed)
    if isinstance(number, InfinityElement):
        if infinite and number == Infinity:
            return Infinity
    elif (at_least is None or number >= at_least) and (above is None or number > above):
        return number
    raise ValueError(f"{name} must be {allowed}, not {value!r}")


def is_plus_infinity(value: Any) -> bool:
    try:
        return _exact(value) is Infinity
    except _Refused:
        return False
