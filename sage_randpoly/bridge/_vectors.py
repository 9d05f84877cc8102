"""The vectors that users get, whose entries stay results when they are computed with."""

from __future__ import annotations

from typing import Any

from sage.arith.numerical_approx import digits_to_bits
from sage.modules.free_module_element import FreeModuleElement_generic_dense, vector
from sage.modules.vector_symbolic_dense import Vector_symbolic_dense
from sage.rings.real_arb import RealBallField
from sage.symbolic.ring import SR

from ..rings._display import Abridged, summary
from ..rings._elements import PiNumber
from ..support._types import Vector
from ._balls import proven_floats
from ._results import ARITHMETIC, adopted, close_under

CLOSED_UNDER = "_lmul_ _rmul_ _dot_product_ __getitem__ apply_map change_ring norm subs"


class ResultVector(Abridged, FreeModuleElement_generic_dense):
    """A vector of Sage's own module, which is saved as one."""

    def _summary(self) -> str | None:
        numbers = self.base_ring()
        is_ball = isinstance(numbers, RealBallField)
        return None if is_ball else summary(self, f"vector over the {numbers}")

    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: Any = None
    ) -> Vector:
        if not isinstance(self.base_ring(), RealBallField):
            return FreeModuleElement_generic_dense.numerical_approx(self, prec, digits, algorithm)
        return vector(proven_floats(list(self), digits_to_bits(digits) if prec is None else prec))


class SymbolicResultVector(ResultVector, Vector_symbolic_dense):
    pass


@adopted.register(FreeModuleElement_generic_dense)
def _adopted(value: Vector, keeps_parent: bool = False) -> Vector:
    numbers = value.base_ring()
    entries = [adopted(x, keeps_parent) for x in value.list()]
    if numbers is SR and (balls := [x for x in entries if x.parent() is not SR]):
        if all(x.parent() is not SR or x._is_real_constant() for x in entries):
            bits = min(x.parent().precision() for x in balls)
            return adopted(vector(RealBallField(bits), entries))
        entries = list(map(SR, entries))
    is_inexact = numbers is SR or isinstance(numbers, RealBallField)
    if not (is_inexact or isinstance(numbers.zero(), PiNumber)):
        return value
    kind = SymbolicResultVector if numbers is SR else ResultVector
    result = kind(value.parent(), entries, coerce=False, copy=False)
    if value.is_immutable():
        result.set_immutable()
    return result


close_under(ResultVector, (ARITHMETIC + CLOSED_UNDER).split())
