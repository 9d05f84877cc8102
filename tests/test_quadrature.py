"""The pieces of the proof in docs/enclosures.rst, one by one."""

from functools import partial

import mpmath
import numpy as np
import pytest
from helpers import HALF, WIDE, all_contain, contains, is_close
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sage_randpoly.integrals._terms import Span
from sage_randpoly.integrals.balls.angles import _external, _internal
from sage_randpoly.integrals.balls.angles._cut import AlongCut, along_cut
from sage_randpoly.integrals.balls.angles._factors import kernel_for
from sage_randpoly.integrals.balls.angles._ratio import cosh_ratio
from sage_randpoly.integrals.balls.angles._series import GaussSeries
from sage_randpoly.integrals.balls.others._hyperbolic import Hyperbolic, hyperbolic_integrals
from sage_randpoly.integrals.balls.rules import _panels
from sage_randpoly.integrals.balls.rules._gauss_legendre import gauss_legendre
from sage_randpoly.integrals.balls.rules._integrands import Forms, Member, Rough
from sage_randpoly.integrals.balls.rules._nodes import Box, Interval, Point
from sage_randpoly.integrals.exact._external import means as external_means
from sage_randpoly.integrals.exact._internal import means as internal_means

from sage.rings.complex_arb import ComplexBallField
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField

C = ComplexBallField(300)


@pytest.mark.parametrize("degree", [4, 10, 96])
def test_gauss_rule_is_exact_up_to_its_order(degree):
    rule = list(zip(*gauss_legendre(degree, 256)))
    for power in (0, degree, 2 * degree - 2, 2 * degree):
        total = sum(2 * weight * (2 * node - 1) ** power for node, weight in rule)
        assert total.accuracy() > 230
        assert total.contains_exact(QQ(2) / (power + 1)) == (power < 2 * degree)


@pytest.mark.parametrize("b", [QQ(1) / 3, 8, 401, 3000])
def test_three_series_of_the_ratio_agree(b):
    narrow, wide = ComplexBallField(96), ComplexBallField(12000)
    mass = kernel_for(b - 1).mass(b, narrow.base())
    for x, y in (
        (0.02, 0.03),
        (0.25, 0.5),
        (0.875, 0.25),
        (3, 1),
        (100, 10),
        (0, 0.1),
        (0, 0.5),
        (0, 4),
    ):
        reference = ((1 - wide(x, y)) / 2).hypergeometric([1, b], [QQ(b) / 2 + 1]) / b
        found = cosh_ratio(narrow(x, y), kernel_for(b - 1).constants) * mass
        assert found.overlaps(narrow(reference)) and reference.accuracy() > 96
        assert found.accuracy() > 60


def dyadic(low, high):
    return st.integers(int(64 * low), int(64 * high)).map(lambda k: QQ(k) / 64)


POWERS = [QQ(-9) / 10, QQ(0), QQ(1) / 3, QQ(7), QQ(61) / 2]
cosines = st.lists(st.tuples(st.sampled_from(POWERS), st.integers(1, 15)), min_size=1, max_size=2)
factors = cosines | cosines | st.integers(2, 30).map(lambda r: [(Infinity, r)])
boxes = st.tuples(dyadic(-6, 6), dyadic(0, 2), dyadic(0, 2), dyadic(0, 1), dyadic(-1, 1))


def check_bound(integrands, box, log_modulus):
    """Each bound on a box must hold at a point of it, where the integrand is evaluated anew."""
    left, width, height, across, up = box
    rows = map(integrands.forms.floats, integrands.log_bounds(Box(left, left + width, height)))
    bound = min((float((row @ integrands.forms.matrix)[0]) for row in rows if row), default=1e9)
    assume(bound < 1e6)
    value = log_modulus(left + across * width, up * height)
    assert value.accuracy() > 10 or abs(value) < 1e-9
    assert not value > WIDE(bound)


def log_cosh(kernel, x, y):
    return abs(C(x, y).cosh()).log() if kernel.jacobian else (C(x, y) ** 2).real() / 2


def along(density, start, end):
    """Integrate with Arb's own routine, along a segment that passes no singularity."""
    return ComplexBallField(70).integral(density, start, end)


def power_of_cosh(kernel, exponent):
    """Return exp(exponent * l), continued through the right half-plane or along the real axis."""

    def function(z, analytic):
        if not kernel.jacobian:
            return (exponent * z * z / 2).exp()
        z = -z if z.real() < 0 else z
        inner = (1 + (-2 * z).exp()) / 2 if z.real() > 0 else z.cosh()
        return (exponent * (inner.log(analytic=analytic) + (z if z.real() > 0 else 0))).exp()

    return function


