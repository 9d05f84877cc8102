"""Values of a ``GammaLaw``: its tails, density and quantiles, as balls."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..integrals._terms import GammaLaw
from ..integrals.balls._fields import ball_field
from ..integrals.balls.others._mellin import Inversion
from ..parameters._reals import Real, ball, binary_size
from ..support._types import Ball, BallField, Number
from ._balls import BallArithmetic
from ._evaluate import Request, infinite, request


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
    variance = field(sum(e * b * b * field(2).zeta(a) for a, b, e in factors))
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
