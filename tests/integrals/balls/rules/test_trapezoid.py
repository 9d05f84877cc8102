import pytest
from proofs import C, R, draws, is_below

from sage_randpoly.integrals.balls.rules._trapezoid import HEIGHTS, Grid

from sage.rings.rational_field import QQ

UPPER = ["tails: ~last.tanh() << 1"]
LOG_UPPER = ["logarithms: log_error"]
LOG_LOWER = ["logarithms: (-(Y.tan() ** 2)).log1p() >> 1", "logarithms: Y.cos().log()"]


@pytest.mark.parametrize("height", HEIGHTS[::4])
def test_a_wave_in_step_with_the_grid_attains_the_bound(height):
    """The rule takes cos(2πt/h) exp(-t²) for exp(-t²), while its integral is nearly 0."""
    step = QQ(1) / 16
    rule = step * sum(R(-((j * step) ** 2)).exp() for j in range(-200, 201))
    miss = rule - R.pi().sqrt() * (-((R.pi() / step) ** 2)).exp()
    M = (2 * R.pi() * height / step).cosh() * R(height**2).exp() * R.pi().sqrt()
    assert miss < M * Grid(step, 1, height).logarithms(R)[2].exp() < 2 * miss


def test_the_image_of_the_strip():
    for draw in draws(100):
        height = draw.choice(HEIGHTS)
        log_kappa, log_cosine, _ = Grid(QQ(1), 1, height).logarithms(R)
        t = C(draw.choice([0, draw.dyadic(-4, 4)]), draw.within(0, height))
        u, slope = t.sinh(), t.cosh()
        assert is_below(log_kappa.exp() * u.real().cosh(), abs(u.cosh()))
        assert is_below(abs(slope) * log_cosine.exp(), slope.real())


def test_the_terms_that_are_left_out():
    for draw in draws(20):
        grid, D = Grid(draw.dyadic(0.05, 0.3), draw.randint(2, 12), HEIGHTS[0]), draw.size(0, 3)
        ts = (R(j * grid.step) for j in range(grid.length, int(6 / grid.step)))
        left_out = 2 * grid.step * sum(t.cosh() * t.sinh().cosh() ** -R(D) for t in ts)
        _, ell, factor = grid.tails(R)
        assert left_out < factor * (-D * ell).exp()
