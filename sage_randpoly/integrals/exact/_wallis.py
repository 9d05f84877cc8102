"""Wallis's integral W(p) of the p-th power of the cosine over [-π/2, π/2]."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.rings.rational import Rational

from ...rings._elements import PiNumber
from ...rings._parents import PiRing


def wallis_coefficient(p: int) -> Rational:
    """Return W(p) for odd p, and W(p)/π for even p."""
    even = Integer(p + p % 2)
    central = even.binomial(even // 2) / Integer(2) ** even
    return 2 / (even * central) if p % 2 else central


def wallis(p: int) -> PiNumber:
    return PiRing()({1 - p % 2: wallis_coefficient(p)})
