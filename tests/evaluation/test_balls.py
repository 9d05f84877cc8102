from helpers import contains
from proofs import balls, draws

from sage.rings.integer import Integer


def test_a_binomial_from_gamma_against_the_integer():
    for draw in draws(12):
        k = 10**4 + draw.randint(-1, 1)
        n = k + draw.choice([k, 10**6, 10**12])
        found = balls(64).binomial(n, draw.choice([k, n - k]))
        assert contains(found, Integer(n).binomial(k)) and found.accuracy() > 64
