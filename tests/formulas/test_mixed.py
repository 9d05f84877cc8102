from helpers import all_contain, contains
from proofs import draws

import sage_randpoly as rp
from sage_randpoly.formulas._mixed import FEW_DIMENSIONS


def test_differences_with_and_without_an_estimate_of_their_loss():
    for draw in draws(4):
        d = FEW_DIMENSIONS + draw.randint(-1, 1)
        hull = rp.MixedBetaPolytope({0: d + draw.randint(0, 2), 1: 2}, d)
        angles, content = hull.expected_internal_angle_sums, hull.expected_probability_content
        assert all_contain(angles(30, algorithm="quadrature"), angles())
        assert contains(content(30, algorithm="quadrature"), content())
