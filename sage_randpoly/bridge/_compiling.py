"""Compile an expression for plots and solvers, with each constant rounded whole."""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul
from typing import Any

from sage.symbolic.expression import Expression
from sage.symbolic.expression_conversions import FastCallableConverter
from sage.symbolic.operators import add_vararg, mul_vararg


class ConstantsFirst(FastCallableConverter):
    """The factors of a constant can overflow a float, and its terms can cancel."""

    def __init__(self, expression: Expression, builder: Any, whole: Callable[[Any], Any]) -> None:
        """``whole`` returns a constant in a form that converts well, or ``None``."""
        FastCallableConverter.__init__(self, expression, builder)
        self._whole = whole

    def __call__(self, part: Any = None) -> Any:
        part = self.ex if part is None else part
        if not isinstance(part, Expression) or (head := part.operator()) is None:
            return FastCallableConverter.__call__(self, part)
        if not part.variables() and (number := self._whole(part)) is not None:
            return self.etb.constant(number)
        constants = [x for x in part.operands() if not x.variables()]
        others = [x for x in part.operands() if x.variables()]
        if head in (add_vararg, mul_vararg) and len(constants) > 1 and others:
            combine = add if head is add_vararg else mul
            return combine(self(head(*constants)), self(head(*others)))
        return FastCallableConverter.__call__(self, part)
