import pytest
from helpers import HALF, contains
from proofs import TWO, C, R, draws, is_below, on_ellipse

import sage_randpoly as rp
from sage_randpoly.integrals._terms import GammaLaw
from sage_randpoly.integrals.balls.others import _mellin
from sage_randpoly.integrals.balls.others._mellin import LEAN, Inversion
from sage_randpoly.integrals.balls.rules._subdivision import ELLIPSES, SEGMENT

from sage.rings.rational_field import QQ

UPPER = [
    "markov_bound: return",
    "_bend: each",
    "_bend: rest",
    "_bend: abs(total) / near",
    "_bend: near**-2",
    "_tail: 2 * self._phi(end).real().exp() / rate",
    "_tail: slack",
    "_panel: (value + rise).exp() * abs(half) << 1",
    "_panel: abs(slope.real()) * across",
    "_panel: abs(slope.imag()) * up",
    "_panel: bend * radius**2 >> 1",
]
ONE = QQ(1)
EXPONENTIAL = GammaLaw.of([(ONE, ONE, 1)], None)
UNIFORM = GammaLaw.of([(ONE, ONE, 1), (TWO, ONE, -1)], None, ONE)
MODELS = rp.BetaSimplex(3, 0), rp.BetaPrimeSimplex(3, 5, d=3), rp.GaussianSimplex(4)
LAWS = [EXPONENTIAL, UNIFORM, GammaLaw.of([(QQ(50), HALF, 1)], None)]
LAWS += [model.volume_distribution()._law for model in MODELS]


def at(law, x, has_pole=True):
    """Take the scale as 1."""
    return Inversion(law, lambda field: -field(x).log(), has_pole)


@pytest.mark.parametrize("x", [HALF, ONE, QQ(9)])
def test_markovs_bound_on_an_exponential_tail(x):
    assert R(-x).exp() < at(EXPONENTIAL, x).markov_bound()


def some_place(draw):
    return C(draw.choice([-1, 1]) * draw.size(-3, 7), draw.choice([0, draw.size(-3, 10)]))


def test_the_bound_on_the_second_derivative():
    shares = []
    for draw in draws(300):
        law, has_pole, centre = draw.choice(LAWS), draw.random() < 0.5, some_place(draw)
        radius = abs(centre).squash() * draw.size(-9, 0)
        if (bound := at(law, ONE, has_pole)._bend(centre, radius)) is not None:
            s = centre + radius * C(0, draw.uniform(0, 7)).exp()
            true = sum(e * b * b * (a + b * s).psi(1) for a, b, e in law.factors)
            true = abs(true + (s**-2 if has_pole else 0))
            assert is_below(true, bound), (law, centre, radius)
            shares.append(true / bound)
    assert len(shares) > 100 and any(2 * x > 1 for x in shares)


def test_the_size_on_each_ellipse(monkeypatch):
    monkeypatch.setattr(_mellin, "best_rule", lambda size, tolerance: size)
    checked = 0
    for draw in draws(150):
        inversion, middle = at(draw.choice(LAWS), draw.size(-20, 20)), some_place(draw)
        half = C(draw.choice([-LEAN, 0, LEAN]), 1) * abs(middle).squash() * draw.size(-8, -1)
        if draw.random() < 0.5:  # At a saddle, only the second derivative is left.
            x, half = draw.size(3, 9), C(0, draw.size(0, 2))
            inversion, middle, half = at(EXPONENTIAL, x), C(x), half * R(x).sqrt()
        for ellipse in (SEGMENT, *ELLIPSES):
            if (size := inversion._panel(middle, half, None)(ellipse)) is not None:
                values = (
                    inversion._phi(middle + half * z).real().exp() for z in on_ellipse(ellipse)
                )
                assert all(is_below(2 * abs(half) * value, size) for value in values)
                checked += 1
    assert checked > 200


def test_the_tail_against_a_lower_sum_and_its_rate_against_the_true_slope():
    """The bound is twice the modulus over a rate, at which the modulus must fall from there on."""
    checked = 0
    for draw in draws(200):
        law = draw.choice(LAWS)
        is_bounded, end = law.largest_square is not None, C(draw.dyadic(-9, 60), draw.size(1, 9))
        inversion = at(law, draw.size(-12, -2) if is_bounded else draw.size(-4, 4))
        along = C(-LEAN if is_bounded else 0, 1)
        if (bound := inversion._tail(end, -LEAN * is_bounded)) is not None:
            moduli = [inversion._phi(end + along * j / 4).real().exp() for j in range(9)]
            assert abs(along) * sum(moduli[1:]) / 4 < bound
            for step in (0, 1, 100):
                slope = (inversion._slope(end + along * step, True) * along).real()
                assert abs(along) * moduli[0] / bound < -slope, (law, end)
            checked += 1
    assert checked > 50


@pytest.mark.parametrize("bits", [1, 4, 20])
@pytest.mark.parametrize("x", [TWO**-9, HALF, QQ(7) / 8])
def test_both_tails_enclose_and_the_radius_holds_every_error(x, bits):
    """The caller takes the smaller tail, and here both are taken."""
    for law, above in ((EXPONENTIAL, R(-x).exp()), (UNIFORM, 1 - x)):
        for is_upper in (False, True):
            inversion, errors = at(law, x), []
            panel, tail = inversion._panel, inversion._tail

            def noted_panel(*arguments, panel=panel, errors=errors):
                choice = panel(*arguments)
                errors += [choice.detail] * (choice.degree <= bits // 3 + 14)
                return choice

            def largest_tail(*arguments, tail=tail, errors=errors):
                """A bound may be raised, and this makes the last one count."""
                rest = tail(*arguments)
                return rest if rest is None else rest.max(errors[-1])

            inversion._panel, inversion._tail = noted_panel, largest_tail
            found = inversion.integral(bits, is_upper)
            assert contains(found, above - (not is_upper))
            assert is_below(sum(errors) + errors[-1], R(found.rad_as_ball()) * R.pi())
