"""A parameter for each point, read as runs of equal values."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Set
from itertools import accumulate, groupby
from typing import Any

from ._input import read_integer, read_real
from ._reals import Real

Runs = tuple[tuple[Real, int], ...]  # a β, and how many points in a row have it
LONGEST_LIST = 10**8  # A dict serves for more.


class AlreadyRead(tuple):
    """Runs, as they come from storage."""


def read_betas(betas: Any) -> Runs:
    allowed = "betas must be a list with a beta for each point, or a dict {beta: number of points}"
    if isinstance(betas, AlreadyRead):
        return tuple(betas)
    if isinstance(betas, Mapping):
        given = [(x, int(read_integer("a count in betas", n, 1))) for x, n in betas.items()]
    elif _is_sequence(betas):
        given = [(x, 1) for x in betas]
    else:
        raise TypeError(f"{allowed}, not {betas!r}")
    if not given:
        raise ValueError(f"{allowed}, and not empty")
    # A long list mostly repeats a few objects.
    objects = {id(x): x for x, _ in given}
    values = {key: read_real("each beta in betas", x, at_least=-1) for key, x in objects.items()}
    runs = groupby(given, lambda pair: values[id(pair[0])])
    return tuple((beta, sum(count for _, count in run)) for beta, run in runs)


def _is_sequence(value: Any) -> bool:
    """A generator will not do, nor a parent of Sage, as they may have no end."""
    try:
        return not isinstance(value, (str, bytes, Set)) and len(value) <= LONGEST_LIST
    except (NotImplementedError, OverflowError, TypeError):
        return False


def betas_at(indices: Any, runs: Runs) -> list[Real]:
    """Return the β of the points with these distinct positions."""
    ends = list(accumulate(count for _, count in runs))
    if not (_is_sequence(indices) or isinstance(indices, Set)):
        raise TypeError(f"indices must be a list of positions of points, not {indices!r}")
    chosen = [int(read_integer("each of indices", x, 0, ends[-1] - 1)) for x in indices]
    if not chosen or len(set(chosen)) < len(chosen):
        raise ValueError(f"indices must be one or more distinct positions, not {indices!r}")
    return [runs[bisect_right(ends, index)][0] for index in chosen]
