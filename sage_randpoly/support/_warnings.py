"""Warn at the user's own line, so that Python shows the warning once for that line."""

from __future__ import annotations

import inspect
import warnings

LIBRARIES = "sage_randpoly", "sage", "mpmath"


def warn(message: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in LIBRARIES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
