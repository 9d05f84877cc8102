"""The cost of a request, however many formulas and rounds of precision it takes."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..support._limits import Cost
from ..support._meter import expect, metered
from ..support._progress import task


class Account:
    seconds = 0.0  # so far, as estimated
    finest_bits = 0

    def charge(self, cost: Cost, way_out: str) -> None:
        (cost + Cost(self.seconds)).check(way_out)
        self.seconds += cost.seconds
        expect(cost.seconds)


_open: ContextVar[Account | None] = ContextVar("sage_randpoly_account", default=None)


@contextmanager
def one_request() -> Iterator[Account]:
    """Hold all that is evaluated within to the limits together, under one progress bar."""
    if account := _open.get():
        yield account
        return
    token = _open.set(account := Account())
    try:
        with task("Computing"), metered():
            yield account
    finally:
        _open.reset(token)
