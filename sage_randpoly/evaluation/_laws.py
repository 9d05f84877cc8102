"""Values of a ``GammaLaw``: its tails, density and quantiles, as balls or as arrays of floats."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from sage.rings.infinity import Infinity
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..integrals._terms import GammaLaw
from ..integrals.balls._fields import ball_field
from ..integrals.balls._mellin import Inversion
from ..integrals.balls._mellin_floats import FloatInversion
from ..parameters._reals import Real, ball, binary_size
from ..support._limits import Cost
from ..support._types import Ball, BallField, Number
from ._account import one_request
from ._balls import BallArithmetic
from ._evaluate import Request, evaluate, infinite, request

FLOATS_AT_ONCE = 2000
SHORTER = "pass a shorter array"
LEAST_LOG, LARGEST_LOG = -746.0, 709.78  # of a float


def _log_scale(arithmetic: BallArithmetic, law: GammaLaw, field: BallField) -> Ball:
    finer = arithmetic.finer(max(0, field.precision() - arithmetic.bits))
    return field(finer.number(law.scale(finer)).log())


def _inversion(
    arithmetic: BallArithmetic, law: GammaLaw, log_x: Callable[[BallField], Ball], has_pole: bool
) -> Inversion:
    return Inversion(law, lambda field: _log_scale(arithmetic, law, field) - log_x(field), has_pole)


def _integral(arithmetic: BallArithmetic, inversion: Inversion, is_upper: bool | None) -> Ball:
    arithmetic.charge(inversion.cost(arithmetic.bits), "ask for a lower prec or a smaller model")
    return inversion.integral(arithmetic.bits, is_upper)


def _tail(arithmetic: BallArithmetic, law: GammaLaw, log_x: Any, is_upper: bool) -> Ball:
    inversion = _inversion(arithmetic, law, log_x, has_pole=True)
    if not is_upper and (rest := inversion.markov_bound()) < QQ(2) ** -arithmetic.bits:
        return arithmetic.number(1).add_error(arithmetic.number(rest))
    side = inversion.is_upper()
    smaller = _integral(arithmetic, inversion, side) * (1 if side else -1)
    return smaller if side == is_upper else 1 - smaller


def _room(law: GammaLaw, x: Real) -> Real:
    """Return a number that is positive below the greatest value, and 0 at it."""
    return QQ.one() if law.largest_square is None else law.largest_square - x * x


def tail(law: GammaLaw, x: Any, is_upper: bool) -> Request:
    if x is not Infinity and x > 0 and _room(law, x) > 0:
        return request(None, _tail, law, lambda field: ball(x, field).log(), is_upper)
    return Request(lambda _: int((x is Infinity or x > 0) != is_upper), None)


def density(law: GammaLaw, x: Any) -> Request:
    """At an end of the support, it is the limit from within."""

    def inside(arithmetic: BallArithmetic) -> Ball:
        inversion = _inversion(arithmetic, law, lambda field: ball(x, field).log(), has_pole=False)
        return _integral(arithmetic, inversion, None) / arithmetic.number(x)

    if x is Infinity or x < 0 or _room(law, x) < 0:
        return Request(lambda _: 0, None)
    if x == 0:
        return _density_at_zero(law)
    return Request(inside, None) if _room(law, x) > 0 else _density_at_top(law)


def _density_at_zero(law: GammaLaw) -> Request:
    """It is the residue of the moments at -1, if that is their first pole and a simple one."""
    low = law.strip()[0]
    if low is None or low < -1:
        return Request(lambda _: 0, None)
    if low > -1 or sum(e for a, b, e in law.factors if a == b) > 1:
        return infinite(None)

    def residue(x: BallArithmetic) -> Number:
        parts = (
            (x.number(1 / b) if a == b else x.gamma(a - b)) / x.gamma(a) for a, b, _ in law.factors
        )
        return math.prod(part**e for part, (_, _, e) in zip(parts, law.factors)) / law.scale(x)

    return Request(residue, None)


def _density_at_top(law: GammaLaw) -> Request:
    """By Stirling's formula, M(s) is C V^s/s^ν, and the density is like the gap to the ν - 1."""
    nu = -sum(e * (a - QQ((1, 2))) for a, _, e in law.factors)
    if nu != 1:
        return Request(lambda _: 0, None) if nu > 1 else infinite(None)

    def constant(x: BallArithmetic) -> Number:
        parts = (
            ((2 * x.pi).sqrt() * x.power(b, a - QQ((1, 2))) / x.gamma(a)) ** e
            for a, b, e in law.factors
        )
        return math.prod(parts) / x.number(law.largest_square).sqrt()

    return Request(constant, None)


