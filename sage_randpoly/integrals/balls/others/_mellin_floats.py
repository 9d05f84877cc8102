"""
The same inversion for many x at once, in floats and without proof.

Each x gets a hyperbola through its own saddle, and the trapezoid rule on that. A value whose
estimated error is too large comes back as NaN, for the caller to enclose.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.special import digamma, expit, log1p, loggamma, polygamma

from ....support._meter import charge
from ..._terms import GammaLaw
from ._mellin import LEAN, lean

STEPS, NODES_AT_ONCE, FARTHEST = (0.1, 0.05), 12, 24
TOLERATED = 1e-10
LARGE = 40  # From here on, Stirling's series has the accuracy of a float.


def _stirling(z: np.ndarray) -> np.ndarray:
    w = 1 / (z * z)
    return np.asarray((1 / 12 - w * (1 / 360 - w * (1 / 1260 - w / 1680))) / z)


def _log_quotient(a: float, step: np.ndarray) -> np.ndarray:
    """Return log Γ(a + step) - log Γ(a) - step log a, without cancellation for large a."""
    z = a + step
    plain = loggamma(z) - loggamma(a) - step * np.log(a)
    if a < LARGE:
        return np.asarray(plain)
    stable = (z - 0.5) * log1p(step / a) - step + _stirling(z) - _stirling(np.array(a))
    return np.where(z.real > LARGE / 2, stable, plain)


class FloatInversion:
    def __init__(self, law: GammaLaw, log_scale: float) -> None:
        self._law, self._log_scale = law, log_scale
        self._factors = [(float(a), float(b), e) for a, b, e in law.factors]
        low, high = law.strip()
        self._strip = (
            -np.inf if low is None else float(low),
            np.inf if high is None else float(high),
        )

    def mean_log(self) -> float:
        return float(self._log_scale + sum(e * b * digamma(a) for a, b, e in self._factors))

    def _saddles(
        self, ratios: np.ndarray, low: np.ndarray, high: np.ndarray, pole: int
    ) -> np.ndarray:
        left, right = np.full(len(ratios), -30.0), np.full(len(ratios), 30.0)
        for _ in range(16):
            u = (left + right) / 2
            s = np.where(high == np.inf, low + np.exp(u), high - np.exp(-u))
            s = np.where(np.isfinite(high - low), low + (high - low) * expit(u), s)
            slope = ratios - pole / s + sum(e * b * digamma(a + b * s) for a, b, e in self._factors)
            left, right = np.where(slope < 0, u, left), np.where(slope < 0, right, u)
        return s

    def integrals(self, log_x: np.ndarray, is_upper: np.ndarray | None) -> np.ndarray:
        """Return the size of ``Inversion.integral``, for the density over x, lest it underflow."""
        values = np.full(len(log_x), np.nan)
        for step in STEPS:
            if (left := np.isnan(values)).any():
                sides = None if is_upper is None else is_upper[left]
                values[left] = self._trapezoids(log_x[left], sides, step)
        return values

    @np.errstate(all="ignore")
    def _trapezoids(self, log_x: np.ndarray, is_upper: Any, step: float) -> np.ndarray:
        ratios, pole = self._log_scale - log_x, int(is_upper is not None)
        low, high = (np.full(len(log_x), end) for end in self._strip)
        if is_upper is not None:
            low, high = np.where(is_upper, 0, low), np.where(is_upper, high, 0)
        c, across = self._saddles(ratios, low, high, pole), float(LEAN) * lean(self._law, ratios)
        bend = pole / c**2 + sum(e * b * b * polygamma(1, a + b * c) for a, b, e in self._factors)
        width = np.minimum(np.minimum(c - low, high - c), 2 / np.sqrt(np.abs(bend)))
        ratios = ratios + sum(e * b * np.log(a) for a, b, e in self._factors)
        sums, rounding = np.zeros((2, len(c))), np.zeros(len(c))
        active, height = np.arange(len(c)), np.zeros(len(c))
        for first in range(0, int(FARTHEST / step), NODES_AT_ONCE):
            charge()
            t = step * np.arange(first, first + NODES_AT_ONCE)
            lean_, w = across[active, None], width[active, None]
            s = c[active, None] + w * (lean_ * (np.cosh(t) - 1) + 1j * np.sinh(t))
            phi = s * ratios[active, None] + sum(
                e * _log_quotient(a, b * s) for a, b, e in self._factors
            )
            height = height if first else phi[:, 0].real
            terms = np.exp(phi - height[active, None]) * w * (lean_ * np.sinh(t) + 1j * np.cosh(t))
            terms = (terms / s if pole else terms) * np.where(t, 1, 0.5)
            sums[:, active] += terms.imag.sum(axis=1), 2 * terms.imag[:, ::2].sum(axis=1)
            reach = np.abs(s)
            rounding[active] += (np.abs(terms) * (1 + reach) * np.log(3 + reach)).sum(axis=1)
            active = active[~(np.abs(terms[:, -1]) < 1e-15 * np.abs(sums[0, active]))]
            if not len(active):
                break
        # The parts of the ratio may cancel, and the scale has 11 more bits than a float.
        speed = sum(abs(e * b) * (1 + abs(np.log(a))) for a, b, e in self._factors)
        speed += abs(self._log_scale) + np.abs(log_x) + 2.0**-11
        # Halving the step squares the error.
        errors = (sums[1] / sums[0] - 1) ** 2 + 2e-16 * speed * rounding / np.abs(sums[0])
        errors[active] = np.inf
        height = height if pole else height - log_x
        sizes = np.exp(height + np.log(np.abs(sums[0]) * step / np.pi))
        values = np.where(errors < TOLERATED, sizes, np.nan)
        return np.where((height < -800) & np.isfinite(height), 0, values)
