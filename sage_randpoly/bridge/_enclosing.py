"""
Proven enclosures of constant symbolic expressions.

``RealBallField(p)(expression)`` will not do: where Arb lacks a function or a constant, Sage puts
a float into a ball. Here each node of the tree is one of Arb's operations, or is refused.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce
from typing import Any

from sage.rings.complex_arb import ComplexBall
from sage.rings.integer import Integer
from sage.rings.real_arb import RealBall, RealBallField
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Element, Expression
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.operators import add_vararg, mul_vararg

from ..support._types import AnyBall

# Two numbers that agree to so many bits beyond those asked for are not told apart.
UNDECIDABLE_BITS = 4096
# Floats lose a constant if they err by so many roundings, or if a part of it is beyond this size.
TOLERATED_ROUNDINGS, SAFE_SIZE = 32, Integer(10) ** 200
WIDE, ROUNDING = RealBallField(128).complex_field(), Integer(2) ** -53

SEAL = "exact_sum"  # the identity function of _sealed.py
OPERATIONS = {"add": add_vararg, "mul": mul_vararg, "pow": operator.pow}
ARB_CONSTANTS = ("pi", "log2", "euler_gamma", "catalan", "khinchin", "glaisher")
SAME_NAME_IN_ARB = """
    exp log sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth sech csch arcsinh
    arccosh arctanh abs arg gamma log_gamma psi zeta erf erfc erfi Ei log_integral sin_integral
    cos_integral sinh_integral cosh_integral airy_ai airy_bi airy_ai_prime airy_bi_prime
