"""One random polytope, with the points that generated it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import hyp2f1

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.rings.rational_field import QQ

from ._cells import cell_contents
from ._hulls import Hull
from ._moments import Value

PROBES = 256


def rational(coordinates: np.ndarray) -> list[Any]:
    """Return the exact values of floats."""
    return [QQ(x.as_integer_ratio()) for x in coordinates.tolist()]


@dataclass(frozen=True)
class Sample:
    """The polytope ``hull`` or, if ``is_cell``, its polar: where ``q @ x <= 1`` for all its q."""

    hull: Hull
    generators: np.ndarray  # the points to draw; for a hull, its own points as they lie in space
    is_cell: bool = False

    def polyhedron(self) -> Polyhedron_base:
        rows = list(
            map(rational, self.hull.points[self.hull.vertices] if self.is_cell else self.corners())
        )
        if self.is_cell:
            return Polyhedron(ieqs=[[1, *(-x for x in row)] for row in rows], base_ring=QQ)
        return Polyhedron(vertices=rows, base_ring=QQ)

    def corners(self) -> np.ndarray:
        """Return the vertices of the polytope, in floats."""
        if self.is_cell:
            return np.asarray(self.hull.normals / self.hull.offsets[:, None])
        return np.asarray(self.generators[self.hull.vertices])

    def content(self, j: int, random: np.random.Generator) -> Value:
        """Return the total volume of the faces of dimension j."""
        return cell_contents(self.hull, j)[j] if self.is_cell else self.hull.content(j)

    def contents(self) -> list[Value]:
        """Return the content of every dimension."""
        d = self.hull.dimension
        return (
            cell_contents(self.hull, d) if self.is_cell else [*map(self.hull.content, range(d + 1))]
        )


class GnomonicSample(Sample):
    """The image of a spherical polytope in the tangent space at the pole."""

    def content(self, j: int, random: np.random.Generator) -> Value:
        """Return the spherical volume, for j = d. Above d = 2 it is estimated, without bias."""
        hull, d = self.hull, self.hull.dimension
        if d == 1:
            return float(np.ptp(np.arctan(hull.points)))
        if d == 2:  # Add up triangles, by the formula of Van Oosterom and Strackee.
            lifted = np.insert(hull.points, 0, 1, axis=1)
            lifted /= np.linalg.norm(lifted, axis=1, keepdims=True)
            a, (b, c) = lifted[hull.vertices[0]], lifted[hull.facets].transpose(1, 0, 2)
            below = 1 + b @ a + c @ a + (b * c).sum(axis=1)
            return float(2 * np.arctan2(np.abs(np.cross(b, c) @ a), below).sum())
        probes = random.standard_normal((d + 1, PROBES))
        inside = (hull.normals @ probes[1:] <= hull.offsets[:, None] * np.abs(probes[0])).all(
            axis=0
        )
        return float(inside.mean() * math.pi ** ((d + 1) / 2) / math.gamma((d + 1) / 2))


class KleinSample(Sample):
    """A cell of hyperbolic space, in Klein's model."""

    def content(self, j: int, random: np.random.Generator) -> Value:
        """Return the hyperbolic volume, for j = d. Above d = 2 it is estimated, without bias."""
        hull, d, corners = self.hull, self.hull.dimension, self.corners()
        if d == 2:  # Add up the triangles at the origin, on the hyperboloid.
            corners = corners[np.argsort(np.arctan2(*corners.T))]
            heights = 1 / np.sqrt(1 - (corners**2).sum(axis=1))
            (x, y), (u, v) = (np.roll(corners.T * heights, shift, axis=1) for shift in (0, 1))
            below = (1 + heights) * (1 + np.roll(heights, 1)) - x * u - y * v
            return float(2 * np.arctan2(np.abs(x * v - y * u), below).sum())
        probes = random.standard_normal((d, PROBES))
        gauges = (hull.points[hull.vertices] @ probes).max(axis=0) / np.linalg.norm(probes, axis=0)
        sinh = 1 / np.sqrt(gauges**2 - 1)  # of the distance to the boundary
        cones = sinh**d / d * hyp2f1(0.5, d / 2, d / 2 + 1, -(sinh**2))
        return float(cones.mean() * 2 * math.pi ** (d / 2) / math.gamma(d / 2))