@settings(max_examples=150)
@given(factors, dyadic(0.1, 40), st.sampled_from(Span), boxes)
def test_external_bound(factors, h, span, box):
    kernels, orders = [kernel_for(a) for a, _ in factors], tuple(r for _, r in factors)

    def log_modulus(x, y):
        total = -h * log_cosh(kernels[0], x, y)
        for kernel, r in zip(kernels, orders):
            density = power_of_cosh(kernel, -kernel.b)
            values = kernel.on_real_line(Point(x, C.base()))
            F = (values.log_lower if x < 0 else values.log_upper)[0].exp()
            F += along(density, C(x), C(x, y)) / kernel.mass(kernel.b, C.base())
            F = 2 * F - 1 if span is Span.FOLDED else F
            assume(F.accuracy() > 30)
            total += r * abs(F).log()
        return total

    assume(box[1] > 0)
    check_bound(_external.External(kernels, [Member(orders, h)], span), box, log_modulus)


def internal_case(factors, decay, theta):
    """Return the integrand, and the logarithm of its modulus by Arb's own integration of F'."""
    kernels, orders = [kernel_for(a) for a, _ in factors], tuple(r for _, r in factors)
    N = sum(kernel.growth * r for kernel, r in zip(kernels, orders)) + decay

    def log_modulus(x, y):
        corner, total = C(x + (1 if x >= 0 else -1)), -N * log_cosh(kernels[0], x, theta + y)
        path = [C(0), corner, corner + C(0, theta + y), C(x, theta + y)]
        for kernel, r in zip(kernels, orders):
            density = power_of_cosh(kernel, kernel.a if kernel.jacobian else 1)
            G = sum(along(density, start, end) for start, end in zip(path, path[1:]))
            F = HALF + C(0, 1) * G / kernel.mass(kernel.b, C.base())
            assume(F.accuracy() > 30)
            total += r * abs(F).log()
        return total

    return _internal.Internal(kernels, [Member(orders, N)], theta, Rough(12)), log_modulus


@settings(max_examples=200)
@given(factors, dyadic(0.1, 40), st.just(QQ(0)) | dyadic(0, 1.5), boxes)
def test_internal_bound(factors, decay, theta, box):
    integrands, log_modulus = internal_case(factors, decay, theta)
    check_bound(integrands, box, log_modulus)


@settings(max_examples=15)
@given(cosines, dyadic(0.5, 9), dyadic(0, 1.5))
def test_internal_tail(factors, decay, theta):
    """A lower sum of the modulus beyond the cut stays within the tolerance."""
    integrands, log_modulus = internal_case(factors, decay, theta)
    cut = integrands.cut(np.array([-3.0]))
    assume(cut <= 16)
    assert sum(log_modulus(cut + j * HALF, 0).exp() / 2 for j in (1, 2, 3)) < WIDE(-3).exp()


@given(dyadic(1, 5), dyadic(0.1, 9), boxes)
def test_hyperbolic_bound(alpha, rate, box):
    integrands = Hyperbolic(alpha, rate, [2 * alpha])
    root = power_of_cosh(kernel_for(QQ(0)), -HALF)

    def derivative(s, analytic):
        return ((alpha - HALF) * s).exp() * root(s, analytic) / C(2).sqrt()

    def log_modulus(x, y):
        on_axis = integrands.logarithms(Point(x, C.base()))[0][0]
        on_axis += (1 + C.base()(2 * x).exp()).log() / 2
        off_axis = on_axis - rate * along(derivative, C(x), C(x, y)).real()
        return off_axis + 2 * alpha * x - abs(1 + (2 * C(x, y)).exp()).log() / 2

    check_bound(integrands, box, log_modulus)


@given(st.lists(st.tuples(st.integers(0, 10**9), st.fractions(-99, 99)), min_size=1, max_size=9))
def test_forms_in_floats_lie_above_the_exact_ones(pairs):
    for scale in (QQ(1) / 3, QQ(10) ** 400, QQ(10) ** -400):
        coefficients, values = [c * scale for c, _ in pairs], [QQ(str(x)) / scale for _, x in pairs]
        forms = Forms([[c] for c in coefficients])
        row = forms.floats([WIDE(x if c else 0) for c, x in zip(coefficients, values)])
        exact = sum(c * x for c, x in zip(coefficients, values))
        assert 0 <= QQ(float((row @ forms.matrix)[0]).as_integer_ratio()) - exact < 1


@pytest.mark.parametrize("parameters", [(1, 4.5, 3.25), (0.5, 51, 1.5), (-30.5, -15.25, -14.25)])
def test_series_with_kept_coefficients(parameters):
    field = RealBallField(64)
    series = GaussSeries(*map(field, parameters))
    for z in (x if parameters[0] > 0 else -x for x in (HALF, HALF / 2, QQ(1) / 1000)):
        reference = C(z).hypergeometric(list(map(C, parameters[:2])), [C(parameters[2])]).real()
        value = series.up_to(field(abs(z)), 64)(field(z))
        assert contains(value, reference) and value.accuracy() > 40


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


