"""Round a real number, known through ever narrower balls, so that no digit is wrong."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeVar

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.real_arb import RealBall
from sage.rings.real_mpfr import RealField, RealLiteral, RealNumber

Rounded = TypeVar("Rounded")

TWO_DIGITS_BITS = 8  # the least precision that holds any two decimal digits


def endpoints(ball: RealBall) -> tuple[Rational, Rational]:
    """Return the two ends of a ball as rational numbers."""
    middle, radius = ball.mid().exact_rational(), ball.rad().exact_rational()
    return middle - radius, middle + radius


def settle(
    enclose: Callable[[int], RealBall], rounding: Callable[[Rational], Rounded], bits: int
) -> Rounded:
    """
    Apply a monotone ``rounding`` to the number that ``enclose(bits)`` contains.

    The number must not sit on a jump of ``rounding``; an irrational one never does.
    """
    while True:
        low, high = map(rounding, endpoints(enclose(bits)))
        if low == high:
            return low
        bits *= 2


def significant_digits(value: Rational, digits: int) -> tuple[Integer, int]:
    """Return ``(m, e)`` such that ``m * 10^e`` is ``value`` rounded to so many digits."""
    if not value:
        return Integer(0), 0
    ten = Integer(10)
    binary_size = value.numerator().nbits() - value.denominator().nbits()
    exponent = math.floor(int(binary_size - 1) * math.log10(2)) - digits
    while True:
        mantissa = (value / ten**exponent).round("even")
        if abs(mantissa) < ten**digits:
            return mantissa, exponent
        exponent += 1


def printing_right(
    round_with: Callable[[Callable[[Rational], Any], int], Any], field: Any
) -> RealNumber:
    """
    Return the element of ``field`` next to a number that prints the number's own digits.

    Sage prints fewer digits than a float holds. The nearest float can lie across a
    decimal rounding boundary; its neighbour on the number's side then does not. If the
    field is too coarse for the two digits that Sage always prints, a finer one is taken.
    """
    digits = max(2, int(int(field.precision() - 1) * math.log10(2)))

    def printed(value: Rational) -> Rational:
        mantissa, exponent = significant_digits(value, digits)
        return mantissa * Integer(10) ** exponent

    bits = field.precision() + 16
    nearest, wanted = round_with(field, bits), round_with(printed, bits)
    shown = printed(nearest.exact_rational())
    if shown != wanted:
        nearest = nearest.nextabove() if shown < wanted else nearest.nextbelow()
    if field.precision() >= TWO_DIGITS_BITS or printed(nearest.exact_rational()) == wanted:
        return nearest
    return printing_right(round_with, RealField(TWO_DIGITS_BITS))


def to_decimals(round_with: Callable[..., Any], ndigits: int | None) -> Any:
    """Do what ``round`` does. The result is a float if that prints as it, and else a rational."""
    if ndigits is None:
        return round_with(lambda value: value.round("even"))
    scale = Integer(10) ** ndigits
    rounded = round_with(lambda value: (value * scale).round("even")) / scale
    return float(rounded) if abs(rounded * scale) < 10**15 and abs(ndigits) < 290 else rounded


def shortest_decimal(value: Any) -> Rational:
    """Return the shortest decimal that rounds to a finite float, so that 0.3 means 3/10."""
    is_typed = isinstance(value, RealLiteral) and value.base == 10
    if is_typed or not isinstance(value, RealNumber):
        return Rational(Decimal(value.literal if is_typed else str(value)).as_integer_ratio())
    digits = 1
    while True:
        mantissa, exponent = significant_digits(value.exact_rational(), digits)
        decimal = Rational(mantissa * Integer(10) ** exponent)
        if value.parent()(decimal) == value:
            return decimal
        digits += 1
