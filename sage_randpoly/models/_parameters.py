"""Write a real parameter as plain data for storage, and read it back."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from ..rings._reals import Constant


def to_plain(value: Any) -> Any:
    """Return an integer, a pair of integers, or for a constant the text that Sage parses."""
    if isinstance(value, Constant):
        return repr(value)
    if isinstance(value, (int, Integer)):
        return int(value)
    return int(value.numerator()), int(value.denominator())


def from_plain(data: Any) -> Any:
    return SR(data) if isinstance(data, str) else QQ(data)
