"""The Laurent series of the residue formulas, and their residues as functions of n."""

from __future__ import annotations

from typing import Any

from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from ..formulas._families import Family, beta_family, beta_prime_family
from ..integrals.exact import _residues
from ..models.hulls._reading import read_beta, read_beta_prime
from ..parameters._input import read_integer
from ..support._progress import task
from ..support._threads import in_turn
from ..support._types import Number
from ._angles import read_pair

WAY_OUT = "choose smaller parameters"


@in_turn
def laurent_series(a: int, r: int, N: int, order: int = 2) -> LaurentSeries:
    r"""
    Return the Laurent series that all the paper's residue formulas have in common.

    .. MATH::

        \frac{\left(\int_0^x (\sin y)^a \, dy\right)^r}{(\sin x)^N}

    :func:`J_series`, :func:`J_tilde_series` and :func:`poisson_series` choose the
    exponents from the paper's indices. Propositions 5.14 and 6.11 have
    `r = \nu - \kappa`, and `(a, N) = (\alpha, \alpha\nu)` or `(\alpha - 1, \alpha\nu + 1)`.

    INPUT:

    - ``a``, ``r``, ``N`` -- nonnegative integers
    - ``order`` -- a nonnegative integer (default: 2); the series ends in `O(x^\text{order})`

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: series = paper.laurent_series(0, 1, 4); series
        x^-3 + 2/3*x^-1 + 11/45*x + O(x^2)
        sage: series.residue()
        2/3
    """
    arguments = {"a": a, "r": r, "N": N, "order": order}
    a, r, N, order = (int(read_integer(name, value, 0)) for name, value in arguments.items())
    terms = max(1, _residues.pole_order(a, r, N) + order)
    read_integer("N + (a + 1)*r", N + (a + 1) * r, 0, 2**31, "the exponents of a Sage series")
    _residues.series_cost(terms, N + a * r).check(WAY_OUT)
    return _residues.laurent_series(a, r, N, terms).add_bigoh(order)


def _angle_series(family: Family, n: int, k: int, order: Any) -> LaurentSeries:
    if not family.has_exact_form() or family.a < 0 or family.N(n) < 0:
        raise ValueError("beta must be an integer or a half-integer, with alpha >= 0, for a series")
    return laurent_series(QQ(family.a), n - k, QQ(family.N(n)), order)


def J_series(n: int, k: int, beta: Any, order: int = 2) -> LaurentSeries:
    r"""
    Return the Laurent series whose residue gives `\mathbb J_{n,k}(\beta)` in Theorem 1.3.

    Theorems 2.11 and 2.12 use it with ``(d, k + 1, 1/2)`` and ``(d, k + 1, -1/2)``.
    Outside the theorem's cases of parity the residue is 0.

    INPUT:

    - ``n``, ``k`` -- integers with `1 \le k \le n`
    - ``beta`` -- an integer or half-integer, at least -1
    - ``order`` -- (default: 2) the series ends in `O(x^\text{order})`

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: paper.J_series(4, 1, 1/2, order=0)
        1/125*x^-3 + 11/875*x^-1 + O(1)
    """
    n, k = read_pair(n, k)
    return _angle_series(beta_family(2 * read_beta(beta) + n - 1), n, k, order)


def J_tilde_series(n: int, k: int, beta: Any, order: int = 2) -> LaurentSeries:
    r"""
    Return the Laurent series whose residue gives `\tilde{\mathbb J}_{n,k}(\beta)` in Theorem 1.8.

    The arguments are those of :func:`J_series`, with `\beta > (n - 1)/2`.

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: paper.J_tilde_series(4, 2, 5/2, order=0)
        1/4*x^-3 + 1/4*x^-1 + O(1)
    """
    n, k = read_pair(n, k)
    return _angle_series(beta_prime_family(2 * read_beta_prime(beta, n - 1) - n + 1), n, k, order)


def poisson_series(d: int, k: int, alpha: int, order: int = 2) -> LaurentSeries:
    r"""
    Return the Laurent series whose residue counts faces of the Poisson polytope in Theorem 2.1.

    Theorem 2.3 uses it with `\alpha = 1`, and Theorem 2.8 with `\alpha = d`.

    INPUT:

    - ``d``, ``k`` -- integers with `1 \le k \le d`
    - ``alpha`` -- a positive integer
    - ``order`` -- (default: 2) the series ends in `O(x^\text{order})`

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: paper.poisson_series(2, 1, 2, order=0)
        1/2*x^-3 + 3/8*x^-1 + O(1)
    """
    d, k = read_pair(d, k, "d")
    alpha = read_integer("alpha", alpha, 1)
    return laurent_series(alpha - 1, d - k, alpha * d + 1, order)


@in_turn
def R(m: int) -> Number:
    r"""
    Return `R_m(n)` of Proposition 1.5, a rational function of `n`.

    It is `(n + 2m - 1)^{n-1}` times the residue for `\mathbb J_{n,1}(m - 1/2)`.

    INPUT:

    - ``m`` -- a nonnegative integer

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: paper.R(1)
        (1/2*n^2 + 1/2*n + 1)/(n + 3)
        sage: paper.R(1)(4)
        11/7
    """
    m = int(read_integer("m", m, 0))
    _residues.symbolic_residue_cost(m, is_polynomial=False).check(WAY_OUT)
    n = QQ["n"].fraction_field().gen()
    with task("Computing"):
        return _residues.symbolic_residue(n + 2 * m - 1, n - 1, m)


@in_turn
def P(alpha: int, k: int) -> Polynomial:
    r"""
    Return `P_{\alpha,k}(n)` of Proposition 1.11, a polynomial in `n`.

    It is `\alpha^{n-k}` times the residue for `\tilde{\mathbb J}_{n,k}((\alpha + n - 1)/2)`.

    INPUT:

    - ``alpha``, ``k`` -- positive integers whose product is even

    EXAMPLES::

        sage: from sage_randpoly import paper
        sage: paper.P(1, 6)
        1/72*n^2 - 1/45*n + 1/120
        sage: paper.P(1, 3)
        Traceback (most recent call last):
        ...
        ValueError: alpha * k must be even, not 3
    """
    alpha, k = read_integer("alpha", alpha, 1), read_integer("k", k, 1)
    if alpha * k % 2:
        raise ValueError(f"alpha * k must be even, not {alpha * k}")
    row = int(alpha * k // 2 - 1)
    _residues.symbolic_residue_cost(row, is_polynomial=True).check(WAY_OUT)
    with task("Computing"):
        return _residues.symbolic_residue(alpha, QQ["n"].gen() - k, row)
