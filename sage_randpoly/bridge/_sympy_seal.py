"""The seal of ``_sealed.py`` in SymPy, so that a number returns sealed from SymPy's integrator."""

from __future__ import annotations

from typing import Any

import sympy

from sage.rings.real_mpfr import RealField
from sage.symbolic.ring import SR

from ..rings._parents import PiRing
from ..support._types import Number


class exact_sum(sympy.Function):
    """The identity, applied to a positive rational function of π."""

    is_positive = True

    def _sage_(self) -> Number:
        return SR(PiRing().fraction_field()(SR(self.args[0]._sage_())))

    def _eval_evalf(self, prec: int) -> Any:
        value = RealField(prec + 8)(self._sage_())
        return value.exact_rational()._sympy_()._eval_evalf(prec)
