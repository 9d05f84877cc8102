"""Convex hulls of points in general position: by Qhull, or exactly where floats would not do."""

from __future__ import annotations

import math
import signal
import threading
from typing import Any, NamedTuple

import numpy as np
from cysignals.pysignals import changesignal
from scipy.spatial import ConvexHull, QhullError

from sage.geometry.polyhedron.constructor import Polyhedron
from sage.rings.rational_field import QQ

# Qhull's rounding is relative to the farthest point, so it blurs much smaller features.
LARGEST_SPREAD = 1e7


class Hull(NamedTuple):
    """A simplicial polytope, which is where ``normals @ x <= offsets``."""

    points: np.ndarray
    vertices: np.ndarray  # indices of points
    facets: np.ndarray  # a row of d indices for each facet
    normals: np.ndarray  # outer unit normals, a row for each facet
    offsets: np.ndarray

    @property
    def dimension(self) -> int:
        return int(self.points.shape[1])

    def volume(self) -> float:
        if self.dimension == 0:
            return 1.0
        cones = self.points[self.facets] - self.points[self.vertices[0]]
        return float(np.abs(np.linalg.det(cones)).sum() / math.factorial(self.dimension))


def rational(coordinates: np.ndarray) -> list[Any]:
    """Return the exact values of floats."""
    return [QQ(x.as_integer_ratio()) for x in coordinates.tolist()]


def convex_hull(points: np.ndarray) -> Hull:
    if points.shape[1] == 0:
        return Hull(points, np.array([0]), np.empty((0, 0), int), np.empty((0, 0)), np.empty(0))
    if points.shape[1] == 1:
        ends, normals = np.array([points.argmin(), points.argmax()]), np.array([[-1.0], [1.0]])
        return Hull(points, ends, ends[:, None], normals, (points[ends] * normals)[:, 0])
    try:
        found = _qhull(points)
    except QhullError:
        return _exact_hull(points)
    vertices = np.flatnonzero(np.bincount(found.simplices.ravel()))
    sizes = np.abs(points[vertices]).max(axis=1)
    if sizes.max() > LARGEST_SPREAD * sizes.min():
        return _exact_hull(points)
    equations = found.equations
    return Hull(points, vertices, found.simplices, equations[:, :-1], -equations[:, -1])


def _qhull(points: np.ndarray) -> ConvexHull:
    """Run Qhull with Ctrl-C held back until it returns: SciPy 1.10 can crash if interrupted."""
    if threading.current_thread() is not threading.main_thread():
        return ConvexHull(points)
    interrupts: list[int] = []
    try:
        with changesignal(signal.SIGINT, lambda number, frame: interrupts.append(number)):
            return ConvexHull(points)
    finally:
        if interrupts:
            signal.raise_signal(signal.SIGINT)


def _exact_hull(points: np.ndarray) -> Hull:
    farthest_first = np.argsort(-np.abs(points).max(axis=1))
    index = {tuple(rational(points[j])): j for j in farthest_first}
    facets, equations = [], []
    for inequality in Polyhedron(vertices=list(index), base_ring=QQ).inequalities():
        facets.append([index[tuple(vertex)] for vertex in inequality.incident()])
        scale = max(map(abs, inequality.A()))
        equations.append([float(x / scale) for x in (*-inequality.A(), inequality.b())])
    rows = np.array(equations)
    rows /= np.linalg.norm(rows[:, :-1], axis=1, keepdims=True)
    return Hull(points, np.unique(facets), np.array(facets), rows[:, :-1], rows[:, -1])
