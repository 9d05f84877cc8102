from helpers import all_contain
from proofs import draws

from sage_randpoly.integrals.balls.others._progressions import enclosed_product
from sage_randpoly.integrals.exact._progressions import exact_product


def test_power_sums_against_the_product_itself():
    """The counts run from none to where the power sums are the cheaper way."""
    for draw in draws(30):
        counts = [draw.choice([0, 1, draw.randint(2, 9), int(draw.size(4, 11))]) for _ in range(3)]
        progressions, length = [(draw.randint(1, 2), x) for x in counts], draw.randint(1, 12)
        found = enclosed_product(progressions, length, 40).compute()
        assert all_contain(found, exact_product(progressions, length).compute())
        assert min(x.accuracy() for x in found) >= 40
