import pytest
from helpers import contains
from proofs import TWO, C, R, draws, is_below, on_ellipse

from sage_randpoly.integrals.balls._fields import ball_field
from sage_randpoly.integrals.balls.others import _pairs
from sage_randpoly.integrals.balls.others._pairs import Pairs, Square
from sage_randpoly.integrals.balls.rules._nodes import Interval
from sage_randpoly.integrals.balls.rules._subdivision import ELLIPSES, SEGMENT

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ..angles.references import box_and_point, ell, external_F

UPPER = [
    "_range: height * rate * (kernel.constants(field)[0] * fall).exp()",
    "_range: high * (1 + share)",
    "_range: share.arcsin()",
    "_range: gamma * turn",
    "_range: height * slope",
    "_range: slope",
    "_bound: return",
    "_bound: x.off_axis",
    "_choose: self._bound(*lines)",
    "_choose: self._bound(*boxes)",
    "_choose: self._bound(boxes[0], lines[1])",
    "_choose: self._bound(lines[0], boxes[1])",
    "_tail: return",
]
LOWER = [
    "_range: low * (1 - share) * (-gamma * fall).exp()",
    "_bound: (x.least - y.greatest).max(y.least - x.greatest)",
    "_bound: (angle >> 1).cos()",
]
CELLS = [(2, QQ(2)), (7, QQ(23) / 2), (2, QQ(-5)), (3, Infinity), (1, QQ(3) / 2)]


def parts(q, z):
    """Return t, g and t' at a complex point, with F from Arb's own integration."""
    a = q if q is Infinity or q > 0 else -q - 1
    F = external_F(a, *(x.mid().exact_rational() for x in (z.real(), z.imag())))
    g = F * (ell(a, z) * (1 if q is Infinity else abs(q))).exp()
    if q is Infinity:
        return z, g, C(1)
    return (z.sinh(), g, z.cosh()) if q > 0 else (z.tanh(), g, z.cosh() ** -2)


def modulus(d, q, v, w):
    (t, g, slope), (u, h, other) = parts(q, v), parts(q, w)
    power = R(1 if q is Infinity else 1 + d / q)
    return abs(t + u) ** (d - 1) * abs(g + h) ** -power * abs(slope * other)


def test_the_range_of_each_part_on_a_box():
    """Heights lie on both sides of 1, where the bound on the argument changes."""
    for draw in draws(150):
        (d, q), (box, x, y) = draw.choice(CELLS), box_and_point(draw, draw.choice([0.1, 3]))
        if (found := Pairs(d, q)._range(box)) is not None:
            (t, g, slope), on_axis = parts(q, C(x, y)), parts(q, C(x))[0]
            assert not found.least > abs(g) and not abs(g) > found.greatest
            assert not abs(g.arg()) > found.angle
            assert not abs(t - on_axis) > found.off_axis and not abs(slope) > found.slope
            assert not found.left > on_axis.real() and not on_axis.real() > found.right


def test_the_bound_on_two_boxes():
    checked = 0
    for draw in draws(200):
        (d, q), reach = draw.choice(CELLS), draw.choice([0.05, 3])
        (first, *v), (second, *w) = box_and_point(draw, reach), box_and_point(draw, reach)
        if (bound := Pairs(d, q)._bound(first, second)) is not None:
            assert not modulus(d, q, C(*v), C(*w)) > bound, (d, q, v, w)
            checked += 1
    assert checked > 50


def test_the_bound_where_only_the_height_keeps_the_sum_of_the_t_from_0():
    box = _pairs.Box(QQ(0), QQ(0), TWO**-4)
    bound = Pairs(7, QQ(23) / 2)._bound(box, box._replace(height=QQ(0)))
    assert 0 < modulus(7, QQ(23) / 2, C(0, TWO**-4), C(0)) < bound


@pytest.mark.parametrize("d, q", CELLS[:4])
@pytest.mark.parametrize("v, w", [(0, 0), (0, -1), (2, -3), (6, 1), (9, -5)])
def test_the_size_of_a_square_on_each_ellipse(v, w, d, q, monkeypatch):
    """The errors in the two variables add up. A triangle's second variable moves with the first."""
    monkeypatch.setattr(_pairs, "best_rule", lambda size, tolerance: size)
    square = Square(Interval(v, -5), Interval(w, -5))

    def integrand(x, y):
        if not square.is_triangle():
            return modulus(d, q, (v + (x + 1) / 2) / 32, (w + (y + 1) / 2) / 32)
        across = (x + 1) / 2
        return abs(across) * modulus(d, q, (v + across) / 32, -(v + across * (y + 1) / 2) / 32)

    for ellipse in (SEGMENT, *ELLIPSES):
        moves = (
            [(z, C(-1)) for z in on_ellipse(ellipse, 4)],
            [(C(1), z) for z in on_ellipse(ellipse, 4)],
        )
        first, second = (max(integrand(*point).mid() for point in each) for each in moves)
        true = max(first, second) if ellipse is SEGMENT else first + second
        assert is_below(R(true) / 32**2, Pairs(d, q)._choose(square, None)(ellipse))


@pytest.mark.parametrize("tolerance", [-6, -14, -22])
@pytest.mark.parametrize("d, q", CELLS[:4])
def test_the_error_of_each_square_against_a_finer_rule(d, q, tolerance):
    pairs, field, checked = Pairs(d, q), ball_field(150), 0
    for v, w in ((0, 0), (0, -1), (2, -3), (2, -1), (3, 1), (5, 5)):
        square = Square(Interval(v, -2), Interval(w, -2))
        degree, error = pairs._choose(square, pairs._size() << tolerance)
        if degree < 14:
            rough = pairs._rule(square, int(degree), field) if degree else 0
            assert abs(rough - pairs._rule(square, 24, field)) < field(error)
            checked += 1
    assert checked >= 3


@pytest.mark.parametrize("d, q", [CELLS[0], CELLS[2], CELLS[4]])
def test_the_tail_holds_the_next_squares(d, q, monkeypatch):
    """With the squares before the cut left out, the ball is the tail alone."""
    pairs, levels = Pairs(d, q), []

    def nothing(squares, choose, rule, field):
        levels.append(squares[0].v.level)
        return field.zero()

    monkeypatch.setattr(_pairs, "piecewise", nothing)
    found, cut = pairs.integral(1), 2 ** levels[0]
    squares = (Square(Interval(cut, 0), Interval(w, 0)) for w in range(-cut, cut))
    beyond = 2 * sum(pairs._rule(square, 8, ball_field(64)) for square in squares)
    assert beyond > 0 and contains(found, beyond)
