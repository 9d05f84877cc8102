"""Write a real parameter as plain data for storage, and read it back."""

from __future__ import annotations

from typing import Any, Union

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Expression
from sage.symbolic.ring import SR

from ..bridge._enclosing import name_of
from ..rings._printing import with_missing_parentheses
from ._input import normal_form
from ._names import apply_named, constant_named, parse
from ._reals import Constant, Real

Plain = Union[int, str, tuple[Any, ...]]


def to_plain(value: Any) -> Plain:
    """Return an integer or a pair of them; for a constant its text, or else its tree."""
    if isinstance(value, Constant):
        text = repr(value.expression)
        return text if _reads_back(text, value) else _tree(value.expression)
    if isinstance(value, (int, Integer)):
        return int(value)
    return int(value.numerator()), int(value.denominator())


def _reads_back(text: str, value: Constant) -> bool:
    """Sage leaves out some parentheses, and Python reads no integer of over 4300 digits."""
    try:
        return normal_form(parse(text)) == value
    except (SyntaxError, TypeError, ValueError):
        return False


def is_tree(data: Any) -> bool:
    return isinstance(data, tuple) and isinstance(data[0], str)


def _tree(expression: Expression) -> Plain:
    """Return a pair of integers, or a name followed by the trees of its arguments."""
    if expression.is_numeric():
        return to_plain(QQ(expression))
    if expression.operator() is None:
        return (repr(expression),)
    return (name_of(expression.operator()), *map(_tree, expression.operands()))


def _from_tree(data: Any) -> Expression:
    if not is_tree(data):
        return SR(QQ(data))
    name, *arguments = data
    return apply_named(name, *map(_from_tree, arguments)) if arguments else constant_named(name)


def from_plain(data: Any) -> Real:
    if isinstance(data, str):
        return normal_form(parse(with_missing_parentheses(data)))
    return normal_form(_from_tree(data))
