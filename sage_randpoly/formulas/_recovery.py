r"""
The probability that l1-minimisation recovers a sparse vector (Donoho and Tanner).

Let `\upsilon_j` be the conic intrinsic volumes of the descent cone. With d measurements, success
has the probability `2(\upsilon_{d-1} + \upsilon_{d-3} + \dots)`, and failure
`2(\upsilon_{d+1} + \upsilon_{d+3} + \dots)`. With m = j + 1 and r = m - k,

.. MATH::

    \upsilon_j = 2^r \binom{n-k}{r} \, b(m) \int_0^\infty \varphi(x) \,
        (2\Phi(x/\sqrt m) - 1)^{n-m} dx \quad (j < n), \qquad \upsilon_n = B(n),

and for nonnegative vectors

.. MATH::

    \upsilon_j = \binom{n-k}{r} \, b(m) \int_0^\infty \varphi(x) \, \Phi(x/\sqrt m)^{n-m} dx
        + 2^{k-n} \binom{n-k}{j-k} B(j).

Here b and B are the internal angles of the regular simplex and cross-polytope at a face with k
vertices. The smaller of the two sums is added up from d outwards, until the rest is negligible.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from scipy.special import erfcx

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ..evaluation._balls import BallArithmetic
from ..evaluation._integrals import ExternalProducts, Internal, InternalProducts, length
from ..integrals._terms import POLE, Span
from ..support._types import Ball


class Cone(NamedTuple):
    """The descent cone at a vector of R^n with k nonzero entries."""

    n: int
    k: int
    is_signed: bool

    def externals(self, ms: range, span: Span) -> ExternalProducts:
        span = Span.FOLDED if self.is_signed else span
        return ExternalProducts((Infinity,), ms, lambda m: ((self.n - m,), QQ(m)), span)


def _within(js: range, low: int, high: int) -> range:
    """Cut a range with the step ±2, whose ends lie at most one step beyond these bounds."""
    js = js[::-1] if js.step < 0 else js
    js = js[1:] if js and js[0] < low else js
    return js[:-1] if js and js[-1] > high else js


def intrinsic_volumes(arithmetic: BallArithmetic, cone: Cone, js: range) -> Ball:
    r"""Return the sum of these `\upsilon_j`, for j from k - 1 to n in steps of 2."""
    n, k, is_signed = cone
    ms = _within(range(js.start + 1, js.stop + 1, js.step), k, n)
    corners = range(n, n + (n in js)) if is_signed else _within(js, k, n)
    external, simplex, cross = arithmetic.means(
        cone.externals(ms, Span.HALF),
        Internal(Infinity, ms, lambda m: (m - k, QQ(m))),
        InternalProducts((POLE, Infinity), corners, lambda j: ((1, j - k), QQ(j))),
    )
    total = arithmetic.number(0)
    for m in ms:
        total += _faces(arithmetic, cone, m) * simplex[m] * external[m]
    for j in corners:
        total += _corners(arithmetic, cone, j) * cross[j] / (2 * arithmetic.pi * j).sqrt()
    return total


def _faces(arithmetic: BallArithmetic, cone: Cone, m: int) -> Ball:
    n, k, is_signed = cone
    return arithmetic.binomial(n - k, m - k) * arithmetic.power(1 + is_signed, m - k)


def _corners(arithmetic: BallArithmetic, cone: Cone, j: int) -> Ball:
    """Return the factor of B(j), times the `2^{j-k}` in B itself."""
    n, k, is_signed = cone
    return arithmetic.binomial(n - k, j - k) * arithmetic.power(2, j - (k if is_signed else n))


def _root(function: Callable[[float], float], above: float) -> float:
    from scipy.optimize import brentq  # slow to import

    return float(brentq(function, 0, above, xtol=1e-30, maxiter=500))


def _saddle(r: int, k: int) -> float:
    r"""Return about the `\theta` that minimises `H(\theta)^r e^{k \theta^2/2}`. It only steers."""
    ratio = max(r, 1) / k
    if ratio > 1e8 or ratio < 1e-8:
        return min(math.sqrt(ratio), 0.8 * ratio)

    def slope(x: float) -> float:
        return float(x + ratio * (x - math.sqrt(2 / math.pi) / erfcx(x / math.sqrt(2))))

    return _root(slope, 2 * math.sqrt(ratio))


def _slope(cone: Cone, m: int) -> float:
    r"""Guess `\log(\upsilon_m/\upsilon_{m-1})` from the saddle and the peak. It only steers."""
    n, k, is_signed = cone

    def rise(x: float) -> float:
        mass = math.erf(x / math.sqrt(2)) + (not is_signed)
        return (n - m) / m * math.sqrt(2 / math.pi) * math.exp(-x * x / 2) - x * mass

    mills = math.sqrt(math.pi / 2) * erfcx(_saddle(m - k, k) / math.sqrt(2))
    return math.log(mills * _root(rise, 40) * (m + 1) / (m + 1 - k))


def _bounds(arithmetic: BallArithmetic, cone: Cone, m: int, step: int) -> list[tuple[Ball, Ball]]:
    r"""
    Bound each of the two parts of `\upsilon_{m-1}`, and the ratio of the next bound to that.

    On the line of height `\theta`, `b(m) \le H(\theta)^r e^{k\theta^2/2} \sqrt{m/k}`, with Mills's
    ratio H. So the first part is below `\binom mk` times a power times `m \binom nm \int G^{n-m}
    e^{-mx^2/2}`. All three are log-concave in m, if G is `2\Phi - 1`, or `\Phi` on the whole line.
    The second part is below a binomial coefficient times a power.
    """
    _, k, is_signed = cone
    theta = arithmetic.number(QQ(_saddle(m - k, k).as_integer_ratio()))
    H, height = arithmetic.mills_ratio(theta), (k * theta * theta / 2).exp()
    pair = range(m, m + 2 * step, step)
    (external,) = arithmetic.means(cone.externals(pair, Span.WHOLE))
    first = [
        _faces(arithmetic, cone, i)
        * external[i]
        * H ** (i - k)
        * height
        * (arithmetic.number(i) / k).sqrt()
        for i in pair
    ]
    if is_signed:
        return [(first[0], first[1] / first[0])]
    second = [_corner_bound(arithmetic, cone, i - 1, theta) for i in pair]
    return [(x, y / x) for x, y in (first, second)]


def _corner_bound(arithmetic: BallArithmetic, cone: Cone, j: int, theta: Ball) -> Ball:
    k = cone.k
    height = (k * theta * theta / 2).exp() / (theta * (2 * arithmetic.pi * k).sqrt())
    return _corners(arithmetic, cone, j) * arithmetic.mills_ratio(theta) ** (j - k) * height


def _rest(arithmetic: BallArithmetic, cone: Cone, js: range) -> Ball:
    r"""Bound the sum of all `\upsilon_j` from the first of these on, by geometric series."""
    step = js.step // 2
    total = sum(x / (1 - ratio).max(0) for x, ratio in _bounds(arithmetic, cone, js[0] + 1, step))
    if cone.is_signed and cone.n in js:
        theta = arithmetic.number(QQ(_saddle(cone.n - cone.k, cone.k).as_integer_ratio()))
        total += _corner_bound(arithmetic, cone, cone.n, theta)
    return total


def _outward_sum(arithmetic: BallArithmetic, cone: Cone, js: range, count: int) -> Ball:
    """Add up so many terms at a time, while the rest may matter."""
    total = arithmetic.number(0)
    while length(js) > count + 2:
        total, js = total + intrinsic_volumes(arithmetic, cone, js[:count]), js[count:]
        rest = _rest(arithmetic, cone, js)
        if rest << arithmetic.bits < total:
            return total.add_error(rest)
    return total + intrinsic_volumes(arithmetic, cone, js)


def recovery_probabilities(arithmetic: BallArithmetic, cone: Cone, d: int) -> list[Ball]:
    """Return those of success and of failure."""
    n, k, _ = cone
    sides = range(d - 1, k - 2, -2), range(d + 1, n + 1, 2)
    # The terms are nearly Gaussian in j, with a variance near the distance of d from an end.
    slope = _slope(cone, min(max(d, k + 1), n - 1))
    nats, variance = (arithmetic.bits + 8) * math.log(2), 1.5 * min(d - k, n - d) + 1
    width = 2 * nats / (abs(slope) + math.sqrt(slope**2 + 2 * nats / variance))
    is_upper = slope < 0
    smaller = 2 * _outward_sum(arithmetic, cone, sides[is_upper], int(width / 2) + 2)
    return [1 - smaller, smaller] if is_upper else [smaller, 1 - smaller]
