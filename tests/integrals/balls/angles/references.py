"""The kernels the long way, by Arb's own series or integration, and checks that both share."""

from helpers import HALF
from proofs import TWO, C, R, accurately, along, draws, is_below

from sage_randpoly.integrals.balls.angles._factors import kernel_for
from sage_randpoly.integrals.balls.rules._nodes import Box

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

POWERS = [QQ(-9) / 10, QQ(0), QQ(1) / 3, QQ(7), QQ(61) / 2]


def mass(a, numbers):
    if a is Infinity:
        return (2 * numbers.pi()).sqrt()
    return numbers.pi().sqrt() * (numbers(a + 1) / 2).gamma() / (numbers(a) / 2 + 1).gamma()


def ratio(a, sigma, bits=100):
    """Return H/W at ``sigma(numbers)``, with as much precision as one series needs for it."""

    def value(numbers):
        s = sigma(numbers)
        if a is Infinity:
            return (s * s / 2).exp() * (s / numbers(2).sqrt()).erfc() / 2
        b = numbers(a + 1)
        return ((1 - s) / 2).hypergeometric([1, b], [b / 2 + 1]) / b / mass(a, numbers)

    return accurately(value, bits)


def ell(a, z):
    """Return log cosh z, continued through a half-plane or along the real axis, or z²/2."""
    return power_of_cosh(a, 1, is_logarithm=True)(z, False)


def power_of_cosh(a, exponent, is_logarithm=False):
    def function(z, analytic):
        z = -z if z.real() < 0 else z
        if a is Infinity:
            logarithm = z * z / 2
        elif z.real() > 0:
            logarithm = z + ((1 + (-2 * z).exp()) / 2).log(analytic=analytic)
        else:
            logarithm = z.cosh().log(analytic=analytic)
        return logarithm if is_logarithm else (exponent * logarithm).exp()

    return function


def external_F(a, x, y):
    b = 1 if a is Infinity else a + 1
    lower = ratio(a, lambda numbers: numbers(abs(x)) if a is Infinity else numbers(abs(x)).tanh())
    lower = C(lower) * (-b * ell(a, C(x))).exp()
    rise = along(power_of_cosh(a, -b), C(x), C(x, y)) / mass(a, C)
    return (lower if x < 0 else 1 - lower) + rise


def internal_F(a, x, y):
    corner = C(x + (1 if x >= 0 else -1)) if y > 1 else C(x)
    path = C(0), corner, corner + C(0, y), C(x, y)
    if a is Infinity:
        return (C(y, -x) / C(2).sqrt()).erfc() / 2
    return HALF + C(0, 1) * along(power_of_cosh(a, a), *path) / mass(a, C)


def some_factors(draw, gaussian=True):
    """Return the powers, kernels and orders of a product. Low orders keep a bound sharp."""
    powers = draw.sample(POWERS, draw.randint(1, 2))
    powers = [Infinity] if gaussian and draw.random() < 0.3 else powers
    orders = tuple(draw.choice([1, draw.randint(1, 15)]) for _ in powers)
    return powers, list(map(kernel_for, powers)), orders


def box_and_point(draw, reach=6):
    left = draw.dyadic(-reach, reach)
    box = Box(left, left + draw.size(-6, 1), draw.choice([QQ(0), draw.size(-6, 1), QQ(1)]))
    return box, draw.within(box.left, box.right), draw.within(-box.height, box.height)


def check_log_bounds(count, case):
    """Each row must hold at a point of its box. ``case`` gives integrands and their log-modulus."""
    gaps = []
    for draw in draws(count):
        (integrands, log_modulus), (box, x, y) = case(draw), box_and_point(draw)
        rows = filter(None, map(integrands.forms.floats, integrands.log_bounds(box)))
        bounds = [float((row @ integrands.forms.matrix)[0]) for row in rows]
        if bounds and min(bounds) < 1e6 and (value := log_modulus(x, y)).rad() < 1e-6:
            assert not value > R(min(bounds)), (box, x, y)
            gaps.append(min(bounds) - float(value.mid()))
    assert len(gaps) > count / 2 and min(gaps) < 1


def check_the_bounds_of_a_kernel(draw, a):
    """Return the names of those that applied."""
    kernel, theta = kernel_for(a), draw.choice([QQ(0), draw.dyadic(0, 1.5)])
    (box, x, y), applied = box_and_point(draw, reach=draw.choice([1, 6])), set()
    z, least_ell = C(x, theta + y), kernel.real_ell(box.reach()[0], theta + box.height, R)
    if not least_ell.is_finite():
        return applied
    assert is_below(-ell(a, z).real(), -least_ell + TWO**-100)
    if (s := kernel.least_sigma(box, theta, R)) is not None:
        assert s <= (z if a is Infinity else z.sinh()).imag() + TWO**-100
        applied.add("sigma")
    if (bound := kernel.far_bound(box, theta, R)) is not None:
        log_size = abs(internal_F(a, x, theta + y)).log() - kernel.growth * ell(a, z).real()
        assert not log_size > bound.log_size
        applied.add("size")
    start, step = abs(x) + HALF, draw.size(-3, 4)
    log_size, rise = kernel.far_bound(Box(start, start, QQ(0)), theta, R)
    first, second = (ell(a, C(v, theta)).real() for v in (start, start + step))
    assert is_below(kernel.least_slope(R(start)) * step, second - first)
    F = internal_F(a, start + step, theta)
    assert not abs(F).log() - kernel.growth * second > log_size + rise * step
    return applied
