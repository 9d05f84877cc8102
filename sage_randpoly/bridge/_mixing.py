"""
Let the balls that we return meet floats, which Sage's own balls refuse.

A float means the shortest decimal that rounds to it, as it does in a parameter, and the result is
a ball of at most the float's precision.

In ``0.99 < ball``, Sage never asks the ball, only its parent, and that must stay Sage's own field.
So this file gives Sage's ball fields and free modules one hook each. They apply only to parents
that Sage cannot combine, and raise Sage's ``TypeError`` unless the balls are ours.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from operator import add, mul, sub, truediv
from typing import Any

from sage.categories.action import Action
from sage.categories.sets_cat import Sets
from sage.modules.free_module import FreeModule_ambient
from sage.modules.free_module_element import vector
from sage.rings import abc
from sage.rings.real_arb import RealBall, RealBallField
from sage.sets.pythonclass import Set_PythonType
from sage.structure.coerce import py_scalar_parent, py_scalar_to_element
from sage.structure.element import coercion_model, parent
from sage.structure.parent import Parent

from ..rings._elements import PiNumber
from ..rings._parents import PiRing
from ..rings._rounding import shortest_decimal
from ..support._types import Vector
from ._balls import ResultBall
from ._results import adopted

FLOATS = (abc.RealField, abc.RealDoubleField)
LARGEST_DECIMAL_EXPONENT = 10**4  # of 2; beyond it, a float stands for its binary value
SIGNS = {add: "+", sub: "-", mul: "*", truediv: "/"}


def _as_ball(value: Any, field: RealBallField) -> ResultBall:
    if isinstance(value, RealBall):
        if not isinstance(value, ResultBall):
            raise TypeError("Sage's own balls do not mix with floats")
        return adopted(field(value))
    wide = RealBallField(2 * value.parent().precision())
    is_decimal = not value or abs(abs(value).log2()) < LARGEST_DECIMAL_EXPONENT
    return adopted(field(wide(shortest_decimal(value) if is_decimal else value)))


@cache
class _Meeting(Parent):
    """Sage sends both operands here, and each comes out as a ball of one field."""

    def __init__(self, bits: int) -> None:
        Parent.__init__(self, category=Sets())
        self._field = RealBallField(bits)

    def __ne__(self, other: object) -> bool:
        """Sage checks a scalar's action against this pushout, which must pass for its own."""
        return not isinstance(other, (RealBallField, *FLOATS)) and self is not other

    def _coerce_map_from_(self, other: Any) -> bool:
        return isinstance(other, (RealBallField, *FLOATS))

    def _element_constructor_(self, value: Any) -> ResultBall:
        return _as_ball(value, self._field)


def _pushout(balls: RealBallField, other: Any) -> Parent | None:
    is_float = isinstance(other, FLOATS)
    return _Meeting(int(min(balls.precision(), other.precision()))) if is_float else None


class _OnVectors(Action):
    """An operation with a vector on one side or both, whose numbers are first converted."""

    def __init__(self, left: Parent, right: Parent, operation: Any, numbers: Parent) -> None:
        Action.__init__(self, left, right, True, operation)
        self._numbers = numbers

    def _converted(self, value: Any) -> Any:
        if isinstance(value, Vector):
            return vector(self._numbers, list(map(self._converted, value)))
        is_exact = self._numbers is PiRing()
        return PiRing()(value) if is_exact else _as_ball(py_scalar_to_element(value), self._numbers)

    def _act_(self, left: Any, right: Any) -> Any:
        entries = (x for side in (left, right) if isinstance(side, Vector) for x in side)
        if any(isinstance(x, (ResultBall, PiNumber)) for x in entries):
            return adopted(self.operation()(self._converted(left), self._converted(right)))
        with suppress(TypeError):  # Without us Sage tries this, which takes a Python zero.
            return self.operation()(*coercion_model.canonical_coercion(left, right))
        raise TypeError(
            f"unsupported operand parent(s) for {SIGNS[self.operation()]}: "
            f"'{parent(left)}' and '{parent(right)}'"
        )


def _action(module: Any, other: Any, operation: Any, is_on_left: bool) -> Action | None:
    """Step in for vectors of balls beside floats, and for vectors over the two rings of π²."""
    is_vector = isinstance(other, FreeModule_ambient)
    own, others = module.base_ring(), other.base_ring() if is_vector else other
    if isinstance(other, type):
        other, others = Set_PythonType(other), py_scalar_parent(other)
    if not module.rank() or operation not in ((add, sub, mul) if is_vector else (mul, truediv)):
        return None
    if isinstance(own, PiRing) and isinstance(others, PiRing) and own._power == -others._power:
        numbers = PiRing()
    elif isinstance(own, RealBallField) and isinstance(others, FLOATS):
        numbers = RealBallField(min(own.precision(), others.precision()))
    else:
        return None
    return _OnVectors(*((module, other) if is_on_left else (other, module)), operation, numbers)


RealBallField._pushout_ = _pushout
FreeModule_ambient._get_action_ = _action
coercion_model.reset_cache()  # It remembers that a pair of parents did not mix.
