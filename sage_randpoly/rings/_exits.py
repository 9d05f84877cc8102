"""What the rings ask of the bridge, which knows symbolic expressions and other systems."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.structure.element import Expression

from ..support._types import Number


class Exits(NamedTuple):
    """Sage looks for conversions on the number itself. It passes each on to one of these."""

    from_symbolic: Callable[[Expression], Number]
    to_symbolic: Callable[[Any], Expression]
    to_sympy: Callable[[Any], Any]
    to_maxima: Callable[[Any], str]
    to_pari: Callable[[Any], Any]
    to_text: Callable[[Any], Expression]  # what to write for any other system
