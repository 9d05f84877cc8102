import pytest
from helpers import HALF, all_contain
from proofs import TWO, C, draws

from sage_randpoly.integrals.balls.angles._cut import (
    LEAST_SAVING_BITS,
    AlongCut,
    along_cut,
    are_best_on_cut,
)
from sage_randpoly.integrals.balls.angles._factors import as_means, kernel_for
from sage_randpoly.integrals.balls.angles._internal import _on_lines, internal_means
from sage_randpoly.integrals.balls.rules._integrands import Member

from sage.rings.rational_field import QQ

from .references import check_log_bounds, mass, some_factors

UPPER = ["log_bounds: loss"]
LOG_UPPER = ["log_bounds: x + loss", "log_bounds: field(box.right)"]


def test_the_bound_on_a_box():
    def case(draw):
        (powers, kernels, orders), q = some_factors(draw, gaussian=False), draw.size(-3, 3)

        def log_modulus(x, y):
            square = (2 * C(x, y)).exp()
            total = (q + 1) * x - abs(1 + square).log() / 2
            for a, r in zip(powers, orders):
                H = (-square).hypergeometric([HALF, C(a + 1) / 2], [C(a + 3) / 2])
                total += r * abs(H / (a + 1) / mass(a, C)).log()
            return total

        return AlongCut(kernels, [Member(orders, QQ(1))], [q]), log_modulus

    check_log_bounds(120, case)


@pytest.mark.parametrize("a", [QQ(1) / 3, QQ(1), QQ(5) / 2])
def test_the_cut_agrees_with_the_lines_far_from_an_odd_exponent(a):
    members = [Member((r,), (a + 1) * r - q) for r, q in ((3, QQ(4) / 5), (5, QQ(13) / 4))]
    on_cut = along_cut([kernel_for(a)], members, 60).compute()
    assert all_contain(on_cut, _on_lines([kernel_for(a)], members, 100))
    assert min(x.accuracy() for x in on_cut) > 52


def test_the_cut_agrees_with_the_lines_where_it_takes_over():
    """Members on both sides of the switch come in one request."""
    taken = set()
    for draw in draws(5):
        a = draw.dyadic(0.1, 3)
        kernels, members = [kernel_for(a)], []
        for r in (draw.randint(4, 6), 4):
            gap = draw.choice([-1, 1]) * draw.near(TWO ** -(LEAST_SAVING_BITS + 1))
            members.append(Member((r,), (a + 1) * r - draw.choice([1, 3]) - gap))
        found = internal_means([a], members, 24).compute()
        for other in (_on_lines(kernels, members, 30), along_cut(kernels, members, 30).compute()):
            assert all_contain(found, as_means(kernels[0], members, other, 30))
        assert min(x.accuracy() for x in found) > 16
        taken.update(are_best_on_cut(kernels, members))
    assert taken == {False, True}
