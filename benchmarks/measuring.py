"""Run a piece of work with cold caches, in a process of its own, and print comparisons."""

from __future__ import annotations

import multiprocessing
import resource
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import sage_randpoly as rp
from sage_randpoly.support._cache import CACHE

REPEATS = 5
LONG_SECONDS = 3


class Measurement(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the process, Sage included
    added_megabytes: float  # the part of the peak that came with the work
    result: Any


def warm_up_sage() -> None:
    """Let Sage discover its coercions, which it does once in a session, on other inputs."""
    for model in (rp.BallPolytope(7, 4), rp.BallPolytope(6, 3), rp.BetaPolytope(9, 4, 0.7)):
        model.expected_f_vector()
        model.expected_f_vector(algorithm="quadrature")


def _run(work: Callable[[], Any], summarise: Callable[[Any], Any], pipe: Any) -> None:
    warm_up_sage()
    CACHE.clear()
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    start = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    pipe.send(Measurement(seconds, peak, peak - before, summarise(result)))


def measure(
    work: Callable[[], Any], summarise: Callable[[Any], Any] = lambda _: None
) -> Measurement:
    """Return the fastest of several runs, or the only run of long work."""
    context, runs = multiprocessing.get_context("fork"), []
    while len(runs) < REPEATS and sum(run.seconds for run in runs) < LONG_SECONDS:
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_run, args=(work, summarise, sender))
        process.start()
        sender.close()
        runs.append(receiver.recv())
        process.join()
    return min(runs, key=lambda run: run.seconds)


def floats(values: Any) -> list[float]:
    return [float(value) for value in values]


def require_agreement(ours: list[float], theirs: list[float], tolerance: float = 1e-13) -> None:
    """Stop if the two sides of a comparison did not compute the same thing."""
    if len(ours) != len(theirs) or any(abs(x / y - 1) > tolerance for x, y in zip(ours, theirs)):
        raise SystemExit(f"the results differ: {ours} and {theirs}")


def compare(
    label: str, ours: Measurement, baseline: Measurement, at_most: float | None = None
) -> None:
    """Print a ratio of times beside the greatest that the target allows, if there is one."""

    def phrase(ratio: float) -> str:
        return f"{1 / ratio:.1f} x faster" if ratio < 1 else f"{ratio:.1f} x as long"

    ratio = ours.seconds / baseline.seconds
    line = f"{label:66} {ours.seconds:8.4f} s against {baseline.seconds:8.4f} s: {phrase(ratio):18}"
    if at_most is not None:
        line += f" target {phrase(at_most):17} {'met' if ratio <= at_most else 'MISSED'}"
    print(line, flush=True)
