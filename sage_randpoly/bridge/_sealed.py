"""
Exact numbers inside symbolic expressions.

Sage adds up a symbolic sum in floating point, term by term, and the terms of an exact result can
cancel to thousands of digits. So such a number is *sealed*: it enters the symbolic ring whole, as
the argument of an identity function, and Sage evaluates it through the number's own conversions.

The function keeps Sage from doing arithmetic on the number, which would fail beside ``I``. Saved
expressions hold its name.
"""

from __future__ import annotations

from typing import Any

from sage.symbolic.expression import Expression
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .. import storage
from ..rings._elements import PiNumber
from ..rings._parents import PiRing
from ..support._types import Number
from ._enclosing import SEAL, cancels
from ._results import adopted
from ._sums import as_sum


class _Seal(BuiltinFunction):
    """The identity. Its argument is always a positive ``PiNumber``."""

    def __init__(self) -> None:
        BuiltinFunction.__init__(self, SEAL, conversions={"maxima": "identity"})

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        """Sage rebuilds an expression before it takes digits, and so makes it one of ours."""
        return adopted(BuiltinFunction.__call__(self, *arguments, **options))

    def _eval_(self, argument: Any) -> Number | None:
        return None if isinstance(argument, PiNumber) else reseal(argument)

    def _evalf_(self, value: Any, parent: Any = None, algorithm: Any = None) -> Number:
        return value

    def _real_part_(self, number: Any) -> Expression:
        return self(number)

    _conjugate_ = _real_part_

    def _imag_part_(self, number: Any) -> Expression:
        return SR.zero()

    def _sympy_(self, atom: Expression) -> Any:
        return atom.pyobject()._sympy_()

    def _print_(self, number: Any) -> str:
        return f"({number})"

    def _print_latex_(self, number: Any) -> str:
        return rf"\left({number._latex_()}\right)"


_seal = _Seal()
storage._keep_at("sage_randpoly.rings._sealed", _Seal)


def to_symbolic(number: PiNumber) -> Expression:
    """Return a number as a plain sum if floating point can add that up, and sealed otherwise."""
    plain = as_sum(number)
    return sealed(number) if not number._is_rational() and cancels(plain) else plain


def sealed(number: PiNumber) -> Expression:
    atom = SR._force_pyobject(abs(number), force=True, recursive=False)
    return number.sign() * BuiltinFunction.__call__(_seal, atom, hold=True)


def reseal(argument: Any) -> Number:
    """Seal a plain sum that comes back from another system; leave a float or a ball as it is."""
    try:
        return to_symbolic(PiRing().fraction_field()(SR(argument)))
    except TypeError:
        return argument
