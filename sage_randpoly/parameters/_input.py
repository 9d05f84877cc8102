"""Read what users type for a parameter as an exact number, or say what is wrong with it."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import numpy as np

from sage.rings import abc
from sage.rings.infinity import Infinity, InfinityElement, MinusInfinity, PlusInfinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall
from sage.rings.real_mpfr import RealField, RealNumber
from sage.structure.element import Element, Expression
from sage.symbolic.constants import NaN
from sage.symbolic.ring import SR

from ..bridge._enclosing import NoEnclosure, enclosures
from ..bridge._sums import plain_sum
from ..rings._elements import PiNumber
from ..rings._rounding import shortest_decimal
from ..support._threads import turn
from ._reals import Constant, Real, is_integer, simplest, symbolic

NORMALISING_ROUNDS = 5


class _Refused(Exception):
    """The value is no real number; carries the type of error to raise and a reason."""

    def __init__(self, error: type[Exception], reason: str = "") -> None:
        self.error, self.reason = error, reason


def _from_float(value: Any) -> Real:
    if value != value:
        raise _Refused(ValueError)
    if value in (math.inf, -math.inf):
        return Infinity if value > 0 else -Infinity
    return shortest_decimal(value)


def _from_mpmath(is_negative: int, mantissa: Any, exponent: Any, bits: int) -> Real:
    if bits < 0:  # These stand for an infinity or a NaN.
        return _from_float({-2: math.inf, -3: -math.inf}.get(bits, math.nan))
    value = (-1) ** is_negative * int(mantissa) * QQ(2) ** int(exponent)
    return _from_float(RealField(max(53, bits))(value))


def _without_floats(expression: Expression) -> Expression:
    head = expression.operator()
    if head is not None and head is not tuple:
        return SR(head(*map(_without_floats, expression.operands())))
    if expression.is_numeric():
        return symbolic(_exact(expression.pyobject()))
    return expression


def normal_form(expression: Expression) -> Real:
    """Rebuild and expand a constant until it stays as it is, so that it can be read twice."""
    number = None
    for _ in range(NORMALISING_ROUNDS):
        previous, number = number, simplest(_without_floats(expression))
        if not isinstance(number, Constant) or number == previous:
            break
        expression = number.expression
    return number


def _from_symbolic(expression: Expression) -> Real:
    if expression.variables():
        raise _Refused(TypeError, ", which has a free symbol")
    if expression.is_infinity():
        return _exact(expression.pyobject())
    if expression.is_trivially_equal(NaN):
        raise _Refused(ValueError)
    number = normal_form(expression)
    if isinstance(number, Constant):
        _require(number, lambda ball: ball.is_finite(), "which cannot be shown to be finite")
    return number


def _require(number: Constant, test: Callable[[RealBall], bool], otherwise: str) -> None:
    """Refuse a constant, unless it is real and some enclosure of it passes the test."""
    try:
        for ball in enclosures(number.expression, 32):
            if ball.imag().is_nonzero():
                raise _Refused(TypeError, ", which is not real")
            if ball.imag().is_zero() and test(ball.real()):
                return
    except NoEnclosure as missing:
        raise _Refused(TypeError, f": {missing}") from None
    raise _Refused(ValueError, f", {otherwise}")


def _from_algebraic(value: Any) -> Real:
    try:
        if value in QQ:
            return QQ(value)
        radicals = value.radical_expression() if hasattr(value, "radical_expression") else SR(value)
    except ImportError:  # passagemath without PARI
        radicals = None
    if not isinstance(radicals, Expression) or radicals.is_numeric():
        raise _Refused(TypeError, ", which is no expression in real radicals")
    return _from_symbolic(radicals)


def _exact(value: Any) -> Real:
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
    if hasattr(value, "_mpf_"):  # a float of mpmath or SymPy, which does not keep its precision
        return _from_mpmath(*value._mpf_)
    if isinstance(value, (Expression, PiNumber, Constant)):
        return _from_symbolic(value.expression if isinstance(value, Constant) else plain_sum(value))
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


@contextmanager
def _reading(name: str, value: Any, allowed: str) -> Iterator[None]:
    """Turn a refusal into an error that names the parameter and what is allowed."""
    try:
        with turn():
            yield
    except _Refused as refusal:
        message = f"{name} must be {allowed}, not {value!r}{refusal.reason}"
        raise refusal.error(message) from None


def _require_parity(number: Any) -> None:
    """Refuse a constant that may be an integer or a half-integer in disguise."""
    if isinstance(number, Constant):
        reason = "which cannot be told from a half-integer; simplify it first"
        _require(number, lambda ball: not (2 * ball).contains_integer(), reason)


def _require_apart(number: Any, bound: Any) -> None:
    """Refuse a constant that may be the rational ``bound`` in disguise."""
    difference = number - bound if isinstance(number, Constant) else None
    if isinstance(difference, Constant):
        reason = f"which cannot be told from {bound}; simplify it first"
        _require(difference, lambda ball: ball.accuracy() >= 16, reason)


def read_integer(name: str, value: Any, low: Any, high: Any = None, why: str = "") -> Integer:
    """Return ``value`` as an integer from ``low`` to ``high``; ``why`` explains that range."""
    allowed = f"an integer >= {low}" if high is None else f"an integer from {low} to {high}"
    with _reading(name, value, allowed + (f" ({why})" if why else "")):
        number = _exact(value)
        _require_parity(number)
        if not is_integer(number) or number < low or (high is not None and number > high):
            raise _Refused(ValueError)
    return Integer(number)


def read_real(
    name: str,
    value: Any,
    *,
    at_least: Any = None,
    above: Any = None,
    infinite: bool = False,
    has_parity: bool = True,
) -> Real:
    """
    Return ``value`` as an exact real within the bound given, or ``Infinity`` if allowed.

    A parameter ``has_parity`` if the result is exact, or special, at its half-integers.
    """
    if isinstance(value, Constant) and not value.has_enclosure():
        return value  # A release admitted it and saved it. It opens, and refuses to compute.
    allowed = "a real number"
    allowed += "" if at_least is None else f" >= {at_least}"
    allowed += "" if above is None else f" > {above}"
    with _reading(name, value, allowed + (" or Infinity" if infinite else "")):
        number = _exact(value)
        if isinstance(number, InfinityElement):
            if infinite and number == Infinity:
                return Infinity
            raise _Refused(ValueError)
        if has_parity:
            _require_parity(number)
        for bound, is_within in ((at_least, operator.ge), (above, operator.gt)):
            if bound is not None:
                _require_apart(number, bound)
                if not is_within(number, bound):
                    raise _Refused(ValueError)
    return number


def read_above(name: str, value: Any, bound: Real, why: str, is_strict: bool = True) -> Real:
    """Return a positive real above a bound that may be a constant; ``why`` names that bound."""
    number = read_real(name, value, above=None if bound != 0 else 0, has_parity=False)
    digits = f" = {float(bound):.5g}" if isinstance(bound, Constant) else ""
    with _reading(name, value, f"{'>' if is_strict else '>='} {bound}{digits} ({why})"):
        gap = number - bound
        if isinstance(gap, Constant):
            _require(gap, lambda ball: ball.accuracy() >= 16, "which cannot be told from it")
        if gap < 0 or (is_strict and gap == 0):
            raise _Refused(ValueError)
    return number


def refuse_disguise(name: str, number: Real, value: Any) -> None:
    """Refuse a constant that may be the rational ``value``, at which a result would vanish."""
    with _reading(name, number, f"{value} in plain form, or another number"):
        _require_apart(number, value)


def is_plus_infinity(value: Any) -> bool:
    try:
        return _exact(value) is Infinity
    except _Refused:
        return False


def require_choice(name: str, value: Any, choices: Collection[str | None], allowed: str) -> None:
    if not ((value is None or isinstance(value, str)) and value in choices):
        error = ValueError if isinstance(value, str) else TypeError
        raise error(f"{name} must be {allowed}, not {value!r}")


def read_flag(name: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)
