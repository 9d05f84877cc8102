"""Typical cells of Laguerre tessellations, whose nuclei have random weights."""

from __future__ import annotations

import math
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ...formulas._laguerre import Tessellation
from ...parameters._input import is_plus_infinity, read_integer, read_real
from ...sampling._finite import Sampler, Scaled
from ...sampling._laguerre import LARGEST_DIMENSION, LaguerreCell, Law
from ...sampling._limits import as_exponent, as_length, require_variance
from ._flat import TessellationCell, read_intensity


class _LaguerreCell(TessellationCell):
    _version = 2

    def _sampler(self, quantity: str) -> Sampler:
        read_integer("d", self._d, 1, LARGEST_DIMENSION, "to sample")
        law = self._law()
        return Scaled(LaguerreCell(law), as_length("intensity", law.log_unit))

    def _search_seconds(self, facets: float) -> float:
        return LaguerreCell.seconds(facets)


class GaussianVoronoiCell(_LaguerreCell):
    r"""
    The typical Laguerre cell of a Poisson process of points `(v, h)` with intensity `e^{h/2}`.

    It is the limit of :class:`BetaVoronoiCell` and :class:`BetaPrimeVoronoiCell`
    as `\beta` grows, up to scale. A factor in the intensity has no effect.
    Results are balls.

    INPUT:

    - ``d`` -- the dimension, at least 1

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: V = GaussianVoronoiCell(3); V
        Typical Gaussian Voronoi cell in dimension 3
        sage: V.expected_number_of_faces(2)
        [13.3973325... +/- ...]
    """

    _symbol = r"\mathcal{V}_{%s}^{\infty}"

    def __init__(self, d: int) -> None:
        self._d = int(read_integer("d", d, 1))
        self._parameters, self._tiles = (self._d,), Tessellation(self._d, Infinity, QQ.one())

    def _law(self) -> Law:
        return Law(self._d, math.inf)

    def _repr_(self) -> str:
        return f"Typical Gaussian Voronoi cell in dimension {self._d}"


class _PowerLawCell(_LaguerreCell):
    _name: str

    def __new__(cls, d: int, beta: Any, intensity: Any = 1) -> Any:
        read_intensity(intensity)
        return GaussianVoronoiCell(d) if is_plus_infinity(beta) else super().__new__(cls)

    def _set_process(self, beta: Any, sign: int, intensity: Any) -> None:
        self._beta, self._parameters = beta, (self._d, beta)
        self._set_intensity(intensity)
        self._tiles = Tessellation(self._d, self._d + 2 + 2 * sign * beta, self._intensity)

    def _repr_(self) -> str:
        return (
            f"Typical {self._name} Voronoi cell in dimension {self._d}, "
            f"beta = {self._beta}{self._at_intensity()}"
        )


class BetaVoronoiCell(_PowerLawCell):
    r"""
    The typical Laguerre cell of a Poisson process with intensity `c \, h^\beta`, for `h > 0`.

    A point `(v, h)` owns the `x` at which its power `|x - v|^2 + h` is the least.
    Empty cells are not counted. Results are exact if `2\beta` is an integer.
    Samples are moved to contain the origin.

    INPUT:

    - ``d`` -- the dimension, at least 1
    - ``beta`` -- a real number above -1; ``Infinity`` gives a
      :class:`GaussianVoronoiCell`
    - ``intensity`` -- (default: 1) the positive number `c`

    EXAMPLES:

    A flat section of a Voronoi tessellation is of this kind::

        sage: from sage_randpoly import *
        sage: V = BetaVoronoiCell(3, -1/2); V
        Typical beta Voronoi cell in dimension 3, beta = -1/2
        sage: V.expected_f_vector() == SectionalVoronoiCell(3, 4).expected_f_vector()
        True
    """

    _name = "beta"
    _symbol = r"\mathcal{V}_{%s}^{%s}"

    def __init__(self, d: int, beta: Any, intensity: Any = 1) -> None:
        self._d = int(read_integer("d", d, 1))
        self._set_process(read_real("beta", beta, above=-1, infinite=True), 1, intensity)

    def _law(self) -> Law:
        q = as_exponent(self._d + 2 + 2 * self._beta)
        return Law.of_heights(self._d, q, float(self._beta + 1), self._log_intensity())


class BetaPrimeVoronoiCell(_PowerLawCell):
    r"""
    The typical Laguerre cell of a Poisson process with intensity `c \, (-h)^{-\beta}`, for `h < 0`.

    Cells are defined as for :class:`BetaVoronoiCell`. A few are very large: the
    volume has a variance only for `\beta > d + 1`. Results are exact if `2\beta`
    is an integer.

    INPUT:

    - ``d`` -- the dimension, at least 1
    - ``beta`` -- a real number above `d/2 + 1`; ``Infinity`` gives a
      :class:`GaussianVoronoiCell`
    - ``intensity`` -- (default: 1) the positive number `c`

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: V = BetaPrimeVoronoiCell(3, 4); V
        Typical beta' Voronoi cell in dimension 3, beta = 4
        sage: V.expected_volume().n(digits=8)
        0.32068837
    """

    _name = "beta'"
    _symbol = r"\tilde{\mathcal{V}}_{%s}^{%s}"

    def __init__(self, d: int, beta: Any, intensity: Any = 1) -> None:
        self._d = int(read_integer("d", d, 1))
        beta = read_real("beta", beta, above=QQ((self._d + 2, 2)), infinite=True)
        self._set_process(beta, -1, intensity)

    def _law(self) -> Law:
        q = as_exponent(self._d + 2 - 2 * self._beta)
        return Law.of_heights(self._d, q, -q / 2, self._log_intensity())

    def _check_variance(self, quantity: str) -> None:
        """A point of height -t has a cell of radius √t, with facets of about unit size."""
        has_volume = quantity in ("volume", "face_contents")
        what = "the volume" if has_volume else "the faces"
        require_variance("beta", self._beta, self._d + has_volume, what)
