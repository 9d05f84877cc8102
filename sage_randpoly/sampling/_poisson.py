"""
Samplers of the models that are made from a Poisson process.

Points are drawn in the order of their distance until no later one can change the polytope,
so nothing is lost to truncation.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ._cells import polar_about_ray
from ._hulls import Hull, convex_hull
from ._line import KleinSegment
from ._random import directions, gaussian_rows, rotation
from ._samples import KleinSample, Sample

MOST_POINTS = 4 * 10**6


def log_ball_volume(d: int) -> float:
    return d / 2 * math.log(math.pi) - math.lgamma(d / 2 + 1)


def arrivals(
    random: np.random.Generator, d: int, parameter: str, start: float = 0.0
) -> Iterator[np.ndarray]:
    """Yield the times of a Poisson process of rate 1, in ever longer columns."""
    count = 6 * 2**d
    while count <= MOST_POINTS:
        times = start + np.cumsum(random.standard_exponential(count))
        yield times[:, None]
        start, count = times[-1], 2 * count
    raise ValueError(
        f"{parameter} is too extreme to sample: one polytope needs over {MOST_POINTS} points"
    )


def _hull_from_outside(random: np.random.Generator, d: int, radii: Iterator[np.ndarray]) -> Hull:
    """Add points at falling radii until the hull holds the ball in which all later ones lie."""
    points = np.empty((0, d))
    while True:
        batch = next(radii)
        points = np.vstack([points, batch * directions(random, len(batch), d)])
        if len(points) > d:
            hull = convex_hull(points)
            if hull.offsets.min() >= math.hypot(*points[-1]):
                return hull


@dataclass(frozen=True)
class PoissonHull:
    """The hull of the process with intensity ``|x|^(-d-α)``."""

    d: int
    alpha: float

    def draw(self, random: np.random.Generator) -> Sample:
        sphere_area = self.d * math.exp(log_ball_volume(self.d))
        radii = (
            (self.alpha * times / sphere_area) ** (-1 / self.alpha)
            for times in arrivals(random, self.d, "alpha")
        )
        hull = _hull_from_outside(random, self.d, radii)
        return Sample(hull, hull.points)


def _inverted(points: np.ndarray, factor: float) -> np.ndarray:
    return np.asarray(factor * points / np.sum(points**2, axis=1, keepdims=True))


@dataclass(frozen=True)
class ZeroCell:
    """Hyperplanes of intensity 1 have distances at rate 2; their poles span the polar."""

    d: int

    def draw(self, random: np.random.Generator) -> Sample:
        radii = (2 / times for times in arrivals(random, self.d, "d"))
        hull = _hull_from_outside(random, self.d, radii)
        return Sample(hull, _inverted(hull.points, 1), True)


@dataclass(frozen=True)
class HyperplaneCell:
    """At a typical vertex, take the cell of which it is the lowest point."""

    d: int

    def draw(self, random: np.random.Generator) -> Sample:
        d = self.d
        walls = gaussian_rows(random, 1, d, d + 1)[0] @ rotation(random, d)  # weighted by |det|
        walls *= np.sign(np.linalg.solve(walls.T, random.standard_normal(d)))[:, None]
        inward, cell = np.linalg.solve(walls, -np.ones(d)), None
        while cell is None:  # The other hyperplanes leave a zero cell, which is bounded.
            others = ZeroCell(d).draw(random).hull
            normals = np.vstack([walls, others.points[others.vertices]])
            cell = polar_about_ray(normals, 1.0 * (np.arange(len(normals)) >= d), inward)
        return Sample(cell[0], _inverted(cell[0].points, 1), True)


@dataclass(frozen=True)
class VoronoiCell:
    """A nucleus at distance ρ has a bisector whose pole lies at distance 2/ρ."""

    d: int

    def draw(self, random: np.random.Generator) -> Sample:
        volume = math.exp(log_ball_volume(self.d))
        radii = (2 * (volume / times) ** (1 / self.d) for times in arrivals(random, self.d, "d"))
        hull = _hull_from_outside(random, self.d, radii)
        return Sample(hull, np.vstack([np.zeros(self.d), _inverted(hull.points, 2)]), True)


def _on_hyperbolic_line(random: np.random.Generator, rate: float, has_nuclei: bool) -> Sample:
    """Draw points at rising distances until each side has one. A bisector lies half as far."""
    points, stream = np.empty((0, 1)), arrivals(random, 1, "intensity")
    while not points.min(initial=0) < 0 < points.max(initial=0):
        distances = next(stream) / rate
        points = np.vstack([points, distances * directions(random, len(distances), 1)])
    walls, shown = (points / 2, np.vstack([[0.0], points])) if has_nuclei else (points, points)
    ends = -walls[walls < 0].max(), walls[walls > 0].min()
    return KleinSegment(convex_hull(1 / np.tanh(walls)), np.tanh(shown), True, ends)


@dataclass(frozen=True)
class HyperbolicCell:
    """In Klein's model a nucleus at distance ρ lies at tanh ρ, and its pole at coth(ρ/2)."""

    d: int
    intensity: float

    def _distances(self, random: np.random.Generator, times: np.ndarray) -> np.ndarray:
        """Thin a process in y = sinh ρ with density min(y, 1) y^(d-2) to y^(d-1)/sqrt(1 + y²)."""
        d = self.d
        mass = times / (self.intensity * d * math.exp(log_ball_volume(d)))
        beyond = np.maximum(mass - 1 / d, 0)
        y = np.where(beyond > 0, (1 + (d - 1) * beyond) ** (1 / (d - 1)), (d * mass) ** (1 / d))
        kept = random.random(y.shape) * np.hypot(1, y) < np.maximum(1, y)
        return np.asarray(np.arcsinh(y[kept])[:, None])

    def draw(self, random: np.random.Generator) -> Sample:
        if self.d == 1:
            return _on_hyperbolic_line(random, 2 * self.intensity, has_nuclei=True)
        radii = (
            1 / np.tanh(self._distances(random, times) / 2)
            for times in arrivals(random, self.d, "intensity")
        )
        hull = _hull_from_outside(random, self.d, radii)
        nuclei = 2 * hull.points / (1 + np.sum(hull.points**2, axis=1, keepdims=True))
        return Sample(hull, np.vstack([np.zeros(self.d), nuclei]), True)


