from proofs import R

from sage_randpoly.integrals.balls.others._sectors import Sector, _InSector

from .boxes_and_points import check_bounds

UPPER = ["__init__: self._n * abs(sector.ahead)", "bound: return", "bound: (z - middle) * quotient"]


def test_the_bounds():
    def case(draw):
        ahead, behind, kappa = draw.size(-6, -2), draw.size(-6, -2), draw.size(-4, 4)
        start, n = draw.within(ahead, 1 - behind), draw.choice([3, 10, 300])

        def continued(s):
            return (
                n
                * ahead
                * (start - s * ahead + behind * kappa * s / (1 - s + kappa * s)) ** (n - 1)
            )

        return _InSector(Sector(*map(R, (ahead, behind, kappa, start))), n), continued

    check_bounds(200, case)
