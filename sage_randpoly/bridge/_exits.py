"""
The one rule by which results leave for other systems.

A constant is *fragile* if floating point cannot evaluate it as it is written, because it cancels
or leaves the range of a float. It never leaves as written. SymPy and Maxima, which Sage itself
calls, get it as one symbol with a value, and PARI gets that value. Any other system is refused.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.symbolic.expression import Expression, register_symbol
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .. import storage
from ..rings._elements import PiNumber
from ..rings._rounding import significant_digits
from ._constants import real_ball
from ._enclosing import SAFE_SIZE, is_fragile
from ._results import adopted
from ._sealed import to_symbolic
from ._sums import from_symbolic, seals

DIGITS_FOR_MAXIMA = 12  # in the bounds from which it decides signs

_names_in_maxima: dict[PiNumber, str] = {}


def _stays_whole(part: Expression) -> bool:
    if part.operator() is None or part.variables() or real_ball(part, 1) is None:
        return False
    return bool(seals(part)) or is_fragile(part)


def _with_fragile_parts(expression: Expression, replace: Callable[[Any], Expression]) -> Expression:
    """Replace each largest real constant that is fragile."""
    head, parts = expression.operator(), expression.operands()
    if head is None or head is tuple:
        return expression
    if _stays_whole(expression):
        return replace(adopted(expression))
    constants, others = (
        [x for x in parts if bool(x.variables()) is side] for side in (False, True)
    )
    if head in (add_vararg, mul_vararg) and len(constants) > 1 and others:
        parts = [head(*constants), *others]
    replaced = [Expression(SR, _with_fragile_parts(x, replace)) for x in parts]
    is_same = all(x.is_trivially_equal(y) for x, y in zip(parts, replaced))
    return expression if is_same else head(*replaced)


def _refuse(constant: Any) -> Expression:
    raise TypeError(
        "another system would evaluate this number in floating point, and lose its digits; pass "
        "its n(digits=...), or plain_sum of it to compute exactly there"
    )


def as_text(result: PiNumber | Expression) -> Expression:
    """Return what any system may get as text."""
    if isinstance(result, PiNumber):
        return _refuse(result) if seals(plain := to_symbolic(result)) else plain
    _with_fragile_parts(result, _refuse)
    return Expression(SR, result)


def for_pari(result: PiNumber | Expression) -> Any:
    """PARI has no symbolic π, so every irrational constant becomes a float there."""
    from sage.libs.pari.all import pari

    symbolic = adopted(SR(result))
    if _stays_whole(symbolic):
        return pari(RealField(max(64, pari.get_real_precision_bits()))(symbolic))
    return pari(as_text(result)._pari_init_())


def for_sympy(result: PiNumber | Expression) -> Any:
    from ._sympy_number import ExactNumber  # SymPy is slow to import.

    atoms = {}

    def stand_in(constant: Any) -> Expression:
        sign = constant._round_with(Rational.sign)
        symbol = SR.symbol()
        atoms[symbol._sympy_()] = ExactNumber(sign * constant)
        return sign * symbol

    written = _with_fragile_parts(SR(result), stand_in)
    return Expression._sympy_(Expression(SR, written)).xreplace(atoms)


def for_maxima(number: PiNumber) -> str:
    """Name the symbol by its digits, as Maxima shows it in its questions. Sage reads it back."""
    if not seals(plain := to_symbolic(number)):
        return str(plain._maxima_init_())
    size = abs(number)
    digits, exponent = size._round_with(lambda x: significant_digits(x, DIGITS_FOR_MAXIMA))
    name = _names_in_maxima.get(size)
    if name is None:
        name = "about_" + f"{size:.6g}".replace(".", "_").replace("-", "_minus").replace("+", "")
        name += "_" * sum(x.rstrip("_") == name for x in _names_in_maxima.values())
        _names_in_maxima[size] = name
    register_symbol(to_symbolic(size), {"maxima": name})
    facts = f"assume({name} > 0)"
    if ~SAFE_SIZE < size < SAFE_SIZE:  # Maxima compares in floats.
        low, high = (QQ(digits + step) * Integer(10) ** exponent for step in (-1, 1))
        facts += f", assume({name} > {low}, {name} < {high}), numerval({name}, {float(size)!r})"
    return f"({facts}, {number.sign()}*{name})"


class exact_sum:
    """Opens a SymPy expression that was saved when a fragile sum was a function there."""

    def __new__(cls, total: Any) -> Any:
        return for_sympy(from_symbolic(SR(total._sage_())))


storage._keep_at("sage_randpoly.rings._sympy_seal", exact_sum)
