import numpy as np
from proofs import C, draws

from sage_randpoly.integrals.balls.others._mellin_floats import LARGE, _log_quotient


def test_stirlings_series_against_arb():
    """It takes over at a = 40, where a + step is beyond 20."""
    for draw in draws(100):
        a = float(draw.choice([draw.near(LARGE), draw.size(6, 60)]))
        across = draw.choice(
            [float(draw.near(LARGE / 2)) - a if a < 99 else 0, draw.uniform(-9, 99)]
        )
        step = C(across, draw.choice([0, draw.uniform(0, 99)]))
        truth = (C(a) + step).log_gamma() - C(a).log_gamma() - step * C(a).log()
        (found,) = _log_quotient(a, np.array([complex(step.mid())]))
        assert abs(found - complex(truth.mid())) < 1e-14 * (30 + abs(complex(step.mid())))
