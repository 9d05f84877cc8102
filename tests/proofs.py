"""
What the tests of bounds and shortcuts share.

``scripts/weaken_bounds.py`` relies on the cases that these tests draw, so they must be the same on
every machine. Hypothesis does not promise that.
"""

import math
import os
import random

from helpers import WIDE

from sage_randpoly.evaluation._account import Account
from sage_randpoly.evaluation._balls import BallArithmetic

from sage.rings.complex_arb import ComplexBallField
from sage.rings.rational_field import QQ

SWEEP = int(os.environ.get("SWEEP", "1"))  # times as many cases
TWO = QQ(2)
C = ComplexBallField(256)
R = C.base()


class Draw(random.Random):
    def dyadic(self, low, high):
        return QQ(self.randint(int(64 * low), int(64 * high))) / 64

    def size(self, low, high):
        """Draw a number from 2^low to 2^high, of any order of magnitude."""
        return self.dyadic(1, 2) * TWO ** self.randint(low, high - 1)

    def near(self, switch):
        """Draw the place of a switch itself, or a number a hair or a good way to either side."""
        share = self.choice([0, TWO**-40, TWO**-7, self.dyadic(0, 0.5)])
        return QQ(switch) * (1 + self.choice([-1, 1]) * share)

    def within(self, low, high):
        """Draw a point of an interval. Bounds are mostly attained at its ends."""
        return low + (high - low) * self.choice([0, 1, self.dyadic(0, 1)])


def draws(count):
    return map(Draw, range(count * SWEEP))


def balls(bits):
    return BallArithmetic(Account(), bits)


def agree(found, truth, bits=-math.inf):
    """Whether a finite ball with so many correct bits holds a truth that is known more closely."""
    wide, rounding = WIDE.complex_field(), abs(truth).upper() / 2 ** found.parent().precision()
    is_known = 16 * truth.rad() <= max(found.rad(), rounding)
    return (
        is_known
        and is_finite(found)
        and found.accuracy() >= bits
        and wide(found).overlaps(wide(truth))
    )


def check_agreement(cases, bits):
    """
    Take triples of a ball, the truth, and the arguments. Each ball must hold its truth.

    A kernel may lose many bits, or all, for its caller then raises the precision. So that the test
    says something, nine in ten must have these.
    """
    accurate = []
    for found, truth, arguments in cases:
        assert agree(found, truth) or not is_finite(found), arguments
        accurate.append(found.accuracy() >= bits)
    assert sum(accurate) >= 0.9 * len(accurate) > 0


def is_finite(ball):
    return abs(ball).is_finite()


def is_below(value, bound):
    """Whether a value provably lies below the upper end of a bound, but for the last bits."""
    end = WIDE(bound.mid()) + WIDE(bound.rad_as_ball())
    return WIDE(value) < end + abs(end) / 2**40 + TWO**-3000


def accurately(compute, bits):
    """Raise the precision of ``compute(complex field)`` until it has so many correct bits."""
    for precision in (bits + (64 << j) for j in range(10)):
        if (value := compute(ComplexBallField(precision))).accuracy() > bits:
            return value
    raise ArithmeticError("the reference is not accurate")


def along(function, *path):
    """Integrate with Arb's own routine, along segments that pass no singularity."""
    return sum(C(ComplexBallField(70).integral(function, *ends)) for ends in zip(path, path[1:]))


def on_ellipse(ellipse, count=8):
    """Return points of the ellipse with foci ±1 that the bound of a Gauss rule speaks of."""
    rho = ellipse.rho or 1
    points = (rho * (2 * C.pi() * C(0, j) / count).exp() for j in range(count))
    return [(z + ~z) / 2 for z in points]
