"""From the powers a of an integrand's factors to their kernels, and from integrals to means."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage.rings.infinity import Infinity

from ....parameters._reals import Real, binary_size
from ....support._cache import CACHE
from ....support._types import Ball
from ..._terms import POLE
from .._fields import ball_field
from ..rules._integrands import MOST_FACTORS, Member
from ._cosine import CosineKernel
from ._gaussian import GaussianKernel, PoleKernel
from ._kernels import Kernel


def kernel_for(a: Real) -> Kernel:
    if a is POLE:
        return CACHE.remember(("kernel", POLE), PoleKernel)
    if a is not Infinity and a > 10**100:  # Arb plans a series in doubles, which would overflow.
        raise ValueError("alpha and beta must be at most 10^100 for an enclosure")
    return CACHE.remember(
        ("kernel", str(a) if a is Infinity else a),
        lambda: GaussianKernel() if a is Infinity else CosineKernel(a),
        size=10**5,
    )


def kernels_for(powers: Sequence[Real]) -> list[Kernel]:
    if len(powers) > MOST_FACTORS:
        raise ValueError(f"betas must have at most {MOST_FACTORS} distinct values for an enclosure")
    return list(map(kernel_for, powers))


def largest_bits(kernels: Sequence[Kernel], members: Sequence[Member]) -> int:
    """Return the size in bits of the largest number that multiplies a logarithm."""
    order = max(sum(member.orders) for member in members)
    exponent = max(map(binary_size, {member.exponent for member in members}))
    return max(binary_size(order + 1) + max(binary_size(k.b + 1) for k in kernels), exponent)


def as_means(
    kernel: Kernel, members: Sequence[Member], integrals: Sequence[Ball], bits: int
) -> list[Ball]:
    """Divide each integral by that of its last factor alone."""
    field = ball_field(bits + 16)
    masses = {h: kernel.mass(h, field) for h in {member.exponent for member in members}}
    return [field(x) / masses[member.exponent] for x, member in zip(integrals, members)]


def from_logarithms(sizes: np.ndarray) -> list[Ball]:
    return [ball_field(64)(x).exp() for x in sizes.tolist()]
