"""Refuse to sample where floating point would distort the result, or where it costs too much."""

from __future__ import annotations

import math
from typing import Any

from sage.rings.rational_field import QQ

from ..support._limits import Cost, capped
from ..support._meter import expect

# Radii vary like U^(-1/α): below the first bound they overflow, below the second they
# differ so much that angles drown in rounding.
LEAST_ALPHA = QQ((1, 10))
LEAST_ALPHA_FOR_ANGLES = QQ((1, 2))
# The powers of a Laguerre process vary like U^(2/q): too much for floats, or too little.
LEAST_Q, LARGEST_Q = QQ((1, 2)), 10**6
LARGEST_PARAMETER = 10**12
LARGEST_LENGTH = 1e30
# The nuclei that could cut a sectional cell grow exponentially with the ambient dimension.
LARGEST_AMBIENT_DIMENSION = 12
# With f facets a nearly round hull has features of size f^(-2/(d-1)), which Qhull must see.
FINEST_FEATURE = 1e-9
FACETS_PER_FAILURE = 8  # Those beyond reach come in clusters.
RARE = 1e-6
# The ends of a hyperbolic segment are rationals of about as many bits as it is long.
LONGEST_EXACT_SEGMENT = 10**5
FEWER_SAMPLES = "ask for fewer samples, pass an executor"


def as_float(name: str, value: Any) -> float:
    if value > LARGEST_PARAMETER:
        raise ValueError(f"{name} must be at most 10^12 to sample, not {value}")
    return float(value)


def as_shape(name: str, beta: Any) -> float:
    """Return β + 1, which keeps its digits near β = -1."""
    as_float(name, beta)
    return float(beta + 1)


def as_length(name: str, log_unit: float) -> float:
    """Return the scale of the samples, which the parameter ``name`` decides."""
    if not abs(log_unit) < math.log(LARGEST_LENGTH):
        raise ValueError(
            f"{name} must give lengths from 10^-30 to 10^30 to sample, not "
            f"10^{log_unit / math.log(10):.1f}"
        )
    return math.exp(log_unit)


def as_exponent(q: Any) -> float:
    if not LEAST_Q <= abs(q) <= LARGEST_Q:
        raise ValueError(
            f"beta must give |d + 2 ± 2*beta| from {LEAST_Q} to 10^6 to sample, not {abs(q)}"
        )
    return float(q)


def tail_index(name: str, alpha: Any, quantity: str) -> float:
    """Return the α of a heavy-tailed model as a float; ``name`` is how the user knows it."""
    is_angle = quantity.endswith("angle_sums")
    least = LEAST_ALPHA_FOR_ANGLES if is_angle else LEAST_ALPHA
    if alpha < least:
        raise ValueError(
            f"{name} must be at least {least} to sample{' angles' * is_angle}, not {alpha}: "
            "the tails are too heavy for floating point"
        )
    return as_float(name, alpha)


def require_variance(name: str, value: Any, above: Any = 2, what: str = "a size") -> None:
    """Without a variance a standard error would mislead. Sizes have tails of index α."""
    if value <= above:
        raise ValueError(
            f"{name} must be > {above} to simulate {what}, not {value}: its variance is infinite. "
            "For its distribution, use measurements"
        )


def check_sampling(
    d: int, space: int, points: int, facets: Any, quantity: str, samples: int, is_exact: bool
) -> None:
    """Check a hull of so many points of a space, and facets; ``is_exact`` if Sage builds it."""
    size, faces = capped(d), capped(facets)
    if d > 1 and faces ** (-2 / (size - 1)) < FINEST_FEATURE:
        raise ValueError(
            f"the parameters must give at most {FINEST_FEATURE ** ((1 - size) / 2):.3g} facets to "
            f"sample in dimension {d}, not {faces:.3g}: floating point cannot resolve more"
        )
    is_counted = points != d + 1 or quantity.endswith(("angle_sums", "contents"))
    subfaces = faces * (2 ** min(size, 100) if is_counted else size**2)
    seconds = 1e-4 + 2e-7 * (capped(points * space) + subfaces) + 1e-6 * faces * size
    if quantity == "external_angle_sums":
        seconds += 1e-8 * subfaces * min(capped(points), faces) * size
    if quantity in ("face_contents", "surface_area"):  # a QR decomposition for each face
        seconds += (subfaces if quantity == "face_contents" else faces) * (5e-6 + 1e-9 * size**3)
    if is_exact:
        seconds += 2e-8 * (faces**2 * size + faces * size**4)
    memory = 50 * capped(points * space) + 8 * subfaces * (size if is_counted else 1)
    Cost(seconds, memory).check("sample a smaller model")
    Cost(seconds * capped(samples)).check(FEWER_SAMPLES)
    expect(seconds * capped(samples))


def require_lengths(n: int, shape: float) -> None:
    """On a line, all n beta points with ``β + 1 = shape`` can lie within 10^-308 of one end."""
    if (1 - n) * math.log10(2) - 308 * n * shape > math.log10(RARE):
        raise ValueError(
            "beta must be farther from -1 to measure single lengths on a line: they would be too "
            "short for floating point. For their mean, use simulate"
        )


def require_reach(facets: float) -> None:
    """Refuse a run that would very likely fail, as it expects so many facets beyond reach."""
    if facets > 3 * FACETS_PER_FAILURE:
        raise ValueError(
            "intensity must be larger for so many samples: some would have facets nearer to the "
            "sphere than floating point can resolve"
        )
