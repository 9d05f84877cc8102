"""Average a measure over many samples, with a result that depends on the seed alone."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, wait
from contextlib import closing
from functools import reduce
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..support._progress import track
from ..support._signals import interrupts_held
from ._moments import Moments, Value
from ._quantities import Quantity
from ._sampler import Sampler

# Each block has its own random stream. Changing its size changes the result of every seed.
BLOCK_SIZE = 100
BLOCKS_IN_FLIGHT = 256
POLLING_SECONDS = 0.05

Rows = list[Sequence[Value]]
Summary = TypeVar("Summary")


class Stop:
    """Tells running blocks that nobody waits for them. It reaches threads, not processes."""

    is_set = False


class Run(NamedTuple):
    """All that decides the samples of a simulation."""

    sampler: Sampler
    quantity: Quantity
    samples: int
    seed: int
    has_own_angle: bool  # A simplex also has an angle at itself, which is 1.


def run_block(run: Run, block: int, summarise: Callable[[Rows], Summary], stop: Stop) -> Summary:
    random = np.random.default_rng(np.random.SeedSequence(run.seed, spawn_key=(block,)))
    size, rows = min(BLOCK_SIZE, run.samples - block * BLOCK_SIZE), Rows()
    is_scalar, has_one = run.quantity.is_scalar(), run.has_own_angle and run.quantity.is_angle
    for row in track(run.sampler.measure(run.quantity, random, size), size):
        if stop.is_set:
            raise CancelledError
        rows.append([row] if is_scalar else [*row, 1.0] if has_one else row)
    return summarise(rows)


def _blocks(
    run: Run, summarise: Callable[[Rows], Summary], executor: Executor | None
) -> Generator[Summary, None, None]:
    count, stop = -(-run.samples // BLOCK_SIZE), Stop()
    jobs = ((run, block, summarise, stop) for block in range(count))
    results = (run_block(*job) for job in jobs) if executor is None else _farm(executor, jobs)
    try:
        for _ in track(range(count), count):
            yield next(results)
    finally:
        results.close()
        stop.is_set = True


def simulate(run: Run, executor: Executor | None) -> Moments:
    with closing(_blocks(run, Moments.of, executor)) as blocks:
        return reduce(Moments.merged, blocks)


def collect(run: Run, executor: Executor | None) -> np.ndarray:
    """Return a row for each sample."""
    with closing(_blocks(run, _as_floats, executor)) as blocks:
        return np.concatenate(list(blocks))


def _as_floats(rows: Rows) -> np.ndarray:
    array = np.array(rows)
    if array.dtype == object:
        raise ValueError(
            "quantity must fit into floats for measurements; simulate has no such limit"
        )
    return array


def _farm(executor: Executor, jobs: Iterator[tuple[Any, ...]]) -> Generator[Any, None, None]:
    """
    Yield the blocks' results in order, with a bounded number of them submitted ahead.

    An interrupt inside the executor's own code could leave one of its locks taken.
    """
    waiting: deque[Future[Any]] = deque()
    try:
        for job in jobs:
            with interrupts_held():
                waiting.append(executor.submit(run_block, *job))
            if len(waiting) == BLOCKS_IN_FLIGHT:
                yield _first_result(waiting)
        while waiting:
            yield _first_result(waiting)
    finally:
        with interrupts_held():
            for future in waiting:
                future.cancel()


def _first_result(waiting: deque[Future[Summary]]) -> Summary:
    while True:
        with interrupts_held():
            wait([waiting[0]], timeout=POLLING_SECONDS)
            if waiting[0].done():
                return waiting.popleft().result()
