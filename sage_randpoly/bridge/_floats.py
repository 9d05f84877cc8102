"""
Floats that meet an exact expression.

Sage multiplies a float into the rational factor of each term. That factor alone can leave the
range of a float, and terms that cancel lose their digits. So such constants are rounded first.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealField, RealNumber
from sage.symbolic.expression import Expression
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from ..support._types import Parent
from ._enclosing import NoEnclosure, enclose, is_fragile


def rounded_beside_floats(expression: Expression, *operands: Any) -> Expression:
    field = _float_field(operands)
    return _fragile_parts_rounded(expression, field) if field else expression


def _float_field(values: Iterable[Any]) -> Parent | None:
    """Return the field of the first float among some arguments, or in a dictionary among them."""
    for value in values:
        if isinstance(value, dict) and (field := _float_field(value.values())):
            return field
        number = value.pyobject() if isinstance(value, Expression) and value.is_numeric() else value
        if isinstance(number, (float, RealDoubleElement, RealNumber)):
            return number.parent() if isinstance(number, RealNumber) else RealField(53)
    return None


def _fragile_parts_rounded(expression: Expression, field: Parent) -> Expression:
    head, parts = expression.operator(), expression.operands()
    if head not in (add_vararg, mul_vararg) or expression.parent() is not SR:
        return expression
    if expression.variables():
        constant = SR(head(SR(int(head is mul_vararg)), *(x for x in parts if not x.variables())))
        others = (x for x in parts if x.variables())
        return head(*(_fragile_parts_rounded(x, field) for x in (constant, *others)))
    with suppress(NoEnclosure):
        ball = enclose(expression, field.precision() + 8)
        if ball is not None and is_fragile(expression):
            return SR(field(ball.mid()))
    return expression
