import math

import pytest
from helpers import HALF, contains
from proofs import TWO, C, R, agree, check_agreement, draws
from scipy.integrate import quad

from sage_randpoly.integrals.balls.angles import _ratio
from sage_randpoly.integrals.balls.angles._cosine import CosineKernel

from sage.rings.complex_arb import ComplexBallField
from sage.rings.rational_field import QQ

from .references import mass, ratio

UPPER = ["_third_series: factor * (4 * size / b) ** n", "_beyond_half: return"]
NO_BOUNDS = ["_convergent_series: b >> bits"]  # It hides from Arb that b is exact.
BITS = 64
NUMBERS = ComplexBallField(BITS)


def at_a_switch(draw, b):
    """Return a σ near one of the curves on which the series change."""
    turn = C(0, draw.within(0, QQ(11) / 7)).exp()
    third = b / (4 * (BITS * math.log(2) + math.log(2 * b)))
    curves = [
        lambda: turn * draw.near(HALF),
        lambda: turn * draw.near(1) * C(BITS / (4 * b)) ** (HALF / 2),
        lambda: 1 + (turn if draw.random() < 0.5 else -1 / turn) * draw.near(QQ(4) / 5),
        lambda: 1 - turn**2 * draw.near(QQ(7) / 5),
        lambda: 1 / (1 + turn**2 * draw.near(1) * C(third)).sqrt(),
        lambda: C(draw.near(1) / 64 - QQ(1) / 64, draw.size(-4, 3)),
        lambda: C(draw.dyadic(0.25, 0.45)),
    ]
    sigma = NUMBERS(draw.choice(curves)()).squash()
    return NUMBERS(sigma.real().mid(), sigma.imag().mid())


def test_the_three_series_agree_where_they_meet():
    """The cases are b around 3 and 30 times the precision, or within 2^-16 of a whole number."""

    def case(draw):
        large = draw.near(draw.choice([3, _ratio.LARGE]) * BITS)
        b = draw.choice([large, large, draw.size(-2, 6), draw.randint(1, 9) + draw.near(TWO**-17)])
        kernel, sigma = CosineKernel(b - 1), at_a_switch(draw, b)
        found = _ratio.cosh_ratio(sigma, kernel.constants, kernel._whole_bits)
        return found, ratio(b - 1, lambda numbers: numbers(sigma)), (b, sigma)

    check_agreement(map(case, draws(300)), 20)


def test_a_wide_argument_is_covered_from_its_midpoint():
    """At 0 the slope of H is -1."""
    a, radius = QQ(200), TWO**-12
    sigma = NUMBERS(NUMBERS.base()(2 * radius).add_error(radius))
    found = _ratio.cosh_ratio(sigma, CosineKernel(a).constants)
    assert all(agree(found, ratio(a, lambda numbers, j=j: numbers(j * radius))) for j in (1, 3))


@pytest.mark.parametrize("n", [1, 2, 3, 10])
@pytest.mark.parametrize("b", [QQ(30), QQ(1001) / 2])
@pytest.mark.parametrize("sigma", [C(1.25), C(9), C(HALF), C(HALF, HALF), C(0, 2)])
def test_few_terms_of_the_third_series_still_enclose(sigma, b, n):
    found = _ratio._third_series(1 - 1 / (sigma * sigma), R(b), n, b)
    assert agree(
        found, C(ratio(b - 1, lambda numbers: numbers(sigma), 300)) * b * sigma * mass(b - 1, C)
    )


@pytest.mark.parametrize("b", [3, 10, 50])
@pytest.mark.parametrize("z", [0.51, 1, 3, 40])
def test_the_integral_beyond_one_half(z, b):
    """The other term of the bound is larger, so this one is held against its own integral."""
    ends = sorted({1 / (2 * z), min(1, 1 / z), 1})

    def integrand(u):
        return b / 2 * (1 - u) ** (b / 2 - 1) / abs(1 - z * u) ** 0.5

    true = sum(quad(integrand, *pair)[0] for pair in zip(ends, ends[1:]))
    assert R(true) < _ratio._beyond_half(R(z), R(b))
    assert contains(_ratio._beyond_half(R(HALF), R(b)), 0)
