"""A user's function of the vertices, as a quantity."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..support._threads import turn
from ._quantities import Quantity
from ._samples import Sample

RETURNS = "quantity must return a finite real number, or a sequence of them of one length"
SENDING = (
    "quantity must be a function that can be sent to a process: define it with def, at the top "
    "level, before the pool starts; or use threads or Dask"
)


@dataclass
class OfVertices:
    function: Callable[[np.ndarray], Any] | bytes  # pickled, until the process that needs it

    def __call__(self, sample: Sample, random: np.random.Generator) -> float | list[float]:
        vertices = in_order(sample.corners(), sample.hull.dimension)
        with turn():  # It may well call Sage.
            function = self._opened()
            try:
                value = function(vertices)
            except Exception as error:
                raise ValueError(
                    f"quantity raised {error!r} on the vertices {vertices.tolist()}"
                ) from error
            return _as_floats(value)

    def _opened(self) -> Callable[[np.ndarray], Any]:
        """A pool that failed to open the function itself would lose its workers."""
        if isinstance(self.function, bytes):
            try:
                self.function = pickle.loads(self.function)
            except Exception as error:
                raise TypeError(f"{SENDING} ({error})") from None
        assert callable(self.function)
        return self.function


def in_order(corners: np.ndarray, d: int) -> np.ndarray:
    """Return the corners of a polygon in the plane counterclockwise, from the first on."""
    if not d == corners.shape[1] == 2:
        return corners
    # Seen from between the three innermost corners, no far one drowns the others.
    x, y = (corners - corners[np.argsort(np.abs(corners).max(axis=1))[:3]].mean(axis=0)).T
    order = np.argsort(np.arctan2(y, x))
    return np.asarray(corners[np.roll(order, -order.argmin())])


def _as_floats(value: Any) -> float | list[float]:
    try:
        is_sequence = hasattr(value, "__len__") and np.ndim(value) == 1
        entries = list(value) if is_sequence else [value]
        if any(isinstance(x, (str, bytes, complex)) or np.ndim(x) for x in entries):
            raise TypeError
        floats = list(map(float, entries))
    except (TypeError, ValueError):
        raise TypeError(f"{RETURNS}, not {value!r}") from None
    if not floats or not np.isfinite(floats).all():
        raise ValueError(f"{RETURNS}, not {value!r}")
    return floats if is_sequence else floats[0]


def quantity_of(function: Callable[..., Any], is_for_processes: bool) -> Quantity:
    name = getattr(function, "__name__", "")
    label = name if name.isidentifier() else "function"
    if not is_for_processes:
        return Quantity.unnamed(label, OfVertices(function))
    try:
        return Quantity.unnamed(label, OfVertices(pickle.dumps(function)))
    except Exception as error:
        raise TypeError(f"{SENDING} ({error})") from None
