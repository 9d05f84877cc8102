"""The digits and the sign of a constant symbolic expression, however much of it cancels."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Any

from sage.rings.complex_arb import ComplexBall
from sage.rings.rational import Rational
from sage.rings.real_arb import RealBallField
from sage.structure.element import parent
from sage.symbolic.expression import Expression

from ..rings._rounding import endpoints
from ..support._threads import in_turn
from ..support._types import Ball
from ._enclosing import UNDECIDABLE_BITS, NoEnclosure, enclosures, nodes
from ._results import adopted
from ._sums import from_symbolic
from ._zero import is_provably_zero


@in_turn
def best_ball(constant: Expression, bits: int) -> ComplexBall | None:
    """
    Return a ball whose parts have so many correct bits, or else cannot be told from 0.

    Return ``None`` for an expression of which no finite enclosure is known.
    """
    is_limited = bool(_ball_precisions(constant))
    try:
        for ball in enclosures(constant, bits):
            if is_limited or min(ball.real().accuracy(), ball.imag().accuracy()) >= bits:
                return ball
    except NoEnclosure:
        return None
    with suppress(TypeError):
        return ball.parent()(from_symbolic(constant)._arb_(ball.real().parent()))
    if not (ball.real().is_finite() and ball.imag().is_finite()):
        return None
    return ball.parent().zero() if ball.contains_zero() and is_provably_zero(constant) else ball


def real_ball(constant: Expression, bits: int) -> Ball | None:
    """Return the best ball of a real constant, and ``None`` for any other expression."""
    ball = best_ball(constant, bits)
    return ball.real() if ball is not None and ball.imag().is_zero() else None


def _ball_precisions(expression: Expression) -> list[Any]:
    """If there is a ball in an expression, return the precision of each ball and each float."""
    numbers = [x.pyobject() for x in nodes(expression) if x.is_numeric()]
    if not any(isinstance(x, Ball) for x in numbers):
        return []
    return [
        53 if isinstance(x, float) else getattr(parent(x), "precision", lambda: inf)()
        for x in numbers
    ]


def as_ball(expression: Expression) -> Ball | None:
    """Return a real constant that holds a ball as one ball."""
    precisions = _ball_precisions(expression)
    ball = real_ball(expression, min(precisions)) if precisions else None
    return None if ball is None else adopted(RealBallField(min(precisions))(ball))


def round_with(constant: Expression, rounding: Callable[[Rational], Any], bits: int) -> Any:
    """Apply a monotone step function. On a step in disguise, either side is as good."""
    for extra in (0, bits, UNDECIDABLE_BITS // 4):
        low, high = endpoints(real_ball(constant, bits + extra))
        if rounding(low) == rounding(high):
            return rounding(high)
        if low < 0 < high:
            raise _undecidable()
    with suppress(TypeError):
        return from_symbolic(constant)._round_with(rounding, bits)
    return rounding((low + high) / 2)


def complex_parts(ball: ComplexBall) -> tuple[Any, Any]:
    """Take a part that cannot be told from 0 as 0, which it is to the precision of the other."""
    if ball.contains_zero():
        raise _undecidable()
    real, imaginary = (0 if x.contains_zero() else adopted(x) for x in (ball.real(), ball.imag()))
    return real, imaginary


def sign(constant: Expression, may_be_complex: bool) -> int | None:
    """Return the sign, 1 for a complex number that is not 0, or ``None`` without an enclosure."""
    ball = best_ball(constant, 1)
    if ball is None:
        return None
    if ball.is_zero():
        return 0
    if may_be_complex and ball.is_nonzero():
        return 1
    if ball.imag().is_nonzero():
        raise TypeError("a number that is not real is neither less nor greater than another")
    if ball.imag().is_zero() and ball.real().is_nonzero():
        return 1 if ball.real() > 0 else -1
    raise ValueError(
        f"cannot compare two numbers that agree to {UNDECIDABLE_BITS} bits; simplify them first"
    )


def _undecidable() -> ValueError:
    return ValueError(
        f"cannot tell this number from 0 at {UNDECIDABLE_BITS} bits; simplify it first"
    )
