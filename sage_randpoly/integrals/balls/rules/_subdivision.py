r"""
Cut a range until, on each piece, a Gauss rule provably suffices or the integrand is negligible.

If `|f| \le M` inside the ellipse with foci `\pm 1` and semi-axes that sum to `\rho`, the rule with
n nodes errs by at most `64 M \rho^{-2n} / (15 (1 - \rho^{-2}))`.

Arb's ``integral`` rests on the same bound, but does not serve. It finds M by evaluating f on a wide
ball, which for a power such as F^(10^12) says nothing, while our integrands bring their own bounds.
It takes one integrand in one variable, so it shares no values among the thousands of integrals of
an f-vector. And it ends at a count of evaluations, with a wide ball, not at the limit of time.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....support._meter import charge
from ....support._progress import track
from ....support._types import Ball, BallField
from ._nodes import Box

Piece = TypeVar("Piece", bound=Any)  # an interval or a square, which has ``parts()``


class Ellipse:
    """An ellipse with foci ±1: its semi-axes, rounded up, and their sum ρ, rounded down."""

    def __init__(self, across: Any, up: Any, rho: Any = None) -> None:
        """With n nodes, the error is ``constant/ρ^(2n)`` times the size: the width times M."""
        self.across, self.up, self.rho = QQ(across), QQ(up), rho
        self.constant = 32 / (15 * (1 - rho**-2)) if rho else QQ.one()
        self.log_constant = math.log(self.constant)
        self.log_gain = 2 * math.log(rho) if rho else 1.0

    def box(self, low: Rational, high: Rational) -> Box:
        """Return the box around this ellipse, with its foci moved to these points."""
        middle, half = (low + high) / 2, (high - low) / 2
        return Box(middle - self.across * half, middle + self.across * half, self.up * half)


ELLIPSES = Ellipse((3, 2), (9, 8), QQ((261, 100))), Ellipse(3, (17, 6), QQ((582, 100)))
SEGMENT, MIDDLE = Ellipse(1, 0), Ellipse(0, 0)  # On the first, the size bounds the integral itself.


class Choice(NamedTuple):
    """The nodes for a piece: 0 if it is negligible, and infinitely many if it must be cut."""

    degree: float
    detail: Any = None  # the error of that rule, or a ``Panel`` for many integrands


CUT = Choice(math.inf)


def subdivide(
    pieces: Iterable[Piece], choose: Callable[[Piece, Choice], Choice]
) -> list[tuple[Piece, Choice]]:
    """Return pieces that cover these, each with its rule. ``choose`` gets the parent's too."""
    settled, pending = [], [(piece, CUT) for piece in pieces]
    while pending:
        charge()
        piece, outer = pending.pop()
        choice = choose(piece, outer)
        if choice.degree < math.inf:
            settled.append((piece, choice))
        else:
            pending += [(part, choice) for part in piece.parts()]
    return settled


def piecewise(
    pieces: Iterable[Piece],
    choose: Callable[[Piece], Choice],
    rule: Callable[[Piece, int], Ball],
    field: BallField,
) -> Ball:
    """Enclose one integral, as the sum of the rules and the errors of all pieces."""
    total, settled = field.zero(), subdivide(pieces, lambda piece, _: choose(piece))
    for piece, (degree, error) in track(settled, len(settled)):
        total = total.add_error(field(error)) + (field(rule(piece, int(degree))) if degree else 0)
    return total


def best_rule(size: Callable[[Ellipse], Ball | None], tolerance: Ball) -> Choice:
    """Return the least degree that will do. A ``size`` is ``None`` where f may not be analytic."""
    if (whole := size(SEGMENT)) is None or whole < tolerance:
        return CUT if whole is None else Choice(0, whole)
    best = CUT
    for ellipse in ELLIPSES:
        if (found := size(ellipse)) is None:
            continue
        excess = (found / tolerance).above_abs().log().mid()
        nodes = (float(excess) + ellipse.log_constant) / ellipse.log_gain
        if nodes < 10**6 and (degree := round_up(max(nodes, 1))) < best.degree:
            constant, rho = map(found.parent(), (ellipse.constant, ellipse.rho))
            best = Choice(degree, found * constant / rho ** (2 * degree))
    return best


def round_up(degree: float) -> int:
    """Round up to 4, 6, 8, 12, 16, 24, ..., so that few rules are ever computed."""
    whole = max(4, math.ceil(degree))
    step = 1 << (whole.bit_length() - 2)
    return -(-whole // step) * step
