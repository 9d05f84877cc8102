"""Moments of the volume."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol

from sage.rings.rational_field import QQ

from ...evaluation._evaluate import Request, evaluate, is_infinite
from ...evaluation._requests import expectation
from ...integrals._terms import GammaLaw
from ...parameters._input import read_real
from ...parameters._reals import Real
from ...support._threads import in_turn
from ...support._types import Number, Result
from .._model import Model, Needs
from ..reports._distribution import Distribution


class MomentLaw(Protocol):
    def volume_moment(self, s: Real) -> Request: ...


class DistributionLaw(Protocol):
    def volume_law(self) -> GammaLaw: ...


@contextmanager
def needing_moment(what: str, orders: Any) -> Iterator[None]:
    """Explain the s in an error to a user who passed none."""
    try:
        yield
    except ValueError as error:
        message = f"{what} needs volume_moment(s) at s = {orders}, but {error}"
        raise ValueError(type(error.args[0])(message)) from None


class WithMoments(Model):
    r"""
    The methods of the models whose volume has known moments.

    A simplex has those of every real order. A hull in a disk, a triangle or a parallelogram has
    those of every whole order, a Voronoi, Laguerre or zero cell those up to 2, and the typical cell
    of hyperplanes those up to 3.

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

        For a simplex the formula is from Miles, *Isotropic random simplices*. The result is
        exact if the model has exact forms and ``s`` is an integer; the second moment of a
        Voronoi or Laguerre cell is always a ball.

        INPUT:

        - ``s`` -- a real number

        EXAMPLES:

        For the distance between two points of a disk, and for two cells::

            sage: from sage_randpoly import *
            sage: segment = BetaSimplex(2, 0, d=2)
            sage: segment.volume_moment(2)
            1
            sage: segment.volume_moment(1/2), segment.volume_moment(-2)
            ([0.92... +/- ...], +Infinity)
            sage: PoissonHyperplaneCell(2).volume_moment(3)
            4/7*pi^7
            sage: PoissonVoronoiCell(2).volume_moment(3)
            Traceback (most recent call last):
            ...
            ValueError: s must be 0, 1 or 2 for this cell, not 3; to estimate that moment, use
            (measurements(samples, quantity="volume") ** s).mean()
        """
        return evaluate(self._moments.volume_moment(read_real("s", s)), prec, digits)

    @expectation
    def volume_variance(self, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the variance of the volume, which may be ``Infinity``.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(2, 0, d=2).volume_variance()
            -16384/2025/pi^2 + 1
            sage: PoissonVoronoiCell(2).volume_variance(digits=10)
            [0.2801760409... +/- ...]
            sage: BetaPrimeVoronoiCell(2, 3).volume_variance()
            +Infinity
        """
        with needing_moment("the variance", "1 and 2"):
            second = self._moments.volume_moment(QQ(2))
            first = self._moments.volume_moment(QQ.one())
        if is_infinite(second):
            return evaluate(second, prec, digits)
        parent = None if second.exact_parent is None else first.exact_parent

        def variance(arithmetic: Any) -> Number:
            """A Voronoi cell's variance is about (16/27)^(d/2) of the two terms."""
            finer = arithmetic.finer(2 * self._shape.d // 5)
            return second.formula(finer) - first.formula(finer) ** 2

        return evaluate(second._replace(formula=variance, exact_parent=parent), prec, digits)


class WithDistribution(WithMoments):
    r"""
    The method of the beta, beta', Gaussian and Delaunay simplices.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: BetaSimplex(3, 0).volume_distribution().sf(1, digits=3)
        [0.00188... +/- ...]
    """

    _distribution: Needs[DistributionLaw] = Needs(DistributionLaw)

    @in_turn
    def volume_distribution(self) -> Distribution:
        r"""
        Return the law of the volume, with ``cdf``, ``sf``, ``pdf``, ``quantile`` and ``plot``.

        EXAMPLES:

        The median distance between two points of a ball::

            sage: from sage_randpoly import *
            sage: BetaSimplex(2, 0, d=3).volume_distribution().quantile(1/2, digits=5)
            [1.0332... +/- ...]
        """
        return Distribution(self, "volume", self._distribution.volume_law())
