"""The Gaussian kernel: F is the normal distribution function, and H is Mills's ratio."""

from __future__ import annotations

from sage.rings.infinity import Infinity
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ....parameters._reals import Real, ball
from ....support._types import AnyBall, Ball, BallField
from ..rules._nodes import Box
from ._kernels import FarBound, Kernel

HALF = QQ((1, 2))


class GaussianKernel(Kernel):
    a = Infinity
    b = growth = QQ.one()
    jacobian = 0

    def ell(self, u: AnyBall) -> AnyBall:
        return u * u >> 1

    def real_ell(self, x: Rational, y: Rational, field: BallField) -> Ball:
        return field(x * x - y * y) >> 1

    def mass(self, h: Real, field: BallField) -> Ball:
        return (2 * field.pi() / ball(h, field)).sqrt()

    def ratio(self, sigma: AnyBall) -> AnyBall:
        field, half_square = sigma.real().parent(), self.ell(sigma)
        if sigma.real() > 0 and half_square.below_abs() > 2 * field.precision():
            # Arb's erfc gives up on large arguments; Tricomi's U does not.
            return half_square.hypergeometric_U(HALF, HALF) / (2 * field.pi().sqrt())
        return half_square.exp() * (sigma / field(2).sqrt()).erfc() >> 1

    def sigma_at(self, z: AnyBall) -> AnyBall:
        return z * z.parent()(0, -1)

    def least_sigma(self, box: Box, theta: Rational, field: BallField) -> Ball | None:
        return field(field(theta - box.height).lower())

    def far_bound(self, box: Box, theta: Rational, field: BallField) -> FarBound | None:
        """This is the bound through H again, so only the tails need it."""
        return None if box.height else FarBound(self.real_ratio(field(theta)).log(), field(0))

    def least_slope(self, v: Ball) -> Ball:
        return v


class PoleKernel(GaussianKernel):
    """The factor 1/σ, which is bounded as H is. It must come first, to keep boxes off its pole."""

    b = growth = QQ.zero()
    has_pole = True

    def constants(self, field: BallField) -> tuple[Ball, Ball]:
        return field.zero(), field.one()

    def ratio(self, sigma: AnyBall) -> AnyBall:
        return ~sigma

    def least_sigma(self, box: Box, theta: Rational, field: BallField) -> Ball | None:
        return super().least_sigma(box, theta, field) if theta > box.height else None
