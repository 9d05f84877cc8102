"""Ball fields of few different precisions: Sage spends milliseconds on each new one."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from sage.rings.real_arb import RealBallField

from ...support._meter import charge
from ...support._types import BallField, Parent

Found = TypeVar("Found")

MAX_EXTRA_BITS = 1 << 17

_kept = lru_cache(maxsize=64)(RealBallField)


def ball_field(bits: int, step: int = 64) -> BallField:
    """Return a real ball field with at least this precision, in whole steps of bits."""
    return _kept(-(-int(bits) // step) * step)


@lru_cache(maxsize=64)
def polynomials_over(numbers: Parent) -> Parent:
    return numbers["z"]


class Precision:
    """A working precision that rises until a computation is accurate, and stays there."""

    def __init__(self, bits: int) -> None:
        self._bits = bits
        self._ceiling = 8 * bits + MAX_EXTRA_BITS

    def attempt(self, compute: Callable[[BallField], Found | None]) -> Found:
        """Return the first result of ``compute(field)`` that is not ``None``."""
        while self._bits <= self._ceiling:
            charge()
            result = compute(ball_field(self._bits))
            if result is not None:
                return result
            self._bits += max(64, self._bits // 2)
        raise ArithmeticError(f"the integrand is still not accurate at {self._ceiling} bits")
