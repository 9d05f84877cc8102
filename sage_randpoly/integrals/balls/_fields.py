"""Ball fields of few different precisions: Sage spends milliseconds on each new one."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings.real_arb import RealBallField

_kept = lru_cache(maxsize=64)(RealBallField)


def ball_field(bits: int) -> Any:
    """Return a real ball field with at least this precision, in whole machine words."""
    return _kept(-(-int(bits) // 64) * 64)
