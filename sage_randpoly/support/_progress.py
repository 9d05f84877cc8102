"""One progress bar for a whole request, however deeply its loops are nested."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

from sage import doctest

from ._meter import charge

Item = TypeVar("Item")

DELAY_SECONDS = 2.0


@dataclass
class _Task:
    """A bar that runs from 0 to 1, and the stretch of it that the running code may fill."""

    bar: Any
    done: float = 0.0
    stretch: float = 1.0

    def move_to(self, done: float) -> None:
        self.done = done
        self.bar.update(max(0.0, min(done, 1.0) - self.bar.n))


_current: ContextVar[_Task | None] = ContextVar("sage_randpoly_task", default=None)
# A forked worker inherits the prompt's state, and the bar that was running.
_PROCESS = os.getpid()
os.register_at_fork(after_in_child=lambda: _current.set(None))


def _someone_is_watching() -> bool:
    """Tell a prompt or a notebook from a script or a doctest."""
    if doctest.DOCTEST_MODE or os.getpid() != _PROCESS:
        return False
    ipython = sys.modules.get("IPython")
    return hasattr(sys, "ps1") or (ipython is not None and ipython.get_ipython() is not None)


@contextmanager
def task(description: str) -> Iterator[None]:
    """Show a bar for the enclosed work if it lasts and someone is watching."""
    if _current.get() is not None or not _someone_is_watching():
        yield
        return
    from tqdm import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(
        total=1.0, desc=description, bar_format=layout, delay=DELAY_SECONDS, leave=False, miniters=0
    ) as bar:
        token = _current.set(_Task(bar))
        try:
            yield
        finally:
            _current.reset(token)


@contextmanager
def share(fraction: float) -> Iterator[None]:
    """Count the enclosed code as this fraction of the work that surrounds it."""
    charge()
    running = _current.get()
    if running is None:
        yield
        return
    start, whole = running.done, running.stretch
    running.stretch = whole * fraction
    try:
        yield
    finally:
        running.stretch = whole
    running.move_to(start + whole * fraction)


def track(items: Iterable[Item], count: int) -> Iterator[Item]:
    """Iterate over ``count`` items, each an equal share of the work."""
    if _current.get() is None:
        for item in items:
            charge()
            yield item
        return
    for item in items:
        with share(1 / count):
            yield item
