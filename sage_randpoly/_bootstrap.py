"""Initialise Sage, whose modules cannot be imported in an arbitrary order."""

from importlib import import_module
from importlib.util import find_spec

LIGHT_SET = (
    "passagemath_flint",
    "passagemath_modules",
    "passagemath_symbolics",
    "passagemath_polyhedra",
    "passagemath_plot",
)

HOW_TO_GET_SAGE = """sage_randpoly needs SageMath, and this Python has none. In the checkout, run
  with SageMath 9.5 or later:  sage -pip install .   (then start `sage`)
  without it:                  pip install ".[passagemath]"   (for Python scripts)
                               pip install ".[standard]"      (for a Sage prompt)"""

if find_spec("sage") and find_spec("sage.all"):
    import_module("sage.all")
elif all(find_spec(name) for name in LIGHT_SET):
    for name in LIGHT_SET:
        import_module(name)
else:
    raise ImportError(HOW_TO_GET_SAGE)
