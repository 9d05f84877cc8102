import pytest
from helpers import all_contain
from proofs import R

from sage_randpoly.integrals.balls.others._root_sums import root_sums

UPPER = ["root_sums: 2 * j * field(n).sqrt() >> point"]


@pytest.mark.parametrize("bits", [1, 20, 100])
@pytest.mark.parametrize("is_bridge", [False, True])
@pytest.mark.parametrize("n", [3, 7, 50])
def test_fixed_point_against_convolutions_in_balls(n, is_bridge, bits):
    """The radius is what the rounding may lose."""
    row, sums = [R(1)] + [R(0)] * n, []
    for _ in range(2):
        row = [sum(row[m - i] / R(i).sqrt() for i in range(1, m + 1)) for m in range(n + 1)]
        sums.append(sum(x * (R(n - m) / n).sqrt() ** int(is_bridge) for m, x in enumerate(row)))
    assert all_contain(root_sums(n, 2, is_bridge, bits).compute()[1:], sums)
