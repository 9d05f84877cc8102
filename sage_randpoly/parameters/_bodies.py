"""A convex body as a parameter: a Sage polyhedron, read as exact corners."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ

from ..support._types import Number, Parent
from ._input import read_real
from ._plain import Plain, to_plain

Point = tuple[Number, ...]

LONGEST_TEXT = 110


class Body:
    """A bounded polytope of full dimension, by its corners; those of a polygon in cyclic order."""

    def __init__(self, corners: list[Point]) -> None:
        is_rational = all(x.parent() is QQ for corner in corners for x in corner)
        self.field: Parent = QQ if is_rational else AA
        self.corners = [tuple(map(self.field, corner)) for corner in corners]
        self.dimension = len(corners[0])

    @cached_property
    def plain(self) -> tuple[Any, ...]:
        """The corners as plain data: see ``_plain_number``."""
        return tuple(tuple(map(_plain_number, corner)) for corner in self.corners)

    @cached_property
    def polyhedron(self) -> Polyhedron_base:
        return Polyhedron(self.corners, base_ring=self.field)

    @classmethod
    def from_plain(cls, data: Any) -> Body:
        body = cls([tuple(map(_from_plain_number, corner)) for corner in data])
        body.plain = data  # To find it again would need PARI.
        return body

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Body) and set(self.plain) == set(other.plain)

    def __hash__(self) -> int:
        return hash(frozenset(self.plain))

    def __repr__(self) -> str:
        text = f"Polyhedron({self.corners})"
        return text if len(text) <= LONGEST_TEXT else f"<{len(self.corners)} corners>"

    def description(self) -> str:
        d = self.dimension
        kind = {1: "segment", 2: "polygon"}.get(d, f"{d}-dimensional polytope")
        return f"a {kind} with {len(self.corners)} corners" if d > 1 else f"a {kind}"

    def floats(self) -> np.ndarray:
        return np.array([list(map(float, corner)) for corner in self.corners])


def _plain_number(x: Number) -> Plain:
    """Return a pair of integers, or a minimal polynomial and the rank among its real roots."""
    polynomial = x.minpoly() if x.parent() is AA else None
    if polynomial is None or polynomial.degree() == 1:
        return to_plain(QQ(x))
    distances = [abs(root - x).n(1000) for root in polynomial.roots(AA, multiplicities=False)]
    return tuple(map(int, polynomial.numerator())), distances.index(min(distances))


def _from_plain_number(data: tuple[Any, ...]) -> Number:
    if isinstance(data[0], tuple):
        return ZZ["x"](list(data[0])).roots(AA, multiplicities=False)[data[1]]
    return QQ(data)


def read_body(body: Any) -> Body:
    if isinstance(body, Body):
        return body
    allowed = "body must be a bounded Polyhedron of full dimension"
    if not isinstance(body, Polyhedron_base):
        raise TypeError(f"{allowed}, such as Polyhedron([(0, 0), (1, 0), (0, 1)]), not {body!r}")
    if body.is_empty():
        raise ValueError(f"{allowed}; this one is empty")
    if not body.is_compact():
        raise ValueError(f"{allowed}; this one is unbounded")
    if not body.base_ring().is_exact():  # Floats are decimals, and the hull is taken again.
        corners = [[read_real("body", x) for x in vertex] for vertex in body.vertices()]
        body = Polyhedron(corners, base_ring=QQ)
    if not 0 < body.dimension() == body.ambient_dim():
        raise ValueError(
            f"{allowed}; this one is flat, of dimension {body.dimension()} in a space of dimension "
            f"{body.ambient_dim()}"
        )
    vertices = _around(body) if body.dimension() == 2 else body.vertices()
    field = QQ if body.base_ring() in (ZZ, QQ) else AA
    read = Body([tuple(map(field, vertex)) for vertex in vertices])
    read.polyhedron = body  # Its order of corners decides what a seed draws.
    return read


def _around(polygon: Polyhedron_base) -> list[Any]:
    """Return the vertices in cyclic order, from which of them share an edge."""
    neighbours: dict[int, list[int]] = {}
    for edge in polygon.incidence_matrix().columns():
        first, second = edge.nonzero_positions()
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    cycle = [0, min(neighbours[0])]
    while len(cycle) < len(neighbours):
        cycle.append(sum(neighbours[cycle[-1]]) - cycle[-2])
    return [polygon.vertices()[j] for j in cycle]
