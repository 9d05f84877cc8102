"""
Many integrands that are products of powers of the same few functions.

The functions are evaluated and bounded once, in balls. The logarithm of each integrand is then a
linear form in those bounds, and NumPy evaluates the forms of all integrands together.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ....parameters._reals import Real, binary_size
from ....support._types import AnyBall, Ball, BallField
from .._fields import Precision, ball_field
from ._nodes import TWO, Box, Nodes

# Each float is raised by this share of its size. That is more than the rounding of a bound, of an
# exponent, and of a sum of up to 500 products can take away, in any order of summation.
MARGIN = 2.0**-43
MOST_FACTORS = 490
# Exponents are scaled to below 2^256, so a form of floats within this cannot overflow.
LARGEST = 2.0**700
PIECES_BITS = 5  # Each piece of the range adds its tolerance to the radius.


class Member(NamedTuple):
    """One integrand: the real part of ``exp(Σ orders[i] * A_i - exponent * B)``."""

    orders: tuple[int, ...]
    exponent: Real


class Forms:
    """Linear forms with coefficients >= 0, one for each member, and upper bounds on them."""

    def __init__(self, columns: Sequence[Sequence[Real | int]], signs: Sequence[int] = ()) -> None:
        """Each column of coefficients is multiplied by its sign, if given, and cut off at 0."""
        self.shifts = tuple(map(_shift, columns))
        scaled = [
            [x * TWO**-shift for x in column] if shift else column
            for column, shift in zip(columns, self.shifts)
        ]
        self.matrix = np.array([list(map(float, column)) for column in scaled])
        if signs:
            self.matrix = np.maximum(self.matrix * np.array(signs)[:, None], 0)

    def floats(self, balls: Sequence[Ball]) -> list[float] | None:
        """Return a row for ``matrix`` that lies above these values, unless one is too large."""
        row = []
        for value, shift in zip(balls, self.shifts):
            x = float((value << shift if shift else value).upper())
            if not x < LARGEST:
                return None
            row.append(max(x, -LARGEST) + MARGIN * min(abs(x), LARGEST))
        return row


def _shift(column: Sequence[Real | int]) -> int:
    return (max((binary_size(x) for x in column if x), default=0) + 255) // 512 * 512


class Rough:
    """Evaluates logarithms well enough that exponents of ``size_bits`` bits can multiply them."""

    def __init__(self, size_bits: int) -> None:
        self.size_bits = size_bits
        self.field = ball_field(size_bits + 48)
        self._precision = Precision(size_bits + 48)

    def __call__(self, compute: Callable[[BallField], list[Ball]]) -> list[Ball]:
        def accurate(field: BallField) -> list[Ball] | None:
            values, one, bits = compute(field), field.one(), self.size_bits + 12
            return values if all(x.rad_as_ball() << bits < one + abs(x) for x in values) else None

        return list(map(self.field, self._precision.attempt(accurate)))


class Integrands(ABC):
    """Members that share the functions ``A_i`` and ``B``."""

    key: Hashable  # names the functions, so that their bounds can be cached
    members: Sequence[Member]
    forms: Forms  # in which ``log_bounds`` are to be read
    rough: Rough

    @abstractmethod
    def logarithms(self, nodes: Nodes) -> list[list[AnyBall]]:
        """Return the values of each ``A_i`` and then of ``B``; if B is complex, all are."""

    @abstractmethod
    def log_bounds(self, box: Box) -> list[list[Ball]]:
        """
        Return rows at which ``forms`` bound ``log |member|`` on the box; the least one counts.

        There is none unless the members are analytic on all of the box.
        """


def tolerances_below(log_sizes: np.ndarray, bits: int) -> np.ndarray:
    return np.asarray(log_sizes - (bits + PIECES_BITS) * math.log(2))


def lowered(log_tolerances: np.ndarray) -> np.ndarray:
    """Allow for the rounding in a comparison with these."""
    return np.asarray(log_tolerances - MARGIN * np.abs(log_tolerances))


def tails_within(
    value: np.ndarray, fall: np.ndarray, level: int, log_tolerances: np.ndarray
) -> bool:
    """Check tails that start at ``exp(value)``, and fall by at least ``fall`` in each 2^level."""
    if not (fall > 0).all():
        return False
    return bool((value - np.log(fall) + level * math.log(2) < lowered(log_tolerances)).all())
