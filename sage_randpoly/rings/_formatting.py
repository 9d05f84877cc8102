"""Python's format strings for exact real numbers: as for a float, with every digit right."""

from __future__ import annotations

import re
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from ._rounding import significant_digits

SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?(?P<alternate>#)?(?P<zero>0)?"
    r"(?P<width>\d+)?(?P<group>[,_])?(?:\.(?P<precision>\d+))?(?P<kind>[eEfFgG%])?",
    re.DOTALL,
)


def formatted(number: Any, specification: str, is_real: bool = True) -> str:
    """Format a number that has ``_round_with``. Without a precision or a type it stays exact."""
    asked = SPECIFICATION.fullmatch(specification)
    if asked is None:
        if number not in ZZ:
            raise ValueError(f"the format must be one for a float, not {specification!r}")
        return format(int(number), specification)
    if asked["kind"] is None and asked["precision"] is None:
        text = str(number)
        is_negative, body = text.startswith("-"), text.removeprefix("-")
    elif is_real:
        is_negative, body = _is_negative(number), _digits(number, asked)
    else:
        raise TypeError(f"only a real constant has the format {specification!r}, not {number}")
    sign = "-" if is_negative else (asked["sign"] or "").strip("-")
    fill, width = asked["fill"] or asked["zero"] or " ", int(asked["width"] or 0)
    align = asked["align"] or ("=" if asked["zero"] else ">")
    if align == "=":
        return sign + body.rjust(width - len(sign), fill)
    return format(sign + body, f"{fill}{align}{width or ''}")


def _is_negative(number: Any) -> bool:
    """Where the sign is not known, the digits are all 0, or are refused."""
    try:
        return bool(number._round_with(Rational.sign) < 0)
    except ValueError:
        return False


def _digits(number: Any, asked: re.Match[str]) -> str:
    """Write the absolute value."""
    kind, precision, suffix = asked["kind"] or "g", int(asked["precision"] or 6), ""
    if kind in "fF%":
        scale = Integer(10) ** (precision + 2 * (kind == "%"))
        mantissa = number._round_with(lambda value: (value * scale).round("even"))
        decimals, suffix = precision, kind.strip("fF")
    else:
        count = precision + 1 if kind in "eE" else max(precision, 1)
        mantissa, exponent = number._round_with(lambda value: significant_digits(value, count))
        leading = exponent + count - 1 if mantissa else 0
        if kind in "gG" and -4 <= leading < count:
            decimals = count - 1 - leading
        else:
            decimals, suffix = count - 1, f"{'E' if kind.isupper() else 'e'}{leading:+03d}"
    figures = str(abs(mantissa)).zfill(decimals + 1)
    whole, fraction = figures[: len(figures) - decimals], figures[len(figures) - decimals :]
    if kind in "gG" and not asked["alternate"]:
        fraction = fraction.rstrip("0")
    if asked["group"]:
        whole = re.sub(r"\B(?=(\d{3})+$)", asked["group"], whole)
    return whole + ("." if fraction or asked["alternate"] else "") + fraction + suffix
