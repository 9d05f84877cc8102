from helpers import contains
from proofs import C, draws

from sage_randpoly.integrals.balls.rules import _sums
from sage_randpoly.integrals.balls.rules._integrands import Member

from sage.rings.complex_arb import ComplexBallField
from sage.rings.rational_field import QQ


def test_shared_powers_against_one_exponential_each():
    """The counts lie around the longest run of products, after which a power is made anew."""
    numbers = ComplexBallField(64)
    for draw in draws(30):
        count = draw.choice([2, _sums.LONGEST_RUN, 4 * _sums.LONGEST_RUN]) + draw.randint(-1, 1)
        across = draw.choice([1, 4, 100])
        members = [
            Member((j // across, j % 2, draw.randint(0, 1)), QQ(j % across) / 3)
            for j in range(count)
        ]
        kinds = [numbers, numbers, numbers, draw.choice([numbers, numbers.base()])]
        logs = [
            [kind(draw.dyadic(-1, 0)) + (numbers(0, j) if kind is numbers else 0) for j in range(3)]
            for kind in kinds
        ]
        weights = [numbers.base()(draw.size(-3, 0)) for _ in range(3)]
        for found, (orders, h) in zip(_sums.weighted_sums(logs, weights, members), members):
            powers = (sum(r * C(x) for r, x in zip((*orders, -h), row)) for row in zip(*logs))
            terms = [C(w) * x.exp() for w, x in zip(weights, powers)]
            assert contains(found, sum(terms).real())
            assert found.rad() < 2.0**-44 * sum(map(abs, terms)).mid()
