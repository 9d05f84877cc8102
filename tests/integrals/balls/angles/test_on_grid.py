from functools import partial

import mpmath
import pytest
from helpers import HALF, all_contain, contains, is_close
from proofs import R, draws

from sage_randpoly.integrals._terms import Span
from sage_randpoly.integrals.balls.angles import _external, _internal, _on_grid
from sage_randpoly.integrals.balls.angles._cosine import MODERATE_POWER
from sage_randpoly.integrals.balls.angles._factors import as_means, kernel_for
from sage_randpoly.integrals.balls.rules._integrands import Member
from sage_randpoly.integrals.balls.rules._trapezoid import HEIGHTS, Grid
from sage_randpoly.integrals.exact._external import means as external_means
from sage_randpoly.integrals.exact._internal import means as internal_means

from sage.rings.rational_field import QQ

LOG_UPPER = ["_external: costs", "_internal_errors: (G / W + half).log()"]
UPPER = [
    "_internal_errors: last / (a * W * ell)",
    "_internal_errors: (strip + log_error - N * log_kappa).exp()",
    "_internal_errors: tails * (tail - (N - growth) * ell).exp()",
]


@pytest.mark.parametrize("height", HEIGHTS[4::2])
@pytest.mark.parametrize(
    "step, length, exponent", [(QQ(1) / 8, 40, 61), (QQ(1) / 8, 40, 301), (QQ(1) / 32, 40, 5)]
)
def test_a_coarse_or_a_short_grid_still_encloses(step, length, exponent, height):
    """A coarse grid comes near the bound of the rule, and a short one near that of the tails."""
    grid, kernels, members = (
        Grid(step, length, height),
        [kernel_for(QQ(1))],
        [Member((2,), QQ(exponent))],
    )
    for rule, exact in (
        (_on_grid._external, external_means(1, [(2, exponent - 1)])),
        (_on_grid._internal, internal_means(1, [(2, exponent)], "recurrence")),
    ):
        found = as_means(kernels[0], members, rule(grid, kernels, members, 64), 64)
        assert all_contain(found, list(exact.values()))


def test_the_external_trapezoid_against_panels_up_to_where_it_applies():
    applied = set()
    for draw in draws(30):
        a = draw.choice([draw.size(-3, 3) - HALF, draw.near(MODERATE_POWER * 20) - 1])
        h = draw.choice([draw.near(1), draw.size(0, 6)])
        kernels, members = [kernel_for(a)], [Member((draw.randint(2, 9),), h)]
        work = _on_grid.external_by_trapezoid(kernels, members, 20)
        applied.add(work is not None)
        if work:
            (found,) = work.compute()
            assert contains(
                found, _external.External(kernels, members, Span.WHOLE).integrals(40)[0]
            )
            assert found.accuracy() > 14
    assert applied == {False, True}


def test_the_internal_trapezoid_against_lines_up_to_where_it_applies():
    """An even a is a pole of the series of G."""
    applied = set()
    for draw in draws(40):
        even = 2 + draw.choice([0, 1, -1]) * draw.size(-90, -2)
        a = draw.choice([draw.near(HALF), even, draw.near(MODERATE_POWER * 40) - 1])
        r = draw.randint(2, 9)
        kernels, members = [kernel_for(a)], [Member((r,), a * r + draw.near(r + QQ(5) / 4))]
        work = _on_grid.internal_by_trapezoid(kernels, members, 20)
        applied.add(work is not None)
        if work:
            (found,), (truth,) = work.compute(), _internal._on_lines(kernels, members, 40)
            assert contains(found, truth) and R(found.rad_as_ball()) < abs(truth) / 2**10
    assert applied == {False, True}


@pytest.fixture(params=["trapezoid", "panels"])
def rule(request, monkeypatch):
    """Force one of the two rules."""
    monkeypatch.setattr(_internal, "BANDS", 1)
    for module in (_external, _internal):
        monkeypatch.setattr(
            module, "cheapest", lambda *routes: routes[request.param == "trapezoid"]
        )


@pytest.mark.parametrize("bits", [2, 4, 12, 100])
@pytest.mark.parametrize("a", [1, 4])
def test_loose_tolerances_still_enclose(a, bits, rule):
    """With no guard bits, the radius is the error bound itself."""
    terms = [(r, (a + 1) * r + 3 + j) for r in (2, 5, 9) for j in (2, 3, 30)]
    products = [((r,), QQ(N)) for r, N in terms]
    for exact, balls in (
        (
            internal_means(a, terms, "recurrence"),
            _internal.internal_means([QQ(a)], products, bits).compute(),
        ),
        (external_means(a, terms), _external.external_means([QQ(a)], products, bits).compute()),
    ):
        assert all_contain(balls, [exact[term] for term in terms])
        assert min(ball.accuracy() for ball in balls) >= bits - 8


def by_mpmath(integrand, *cuts):
    with mpmath.workdps(30):
        return str(mpmath.quad(integrand, cuts))


def W(p):
    return mpmath.beta(0.5, (mpmath.mpf(p) + 1) / 2)


def G(a, u):
    return mpmath.sinh(u) * mpmath.hyp2f1(0.5, (1 - a) / 2, 1.5, -(mpmath.sinh(u) ** 2)) / W(a)


def F(a, x):
    return mpmath.betainc((a + 1) / 2, (a + 1) / 2, 0, (1 + mpmath.sin(x)) / 2, regularized=True)


def test_products_of_several_factors(rule):
    powers = [QQ(5) / 4, QQ(6)]
    found = _external.external_means(powers, [((3, 2), QQ(4)), ((0, 5), QQ(4))], 80).compute()
    found += _internal.internal_means(powers, [((2, 1), QQ(15))], 80).compute()

    def external(r, t):
        x = t * mpmath.pi
        return F(1.25, x) ** r * F(6, x) ** (5 - r) * mpmath.cos(x) ** 4 * mpmath.pi / W(4)

    def internal(u):
        product = (0.5 + 1j * G(1.25, u)) ** 2 * (0.5 + 1j * G(6, u))
        return 2 * product.real / mpmath.cosh(u) ** 15 / W(14)

    expected = [by_mpmath(partial(external, r), -0.5, 0, 0.5) for r in (3, 0)]
    expected.append(by_mpmath(internal, 0, 1, 4, 20))
    assert is_close(found, expected, 1e-21)
