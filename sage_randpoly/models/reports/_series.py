"""Sage's asymptotic expansions in n, mended so that they can be saved and evaluated."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.rings.asymptotic.asymptotic_ring import AsymptoticExpansion, AsymptoticRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall, RealBallField
from sage.rings.real_mpfi import RealIntervalFieldElement
from sage.structure.element import Expression
from sage.symbolic.ring import SR

from ... import storage
from ...bridge._results import adopted
from ...parameters._input import read_real
from ...parameters._plain import to_plain
from ...parameters._reals import ball, symbolic
from ...support._types import Number, Parent


class Expansion(AsymptoticExpansion):
    """
    Sage can pickle no expansion. Over balls it cannot substitute, and its series never end, as a
    ball equals nothing, not even itself.
    """

    def _is_in_powers(self) -> bool:
        """Return whether arithmetic has not brought in logarithms or other variables."""
        return self.parent().growth_group is _ring(SR).growth_group

    def _has_balls(self) -> bool:
        return isinstance(self.parent().coefficient_ring, RealBallField)

    def _parts(self) -> tuple[dict[Rational, Number], Rational | None]:
        """Return the coefficient of each power, and the power in the O-term."""
        terms = list(self.summands)
        orders = (QQ(term.growth.exponent) for term in terms if not term.is_exact())
        known = {QQ(term.growth.exponent): term.coefficient for term in terms if term.is_exact()}
        return known, next(orders, None)

    def _has_same_summands_(self, other: Expansion) -> bool:
        if not self._has_balls():
            return bool(AsymptoticExpansion._has_same_summands_(self, other))
        mine, theirs = (list(x.summands.elements_topological()) for x in (self, other))
        return len(mine) == len(theirs) and all(
            x.growth == y.growth
            and x.is_exact() == y.is_exact()
            and (not x.is_exact() or x.coefficient.identical(y.coefficient))
            for x, y in zip(mine, theirs)
        )

    def _main_term_relative_error_(self, *arguments: Any, **options: Any) -> tuple[Any, Expansion]:
        """The main term cancels, though in balls it leaves a radius behind."""
        main, rest = AsymptoticExpansion._main_term_relative_error_(self, *arguments, **options)
        return main, rest.parent()([x for x in rest.summands if not x.growth.is_one()])

    def _at(self, n: Number, numbers: Parent) -> Number:
        terms = (numbers(x) * n**power for power, x in self._parts()[0].items())
        return adopted(sum(terms, adopted(numbers.zero())))

    def subs(self, rules: Any = None, domain: Any = None, **named: Any) -> Any:
        if isinstance(rules, Expression) and rules.is_relational():
            rules = {rules.lhs(): rules.rhs()}
        given = [*dict(rules or {}).items(), *named.items()]
        names = ["n" if isinstance(key, Expansion) else str(key) for key, _ in given]
        if (
            names != ["n"]
            or domain
            or isinstance(given[0][1], AsymptoticExpansion)
            or not self._is_in_powers()
        ):
            return AsymptoticExpansion.subs(self, rules, domain, **named)
        n, numbers = given[0][1], self.parent().coefficient_ring
        if self._parts()[1] is not None:
            raise ValueError("an O-term has no value at one n; use exact_part().subs(n=...)")
        if isinstance(n, (RealBall, RealIntervalFieldElement)) or (
            isinstance(n, Expression) and n.variables()
        ):
            return self._at(n, n.parent())
        n = read_real("n", n, above=0, has_parity=False)
        return (
            self._at(ball(n, numbers), numbers) if self._has_balls() else self._at(symbolic(n), SR)
        )

    substitute = subs

    def symbolic_expression(self, R: Any = None) -> Expression:
        if self._is_in_powers() and self._parts()[1] is None:
            return self._at(SR.symbol("n"), SR)
        return AsymptoticExpansion.symbolic_expression(self, R)

    _symbolic_ = symbolic_expression

    def __reduce__(self) -> tuple[Any, ...]:
        numbers = self.parent().coefficient_ring
        if not (self._is_in_powers() and (numbers is SR or self._has_balls())):
            raise TypeError("only an expansion in powers of n, symbolic or in balls, can be saved")
        known, order = self._parts()
        terms = tuple((to_plain(power), x) for power, x in known.items())
        bits = 0 if numbers is SR else int(numbers.precision())
        last = order is not None and to_plain(order)
        return storage._reduction("Expansion", bits, terms, last, version=2)


class Expansions(AsymptoticRing):
    Element = Expansion


def _ring(numbers: Parent) -> Expansions:
    return Expansions("n^QQ", numbers)


def assemble(
    numbers: Parent, known: Mapping[Rational, Number], order: Rational | None
) -> Expansion:
    """Leave out the coefficients that are 0."""
    ring = _ring(numbers)
    growth, monomial = ring.growth_group, ring.term_monoid("exact")
    terms = [
        monomial(growth(raw_element=power), coefficient=x)
        for power, x in known.items()
        if not (x.is_trivial_zero() if numbers is SR else x.is_zero())
    ]
    terms += [] if order is None else [ring.term_monoid("O")(growth(raw_element=order))]
    return ring(terms)


def _read(bits: int, terms: Any, order: Any) -> Expansion:
    known = {QQ(power): x for power, x in terms}
    return assemble(RealBallField(bits) if bits else SR, known, QQ(order) if order else None)


storage._register("Expansion", _read)
