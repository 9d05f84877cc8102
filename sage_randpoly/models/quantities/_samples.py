"""Samples, pictures and simulation."""

from __future__ import annotations

import math
from concurrent.futures import Executor
from functools import cache
from typing import Any

import numpy as np

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.misc.randstate import current_randstate
from sage.plot.graphics import Graphics

from ...evaluation._evaluate import NoFormula
from ...parameters._input import read_integer
from ...sampling._limits import Use
from ...sampling._quantities import F_VECTOR, QUANTITIES, Quantity
from ...sampling._sampler import Sampler
from ...sampling._samples import Sample
from ...sampling._simulation import Run, collect, simulate
from ...support._limits import Cost, capped
from ...support._meter import expect, metered
from ...support._progress import task
from ...support._threads import in_turn
from ...support._types import Result
from ..reports._estimate import Estimate
from ._faces import WithFaces, facets_of


class WithSamples(WithFaces):
    """A model that can be sampled."""

    def _facets(self) -> float:
        """Return about how many facets the hull has that Qhull will build."""
        return facets_of(self._faces)

    @in_turn
    def _prepare(self, quantity: Quantity, samples: int, **purpose: bool) -> tuple[Sampler, float]:
        """Return the sampler and the seconds for each sample, or refuse."""
        use = Use(self._shape, quantity, samples, cache(self._facets), **purpose)
        sampler = self._sampler(use)
        return sampler, use.seconds_each(sampler)

    def _draw(self, is_exact: bool) -> Sample:
        sampler, _ = self._prepare(F_VECTOR, 1, is_exact=is_exact)
        return sampler.draw(np.random.default_rng(seed_from_sage()))

    def _quantities(self) -> dict[str, Quantity]:
        return {name: x for name, x in QUANTITIES.items() if hasattr(self, x.expectation)}

    @in_turn
    def random_element(self) -> Polyhedron_base:
        r"""
        Return a random polytope of this model, as a ``Polyhedron`` over `\QQ`.

        The points are drawn in floating point and then read as exact
        rationals. The result obeys ``set_random_seed``. A curved model's class
        says which chart it uses.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: SpherePolytope(10, 3).random_element().f_vector()
            (1, 10, 24, 16, 1)
            sage: cell = PoissonVoronoiCell(3).random_element()
            sage: cell.is_simple(), cell.interior_contains([0, 0, 0])
            (True, True)
        """
        return self._draw(is_exact=True).polyhedron()

    @metered()
    def simulate(
        self,
        samples: int,
        seed: int | None = None,
        *,
        quantity: str = "f_vector",
        executor: Executor | None = None,
    ) -> Estimate:
        r"""
        Estimate an expectation from random samples, independently of its formula.

        INPUT:

        - ``samples`` -- an integer, at least 2
        - ``seed`` -- a nonnegative integer; by default it is drawn from Sage's
          generator, which obeys ``set_random_seed``
        - ``quantity`` -- ``"f_vector"`` (default), ``"internal_angle_sums"``,
          ``"external_angle_sums"``, ``"volume"``, ``"surface_area"`` or
          ``"face_contents"``, if the model has the method ``expected_<quantity>``
        - ``executor`` -- (optional) a ``concurrent.futures`` executor that
          shares the work; it does not change the result

        OUTPUT: an :class:`~sage_randpoly.Estimate`

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: SpherePolytope(10, 3).simulate(100)
            Simulated f-vector of SpherePolytope(10, 3), 100 samples
              dim   mean      standard error   expected
              0     10.0000   0                10.0000
              1     24.0000   0                24.0000
              2     16.0000   0                16.0000
            sage: estimate = BallPolytope(4, 3).simulate(2000, seed=1, quantity="volume")
            sage: abs(estimate.mean - 12*pi/715).n() < 4 * estimate.standard_error
            True
        """
        run = self._read_run(samples, seed, quantity, executor, is_averaged=True)
        expected = self._expected(run.quantity)
        with task("Simulating"):
            moments = simulate(run, executor)
        return Estimate._from_moments(self, quantity, run.seed, moments, expected)

    @metered()
    def measurements(
        self,
        samples: int,
        seed: int | None = None,
        *,
        quantity: str = "f_vector",
        executor: Executor | None = None,
    ) -> np.ndarray:
        r"""
        Measure random samples, for a histogram or any other statistic.

        The arguments are those of :meth:`simulate`, whose mean at the same seed
        is the mean of these rows. An angle, and a spherical volume above
        dimension 2, is itself measured by random directions: it has the right
        mean, but more variance than the true one.

        OUTPUT: a NumPy array of floats with a row for each sample, or with one
        entry for each if the quantity is one number

        EXAMPLES:

        The share of hexagons among Poisson-Voronoi cells::

            sage: from sage_randpoly import *
            sage: f = PoissonVoronoiCell(2).measurements(1000, seed=1); f.shape
            (1000, 2)
            sage: float((f[:, 0] == 6).mean())
            0.2...
        """
        run = self._read_run(samples, seed, quantity, executor, is_averaged=False)
        Cost(bytes=16 * capped(run.samples * (self._shape.d + 1))).check("ask for fewer samples")
        with task("Simulating"):
            rows = collect(run, executor)
        return rows[:, 0] if run.quantity.is_scalar() else rows

    def _read_run(
        self, samples: Any, seed: Any, quantity: Any, executor: Any, is_averaged: bool
    ) -> Run:
        count = int(read_integer("samples", samples, 1 + is_averaged))
        start = seed_from_sage() if seed is None else int(read_integer("seed", seed, 0))
        known = self._quantities()
        if not (isinstance(quantity, str) and quantity in known):
            error = ValueError if isinstance(quantity, str) else TypeError
            raise error(f"quantity must be one of {tuple(known)} here, not {quantity!r}")
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                "executor must be None or a concurrent.futures.Executor (from Dask, pass "
                f"client.get_executor()), not {executor!r}"
            )
        sampler, each = self._prepare(known[quantity], count, is_averaged=is_averaged)
        if executor is None:
            Cost(each * capped(count)).check("ask for fewer samples, pass an executor")
        expect(each * capped(count) if executor is None else math.inf)
        return Run(sampler, known[quantity], count, start, self._shape.has_own_angle)

    def _expected(self, quantity: Quantity) -> Result | None:
        """Return the balls to print beside an estimate, if a formula is known."""
        try:
            return getattr(self, quantity.expectation)(prec=53)
        except NoFormula:
            return None

    @in_turn
    def plot(self, color: Any = "#6baed6", **options: Any) -> Graphics:
        r"""
        Draw a random polytope of this model and its generating points, in dimension 2 or 3.

        A cell is drawn with the nuclei near it, and a zero cell with the foot
        point of each hyperplane. Of more than 2000 points of a hull, the
        vertices and the first 2000 are drawn. After the same
        ``set_random_seed``, the polytope is that of :meth:`random_element`.

        INPUT:

        - ``color`` -- the colour of the polytope
        - ``options`` -- ``edgecolor``, and options of Sage's ``polygon2d`` or ``polygon3d``

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BallPolytope(30, 2).plot() + circle((0, 0), 1)
            Graphics object consisting of 3 graphics primitives
            sage: PoissonVoronoiCell(3).plot(color="orange")
            Graphics3d Object
            sage: PoissonVoronoiCell(4).plot()
            Traceback (most recent call last):
            ...
            ValueError: d must be 2 or 3 to plot, not 4
        """
        from ...sampling._pictures import picture  # Sage's 3D graphics are slow to import

        if self._shape.space not in (2, 3):
            raise ValueError(f"d must be 2 or 3 to plot, not {self._shape.space}")
        return picture(self._draw(is_exact=False), color, **options)


def seed_from_sage() -> int:
    return int(current_randstate().python_random().getrandbits(64))
