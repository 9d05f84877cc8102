"""Moments of the volume of a simplex (Miles 1971)."""

from __future__ import annotations

from math import factorial

from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..integrals._terms import GammaLaw
from ..parameters._reals import Real
from ..support._types import Number
from ._families import Family

HALF = QQ((1, 2))


def has_volume_moment(family: Family, n: int, d: int, s: Real) -> bool:
    """Flat simplices make a moment infinite for small s, and heavy tails for large s."""
    if n == 1 or s == 0:
        return True
    within = {1: lambda: n * (family.alpha + s) > -2, 0: lambda: True, -1: lambda: s < family.alpha}
    return bool(s > n - d - 2 and within[family.tilt()]())


def volume_moment(arithmetic: Arithmetic, family: Family, n: int, d: Real, s: Real) -> Number:
    r"""
    Return `\mathbb E \, \mathrm{Vol}^s` for n = j + 1 points of `\RR^d`, where it is finite.

    .. MATH::

        \frac{X}{j!^s} \prod_{i=d-j+1}^d \frac{\Gamma((i + s)/2)}{\Gamma(i/2)}

    Here X is `(2^j n)^{s/2}` for Gaussian points, and for beta and beta' points

    .. MATH::

        \frac{\Gamma(\alpha/2 + 1)^n \, \Gamma(n(\alpha + s)/2 + 1)}
             {\Gamma((\alpha + s)/2 + 1)^n \, \Gamma((n\alpha + js)/2 + 1)}, \qquad
        \frac{\Gamma((\alpha - s)/2)^n \, \Gamma((n\alpha - js)/2)}
             {\Gamma(\alpha/2)^n \, \Gamma(n(\alpha - s)/2)}.
    """
    if n == 1 or s == 0:
        return QQ.one()
    j, alpha, spanned = n - 1, family.alpha, [d - i for i in range(n - 1)]
    above, below = [HALF * (i + s) for i in spanned], [HALF * i for i in spanned]
    if family.tilt() > 0:
        above += [HALF * alpha + 1] * n + [HALF * n * (alpha + s) + 1]
        below += [HALF * (alpha + s) + 1] * n + [HALF * (n * alpha + j * s) + 1]
    elif family.tilt() < 0:
        above += [HALF * (alpha - s)] * n + [HALF * (n * alpha - j * s)]
        below += [HALF * alpha] * n + [HALF * n * (alpha - s)]
    moment = arithmetic.gamma_quotient(above, below) * arithmetic.power(arithmetic.gamma(n), -s)
    return moment * arithmetic.power(n << j, HALF * s) if family.is_gaussian() else moment


def volume_law(family: Family, n: int, d: int) -> GammaLaw:
    """Return the law with the moments of ``volume_moment``. A beta simplex is at most regular."""
    j, alpha = n - 1, HALF * family.alpha
    factors = [(HALF * (d - i), HALF, 1) for i in range(j)]
    if family.tilt() > 0:
        factors += [
            (alpha + 1, HALF, -n),
            (n * alpha + 1, HALF * n, 1),
            (n * alpha + 1, HALF * j, -1),
        ]
    elif family.tilt() < 0:
        factors += [(alpha, -HALF, n), (n * alpha, -HALF * j, 1), (n * alpha, -HALF * n, -1)]
    square = QQ(n << j if family.is_gaussian() else 1) / factorial(j) ** 2
    largest = square * n * QQ((n, j)) ** j if family.tilt() > 0 else None
    return GammaLaw.of(factors, lambda x: x.number(square).sqrt(), largest)
