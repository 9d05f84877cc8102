"""Choose the lines of the internal integrals. They only steer: no bound depends on them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache
from operator import mul

import numpy as np

from sage.rings.rational import Rational

from ....parameters._reals import Real, binary_size
from ....support._cache import CACHE
from ....support._types import Ball, BallField
from ..rules._integrands import LARGEST, Forms, Member, Rough
from ..rules._nodes import ZERO
from ..rules._peaks import find_peaks
from ._factors import largest_bits
from ._kernels import Kernel

# Members share a line, and so the values of F, if none loses more than this to cancellation.
SHARED_LOSS_BITS = 40
# A large b keeps boxes above the axis. So a line this much below its saddle costs a member panels.
LOWER_LINE = 64


def balance(rates: Sequence[Real], members: Sequence[Member]) -> list[Real]:
    """Return ``Σ r_i * rates[i] - N`` for each member, exactly."""
    total = cache(lambda orders: sum(map(mul, rates, orders)))
    return [total(orders) - N for orders, N in members]


class Saddles:
    """The saddle points of ``Π H_i^r_i exp(q l)``, which are its minima on the imaginary axis."""

    def __init__(self, kernels: Sequence[Kernel], members: Sequence[Member]) -> None:
        self._kernels, self.rough = kernels, Rough(largest_bits(kernels, members))
        qs = balance([kernel.b for kernel in kernels], members)
        orders = list(zip(*(member.orders for member in members)))
        # A pole of order 1 at least keeps the saddle away from the branch point at π/2.
        has_branch = kernels[0].jacobian
        self._forms = Forms([*orders, [(-q if q < 0 else 0) + has_branch for q in qs]])
        self._cancelling = np.array([_log_cosine(q) if has_branch and q >= 0 else 0.0 for q in qs])
        self._scale = min(kernel.finest_scale() for kernel in kernels)
        level = binary_size(self._scale) - 1
        peaks = find_peaks(lambda t: [-x for x in self._row(t)], self._forms.matrix, level)
        self._groups = [
            (max(t, ZERO), members)
            for t, _, members in sorted(peaks.groups, key=lambda peak: peak.centre)
        ]
        self._heights = -peaks.heights
        self.log_sizes = self._heights + peaks.log_widths + self._cancelling

    def _row(self, theta: Rational) -> list[float]:
        """Return each log H and -l at iθ."""
        key = "saddle", *self._kernels, self.rough.field.precision(), theta
        values = CACHE.remember(key, lambda: self._logarithms(theta))
        return (values and self._forms.floats(values)) or [LARGEST] * len(self._forms.shifts)

    def _logarithms(self, theta: Rational) -> list[Ball]:
        first, rough = self._kernels[0], self.rough.field
        if theta <= 0 and first.has_pole:
            return []
        if theta <= 0:  # No saddle lies here, where H is costly. Follow the tangents at 0.
            masses = (kernel.constants(rough)[1] for kernel in self._kernels)
            return [*(-rough(2).log() - rough(2 * theta) / mass for mass in masses), rough.zero()]
        if not first.real_ell(ZERO, theta, rough).is_finite():
            return []

        def values(field: BallField) -> list[Ball]:
            s = first.sigma_at(field.complex_field()(0, theta)).real()
            ratios = [kernel.real_ratio(s).log() for kernel in self._kernels]
            return [*ratios, -first.real_ell(ZERO, theta, field)]

        return self.rough(values)

    def lines(self, bits: int) -> Iterator[tuple[Rational, np.ndarray, int]]:
        """Yield heights θ, each with the members that it suits and the bits that they lose."""
        matrix, allowed = self._forms.matrix, max(SHARED_LOSS_BITS, bits // 4) * math.log(2)

        def losses(theta: Rational, members: np.ndarray) -> np.ndarray:
            return np.asarray(self._row(theta) @ matrix[:, members] - self._heights[members])

        waiting = np.concatenate([members for _, members in self._groups])
        own = np.empty(len(waiting))
        for theta, members in self._groups:
            own[members] = float(theta)
        is_cheap = all(kernel.is_cheap_on_axis(bits) for kernel in self._kernels)
        candidates = list(dict.fromkeys(theta for theta, _ in self._groups))
        if is_cheap and losses(ZERO, waiting).max() <= allowed:
            candidates = [ZERO]
        while len(waiting):  # Take the highest line that suits the lowest saddle.
            firsts = [losses(theta, waiting[:1])[0] for theta in candidates]
            theta = max(
                t for t, loss in zip(candidates, firsts) if loss <= max(allowed, min(firsts))
            )
            lost = losses(theta, waiting)
            suited = lost <= max(allowed, lost[0])
            suited[1:] &= own[waiting[1:]] <= LOWER_LINE * float(max(theta, self._scale))
            chosen, waiting = np.sort(waiting[suited]), waiting[~suited]
            most = max(0.0, lost[suited].max()) - self._cancelling[chosen].min()
            yield theta, chosen, int(most / math.log(2))


def nearest_odd(q: Real) -> int:
    return 2 * int(min(float(q), 2.0**50) // 2) + 1


def _log_cosine(q: Real) -> float:
    """For q > -1 the integral has the factor cos(πq/2), which is small near an odd q."""
    odd = nearest_odd(q)
    return min(0, binary_size(q - odd)) * math.log(2) if q - odd else 0.0
