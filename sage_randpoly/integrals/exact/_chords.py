r"""
Sums of the integrals `D(c) = \int_0^c (x^n - p^n)/(x - p) \, dx`, exactly, in any field.

The terms are described in ``_terms.py``.
"""

from __future__ import annotations

import math
from itertools import islice

from sage.misc.misc_c import balanced_sum
from sage.rings.qqbar import number_field_elements_from_algebraics
from sage.rings.rational_field import QQ

from ...support._limits import Cost, capped
from ...support._progress import track
from ...support._types import Number
from .._terms import Chords, Convert
from .._units import GCD_PRODUCTS, STEP_SECONDS, Work, product_seconds

LEAF = 16


def chord_sum(n: int, chords: Chords) -> Work:
    """Plan the sum, for rational or real algebraic numbers."""
    convert, back, degree = _common_field(chords.numbers)
    samples = islice(chords.corners(convert), 50)
    values = [*chords.ears(convert), *(x for _, *pair in samples for x in pair)]
    bits = capped(n) * (1.5 + 2 * max(map(_height, values)))
    each = (capped(n) + 50) * STEP_SECONDS * degree**2 + 3 * GCD_PRODUCTS * product_seconds(
        bits
    ) * degree**1.5
    # In the worst case no two terms share a denominator.
    adding = 2 * GCD_PRODUCTS * product_seconds(bits * math.sqrt(chords.size)) * degree
    cost = Cost(chords.size * each + adding, chords.size * degree * bits / 4)
    return Work(cost, lambda: [back(_total(n, chords, convert))])


def _common_field(numbers: list[Number]) -> tuple[Convert, Convert, int]:
    """Return the maps into a number field that holds these numbers and back, and its degree."""
    if numbers[0].parent() is QQ:
        return QQ, QQ, 1
    try:
        for x in numbers:
            x.exactify()
    except ImportError:
        raise ValueError(
            "prec must be given for irrational corners, as this Sage has no PARI; pass prec=53"
        ) from None
    field, images, embedding = number_field_elements_from_algebraics(numbers)
    by_identity = dict(zip(map(id, numbers), images))
    return lambda x: by_identity[id(x)], embedding, int(field.degree())


def _height(x: Number) -> int:
    """Return the bits of a number's largest rational part."""
    parts = [x] if x.parent() is QQ else x.list()
    return max(int(part.height().nbits()) for part in parts)


def _total(n: int, chords: Chords, convert: Convert) -> Number:
    harmonic = _logarithm(QQ.one(), 1, n + 1)
    parts = [harmonic - ear**n / n - _integral(n, 1 - ear, 1) for ear in chords.ears(convert)]
    corners = track(chords.corners(convert), chords.size)
    parts += (sign * _integral(n, c, c - c / w) for sign, c, w in corners if w)
    return balanced_sum(parts)  # Denominators grow with each term, so add terms of like size.


def _integral(n: int, c: Number, pole: Number) -> Number:
    """Return ``D(c)``, the sum of ``p^(n-j) c^j / j`` for j from 1 to n."""
    ratio = c / pole
    return pole**n * ratio * _logarithm(ratio, 1, n + 1)


def _logarithm(x: Number, start: int, stop: int) -> Number:
    """Return the sum of ``x^(j - start) / j`` over a range of j, by halving it."""
    if stop - start > LEAF:
        middle = (start + stop) // 2
        return _logarithm(x, start, middle) + x ** (middle - start) * _logarithm(x, middle, stop)
    common, total = math.prod(range(start, stop)), 0 * x
    for j in reversed(range(start, stop)):
        total = total * x + common // j
    return total / common
