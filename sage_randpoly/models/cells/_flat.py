"""What the cells of flat space share."""

from __future__ import annotations

from typing import Any

from .._model import Names


def flat_names(text: str, latex: str, **arguments: Any) -> Names:
    """Mention the intensity only if it is not 1."""
    if arguments["intensity"] != 1:
        text, latex = text + ", intensity $intensity", latex + r"\left($intensity\right)"
    return Names(arguments, text, latex)
