r"""
The generating function of the number of vertices among n points of a triangle or a parallelogram.

Shrink the body until each side meets a point. Beyond these k contact points lie corner triangles,
in which the other points form convex chains. With `G_n(z)` for the further vertices of one chain,

.. MATH::

    \tbinom{n+1}2 G_n = (z + n(n - 1)) G_{n-1} - \tbinom{n-1}2 G_{n-2}, \qquad
    \sum_a h_a y^a = e^{-y} \sum_j G_j \frac{y^j}{j!},

and a case with k contacts adds `z^k \sum (n - k)_{a_1 + \dots + a_k} \, \mu(a) \prod h_{a_i}`. Here
μ has a factor `B(a, b) = a! \, b!/(a + b + 1)!` for each two corners that share a contact point
within a side, and in a parallelogram also `2^{-a}` for each corner.

All is expanded in `\varepsilon = z - 1`. For a > 0, `h_a` is a multiple of ε. So the terms are
sorted by which a are 0, and a low order needs only those with few others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import factorial, perm

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ...support._limits import Cost, capped
from ...support._meter import charge
from .._units import Work

RING = QQ["epsilon"]
Series = list[Polynomial]  # the coefficients of the powers of y


def binomial_moments(n: int, corners: int, order: int) -> Work:
    r"""Plan `\mathbb E \binom{f_0}{j}` for j up to ``order``, among n points."""
    size, width = capped(n), capped(min(order, n)) + 1
    products = 12 + (order > 2) * 2 * size + (order >= corners) * size**2 / 8
    seconds = products * size * width * (3e-6 + 6e-9 * size**1.4) + 1e-10 * size**3
    return Work(Cost(seconds, 60 * size**2 * width), lambda: _Chains(n, corners, order).moments())


def _beta(a: int, b: int) -> Rational:
    return QQ((factorial(a) * factorial(b), factorial(a + b + 1)))


class _Chains:
    def __init__(self, n: int, corners: int, order: int) -> None:
        self._n, self._corners, self._order = n, corners, order
        z, chains = RING([1, 1]), [RING.one(), RING([1, 1])]
        for m in range(2, n - 1):
            step = (z + m * (m - 1)) * chains[-1] - (m - 1) * (m - 2) // 2 * chains[-2]
            chains.append(step.truncate(order + 1) / (m * (m + 1) // 2))
        signs = [RING(QQ(((-1) ** j, factorial(j)))) for j in range(n - 1)]
        h = self._times([x / factorial(j) for j, x in enumerate(chains)], signs)
        self._h = [RING.zero(), *(x / (corners - 2) ** a for a, x in enumerate(h) if a)]

    def _times(self, first: Series, second: Series, length: int | None = None) -> Series:
        """Multiply as one long polynomial, in which y is a high power of ε."""
        charge()
        length, width = self._n - 1 if length is None else length, self._order + 1
        factors = first[:length], second[:length]
        stride = sum(max(1, *(x.degree() + 1 for x in each)) for each in factors) - 1
        left, right = (RING([c for x in each for c in x.padded_list(stride)]) for each in factors)
        product = left._mul_trunc_(right, length * stride).padded_list(length * stride)
        return [RING(product[m * stride : m * stride + min(stride, width)]) for m in range(length)]

    def _weighted(self, weight: Callable[[int], Rational], length: int | None = None) -> Series:
        return [x * weight(a) for a, x in enumerate(self._h[:length])]

    def _pair(self, first: Series, second: Series) -> Series:
        """Return the sum of `u_a v_b B(a, b)`, which is a product as B depends on a + b."""
        left, right = ([x * factorial(a) for a, x in enumerate(each)] for each in (first, second))
        return [x / factorial(m + 1) for m, x in enumerate(self._times(left, right))]

    def _sum(self, terms: Iterable[tuple[int, Polynomial, Series]]) -> Series:
        """Add up series, each times a power of y and a coefficient."""
        total = [RING.zero()] * (self._n - 1)
        for shift, factor, series in terms:
            for m, x in enumerate(series, shift):
                total[m] += factor._mul_trunc_(x, self._order + 1)
        return total

    def _triple(self, end: Callable[[int], Rational]) -> Series:
        """Return the sum over three corners in a row, with a weight at both ends."""

        def both_sides(b: int) -> Series:
            side = self._weighted(lambda a: _beta(a, b) * end(a), self._n - 1 - b)
            return self._times(side, side, len(side))

        middles = range(1, self._n - 3) if self._order > 2 else ()
        return self._sum((b, self._h[b], both_sides(b)) for b in middles)

    def _cycle(self) -> Series:
        """Return the sum over all corners, by the two a <= c that lie beside one of them."""
        room = self._n - self._corners

        def term(a: int, c: int) -> tuple[int, Polynomial, Series]:
            charge()
            between = self._weighted(lambda b: _beta(a, b) * _beta(b, c), room + 1 - a - c)
            factor = self._h[a] * self._h[c] * (1 if a == c else 2)
            if self._corners == 3:
                return a + c, factor * _beta(a, c), between
            return a + c, factor, self._times(between, between, len(between))

        sizes = range(1, room) if self._order >= self._corners else ()
        return self._sum(term(a, c) for a in sizes for c in range(a, room - a))

    def _case(self, contacts: int, *terms: tuple[int, Series]) -> Polynomial:
        rest = self._n - contacts
        if rest < 0:
            return RING.zero()
        total = sum(
            count * perm(rest, m) * x
            for count, each in terms
            for m, x in enumerate(each[: rest + 1])
        )
        return (1 + total) * RING([1, 1]) ** contacts

    def moments(self) -> list[Rational]:
        n, h = self._n, self._h
        once = self._weighted(lambda a: QQ((1, a + 1)))  # B(a, 0) for an empty corner beside it
        alone, two = self._weighted(lambda a: QQ((1, (a + 1) ** 2))), self._pair(once, once)
        if self._corners == 3:
            inside = self._case(3, (3, alone), (3, two), (1, self._cycle()))
            at_vertex = self._case(2, (2, once), (1, self._pair(h, h)))
            total = ((2 * n - 4) * inside + 3 * at_vertex) / (2 * n - 1)
        else:
            three, opposite = self._triple(lambda a: QQ((1, a + 1))), self._times(alone, alone)
            four = self._case(
                4, (4, alone), (4, two), (2, opposite), (4, three), (1, self._cycle())
            )
            ends = (2, once), (1, self._times(once, once))
            middle = (1, alone), (2, self._pair(once, h)), (1, self._triple(lambda a: QQ.one()))
            total = (n - 2) * (n - 3) * four + 4 * (n - 2) * self._case(3, *ends, *middle)
            total = (total + 2 * self._case(2, (2, h), (1, self._times(h, h)))) / (n * (n - 1))
        return list(total.truncate(self._order + 1).padded_list(self._order + 1))
