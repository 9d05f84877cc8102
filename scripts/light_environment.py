"""The global names that doctests see on the light set of passagemath, which has no ``sage.all``."""

# passagemath_repl is left out: it would reset Integer to Python's int.
from passagemath_flint import *  # noqa: F403
from passagemath_plot import *  # noqa: F403
from passagemath_polyhedra import *  # noqa: F403
from passagemath_symbolics import *  # noqa: F403
