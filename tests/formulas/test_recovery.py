"""The probability of sparse recovery."""

import pytest
from helpers import HALF, WIDE, binomial, contains
from hypothesis import given, settings
from hypothesis import strategies as st
from proofs import balls, draws

import sage_randpoly as rp
from sage_randpoly.formulas import _recovery

from sage.rings.rational_field import QQ

UPPER = [
    "_bounds: height",
    "_bounds: y / x",
    "_bounds: first[1] / first[0]",
    "_corner_bound: return",
    "_rest: return",
]
recovery = rp.sparse_recovery_probability
sizes = (
    st.lists(st.integers(1, 150), min_size=3, max_size=3)
    .map(sorted)
    .map(lambda x: (x[2] + 1, x[1], x[0]))
)


@settings(max_examples=25)
@given(sizes, st.booleans())
def test_success_and_failure_add_up_to_1(size, nonnegative):
    """Each side is summed in full here, so this checks the cut-off sums too."""
    n, d, k = size
    arithmetic, cone = balls(70), _recovery.Cone(n, k, not nonnegative)
    sides = range(d - 1, k - 2, -2), range(d + 1, n + 1, 2)
    sums = [2 * _recovery.intrinsic_volumes(arithmetic, cone, js) for js in sides]
    assert contains(sum(sums), 1) and sum(sums).accuracy() > 60
    for failure, total in zip((False, True), sums):
        ball = recovery(n, d, k, 40, nonnegative=nonnegative, failure=failure)
        assert contains(ball, total) and ball.accuracy() >= 36


@pytest.mark.parametrize("is_signed", [False, True])
@pytest.mark.parametrize("js", [range(70, 101, 2), range(94, 101, 2), range(25, 8, -2)])
def test_the_bound_on_the_rest_is_one_and_is_near(is_signed, js):
    arithmetic, cone = balls(30), _recovery.Cone(100, 10, is_signed)
    js = js if is_signed or js.step > 0 else range(17, 8, -2)
    rest = _recovery.intrinsic_volumes(arithmetic, cone, js)
    assert rest < _recovery._rest(arithmetic, cone, js) < 100 * rest


@pytest.mark.parametrize("is_signed", [False, True])
def test_a_sum_that_is_cut_off_early_holds_the_whole(is_signed):
    """The terms are those of the whole, and the rest is only asked to be below a quarter."""
    cone, arithmetic, cut_off = _recovery.Cone(60, 6, is_signed), balls(60), 0
    for draw in draws(6):
        js, count = range(draw.randint(28, 52), 61, 2), draw.randint(1, 3)
        whole = _recovery.intrinsic_volumes(arithmetic, cone, js)
        found = _recovery._outward_sum(arithmetic.finer(-58), cone, js, count)
        assert contains(found, whole)
        cut_off += found.accuracy() < 40
    assert cut_off


@pytest.mark.parametrize("is_signed", [False, True])
def test_each_term_is_below_its_bound_and_the_next_below_the_ratio(is_signed):
    arithmetic, cone = balls(30), _recovery.Cone(100, 10, is_signed)
    for j, step in ((15, -1), (30, 1), (30, -1), (70, 1), (97, 1)):
        parts = _recovery._bounds(arithmetic, cone, j + 1, step)
        for i in (j, j + step):
            term = _recovery.intrinsic_volumes(arithmetic, cone, range(i, i + 1, 2))
            assert term < sum(bound * ratio ** abs(i - j) for bound, ratio in parts)


@pytest.mark.parametrize("n, k", [(3, 1), (30, 4), (30, 28)])
def test_the_bound_on_an_angle_of_the_cross_polytope(n, k):
    arithmetic, cone = balls(30), _recovery.Cone(n, k, True)
    angle = _recovery.intrinsic_volumes(arithmetic, cone, range(n, n + 1, 2))
    theta = arithmetic.number(QQ(_recovery._saddle(n - k, k).as_integer_ratio()))
    assert angle < _recovery._corner_bound(arithmetic, cone, n, theta) < 100 * angle


@pytest.mark.parametrize(("n", "d", "k"), [(2, 1, 1), (10, 4, 2), (60, 30, 12), (300, 100, 100)])
def test_success_counts_the_faces_of_a_projected_cross_polytope(n, d, k):
    faces = rp.SymmetricGaussianPolytope(n, d).expected_number_of_faces(k - 1, 80)
    assert contains(recovery(n, d, k), faces / (2**k * binomial(n, k)))


def test_known_values():
    """With one measurement, the entry must have the largest column, or the largest of its sign."""
    assert contains(recovery(1000, 1, 1) * 1000, 1)
    assert contains(recovery(30, 1, 1, nonnegative=True) * 15, 1 - HALF**30)
    assert contains(recovery(4, 2, 2, nonnegative=True), HALF)


def test_angles_of_the_octahedron():
    """With one measurement too few, failure is twice the internal angle of the cross-polytope."""
    third = WIDE(1) / 3
    assert contains(recovery(3, 2, 1, 200, failure=True), 2 * third.arcsin() / WIDE.pi())
    assert contains(recovery(3, 2, 2, 200, failure=True), (-third).arccos() / WIDE.pi())


def test_tiny_probabilities_keep_their_digits():
    for ball in (
        recovery(2000, 1000, 900),
        recovery(2000, 1000, 20, nonnegative=True, failure=True),
    ):
        assert 0 < ball < HALF**500 and ball.accuracy() >= 49


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((20, 20, 5), "d must be an integer from 1 to 19"),
        ((20, 10, 11), "k must be an integer from 1 to 10"),
        ((20, 10, 0), "k must be"),
        ((20.5, 10, 3), "n must be"),
        ((10**12, 10**11, 189 * 10**8), "over the limit"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        recovery(*arguments)
    with pytest.raises(TypeError, match="failure must be True or False"):
        recovery(20, 10, 3, failure="yes")
