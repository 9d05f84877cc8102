"""Read the text of a constant with Sage's own names, whatever the user has called a variable."""

from __future__ import annotations

from functools import partial
from typing import Any

from sage.misc.functional import sqrt
from sage.misc.parser import Parser
from sage.rings.integer import Integer
from sage.symbolic.constants import I, constants_name_table, e
from sage.symbolic.expression import Expression, get_sfunction_from_serial
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from ..bridge._enclosing import OPERATIONS

MOST_FUNCTIONS = 10**4  # that Sage and the user have made before a built-in one


def constant_named(name: str) -> Expression:
    if name in ("e", "I"):
        return SR(e if name == "e" else I)
    if name not in constants_name_table:
        raise ValueError(f"Sage has no constant {name!r}")
    return SR(constants_name_table[name])


def apply_named(name: str, *arguments: Expression) -> Expression:
    """Sage numbers its functions, and a function of the user's does not displace one there."""
    if name in OPERATIONS or name == "sqrt":
        return SR(OPERATIONS.get(name, sqrt)(*arguments))
    for function in map(get_sfunction_from_serial, range(MOST_FUNCTIONS)):
        is_named = isinstance(function, BuiltinFunction) and function.name() == name
        if is_named and function.number_of_arguments() in (0, len(arguments)):
            return SR(function(*arguments))
    return SR(f"{name}({', '.join(map(repr, arguments))})")  # Sage has not imported it yet.


def parse(text: str) -> Expression:
    def whole(digits: str) -> Any:
        return SR(Integer(digits))

    parser = Parser(whole, SR, constant_named, lambda name: partial(apply_named, name))
    return SR(parser.parse_expression(text))
