"""What the cells of flat space share: an intensity, and sizes."""

from __future__ import annotations

from typing import Any

from sage.rings.rational_field import QQ
from sage.rings.real_arb import RBF
from sage.symbolic.ring import SR

from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import Request, evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _laguerre
from ...parameters._input import read_real
from ...parameters._reals import Real, ball, is_integer
from ...rings._parents import PiRing
from ...sampling._finite import Sampler, Scaled
from ...sampling._laguerre import Law
from ...sampling._limits import as_length
from ...support._types import Number, Parent, Result
from ..quantities._volumes import WithContents


def read_intensity(intensity: Any) -> Real:
    return read_real("intensity", intensity, above=0, has_parity=False)


class FlatCell(WithContents):
    _is_simple = True
    _intensity: Real = QQ.one()

    def _set_intensity(self, intensity: Any) -> None:
        self._intensity = read_intensity(intensity)
        if self._intensity != 1:
            self._add_parameter(self._intensity, self._symbol + r"\left(%s\right)")

    def _at_intensity(self) -> str:
        return "" if self._intensity == 1 else f", intensity {self._intensity}"

    def _log_intensity(self) -> float:
        return float(ball(self._intensity, RBF).log())

    def _scaled(self, sampler: Sampler, degree: int) -> Sampler:
        """Take samples of intensity 1 to this one, which is a length to the power -degree."""
        if self._intensity == 1:
            return sampler
        return Scaled(sampler, as_length("intensity", -self._log_intensity() / degree))

    def _size_parent(self) -> Parent | None:
        return None if self._exact_parent() is None else SR


class TessellationCell(FlatCell):
    r"""
    The method of every Voronoi and Laguerre cell of flat space.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: PoissonVoronoiCell(2, intensity=5).face_intensities()
        (10, 15, 5)
    """

    _tiles: _laguerre.Tessellation

    def _exact_parent(self) -> Parent | None:
        return PiRing().fraction_field() if is_integer(self._tiles.q) else None

    def _simplicial_face_numbers(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _laguerre.face_numbers(arithmetic, self._tiles, ks)

    def _intrinsic_volumes(self, arithmetic: Arithmetic, js: range) -> list[Number]:
        return _laguerre.intrinsic_volumes(arithmetic, self._tiles, js)

    def _face_contents(self, arithmetic: Arithmetic) -> list[Number]:
        return _laguerre.face_contents(arithmetic, self._tiles)

    def _face_intensities(self) -> Request:
        return request(self._size_parent(), _laguerre.face_intensities, self._tiles, size=self._d)

    def _law(self) -> Law:
        """Return the points of the process, from the model's own parameters."""
        raise NotImplementedError

    @expectation
    def face_intensities(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the tessellation's mean numbers of faces per unit volume, by dimension.

        A face of dimension `j` lies in `d - j + 1` cells, so there are
        `\mathbb E f_j / (d - j + 1)` of them for each cell (Kabluchko, *Angles
        of random simplices and face numbers of random polytopes*, Remark 2.10).

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(3).face_intensities()
            (24/35*pi^2, 48/35*pi^2, 24/35*pi^2 + 1, 1)
            sage: SectionalVoronoiCell(2, 3).face_intensities().n(digits=5)
            (2.9159, 4.3739, 1.4580)
        """
        return evaluate(self._face_intensities(), prec, digits, algorithm)
