"""A parameter for each point, read as runs of equal values."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby
from typing import Any

from ._input import read_integer, read_real
from ._reals import Real

LONGEST_LIST = 10**8  # A dict serves for more.
MOST_SHOWN = 12


@dataclass(frozen=True)
class Betas:
    runs: tuple[tuple[Real, int], ...]  # a β, and how many points in a row have it

    @cached_property
    def counts(self) -> Counter[Real]:
        counts = Counter[Real]()
        for beta, count in self.runs:
            counts[beta] += count
        return counts

    @property
    def n(self) -> int:
        return sum(count for _, count in self.runs)

    def given(self, convert: Callable[[Real], Any] = lambda x: x) -> Any:
        """Return a dict if that is the shorter and keeps the order, and otherwise a list."""
        if len(self.runs) == len(self.counts) < self.n:
            return {convert(beta): count for beta, count in self.runs}
        return [convert(beta) for beta, count in self.runs for _ in range(count)]

    def __repr__(self) -> str:
        is_dict = len(self.runs) == len(self.counts)
        if (len(self.runs) if is_dict else self.n) <= MOST_SHOWN:
            return str(self.given())
        return f"<{self.n} from {min(self.counts)} to {max(self.counts)}>"


def read_betas(betas: Any) -> Betas:
    allowed = "betas must be a list with a beta for each point, or a dict {beta: number of points}"
    if isinstance(betas, Betas):
        return betas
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
    return Betas(tuple((beta, sum(count for _, count in run)) for beta, run in runs))


def _is_sequence(value: Any) -> bool:
    """A generator will not do, nor a parent of Sage, as they may have no end."""
    try:
        return not isinstance(value, (str, bytes, Set)) and len(value) <= LONGEST_LIST
    except (NotImplementedError, OverflowError, TypeError):
        return False


def read_positions(name: str, given: Any, last: int) -> list[int]:
    if not (_is_sequence(given) or isinstance(given, Set)):
        raise TypeError(f"{name} must be a list of positions of points, not {given!r}")
    chosen = [int(read_integer(f"each of {name}", x, 0, last)) for x in given]
    if not chosen or len(set(chosen)) < len(chosen):
        raise ValueError(f"{name} must be one or more distinct positions, not {given!r}")
    return chosen


def betas_at(indices: Any, betas: Betas) -> list[Real]:
    """Return the β of the points with these distinct positions."""
    runs = betas.runs
    ends = list(accumulate(count for _, count in runs))
    chosen = read_positions("indices", indices, ends[-1] - 1)
    return [runs[bisect_right(ends, index)][0] for index in chosen]
