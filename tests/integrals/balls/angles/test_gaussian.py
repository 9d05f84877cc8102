from proofs import C, R, agree, draws

from sage_randpoly.integrals.balls.angles._gaussian import GaussianKernel

from sage.rings.complex_arb import ComplexBallField
from sage.rings.infinity import Infinity

from .references import check_the_bounds_of_a_kernel, ratio

LOG_UPPER = ["far_bound: self.real_ratio(field(theta)).log()"]
LOWER = ["least_sigma: field(theta - box.height)", "least_slope: return"]
LOG_LOWER = ["real_ell: return"]


def test_tricomis_function_against_erfc():
    """It takes over at |σ|² = 4 times the precision."""
    numbers = ComplexBallField(64)
    for draw in draws(60):
        turn = C(0, draw.within(0, draw.near(2)) * R.pi() / 4).exp()
        sigma = numbers(turn * draw.near(16)).squash()
        truth = ratio(Infinity, lambda finer, x=sigma: finer(x))
        assert agree(GaussianKernel().ratio(sigma), truth, 45), sigma


def test_the_bounds_on_a_box():
    applied = [check_the_bounds_of_a_kernel(draw, Infinity) for draw in draws(60)]
    assert {"sigma", "size"} in applied
