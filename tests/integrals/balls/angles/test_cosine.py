import pytest
from helpers import HALF
from proofs import TWO, C, R, accurately, agree, check_agreement, draws, is_below

from sage_randpoly.integrals.balls.angles._cosine import (
    BELOW_RIGHT_ANGLE,
    CROSSOVER,
    MODERATE_POWER,
    CosineKernel,
)
from sage_randpoly.integrals.balls.rules._nodes import ZERO, GaussNodes, Interval, Point

from sage.rings.complex_arb import ComplexBallField
from sage.rings.rational_field import QQ

from .references import POWERS, check_the_bounds_of_a_kernel, mass, ratio

UPPER = [
    "far_bound: ~size",
    "far_bound: saturation",
    "far_bound: height",
    "far_bound: later",
    "far_bound: damping",
]
LOG_UPPER = [
    "ratio_bound: -(a * s * mass).log()",
    "ratio_bound: -(-s * s).log1p() * b >> 1",
    "far_bound: (size / mass).log() + a * (ell - least_ell)",
    "far_bound: (size / mass).log()",
]
LOWER = ["least_sigma: return", "least_slope: return"]
LOG_LOWER = ["real_ell: return"]
BITS = 64
NUMBERS = ComplexBallField(BITS)
FIELD = NUMBERS.base()


def test_a_whole_power_nearby_against_the_true_one():
    """A large b with σ from 1/4 to 0.45 takes the series whose two terms cancel."""

    def case(draw):
        whole = draw.choice([0, 1, 2, 7, MODERATE_POWER * BITS, 250, 400, 700])
        anywhere = NUMBERS(draw.dyadic(0, 3), draw.size(-4, 3))
        sigma = draw.choice([NUMBERS(draw.dyadic(0.25, 0.45)), anywhere])
        reach = (1 + sigma.above_abs()).mid().exact_rational()
        a = whole + draw.choice([-1, 1]) * draw.near(TWO**-BITS / (whole + 1) / reach**2)
        return CosineKernel(a).ratio(sigma), ratio(a, lambda numbers: numbers(sigma)), (a, sigma)

    check_agreement(map(case, draws(100)), 40)


@pytest.mark.parametrize("a", [QQ(-1) / 4, TWO**-10, 1 + TWO**-5, QQ(63) / 8, 300 + TWO**-20])
@pytest.mark.parametrize("sigma", [0, QQ(1) / 4, C(0, 3), C(HALF, 10**6)])
def test_a_wide_gap_to_the_whole_power_is_still_covered(sigma, a):
    found = CosineKernel(a)._ratio_from_whole_power(NUMBERS(sigma))
    assert agree(found, ratio(a, lambda numbers: numbers(sigma)))


def some_nodes(draw):
    """Return one point, or a panel's nodes, on both sides of the crossover of the series of G."""
    panel = Interval(*draw.choice([(0, 0), (1, -1), (2, -2), (3, -2), (0, 2), (3, 1)]))
    point = draw.choice([draw.near(CROSSOVER), draw.size(-9, 3)])
    return draw.choice([Point(point, FIELD), GaussNodes(panel, 4, FIELD, BITS)])


def true_log_F(b, u):
    def value(numbers):
        field = numbers.base()
        half, t = field(b / 2), 1 / (1 + (2 * field(u)).exp())
        return (half.beta(half, t) / half.beta(half)).log()

    return accurately(value, 100)


def test_the_kept_series_on_the_real_line_against_the_beta_function():
    def cases():
        for draw in draws(80):
            b = draw.choice([draw.near(MODERATE_POWER * BITS), draw.size(-4, 6)])
            nodes = some_nodes(draw)
            for u, found in zip(nodes.sizes, CosineKernel(b - 1).on_real_line(nodes).log_lower):
                yield found, true_log_F(b, u.mid()), (b, u)

    check_agreement(cases(), 36)


def true_G(a, v):
    def value(numbers):
        s = numbers(v).sinh()
        series = (-s * s).hypergeometric([HALF, numbers(1 - a) / 2], [1 + HALF])
        return (s * series / mass(a, numbers)).real()

    return accurately(value, 100)


def test_the_series_of_the_primitive_against_arb():
    """Near an even power the far series has poles, and at 2^-64 from it a finite sum takes over."""

    def cases():
        for draw in draws(120):
            gap = draw.choice([-1, 0, 1]) * draw.near(TWO ** -draw.choice([8, BITS]))
            moderate = draw.near(MODERATE_POWER * BITS) - 1
            a = draw.choice([2 * draw.randint(0, 3) + gap, moderate, *[draw.size(-4, 5) - 1] * 2])
            nodes = some_nodes(draw)
            for v, log_F in zip(nodes.sizes, CosineKernel(a).on_line(nodes, ZERO)[0]):
                yield log_F, C(HALF, R(true_G(a, v.mid()))).log(), (a, v)

    check_agreement(cases(), 20)


def test_far_out_the_gap_to_an_even_power_matters():
    """There cosh^a is (e^v/2)^a, but for a share of at most a."""
    a, v = TWO ** -(BITS + 1), TWO**40
    found = CosineKernel(a)._far_primitive(FIELD(1), BITS)(FIELD(v))
    assert agree(found, R(a * v).expm1() / a * (1 + R(0).add_error(a)), 20)


def test_the_bound_on_the_ratio_on_both_sides_of_its_switches():
    for draw in draws(100):
        a, r = draw.size(-2, 7), draw.randint(1, 30)
        far = R(r / a).sqrt().mid().exact_rational()
        s = draw.near(draw.choice([far, far, -far, -HALF]))
        if s > -1:
            truth = ratio(a, lambda numbers, s=s: numbers(s)).real().log()
            assert is_below(truth, CosineKernel(a).ratio_bound(R(s), r))


def test_the_modulus_of_the_cosh_up_to_a_right_angle_and_past_it():
    for draw in draws(40):
        x, y = draw.size(-30, 2), draw.near(BELOW_RIGHT_ANGLE)
        least = abs(C(x, R(y).min(R.pi() / 2)).cosh()).log()
        assert agree(CosineKernel(QQ(1)).real_ell(x, y, ComplexBallField(128).base()), least, 60)


def test_the_bounds_on_a_box():
    applied = [check_the_bounds_of_a_kernel(draw, draw.choice(POWERS)) for draw in draws(150)]
    assert sum(x == {"sigma", "size"} for x in applied) > 50
