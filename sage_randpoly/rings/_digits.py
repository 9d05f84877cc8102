"""The digits of an exact real number: rounding it, and converting it to floating point."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.arith.numerical_approx import digits_to_bits
from sage.functions.other import floor
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.real_arb import RealBall
from sage.rings.real_mpfr import RealField, RealNumber
from sage.structure.element import CommutativeRingElement

from ..support._threads import in_turn
from ..support._types import Number
from . import _formatting, _rounding


class WithDigits(CommutativeRingElement):
    """A real number with ``_is_rational()``, ``_rational_()`` and an enclosure ``_ball(bits)``."""

    def sign(self) -> Integer:
        r"""
        Return -1, 0 or 1.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing()(pi - 355/113).sign()
            -1
        """
        return Integer(self._round_with(Rational.sign))

    def floor(self) -> Integer:
        r"""
        Return the greatest integer that is at most this number.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing()(10^20 * pi).floor()
            314159265358979323846
        """
        return self._round_with(Rational.floor)

    def ceil(self) -> Integer:
        r"""
        Return the least integer that is at least this number.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing(2)(pi^2).ceil()
            10
        """
        return self._round_with(Rational.ceil)

    def round(self) -> Integer:
        r"""
        Return the nearest integer; of two, the even one.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing()(10^20 * pi^2).round()
            986960440108935861883
        """
        return self._round_with(lambda value: value.round("even"))

    def trunc(self) -> Integer:
        r"""
        Return the nearest integer in the direction of 0.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing()(-pi).trunc()
            -3
        """
        return self._round_with(Rational.trunc)

    __floor__, __ceil__, __trunc__ = floor, ceil, trunc

    def __format__(self, specification: str) -> str:
        return _formatting.formatted(self, specification)

    @in_turn
    def _round_with(self, rounding: Callable[[Rational], Any], bits: int = 64) -> Any:
        """Apply a monotone step function of the rationals to this number."""
        if self._is_rational():
            return rounding(self._rational_())
        return _rounding.settle(self._ball, rounding, bits)

    @in_turn
    def _arb_(self, field: Any) -> RealBall:
        if self._is_rational():
            return field(self._rational_())
        return field(self._ball(field.precision() + 8)).round()

    def _mpfr_(self, field: Any) -> RealNumber:
        return self._round_with(field, field.precision() + 16)

    def __float__(self) -> float:
        return float(self._mpfr_(RealField(53)))

    def __int__(self) -> int:
        return int(self.trunc())

    def __floordiv__(self, other: Any) -> Any:
        """Between two exact numbers, Sage's algorithms expect the quotient of their ring."""
        if isinstance(other, WithDigits):
            return CommutativeRingElement.__floordiv__(self, other)
        return floor(self / other)

    def __round__(self, ndigits: int | None = None) -> Number:
        if ndigits is None:
            return self.round()
        scale = Integer(10) ** ndigits
        return round(self * scale) / scale

    @in_turn
    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: Any = None
    ) -> RealNumber:
        r"""
        Return a floating-point approximation whose printed digits are correctly rounded.

        The short name is ``n``. The result is one of the two floats that
        surround the number; ``RealField(prec)(x)`` is always the nearer one. A precision
        below 8 bits is raised to that where it cannot hold two digits.

        INPUT:

        - ``prec`` -- the precision in bits (default: 53)
        - ``digits`` -- the precision in decimal digits, in place of ``prec``
        - ``algorithm`` -- ignored; Sage passes it

        EXAMPLES:

        The terms of this number cancel in their first 39 digits::

            sage: from sage_randpoly import *
            sage: x = PiRing()(pi - 3141592653589793238462643383279502884197/10^39)
            sage: x.n(digits=10)
            1.693993751e-40
        """
        field = RealField(digits_to_bits(digits) if prec is None else prec)
        return _rounding.printing_right(self._round_with, field)
