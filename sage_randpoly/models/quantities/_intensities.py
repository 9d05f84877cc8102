"""Faces per unit volume."""

from __future__ import annotations

from typing import Protocol

from ...evaluation._evaluate import Request, evaluate
from ...evaluation._requests import expectation
from ...support._types import Result
from .._model import Model, Needs


class IntensityLaw(Protocol):
    def face_intensities(self) -> Request: ...


class WithIntensities(Model):
    r"""
    The method of every Voronoi and Laguerre cell of flat space, and of their Delaunay simplices.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: PoissonVoronoiCell(2, intensity=5).face_intensities()
        (10, 15, 5)
    """

    _intensities: Needs[IntensityLaw] = Needs(IntensityLaw)

    @expectation
    def face_intensities(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the tessellation's mean numbers of faces per unit volume, by dimension.

        A face of dimension `j` lies in `d - j + 1` cells, so there are
        `\mathbb E f_j / (d - j + 1)` of them for each cell (Kabluchko, *Angles
        of random simplices and face numbers of random polytopes*, Remark 2.10).
        For a Delaunay simplex they are those of the triangulation, whatever the weight.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(3).face_intensities()
            (24/35*pi^2, 48/35*pi^2, 24/35*pi^2 + 1, 1)
            sage: SectionalVoronoiCell(2, 3).face_intensities().n(digits=5)
            (2.9159, 4.3739, 1.4580)
            sage: DelaunaySimplex(PoissonVoronoiCell(3)).face_intensities()
            (1, 24/35*pi^2 + 1, 48/35*pi^2, 24/35*pi^2)
        """
        return evaluate(self._intensities.face_intensities(), prec, digits, algorithm)
