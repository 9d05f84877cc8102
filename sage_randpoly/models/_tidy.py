"""Keep tab completion to the names that a user of this package wants."""

from __future__ import annotations

from sage.structure.sage_object import SageObject

PLUMBING = {name for name in dir(SageObject) if not name.startswith("_")} - {"save"}


def without_sage_plumbing(instance: object) -> list[str]:
    """Serve as ``__dir__``. The names left out still work."""
    return [name for name in object.__dir__(instance) if name not in PLUMBING]
