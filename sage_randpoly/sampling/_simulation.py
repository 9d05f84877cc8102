"""Average a measure over many samples, with a result that depends on the seed alone."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from typing import Any, NamedTuple

import numpy as np

from ..support._progress import track
from ._finite import Sampler
from ._measures import MEASURES

# Each block has its own random stream. Changing its size changes the result of every seed.
BLOCK_SIZE = 100
BLOCKS_IN_FLIGHT = 256


class Moments(NamedTuple):
    samples: int
    mean: np.ndarray
    squared_deviations: np.ndarray

    def merged(self, other: Moments) -> Moments:
        samples, shift = self.samples + other.samples, other.mean - self.mean
        between = shift**2 * (self.samples * other.samples / samples)
        return Moments(
            samples,
            self.mean + shift * (other.samples / samples),
            self.squared_deviations + other.squared_deviations + between,
        )

    def standard_error(self) -> np.ndarray:
        return np.asarray(np.sqrt(self.squared_deviations / (self.samples - 1) / self.samples))


def run_block(sampler: Sampler, quantity: str, seed: int, block: int, size: int) -> Moments:
    random = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(block,)))
    measure = MEASURES[quantity]
    values = np.array([measure(sampler.draw(random), random) for _ in track(range(size), size)])
    mean = values.mean(axis=0)
    return Moments(size, mean, ((values - mean) ** 2).sum(axis=0))


def simulate(
    sampler: Sampler, quantity: str, samples: int, seed: int, executor: Executor | None
) -> Moments:
    count = -(-samples // BLOCK_SIZE)
    jobs = (
        (sampler, quantity, seed, block, min(BLOCK_SIZE, samples - block * BLOCK_SIZE))
        for block in range(count)
    )
    results = (run_block(*job) for job in jobs) if executor is None else _farm(executor, jobs)
    total = Moments(0, np.zeros(1), np.zeros(1))
    try:
        for _ in track(range(count), count):
            total = total.merged(next(results))
    finally:
        results.close()
    return total


def _farm(executor: Executor, jobs: Iterator[tuple[Any, ...]]) -> Any:
    """Yield the blocks' results in order, with a bounded number of them submitted ahead."""
    waiting: deque[Future[Moments]] = deque()
    try:
        for job in jobs:
            waiting.append(executor.submit(run_block, *job))
            if len(waiting) == BLOCKS_IN_FLIGHT:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
