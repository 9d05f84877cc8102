"""Elements of the rings of π."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall, RealBallField
from sage.structure.element import CommutativeRingElement, Expression
from sage.structure.element import parent as parent_of
from sage.structure.richcmp import op_EQ, op_NE, rich_to_bool
from sage.symbolic.constants import I
from sage.symbolic.ring import SR

from .. import storage
from ..support._threads import in_turn
from ..support._types import Number
from . import _printing
from ._digits import WithDigits
from ._display import Abridged, summary
from ._divisibility import WithDivisors
from ._exits import Exits

LAURENT = LaurentPolynomialRing(QQ, "pi")
POLYNOMIALS = LAURENT.polynomial_ring()
GAUSSIAN_RATIONALS = I.pyobject().parent()
ZERO, ONE = LAURENT.zero(), LAURENT.one()


def _comparison(compare: Callable[[Any, Any], Any]) -> Callable[[PiNumber, Any], Any]:
    """Compare by Sage's coercion, but answer at once where that gives a relation of constants."""
    inherited = getattr(CommutativeRingElement, f"__{compare.__name__}__")

    def method(self: PiNumber, other: Any) -> bool | Expression:
        if parent_of(other) is GAUSSIAN_RATIONALS:
            # Sage sorts the numbers of an expression to save it: by real, then imaginary part.
            real, imaginary = other.list()
            return bool(compare(0, imaginary) if self == real else compare(self, real))
        result = inherited(self, other)
        return bool(result) if isinstance(result, Expression) and not result.variables() else result

    return method


