import pytest
from helpers import WIDE, contains
from proofs import TWO, R

from sage_randpoly.integrals.balls.rules._gauss_legendre import _NewtonStep, gauss_legendre

from sage.rings.rational_field import QQ


@pytest.mark.parametrize("degree", [4, 10, 96])
def test_a_rule_is_exact_up_to_its_order(degree):
    rule = list(zip(*gauss_legendre(degree, 256)))
    for power in (0, degree, 2 * degree - 2, 2 * degree):
        total = sum(2 * weight * (2 * node - 1) ** power for node, weight in rule)
        assert total.accuracy() > 230
        assert total.contains_exact(QQ(2) / (power + 1)) == (power < 2 * degree)


@pytest.mark.parametrize("miss", [TWO**-9, -(TWO**-9), TWO**-30])
@pytest.mark.parametrize(
    "n, square, weight",
    [
        (2, QQ(1) / 3, QQ(1) / 2),
        (3, 0, QQ(4) / 9),
        (3, QQ(3) / 5, QQ(5) / 18),
        (5, 0, QQ(64) / 225),
    ],
)
def test_a_rough_guess_still_encloses_a_node_and_its_weight(n, square, weight, miss):
    """The radii are then the remainders of Taylor's theorem alone."""
    root = WIDE(square).sqrt()
    found = _NewtonStep(n, R).enclosures(R(root).squash() + miss)
    assert contains(found[0], root) and contains(found[1], weight)
