"""Carries exact numbers into symbolic expressions and other systems."""

from ..rings._elements import PiNumber
from ..rings._exits import Exits
from . import _expressions  # noqa: F401  (it says how an expression is adopted)
from ._results import adopted
from ._sealed import for_maxima, for_sympy, to_symbolic
from ._sums import from_symbolic, plain_sum

PiNumber._exits = Exits(
    from_symbolic, lambda number: adopted(to_symbolic(number)), for_sympy, for_maxima, plain_sum
)
