import math

import numpy as np
from proofs import TWO, R, draws

from sage_randpoly.integrals.balls.rules._gauss_legendre import gauss_sum
from sage_randpoly.integrals.balls.rules._nodes import ZERO, Interval
from sage_randpoly.integrals.balls.rules._panels import _least, plan_panels
from sage_randpoly.integrals.balls.rules._subdivision import ELLIPSES, SEGMENT

from .stubs import Waves

LOG_UPPER = ["_least: ellipse.log_constant", "_least: interval.level * LOG_2"]


def test_the_nodes_that_floats_ask_for_are_enough():
    """They are held against the true error of the rule, which comes within a factor of 100."""
    shares = []
    for draw in draws(40):
        n, level = draw.choice([4, 6, 12]), draw.randint(-3, 0)
        r, width = int(draw.dyadic(0.5, 4) * n / TWO**level), R(TWO**level)
        miss = abs(gauss_sum(lambda x, r=r: (r * x).cos(), R(0), width, n) - (r * width).sin() / r)

        def nodes(tolerance, r=r, level=level):
            allowed = np.array([float(tolerance.log())])
            return _least(Waves((r, 0)), Interval(0, level), ELLIPSES, np.arange(1), allowed)[0]

        assert nodes(miss) > n
        shares.append(nodes(100 * miss) < n)
    assert any(shares)


def test_a_member_is_left_out_only_where_it_is_within_its_tolerance():
    """On the range of 8, the last three members are constants: far above, above and below it."""
    waves, limit = Waves((300, 0), (0, 5), (0, 12), (0, 13)), math.log(8) - 12.01
    panels, pieces = plan_panels(waves, (ZERO, TWO**3 - 1), np.array([-20, *[limit] * 3]), 20)
    assert sum(TWO**x.interval.level for x in panels) >= 7 and pieces >= len(panels) > 1
    assert all(x.members.tolist()[:2] == [0, 1] and 3 not in x.members for x in panels)
    (whole,), _ = plan_panels(Waves((0, 12), (0, 13)), (ZERO, TWO**3 - 1), np.full(2, limit), 20)
    assert whole.members.tolist() == [0]


def test_a_bound_that_is_no_number_makes_nothing_negligible(monkeypatch):
    waves = Waves((2, 3))
    monkeypatch.setattr(waves.forms, "floats", lambda balls: [np.nan] * len(balls))
    assert _least(waves, Interval(0, 0), (SEGMENT,), np.arange(1), np.zeros(1)).tolist() == [np.inf]
