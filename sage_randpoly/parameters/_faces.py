"""Cut a polytope into simplices, from which of its corners lie in which facets."""

from __future__ import annotations

from collections.abc import Iterator

from sage.geometry.polyhedron.base import Polyhedron_base

from ..support._meter import charge

Face = frozenset[int]  # positions among the vertices


class Triangulation:
    """Each face is a cone from its first corner over those of its facets that lack that corner."""

    def __init__(self, polyhedron: Polyhedron_base) -> None:
        columns = polyhedron.incidence_matrix().columns()
        self._facets = [frozenset(column.nonzero_positions()) for column in columns]
        self._whole = frozenset(range(polyhedron.n_vertices()))
        self._bases: dict[Face, list[Face]] = {}
        self._counts: dict[Face, int] = {frozenset(): 1}

    def _count(self, face: Face) -> int:
        if face not in self._counts:
            charge()
            parts, apex = {face & facet for facet in self._facets} - {face}, min(face)
            self._bases[face] = [
                x for x in parts if apex not in x and not any(x < y for y in parts)
            ]
            self._counts[face] = sum(map(self._count, self._bases[face]))
        return self._counts[face]

    def count(self) -> int:
        return self._count(self._whole)

    def _simplices(self, face: Face) -> Iterator[tuple[int, ...]]:
        if not face:
            yield ()
            return
        for base in self._bases[face]:
            yield from ((min(face), *rest) for rest in self._simplices(base))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        self.count()
        return self._simplices(self._whole)
