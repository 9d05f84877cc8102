import pickle
from decimal import Decimal

import mpmath
import pytest
from helpers import HALF, PI
from hypothesis import assume, given
from hypothesis import strategies as st

from sage_randpoly import PiRing

from sage.functions.other import floor
from sage.misc.functional import sqrt
from sage.misc.latex import latex
from sage.misc.sage_eval import sage_eval
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.complex_arb import CBF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RBF, RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RIF
from sage.rings.real_mpfr import RR, RealField
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR

PARENTS = [PiRing(), PiRing(-2), PiRing(2), PiRing().fraction_field()]

rationals = st.fractions(-1000, 1000, max_denominator=1000).map(lambda x: QQ(x.as_integer_ratio()))
numbers = st.dictionaries(st.integers(-6, 6), rationals, max_size=5).map(PiRing())
quotients = st.tuples(numbers, numbers.filter(bool)).map(lambda pair: pair[0] / pair[1])


def by_mpmath(x):
    """Evaluate with mpmath, at its current precision."""
    above, below = (
        mpmath.fsum(
            mpmath.mpf(int(c.numerator())) / int(c.denominator()) * mpmath.pi**power
            for power, c in part.dict().items()
        )
        for part in (x.numerator(), x.denominator())
    )
    return above / below


def nearly_zero(digits):
    """Return π minus its first digits."""
    with mpmath.workdps(digits + 20):
        return PI - QQ((int(mpmath.pi * 10**digits), 10**digits))


@pytest.mark.parametrize("parent", PARENTS, ids=str)
def test_sage_test_suite(parent):
    SageTestSuite(parent).run(raise_on_failure=True)


def test_coercions():
    inverse, square = PiRing(-2).gen(), PiRing(2).gen()
    assert (inverse * square).parent() is PiRing()
    assert (inverse / 3 + 1).parent() is PiRing(-2)
    assert (1 / (square + 1)).parent() is PiRing().fraction_field()
    assert not PiRing(2).has_coerce_map_from(PiRing())
    assert (square + pi).parent() is SR
    assert (square * RR(0.5)).parent() is RR
    assert (square + RBF(1)).parent() is RBF
    assert (square in PiRing(-2), inverse in PiRing(), PiRing()(3) in QQ) == (False, True, True)


@given(quotients, quotients, quotients)
def test_field_axioms(x, y, z):
    assert (x + y) * z == x * z + y * z
    assert (x - y) + y == x
    assume(y)
    assert (x / y) * y == x
    assert hash((x / y) * y) == hash(x)


@given(quotients, quotients)
def test_order_is_that_of_the_reals(x, y):
    with mpmath.workdps(200):
        assert (x < y) == (by_mpmath(x) < by_mpmath(y))
        assert (x >= y) == (by_mpmath(x) >= by_mpmath(y))
        assert floor(x) == int(mpmath.floor(by_mpmath(x)))
    assert abs(x) == max(x, -x)


@given(rationals)
def test_rationals_keep_their_identity(q):
    for parent in PARENTS:
        assert parent(q) == q
        assert hash(parent(q)) == hash(q)
        assert QQ(parent(q)) == q


@given(quotients)
def test_round_trips(x):
    field = x.parent()
    assert field(sage_eval(repr(x), locals={"pi": pi, "Integer": Integer})) == x
    assert field(SR(x)) == x
    assert (x == SR(x)) is True
    assert pickle.loads(pickle.dumps(x)) == x
    assert PiRing()(x.numerator().dict()) / x.denominator() == x


@given(numbers.filter(lambda x: x not in QQ), st.integers(2, 40))
def test_every_printed_digit_is_right(x, digits):
    with mpmath.workdps(200):
        expected = Decimal(mpmath.nstr(by_mpmath(x), digits))
    assert Decimal(repr(x.n(digits=digits))) == expected


def test_printed_digits_next_to_a_rounding_boundary():
    tiny = nearly_zero(30)
    assert repr((QQ("12345/100000") + tiny).n(digits=4)) == "0.1235"
    assert repr((QQ("12345/100000") - tiny).n(digits=4)) == "0.1234"


@pytest.mark.parametrize("digits", [20, 300])
def test_conversions_survive_cancellation(digits):
    x = nearly_zero(digits)
    with mpmath.workdps(digits + 100):
        value = by_mpmath(x)
        assert float(x) == float(mpmath.nstr(value, 80)) == float(RDF(x)) == float(RR(x))
        reference = RealField(200)(mpmath.nstr(value, 80))
    assert RealField(200)(x) == reference
    assert RealBallField(150)(x).contains_exact(reference.exact_rational())
    assert min(RBF(x).accuracy(), CBF(x).accuracy()) >= 50
    assert reference in RIF(x)
    assert 0 < x < QQ(10) ** -digits


def test_symbolic_operations():
    x = 2 + 48 * PI**2 / 35
    assert x == 2 + 48 * pi**2 / 35
    assert x != 2 + pi
    assert bool(x > sqrt(2))
    assert (sqrt(x) - sqrt(SR(x))).is_trivial_zero()
    assert (x**HALF - sqrt(x)).is_trivial_zero()
    assert (round(x), int(x), round(x, 2)) == (16, 15, QQ("1554/100"))


def test_printing():
    x = PiRing()({-1: -1, 0: QQ(1) / 6, 3: 1, -4: QQ(5) / 7})
    assert repr(x) == "5/7/pi^4 + pi^3 - 1/pi + 1/6"
    assert latex(x) == r"\frac{5}{7 \, \pi^{4}} + \pi^{3} - \frac{1}{\pi} + \frac{1}{6}"
    assert repr(PiRing().zero()) == "0"


@pytest.mark.parametrize("value", [sqrt(2), sqrt(pi), SR.var("x"), pi * RR(0.3), pi, 1 / (1 + pi)])
def test_what_lies_outside_is_refused(value):
    with pytest.raises(TypeError):
        PiRing(2)(value)


def test_division_by_zero():
    for x in (PI, PiRing().zero()):
        with pytest.raises(ZeroDivisionError):
            x / PiRing().zero()
