"""Results in NumPy's functions, on which Matplotlib relies."""

from __future__ import annotations

from typing import Any

import numpy as np


def apply_ufunc(result: Any, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    """Compute with results as objects. Where NumPy cannot, as in ``isfinite``, take floats."""

    def boxed(value: Any) -> np.ndarray:
        box = np.empty((), dtype=object)
        box[()] = value
        return box

    def applied(convert: Any) -> Any:
        operands = (convert(x) if _has_hook(x) else x for x in inputs)
        return getattr(ufunc, method)(*operands, **options)

    try:
        return applied(boxed)
    except TypeError:
        return applied(float)


def _has_hook(value: Any) -> bool:
    return getattr(type(value), "__array_ufunc__", None) is apply_ufunc