class PiNumber(Abridged, WithDigits, WithDivisors):
    r"""
    An exact real number: an element of a :class:`~sage_randpoly.PiRing` or of its fraction field.

    Since `\pi` is transcendental, equality is decided by comparing
    coefficients, and order by evaluating in ball arithmetic until the sign
    is certain.

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: x = PoissonVoronoiCell(3).expected_number_of_faces(2); x
        48/35*pi^2 + 2
        sage: x == 2 + 48*pi^2/35, 15 < x < 16
        (True, True)
        sage: latex(x)
        \frac{48 \, \pi^{2}}{35} + 2

    It mixes with Sage's other numbers::

        sage: x + pi
        pi + 48/35*pi^2 + 2
        sage: x * 0.5
        7.76772873217556
        sage: RBF(x)
        [15.5354574643511... +/- ...]
        sage: (x - 2) / x
        (24*pi^2)/(24*pi^2 + 35)
        sage: QQ(x)
        Traceback (most recent call last):
        ...
        TypeError: the number is not rational: it involves pi
    """

    # NumPy reads this to make arrays of floats, as it does for Sage's rationals.
    __array_interface__ = {"typestr": "=f8"}  # noqa: RUF012

    _exits: Exits  # set by the bridge
    _best_ball: RealBall | None = None

    def __init__(self, parent: Any, numerator: Any, denominator: Any = ONE) -> None:
        """Take Laurent polynomials in the lowest terms that :meth:`_quotient` gives."""
        CommutativeRingElement.__init__(self, parent)
        self._numerator = numerator or ZERO  # Sage's shifted zero would not count as constant.
        self._denominator = denominator

    def _quotient(self, numerator: Any, denominator: Any) -> PiNumber:
        """Return the quotient, over a positive, primitive polynomial prime to π and the rest."""
        below, shift_below = denominator.polynomial_construction()
        above, shift_above = numerator.polynomial_construction()
        if not below:
            raise ZeroDivisionError("division by zero")
        if below.degree() > 0:
            common = above.gcd(below)
            above, below = above // common, below // common
        scale = ~below.leading_coefficient()
        if below.degree() > 0:
            scale *= (below * scale).denominator()
            scale *= self.__class__(self.parent(), LAURENT(below * scale)).sign()
        return self.__class__(
            self.parent().fraction_field(),
            LAURENT(above * scale).shift(shift_above - shift_below),
            LAURENT(below * scale) if below.degree() > 0 else ONE,
        )

    # Arithmetic

    def _add_(self, other: PiNumber) -> PiNumber:
        if self._denominator is ONE and other._denominator is ONE:
            return self.__class__(self.parent(), self._numerator + other._numerator)
        return self._quotient(
            self._numerator * other._denominator + other._numerator * self._denominator,
            self._denominator * other._denominator,
        )

    def _neg_(self) -> PiNumber:
        return self.__class__(self.parent(), -self._numerator, self._denominator)

    def _sub_(self, other: PiNumber) -> PiNumber:
        return self._add_(-other)

    def _mul_(self, other: PiNumber) -> PiNumber:
        product = self._numerator * other._numerator
        if self._denominator is ONE and other._denominator is ONE:
            return self.__class__(self.parent(), product)
        return self._quotient(product, self._denominator * other._denominator)

    def _lmul_(self, scalar: Rational) -> PiNumber:
        denominator = self._denominator if scalar else ONE
        return self.__class__(self.parent(), self._numerator * scalar, denominator)

    def _div_(self, other: PiNumber) -> PiNumber:
        return (self * ~other) if self else self._quotient(self._numerator, other._numerator)

    def __invert__(self) -> PiNumber:
        return self._quotient(self._denominator, self._numerator)

    def _pow_(self, exponent: PiNumber) -> Number:
        if exponent._is_rational() and QQ(exponent).denominator() == 1:
            return self ** Integer(exponent)
        return SR(self) ** SR(exponent)

    def __abs__(self) -> PiNumber:
        return -self if self.sign() < 0 else self

    def real(self) -> PiNumber:
        r"""
        Return this number, which is its own real part and complex conjugate.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: x = PiRing().gen()
            sage: x.real(), x.conjugate()
            (pi, pi)
        """
        return self

    conjugate = real

    def imag(self) -> PiNumber:
        r"""
        Return 0, the imaginary part.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PiRing().gen().imag()
            0
        """
        return self.parent().zero()

    def sqrt(self) -> Expression:
        r"""
        Return the square root, as a symbolic expression.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: sqrt(PiRing(2)(pi^2 + 1))
            sqrt(pi^2 + 1)
        """
        return SR(self).sqrt()

    def exp(self) -> Expression:
        r"""
        Return the exponential, as a symbolic expression.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: exp(PiRing()(pi + 1))
            e^(pi + 1)
        """
        return SR(self).exp()

    def log(self, base: Any = None) -> Expression:
        r"""
        Return the logarithm, as a symbolic expression.

        INPUT:

        - ``base`` -- (default: `e`) the base

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: log(PoissonVoronoiCell(21).expected_number_of_faces(20)).n()
            16.7376994181021
        """
        return SR(self).log(base)

    # Order

    def __bool__(self) -> bool:
        return bool(self._numerator)

    def _richcmp_(self, other: PiNumber, op: int) -> bool:
        if op in (op_EQ, op_NE):
            equal = self._numerator == other._numerator and self._denominator == other._denominator
            return bool(equal == (op == op_EQ))
        return bool(rich_to_bool(op, (self - other).sign()))

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __hash__(self) -> int:
        return hash(QQ(self) if self._is_rational() else self._plain_data())

    # Exact views

    def dict(self) -> builtins.dict[int, Rational]:
        r"""
        Return the dictionary from powers of `\pi` to their nonzero coefficients.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: x = BetaSimplex(5, -1).expected_internal_angle_sum(0)
            sage: x.dict()
            {-2: 539/288, 0: -1/6}
            sage: (1 / x).dict()
            Traceback (most recent call last):
            ...
            ValueError: a quotient has no coefficients: use numerator() and denominator()
        """
        if self._denominator is not ONE:
            raise ValueError("a quotient has no coefficients: use numerator() and denominator()")
        polynomial, shift = self._numerator.polynomial_construction()
        return {int(shift) + j: c for j, c in enumerate(polynomial.list()) if c}

    def numerator(self) -> PiNumber:
        r"""
        Return this number times its :meth:`denominator`.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(4).expected_number_of_faces(3).numerator()
            340
            sage: PiRing().fraction_field()(pi / (2*pi + 1)).numerator()
            pi
        """
        above = self._parts()[0]
        return above.parent()(QQ(self).numerator()) if self._is_rational() else above

    def denominator(self) -> PiNumber:
        r"""
        Return the denominator of a rational value or of a quotient, and 1 for any other number.

        That of a quotient is a polynomial in `\pi` with integer coefficients.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: PoissonVoronoiCell(4).expected_number_of_faces(3).denominator()
            9
            sage: PiRing().fraction_field()(pi / (2*pi + 1)).denominator()
            2*pi + 1
        """
        below = self._parts()[1]
        return below.parent()(QQ(self).denominator()) if self._is_rational() else below

    def _is_rational(self) -> bool:
        return self._denominator is ONE and bool(self._numerator.is_constant())

    def _rational_(self) -> Rational:
        if not self._is_rational():
            raise TypeError("the number is not rational: it involves pi")
        return self._numerator[0]

    def _integer_(self, ring: Any = None) -> Integer:
        return Integer(self._rational_())

    def __index__(self) -> int:
        return int(self._integer_())

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        above, below = (
            builder(self.parent())(
                builder.dict([(builder.int(k), builder(c, 2)) for k, c in part.dict().items()])
            )
            for part in self._parts()
        )
        return above if self._denominator is ONE else above / below

    def _parts(self) -> tuple[PiNumber, PiNumber]:
        """Return the Laurent polynomials above and below the bar."""
        ring = self.parent()._ring()
        return self.__class__(ring, self._numerator), self.__class__(ring, self._denominator)

    @in_turn
    def _symbolic_(self, ring: Any) -> Expression:
        return ring(self._exits.to_symbolic(self))

    def _interface_init_(self, interface: Any = None) -> str:
        return str(self._exits.to_text(self)._interface_init_(interface))

    def _magma_init_(self, magma: Any) -> str:
        return str(self._exits.to_text(self)._magma_init_(magma))

    def __pari__(self) -> Any:
        return self._exits.to_pari(self)

    def _maxima_init_(self) -> str:
        return self._exits.to_maxima(self)

    def _sympy_(self) -> Any:
        return self._exits.to_sympy(self)

    def _repr_(self) -> str:
        if self._denominator is ONE:
            return _printing.text(self.dict())
        return f"({self.numerator()})/({self.denominator()})"

    def _summary(self) -> str | None:
        return summary(self, f"number in the {self.parent()}")

    def _latex_(self) -> str:
        if self._denominator is ONE:
            return _printing.latex(self.dict())
        return rf"\frac{{{self.numerator()._latex_()}}}{{{self.denominator()._latex_()}}}"

    def _plain_data(self) -> tuple[Any, ...]:
        """Return, above and below the bar: lowest power, common denominator, numerators."""
        data = []
        for part in (self._numerator, self._denominator):
            polynomial, shift = part.polynomial_construction()
            numerators = tuple(map(int, polynomial.numerator().list()))
            data.append((int(shift), int(polynomial.denominator()), numerators))
        return tuple(data)

    def __reduce__(self) -> tuple[Any, ...]:
        return storage._reduction("PiNumber", self.parent()._power, *self._plain_data())

    def _size_in_bits(self) -> int:
        polynomial = self._numerator.polynomial_construction()[0]
        integers = [polynomial.denominator(), *polynomial.numerator().list()]
        return sum(int(integer.nbits()) for integer in integers)

    # Numerical views

    def _ball(self, bits: int) -> RealBall:
        """Return an enclosure with ``bits`` correct bits, however much the terms cancel."""

        def evaluate(laurent: Any, point: RealBall) -> RealBall:
            polynomial, shift = laurent.polynomial_construction()
            return polynomial(point) * point**shift

        ball = self._best_ball
        working = bits + 32 if ball is None else ball.parent().precision() + bits
        while ball is None or ball.accuracy() < bits:
            point = RealBallField(working).pi()
            ball = evaluate(self._numerator, point) / evaluate(self._denominator, point)
            working *= 2
        self._best_ball = ball
        return ball
