from proofs import R, agree, draws

from sage_randpoly.integrals.balls.angles._factors import kernel_for
from sage_randpoly.integrals.balls.rules._nodes import Point

from sage.rings.infinity import Infinity
from sage.rings.real_arb import RealBallField

from .references import POWERS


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
