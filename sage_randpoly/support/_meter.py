"""Hold the limit of time while the work runs, so that a wrong estimate ends in a refusal."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from ._limits import Cost

# Work may take so many times its estimate whatever the limit, as machines differ. So a request
# whose estimate is right is still admitted or refused alike everywhere.
LEEWAY = 4
LEAST_SECONDS = 0.5  # for what Sage does once in a session


@dataclass
class Meter:
    """The processor time that one request has taken, beside what was estimated for it."""

    start: float
    estimate: float = 0.0


_current: ContextVar[Meter | None] = ContextVar("sage_randpoly_meter", default=None)
os.register_at_fork(after_in_child=lambda: _current.set(None))


@contextmanager
def metered() -> Iterator[None]:
    token = _current.set(Meter(time.thread_time()))
    try:
        yield
    finally:
        _current.reset(token)


def expect(seconds: float) -> None:
    """Add to the estimate of the running request."""
    if meter := _current.get():
        meter.estimate += seconds


def charge() -> None:
    """Refuse the running request if it has overrun. Call this in every loop of unknown length."""
    meter = _current.get()
    if meter is None:
        return
    spent = time.thread_time() - meter.start
    if spent > LEEWAY * meter.estimate + LEAST_SECONDS and not Cost(spent).is_allowed():
        raise ValueError(
            f"this was estimated at {meter.estimate:.2g} seconds, but has taken {spent:.2g}, over "
            "the limit; ask for less, or raise the limit with set_cost_limits(seconds=...)"
        )
