import numpy as np
from helpers import HALF, all_contain
from proofs import C, R, draws

from sage_randpoly.integrals.balls.angles import _internal
from sage_randpoly.integrals.balls.angles._factors import kernel_for
from sage_randpoly.integrals.balls.angles._saddles import Saddles
from sage_randpoly.integrals.balls.rules._integrands import Member, Rough
from sage_randpoly.integrals.exact._internal import means as exact_means

from sage.rings.rational_field import QQ

from .references import check_log_bounds, ell, internal_F, some_factors

LOWER = ["cut: -slope"]
LOG_UPPER = [
    "log_bounds: [*sizes, zero, zero, -least_ell]",
    "log_bounds: [*ratios, first.real_ell(far, ZERO, field), -least_ell, zero]",
    "cut: value",
]


def case(draw, decay=None):
    """Return an integrand, and the logarithm of its modulus by Arb's own integration of F'."""
    powers, kernels, orders = some_factors(draw)
    theta = draw.choice([QQ(0), draw.dyadic(0, 1.5)])
    N = sum(kernel.growth * r for kernel, r in zip(kernels, orders)) + (decay or draw.size(-3, 5))

    def log_modulus(x, y):
        logs = sum(r * abs(internal_F(a, x, theta + y)).log() for a, r in zip(powers, orders))
        return logs - N * ell(powers[0], C(x, theta + y)).real()

    return _internal.Internal(kernels, [Member(orders, N)], theta, Rough(12)), log_modulus


def test_the_bounds_on_a_box():
    check_log_bounds(150, case)


def test_the_tail_is_within_the_tolerance():
    """The modulus falls out there, so a sum of its values at right ends is below its integral."""
    for draw in draws(40):
        (integrands, log_modulus), nats = case(draw, draw.size(-1, 3)), draw.uniform(2, 14)
        if (cut := integrands.cut(np.array([-nats]))) <= 16:
            assert sum(log_modulus(cut + j * HALF, 0).exp() / 2 for j in (1, 2, 3)) < R(-nats).exp()


def test_bands_of_orders_against_the_exact_values(monkeypatch):
    """Here splitting is free, and taken whenever it is offered."""
    monkeypatch.setattr(_internal, "cheapest", lambda *routes: routes[-1] or routes[0])
    for draw in draws(8):
        monkeypatch.setattr(_internal, "WORTH_SPLITTING_SECONDS", draw.choice([0, 0, np.inf]))
        a, orders = draw.choice([1, 2, 5]), draw.sample(range(2, 20), draw.randint(1, 6))
        terms = [(r, (a + 2) * r + draw.randint(3, 30)) for r in orders]
        found = _internal.internal_means([QQ(a)], [((r,), QQ(N)) for r, N in terms], 40).compute()
        assert all_contain(found, list(map(exact_means(a, terms, "recurrence").get, terms)))
        assert min(x.accuracy() for x in found) > 30


def test_a_shared_line_against_a_line_for_each():
    """Low orders share the real axis, middle ones one line above it, and high ones need several."""
    shapes = set()
    for draw in draws(10):
        a, highest = draw.size(-2, 3), draw.choice([3, 30, 200])
        N, kernels = (a + 1) * highest + draw.size(-2, 3), [kernel_for(a)]
        members = [Member((r,), N) for r in {2, draw.randint(2, highest), highest}]
        alone = [_internal._on_lines(kernels, [member], 50)[0] for member in members]
        assert all_contain(_internal._on_lines(kernels, members, 20), alone)
        thetas = [theta for theta, _, _ in Saddles(kernels, members).lines(20)]
        shapes.add("axis" if thetas == [0] else "one" if len(thetas) == 1 else "several")
    assert {"axis", "several"} <= shapes
