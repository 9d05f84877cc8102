from helpers import WIDE
from proofs import TWO, agree, draws

from sage_randpoly.integrals.balls.others import _chords

from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField

FIELD = RealBallField(64)


def by_division(n, c, w):
    """Divide x^n by x - p, and integrate the polynomial and the rest."""
    p, total = WIDE(c - c / w), 0
    for j in range(n, 0, -1):
        total = (total + WIDE(1) / j) * (c / p)
    return p**n * (total + (1 - c / p).log())


def test_both_series_with_a_loose_or_a_tight_rest(monkeypatch):
    """The first stops falling where n/|w| is near the logarithm of what is negligible."""
    near_pole, turned, count = _chords._near_pole, [], 0
    monkeypatch.setattr(_chords, "_near_pole", lambda *x: turned.append(x) or near_pole(*x))
    for draw in draws(150):
        n, bits = draw.choice([3, 40, 511, 512, 513]), draw.choice([3, 10, 40])
        c = 1 - draw.choice([0, QQ(1) / n])
        w = draw.choice(
            [-draw.near(QQ(3 * n) / 2 / bits), -n * draw.size(-2, 5), draw.dyadic(0.1, 0.9)]
        )
        w, count = FIELD(w).mid().exact_rational(), count + 1
        found = _chords._remainder(n, FIELD(c), FIELD(w), FIELD(TWO**-bits))
        if found.is_finite() or n <= 8 * FIELD.precision() or w < 0:
            assert agree(found, by_division(n, c, w)), (n, c, w, bits)
    assert 0.1 < len(turned) / count < 0.9
