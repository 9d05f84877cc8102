import math

import numpy as np
from helpers import WIDE, exactly
from proofs import TWO, draws

from sage_randpoly.integrals.balls.rules._integrands import (
    MOST_FACTORS,
    Forms,
    lowered,
    tails_within,
)

from sage.rings.rational_field import QQ

UPPER = ["floats: MARGIN", "lowered: MARGIN"]
LOG_UPPER = ["tails_within: value - np.log(fall)"]
ROUNDING = TWO**-53


def test_forms_in_floats_lie_above_the_exact_ones():
    """Coefficients are scaled beyond 2^±256."""
    for draw in draws(150):
        scale = draw.near(TWO ** draw.choice([0, 256, -256, 768, 1400, -1400])) / 3
        coefficients = [scale * draw.size(-2, 3) for _ in range(draw.randint(1, 9))]
        values = [QQ(draw.randint(-(10**9), 10**9)) / 7 / scale for _ in coefficients]
        forms = Forms([[c] for c in coefficients])
        found = exactly((forms.floats(list(map(WIDE, values))) @ forms.matrix)[0])
        assert 0 <= found - sum(c * x for c, x in zip(coefficients, values)) < 1


def test_the_margin_covers_the_longest_sum_in_any_order():
    """Each addition loses at most one rounding of every term, and a few more go into a product."""
    lost = (MOST_FACTORS + 10) * ROUNDING
    for x in (QQ(1), QQ(-3) / 7, TWO**300 / 3):
        assert exactly(Forms([[1]]).floats([WIDE(x)])[0]) > x + lost * abs(x)
        assert exactly(lowered(np.array([float(x)]))[0]) < x - lost * abs(x)


def test_an_exponential_tail_attains_its_bound():
    value, fall, level = np.array([-3.0]), np.array([5.0]), 2
    true = np.array([math.log(math.exp(-3) * 4 / 5)])
    assert tails_within(value, fall, level, true + 1e-9)
    assert not tails_within(value, fall, level, true - 1e-9)
    assert not tails_within(value, -fall, level, true + 99)
