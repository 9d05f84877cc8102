"""The kernel of a power of the cosine, in the variable u with ``cos x = 1/cosh u``."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball, binary_size
from ....support._meter import charge
from ....support._types import AnyBall, Ball, BallField
from .._fields import ball_field
from ..rules._nodes import ZERO, Box, Nodes
from ._kernels import FarBound, Kernel
from ._ratio import cosh_ratio
from ._series import GaussSeries

BELOW_RIGHT_ANGLE = QQ((157079632679, 10**11))
# Up to b = this times the precision, the series with kept coefficients are short.
MODERATE_POWER = 3
CROSSOVER = QQ((3, 4))  # between the two series of G, where they converge alike


def wallis_ball(p: Real, field: BallField) -> Ball:
    """Return W(p) for real p > -1, to the full precision of ``field`` however large p is."""
    wide = ball_field(field.precision() + 2 * binary_size(p + 2) + 16)
    low = ball(p + 1, wide) >> 1
    ratio = low.log_gamma() - (low + (wide.one() >> 1)).log_gamma()
    return field(wide.pi().sqrt() * ratio.exp()).round()


class CosineKernel(Kernel):
    jacobian = 1

    def __init__(self, a: Real) -> None:
        super().__init__()
        self.a, self.b, self.growth = a, a + 1, max(a, ZERO)
        self._whole = ball(a, ball_field(max(0, binary_size(a)) + 64)).mid().round()
        is_near = self._whole >= 0 and a != self._whole
        self._whole_bits = max(0, -binary_size(a - self._whole)) if is_near else 0
        self._series: dict[tuple[str, int], GaussSeries] = {}

    def ell(self, u: AnyBall) -> AnyBall:
        return u + (u.parent().one() + (-u << 1).exp() >> 1).log()

    def real_ell(self, x: Rational, y: Rational, field: BallField) -> Ball:
        """Use that ``|cosh(x + iy)|^2`` is ``sinh(x)^2 + cos(y)^2``."""
        across, up = field(x), field(y)
        small = (-across << 1).exp()
        square = (field.one() - small >> 1) ** 2
        if y < BELOW_RIGHT_ANGLE or up << 1 < field.pi():
            square += small * up.cos() ** 2
        return across + (square.log() >> 1)

    def mass(self, h: Real, field: BallField) -> Ball:
        return wallis_ball(h - 1, field)

    # Values

    def ratio(self, sigma: AnyBall) -> AnyBall:
        charge()
        if self._whole_bits and sigma.real() >= 0:
            # Arb's ₂F₁ would lose as many bits as the gap has.
            field, reach = sigma.real().parent(), 1 + sigma.above_abs()
            b, gap = self.constants(field)[0], self._gap(field)
            if gap * b * reach**2 << field.precision() < 1:
                return self._ratio_from_whole_power(sigma)
        return cosh_ratio(sigma, self.constants, self._whole_bits)

    def _ratio_from_whole_power(self, sigma: AnyBall) -> AnyBall:
        """For Re σ >= 0 and b >= 3/4, ``|∂H/∂b| < 3 log(1 + |σ|) + 12``, for H without its 1/W."""
        field, whole = sigma.real().parent(), self._at_whole_power
        error = self._gap(field) * (3 * sigma.above_abs().log1p() + 12)
        H = whole.ratio(sigma) * whole.constants(field)[1]
        return H.add_error(error) / self.constants(field)[1]

    @cached_property
    def _at_whole_power(self) -> CosineKernel:
        return CosineKernel(QQ(self._whole))

    def _gap(self, field: BallField) -> Ball:
        return abs(ball(self.a - self._whole, field))

    def sigma_at(self, z: AnyBall) -> AnyBall:
        return z.sinh() * z.parent()(0, -1)

    def _kept(self, name: str, *parameters: Ball) -> GaussSeries:
        key = name, parameters[0].parent().precision()
        if key not in self._series:
            self._series[key] = GaussSeries(*parameters)
        return self._series[key]

    def is_cheap_on_axis(self, bits: int) -> bool:
        return bool(self.b < MODERATE_POWER * bits)

    def _ratio_on_real_line(self, nodes: Nodes) -> Callable[[Ball], Ball]:
        """Use the first series of ``_ratio.py``, whose argument is ``1/(1 + exp(2u))``."""
        field = nodes.field
        if not self.is_cheap_on_axis(field.precision()):
            return super()._ratio_on_real_line(nodes)
        one, (b, mass) = field.one(), self.constants(field)

        def argument(u: Ball) -> Ball:
            small = (-u << 1).exp()
            return small / (one + small)

        kept, scale = self._kept("H", one, b, (b >> 1) + one), ~(b * mass)
        series = kept.up_to(argument(field(nodes.low)), nodes.bits)
        return lambda u: series(argument(u)) * scale

    def _on_line(self, nodes: Nodes, theta: Rational) -> tuple[list[AnyBall], list[AnyBall]]:
        field = nodes.field
        if theta or not self.is_cheap_on_axis(field.precision()):
            return super()._on_line(nodes, theta)
        numbers, half, mass = field.complex_field(), field.one() >> 1, self.constants(field)[1]
        log_F = [numbers(half, G / mass).log() for G in map(self._primitive(nodes), nodes.sizes)]
        return log_F, list(map(self.ell, nodes.sizes))

    def _primitive(self, nodes: Nodes) -> Callable[[Ball], Ball]:
        """Return G on these nodes. Near 0 it is t ₂F₁(1/2, a/2 + 1; 3/2; t²), for t = tanh v."""
        field = nodes.field
        if nodes.low >= CROSSOVER:
            return self._far_primitive(field(nodes.low), nodes.bits)
        one, crossover = field.one(), field(CROSSOVER)
        series = self._kept("near", one >> 1, (ball(self.a, field) >> 1) + one, one + (one >> 1))
        # A node that may lie on either side takes this series.
        near = series.up_to(field(min(nodes.high, CROSSOVER + QQ((1, 16)))).tanh() ** 2, nodes.bits)
        far = self._far_primitive(crossover, nodes.bits) if nodes.high > CROSSOVER else None
        return lambda v: far(v) if far and v > crossover else (t := v.tanh()) * near(t * t)

    def _far_primitive(self, least: Ball, bits: int) -> Callable[[Ball], Ball]:
        r"""
        Return G from this point on, by the binomial series of `\cosh^a`, which ends for even a.

        .. MATH::

            G(v) = \frac{W(-a - 1)}{2} + \frac{e^{av}}{2^a a} \,
                {}_2F_1\left(-a, -\frac a2; 1 - \frac a2; -e^{-2v}\right)
        """
        field, numbers = least.parent(), least.parent().complex_field()
        a, half, log_two = ball(self.a, field), field.one() >> 1, field(2).log()
        n, gap = self._whole, self._gap(field)
        if n % 2 == 0 and gap << field.precision() < 1:  # The middle term gives a multiple of v.
            finite = numbers["z"](
                [n.binomial(k) / (n - 2 * k) if n != 2 * k else 0 for k in range(n + 1)]
            )
            middle = field(n.binomial(n // 2)) >> n

            def at_even_power(v: Ball) -> Ball:
                """The gap changes cosh^a by a factor of at most exp(gap * v)."""
                rest = (n * (v - log_two)).exp() * finite(numbers((-v << 1).exp())).real()
                return (middle * v + rest) * field.zero().add_error(gap * v).exp()

            return at_even_power
        kept = self._kept("far", -a, -a * half, field.one() - a * half)
        series = kept.up_to((-least << 1).exp(), bits)
        limit = field.pi().sqrt() * (-a * half).gamma() * (half - a * half).rgamma() * half
        return lambda v: limit + (a * (v - log_two)).exp() * series(-(-v << 1).exp()) / a

    # Bounds

    def least_sigma(self, box: Box, theta: Rational, field: BallField) -> Ball | None:
        """The real part of σ is ``sin(Im z) cosh(Re z)``."""
        if box.height - theta > BELOW_RIGHT_ANGLE:
            return None
        sine = field(theta - box.height).sin().min(field(theta + box.height).sin())
        sine, (near, far) = field(sine.lower()), box.reach()
        s = sine * field(far if sine < 0 else near).cosh()
        return field(s.lower()) if s > -1 and s.is_finite() else None

    def ratio_bound(self, s: Ball, r: int) -> Ball:
        b, mass = self.constants(s.parent())
        a = b - s.parent().one()
        is_far_out = a * s * s > r
        if s > 0 and is_far_out:  # H(s) <= 1/(a s)
            return -(a * s * mass).log()
        if s < 0 and (is_far_out or s << 1 < -1):  # F <= 1
            return -(-s * s).log1p() * b >> 1
        return super().ratio_bound(s, r)

    def far_bound(self, box: Box, theta: Rational, field: BallField) -> FarBound:
        """Integrate the density along segments, on which ``|cosh z| <= cosh(Re z)``."""
        (near, far), top = box.reach(), theta + box.height
        a, mass = ball(self.a, field), self.constants(field)[1]
        start, end, height, half_mass = field(near), field(far), field(top), mass >> 1
        ell, least_ell = self.ell(start), self.real_ell(near, top, field)
        if self.growth:  # Go across and up, or up half-way along; |F| <= size * cosh(v)^a.
            saturation = field.pi() / (a * mass)
            size = _hypot(half_mass * (-a * ell).exp(), end.min(saturation)) + height
            if near:
                later = ~(a * (start >> 1).tanh())
                damping = (a * (self.ell(start >> 1) - ell)).exp()
                size = size.min((half_mass + (start >> 1) + height) * damping + end.min(later))
                saturation = saturation.max(later)
            log_size = (size / mass).log() + a * (ell - least_ell)
        else:  # Go across and up; |F| <= size.
            saturation = field(2) ** -a / -a if self.a else end
            size = _hypot(half_mass, end.min(saturation)) + height * (a * least_ell).exp()
            log_size = (size / mass).log()
        return FarBound(log_size, field.zero() if start > saturation else ~size)

    def least_slope(self, v: Ball) -> Ball:
        return v.tanh()


def _hypot(x: Ball, y: Ball) -> Ball:
    return (x * x + y * y).sqrt()
