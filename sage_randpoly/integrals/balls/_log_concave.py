"""Integrals over the real line of log-concave functions, whose tails a chord bounds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.rational import Rational
from sage.rings.real_arb import RealBall

from ._quadrature import Family, Interval, Member, integrate, peak


class LogConcaveFamily(Family):
    """A family in which ``p A + q B`` is real and concave."""

    def __init__(self, largest_exponent: Any) -> None:
        super().__init__(largest_exponent)
        self._known: dict[Rational, list[Interval]] = {}

    def rough_logarithms(self, t: Rational) -> list[Interval]:
        if t not in self._known:
            self._known[t] = self.roughly(lambda field: self.logarithms(field(t)))
        return self._known[t]

    def integrals(self, members: Sequence[Member], scale: Rational, bits: int) -> list[RealBall]:
        """Enclose each member's integral to about ``bits`` bits; search from steps of ``scale``."""
        cuts = [cut for member in members for cut in self._prepare(member, scale, bits)]
        return integrate(self, members, min(cuts), max(cuts), bits)

    def _prepare(self, member: Member, scale: Rational, bits: int) -> list[Rational]:
        """Set the member's tolerance, and return points beyond which its tails are within it."""

        def log_value(t: Rational) -> Interval:
            A, B = self.rough_logarithms(t)
            return member.p_interval * A + member.q_interval * B

        centre, width = peak(lambda t: log_value(t).center(), scale)
        tolerance = log_value(centre) + self.intervals(width / 2**bits).log()
        member.log_tolerance = self.intervals(tolerance.center())
        cuts = []
        for step in (-width, width):
            while True:
                inner, outer = log_value(centre + step), log_value(centre + 2 * step)
                decay = (inner - outer) / abs(step)  # beyond the outer point it is only faster
                if decay > 0 and outer - decay.log() < member.log_tolerance:
                    break
                step *= 2
            cuts.append(centre + 2 * step)
        return cuts