"""

# Sage's functions, by name and number of arguments, on real or complex balls.
FUNCTIONS: dict[tuple[str, int], Callable[..., Any]] = {
    **{(name, 1): operator.methodcaller(name) for name in SAME_NAME_IN_ARB.split()},
    (SEAL, 1): lambda z: z,
    ("arccot", 1): lambda z: (1 / z).arctan(),
    ("arcsec", 1): lambda z: (1 / z).arccos(),
    ("arccsc", 1): lambda z: (1 / z).arcsin(),
    ("arccoth", 1): lambda z: (1 / z).arctanh(),
    ("arcsech", 1): lambda z: (1 / z).arccosh(),
    ("arccsch", 1): lambda z: (1 / z).arcsinh(),
    ("factorial", 1): lambda z: (z + 1).gamma(),
    ("dilog", 1): lambda z: z.polylog(2),
    ("beta", 2): lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    ("gamma", 2): lambda a, z: a.gamma(z),
    ("polylog", 2): lambda s, z: z.polylog(s),
    ("zetaderiv", 2): lambda k, s: s.zetaderiv(Integer(k)),
    ("bessel_J", 2): lambda order, z: z.bessel_J(order),
    ("bessel_Y", 2): lambda order, z: z.bessel_Y(order),
    ("bessel_I", 2): lambda order, z: z.bessel_I(order),
    ("bessel_K", 2): lambda order, z: z.bessel_K(order),
}

# Beyond these, Arb can take minutes.
LARGEST_ARGUMENT = {("zetaderiv", 2): 100, ("polylog", 2): 10**4, ("gamma", 2): 10**4}


class NoEnclosure(ValueError):
    """An expression has a part, named by the argument, of which no proven ball is known."""

    def __str__(self) -> str:
        return f"Sage has no proven enclosure of {self.args[0]}"


def name_of(head: Any) -> str:
    """Name the operator of a node."""
    for name, operation in OPERATIONS.items():
        if head is operation:
            return name
    return str(head.name() if hasattr(head, "name") else head)


def nodes(expression: Expression) -> Iterator[Expression]:
    yield expression
    for operand in expression.operands():
        yield from nodes(operand)


def enclosures(expression: Expression, bits: int) -> Iterator[ComplexBall]:
    """Yield balls at rising precisions, from ``bits`` on. Early ones may be indeterminate."""
    extra = 32
    while extra <= UNDECIDABLE_BITS:
        yield _evaluate(expression, RealBallField(bits + extra).complex_field())
        extra *= 2


def enclose(expression: Expression, bits: int) -> RealBall | None:
    """Return a real ball with ``bits`` correct bits; ``None`` if it is not real, or may be 0."""
    for ball in enclosures(expression, bits):
        if ball.imag().is_nonzero():
            break
        if ball.imag().is_zero() and ball.real().accuracy() >= bits:
            return ball.real()
    return None


def cancelled_bits(constant: Expression) -> int:
    """Return how many bits floating point may lose on a real constant that is not 0."""
    bits = 64
    while (accuracy := _evaluate(constant, RealBallField(bits).complex_field()).accuracy()) < 1:
        bits *= 2
    return max(0, bits - int(accuracy))


def cancels(constant: Expression) -> bool:
    """Tell whether floats, evaluating it as it is written, may err by more than is tolerated."""
    ball = _evaluate(constant, WIDE, ROUNDING)
    return not abs(ball - ball.squash()) < TOLERATED_ROUNDINGS * ROUNDING * abs(ball)


def is_fragile(constant: Expression) -> bool:
    """Tell whether it cancels, or a part of it may leave the range of a float."""
    sizes = (abs(_evaluate(x, WIDE)) for x in nodes(constant))
    return cancels(constant) or any(x > SAFE_SIZE or 0 < x < ~SAFE_SIZE for x in sizes)


def _evaluate(expression: Expression, field: Any, blur: Any = 0) -> ComplexBall:
    """Each term and argument is widened by the share ``blur``, and π by its own quarter of that."""
    head, operands = expression.operator(), expression.operands()
    if head is None:
        return _blurred(_leaf(expression, field), 0 if expression.is_numeric() else blur / 4)
    name = name_of(head)
    is_known = isinstance(head, BuiltinFunction) and (name, len(operands)) in FUNCTIONS
    if not (is_known or head in OPERATIONS.values()):
        raise NoEnclosure(name)
    balls = [_evaluate(operand, field, blur) for operand in operands]
    if name not in ("mul", "pow", "zetaderiv"):
        balls = [_blurred(ball, blur) for ball in balls]
    if name in ("add", "mul"):
        return reduce(getattr(operator, name), balls)
    if not all(ball.real().is_finite() and ball.imag().is_finite() for ball in balls):
        return field(field.base()("nan"))
    largest = LARGEST_ARGUMENT.get((name, len(balls)))
    if largest and any(abs(ball) > largest for ball in balls):
        raise NoEnclosure(f"{name} at arguments above {largest}")
    if name == "zetaderiv" and not operands[0].is_integer():
        raise NoEnclosure(expression)
    return field(_apply(operator.pow if name == "pow" else FUNCTIONS[name, len(balls)], balls))


def _blurred(ball: ComplexBall, share: Any) -> ComplexBall:
    return ball * WIDE.base().one().add_error(share) if share else ball


def _apply(function: Callable[..., Any], balls: list[ComplexBall]) -> AnyBall:
    """Prefer the real function, as the complex one can leave an imaginary part of rounding."""
    if all(ball.imag().is_zero() for ball in balls):
        with suppress(AttributeError):  # Sage has some functions for one kind of ball only.
            value = function(*(ball.real() for ball in balls))
            if value.is_finite():
                return value
    with suppress(AttributeError):
        return function(*balls)
    return balls[0].real().parent()("nan")


def _leaf(expression: Expression, field: Any) -> ComplexBall:
    reals = field.base()
    if expression.is_numeric():
        number = expression.pyobject()
        if isinstance(number, (float, RealNumber, RealDoubleElement, RealBall)):
            return field(reals(number))
        if isinstance(number, int) or (isinstance(number, Element) and number.parent().is_exact()):
            return field(number)
    elif expression.is_constant():
        name = repr(expression)
        if name in ARB_CONSTANTS:
            return field(reals(expression.pyobject()))
        if name == "golden_ratio":
            return field((1 + reals(5).sqrt()) / 2)
    raise NoEnclosure(expression)
