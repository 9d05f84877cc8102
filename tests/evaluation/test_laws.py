from helpers import contains
from proofs import TWO, R, balls, draws

from sage_randpoly.evaluation import _laws
from sage_randpoly.integrals._terms import GammaLaw

from sage.rings.rational_field import QQ

ONE = QQ(1)
# X is a quotient of two exponential variables, so that P(X > x) = 1/(1 + x).
HEAVY = GammaLaw.of([(ONE, ONE, 1), (ONE, -ONE, 1)], lambda arithmetic: ONE)


def test_markovs_bound_takes_over_from_the_integral():
    """It is π/(2√x), and is used once that is below the precision."""
    taken = set()
    for draw in draws(30):
        bits = draw.choice([2, 4, 20])
        x = draw.near(TWO ** (2 * bits) * QQ(2467401) / 10**6)
        found = _laws._tail(balls(bits), HEAVY, lambda field, x=x: field(x).log(), False)
        assert contains(found, x / (1 + x))
        taken.add(found.mid() == 1)
    assert taken == {False, True}


def test_either_tail_on_both_sides_of_the_geometric_mean():
    for draw in draws(10):
        x, is_upper = draw.near(1), draw.random() < 0.5
        found = _laws._tail(balls(30), HEAVY, lambda field, x=x: field(x).log(), is_upper)
        assert contains(found, (1 if is_upper else x) / (1 + x)) and found.accuracy() > 24


def test_a_coarse_bracket_holds_the_quantile():
    for draw in draws(12):
        p = draw.choice([draw.near(ONE / 2), draw.size(-20, -2), 1 - draw.size(-20, -2)])
        assert contains(_laws._quantile(balls(draw.randint(3, 9)), HEAVY, p), R(p / (1 - p)))
