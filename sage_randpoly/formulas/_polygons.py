r"""
Uniform points in a convex polygon.

Let P and Q run along two edges `e_i` and `e_j`, and let c be the share of the area A that the
chord PQ cuts off. Counting the chords that are edges of the hull gives

.. MATH::

    \mathbb E f_0 = \frac{1}{3A^2} \binom n2 \sum_{i \ne j} \int_0^1 \int_0^1
        \det(e_i, Q - P) \det(e_j, P - Q) \, c^{n-2} \, ds \, dt.

Measured from where the two lines meet, the product of the determinants is
`2A \det(e_i, e_j) (c - p)` for a constant p, and c - p is a product of one function of s and one of
t. So the double integral is an alternating sum over the four corners:

.. MATH::

    \mathbb E f_0 = \frac23 \sum_{i \ne j} \sum_{\text{corners}} \pm
        \int_0^c \frac{x^n - p^n}{x - p} \, dx.

Parallel edges add nothing, and neighbours have p = 0 or p = 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate
from math import comb

from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..integrals._terms import Chords, Convert, Corner
from ..support._types import Number

Point = tuple[Number, ...]


def det(a: Point, b: Point) -> Number:
    return a[0] * b[1] - a[1] * b[0]


def _minus(a: Point, b: Point) -> Point:
    return a[0] - b[0], a[1] - b[1]


class _Polygon:
    """Corners in cyclic order, in either direction, as numbers of one kind."""

    def __init__(self, corners: Sequence[Point], convert: Convert) -> None:
        points = [tuple(map(convert, corner)) for corner in corners]
        self._points = [_minus(point, points[0]) for point in points]
        following = self._points[1:] + self._points[:1]
        self._edges = list(map(_minus, following, self._points))
        *self._fans, self.twice_area = accumulate(map(det, self._points, following), initial=0)

    def ears(self) -> list[Number]:
        edges = self._edges
        return [det(edges[i - 1], edge) / self.twice_area for i, edge in enumerate(edges)]

    def corners(self) -> Iterator[Corner]:
        points, edges, count = self._points, self._edges, len(self._points)
        for i, j in ((i, (i + gap) % count) for i in range(count) for gap in range(2, count - 1)):
            bend = det(edges[i], edges[j]) * self.twice_area
            for s, t in ((0, 0), (0, 1), (1, 0), (1, 1)):
                a, b = (i + s) % count, (j + t) % count
                if b != (a + 1) % count:  # Otherwise c is 0.
                    chord = _minus(points[b], points[a])
                    cut = self._fans[b] - self._fans[a] + det(points[b], points[a])
                    c = cut / self.twice_area + (b < a)
                    yield (
                        (-1) ** (s + t),
                        c,
                        -c * bend / det(edges[i], chord) / det(edges[j], chord),
                    )


def vertex_number(arithmetic: Arithmetic, corners: Sequence[Point], n: int) -> Number:
    """Return the expected number of vertices among n points of a polygon or of a segment."""
    if len(corners) == 2:
        return 2
    polygon = partial(_Polygon, corners)
    chords = Chords(
        [x for corner in corners for x in corner],
        lambda convert: polygon(convert).ears(),
        lambda convert: polygon(convert).corners(),
        size=len(corners) * (4 * len(corners) - 11),
    )
    return 2 * arithmetic.chord_sum(n, chords) / 3


def probability_content(arithmetic: Arithmetic, corners: Sequence[Point], n: int) -> Number:
    r"""Return `1 - \mathbb E f_0 / (n + 1)` for the hull of n + 1 points (Efron's identity)."""
    return (n + 1 - vertex_number(arithmetic, corners, n + 1)) / arithmetic.algebraic(n + 1)


def _size(arithmetic: Arithmetic, corners: Sequence[Point]) -> Number:
    if len(corners) == 2:
        return abs(arithmetic.algebraic(corners[0][0] - corners[1][0]))
    return abs(_Polygon(corners, arithmetic.algebraic).twice_area / 2)


def volume(arithmetic: Arithmetic, corners: Sequence[Point], n: int) -> Number:
    return _size(arithmetic, corners) * probability_content(arithmetic, corners, n)


def has_vertex_law(corners: Sequence[Point]) -> bool:
    """Return whether a polygon is a triangle or a parallelogram."""
    if len(corners) != 4:
        return len(corners) == 3
    return _minus(corners[1], corners[0]) == _minus(corners[2], corners[3])


def vertex_law(arithmetic: Arithmetic, corners: Sequence[Point], n: int) -> list[Number]:
    """Return the probabilities of 0, ..., n vertices: their generating function is known at 1."""
    z = QQ["z"].gen()
    return list(z.parent()(arithmetic.corner_moments(n, len(corners), n))(z - 1).padded_list(n + 1))


def volume_moment(arithmetic: Arithmetic, corners: Sequence[Point], n: int, s: int) -> Number:
    r"""
    Return `\mathbb E \, \mathrm{Vol}^s`, from the vertices among N = n + s points (Buchta 2005).

    .. MATH::

        \frac{\mathbb E \, \mathrm{Vol}^s}{|K|^s} = \mathbb E \binom{N - f_0}{s} \Big/ \binom Ns
            = \sum_j (-1)^j \, \mathbb E \binom{f_0}{j} \Big/ \binom Nj \cdot \binom sj
    """
    if s < 2:
        return volume(arithmetic, corners, n) if s else 1
    if len(corners) == 2:
        share = QQ((n * (n - 1), (n + s) * (n + s - 1)))
    else:
        moments = arithmetic.corner_moments(n + s, len(corners), s)
        share = sum((-1) ** j * x * comb(s, j) / comb(n + s, j) for j, x in enumerate(moments))
    return _size(arithmetic, corners) ** s * arithmetic.algebraic(share)
