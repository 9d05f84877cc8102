import numpy as np
from helpers import contains
from proofs import R, draws

from sage_randpoly.integrals.balls.rules._integrands import Member
from sage_randpoly.integrals.balls.rules._log_concave import LogConcave

from sage.rings.rational_field import QQ

LOG_UPPER = ["_cut: self._row(outer)"]
LOWER = ["_cut: -below_inner - above_outer"]


class Bells(LogConcave):
    """The members exp(r x - h x²/2)."""

    key = "bells"

    def __init__(self, r, h):
        super().__init__([Member((r,), h)], 12, QQ(1))

    def logarithms(self, nodes):
        sign = -1 if nodes.is_negative else 1
        return [[sign * x for x in nodes.sizes], [x * x / 2 for x in nodes.sizes]]

    def log_bounds(self, box):
        field = self.rough.field
        return [[field(box.right), field(box.height**2 - box.reach()[0] ** 2) / 2]]


def test_the_true_tails_are_within_the_tolerance():
    for draw in draws(200):
        r, h, side = draw.randint(0, 2), draw.size(-2, 2), draw.choice([-1, 1])
        bells, log_mass = Bells(r, h), r * r / (2 * h) + (2 * R.pi() / h).log() / 2
        log_tolerance = float(log_mass) - draw.uniform(2, 40)
        cut = bells._cut(bells._peaks.groups[0], side, np.array([log_tolerance]))
        share = R.complex_field()(side * (cut - r / h) * R(h / 2).sqrt()).erfc().real() / 2
        assert log_mass + share.log() < R(log_tolerance)


def test_loose_tolerances_still_enclose():
    for draw in draws(20):
        r, h = draw.randint(0, 9), draw.size(-3, 6)
        (found,) = Bells(r, h).integrals(draw.randint(1, 20))
        assert contains(found, R(r * r / (2 * h)).exp() * (2 * R.pi() / h).sqrt())
