"""The three laws of the points. Each serves a simplex class and a hull class."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...formulas._families import GAUSSIAN, beta_family, beta_prime_family
from ...parameters._input import read_integer, read_real
from ...parameters._reals import Real
from ...sampling import _finite
from ...sampling._limits import as_shape, require_lengths, require_variance, tail_index
from ...sampling._measures import SIZES
from ..quantities._angles import WithAngles
from ..quantities._probabilities import WithOrigin
from ..quantities._volumes import PointSizes


def read_shape(n: Any, d: Any, spare: int = 1, simplex: str = "") -> tuple[int, int]:
    """
    Return the number of points and the dimension, where n must be at least d + ``spare``.

    ``simplex`` is the call, with ``{n}`` and ``{d}``, that answers for fewer points.
    """
    d = int(read_integer("d", d, 1))
    try:
        return int(read_integer("n", n, d + spare, why=f"that is, d + {spare}")), d
    except ValueError as error:
        if not (simplex and n in ZZ and n >= 1):
            raise
        call = simplex.replace("{n}", str(ZZ(n))).replace("{d}", str(d))
        raise ValueError(f"{error}; so few points span a simplex: use {call}") from None


def read_beta(beta: Any) -> Real:
    return read_real("beta", beta, at_least=-1, infinite=True)


def read_beta_prime(beta: Any, d: int) -> Real:
    return read_real("beta", beta, above=QQ((d, 2)), infinite=True)


class GaussianLaw(WithOrigin, WithAngles, PointSizes):
    def _set_points(self, n: int, d: int) -> None:
        self._n, self._d, self._family = n, d, GAUSSIAN

    def _sampler(self, quantity: str) -> _finite.Sampler:
        return _finite.GaussianHull(self._n, self._space_dimension())


class BetaLaw(WithOrigin, WithAngles, PointSizes):
    def _set_points(self, n: int, d: int, beta: Any) -> None:
        self._n, self._d, self._beta = n, d, beta
        self._family = beta_family(2 * beta + d)

    def _sampler(self, quantity: str) -> _finite.Sampler:
        if self._space_dimension() <= 1 and self._beta == -1:
            raise ValueError("beta must be > -1 to sample in dimension 0 or 1: points coincide")
        return _finite.BetaHull(self._n, self._space_dimension(), as_shape("beta", self._beta))

    def _check_floats(
        self, sampler: Any, quantity: str | None, samples: int, is_each: bool
    ) -> None:
        if (
            self._d == self._space_dimension() == 1
            and is_each
            and quantity in ("volume", "face_contents")
        ):
            require_lengths(self._n, float(self._beta + 1))


class BetaPrimeLaw(WithOrigin, WithAngles, PointSizes):
    def _set_points(self, n: int, d: int, beta: Any) -> None:
        self._n, self._d, self._beta = n, d, beta
        self._family = beta_prime_family(2 * beta - d)

    def _sampler(self, quantity: str) -> _finite.Sampler:
        alpha = tail_index("alpha = 2*beta - d", self._family.alpha, quantity)
        return _finite.BetaPrimeHull(self._n, self._space_dimension(), alpha)

    def _check_variance(self, quantity: str) -> None:
        if quantity in SIZES and not self._is_constant(quantity, self._d):
            require_variance("alpha = 2*beta - d", self._family.alpha)
