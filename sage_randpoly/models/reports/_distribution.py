"""The whole law of a size."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from sage.misc.latex import latex
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall

from ... import storage
from ...bridge._balls import LARGEST_EXPONENT
from ...bridge._results import adopted
from ...evaluation import _laws
from ...evaluation._account import one_request
from ...evaluation._evaluate import Request, evaluate
from ...evaluation._law_arrays import SHORTER, LawArrays
from ...evaluation._requests import expectation
from ...integrals._terms import GammaLaw
from ...parameters._input import is_plus_infinity, read_real
from ...rings._rounding import endpoints
from ...support._limits import Cost, capped
from ...support._threads import in_turn
from ...support._types import Result
from .._tidy import TidyObject

SECONDS_PER_FLOAT = 2e-5  # for each factor of the moments


class Distribution(TidyObject):
    r"""
    The law of a volume or a radius. It is what ``volume_distribution`` returns.

    Each method gives a proven ball for a number. For a NumPy array it gives an array of floats,
    unproven but good to about ten digits, so ``scipy.stats.kstest(samples, law.cdf)`` works.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: law = BetaSimplex(2, 0, d=2).volume_distribution(); law
        Law of the volume of BetaSimplex(2, 0, 2)
        sage: import numpy as np
        sage: law.cdf(np.array([0.5, 1, 3]))
        array([0.19728..., 0.58650..., 1...])
    """

    def __init__(self, model: Any, size: str, law: GammaLaw) -> None:
        self._model, self._size, self._law = model, size, law

    def _repr_(self) -> str:
        return f"Law of the {self._size} of {self._model._as_input()}"

    def _latex_(self) -> str:
        return rf"\text{{Law of the {self._size} of }} {latex(self._model)}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Distribution) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash((self._model, self._size))

    def __reduce__(self) -> tuple[Any, ...]:
        return storage._reduction("Distribution", self._model, self._size, version=3)

    def _many(self, name: str, given: Any, is_upper: bool | None, *options: Any) -> np.ndarray:
        """Return the quantiles of an array p; of an array x a tail, or for ``None`` the density."""
        if any(option is not None for option in options):
            raise ValueError(
                f"prec and digits must be None for an array; pass one {name} for a ball"
            )
        try:
            if (values := np.asarray(given)).dtype.kind not in "biufO":
                raise TypeError
            values = values.astype(float)
        except (TypeError, ValueError):
            raise TypeError(
                f"{name} must be a real number or an array of them, not {given!r}"
            ) from None
        if np.isnan(values).any() or (name == "p" and not ((values >= 0) & (values <= 1)).all()):
            raise ValueError(
                f"each {name} must be {'from 0 to 1' if name == 'p' else 'a real number'}"
            )
        rounds = 10 if name == "p" else 1
        seconds = capped(rounds * values.size * len(self._law.factors)) * SECONDS_PER_FLOAT
        with one_request() as account:
            account.charge(Cost(seconds), SHORTER)
            arrays, flat = LawArrays(self._law, account), values.ravel()
            found = arrays.quantiles(flat) if name == "p" else arrays.values(flat, is_upper)
        return found.reshape(values.shape)

    def _tail(self, x: Any, is_upper: bool, prec: Any, digits: Any) -> Result:
        if isinstance(x, (np.ndarray, list, tuple)):
            return self._many("x", x, is_upper, prec, digits)
        return _monotone(lambda end: _laws.tail(self._law, _read_x(end), is_upper), x, prec, digits)

    @expectation
    def cdf(self, x: Any, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the probability of a value of at most ``x``.

        INPUT:

        - ``x`` -- a real number, a ball, or a NumPy array

        EXAMPLES:

        The area of a Gaussian triangle is exponential::

            sage: from sage_randpoly import *
            sage: law = GaussianSimplex(3).volume_distribution()
            sage: law.cdf(sqrt(3)/2).overlaps(RBF(1 - 1/e)), law.cdf(-1)
            (True, 0)
        """
        return self._tail(x, False, prec, digits)

    @expectation
    def sf(self, x: Any, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the probability of a value above ``x``. A tiny one keeps all its digits.

        INPUT:

        - ``x`` -- a real number, a ball, or a NumPy array

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: law = BetaSimplex(2, 0, d=2).volume_distribution()
            sage: law.sf(1), law.sf(2 - 10^-20, digits=5), law.sf(2)
            ([0.413496671566344... +/- ...], [6.790...e-51 +/- ...], 0)
        """
        return self._tail(x, True, prec, digits)

    @expectation
    def pdf(self, x: Any, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the density at ``x``. At an end of the support it is the limit from within.

        INPUT:

        - ``x`` -- a real number, or a NumPy array

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: DelaunaySimplex(PoissonVoronoiCell(2)).volume_distribution().pdf(1)
            [0.281144494118443... +/- ...]
        """
        if isinstance(x, (np.ndarray, list, tuple)):
            return self._many("x", x, None, prec, digits)
        if isinstance(x, RealBall):
            raise TypeError(f"x must be a number for the density, not the ball {x}; pass its mid()")
        return evaluate(_laws.density(self._law, _read_x(x)), prec, digits)

    @expectation
    def quantile(self, p: Any, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the value at which :meth:`cdf` is ``p``.

        INPUT:

        - ``p`` -- a real number from 0 to 1, a ball, or a NumPy array

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: law = GaussianSimplex(4).volume_distribution()
            sage: law.quantile(1/2), law.quantile(1)
            ([0.326734329873842... +/- ...], +Infinity)
            sage: law.quantile(2)
            Traceback (most recent call last):
            ...
            ValueError: p must be from 0 to 1, not 2
        """
        if isinstance(p, (np.ndarray, list, tuple)):
            return self._many("p", p, None, prec, digits)
        return _monotone(lambda end: _laws.quantile(self._law, _read_p(end)), p, prec, digits)

    @in_turn
    def plot(self, **options: Any) -> Graphics:
        r"""
        Draw the density, up to where less than 1% of the mass is left.

        INPUT:

        - ``options`` -- ``xmin``, ``xmax``, and options of Sage's ``line2d``

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(3, 0).volume_distribution().plot(color="red")
            Graphics object consisting of 1 graphics primitive
        """
        low, median, high, far = self.quantile(np.array([1e-4, 0.5, 0.99, 0.9999])).tolist()
        ends = low if 5 * low > median else 0.0, far if far < 2 * high else high
        xmin, xmax = (float(options.get(x, y)) for x, y in zip(("xmin", "xmax"), ends))
        if not 1e-300 < xmax - xmin < 1e300:
            raise ValueError(
                f"xmin and xmax must span a range that floats can draw, not {xmin} to {xmax}"
            )
        xs = np.linspace(xmin, xmax, 401)
        points = [(x, y) for x, y in zip(xs.tolist(), self.pdf(xs).tolist()) if y < np.inf]
        return line2d(points, **{"thickness": 1.5, "ymin": 0, **options})


def _read_x(x: Any) -> Any:
    if isinstance(x, type(-Infinity)) or (isinstance(x, float) and x == -np.inf):
        return -QQ.one()
    return Infinity if is_plus_infinity(x) else read_real("x", x, has_parity=False)


def _read_p(p: Any) -> Any:
    number = read_real("p", p, has_parity=False)
    if not 0 <= number <= 1:
        raise ValueError(f"p must be from 0 to 1, not {p!r}")
    return number


def _monotone(ask: Callable[[Any], Request], value: Any, prec: Any, digits: Any) -> Result:
    """At a ball, a monotone function lies between its values at the two ends."""
    if not (isinstance(value, RealBall) and value.is_finite()):
        return evaluate(ask(value), prec, digits)
    if abs(adopted(value)._exponent()) > LARGEST_EXPONENT:
        raise ValueError(f"the argument must lie within 2^±{LARGEST_EXPONENT} in size, not {value}")
    with one_request():
        low, high = (evaluate(ask(end), prec, digits) for end in endpoints(value))
    return Infinity if low is Infinity else adopted(low.union(low.parent()(high)))


storage._register("Distribution", lambda model, size: getattr(model, f"{size}_distribution")())
