from proofs import R, agree, draws, is_below

from sage_randpoly.integrals.balls.angles._factors import kernel_for
from sage_randpoly.integrals.balls.rules._nodes import Point

from sage.rings.infinity import Infinity
from sage.rings.real_arb import RealBallField

from .references import POWERS, ratio

LOG_UPPER = ["ratio_bound: return"]


def test_far_to_the_right_F_is_taken_as_1():
    """That starts where exp(-b l) is 2^-64."""
    field, nats, taken = RealBallField(64), 64 * R(2).log(), set()
    for draw in draws(60):
        a = draw.choice([*POWERS, Infinity])
        switch = (2 * nats).sqrt() if a is Infinity else (nats / (a + 1)).exp().arccosh()
        u = draw.near(field(switch).mid().exact_rational())
        (found,) = kernel_for(a).log_F(Point(u, field))
        assert agree(found, kernel_for(a).on_real_line(Point(u, R)).log_upper[0])
        assert found.rad() < 2.0**-63
        taken.add(found.contains_zero())
    assert taken == {False, True}


def test_the_ratio_is_greatest_on_the_real_line():
    for draw in draws(40):
        a, s, y = draw.choice([*POWERS, Infinity]), draw.dyadic(-0.4, 9), draw.within(0, 4)
        size = abs(ratio(a, lambda numbers, s=s, y=y: numbers(s, y)))
        assert is_below(size.log(), kernel_for(a).ratio_bound(R(s), 10**9))
