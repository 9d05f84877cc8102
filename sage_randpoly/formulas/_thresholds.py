r"""
How many measurements sparse recovery needs: in the limit, and at a finite size.

For `k/n \to \varepsilon`, the limit of d/n is the least value of

.. MATH::

    \psi(t) = \varepsilon (1 + t^2)
        + c \, (1 - \varepsilon) \left((1 + t^2) \Phi(-t) - t \varphi(t)\right),

where c is 2 for signed and 1 for nonnegative vectors.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from ..evaluation._balls import BallArithmetic
from ..parameters._reals import Real, binary_size
from ..support._meter import charge
from ..support._types import Ball

SECANT_STEPS = 8  # After these, the search bisects.


def threshold(arithmetic: BallArithmetic, share: Real, is_signed: bool) -> Ball:
    r"""
    As `\psi'' \ge 2\varepsilon`, that value lies within `\psi'(t)^2/(4\varepsilon)` below any ψ(t).

    Newton's method starts to the left of the minimum, from where it rises to it.
    """
    if share in (0, 1):
        return arithmetic.number(share)
    finer = arithmetic.finer(4 * binary_size(share).bit_length())
    epsilon, weight = finer.number(share), finer.number((1 + is_signed) * (1 - share))
    arithmetic.charge_steps(arithmetic.bits**2, 2e-7, arithmetic.way_out)
    start = -2 * epsilon.log() + 1
    t = (start - 3 * start.log() - 4).max(0).squash().sqrt().squash()
    while True:
        charge()
        density = weight * (-t * t / 2).exp() / (2 * finer.pi).sqrt()
        tail = weight * (-t * t / 2).exp() * finer.mills_ratio(t)
        value = (epsilon + tail) * (1 + t * t) - t * density
        slope = (epsilon + tail) * t - density  # half of ψ'
        if (error := slope * slope / epsilon) << arithmetic.bits < value:
            return value.union(value - error)
        t = (t - slope / (epsilon + tail)).squash()


def least_enough(
    margin: Callable[[int], float], low: int, high: int, guess: float, width: float
) -> int:
    """
    Return the least d above ``low`` with a positive ``margin``, which ``high`` is known to have.

    Only its sign decides. Its size, near ``(d - guess)/width``, steers a secant search.
    """
    previous, steps = None, 0
    while high - low > 1:
        steps += 1
        is_steered = steps <= SECANT_STEPS and math.isfinite(guess)
        d = min(max(math.ceil(guess), low + 1), high - 1) if is_steered else (low + high) // 2
        found = margin(d)
        low, high = (low, d) if found > 0 else (d, high)
        if previous is not None and found != previous[1]:
            width = (d - previous[0]) / (found - previous[1])
        guess, previous = d - found * width, (d, found)
    return high
