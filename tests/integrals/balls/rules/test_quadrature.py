import numpy as np
from helpers import contains
from proofs import TWO, R, draws

from sage_randpoly.integrals.balls.rules._nodes import ZERO
from sage_randpoly.integrals.balls.rules._quadrature import integrate

from .stubs import Waves


def test_the_radius_holds_every_piece_and_two_tails():
    """The second member is just negligible, and each tail may be as large as the tolerance."""
    for draw in draws(20):
        nats, r = draw.randint(4, 40), draw.randint(1, 200)
        log_tolerances = np.full(2, 0.7 - nats)
        found = integrate(Waves((r, 0), (0, nats)), (ZERO, 2 - TWO**-50), log_tolerances, 2 * nats)
        tails = 2 * R(0.7 - nats).exp()
        for ball, truth in zip(found, (R(2 * r).sin() / r, 2 * R(-nats).exp())):
            assert contains(ball, truth + tails) and contains(ball, truth - tails)
            assert ball.rad_as_ball() < 50 * tails
