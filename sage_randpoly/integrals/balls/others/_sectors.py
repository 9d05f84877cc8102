"""The integral of ``_sweeps.py`` in a polygon, cut at the directions of the corners."""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.complex_arb import ComplexBall
from sage.rings.integer import Integer

from ....support._progress import track
from ....support._types import Ball
from ..._units import Work
from ..rules import _adaptive
from ..rules._adaptive import upper_end


class Sector(NamedTuple):
    """
    A ray sweeps the share ``ahead`` of a polygon along one edge, and its opposite ``behind``.

    When the first has done the part s, the second has done `κs/(1 - s + κs)`.
    """

    ahead: Ball
    behind: Ball
    kappa: Ball
    start: Ball  # H at s = 0


class _InSector:
    def __init__(self, sector: Sector, n: int) -> None:
        self._sector, self._n = sector, Integer(n)
        self.supremum = self._n * abs(sector.ahead)

    def _mass(self, s: Ball) -> Ball:
        ahead, behind, kappa, start = self._sector
        return start - s * ahead + s * (behind * kappa) / (1 + s * (kappa - 1))

    def value(self, x: Ball) -> Ball:
        return self._n * self._sector.ahead * self._mass(x) ** (self._n - 1)

    def bound(self, z: ComplexBall) -> Ball:
        """Take H at the middle and a difference quotient, which is small where H is flat."""
        (ahead, behind, kappa, _), middle = self._sector, z.real().squash()
        quotient = ~(1 + z * (kappa - 1)) * (behind * kappa / (1 + middle * (kappa - 1))) - ahead
        mass = (z - middle) * quotient + self._mass(middle)
        x, y = upper_end(abs(mass.real())), upper_end(abs(mass.imag()))
        return self.supremum * ((x * x + y * y).log() * (self._n - 1) >> 1).exp()


def missed_in_polygon(sectors: list[Sector], n: int, bits: int) -> Work:
    def compute() -> list[Ball]:
        one = sectors[0].start.parent().one()
        parts = (_InSector(x, n) for x in track(sectors, len(sectors)))
        return [sum(_adaptive.integral(x, 0, one, bits) for x in parts)]

    return Work(_adaptive.cost(bits, 5 * len(sectors), 10 + n.bit_length()), compute)
