"""Carries exact numbers into symbolic expressions and other systems."""

from ..rings._elements import PiNumber
from ..rings._exits import Exits
from . import _mixing, _vectors  # noqa: F401  (they register what they add)
from ._exits import as_text, for_maxima, for_pari, for_sympy
from ._results import adopted
from ._sealed import to_symbolic
from ._sums import from_symbolic

PiNumber._exits = Exits(
    from_symbolic=from_symbolic,
    to_symbolic=lambda number: adopted(to_symbolic(number)),
    to_sympy=for_sympy,
    to_maxima=for_maxima,
    to_pari=for_pari,
    to_text=as_text,
)