@dataclass(frozen=True)
class BetaStarHull:
    """Radii are ``sqrt(1 + 1/y²)``, where y has the intensity ``rate y^(α-1) (1 + y²)^(d/2-1)``."""

    d: int
    alpha: float
    rate: float

    @classmethod
    def at_intensity(cls, d: int, alpha: float, intensity: float) -> BetaStarHull:
        gammas = math.lgamma((alpha + d) / 2) - math.lgamma(d / 2) - math.lgamma(alpha / 2)
        return cls(d, alpha, 2 * intensity * math.exp(gammas))

    def _proposals(self, times: np.ndarray) -> np.ndarray:
        """Return a process in y whose second factor is ``(2 max(1, y²))^(d/2-1)``."""
        alpha, power = self.alpha, self.alpha + self.d - 2
        mass = times / self.rate / 2 ** (self.d / 2 - 1)
        beyond = np.maximum(mass - 1 / alpha, 0)
        return np.where(
            beyond > 0, (1 + power * beyond) ** (1 / power), (alpha * mass) ** (1 / alpha)
        )

    def _radii(self, random: np.random.Generator, times: np.ndarray) -> np.ndarray:
        y = self._proposals(times)
        share = ((1 + y * y) / (2 * np.maximum(1, y * y))) ** (self.d / 2 - 1)
        return np.asarray(np.hypot(1, 1 / y[random.random(y.shape) < share])[:, None])

    def draw(self, random: np.random.Generator) -> Sample:
        radii = (self._radii(random, times) for times in arrivals(random, self.d, "intensity"))
        hull = _hull_from_outside(random, self.d, radii)
        return Sample(hull, hull.points)

    def share_out_of_reach(self) -> float:
        """
        Estimate the share of facets that lie nearer to the sphere than the last point drawn.

        At the height coth t, their density is sinh^(αd-1) t times the chance of an empty cap.
        """
        d, alpha = self.d, self.alpha
        log_y = (
            np.log(self._proposals(np.array(1.5 * MOST_POINTS)))
            + np.linspace(-40, 40, 4001) / alpha
        )
        log_step = log_y - np.logaddexp(0, 2 * log_y) / 2  # dt / d(log y), for y = sinh t
        gammas = math.lgamma(d / 2) + math.lgamma((alpha + 1) / 2) - math.lgamma((alpha + d) / 2)
        cap = self.rate * math.exp(gammas) / (2 * math.sqrt(math.pi))
        in_cap = cap * np.cumsum(np.exp((alpha - 1) * log_y + log_step)) * (log_y[1] - log_y[0])
        log_density = (alpha * d - 1) * log_y + log_step - in_cap
        density = np.exp(log_density - log_density.max())
        return float(density[len(density) // 2 :].sum() / density.sum())


@dataclass(frozen=True)
class HyperbolicZeroCell:
    """At the distance r = asinh y, hyperplanes come at the rate ``2 intensity cosh^(d-1) r``."""

    d: int
    intensity: float

    def poles(self) -> BetaStarHull:
        return BetaStarHull(self.d, 1.0, 2 * self.intensity)

    def draw(self, random: np.random.Generator) -> Sample:
        if self.d == 1:
            return _on_hyperbolic_line(random, 2 * self.intensity, has_nuclei=False)
        hull = self.poles().draw(random).hull
        return KleinSample(hull, _inverted(hull.points, 1), True)
