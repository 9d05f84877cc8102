"""How many measurements sparse recovery needs."""

import math

import mpmath
import pytest
from helpers import WIDE, is_close
from proofs import agree, balls, draws

import sage_randpoly as rp
from sage_randpoly.formulas._thresholds import SECANT_STEPS, least_enough, threshold

from sage.rings.rational_field import QQ

UPPER = ["threshold: slope * slope / epsilon"]
TEN = QQ(10)


def test_donoho_and_tanner_at_half_the_measurements():
    for share, nonnegative in ((0.193, False), (0.279, True)):
        ends = (share - 0.0005, share + 0.0005)
        low, high = (rp.sparse_recovery_threshold(x, nonnegative=nonnegative) for x in ends)
        assert low < 0.5 < high
    assert [rp.sparse_recovery_threshold(x) for x in (0, 1)] == [0, 1]


@pytest.mark.parametrize("c", [1, 2])
@pytest.mark.parametrize("t", ["0.001", "1", "30"])
def test_the_curve_in_parametric_form(t, c):
    with mpmath.workdps(60):
        t = mpmath.mpf(t)
        whole = t + c * (mpmath.npdf(t) - t * mpmath.ncdf(-t))
        share = c * (mpmath.npdf(t) - t * mpmath.ncdf(-t)) / whole
        limit = str(c * mpmath.npdf(t) / whole)
    found = rp.sparse_recovery_threshold(share, nonnegative=c == 1, digits=50)
    assert is_close([found], [limit], 1e-49)
    assert WIDE(found) in WIDE(rp.sparse_recovery_threshold(share, nonnegative=c == 1, prec=12))


def test_a_search_that_stops_early_still_encloses():
    """The least value is then further below the last one than any rounding."""
    for draw in draws(40):
        question = draw.size(-12, -1), draw.random() < 0.5
        rough, fine = (threshold(balls(bits), *question) for bits in (draw.randint(1, 20), 200))
        assert agree(rough, fine)


def test_the_steered_search_against_the_known_answer():
    """Only the signs are true. The wilder the sizes, the more steps, until it bisects."""
    longest = 0
    for draw in draws(200):
        high, asked = draw.choice([2, 9, 1000]), []
        answer, wildness = draw.randint(1, high), draw.choice([0, 1, 30])

        def margin(d, draw=draw, answer=answer, wildness=wildness, asked=asked):
            asked.append(d)
            return (d - answer + 0.5) * 2 ** draw.uniform(-wildness, wildness)

        guess = draw.choice([draw.uniform(-high, 2 * high), math.nan])
        assert least_enough(margin, 0, high, guess, draw.uniform(0.1, 9)) == answer
        longest = max(longest, len(asked))
    assert SECANT_STEPS < longest <= SECANT_STEPS + 10


@pytest.mark.parametrize("nonnegative", [False, True])
@pytest.mark.parametrize(
    "n, k, p",
    [(12, 3, QQ(3) / 5), (300, 20, QQ(99) / 100), (300, 40, TEN**-9), (300, 2, 1 - TEN**-30)],
)
def test_the_least_number(n, k, p, nonnegative):
    d = rp.sparse_recovery_measurements(n, k, p, nonnegative=nonnegative)
    fewer, enough = (
        rp.sparse_recovery_probability(n, x, k, nonnegative=nonnegative, failure=True)
        for x in (d - 1, d)
    )
    assert fewer > 1 - p > enough


def test_both_ends_and_the_limit():
    assert rp.sparse_recovery_measurements(10, 9, 0.999) == 10
    assert rp.sparse_recovery_measurements(1000, 1, TEN**-9) == 1
    limit = 2000 * rp.sparse_recovery_threshold(0.1)
    assert abs(rp.sparse_recovery_measurements(2000, 200, 0.5) - limit) < 2


@pytest.mark.parametrize(
    "ask, words",
    [
        (lambda: rp.sparse_recovery_measurements(100, 5, 1), "strictly between 0 and 1"),
        (lambda: rp.sparse_recovery_measurements(100, 5, 0), "strictly between 0 and 1"),
        (lambda: rp.sparse_recovery_measurements(100, 101, 0.5), "k must be"),
        (lambda: rp.sparse_recovery_measurements(2, 1, 0.5), "cannot be told"),
        (lambda: rp.sparse_recovery_threshold(1.1), "share must be from 0 to 1"),
    ],
)
def test_bad_input(ask, words):
    with pytest.raises(ValueError, match=words):
        ask()
