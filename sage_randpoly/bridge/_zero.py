"""Prove that a constant is 0, which no enclosure can show."""

from __future__ import annotations

from contextlib import suppress
from math import lcm
from operator import pow
from typing import NamedTuple

from sage.misc.misc_c import prod
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.symbolic.expression import Expression
from sage.symbolic.operators import add_vararg, mul_vararg

from ..rings._elements import PiNumber
from ..rings._parents import PiRing
from ._sums import from_symbolic, plain_sum

MOST_BITS = 10**6  # of a quotient of roots, once it is raised to a whole power


class _Term(NamedTuple):
    """A number of Q(π), times roots of positive such numbers, times powers of anything else."""

    coefficient: PiNumber
    roots: list[tuple[PiNumber, Rational]]
    others: list[tuple[Expression, Rational]]


def is_provably_zero(constant: Expression) -> bool:
    """Sage's own sums can keep two equal terms apart, and the light set has no Maxima."""
    with suppress(TypeError):
        return not from_symbolic(constant)
    if _like_terms_cancel(Expression.expand(constant)):
        return True
    with suppress(ImportError):
        return bool(plain_sum(constant).simplify_full().is_trivial_zero())
    return False


def _like_terms_cancel(total: Expression) -> bool:
    collected: list[_Term] = []
    for term in map(_term, total.operands() if total.operator() is add_vararg else [total]):
        for j, earlier in enumerate(collected):
            if (ratio := _ratio(term, earlier)) is not None:
                coefficient = earlier.coefficient + ratio * term.coefficient
                collected[j] = earlier._replace(coefficient=coefficient)
                break
        else:
            collected.append(term)
    return not any(term.coefficient for term in collected)


def _term(product: Expression) -> _Term:
    coefficient, roots, others = PiRing().one(), [], []
    for factor in product.operands() if product.operator() is mul_vararg else [product]:
        base, exponent = factor, QQ.one()
        if factor.operator() is pow and factor.operands()[1].is_numeric():
            with suppress(TypeError):
                base, exponent = (
                    factor.operands()[0],
                    from_symbolic(factor.operands()[1])._rational_(),
                )
        try:
            number = from_symbolic(base)
        except TypeError:
            number = None
        if number is not None and exponent.denominator() == 1:
            coefficient *= number**exponent
        elif number is not None and number > 0:
            roots.append((number, exponent))
        else:
            others.append((base, exponent))
    return _Term(coefficient, roots, others)


def _ratio(first: _Term, second: _Term) -> PiNumber | None:
    """Return the quotient without the coefficients, if it is a rational times a power of π."""
    if len(first.others) != len(second.others) or not all(
        any(x.is_trivially_equal(y) and s == t for y, t in second.others) for x, s in first.others
    ):
        return None
    roots = [*first.roots, *((x, -exponent) for x, exponent in second.roots)]
    degree = lcm(*(int(exponent.denominator()) for _, exponent in roots))
    if sum(x._size_in_bits() * abs(exponent) for x, exponent in roots) * degree > MOST_BITS:
        return None
    whole = prod((x ** (exponent * degree) for x, exponent in roots), PiRing().one())
    with suppress(ValueError):  # It has several terms, or no such root.
        ((power, rational),) = whole.dict().items()
        if power % degree == 0:
            return PiRing()({power // degree: rational.nth_root(degree)})
    return None
