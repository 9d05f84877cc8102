"""
The mean of the internal integral S(r, N), for real a > -1 and N > max(0, a r).

On the real line the integrand oscillates, and cancels to thousands of bits in high
dimension. On the parallel line through its saddle point it does not.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall

from ...support._progress import share
from ._external import Term
from ._fields import ball_field
from ._kernels import FarBound, Kernel, kernel_for
from ._quadrature import Family, Interval, Member, integrate, peak

# Terms share a line, and so the values of H, if none loses more than this to cancellation.
SHARED_LOSS_BITS = 32


class _Internal(Family):
    """The integrands ``(H/W)^r exp(-(N - b r) l)`` on the line ``Im z = theta``."""

    def __init__(self, kernel: Kernel, largest_exponent: Any) -> None:
        super().__init__(largest_exponent)
        self.theta = QQ.zero()
        self._kernel = kernel
        self._decays: dict[Term, Interval] = {}
        self._on_axis: dict[Rational, list[Interval]] = {}

    def logarithms(self, t: RealBall) -> tuple[Any, Any]:
        return self._logarithms_at(t.parent().complex_field()(t, t.parent()(self.theta)))

    def _logarithms_at(self, z: Any) -> tuple[Any, Any]:
        return self._kernel.ratio(self._kernel.sigma_at(z)).log(), self._kernel.ell(z)

    def log_suprema(self, members: Sequence[Member], x: Interval, y: Rational) -> list[Any]:
        kernel, theta = self._kernel, self.theta + self.intervals(-y, y)
        ell = kernel.real_part_of_ell(x, theta)
        log_ratio = kernel.log_ratio_bound(self, x, theta, max(m.p for m in members))
        if not (ell.lower() > -math.inf and log_ratio.upper() < math.inf):
            near = [math.inf] * len(members)
        else:
            near = [(m.p_interval * log_ratio + m.q_interval * ell).upper() for m in members]
        far = kernel.far_bound(self, x, theta)
        if far is None:
            return near
        return [min(bound, self._log_far(m, far).upper()) for m, bound in zip(members, near)]

    def _log_far(self, member: Member, far: FarBound) -> Interval:
        return member.p_interval * far.per_power + self._decay(member) * far.per_decay

    def _decay(self, member: Member) -> Interval:
        """Return N - r * growth. It can be tiny, so it is formed exactly."""
        key = member.p, member.q
        if key not in self._decays:
            exact = (self._kernel.b - self._kernel.growth) * member.p - member.q
            self._decays[key] = self.interval(exact)
        return self._decays[key]

    def height(self, member: Member, theta: Rational) -> Any:
        """Return roughly the logarithm of the integrand where its line crosses the axis."""
        jacobian = self._kernel.jacobian
        if jacobian and not 2 * theta < self.intervals.pi():
            return math.inf
        if theta < 0:  # No saddle lies here, where H is costly. Follow the tangent at 0.
            slope = 2 * member.p_interval / self._kernel.rough_mass(self)
            return self.height(member, QQ.zero()) - (theta * slope).center()
        if theta not in self._on_axis:
            self._on_axis[theta] = self.roughly(
                lambda field: [
                    part.real() for part in self._logarithms_at(field.complex_field()(0, theta))
                ]
            )
        log_ratio, ell = self._on_axis[theta]
        # A pole of order 1 at least keeps the saddle away from the branch point at π/2.
        q = (member.q_interval - 1).min(-1) if jacobian else member.q_interval
        return (member.p_interval * log_ratio + q * ell).center()

    def cut(self, members: Sequence[Member]) -> Rational:
        """Return a point beyond which every member's integral is within its tolerance."""
        cut, theta = QQ.one(), self.intervals(self.theta)

        def is_beyond(member: Member, far: FarBound) -> bool:
            rate = self._decay(member) * far.fall - member.p_interval * far.rise
            return bool(rate > 0 and self._log_far(member, far) - rate.log() < member.log_tolerance)

        while True:
            far = self._kernel.far_bound(self, self.intervals(cut), theta)
            if far is not None and all(is_beyond(member, far) for member in members):
                return cut
            cut *= 2


class _Saddle(NamedTuple):
    theta: Rational
    height: Any
    member: Member
    term: Term


def internal_means(a: Any, terms: Collection[Term], bits: int) -> dict[Term, RealBall]:
    kernel, field = kernel_for(a), ball_field(bits + 16)
    family = _Internal(kernel, max((kernel.b + 1) * r + N for r, N in terms))
    means, saddles = {}, [_saddle(family, kernel, term, bits) for term in terms]
    axis_is_cheap = bool(kernel.jacobian and kernel.b < 4 * bits)  # see cosh_ratio
    masses = {N: kernel.mass(N, field) for N in {N for _, N in terms}}
    for family.theta, group in _lines(family, saddles, axis_is_cheap):  # noqa: B020
        members = [saddle.member for saddle in group]
        loss = max(family.height(s.member, family.theta) - s.height for s in group) / math.log(2)
        with share(len(group) / len(saddles)):
            halves = integrate(
                family, members, QQ.zero(), family.cut(members), bits + max(0, int(loss))
            )
        for saddle, half in zip(group, halves):
            means[saddle.term] = 2 * half / masses[saddle.term[1]]
    return means


def _saddle(family: _Internal, kernel: Kernel, term: Term, bits: int) -> _Saddle:
    r, N = term
    member = family.member(r, kernel.b * r - N)
    theta, width = peak(lambda theta: -family.height(member, theta), kernel.finest_scale())
    theta = max(theta, QQ.zero())
    height = family.height(member, theta)
    member.log_tolerance = family.intervals(
        (family.intervals(height) + family.intervals(width / 2**bits).log()).center()
    )
    return _Saddle(theta, height, member, term)


def _lines(
    family: _Internal, saddles: list[_Saddle], axis_is_cheap: bool
) -> list[tuple[Rational, list[_Saddle]]]:
    """Group the saddles, each group around a line that suits all of it."""

    def suits(theta: Rational, saddle: _Saddle) -> bool:
        loss = family.height(saddle.member, theta) - saddle.height
        return bool(loss <= SHARED_LOSS_BITS * math.log(2))

    if axis_is_cheap and all(suits(QQ.zero(), saddle) for saddle in saddles):
        return [(QQ.zero(), saddles)]
    lines = []
    waiting = sorted(saddles, key=lambda saddle: saddle.theta)
    while waiting:
        theta = waiting[0].theta
        for candidate in sorted({saddle.theta for saddle in waiting}):
            if not suits(candidate, waiting[0]):
                break
            theta = candidate
        suited = [suits(theta, saddle) for saddle in waiting]
        lines.append((theta, [saddle for saddle, fits in zip(waiting, suited) if fits]))
        waiting = [saddle for saddle, fits in zip(waiting, suited) if not fits]
    return lines
