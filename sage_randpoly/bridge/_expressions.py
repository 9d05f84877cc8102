"""Symbolic expressions made from results, whose digits and order come from balls."""

from __future__ import annotations

from collections.abc import Callable
from operator import add, eq, ne
from typing import Any

from sage.arith.numerical_approx import digits_to_bits
from sage.functions.other import ceil, floor
from sage.rings import abc
from sage.rings.rational import Rational
from sage.rings.real_mpfr import RealField
from sage.symbolic.expression import Expression
from sage.symbolic.ring import SR

from .. import storage
from ..rings import _formatting, _rounding
from ..rings._display import Abridged, summary
from ..rings._parents import PiRing
from ..support._threads import in_turn
from ..support._types import Ball, Number
from . import _constants, _exits
from ._arrays import apply_ufunc
from ._compiling import ConstantsFirst
from ._floats import rounded_beside_floats
from ._results import ARITHMETIC, adopted, close_under
from ._sums import plain_sum, seals

CLOSED_UNDER = """
    _pow_ __pow__ __rpow__ __invert__ __ne__ __lt__ __le__ __gt__ __ge__
    sqrt exp log gamma log_gamma zeta sin cos tan arcsin arccos arctan sinh cosh tanh
    arcsinh arccosh arctanh abs conjugate real imag real_part imag_part subs substitute __call__
    expand factor collect simplify simplify_full full_simplify canonicalize_radical derivative diff
"""
REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
COMPLEX_FLOATS = (abc.ComplexField, abc.ComplexDoubleField)


