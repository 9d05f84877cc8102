r"""
Sums of the integrals `D(c) = \int_0^c (x^n - p^n)/(x - p) \, dx`, in balls, for any n.

The terms are described in ``_terms.py``. Over the corners of one pair of edges the logarithms from
`p^n/(x - p)` cancel, which leaves `R(c) = \int_0^c x^n/(x - p) \, dx`. All errors are absolute.
"""

from __future__ import annotations

from functools import partial

from ....parameters._reals import binary_size
from ....support._limits import Cost, capped
from ....support._progress import track
from ....support._types import Ball, BallField
from ..._terms import Chords
from ..._units import Work, ball_seconds
from .._fields import Precision

PRODUCTS_PER_BIT = 4  # in a series that is summed to its end


def chord_sum(n: int, chords: Chords, bits: int) -> Work:
    cost = Cost(
        chords.size * (100 + PRODUCTS_PER_BIT * capped(bits)) * ball_seconds(2 * capped(bits))
    )
    start = Precision(bits + 32 + binary_size(n) + binary_size(chords.size))
    return Work(cost, lambda: [start.attempt(partial(_total, n, chords, bits))])


def _total(n: int, chords: Chords, bits: int, field: BallField) -> Ball | None:
    total, harmonic = field.zero(), _harmonic(n, field)
    negligible = field.one() >> (bits + 8 + binary_size(chords.size))
    for ear in chords.ears(field):
        rest = _remainder(n, 1 - ear, 1 - 1 / ear, negligible)
        total += harmonic - ear**n / n - rest + ear.log()
    for sign, c, w in track(chords.corners(field), chords.size):
        total += sign * _remainder(n, c, w, negligible)
        if not total.is_finite():
            break
    return total if total.rad_as_ball() < field.one() >> bits else None


def _harmonic(n: int, field: BallField) -> Ball:
    return field(n + 1).psi() + field.euler_constant()


def _remainder(n: int, c: Ball, w: Ball, negligible: Ball) -> Ball:
    r"""
    Return R(c), where `w = c/(c - p)` is at most 1.

    Integrating by parts gives `c^n \sum_k k! \, w^{k+1} / ((n + 1) \cdots (n + k + 1))`. The rest
    after any term is at most the next one times `(n + k + 1)/n`, as `|x/(x - p)| \le |w|`. If the
    terms do not fall far enough, then `n/|w|` is small, and another series is short.
    """
    field = c.parent()
    one, count = field.one(), field(n)
    k, total, term = one, field.zero(), c**n * w / (count + one)
    for _ in range(2 * field.precision()):
        rest = abs(term) * (count + k) / count
        if rest < negligible:
            return total.add_error(rest)
        ratio = k * w / (count + k + one)
        if not abs(ratio) < one:
            break
        k, total, term = k + one, total + term, term * ratio
    return _near_pole(n, c, w, negligible)


def _near_pole(n: int, c: Ball, w: Ball, negligible: Ball) -> Ball:
    r"""
    Use `R(c) = p^n (H_n + \log |e| + \sum_{k=1}^n \binom nk e^k/k)`, where `e = c/p - 1`.

    For -1 < e < 0, Taylor's theorem bounds the rest by the next term.
    """
    field = c.parent()
    e, scale = ~(w - 1), (c - c / w) ** n
    total, binomial_term = _harmonic(n, field) + abs(e).log(), field.one()
    for k in range(1, min(n, 8 * field.precision()) + 1):
        binomial_term *= e * (n + 1 - k) / k
        if w < 0 and abs(binomial_term * scale) < negligible:
            return scale * total.add_error(abs(binomial_term))
        total += binomial_term / k
    return scale * total if n <= 8 * field.precision() else field("nan")
