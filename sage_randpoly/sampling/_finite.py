"""Samplers of the models that are made from finitely many points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ._hulls import convex_hull, with_vertices
from ._line import NearOneEnd
from ._random import directions, squared_norms
from ._samples import GnomonicSample, Sample

# A point this near the circle is a vertex, but for a chance that no simulation could see.
ON_THE_CIRCLE = 1e-24


class Sampler(Protocol):
    """A picklable recipe for a random polytope."""

    def draw(self, random: np.random.Generator) -> Sample: ...


@dataclass(frozen=True)
class Scaled:
    """The samples of another sampler, enlarged by a factor."""

    sampler: Sampler
    factor: float

    def draw(self, random: np.random.Generator) -> Sample:
        sample = self.sampler.draw(random)
        hull, scale = sample.hull, 1 / self.factor if sample.is_cell else self.factor
        hull = hull._replace(points=scale * hull.points, offsets=scale * hull.offsets)
        return Sample(hull, self.factor * sample.generators, sample.is_cell)


@dataclass(frozen=True)
class GaussianHull:
    n: int
    d: int

    def points(self, random: np.random.Generator) -> np.ndarray:
        return random.standard_normal((self.n, self.d))

    def draw(self, random: np.random.Generator) -> Sample:
        points = self.points(random)
        return Sample(convex_hull(points), points)


@dataclass(frozen=True)
class BetaHull(GaussianHull):
    """A beta point is the projection of a uniform point on the sphere of R^(d + 2β + 2)."""

    beta_plus_one: Any

    def _shapes(self) -> Any:
        return self.beta_plus_one

    def _points_and_depths(self, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """Return the points, and ``1 - |x|^2`` for each without rounding it to 0."""
        points = super().points(random)
        hidden = 2 * random.standard_gamma(self._shapes(), (self.n, 1))
        squares = squared_norms(points) + hidden
        return points / np.sqrt(squares), (hidden / squares)[:, 0]

    def points(self, random: np.random.Generator) -> np.ndarray:
        return self._points_and_depths(random)[0]

    def draw(self, random: np.random.Generator) -> Sample:
        points, depths = self._points_and_depths(random)
        if self.d == 1 and (points.min() > 0.5 or points.max() < -0.5):
            return NearOneEnd.of(points, depths)
        hull = convex_hull(points)
        if self.d == 2:  # Only in the plane do three neighbours come within rounding of a line.
            hull = with_vertices(hull, depths < ON_THE_CIRCLE)
        return Sample(hull, points)


@dataclass(frozen=True)
class MixedBetaHull(BetaHull):
    """Here ``beta_plus_one`` is a tuple, with a value for each run of points."""

    counts: tuple[int, ...]

    def _shapes(self) -> Any:
        return np.repeat(self.beta_plus_one, self.counts)[:, None]


class SymmetricBetaHull(BetaHull):
    def _points_and_depths(self, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        points, depths = super()._points_and_depths(random)
        return np.vstack([points, -points]), np.tile(depths, 2)


class SymmetricGaussianHull(GaussianHull):
    def points(self, random: np.random.Generator) -> np.ndarray:
        points = super().points(random)
        return np.vstack([points, -points])


@dataclass(frozen=True)
class BetaPrimeHull(GaussianHull):
    """A beta' point is a Gaussian one divided by a chi variable with α degrees of freedom."""

    alpha: float

    def points(self, random: np.random.Generator) -> np.ndarray:
        chi = np.sqrt(random.chisquare(self.alpha, (self.n, 1)))
        return np.asarray(super().points(random) / chi)


@dataclass(frozen=True)
class InOwnSpan:
    """The simplex of too few points to span the space. Its hull has coordinates of its own."""

    cloud: Any  # one of the samplers above

    def draw(self, random: np.random.Generator) -> Sample:
        points = self.cloud.points(random)
        nearest = squared_norms(points).argmin()  # From it, no edge drowns in rounding.
        basis = np.linalg.qr((np.delete(points, nearest, axis=0) - points[nearest]).T)[0]
        return Sample(convex_hull(points @ basis), points)


@dataclass(frozen=True)
class HalfSphereHull(GaussianHull):
    """Points of the upper half of S^d, projected from the centre to the tangent at the pole."""

    def points(self, random: np.random.Generator) -> np.ndarray:
        on_sphere = directions(random, self.n, self.d + 1)
        return np.asarray(on_sphere[:, 1:] / np.abs(on_sphere[:, :1]))

    def draw(self, random: np.random.Generator) -> Sample:
        points = self.points(random)
        return GnomonicSample(convex_hull(points), points)


@dataclass(frozen=True)
class SphericalCell:
    """
    The Voronoi cell of the pole e among n - 1 more nuclei on S^d.

    It is the cone of the x with ``<x, e - p> >= 0`` for each nucleus p = (p0, p'), that is,
    ``<x', q> <= x0`` with ``q = p'/(1 - p0)``. The chart cuts this cone with the plane
    ``x0 - <x', c> = 1``, for a point c inside the hull of the q; c = 0 where that is inside.
    """

    n: int
    d: int

    def draw(self, random: np.random.Generator) -> Sample:
        nuclei = directions(random, self.n - 1, self.d + 1)
        height, across = nuclei[:, :1], nuclei[:, 1:]
        # Near the pole, 1 - p0 is computed without cancellation.
        depth = np.where(height > 0, squared_norms(across) / (1 + np.abs(height)), 1 - height)
        hull = convex_hull(across / depth)
        if hull.offsets.min() <= 0:
            centre = hull.points[hull.vertices].mean(axis=0)
            offsets = hull.offsets - hull.normals @ centre
            hull = hull._replace(points=hull.points - centre, offsets=offsets)
            height = height - across @ centre[:, None]
        visible = height[:, 0] > 0
        return Sample(hull, np.vstack([np.zeros(self.d), across[visible] / height[visible]]), True)