class ExactExpression(Abridged, Expression):
    """
    A symbolic expression that was made from a result.

    It differs from Sage's own in two ways. A constant gets its digits from
    balls, so that they are right however much cancels. And a relation between
    constants is decided in balls. All else is inherited.

    A constant that holds a ball is adopted as a ball, and a relation between such as a ``bool``.
    """

    __hash__ = Expression.__hash__
    __array_ufunc__ = apply_ufunc

    def __eq__(self, other: Any) -> Any:
        """Python turns ``t == result`` round before it gets here, and ``subs`` minds the sides."""
        if isinstance(other, Expression) and other.variables() and not self.variables():
            return adopted(Expression.__eq__(other, self))
        return adopted(Expression.__eq__(rounded_beside_floats(self, other), other))

    def _is_real_constant(self) -> bool:
        return _constants.real_ball(self, 1) is not None

    def _round_with(self, rounding: Callable[[Rational], Any], bits: int = 64) -> Any:
        if (ball := _constants.as_ball(self)) is not None:
            return ball._round_with(rounding)
        return _constants.round_with(self, rounding, bits)

    @in_turn
    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: Any = None
    ) -> Number:
        field = RealField(digits_to_bits(digits) if prec is None else prec)
        if (ball := _constants.as_ball(self)) is not None:
            return ball.numerical_approx(field.precision())
        if self._is_real_constant():
            return _rounding.printing_right(self._round_with, field)
        if _constants.best_ball(self, 1) is not None:
            return self._eval_self(field.complex_field())
        return Expression.numerical_approx(self, prec, digits, algorithm)

    def _convert(self, options: dict[str, Any]) -> Expression:
        """Sage's ``n`` ends here for an expression of its own class that holds a seal."""
        if "algorithm" in options and _constants.best_ball(self, 1) is not None:
            return SR(self.numerical_approx(options["parent"].precision()))
        return Expression._convert(self, options)

    @in_turn
    def _eval_self(self, field: Any) -> Any:
        """Convert to floats of any kind."""
        is_complex = field is complex or isinstance(field, COMPLEX_FLOATS)
        if not (is_complex or field is float or isinstance(field, REAL_FLOATS)):
            return Expression._eval_self(self, field)
        bits = int(getattr(field, "precision", lambda: 53)())
        if (ball := _constants.as_ball(self)) is not None:
            return field(RealField(bits)(ball))
        ball = _constants.best_ball(self, bits + 16)
        if ball is not None and ball.imag().is_zero():
            return self._round_with(field, bits + 16)
        if ball is not None and is_complex:
            return field(*_constants.complex_parts(ball))
        return Expression._eval_self(self, field)

    def __float__(self) -> float:
        is_real = self._is_real_constant()
        return float(self._eval_self(float) if is_real else Expression.__float__(self))

    def __complex__(self) -> complex:
        if _constants.best_ball(self, 1) is None:
            return complex(Expression.__complex__(self))
        return complex(self._eval_self(complex))

    def _arb_(self, field: Any) -> Ball:
        ball = _constants.real_ball(self, field.precision() + 8)
        return Expression._arb_(self, field) if ball is None else field(ball).round()

    def _fast_callable_(self, builder: Any) -> Any:
        return ConstantsFirst(self, builder, _whole)()

    def function(self, *variables: Any) -> Expression:
        plain = Expression.function(self, *variables)
        return _Function(plain.parent(), plain)

    def _interface_init_(self, interface: Any) -> str:
        """Sage simplifies and integrates in Maxima, which gets each seal as a symbol."""
        is_maxima = interface.name().startswith("maxima")
        text = self if is_maxima else _exits.as_text(self)
        return str(Expression._interface_init_(text, interface))

    def _fricas_init_(self) -> str:
        return str(Expression._fricas_init_(_exits.as_text(self)))

    def _sympy_(self) -> Any:
        return _exits.for_sympy(self)

    def __pari__(self) -> Any:
        return _exits.for_pari(self)

    def _summary(self) -> str | None:
        return summary(self, f"number in the {SR}")

    def __format__(self, specification: str) -> str:
        return _formatting.formatted(self, specification, is_real=self._is_real_constant())

    def __round__(self, ndigits: int | None = None) -> Any:
        if not self._is_real_constant():
            raise TypeError(f"only a real constant can be rounded, not {self}")
        return _rounding.to_decimals(self._round_with, ndigits)

    def floor(self) -> Any:
        if not self._is_real_constant():
            return adopted(floor(Expression(SR, self)))
        nearest = round(self)
        return nearest - 1 if self < nearest else nearest

    def ceil(self) -> Any:
        return -(-self).floor() if self._is_real_constant() else adopted(ceil(Expression(SR, self)))

    __floor__, __ceil__ = floor, ceil

    def __int__(self) -> int:
        if not self._is_real_constant():
            return int(Expression.__int__(self))
        return int(self.ceil() if self < 0 else self.floor())

    def __floordiv__(self, other: Any) -> Any:
        return floor(self / other)

    def is_positive(self) -> bool:
        return bool(self > 0 if self._is_real_constant() else Expression.is_positive(self))

    def is_negative(self) -> bool:
        return bool(self < 0 if self._is_real_constant() else Expression.is_negative(self))

    def is_real(self) -> bool:
        return self._is_real_constant() or bool(Expression.is_real(self))

    def __bool__(self) -> bool:
        if not self.is_relational():
            return bool(self != 0)
        compare, plain = self.operator(), Expression(SR, self)
        sign = _constants.sign(plain.lhs() - plain.rhs(), may_be_complex=compare in (eq, ne))
        if sign is not None:
            return bool(compare(sign, 0))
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

    _fast_callable_ = ExactExpression._fast_callable_

    def __reduce_ex__(self, protocol: Any) -> Any:
        return self.parent(), (Expression(SR, self),)


def _whole(constant: Expression) -> ExactExpression | None:
    number = ExactExpression(SR, constant)
    return number if number._is_real_constant() else None


@adopted.register(Expression)
def _adopted(value: Expression, keeps_parent: bool = False) -> Any:
    if value.parent() is not SR:
        return value
    ours = value if isinstance(value, ExactExpression) else ExactExpression(SR, value)
    if keeps_parent:
        return ours
    if not ours.is_relational():
        return ours if (ball := _constants.as_ball(ours)) is None else ball
    balls = [x for x in map(_constants.as_ball, ours.operands()) if x is not None]
    if balls and all(_whole(x) is not None for x in ours.operands()):
        return ours.operator()(*(balls[0].parent()(adopted(x)) for x in ours.operands()))
    return ours


close_under(ExactExpression, (ARITHMETIC + CLOSED_UNDER).split(), rounded_beside_floats)
storage._register("Expression", adopted)