def quantile(law: GammaLaw, p: Real) -> Request:
    if p == 1 and law.largest_square is None:
        return infinite(None)
    if p in (0, 1):
        return Request(lambda x: x.number(law.largest_square).sqrt() if p else 0, None)
    return request(None, _quantile, law, p)


def _quantile(arithmetic: BallArithmetic, law: GammaLaw, p: Real) -> Ball:
    """Narrow a bracket of log x, at whose ends the smaller tail provably lies on either side."""
    is_upper, (centre, step) = 2 * p > 1, _centre_and_step(arithmetic, law)
    finest, top = min(QQ(2) ** -arithmetic.bits, step / 16), None
    if law.largest_square is not None:
        top = ball(law.largest_square, ball_field(-2 * binary_size(finest))).log() >> 1

    def excess(u: Rational) -> Ball:
        """Return a ball that rises with u, and has a sign."""
        if top is not None and top < u:
            return top.parent()(math.inf)
        extra = 8
        while True:
            finer = arithmetic.finer(extra + max(0, binary_size(u)))
            found = _tail(finer, law, lambda field: field(u), is_upper)
            value = (found / finer.number(1 - p if is_upper else p)).log()
            if value.is_nonzero() and value.is_finite():
                return -value if is_upper else value
            extra = 2 * extra + 32

    low, high = _bracket(excess, centre, step, finest)
    field = ball_field(arithmetic.bits + 16 + max(0, binary_size(low)))
    return arithmetic.number(field(low).union(field(high)).exp())


def _centre_and_step(arithmetic: BallArithmetic, law: GammaLaw) -> tuple[Rational, Rational]:
    """Return about the mean of log X, and its deviation if that is small: far tails are costly."""
    size = max(abs(binary_size(x)) for a, b, _ in law.factors for x in (a, b))
    field = ball_field(64 + 4 * size)
    factors = [(ball(a, field), ball(b, field), e) for a, b, e in law.factors]
    mean = _log_scale(arithmetic, law, field) + sum(e * b * a.psi() for a, b, e in factors)
    variance = sum(e * b * b * field(2).zeta(a) for a, b, e in factors)
    level = int(variance.above_abs().log(4).mid().floor())
    return mean.mid().exact_rational(), QQ(2) ** min(level, -1)


def _bracket(
    excess: Callable[[Rational], Ball], start: Rational, step: Rational, finest: Rational
) -> tuple[Rational, Rational]:
    """Use the Illinois method, at points that are a third off the dyadic grid."""

    def probe(u: Any) -> tuple[Rational, Any]:
        u = ((QQ(u) / finest).floor() + QQ((1, 3))) * finest
        return u, excess(u).mid()

    low = high = probe(start)
    while low[1] > 0:
        low, high, step = probe(low[0] - step), low, 2 * step
    while high[1] < 0:
        low, high, step = high, probe(high[0] + step), 2 * step
    last = 0
    while high[0] - low[0] > 4 * finest:
        share = (
            QQ((1, 2)) if high[1].is_infinity() else (low[1] / (low[1] - high[1])).exact_rational()
        )
        u = min(max(low[0] + share * (high[0] - low[0]), low[0] + 2 * finest), high[0] - finest)
        found = probe(u)
        side = 1 if found[1] > 0 else -1
        if side > 0:
            low, high = (low[0], low[1] / (1 + (last == side))), found
        else:
            low, high = found, (high[0], high[1] / (1 + (last == side)))
        last = side
    return low[0], high[0]


# Arrays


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
