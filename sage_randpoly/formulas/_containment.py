"""The probability that a hull on the line or in the plane contains a fixed point."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from sage.rings.integer import Integer

from ..evaluation._balls import BallArithmetic
from ..integrals.balls.others import _sweeps
from ..integrals.balls.others._sectors import Sector, missed_in_polygon
from ..parameters._bodies import Point
from ..parameters._reals import Real
from ..support._types import Ball
from ._families import Family

Ray = tuple[int, int]  # towards a corner with the sign 1, or away from it with -1


def of_round_law(arithmetic: BallArithmetic, family: Family, n: int, d: int, square: Real) -> Ball:
    """The point has this squared norm."""
    law = family.a, family.tilt(), square
    if d == 2:
        return arithmetic.enclosures(_sweeps.contained_by_round_law, *law, n)[0]
    return _on_line(arithmetic.finer(n.bit_length()).enclosures(_sweeps.tail_at, *law)[0], n)


def _on_line(beyond: Ball, n: int) -> Ball:
    return _sweeps.at_least_once(beyond, n) - beyond ** Integer(n)


def in_segment(arithmetic: BallArithmetic, corners: Sequence[Point], n: int, x: Point) -> Ball:
    nearest = min(abs(x[0] - corner[0]) for corner in corners)
    share = nearest / abs(corners[0][0] - corners[1][0])
    return _on_line(arithmetic.finer(n.bit_length()).number(share), n)


def _half_turn(
    corners: int, det: Callable[[int, int], Real]
) -> Iterator[tuple[Ray, Ray, int, int]]:
    """Cut the half-turn after corner 0 at the corners on both sides. Yield the edges met, too."""
    last = max(j for j in range(1, corners) if det(0, j) >= 0)
    ray, i, j = (0, 1), 0, last
    while j < corners:
        is_ahead = i < last and det(i + 1, j + 1) <= 0
        following = (i + 1, 1) if is_ahead else (j + 1, -1)
        yield ray, following, i, j
        ray, i, j = following, i + is_ahead, j + (not is_ahead)


def in_polygon(arithmetic: BallArithmetic, corners: Sequence[Point], n: int, x: Point) -> Ball:
    """All is read from the determinants of two corners, as seen from the point."""
    finer, count = arithmetic.finer(n.bit_length()), len(corners)
    arithmetic.check_count(count, 1)

    @cache
    def signed(i: int, j: int) -> Real:
        (a, b), (c, e) = corners[i % count], corners[j % count]
        return a * e - b * c + (b - e) * x[0] + (c - a) * x[1]

    def det(i: int, j: int) -> Real:
        return signed(i, j) if signed(0, 1) > 0 else -signed(i, j)

    def reach(ray: Ray, edge: int, side: int) -> Ball:
        """Return the multiple of a ray, or of its opposite, that lies on an edge."""
        across = det(ray[0], edge + 1) - det(ray[0], edge)
        return finer.number(det(edge, edge + 1)) / finer.number(across) * (ray[1] * side)

    area = sum(finer.number(det(i, i + 1)) for i in range(count))
    pieces = []
    for first, second, i, j in _half_turn(count, det):
        share = finer.number(det(first[0], second[0])) * (first[1] * second[1]) / area
        (a, b), (c, e) = ([reach(u, *edge) for u in (first, second)] for edge in ((i, 1), (j, -1)))
        pieces.append((a * b * share, c * e * share, b * c / (a * e)))
    mass, sectors = sum(piece[0] for piece in pieces), []
    for ahead, behind, kappa in pieces:
        sectors += [Sector(ahead, behind, kappa, mass), Sector(behind, ahead, ~kappa, 1 - mass)]
        mass += behind - ahead
    return 1 - arithmetic.enclosures(missed_in_polygon, sectors, n)[0]
