r"""
The mean distance of two points in a polygon or a box, and second moments in any polytope.

In a polygon of area A, let `P_i(s)` run along the edge `e_i`. By the divergence theorem, twice,

.. MATH::

    \mathbb E |X - Y| = -\frac1{9A^2} \sum_{i,j} e_i \cdot e_j
        \int_0^1 \int_0^1 |P_i(s) - P_j(t)|^3 \, ds \, dt.

The differences fill a parallelogram, whose integral is one along its sides; or a segment, if the
edges are parallel. That leaves roots, and values of arsinh.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import factorial
from typing import Optional

from sage.matrix.constructor import matrix
from sage.misc.misc_c import balanced_sum
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..evaluation._balls import BallArithmetic
from ..integrals.balls.others._boxes import mean_distance
from ..parameters._bodies import Body
from ..parameters._faces import Triangulation
from ..support._meter import charge
from ..support._types import Number, Vector
from ._polygons import det

# (c, r, x) stands for c √r arsinh(x), or for c √r if x is None.
Term = tuple[Number, Number, Optional[Number]]
SECONDS_PER_PAIR = 2e-3  # of edges with rational ends
SECONDS_PER_ENTRY = 2e-5  # of a simplex's matrix
ALGEBRAIC = 100  # times as slow


def _primitive(z: Vector, e: Vector, order: int, weight: Number) -> Iterator[Term]:
    """Yield the first or second primitive of ``|z + se|^3`` in s, at s = 0, times a weight."""
    length, square, along, across = e * e, z * z, z * e, abs(det(z, e))
    height = across**2 / length  # the square of the line's distance from 0
    if order == 2:
        yield -weight * square**2 / (5 * length), square, None
        weight *= along / length
    yield weight * along * (2 * square + 3 * height) / (8 * length), square, None
    if across and along:
        sign = 1 if along > 0 else -1
        yield sign * weight * 3 * height**2 / (8 * length), length, abs(along) / across


def _pair(z: Vector, e: Vector, f: Vector) -> Iterator[Term]:
    """Yield the integral of ``|z + se - tf|^3`` over the unit square."""
    if area := det(f, e):
        for start, side, sign in ((z, e, 1), (z + e, -f, 1), (z - f, e, -1), (z, -f, -1)):
            weight = sign * det(start, side) / (5 * area)
            yield from _primitive(start + side, side, 1, weight)
            yield from _primitive(start, side, 1, -weight)
    else:
        for end, sign in ((z + e, 1), (z, -1), (z + e - f, -1), (z - f, 1)):
            yield from _primitive(end, e, 2, sign * (e * e) / (e * f))


def in_polygon(arithmetic: Arithmetic, body: Body) -> Number:
    corners = [vector(body.field, corner) for corner in body.corners]
    pairs = len(corners) ** 2 * (1 if body.field is QQ else ALGEBRAIC)
    arithmetic.charge_steps(pairs, SECONDS_PER_PAIR, "ask for a polygon with fewer corners")
    edges = [(p, q - p) for p, q in zip(corners, corners[1:] + corners[:1])]
    scale, terms = -4 / (9 * sum(det(*edge) for edge in edges) ** 2), Counter[tuple[Number, ...]]()
    for first, second in combinations_with_replacement(edges, 2):
        charge()
        (p, e), (q, f) = first, second
        if weight := scale * (e * f) * (1 if first is second else 2):
            for factor, radicand, argument in _pair(p - q, e, f):
                terms[radicand, argument] += weight * factor
    real = arithmetic.symbolic
    return balanced_sum(
        [
            real(factor) * real(radicand).sqrt() * (1 if x is None else real(x).arcsinh())
            for (radicand, x), factor in terms.items()
            if factor and radicand
        ]
    )


def in_box(arithmetic: BallArithmetic, squares: list[Number]) -> Number:
    """The box has sides with these squares."""
    total = sum(squares)
    (unit,) = arithmetic.enclosures(mean_distance, [x / total for x in squares])
    return unit * arithmetic.algebraic(total).sqrt()


def _covariances(arithmetic: Arithmetic, body: Body) -> Number:
    r"""A simplex has `\mathbb E XX^T = (\sum pp^T + \sum p \sum p^T)/((d + 1)(d + 2))`."""
    d, field = body.dimension, body.field
    if squares := body.box_squares():
        return matrix.diagonal(field, [x / 12 for x in squares], sparse=False)
    simplices = Triangulation(body.polyhedron)
    entries = simplices.count() * (d + 2) ** 2 * (1 if field is QQ else ALGEBRAIC)
    arithmetic.charge_steps(entries, SECONDS_PER_ENTRY, "ask for a body with fewer faces")
    rows = [[1, *map(field, vertex)] for vertex in body.polyhedron.vertices()]
    moments = matrix(field, d + 1)  # of (1, X), times the volume
    for simplex in simplices:
        charge()
        points = matrix(field, [rows[j] for j in simplex])
        total = vector(field, [1] * (d + 1)) * points
        moments += abs(points.det()) * (points.T * points + total.outer_product(total))
    moments /= moments[0, 0]
    return moments[1:, 1:] - moments[1:, :1] * moments[:1, 1:]


def second_moment(arithmetic: Arithmetic, body: Body, n: int) -> Number:
    """Return n/j! times the elementary symmetric function j = n - 1 of the body's variances."""
    coefficient = _covariances(arithmetic, body).charpoly()[body.dimension + 1 - n]
    return arithmetic.algebraic(abs(coefficient) * n / factorial(n - 1))
