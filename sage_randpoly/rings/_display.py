"""What a prompt or a notebook shows of an exact result that would fill the screen."""

from __future__ import annotations

from typing import Any

LONGEST = 2000  # characters


def summary(result: Any, kind: str) -> str | None:
    """Return the digits, the ring and the size of a long result, or ``None`` to show it whole."""
    size = len(repr(result))
    if size <= LONGEST:
        return None
    try:
        digits = repr(result.numerical_approx())
    except (TypeError, ValueError):  # It has a variable, or no known digits.
        return None
    return f"{digits}\n(digits of an exact {kind}; print(...) shows its {size} characters)"


class Abridged:
    """The hooks of Sage's prompt and of IPython, for a class that has ``_summary()``."""

    _summary: Any

    def _rich_repr_(self, manager: Any, **options: Any) -> Any:
        text = self._summary()
        return None if text is None else manager.types.OutputPlainText(text)

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(self._summary() or repr(self))
