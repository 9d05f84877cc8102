"""The Poisson-Voronoi cell, and the cells of flat sections."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from ...evaluation._evaluate import Request, request
from ...formulas._faces import (
    voronoi_face_intensities,
)
from ...formulas._laguerre import Tessellation
from ...parameters._input import read_integer
from ...parameters._reals import Constant
from ...rings._parents import PiRing
from ...sampling._finite import Sampler
from ...sampling._laguerre import Law
from ...sampling._limits import LARGEST_AMBIENT_DIMENSION, as_exponent
from ...sampling._poisson import VoronoiCell
from ...sampling._sections import SectionalCell
from ._flat import TessellationCell
from ._poisson import PoissonModel


class PoissonVoronoiCell(PoissonModel, TessellationCell):
    r"""
    The typical cell of the Voronoi tessellation of a Poisson process.

    This is Problem C of Kabluchko, *Angles of random simplices and face numbers
    of random polytopes* (Theorem 2.8). Samples have their nucleus at the origin.

    INPUT:

    - ``d`` -- the dimension, at least 1
    - ``intensity`` -- (default: 1) the mean number of nuclei per unit volume

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: V = PoissonVoronoiCell(2); V
        Typical Poisson-Voronoi cell in dimension 2
        sage: V.expected_f_vector()
        (6, 6)
        sage: PoissonVoronoiCell(2, intensity=100).expected_surface_area()
        2/5
    """

    _symbol = r"\mathcal{V}_{%s}"

    def __init__(self, d: int, intensity: Any = 1) -> None:
        super().__init__(d)
        self._set_intensity(intensity)
        self._alpha = QQ(self._d)
        self._tiles = Tessellation(self._d, self._alpha, self._intensity, is_section=True)

    def _sampler(self, quantity: str) -> Sampler:
        return self._scaled(VoronoiCell(self._d), self._d)

    def _law(self) -> Law:
        return Law.of_nuclei(self._d, self._d, self._log_intensity())

    def _repr_(self) -> str:
        return f"Typical Poisson-Voronoi cell in dimension {self._d}{self._at_intensity()}"

    def _face_intensities(self) -> Request:
        parent = SR if isinstance(self._intensity, Constant) else PiRing(2)
        return request(parent, voronoi_face_intensities, self._intensity, self._d, size=self._d)


class SectionalVoronoiCell(TessellationCell):
    r"""
    The typical cell that a `d`-dimensional flat cuts from a Poisson-Voronoi tessellation.

    It is a :class:`BetaVoronoiCell` with `\beta = (D - d)/2 - 1`, for the ambient
    dimension `D`. Face numbers are quotients, and lie in
    ``PiRing().fraction_field()``. Samples are moved to contain the origin.

    INPUT:

    - ``d`` -- the dimension of the flat, at least 1
    - ``ambient_dimension`` -- the dimension of the tessellation, at least `d`
    - ``intensity`` -- (default: 1) the mean number of its nuclei per unit volume

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: V = SectionalVoronoiCell(3, 4); V
        Typical cell of a 3-dimensional section of the Poisson-Voronoi tessellation of R^4
        sage: V.expected_f_vector()
        (10240/401, 15360/401, 5922/401)
        sage: SectionalVoronoiCell(4, 5).expected_number_of_faces(0)
        (4233600*pi^2)/(-141120*pi^2 + 1692197)
    """

    _symbol = r"\mathcal{V}_{%s \subset %s}"

    def __init__(self, d: int, ambient_dimension: int, intensity: Any = 1) -> None:
        self._d = int(read_integer("d", d, 1))
        self._D = int(read_integer("ambient_dimension", ambient_dimension, self._d, why="d"))
        self._parameters = self._d, self._D
        self._set_intensity(intensity)
        self._tiles = Tessellation(self._d, QQ(self._D), self._intensity, is_section=True)

    def _sampler(self, quantity: str) -> Sampler:
        most = LARGEST_AMBIENT_DIMENSION
        read_integer("ambient_dimension", self._D, self._d, most, "to sample")
        return self._scaled(SectionalCell(self._d, self._D), self._D)

    def _law(self) -> Law:
        as_exponent(self._D)
        return Law.of_nuclei(self._d, self._D, self._log_intensity())

    def _repr_(self) -> str:
        return (
            f"Typical cell of a {self._d}-dimensional section of the "
            f"Poisson-Voronoi tessellation of R^{self._D}{self._at_intensity()}"
        )
