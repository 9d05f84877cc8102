from proofs import draws

from sage_randpoly.integrals.exact._chords import LEAF, _logarithm


def test_halving_against_the_plain_sum():
    for draw in draws(30):
        x, start = draw.dyadic(-3, 3) / 7, draw.randint(1, 99)
        stop = start + LEAF * draw.choice([1, 2, 5]) + draw.randint(-1, 1)
        assert _logarithm(x, start, stop) == sum(x ** (j - start) / j for j in range(start, stop))
