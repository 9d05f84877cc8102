"""The routes to a list of integrals, each behind the cache."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..integrals._terms import Term
from ..integrals._units import Work
from ..integrals.balls.angles import _external as ball_external
from ..integrals.balls.angles import _internal as ball_internal
from ..integrals.balls.others._hyperbolic import hyperbolic_integrals
from ..integrals.exact import _external as exact_external
from ..integrals.exact import _internal as exact_internal
from ..integrals.exact._products import product_means
from ..rings._elements import PiNumber
from ..support._cache import CACHE
from ..support._limits import Cost
from ..support._types import Number
from ._integrals import Hyperbolic, Internal, Products, Table

Means = dict[Term, Number]


class Job(NamedTuple):
    """What it costs to have some terms, given those that are cached, and how to get them."""

    cost: Cost
    run: Callable[[], Means]


def size_in_bits(value: Number) -> int:
    if isinstance(value, Rational):
        return int(value.numerator().nbits() + value.denominator().nbits())
    return int(value._size_in_bits() if isinstance(value, PiNumber) else value.nbits())


def _job(route: tuple[object, ...], terms: list[Term], plan: Callable[[list[Term]], Work]) -> Job:
    found = {term: CACHE.get((route, term)) for term in terms}
    missing = [term for term, value in found.items() if value is None]
    cost, compute = plan(missing) if missing else Work(Cost(), list)

    def run() -> Means:
        for term, value in zip(missing, compute()):
            CACHE.put((route, term), value, size_in_bits(value) // 8)
            found[term] = value
        return found

    return Job(cost, run)


def _exact_products(table: Products, terms: list[Term]) -> Job:
    powers, span = (
        tuple(int(QQ(a)) for a in table.a),
        None if isinstance(table, Internal) else table.span,
    )

    def plan(missing: list[Any]) -> Work:
        return product_means(powers, [(rs, int(QQ(exponent))) for rs, exponent in missing], span)

    return _job((powers, span), terms, plan)


def exact_job(table: Table, terms: list[Term], algorithm: str) -> Job:
    if isinstance(table, Products):
        return _exact_products(table, terms)
    a, is_internal = int(QQ(table.a)), isinstance(table, Internal)
    options = (algorithm,) if is_internal else ()
    route = exact_internal if is_internal else exact_external

    def plan(missing: list[Term]) -> Work:
        whole = [(r, int(QQ(exponent))) for r, exponent in missing]
        return Work(
            route.cost(a, whole, *options),
            lambda: list(map(route.means(a, whole, *options).get, whole)),
        )

    return _job((type(table), a, *options), terms, plan)


def quadrature_job(table: Table, terms: list[Term], bits: int) -> Job:
    rate = table.rate if isinstance(table, Hyperbolic) else None

    def plan(missing: list[Any]) -> Work:
        if isinstance(table, Hyperbolic):
            return hyperbolic_integrals(table.a + 1, table.rate, [h for _, h in missing], bits)
        powers = table.a
        if not isinstance(table, Products):
            powers, missing = [table.a], [((r,), exponent) for r, exponent in missing]
        if isinstance(table, Internal):
            return ball_internal.internal_means(powers, missing, bits)
        return ball_external.external_means(powers, missing, bits, table.span)

    return _job((type(table), table.a, rate, table.span, bits), terms, plan)


def estimate_job(table: Table, terms: list[Term]) -> Job:
    """Estimates only steer, and cost little beside the integrals that follow."""
    route = (
        ball_internal.internal_estimates
        if isinstance(table, Internal)
        else ball_external.external_estimates
    )
    products = [((r,), exponent) for r, exponent in terms]
    return Job(Cost(), lambda: dict(zip(terms, route([table.a], products))) if terms else {})
