"""How an integral is named."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Any, NamedTuple

from ..parameters._reals import Real
from ..support._types import Number

Term = tuple[int, Real]  # (r, p) of an external integral, or (r, N) of an internal one
Product = tuple[tuple[int, ...], Real]  # the same, with an r for each of several factors


POLE = "1/σ"  # in place of a power a: a factor of a Gaussian internal integral that is no F


class Span(Enum):
    """What an external integral runs over."""

    WHOLE = "F on the whole range"
    HALF = "F on the right half"
    FOLDED = "2F - 1 on the right half"


Corner = tuple[int, Number, Number]  # a sign, c and w
Convert = Callable[[Number], Number]


class Chords(NamedTuple):
    r"""
    A sum of integrals `D(c) = \int_0^c (x^n - p^n)/(x - p) \, dx`, with c in [0, 1] and p outside.

    An ear T adds D(1) - D(1 - T) at p = 1, less D(T) at p = 0. A corner adds ±D(c), for the p
    with ``w = c/(c - p)``; w = 0 stands for a p at infinity. Corners come in groups with one p,
    over which the signed logarithms of ``1 - c/p`` add up to 0. Both lists are made on demand from
    the ``numbers``, after a conversion that the route chooses.
    """

    numbers: list[Number]
    ears: Callable[[Convert], list[Number]]
    corners: Callable[[Convert], Iterator[Corner]]
    size: int  # of both lists together, roughly


Progression = tuple[int, int]  # the step and the number of terms; the first is 1
Factor = tuple[Real, Real, int]  # Γ(a + bs) to a whole power, as (a, b, power)


class GammaLaw(NamedTuple):
    r"""
    The law of a positive X with `\mathbb E X^s = c^s \prod (\Gamma(a + bs)/\Gamma(a))^e`.

    The ``scale`` gives c in an arithmetic. A bounded X has a ``largest_square``.
    """

    factors: tuple[Factor, ...]
    scale: Callable[[Any], Number]
    largest_square: Real | None

    @classmethod
    def of(
        cls, factors: list[Factor], scale: Callable[[Any], Number], largest_square: Any = None
    ) -> GammaLaw:
        powers = Counter[tuple[Real, Real]]()
        for a, b, power in factors:
            powers[a, b] += power
        return cls(tuple((a, b, e) for (a, b), e in powers.items() if e), scale, largest_square)

    def strip(self) -> tuple[Real | None, Real | None]:
        """Return the poles between which the moments are finite, where there is one."""
        left = [-a / b for a, b, e in self.factors if e > 0 and b > 0]
        right = [-a / b for a, b, e in self.factors if e > 0 and b < 0]
        return max(left, default=None), min(right, default=None)
