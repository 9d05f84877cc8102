import pytest
from helpers import HALF, WIDE, contains
from proofs import C

from sage_randpoly.integrals._terms import Span
from sage_randpoly.integrals.balls.angles._external import External, external_means
from sage_randpoly.integrals.balls.rules._integrands import Member

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from .references import check_log_bounds, ell, external_F, some_factors

UPPER = ["log_bounds: height * (-b * ell).exp() / mass", "log_bounds: x.exp()"]
LOG_UPPER = ["log_bounds: -ell"]


def test_the_bound_on_a_box():
    def case(draw):
        (powers, kernels, orders), h = some_factors(draw), draw.size(-3, 5)
        span = draw.choice(list(Span))

        def log_modulus(x, y):
            Fs = (external_F(a, x, y) for a in powers)
            Fs = (2 * F - 1 if span is Span.FOLDED else F for F in Fs)
            logs = sum(r * abs(F).log() for r, F in zip(orders, Fs))
            return logs - h * ell(powers[0], C(x, y)).real()

        return External(kernels, [Member(orders, h)], span), log_modulus

    check_log_bounds(150, case)


@pytest.mark.parametrize("a", [QQ(1) / 3, QQ(40), Infinity])
@pytest.mark.parametrize("r", [1, 2, 7, 10**9])
def test_half_of_the_range(a, r):
    """Against the density of F itself, the integrals are those of powers of a uniform variable."""
    terms = [((r,), QQ(1) if a is Infinity else a)]
    (half,), (folded,) = (
        external_means([a], terms, 90, x).compute() for x in (Span.HALF, Span.FOLDED)
    )
    assert contains(half, (1 - WIDE(2) ** (-r - 1)) / (r + 1)) and half.accuracy() > 80
    assert contains(folded, HALF / (r + 1)) and folded.accuracy() > 80
