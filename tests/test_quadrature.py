"""The pieces of the proof in docs/enclosures.rst, one by one."""

import pytest
from helpers import WIDE
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sage_randpoly.integrals.balls import _external, _hyperbolic, _internal
from sage_randpoly.integrals.balls._gauss_legendre import gauss_legendre
from sage_randpoly.integrals.balls._kernels import kernel_for
from sage_randpoly.integrals.balls._ratio import cosh_ratio
from sage_randpoly.integrals.exact._internal import internal_means

from sage.rings.complex_arb import ComplexBallField
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

C = ComplexBallField(300)


@pytest.mark.parametrize("degree", [4, 10, 96])
def test_gauss_rule_is_exact_up_to_its_order(degree):
    rule = gauss_legendre(degree, 256)
    for power in (0, degree, 2 * degree - 2, 2 * degree):
        total = sum(weight * node**power for node, weight in rule)
        assert total.accuracy() > 230
        assert total.contains_exact(QQ(2) / (power + 1)) == (power < 2 * degree)


@pytest.mark.parametrize("b", [QQ(1) / 3, 8, 401, 3000])
def test_three_series_of_the_ratio_agree(b):
    narrow, wide = ComplexBallField(96), ComplexBallField(12000)
    mass = kernel_for(b - 1).mass(b, narrow.base())
    for x, y in ((0.02, 0.03), (0.25, 0.5), (0.875, 0.25), (3, 1), (100, 10)):
        reference = ((1 - wide(x, y)) / 2).hypergeometric([1, b], [QQ(b) / 2 + 1]) / b
        found = cosh_ratio(narrow(x, y), narrow.base()(b), mass) * mass
        assert found.overlaps(narrow(reference)) and reference.accuracy() > 96
        assert found.accuracy() > 60


def dyadic(low, high):
    return st.integers(int(64 * low), int(64 * high)).map(lambda k: QQ(k) / 64)


powers = st.sampled_from([Infinity, QQ(-9) / 10, QQ(0), QQ(1) / 3, QQ(7), QQ(61) / 2])
boxes = st.tuples(dyadic(-6, 6), dyadic(0, 2), dyadic(0, 2), dyadic(0, 1), dyadic(-1, 1))


def check_bound(family, member, box, log_modulus):
    """The bound on a box must hold at a point of it, where the integrand is evaluated anew."""
    left, width, height, across, up = box
    bound = family.log_suprema([member], family.intervals(left, left + width), height)[0]
    assume(bound < 1e6)
    value = log_modulus(left + across * width, up * height)
    assert value.accuracy() > 10 or abs(value) < 1e-9
    assert not value > WIDE(bound)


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
@given(powers, st.integers(2, 30), dyadic(0.1, 40), boxes)
def test_external_bound(a, r, h, box):
    kernel = kernel_for(a)
    family = _external._External(kernel, 100)

    def log_modulus(x, y):
        mass = kernel.mass(kernel.b, C.base())
        vertical = along(power_of_cosh(kernel, -kernel.b), C(x), C(x, y)) / mass
        F = kernel.log_distribution(C.base()(x)).exp() + vertical
        assume(F.accuracy() > 30)
        return r * abs(F).log() - h * kernel.ell(C(x, y)).real()

    check_bound(family, family.member(r, -h), box, log_modulus)


@settings(max_examples=200)
@given(powers, st.integers(2, 30), dyadic(0.1, 40), dyadic(0, 1.5), boxes)
def test_internal_bound(a, r, decay, theta, box):
    kernel = kernel_for(a)
    family = _internal._Internal(kernel, 2000)
    family.theta = theta
    growth = 1 if a is Infinity else a
    N = kernel.growth * r + decay

    def log_modulus(x, y):
        density, corner = power_of_cosh(kernel, growth), C(x + (1 if x >= 0 else -1))
        path = [C(0), corner, corner + C(0, theta + y), C(x, theta + y)]
        G = sum(along(density, start, end) for start, end in zip(path, path[1:]))
        F = QQ(1) / 2 + C(0, 1) * G / kernel.mass(kernel.b, C.base())
        assume(F.accuracy() > 30)
        return r * abs(F).log() - N * kernel.ell(C(x, theta + y)).real()

    check_bound(family, family.member(r, kernel.b * r - N), box, log_modulus)


@given(st.integers(1, 5), dyadic(0.1, 9), boxes)
def test_hyperbolic_bound(d, rate, box):
    family = _hyperbolic._Hyperbolic(d, rate, 20)
    root = power_of_cosh(kernel_for(QQ(0)), -QQ(1) / 2)

    def derivative(s, analytic):
        return ((d - QQ(1) / 2) * s).exp() * root(s, analytic) / C(2).sqrt()

    def log_modulus(x, y):
        on_axis = family.logarithms(C.base()(x))[0] + (1 + C.base()(2 * x).exp()).log() / 2
        off_axis = on_axis - rate * along(derivative, C(x), C(x, y)).real()
        return off_axis + 2 * d * x - abs(1 + (2 * C(x, y)).exp()).log() / 2

    check_bound(family, family.member(1, QQ(2 * d)), box, log_modulus)


@pytest.mark.parametrize("bits", [1, 4, 12])
def test_loose_tolerances_still_enclose(bits):
    """With no guard bits, the radius is the error bound itself."""
    terms = [(r, 4 * r + 3 + j) for r in (2, 5, 9) for j in (2, 3, 30)]
    exact = internal_means(4, terms, "recurrence")
    balls = _internal.internal_means(QQ(4), [(r, QQ(N)) for r, N in terms], bits)
    assert all(WIDE(balls[term]).overlaps(WIDE(exact[term])) for term in terms)
