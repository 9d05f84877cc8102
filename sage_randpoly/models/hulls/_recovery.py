"""Compressed sensing: the faces of a Gaussian hull decide whether a sparse vector is recovered."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...evaluation._evaluate import evaluate, request
from ...evaluation._requests import expectation
from ...formulas._recovery import Cone, recovery_probability
from ...parameters._input import read_integer
from ...support._types import Result

LONGEST_VECTOR = 10**15


def _read_flag(name: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


@expectation
def sparse_recovery_probability(
    n: int,
    d: int,
    k: int,
    prec: int | None = None,
    *,
    nonnegative: bool = False,
    failure: bool = False,
    digits: int | None = None,
) -> Result:
    r"""
    Return the probability that `\ell_1`-minimisation recovers a `k`-sparse vector of `\RR^n`.

    The vector `x` is fixed, and `Ax` is known for a Gaussian matrix `A` with `d`
    rows. Success means that `x` alone has the least `\ell_1`-norm among the
    solutions. This is the transition of Donoho and Tanner, *Counting faces of
    randomly projected polytopes when the projection radically lowers dimension*,
    at a finite size. The result is a ball.

    INPUT:

    - ``n`` -- the length of the vector, at least 2
    - ``d`` -- the number of measurements, from 1 to `n - 1`
    - ``k`` -- the number of nonzero entries, from 1 to `d`
    - ``nonnegative`` -- whether `x \ge 0` is known, and used as a constraint
    - ``failure`` -- whether to return the probability of failure, which keeps
      its digits when success is nearly certain

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: sparse_recovery_probability(40, 20, 8)
        [0.53426515... +/- ...]
        sage: sparse_recovery_probability(40, 36, 2, failure=True)
        [2.85522788...e-18 +/- ...]
    """
    n = int(read_integer("n", n, 2, LONGEST_VECTOR, why="the length of the vector"))
    d = int(read_integer("d", d, 1, n - 1, why="fewer measurements than n"))
    k = int(read_integer("k", k, 1, d, why="at most d"))
    cone = Cone(n, k, not _read_flag("nonnegative", nonnegative))
    return evaluate(
        request(None, recovery_probability, cone, d, _read_flag("failure", failure)), prec, digits
    )
