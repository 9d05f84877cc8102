"""
Carries results into symbolic expressions, floats and other systems.

This is the code most exposed to a change in Sage. It rests on these private parts, and on no
others. The tests of expressions, mixing, exits and of being a guest fail if one goes.

=============================================  ====================================================
part of Sage                                   what is assumed of it
=============================================  ====================================================
``Expression(SR, x)``, ``RealBall(field, x)``  Python may subclass them and dense vectors. Compiled
                                               code calls an overridden ``_add_``, ``_mul_``, ...
``SR._force_pyobject``                         It puts any object into an expression, unconverted.
``BuiltinFunction``'s ``_eval_``, ``_evalf_``  They get that object. A saved expression names the
                                               function's class, see ``storage._keep_at``.
``Expression.numerical_approx``                It rebuilds the tree by calling each function, and
                                               then calls ``_convert`` on what comes out.
``Expression._eval_self``                      Every conversion to floats goes through it.
``FastCallableConverter``                      Plots and solvers compile through its ``__call__``.
``_interface_init_``, ``_fricas_init_``        Every text for another system comes from them.
``register_symbol``                            Maxima's names are read back through its table.
``RealBallField._pushout_``                    We add it. Coercion asks it for a common parent, and
                                               accepts elements of another parent from the maps.
                                               An action only compares that parent, by ``!=``.
``FreeModule_ambient._get_action_``            We replace it. Sage asks it for ``+`` and ``-`` too.
=============================================  ====================================================
"""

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
