"""What is measured on one sample. Angles are unbiased estimates, from random directions."""

from __future__ import annotations

import math

import numpy as np

from ._hulls import Hull, edges_of, volumes
from ._moments import Value
from ._samples import Sample

DIRECTION_PAIRS = 16
FLOATS_AT_ONCE = 10**6


def f_vector(sample: Sample, random: np.random.Generator) -> list[float]:
    hull, d = sample.hull, sample.hull.dimension

    def count(k: int) -> int:
        if len(hull.vertices) == d + 1:
            return math.comb(d + 1, k)
        if k in (1, d):
            return len(hull.vertices if k == 1 else hull.facets)
        if k == d - 1:  # A facet has d ridges, and a ridge lies in two facets.
            return d * len(hull.facets) // 2
        return 1 + int(np.count_nonzero(np.diff(np.sort(hull.faces_of_facets(k)[1]))))

    counts = [float(count(k)) for k in range(1, d + 1)]
    return counts[::-1] if sample.is_cell else counts


def volume(sample: Sample, random: np.random.Generator) -> Value:
    return sample.content(sample.hull.dimension, random)


def surface_area(sample: Sample, random: np.random.Generator) -> Value:
    return sample.content(sample.hull.dimension - 1, random) if sample.hull.dimension else 0.0


def simplex_volumes(simplices: np.ndarray) -> list[Value]:
    return volumes(edges_of(simplices)[:, None])


def face_contents(sample: Sample, random: np.random.Generator) -> list[Value]:
    return sample.contents()


def _opposite_directions(random: np.random.Generator, d: int) -> np.ndarray:
    half = random.standard_normal((d, DIRECTION_PAIRS))
    return np.hstack([half, -half])


def internal_angle_sums(sample: Sample, random: np.random.Generator) -> list[float]:
    """Count the faces from which a direction leads inward: against all their facets' normals."""
    hull, d = sample.hull, sample.hull.dimension
    outward = hull.normals @ _opposite_directions(random, d) > 0
    sums = []
    for k in range(1, d + 1):
        labels = hull.faces_of_facets(k)[1]
        order = np.argsort(labels)
        starts = np.flatnonzero(np.diff(labels[order], prepend=-1))
        blocked = np.logical_or.reduceat(outward[order // math.comb(d, k)], starts)
        sums.append(float(np.mean(np.sum(~blocked, axis=0))))
    return sums


def external_angle_sums(sample: Sample, random: np.random.Generator) -> list[float]:
    """Count the faces at which the part of a direction orthogonal to them is an outer normal."""
    hull, d = sample.hull, sample.hull.dimension
    probes = _opposite_directions(random, d)
    chunk = 1 + FLOATS_AT_ONCE // (len(hull.vertices) * probes.shape[1])
    sums = []
    for k in range(1, d + 1):
        faces = hull.faces(k)
        hits = sum(
            _count_normals(hull, faces[start : start + chunk], probes)
            for start in range(0, len(faces), chunk)
        )
        sums.append(hits / probes.shape[1])
    return sums


def _count_normals(hull: Hull, faces: np.ndarray, probes: np.ndarray) -> int:
    base = hull.points[faces[:, :1]]
    orthogonal = np.broadcast_to(probes, (len(faces), *probes.shape))
    if faces.shape[1] > 1:
        span = np.linalg.qr((hull.points[faces[:, 1:]] - base).transpose(0, 2, 1))[0]
        orthogonal = probes - span @ (span.transpose(0, 2, 1) @ probes)
    above = (hull.points[hull.vertices] - base) @ orthogonal > 0
    above[(hull.vertices[None, :, None] == faces[:, None, :]).any(axis=2)] = False
    return int(np.count_nonzero(~above.any(axis=1)))
