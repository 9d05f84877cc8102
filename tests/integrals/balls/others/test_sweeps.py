from helpers import WIDE, contains
from proofs import TWO, C, R, along, draws

from sage_randpoly.integrals.balls.others._sweeps import RoundLaw, _Away, at_least_once

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField

from ..angles.references import mass, ratio
from .boxes_and_points import check_bounds

UPPER = [
    "__init__: self._height / self._pi",
    "bound: self._height * (1 + sigma.above_abs() * ratio / self._mass) * powers",
    "bound: ((self._alpha + (tilt < 0)) * ell).exp()",
    "bound: slope * upper_end(abs(angle - angle.real().squash()))",
]


def test_a_tiny_chance_is_multiplied_where_others_take_a_power():
    """If the product is exact, the next term of the series is the whole error."""
    for draw in draws(60):
        n = draw.choice([3, 4, 2**20, 10**9])
        chance = RealBallField(64)(draw.near(TWO ** -(63 + n.bit_length())))
        found = at_least_once(chance, n)
        assert contains(found, 1 - (1 - WIDE(chance.mid())) ** n) and found.accuracy() > 55


def test_the_bounds():
    """The middle of a box lies on either side of 1/2, where the form of 1 - h² changes."""

    def case(draw):
        tilt, n = draw.choice([1, -1, 0]), draw.choice([3, 10, 300])
        a = draw.size(-2, 6) + 1 if tilt else Infinity
        square = draw.dyadic(0.1, 0.9) if tilt > 0 else draw.size(-3, 5)
        r, W, alpha = C(square).sqrt(), mass(a, C), a + (tilt < 0) if tilt else 1

        def density(h, analytic):
            if not tilt:
                return (-h * h / 2).exp() / W
            return ((1 - tilt * h * h).log(analytic=analytic) * (tilt * alpha - 1) / 2).exp() / W

        def continued(t):
            angle = C.pi() * t / 2
            h, c = r * angle.sin(), r * angle.cos()
            sigma = c / (1 - h * h if tilt > 0 else 1 - tilt * C(square)).sqrt()
            if tilt and not sigma.real() > -1:
                return C("nan")
            H = C(ratio(a - tilt if tilt else a, lambda numbers: numbers(sigma), 60))
            level = C(1 - tilt * square) ** C(tilt * alpha / 2) if tilt else C(-square / 2).exp()
            g = level * (1 / (2 * C.pi()) - sigma * H / W)
            start = r.real() * angle.real().sin()
            beyond = RoundLaw(a, tilt).tail(abs(start))
            tail = (beyond if start > 0 else 1 - beyond) - along(density, C(start), h)
            return n * C.pi() * g * (tail ** (n - 1) + (1 - tail) ** (n - 1))

        return _Away(a, tilt, QQ(square), n, R), continued

    check_bounds(200, case)
