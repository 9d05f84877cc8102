"""Probabilities that a hull contains a point: one of its own, a new one, or the origin."""

from __future__ import annotations

from typing import Any, Protocol

from ...evaluation._arithmetic import Arithmetic
from ...evaluation._evaluate import NoFormula, Request, evaluate, request
from ...evaluation._requests import expectation
from ...formulas import (
    _probabilities,
)
from ...support._types import Number, Parent, Result
from .._model import Model, Needs


class ProbabilityLaw(Protocol):
    n: int
    exact_parent: Parent | None

    def simplex_probability(self, arithmetic: Arithmetic) -> Number: ...

    def probability_content(self, arithmetic: Arithmetic) -> Number: ...

    def vertex_law(self) -> Request | None:
        """Return the law of the number of vertices, where it is known for n > d + 2."""


class SymmetricLaw(Protocol):
    def origin_probability(self) -> Request: ...


class ContainmentLaw(Protocol):
    def containment(self, point: Any) -> Request: ...


class WithProbabilities(Model):
    r"""
    The methods of every convex hull, on the half-sphere too.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: HalfSpherePolytope(4, 2).simplex_probability()
        24/pi^2 - 2
    """

    _hull: Needs[ProbabilityLaw] = Needs(ProbabilityLaw)

    @expectation
    def simplex_probability(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the probability that the hull of `n = d + 2` points is a simplex.

        This is Sylvester's problem: one point must lie in the hull of the others.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BallPolytope(4, 2).simplex_probability()
            35/12/pi^2
            sage: BallPolytope(5, 3).simplex_probability()
            9/143
            sage: BallPolytope(9, 3).simplex_probability()
            Traceback (most recent call last):
            ...
            ValueError: n must be d + 2 = 5 for Sylvester's problem, not 9
        """
        law, d = self._hull, self._shape.d
        if law.n != d + 2:
            raise ValueError(f"n must be d + 2 = {d + 2} for Sylvester's problem, not {law.n}")
        return evaluate(Request(law.simplex_probability, law.exact_parent), prec, digits, algorithm)

    @expectation
    def expected_probability_content(
        self, prec: int | None = None, *, digits: int | None = None, algorithm: str | None = None
    ) -> Result:
        r"""
        Return the probability that one more point falls into the hull.

        By Efron's identity it is `1 - \mathbb E f_0 / (n + 1)`, for the hull
        of `n + 1` points. The new point is random; for the fixed point 0, see
        ``origin_probability``.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BallPolytope(4, 3).expected_probability_content()
            9/715
        """
        asked = Request(self._hull.probability_content, self._hull.exact_parent)
        return evaluate(asked, prec, digits, algorithm)

    @expectation
    def vertex_number_distribution(
        self, prec: int | None = None, *, digits: int | None = None
    ) -> Result:
        r"""
        Return the vector whose entry `v` is the probability of `v` vertices, for `v \le n`.

        The last entry is the probability that the points are in convex position.
        The law is known for `n \le d + 2`, on a line, on a sphere, in a triangle, in a
        parallelogram, and in the disk
        (Marckert, *Probability that n random points in a disk are in convex
        position*).

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BallPolytope(5, 2).vertex_number_distribution()
            (0, 0, 0, 15/16/pi^2, 65/12/pi^2, -305/48/pi^2 + 1)
            sage: BallPolytope(6, 3).vertex_number_distribution()
            Traceback (most recent call last):
            ...
            ValueError: n must be at most d + 2 = 5 for the law of the vertices, not 6, except on a
            sphere and in a disk, a triangle or a parallelogram; to estimate it, use
            measurements(samples)[:, 0]
        """
        law, n, d = self._hull, self._hull.n, self._shape.d
        parent = law.exact_parent
        if n == d + 1 or d == 1:
            asked = request(parent, _probabilities.certain_law, n, d + 1, size=n)
        elif n == d + 2:
            asked = Request(
                lambda x: _probabilities.sylvester_law(law.simplex_probability(x), n), parent, n
            )
        elif (known := law.vertex_law()) is not None:
            asked = known
        else:
            raise ValueError(
                NoFormula(
                    f"n must be at most d + 2 = {d + 2} for the law of the vertices, not {n}, "
                    "except on a sphere and in a disk, a triangle or a parallelogram; to estimate "
                    "it, use measurements(samples)[:, 0]"
                )
            )
        return evaluate(asked, prec, digits)


class WithContainment(Model):
    r"""
    The method of the hulls and simplices in Euclidean space.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: GaussianPolytope(10, 2).containment_probability((1, 0), digits=5)
        [0.63034... +/- ...]
    """

    _containing: Needs[ContainmentLaw] = Needs(ContainmentLaw)

    @expectation
    def containment_probability(
        self, point: Any, prec: int | None = None, *, digits: int | None = None
    ) -> Result:
        r"""
        Return the probability that the hull contains a fixed point.

        On the line and in the plane it is a ball (Jewell and Romano, *Coverage problems and
        random convex hulls*). In any dimension, it is rational at a centre of symmetry, and 0
        unless the point lies within the support.

        INPUT:

        - ``point`` -- a tuple or a vector of `d` real numbers

        EXAMPLES:

        Three points of a triangle surround its centroid with probability
        `2/27 + (20/81) \log 2`::

            sage: from sage_randpoly import *
            sage: P = UniformPolytope(3, Polyhedron([(0, 0), (3, 0), (0, 3)]))
            sage: P.containment_probability((1, 1)), P.containment_probability((2, 2))
            ([0.245221526064184... +/- ...], 0)
        """
        return evaluate(self._containing.containment(point), prec, digits)


class WithOrigin(WithContainment):
    r"""
    The method of the hulls and simplices whose points have a law symmetric about the origin.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: GaussianSimplex(3).origin_probability()
        1/4
    """

    _symmetric: Needs[SymmetricLaw] = Needs(SymmetricLaw)

    @expectation
    def origin_probability(self, prec: int | None = None, *, digits: int | None = None) -> Result:
        r"""
        Return the probability that the hull contains the origin.

        It is rational, and the same for every symmetric law (Wendel, *A problem
        in geometric probability*). It is not the probability that the hull
        contains one more random point: that is ``expected_probability_content``.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: SpherePolytope(4, 3).origin_probability()
            1/8
            sage: P = BallPolytope(10, 3)
            sage: P.origin_probability().n(digits=4), P.expected_probability_content().n(digits=4)
            (0.9102, 0.1368)
        """
        return evaluate(self._symmetric.origin_probability(), prec, digits)
