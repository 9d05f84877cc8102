import pytest
from helpers import contains
from proofs import TWO, R, draws

from sage_randpoly.integrals.balls.rules._gauss_legendre import gauss_sum
from sage_randpoly.integrals.balls.rules._nodes import Interval
from sage_randpoly.integrals.balls.rules._subdivision import (
    CUT,
    ELLIPSES,
    SEGMENT,
    Choice,
    best_rule,
    piecewise,
)

from sage.rings.rational_field import QQ

UPPER = [
    "__init__: 32 / (15 * (1 - rho**-2))",
    "best_rule: found * constant / rho ** (2 * degree)",
    "best_rule: size(SEGMENT)",
]


@pytest.mark.parametrize("ellipse", ELLIPSES)
def test_a_box_holds_its_ellipse(ellipse):
    across, up = ((ellipse.rho + sign / ellipse.rho) / 2 for sign in (1, -1))
    box = ellipse.box(QQ(2), QQ(6))
    assert box.left <= 4 - 2 * across and box.right >= 4 + 2 * across and box.height >= 2 * up


@pytest.mark.parametrize("ellipse", ELLIPSES)
@pytest.mark.parametrize("n", [4, 12, 48])
def test_a_chebyshev_polynomial_nearly_attains_the_bound(ellipse, n):
    """T_2n is at most (ρ^2n + ρ^-2n)/2 on the ellipse, and the rule with n nodes sees about -1."""
    sizes = {SEGMENT: R(4), ellipse: R(ellipse.rho ** (2 * n) + ellipse.rho ** (-2 * n))}
    degree, error = best_rule(sizes.get, R(3))
    rule = gauss_sum(lambda x: (2 * n * x.arccos()).cos(), R(-1), R(2), n)
    miss = abs(rule - QQ(2) / (1 - 4 * n * n))
    assert degree == n and miss < error < 2 * miss


def test_a_piece_is_dropped_only_below_the_tolerance_and_cut_if_nothing_bounds_it():
    assert best_rule({SEGMENT: R(1)}.get, R(2)) == Choice(0, R(1))
    assert best_rule({SEGMENT: R(3)}.get, R(2)) == best_rule({}.get, R(2)) == CUT
    for size in (R("nan"), R("inf")):
        assert best_rule(lambda ellipse, size=size: size, R(2)) == CUT


def test_the_pieces_cover_the_range_and_each_adds_its_error():
    """The integrand is 1, and a dropped piece errs by all of its width."""
    for draw in draws(30):

        def choose(piece, draw=draw):
            options = [Choice(4, R(0)), Choice(0, R(TWO**piece.level))]
            return draw.choice(options + [CUT] * 2 * (piece.level > -6))

        pieces = [Interval(0, 1), Interval(-1, 0)]
        total = piecewise(pieces, choose, lambda piece, _: R(TWO**piece.level), R)
        assert contains(total, 3) and total.upper() < 3.001
