"""Values of a ``GammaLaw`` at many points, in floats and without proof."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from sage.rings.rational_field import QQ

from ..integrals._terms import GammaLaw
from ..integrals.balls._fields import ball_field
from ..integrals.balls.others._mellin_floats import FloatInversion
from ..parameters._reals import ball
from ..support._limits import Cost
from ._account import one_request
from ._evaluate import Request, evaluate
from ._laws import density, tail

FLOATS_AT_ONCE = 2000
SHORTER = "pass a shorter array"
LEAST_LOG, LARGEST_LOG = -746.0, 709.78  # of a float


def _floats(law: GammaLaw) -> FloatInversion:
    scale = evaluate(Request(lambda x: x.number(law.scale(x)), None), 64)
    return FloatInversion(law, float(scale.log().mid()))


def _top(law: GammaLaw) -> float:
    square = law.largest_square
    return math.inf if square is None else float(ball(square, ball_field(64)).sqrt())


def many(law: GammaLaw, xs: np.ndarray, is_upper: bool | None) -> np.ndarray:
    """Return a tail, or for ``None`` the density. What floats cannot do is enclosed instead."""
    inversion, flat = _floats(law), xs.ravel()
    top = _top(law)
    is_outside = (flat < 0) | (flat > top * (1 + 1e-15)) | (flat == math.inf)
    values = np.where(is_outside, 0.0 if is_upper is None else (flat > 0) != is_upper, np.nan)
    inside = np.flatnonzero((flat > 0) & (flat < top))
    for part in np.array_split(inside, 1 + len(inside) // FLOATS_AT_ONCE):
        log_x = np.log(flat[part])
        if is_upper is None:
            values[part] = inversion.integrals(log_x, None)
        else:
            sides = log_x > inversion.mean_log()
            smaller = np.abs(inversion.integrals(log_x, sides))
            values[part] = np.where(sides == is_upper, smaller, 1 - smaller)
    is_hard = np.isnan(values)
    hard, places = np.unique(flat[is_hard], return_inverse=True)
    values[is_hard] = np.array(list(_enclosed(law, hard.tolist(), is_upper)))[places]
    return values.reshape(xs.shape)


def _enclosed(law: GammaLaw, xs: list[float], is_upper: bool | None) -> Iterator[float]:
    """Refuse as soon as the rest, at the cost of the cheapest value so far, would be too much."""
    least = math.inf
    for done, x in enumerate(xs, 1):
        exact = QQ(x.as_integer_ratio())
        with one_request() as account:
            before = account.seconds
            asked = density(law, exact) if is_upper is None else tail(law, exact, is_upper)
            value, least = evaluate(asked, 44), min(least, account.seconds - before or least)
        if least < math.inf:
            Cost(account.seconds + least * (len(xs) - done)).check(SHORTER)
        yield float(value)


def many_quantiles(law: GammaLaw, ps: np.ndarray) -> np.ndarray:
    """Solve for log x, for each half of the law in its own tail."""
    values = np.empty(ps.shape)
    for is_upper in (False, True):
        chosen = (ps > 0.5) == is_upper
        values[chosen] = _solved(law, np.abs(is_upper - ps[chosen]), is_upper)
    return values


def _solved(law: GammaLaw, tails: np.ndarray, is_upper: bool) -> np.ndarray:
    top = _top(law)
    low, high = (
        np.full(len(tails), LEAST_LOG),
        np.full(len(tails), math.log(min(max(top, math.ulp(0)), math.exp(LARGEST_LOG)))),
    )
    u, active = np.clip(_floats(law).mean_log(), low, high), np.flatnonzero(tails)
    while len(active):
        x = np.exp(u[active])
        found = many(law, x, is_upper)
        is_below = (found > tails[active]) == is_upper
        low[active] = np.where(is_below, u[active], low[active])
        high[active] = np.where(is_below, high[active], u[active])
        with np.errstate(all="ignore"):  # Newton's step for the logarithm of the tail
            slope = x * many(law, x, None) * (-1 if is_upper else 1)
            step = np.log(tails[active] / found) * found / slope
        guess, is_done = u[active] + step, np.abs(step) < 1e-10
        is_within = is_done | ((low[active] < guess) & (guess < high[active]))
        u[active] = np.where(is_within, guess, (low[active] + high[active]) / 2)
        active = active[~is_done & (high[active] - low[active] > 1e-12)]
    roots = np.where(u < LARGEST_LOG - 1e-9, np.minimum(np.exp(u), top), math.inf)
    return np.where(tails, roots, top if is_upper else 0)