@pytest.mark.parametrize("a", [QQ(1) / 3, QQ(40), Infinity])
@pytest.mark.parametrize("r", [1, 2, 7, 10**9])
def test_half_of_the_range(a, r):
    """Against the density of F itself, the integrals are those of powers of a uniform variable."""
    terms = [((r,), QQ(1) if a is Infinity else a)]
    (half,), (folded,) = (
        _external.external_means([a], terms, 90, x).compute() for x in (Span.HALF, Span.FOLDED)
    )
    assert contains(half, (1 - WIDE(2) ** (-r - 1)) / (r + 1)) and half.accuracy() > 80
    assert contains(folded, HALF / (r + 1)) and folded.accuracy() > 80


def test_a_bound_that_is_no_number_makes_nothing_negligible(monkeypatch):
    integrands = _external.External([kernel_for(QQ(1))], [Member((2,), QQ(3))], Span.WHOLE)
    monkeypatch.setattr(integrands.forms, "floats", lambda balls: [np.nan] * len(balls))
    excess = _panels._least(
        integrands, Interval(0, 0), (_panels.SEGMENT,), np.arange(1), np.zeros(1)
    )
    assert excess.tolist() == [np.inf]


@given(dyadic(1, 1.1), dyadic(0.1, 9), dyadic(1, 9), boxes)
def test_hyperbolic_bound_near_the_critical_beta(alpha, rate, slope, box):
    integrands = Hyperbolic(alpha, rate, [QQ(0)], slope)
    root = power_of_cosh(kernel_for(QQ(0)), -HALF)

    def derivative(s, analytic):
        return ((alpha - HALF) * s).exp() * root(s, analytic) / C(2).sqrt()

    def log_modulus(x, y):
        V = Hyperbolic(alpha, QQ(1), [alpha]).logarithms(Point(x, C.base()))[0][0]
        V = -V - (1 + C.base()(2 * x).exp()).log() / 2 + along(derivative, C(x), C(x, y)).real()
        return slope * x - rate * V - abs(1 + (2 * C(x, y)).exp()).log() / 2

    check_bound(integrands, box, log_modulus)


@pytest.mark.parametrize("rate", [QQ(1) / 2, QQ(19) / 10, QQ(4)])
def test_hyperbolic_integrals_near_the_critical_beta(rate):
    """Both ways of bounding agree, and as α nears 1 a finite integral tends to (h - 1)!/P(h)."""
    alpha = QQ(129) / 128
    (joint,) = hyperbolic_integrals(alpha, rate, [3 * alpha], 60).compute()
    assert contains(joint, Hyperbolic(alpha, rate, [3 * alpha]).integrals(90)[0])
    assert joint.accuracy() > 52
    (near,) = hyperbolic_integrals(1 + QQ(10) ** -30, rate + 2, [QQ(3)], 60).compute()
    assert is_close([near], [2 / (rate * (rate + 2) * (rate + 4))], 1e-16)


@given(cosines, dyadic(0.1, 9), boxes)
def test_bound_along_the_cut(factors, q, box):
    kernels, orders = [kernel_for(a) for a, _ in factors], tuple(r for _, r in factors)

    def log_modulus(x, y):
        s = C(x, y)
        total = (q + 1) * x - abs(1 + (2 * s).exp()).log() / 2
        for kernel, r in zip(kernels, orders):
            b, mass = kernel.constants(C.base())
            H = (-(2 * s).exp()).hypergeometric([HALF, C(b / 2)], [C(b / 2 + 1)]) / b / mass
            total += r * abs(H).log()
        return total

    check_bound(AlongCut(kernels, [Member(orders, QQ(1))], [q]), box, log_modulus)


@pytest.mark.parametrize("a", [QQ(1) / 3, QQ(1), QQ(5) / 2])
def test_the_cut_agrees_with_the_lines(a):
    members = [Member((r,), (a + 1) * r - q) for r, q in ((3, QQ(4) / 5), (5, QQ(13) / 4))]
    on_cut = along_cut([kernel_for(a)], members, 60).compute()
    assert all_contain(on_cut, _internal._on_lines([kernel_for(a)], members, 100))
    assert min(x.accuracy() for x in on_cut) > 52


@pytest.mark.parametrize("whole", [0, 1, 2])
def test_a_power_that_is_nearly_whole(whole):
    """At 64 bits it is taken as whole, with an error; at 1024 bits it is not."""
    kernel, narrow, wide = kernel_for(whole + QQ(10) ** -45), RealBallField(64), RealBallField(1024)
    for v, theta in ((QQ(2), QQ(0)), (QQ(9), QQ(0)), (QQ(4), QQ(1))):
        low, high = (kernel.on_line(Point(v, x), theta)[0][0] for x in (narrow, wide))
        assert low.overlaps(low.parent()(high)) and low.accuracy() > 40 and high.accuracy() > 500
