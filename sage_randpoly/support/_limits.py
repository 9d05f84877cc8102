"""Refuse a request whose estimated cost is beyond what the user allows."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

_limits = {"seconds": 1800.0, "gigabytes": 4.0}


@dataclass(frozen=True)
class Cost:
    """An estimate of running time and peak memory."""

    seconds: float = 0.0
    bytes: float = 0.0

    def __add__(self, other: Cost) -> Cost:
        return Cost(self.seconds + other.seconds, self.bytes + other.bytes)

    def is_allowed(self) -> bool:
        return self.seconds <= _limits["seconds"] and self.bytes <= 1e9 * _limits["gigabytes"]

    def check(self, way_out: str) -> None:
        """Raise a ``ValueError`` that names the limit exceeded, if any, and ``way_out``."""
        for unit, amount in (("seconds", self.seconds), ("gigabytes", self.bytes / 1e9)):
            if amount > _limits[unit]:
                raise ValueError(
                    f"this would take an estimated {amount:.2g} {unit}, over the limit of "
                    f"{_limits[unit]:g}; {way_out}, or raise the limit with "
                    f"set_cost_limits({unit}=...)"
                )


def capped(number: Any) -> float:
    """Return a size as a float, capped so that a product of several cannot overflow."""
    return float(min(abs(number), 10**30))


def set_cost_limits(seconds: Any = None, gigabytes: Any = None) -> dict[str, float]:
    r"""
    Set how much time and memory one request may take, and return the previous limits.

    The cost of a request is estimated before it starts. If the estimate is
    over a limit, the request raises a ``ValueError`` at once.

    INPUT:

    - ``seconds`` -- a positive number or ``Infinity`` (initially 1800);
      ``None`` leaves this limit as it is
    - ``gigabytes`` -- likewise (initially 4)

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: previous = set_cost_limits(seconds=1); previous
        {'gigabytes': 4.0, 'seconds': 1800.0}
        sage: PoissonVoronoiCell(250).expected_f_vector()
        Traceback (most recent call last):
        ...
        ValueError: this would take an estimated ... seconds, over the limit of 1;
        pass prec=53 for a proven enclosure, or raise the limit with set_cost_limits(seconds=...)
        sage: _ = set_cost_limits(**previous)
    """
    given = {"seconds": seconds, "gigabytes": gigabytes}
    checked = {name: _limit(name, value) for name, value in given.items() if value is not None}
    previous = dict(_limits)
    _limits.update(checked)
    return previous


def _limit(name: str, value: Any) -> float:
    message = f"{name} must be a positive number or Infinity, not {value!r}"
    if isinstance(value, (bool, str)):
        raise TypeError(message)
    try:
        limit = float(value)
    except TypeError:
        raise TypeError(message) from None
    if math.isnan(limit) or limit <= 0:
        raise ValueError(message)
    return limit
