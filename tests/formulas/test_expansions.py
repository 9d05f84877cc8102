from helpers import contains
from proofs import balls, draws

from sage_randpoly.formulas import _expansions
from sage_randpoly.formulas._families import beta_family

from sage.rings.rational_field import QQ


def test_exact_coefficients_against_balls(monkeypatch):
    """(α + 1) d lies around the size up to which they are exact."""
    limit = _expansions.EXACT_WITHIN
    for draw in draws(6):
        d = draw.randint(2, 5)
        alpha = draw.choice([d, limit // d - 1 + draw.randint(-1, 1)])
        family, found = beta_family(QQ(alpha)), []
        order = _expansions.face_powers(family, d).first - QQ(5) / (alpha + 1)
        for within in (limit, 0, 2 * limit):
            monkeypatch.setattr(_expansions, "EXACT_WITHIN", within)
            found.append(_expansions.face_numbers(balls(60), family, d, order))
        for entry, *others in zip(*found):
            assert (
                all(x.keys() == entry.keys() for x in others) and entry[max(entry)].accuracy() > 40
            )
            assert all(contains(x[power], entry[power]) for x in others for power in entry)
