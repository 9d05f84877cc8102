"""Carries exact numbers into symbolic expressions and other systems."""

from ..rings._elements import PiNumber
from ..rings._exits import Exits
from ._expressions import exact
from ._sealed import for_maxima, for_sympy, to_symbolic
from ._sums import from_symbolic, plain_sum

PiNumber._exits = Exits(
    from_symbolic, lambda number: exact(to_symbolic(number)), for_sympy, for_maxima, plain_sum
)
