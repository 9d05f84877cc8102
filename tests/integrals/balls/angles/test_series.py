from helpers import HALF
from proofs import TWO, C, agree, draws

from sage_randpoly.integrals.balls.angles._series import GaussSeries

from sage.rings.real_arb import RealBallField

UPPER = ["up_to: radius", "_tail: radius**count", "_tail: abs((k + a) / (k + one)).max(one)"]


def test_kept_coefficients_against_arb():
    """With few bits the rest is the radius. Arguments lie where the series changes its disk."""
    field = RealBallField(192)
    for draw in draws(150):
        a, bits = draw.size(-2, 5) + TWO**-9, draw.choice([4, 10, 64])
        forms = (1, a, a / 2 + 1), (HALF, a / 2 + 1, 1 + HALF), (-a, -a / 2, 1 - a / 2)
        parameters = draw.choice(forms)
        z = min(draw.near(TWO ** -draw.choice([1, 2, 4, 8, 16])), HALF + TWO**-3)
        z *= 1 if parameters[0] > 0 else -1
        found = GaussSeries(*map(field, parameters)).up_to(field(abs(z)), bits)(field(z))
        truth = C(z).hypergeometric(list(map(C, parameters[:2])), [C(parameters[2])])
        assert agree(found, truth.real()) and found.rad() < 2.0 ** (4 - bits)
