"""A convex body as a parameter: a Sage polyhedron, read as exact corners."""

from __future__ import annotations

from collections.abc import Mapping, Set
from functools import cached_property
from typing import Any

import numpy as np

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..support._types import Number, Parent
from ._input import read_real
from ._plain import Plain, to_plain
from ._reals import symbolic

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

    def box_squares(self) -> list[Number] | None:
        """Return the squares of the sides, if the body is a box in any position."""
        if len(self.corners) != 2**self.dimension:
            return None
        first, *others = (vector(self.field, corner) for corner in self.corners)
        spokes = sorted((x - first for x in others), key=lambda x: x * x)
        sides: list[Any] = []
        for spoke in spokes:
            if not any(spoke * side for side in sides):
                sides.append(spoke)
        is_box = len(sides) == self.dimension
        is_box = is_box and all(x * side in (0, side * side) for x in spokes for side in sides)
        return [side * side for side in sides] if is_box else None

    def read_point(self, point: Any) -> Point:
        """Return exact coordinates that can be computed with beside the corners."""
        if self.field is QQ:
            return read_point(point, self.dimension)
        return tuple(map(_algebraic, _coordinates(point, self.dimension)))

    def has_inside(self, point: Point) -> bool:
        rows = (list(map(self.field, row)) for row in self.polyhedron.inequalities_list())
        return all(sum((a * x for a, x in zip(row[1:], point)), row[0]) > 0 for row in rows)

    def is_symmetric_about(self, point: Point) -> bool:
        images = {tuple(2 * x - y for x, y in zip(point, corner)) for corner in self.corners}
        return images == set(self.corners)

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


def _coordinates(point: Any, d: int) -> list[Any]:
    try:
        if isinstance(point, (str, Set, Mapping)):
            raise TypeError
        coordinates = list(point)
    except TypeError:
        raise TypeError(f"point must be a tuple of {d} coordinates, not {point!r}") from None
    if len(coordinates) != d:
        raise ValueError(f"point must have d = {d} coordinates, not {len(coordinates)}")
    return coordinates


def read_point(point: Any, d: int) -> Point:
    name = "each coordinate of point"
    return tuple(read_real(name, x, has_parity=False) for x in _coordinates(point, d))


def _algebraic(value: Any) -> Number:
    if isinstance(value, Element) and value.parent() is AA:
        return value
    (number,) = read_point([value], 1)
    try:
        return AA(symbolic(number))
    except (TypeError, ValueError, NotImplementedError):
        raise ValueError(
            f"each coordinate of point must be algebraic, as the corners are, not {value}"
        ) from None
