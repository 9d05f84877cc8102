from helpers import contains
from proofs import TWO, R, draws

from sage_randpoly.integrals.balls.rules._adaptive import integral, upper_end

UPPER = ["_choose: bound.above_abs() << level", "_choose: f.supremum << level"]


class Exponential:
    """The real part of c exp(kx), with its exact supremum on a box."""

    def __init__(self, c, k, end):
        self._c, self._k = R(c), k
        self.supremum = self._c * (k.real() * end).exp().max(R(1))

    def value(self, x):
        return self._c * (self._k * x).exp().real()

    def bound(self, z):
        return self._c * upper_end((self._k * z).real()).exp()


def test_loose_tolerances_still_enclose():
    """The radius is then the bound itself. With a small c, all is dropped."""
    for draw in draws(150):
        level, c = draw.randint(-2, 3), draw.size(-20, 4)
        k = R.complex_field()(*draw.choice([(draw.dyadic(-9, 2), 2**-9), (0, draw.size(-6, 6))]))
        found = integral(Exponential(c, k, TWO**level), level, R(1), bits := draw.randint(0, 30))
        assert contains(found, c * (((k * TWO**level).exp() - 1) / k).real())
        assert found.rad() < 2.0**-bits
