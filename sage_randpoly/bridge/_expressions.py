"""Symbolic expressions made from exact results, whose digits and order come from balls."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from operator import add, eq, ne
from typing import Any

from sage.arith.numerical_approx import digits_to_bits
from sage.rings.rational import Rational
from sage.rings.real_arb import RealBall
from sage.rings.real_mpfr import RealField, RealNumber
from sage.symbolic.expression import Expression
from sage.symbolic.ring import SR

from .. import storage
from ..rings import _formatting, _rounding
from ..rings._parents import PiRing
from ..support._threads import in_turn
from ..support._types import Ball, Number
from ._compiling import ConstantsFirst
from ._enclosing import UNDECIDABLE_BITS, NoEnclosure, enclose, enclosures
from ._floats import float_field, fragile_parts_rounded
from ._sums import plain_sum, seals

# What these methods of an ExactExpression return is one again.
CLOSED_UNDER = """
    _add_ _sub_ _mul_ _div_ _pow_ _neg_ __radd__ __rsub__ __rmul__ __rtruediv__ __rpow__ __pow__
    __neg__ __abs__ __invert__ __eq__ __ne__ __lt__ __le__ __gt__ __ge__
    sqrt exp log sin cos tan gamma subs substitute __call__
    expand factor collect simplify simplify_full full_simplify canonicalize_radical derivative diff
"""


class ExactExpression(Expression):
    """
    A symbolic expression that was made from an exact result.

    It differs from Sage's own in two ways. A real constant gets its digits from
    balls, so that they are right however much cancels. And a relation between
    constants is decided in balls. All else is inherited.
    """

    __hash__ = Expression.__hash__

    @in_turn
    def _ball(self, bits: int) -> RealBall | None:
        """Return a ball with so many correct bits, if this is a real constant that has one."""
        try:
            ball = enclose(self, bits)
            return PiRing().fraction_field()(self)._ball(bits) if ball is None else ball
        except (NoEnclosure, TypeError):
            return None

    def _round_with(self, rounding: Callable[[Rational], Any], bits: int = 64) -> Any:
        """Apply a monotone step function. On a step in disguise, either side is as good."""
        for extra in (0, bits, UNDECIDABLE_BITS // 4):
            low, high = _rounding.endpoints(self._ball(bits + extra))
            if rounding(low) == rounding(high):
                return rounding(low)
        with suppress(TypeError):
            return PiRing().fraction_field()(self)._round_with(rounding, bits)
        return rounding((low + high) / 2)

    @in_turn
    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: Any = None
    ) -> Number:
        if self._ball(1) is None:
            return Expression.numerical_approx(self, prec, digits, algorithm)
        field = RealField(digits_to_bits(digits) if prec is None else prec)
        return _rounding.printing_right(self._round_with, field)

    def _mpfr_(self, field: Any) -> RealNumber:
        if self._ball(1) is None:
            return Expression._mpfr_(self, field)
        return self._round_with(field, field.precision() + 16)

    def __float__(self) -> float:
        if self._ball(1) is None:
            return float(Expression.__float__(self))
        return float(self._mpfr_(RealField(53)))

    def _real_double_(self, field: Any) -> Number:
        return (
            Expression._real_double_(self, field) if self._ball(1) is None else field(float(self))
        )

    def _complex_double_(self, field: Any) -> Number:
        is_real = self._ball(1) is not None
        return field(float(self)) if is_real else Expression._complex_double_(self, field)

    def _complex_mpfr_field_(self, field: Any) -> Number:
        if self._ball(1) is None:
            return Expression._complex_mpfr_field_(self, field)
        return field(self._mpfr_(RealField(field.precision())))

    def __complex__(self) -> complex:
        return complex(Expression.__complex__(self) if self._ball(1) is None else float(self))

    def _fast_callable_(self, builder: Any) -> Any:
        return ConstantsFirst(self, builder, _whole)()

    def function(self, *variables: Any) -> Expression:
        plain = Expression.function(self, *variables)
        return _Function(plain.parent(), plain)

    def _arb_(self, field: Any) -> Ball:
        ball = self._ball(field.precision() + 8)
        return Expression._arb_(self, field) if ball is None else field(ball).round()

    def __format__(self, specification: str) -> str:
        return _formatting.formatted(self, specification, is_real=self._ball(1) is not None)

    def __bool__(self) -> bool:
        if not self.is_relational():
            return bool(self != 0)
        compare, plain = self.operator(), Expression(SR, self)
        with suppress(NoEnclosure):
            return bool(compare(_sign(plain.lhs() - plain.rhs(), compare in (eq, ne)), 0))
        # Sage can prove an identity between plain sums, but would misjudge their order.
        return bool(plain_sum(plain) if compare in (eq, ne) else plain)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        plain = Expression(SR, self)
        if seals(plain):
            return storage._reduction("Expression", plain, version=2)
        return add, (PiRing().zero(), plain)  # Every release opens this, each in its own class.

    def __copy__(self) -> ExactExpression:
        return self

    def __deepcopy__(self, memo: Any) -> ExactExpression:
        return self


class _Function(Expression):
    """The form in which Sage compiles an ``ExactExpression``."""

    def _fast_callable_(self, builder: Any) -> Any:
        return ConstantsFirst(self, builder, _whole)()

    def __reduce_ex__(self, protocol: Any) -> Any:
        return self.parent(), (Expression(SR, self),)


def _whole(constant: Expression) -> ExactExpression | None:
    number = ExactExpression(SR, constant)
    return None if number._ball(1) is None else number


def exact(value: Any) -> Any:
    """Return an element of the symbolic ring as an ``ExactExpression``, and all else as it is."""
    is_plain = isinstance(value, Expression) and not isinstance(value, ExactExpression)
    return ExactExpression(SR, value) if is_plain and value.parent() is SR else value


def _closed(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def closed(*arguments: Any, **options: Any) -> Any:
        if field := float_field([*arguments[1:], *options.values()]):
            arguments = (fragile_parts_rounded(arguments[0], field), *arguments[1:])
        return exact(method(*arguments, **options))

    return closed


for _name in CLOSED_UNDER.split():
    setattr(ExactExpression, _name, _closed(getattr(Expression, _name)))


def _sign(difference: Expression, may_be_complex: bool) -> int:
    """Return the sign of a constant, or 1 for a complex one that is not 0."""
    for ball in enclosures(difference, 32):
        if ball.is_zero():
            return 0
        if may_be_complex and ball.is_nonzero():
            return 1
        if ball.imag().is_nonzero():
            raise TypeError("a number that is not real is neither less nor greater than another")
        if ball.imag().is_zero() and ball.real().is_nonzero():
            return 1 if ball.real() > 0 else -1
    with suppress(TypeError):
        return PiRing().fraction_field()(difference).sign()
    plain = plain_sum(difference)
    with suppress(ImportError):  # Only an identity is left to prove, which may need Maxima.
        if plain.expand().is_trivial_zero() or plain.simplify_full().is_trivial_zero():
            return 0
    raise ValueError(
        f"cannot compare two numbers that agree to {UNDECIDABLE_BITS} bits; simplify them first"
    )


storage._register("Expression", exact)
