import math

import pytest
from helpers import HALF, WIDE, contains
from proofs import C, R

from sage_randpoly.integrals.balls.others._boxes import _Distance, mean_distance

from sage.rings.rational_field import QQ

from .boxes_and_points import check_bounds

UPPER = [
    "__init__: field.one() / 6",
    "bound: 2 / z.real().below_abs() ** 2",
    "bound: (height * height).exp()",
]


@pytest.mark.parametrize("end", [1, 8])
def test_the_bounds(end):
    def case(draw):
        squares = draw.choice([[QQ(1)], [HALF, HALF], [QQ(1) / 10, QQ(3) / 10, QQ(3) / 5]])

        def continued(u):
            vs = (u * C(x).sqrt() for x in squares)
            mean = math.prod(C.pi().sqrt() * v.erf() / v + ((-v * v).exp() - 1) / v**2 for v in vs)
            return (1 - mean) / u**2

        return _Distance(squares, R), continued

    check_bounds(80, case, end)


@pytest.mark.parametrize("bits", [1, 4, 11, 30])
def test_the_tail_is_most_of_the_radius_and_is_attained(bits):
    in_square = (2 + WIDE(2).sqrt() + 5 * WIDE(1).arcsinh()) / 15 / WIDE(2).sqrt()
    for squares, truth in (([QQ(1)], QQ(1) / 3), ([HALF, HALF], in_square)):
        (found,) = mean_distance(squares, bits).compute()
        assert contains(found, truth) and found.rad_as_ball() < 2 * (truth - found.squash())
