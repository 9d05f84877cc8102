"""Moments of the volume."""

from __future__ import annotations

from typing import Any, Protocol

from ...evaluation._evaluate import Request, evaluate
from ...evaluation._requests import expectation
from ...parameters._input import read_real
from ...parameters._reals import Real
from ...support._types import Result
from .._model import Model, Needs


class MomentLaw(Protocol):
    def volume_moment(self, s: Real) -> Request: ...


class WithMoments(Model):
    r"""
    The method of every simplex.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: BetaSimplex(3, 0).volume_moment(2)
        3/32
    """

    _moments: Needs[MomentLaw] = Needs(MomentLaw)

    @expectation
    def volume_moment(
        self, s: Any, prec: int | None = None, *, digits: int | None = None
    ) -> Result:
        r"""
        Return the expectation of the volume to the power ``s``, which may be ``Infinity``.

        The formula is from Miles, *Isotropic random simplices*. The result is
        exact if the model has exact forms and ``s`` is an integer.

        INPUT:

        - ``s`` -- a real number

        EXAMPLES:

        The variance of the distance between two points of a disk::

            sage: from sage_randpoly import *
            sage: segment = BetaSimplex(2, 0, d=2)
            sage: segment.volume_moment(2) - segment.volume_moment(1)^2
            -16384/2025/pi^2 + 1
            sage: segment.volume_moment(1/2), segment.volume_moment(-2)
            ([0.92... +/- ...], +Infinity)
        """
        return evaluate(self._moments.volume_moment(read_real("s", s)), prec, digits)
