"""A positive constant as an atom of SymPy, like its π, whose digits come from this package."""

from __future__ import annotations

from typing import Any

import sympy

from sage.rings.real_mpfr import RealField
from sage.symbolic.expression import Expression

from ._enclosing import cancelled_bits
from ._sums import plain_sum


class ExactNumber(sympy.NumberSymbol):
    """Generated code holds it as a float, except for mpmath, whose precision comes later."""

    is_positive = True
    _constant: Any

    def __new__(cls, constant: Expression) -> ExactNumber:
        atom = sympy.NumberSymbol.__new__(cls)
        atom._constant = constant
        return atom

    def __getnewargs__(self) -> tuple[Expression]:
        return (self._constant,)

    def _hashable_content(self) -> tuple[str]:
        return (str(self._constant),)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ExactNumber) and self._constant.is_trivially_equal(other._constant)

    def __hash__(self) -> int:
        return hash(self._hashable_content())

    def __int__(self) -> int:
        return int(self._constant)

    def _sage_(self) -> Expression:
        return self._constant

    def _as_mpf_val(self, prec: int) -> Any:
        value = RealField(prec + 8)(self._constant).exact_rational()
        return value._sympy_()._as_mpf_val(prec)

    def _written_out(self) -> Any:
        return Expression._sympy_(plain_sum(self._constant))

    def _sympystr(self, printer: Any) -> str:
        return f"({printer._print(self._written_out())})"

    def _latex(self, printer: Any) -> str:
        return rf"\left({printer._print(self._written_out())}\right)"

    def _as_literal(self, printer: Any) -> str:
        return str(printer._print(self.evalf(17)))

    _ccode = _cxxcode = _fcode = _javascript = _julia = _octave = _rcode = _rust_code = _as_literal

    def _mpmathcode(self, printer: Any) -> str:
        finer = printer._module_format("mpmath.extraprec")
        extra = cancelled_bits(plain_sum(self._constant))
        return f"{finer}({extra + 20}, True)(lambda: {printer._print(self._written_out())})()"
