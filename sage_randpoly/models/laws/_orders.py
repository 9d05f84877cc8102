"""The orders for which the moments of a volume are known."""

from __future__ import annotations

from sage.rings.rational_field import QQ

from ...evaluation._evaluate import NoFormula
from ...parameters._reals import Real, is_integer


def read_order(s: Real, highest: int | None, where: str) -> int:
    """Return a whole order up to the highest, if there is one, or show the way by simulation."""
    if is_integer(s) and s >= 0 and (highest is None or s <= highest):
        return int(QQ(s))
    known = "an integer >= 0"
    if highest is not None:
        known = f"{', '.join(map(str, range(highest)))} or {highest}"
    raise ValueError(
        NoFormula(
            f"s must be {known} {where}, not {s}; to estimate that moment, use "
            '(measurements(samples, quantity="volume") ** s).mean()'
        )
    )
