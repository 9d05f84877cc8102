"""The simplices of the triangulation that is dual to a Voronoi or Laguerre tessellation."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex
from sage.rings.rational_field import QQ

from ... import storage
from ...evaluation._evaluate import Request, evaluate, infinite, request
from ...evaluation._requests import expectation
from ...formulas import _laguerre
from ...parameters._input import read_real
from ...parameters._reals import Real, is_integer, symbolic
from ...parameters._saved import from_plain, to_plain
from ...sampling._finite import Sampler, Scaled
from ...sampling._laguerre import DualSimplex
from ...sampling._limits import as_float, as_length, require_variance, tail_index
from ...support._types import Parent, Result
from ..quantities._angles import WithAngles
from ..quantities._moments import WithMoments
from ._flat import TessellationCell


class DelaunaySimplex(WithMoments, WithAngles):
    r"""
    The typical simplex of the Delaunay triangulation that is dual to a cell's tessellation.

    With the weight `\nu`, each simplex counts in proportion to its volume to the
    power `\nu`. So `\nu = 1` gives the simplex that covers a fixed point. Samples
    have their dual vertex at the origin: for Poisson-Voronoi, the circumcentre.

    Angles are exact if the cell's results are and `\nu` is an integer. So are the
    moments of integer order, as symbolic expressions.

    INPUT:

    - ``cell`` -- a Voronoi or Laguerre cell of flat space
    - ``weight`` -- (default: 0) a real number `\nu \ge -1`; for beta' cells it
      must be below `2\beta - d - 1`

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: D = DelaunaySimplex(PoissonVoronoiCell(3)); D
        Typical Delaunay simplex of PoissonVoronoiCell(3)
        sage: D.expected_volume()
        35/24/pi^2
        sage: D.expected_internal_angle_sums()
        (35/24/pi^2, 35/24/pi^2 + 1, 2, 1)
    """

    _is_simplex_class = True

    def __init__(self, cell: Any, weight: Any = 0) -> None:
        if not isinstance(cell, TessellationCell):
            raise TypeError(
                "cell must be a Voronoi or Laguerre cell of flat space, such as "
                f"PoissonVoronoiCell(3), not {cell!r}"
            )
        self._cell, self._tiles, self._d, self._n = cell, cell._tiles, cell._d, cell._d + 1
        q = self._tiles.q
        # On a line, the gaps between Poisson points cannot be weighted by their reciprocals.
        self._weight = (
            read_real("weight", weight, above=-1)
            if q == 1
            else read_real("weight", weight, at_least=-1)
        )
        if q < 0 and self._weight >= 1 - q:
            raise ValueError(f"weight must be < 2*beta - d - 1 = {1 - q}, not {self._weight}")
        self._family = self._tiles.family(self._weight)
        self._parameters = cell, self._weight

    def _repr_(self) -> str:
        if self._weight == 0:
            return f"Typical Delaunay simplex of {self._cell._as_input()}"
        return f"Delaunay simplex of {self._cell._as_input()}, weighted by Vol^({self._weight})"

    def _as_input(self) -> str:
        weight = "" if self._weight == 0 else f", {self._weight}"
        return f"DelaunaySimplex({self._cell._as_input()}{weight})"

    def _latex_(self) -> str:
        return rf"\mathcal{{D}}_{{{latex(symbolic(self._weight))}}}({latex(self._cell)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return storage._reduction("DelaunaySimplex", self._cell, to_plain(self._weight), version=2)

    def _sampler(self, quantity: str) -> Sampler:
        law, alpha = self._cell._law(), self._family.alpha
        if law.q < 0:
            tail_index("2*beta - d - 1 - weight", alpha, quantity)
        elif 2 * alpha < -1:  # only on a line
            raise ValueError(
                f"weight must be >= {QQ((1, 2)) - self._tiles.q} to sample, not {self._weight}: "
                "the two points nearly coincide"
            )
        return Scaled(
            DualSimplex(law, as_float("weight", self._weight)), as_length("intensity", law.log_unit)
        )

    def _check_variance(self, quantity: str) -> None:
        if quantity == "volume" and self._tiles.q < 0:
            require_variance("2*beta - d - 1 - weight", self._family.alpha)

    def _moment_parent(self, s: Real) -> Parent | None:
        return self._cell._size_parent() if is_integer(self._weight) and is_integer(s) else None

    def _volume_moment(self, s: Real) -> Request:
        if not _laguerre.has_dual_moment(self._tiles, self._weight, s):
            return infinite(self._moment_parent(s))
        arguments = self._tiles, self._weight, s
        return request(self._moment_parent(s), _laguerre.dual_moment, *arguments, size=self._n)

    @expectation
    def expected_volume(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the expected volume.

        EXAMPLES:

        The mean area of a typical triangle, and of the one that covers the origin::

            sage: from sage_randpoly import *
            sage: [DelaunaySimplex(PoissonVoronoiCell(2), w).expected_volume() for w in (0, 1)]
            [1/2, 35/4/pi^2]
        """
        return evaluate(self._volume_moment(QQ.one()), prec, digits, algorithm)

    @expectation
    def radius_moment(
        self, s: Any, prec: int | None = None, *, digits: int | None = None
    ) -> Result:
        r"""
        Return the expectation of the radius to the power ``s``, which may be ``Infinity``.

        For a Poisson-Voronoi cell this is the circumradius. In general its square is
        the absolute value of the common power of the `d + 1` points at their dual
        vertex. The Gaussian simplex has no random scale, and there the radius is 1.

        INPUT:

        - ``s`` -- a real number

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: DelaunaySimplex(PoissonVoronoiCell(2)).radius_moment(1)
            3/4
        """
        power = read_real("s", s)
        if not _laguerre.has_radius_moment(self._tiles, self._weight, power):
            return evaluate(infinite(self._moment_parent(power)), prec, digits)
        arguments = self._tiles, self._weight, power
        return evaluate(
            request(self._moment_parent(power), _laguerre.radius_moment, *arguments), prec, digits
        )

    @expectation
    def face_intensities(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the triangulation's mean numbers of faces per unit volume, by dimension.

        They do not depend on the weight.

        EXAMPLES:

        In space there are 6.77 tetrahedra for each point::

            sage: from sage_randpoly import *
            sage: DelaunaySimplex(PoissonVoronoiCell(3)).face_intensities()
            (1, 24/35*pi^2 + 1, 48/35*pi^2, 24/35*pi^2)
        """
        dual = self._cell._face_intensities()
        return evaluate(
            dual._replace(formula=lambda arithmetic: dual.formula(arithmetic)[::-1]),
            prec,
            digits,
            algorithm,
        )


storage._register("DelaunaySimplex", lambda cell, weight: DelaunaySimplex(cell, from_plain(weight)))
