"""Beta hulls with a parameter for each point."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from sage.misc.latex import latex

from ... import storage
from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import Request, evaluate, request
from ...evaluation._requests import expectation
from ...formulas import _mixed
from ...formulas._subsets import count_vectors
from ...parameters._input import read_integer, read_real
from ...parameters._mixtures import AlreadyRead, betas_at, read_betas
from ...parameters._reals import Real, is_integer, symbolic
from ...parameters._saved import from_plain, to_plain
from ...rings._parents import PiRing
from ...sampling._finite import MixedBetaHull, Sampler
from ...sampling._limits import as_shape
from ...support._types import Number, Parent, Result
from ..quantities._probabilities import PointHull
from ._laws import BetaLaw
from ._polytopes import BetaPolytope

Method = TypeVar("Method", bound=Callable[..., Any])

MOST_SHOWN = 12
MOST_FACTORS_TO_COMPARE = 3 * 10**5  # in all integrals: a few seconds


def _if_mixed(method: Method) -> Method:
    """Leave points that all have one β to the inherited formula, which is faster."""

    @wraps(method)
    def chosen(self: MixedBetaPolytope, *arguments: Any) -> Any:
        if len(self._counts) > 1:
            return method(self, *arguments)
        return getattr(super(MixedBetaPolytope, self), method.__name__)(*arguments)

    return cast(Method, chosen)


class MixedBetaPolytope(BetaLaw, PointHull):
    r"""
    The convex hull of beta points in `\RR^d`, each with its own `\beta`.

    The formulas are from Kabluchko and Steigenberger, *Beta polytopes and beta
    cones*, and Moseeva, *Mixed random beta-polytopes*. Results are exact, in
    ``PiRing()``, if every `2\beta` is an integer. Their cost grows quickly with
    the number of distinct `\beta`, and in balls not with the number of points.

    INPUT:

    - ``betas`` -- a list with a real number `\beta \ge -1` for each point, or a
      dictionary ``{beta: number of points}``; there must be at least `d + 1` points
    - ``d`` -- the dimension, at least 1

    EXAMPLES:

    Sylvester's problem with two points on the circle and two in the disk::

        sage: from sage_randpoly import *
        sage: P = MixedBetaPolytope([-1, -1, 0, 0], 2); P
        Convex hull of 4 beta points in dimension 2, betas = {-1: 2, 0: 2}
        sage: P.simplex_probability()
        5/2/pi^2
        sage: MixedBetaPolytope({0: 10^6, -1: 20}, 3).expected_number_of_faces(0, digits=9)
        [4471.382945... +/- ...]
    """

    def __init__(self, betas: Any, d: int) -> None:
        self._runs, d = read_betas(betas), int(read_integer("d", d, 1))
        self._counts = Counter[Real]()
        for beta, count in self._runs:
            self._counts[beta] += count
        n = sum(self._counts.values())
        if n <= d:
            raise ValueError(f"betas must be for at least d + 1 = {d + 1} points, not for {n}")
        if d == 1 and -1 in self._counts and len(self._counts) > 1:
            raise ValueError("each beta in betas must be > -1 in dimension 1: points coincide")
        # The family of the largest β tells whether all points lie on the sphere.
        self._set_points(n, d, max(self._counts))
        self._mixture = self._as_mixture(self._counts)
        self._parameters = self._runs, d

    def _as_mixture(self, counts: dict[Real, int]) -> _mixed.Mixture:
        return _mixed.Mixture(tuple(2 * x + self._d for x in counts), tuple(counts.values()))

    def _betas_as_text(self) -> str:
        if len(self._runs) == len(self._counts) < self._n and len(self._runs) <= MOST_SHOWN:
            return str(dict(self._runs))
        if self._n <= MOST_SHOWN:
            return str([beta for beta, count in self._runs for _ in range(count)])
        return f"<{self._n} from {min(self._counts)} to {self._beta}>"

    def _repr_(self) -> str:
        return (
            f"Convex hull of {self._n} beta points in dimension {self._d}, "
            f"betas = {self._betas_as_text()}"
        )

    def _as_input(self) -> str:
        return f"MixedBetaPolytope({self._betas_as_text()}, {self._d})"

    def _latex_(self) -> str:
        low, high = (latex(symbolic(x)) for x in (min(self._counts), self._beta))
        return rf"P_{{{self._n},{self._d}}}^{{{low}, \dots, {high}}}"

    def __reduce__(self) -> tuple[Any, ...]:
        runs = tuple((to_plain(beta), count) for beta, count in self._runs)
        return storage._reduction("MixedBetaPolytope", runs, self._d, version=2)

    # Formulas

    def _exact_parent(self) -> Parent | None:
        return PiRing() if all(map(is_integer, self._mixture.alphas)) else None

    _size_parent = _exact_parent

    @_if_mixed
    def _angle_products(
        self, arithmetic: Arithmetic, ms: range, ks: range
    ) -> dict[int, list[Number]]:
        return _mixed.angle_products(arithmetic, self._mixture, ms, ks)

    @_if_mixed
    def _internal_sums(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _mixed.internal_angle_sums(arithmetic, self._mixture, self._d, ks)

    @_if_mixed
    def _external_sums(self, arithmetic: Arithmetic, ks: range) -> list[Number]:
        return _mixed.external_angle_sums(arithmetic, self._mixture, ks)

    @_if_mixed
    def _intrinsic_volumes(self, arithmetic: Arithmetic, js: range) -> list[Number]:
        return _mixed.intrinsic_volumes(arithmetic, self._mixture, self._d, js)

    @_if_mixed
    def _face_contents(self, arithmetic: Arithmetic) -> list[Number]:
        return _mixed.face_contents(arithmetic, self._mixture, self._d)

    @_if_mixed
    def _simplex_probability(self, arithmetic: Arithmetic) -> Number:
        whole = range(self._n, self._n + 1)
        return 2 * self._angle_products(arithmetic, whole, range(1, 2))[1][0] if self._d > 1 else 1

    @_if_mixed
    def _probability_content(self, arithmetic: Arithmetic) -> Number:
        return _mixed.probability_content(arithmetic, self._mixture, self._d, self._mixture)

    @_if_mixed
    def _vertex_law(self) -> Request | None:
        return None

    @expectation
    def expected_probability_content(
        self,
        prec: int | None = None,
        *,
        beta: Any = None,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the probability that one more point falls into the hull.

        For the fixed point 0, see ``origin_probability``.

        INPUT:

        - ``beta`` -- the parameter of the new point; by default, that of one of
          the hull's own points, picked at random

        EXAMPLES:

        For a uniform point it is the share of the ball's volume::

            sage: from sage_randpoly import *
            sage: P = MixedBetaPolytope([-1, 0, 1], 2)
            sage: P.expected_probability_content(beta=0) == P.expected_volume() / pi
            True
        """
        if beta is None:
            return evaluate(
                Request(self._probability_content, self._exact_parent()), prec, digits, algorithm
            )
        visitor = self._as_mixture({read_real("beta", beta, at_least=-1): 1})
        if -1 in self._mixture.alphas:
            raise ValueError("beta must be None in dimension 1 if the points have beta = -1")
        parent = self._exact_parent() if is_integer(visitor.alphas[0]) else None
        return evaluate(
            request(parent, _mixed.probability_content, self._mixture, self._d, visitor),
            prec,
            digits,
            algorithm,
        )

    @expectation
    def face_probability(
        self,
        indices: Any,
        prec: int | None = None,
        *,
        digits: int | None = None,
        algorithm: str | None = None,
    ) -> Result:
        r"""
        Return the probability that some given points are the vertices of a face.

        INPUT:

        - ``indices`` -- the distinct positions of those points, counted from 0;
          a dictionary ``betas`` lists its points key by key

        EXAMPLES:

        A point on the circle is always a vertex::

            sage: from sage_randpoly import *
            sage: P = MixedBetaPolytope([-1, 0, 0, 0], 2)
            sage: P.face_probability([0]), P.face_probability([1]), P.face_probability([0, 1])
            (1, -35/36/pi^2 + 1, 2/3)
        """
        chosen = Counter(betas_at(indices, self._runs))
        face, k = tuple(chosen[beta] for beta in self._counts), sum(chosen.values())
        if len(self._counts) == 1 and k <= self._d:
            faces = self._face_numbers(range(k, k + 1)).single()
            return evaluate(
                faces._replace(formula=lambda x: faces.formula(x) / x.binomial(self._n, k)),
                prec,
                digits,
                algorithm,
            )
        return evaluate(
            request(self._exact_parent(), _mixed.face_probability, self._mixture, self._d, face),
            prec,
            digits,
            algorithm,
        )

    # Samples

    @_if_mixed
    def _sampler(self, quantity: str) -> Sampler:
        shapes = tuple(as_shape("each beta in betas", beta) for beta, _ in self._runs)
        return MixedBetaHull(self._n, self._d, shapes, tuple(count for _, count in self._runs))

    def _facets_per_sample(self) -> Number:
        """Take the types apart, each with enough points to span the space."""
        d = self._d
        if len(self._counts) > MOST_SHOWN:
            return BetaPolytope(self._n, d, min(self._counts))._facets_per_sample()
        parts = (BetaPolytope(n + d, d, beta) for beta, n in self._counts.items())
        whole = BetaPolytope(self._n, d, self._beta)
        return max(hull._facets_per_sample() for hull in (whole, *parts))

    def _expected(self, quantity: str) -> Result | None:
        """Many distinct β are what simulation is for, so it does not wait for their formula."""
        sizes = range(1, self._d + 1)
        count = count_vectors(self._mixture.counts, sizes, sizes) * len(self._counts)
        return (
            super()._expected(quantity)
            if count <= MOST_FACTORS_TO_COMPARE or len(self._counts) == 1
            else None
        )


def _read(runs: Any, d: int) -> MixedBetaPolytope:
    return MixedBetaPolytope(AlreadyRead((from_plain(beta), count) for beta, count in runs), d)


storage._register("MixedBetaPolytope", _read)
