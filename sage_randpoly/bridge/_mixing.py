"""
Let the balls that we return meet floats, which Sage's own balls refuse.

A float means the shortest decimal that rounds to it, as it does in a parameter, and the result is
a ball of at most the float's precision.

In ``0.99 < ball``, Sage never asks the ball, only its parent, and that must stay Sage's own field.
So this file gives Sage's ball fields and free modules one hook each. Beside a float, both refuse
any ball that is not ours, with the error that Sage gives without them.
"""

from __future__ import annotations

import operator
from functools import cache
from typing import Any

from sage.categories.action import Action
from sage.categories.sets_cat import Sets
from sage.modules.free_module import FreeModule_ambient
from sage.modules.free_module_element import FreeModuleElement, vector
from sage.rings import abc
from sage.rings.real_arb import RealBall, RealBallField
from sage.structure.element import coercion_model
from sage.structure.parent import Parent
from sage.symbolic.ring import SR

from ..rings._parents import PiRing
from ..rings._rounding import shortest_decimal
from ._balls import ResultBall
from ._results import adopted

FLOATS = (abc.RealField, abc.RealDoubleField)
LARGEST_DECIMAL_EXPONENT = 10**4  # of 2; beyond it, a float stands for its binary value
SIGNS = {operator.add: "+", operator.sub: "-", operator.mul: "*", operator.truediv: "/"}


def _as_ball(value: Any, field: RealBallField) -> ResultBall:
    if isinstance(value, RealBall):
        if not isinstance(value, ResultBall):
            raise TypeError("Sage's own balls do not mix with floats")
        return adopted(field(value))
    wide = RealBallField(2 * value.parent().precision())
    is_decimal = not value or abs(abs(value).log2()) < LARGEST_DECIMAL_EXPONENT
    return adopted(field(wide(shortest_decimal(value) if is_decimal else value)))


class _Meeting(Parent):
    """Sage sends both operands here, and each comes out as a ball of one field."""

    def __init__(self, bits: int) -> None:
        Parent.__init__(self, category=Sets())
        self._field = RealBallField(bits)

    def _coerce_map_from_(self, other: Any) -> bool:
        return isinstance(other, (RealBallField, *FLOATS))

    def _element_constructor_(self, value: Any) -> ResultBall:
        return _as_ball(value, self._field)


_meeting = cache(_Meeting)


def _pushout(balls: RealBallField, other: Any) -> Parent | None:
    is_float = isinstance(other, FLOATS)
    return _meeting(int(min(balls.precision(), other.precision()))) if is_float else None


def _scalars(parent: Any) -> Any:
    return parent.base_ring() if isinstance(parent, FreeModule_ambient) else parent


class _OnVectors(Action):
    """An operation with a vector on one side or both, whose numbers are first converted."""

    def __init__(self, left: Parent, right: Parent, operation: Any, numbers: Parent) -> None:
        Action.__init__(self, left, right, True, operation)
        self._numbers = numbers

    def _converted(self, value: Any) -> Any:
        if isinstance(value, FreeModuleElement):
            return vector(self._numbers, list(map(self._converted, value)))
        is_ball = isinstance(self._numbers, RealBallField)
        return _as_ball(value, self._numbers) if is_ball else self._numbers(value)

    def _act_(self, left: Any, right: Any) -> Any:
        try:
            operands = self._converted(left), self._converted(right)
        except TypeError:
            raise TypeError(
                f"unsupported operand parent(s) for {SIGNS[self.operation()]}: "
                f"'{left.parent()}' and '{right.parent()}'"
            ) from None
        return adopted(self.operation()(*operands))


def _action(module: Any, other: Any, operation: Any, is_on_left: bool) -> Action | None:
    """Step in for the three pairs of scalars for which Sage finds no common module."""
    own, others = module.base_ring(), _scalars(other)
    kinds = (RealBallField, FLOATS)
    if operation not in SIGNS:
        return None
    if own is SR and isinstance(others, RealBallField):
        numbers = SR
    elif isinstance(own, PiRing) and isinstance(others, PiRing) and own._power == -others._power:
        numbers = PiRing()
    elif all(isinstance(own, kind) or isinstance(others, kind) for kind in kinds):
        numbers = RealBallField(min(own.precision(), others.precision()))
    else:
        return None
    return _OnVectors(*((module, other) if is_on_left else (other, module)), operation, numbers)


RealBallField._pushout_ = _pushout
FreeModule_ambient._get_action_ = _action
coercion_model.reset_cache()  # It remembers that a pair of parents did not mix.
