import pytest
from helpers import HALF, contains, is_close
from proofs import TWO, C, R, accurately, agree, along, draws

from sage_randpoly.integrals.balls.others._hyperbolic import (
    NEARLY_ONE,
    Hyperbolic,
    hyperbolic_integrals,
    share_of_gap,
)

from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField

from ..angles.references import check_log_bounds, power_of_cosh

UPPER = [
    "_bound_far_out: abs(slope) * (right - left)",
    "_bound_far_out: bend",
    "_bounds_by_factor: height * ball(self._rate, field) * slope",
    "_bounds_by_factor: ball(self._slope, field) * (right - left)",
]
LOG_UPPER = ["_bound_far_out: return", "_bounds_by_factor: [bound, right]"]


def V(alpha, s):
    def value(numbers):
        series = (-(2 * numbers(s)).exp()).hypergeometric([HALF, alpha / 2], [alpha / 2 + 1])
        return ((alpha * numbers(s)).exp() * series / alpha).real()

    return R(accurately(value, 150))


@pytest.mark.parametrize("is_joint", [False, True])
def test_the_bounds_on_a_box(is_joint):
    """Near α = 1 both factors are bounded as one, on the boxes to the right of 1."""
    root = power_of_cosh(QQ(0), -HALF)

    def case(draw):
        alpha = 1 + (draw.size(-8, -2) if is_joint else draw.dyadic(0, 4))
        rate = draw.size(-3, 3)
        h = draw.choice([rate + 1, draw.size(0, 4)])

        def slope(s, analytic):
            return ((alpha - HALF) * s).exp() * root(s, analytic) / C(2).sqrt()

        def log_modulus(x, y):
            integral = V(alpha, x) + along(slope, C(x), C(x, y)).real()
            return h * x - rate * integral - abs(1 + (2 * C(x, y)).exp()).log() / 2

        return Hyperbolic(alpha, rate, *([[QQ(0)], h] if is_joint else [[h]])), log_modulus

    check_log_bounds(200, case)


def test_an_odd_power_nearby_against_the_true_one():
    field = RealBallField(64)
    for draw in draws(30):
        alpha = draw.choice([3, 5, 41]) + draw.choice([-1, 1]) * draw.near(TWO**-64)
        s = draw.dyadic(-9, 9)
        truth = -V(alpha, s) - R(2 * s).exp().log1p() / 2
        found = Hyperbolic(alpha, QQ(1), [alpha])._first(field(s))
        assert agree(found, truth, 30) or abs(alpha - alpha.round()) >= TWO**-64
        assert contains(found, truth)


@pytest.mark.parametrize("s", [QQ(-20), QQ(0), QQ(7)])
@pytest.mark.parametrize("gap", [-HALF, TWO**-20])
def test_the_share_by_which_the_power_moves_V(gap, s):
    assert contains(share_of_gap(R(gap), R(s)), V(3 + gap, s) / V(QQ(3), s))


def test_both_ways_of_bounding_give_one_integral():
    for draw in draws(8):
        alpha, rate = 1 + draw.near(NEARLY_ONE - 1), draw.size(-1, 3)
        h = draw.choice([3 * alpha, draw.near(rate + 1)])
        (found,) = hyperbolic_integrals(alpha, rate, [h], 30).compute()
        joint = Hyperbolic.nearly_critical(alpha, rate, h)
        assert contains(found, R(joint.integrals(40)[0]) * R(joint.level).exp())
        assert agree(found, Hyperbolic(alpha, rate, [h]).integrals(50)[0], 22)


@pytest.mark.parametrize("rate", [QQ(1) / 2, QQ(19) / 10, QQ(4)])
def test_the_limit_at_the_critical_beta(rate):
    """As α nears 1, a finite integral tends to (h - 1)!/P(h)."""
    (near,) = hyperbolic_integrals(1 + QQ(10) ** -30, rate + 2, [QQ(3)], 60).compute()
    assert is_close([near], [2 / (rate * (rate + 2) * (rate + 4))], 1e-16)
