"""
Keep what is computed from a result in the classes of this folder.

They are subclasses of Sage's expressions, balls and vectors, whose compiled methods return Sage's
own classes. So those methods are wrapped, to adopt what they return.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import singledispatch, wraps
from typing import Any

ARITHMETIC = """
    _add_ _sub_ _mul_ _div_ _neg_ __add__ __sub__ __mul__ __truediv__ __neg__ __abs__
    __radd__ __rsub__ __rmul__ __rtruediv__
"""


@singledispatch
def adopted(value: Any, keeps_parent: bool = False) -> Any:
    """Return a value in the class that a result of its kind has, and all else as it is."""
    return value


def close_under(cls: type, names: Iterable[str], prepare: Callable[..., Any] | None = None) -> None:
    """Wrap the methods that are inherited. ``prepare`` gets their arguments, and replaces self."""

    def closed(method: Callable[..., Any], keeps_parent: bool) -> Callable[..., Any]:
        @wraps(method)
        def wrapper(self: Any, *arguments: Any, **options: Any) -> Any:
            if prepare is not None:
                self = prepare(self, *arguments, *options.values())
            return adopted(method(self, *arguments, **options), keeps_parent)

        return wrapper

    for name in names:
        if name not in vars(cls) and hasattr(cls, name):
            # Coercion calls _add_ and its like, and checks the parent of what they return.
            is_for_coercion = name.startswith("_") and not name.startswith("__")
            setattr(cls, name, closed(getattr(cls, name), is_for_coercion))
