"""Keep tab completion to the names that a user of this package wants."""

from __future__ import annotations

from sage.structure.sage_object import SageObject

PLUMBING = {name for name in dir(SageObject) if not name.startswith("_")} - {"save"}


class TidyType(type):
    """IPython completes with the names of an object's class as well as its own."""

    def __dir__(cls) -> list[str]:
        return [name for name in type.__dir__(cls) if name not in PLUMBING]


class TidyObject(SageObject, metaclass=TidyType):
    """A Sage object that does not list the methods all Sage objects have. They still work."""

    def __dir__(self) -> list[str]:
        return [name for name in object.__dir__(self) if name not in PLUMBING]
