"""Turn a function that names a formula into one that evaluates it, as its caller asks."""

from __future__ import annotations

import inspect
import re
import textwrap
import warnings
from collections.abc import Callable
from functools import partial, wraps
from inspect import Parameter
from typing import Any

from sage.rings.rational_field import QQ

from ..parameters._input import read_integer
from ..support._threads import turn
from ..support._types import Result
from ._evaluate import Request, evaluate

BITS_PER_DIGIT = QQ((3322, 1000))
# A ball has prec - 4 correct bits, and Sage prints it with a digit less than it could.
BITS_BEYOND_DIGITS = 8
# A positional prec is suspect below the first, and below the second if it is an index too.
FEW_BITS, SINGLE_BITS = 10, 24

OPTIONS_DOC = {
    "prec": "- ``prec`` -- (optional) a number of bits, to get proven balls",
    "digits": "- ``digits`` -- (optional) a number of correct digits, in place of ``prec``",
    "algorithm": '- ``algorithm`` -- (optional) ``"recurrence"``, ``"laurent"``, ``"quadrature"``',
}


def expectation(
    function: Callable[..., Request], has_algorithm: bool = True
) -> Callable[..., Result]:
    """Give a function ``prec``, ``digits`` and ``algorithm``, in its signature and docstring."""
    names = ["prec", "digits", "algorithm"][: 2 + has_algorithm]
    signature = _with_options(inspect.signature(function), names)

    @wraps(function)
    def evaluated(*arguments: Any, **keywords: Any) -> Result:
        try:
            given = signature.bind(*arguments, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{function.__name__}(): {error}") from None
        prec, digits, algorithm = (given.pop(name, None) for name in OPTIONS_DOC)
        with turn():
            asked, bits = function(**given), _read_precision(prec, digits)
            if prec is not None and "prec" not in keywords:
                _warn_if_meant_as_dimension(function.__name__, bits, asked.size)
            return evaluate(asked, bits, algorithm)

    # Sage's help reads the second of these, and Python's the first.
    vars(evaluated).update(
        __signature__=signature, _sage_argspec_=lambda: inspect.getfullargspec(evaluated)
    )
    evaluated.__doc__ = _with_inputs(function.__doc__ or "", names)
    return evaluated


one_route = partial(expectation, has_algorithm=False)  # for what offers no ``algorithm``


def _read_precision(prec: Any, digits: Any) -> int | None:
    if digits is None:
        return None if prec is None else int(read_integer("prec", prec, 2, why="a number of bits"))
    if prec is not None:
        raise ValueError("prec must be None if digits is given: pass only one of the two")
    return int((read_integer("digits", digits, 1) * BITS_PER_DIGIT).ceil()) + BITS_BEYOND_DIGITS


def _warn_if_meant_as_dimension(name: str, bits: Any, entries: int) -> None:
    if bits < max(FEW_BITS, min(entries, SINGLE_BITS)):
        warnings.warn(
            f"{name}() read {bits} as prec, a number of bits. If you meant a dimension, take the "
            f"entry [{bits}] of a vector; if you meant bits, write prec={bits}",
            stacklevel=3,
        )


def _with_options(signature: inspect.Signature, names: list[str]) -> inspect.Signature:
    """Put ``prec`` after the positional parameters, and the other options last."""
    kinds = [Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY, Parameter.KEYWORD_ONLY]
    options = [Parameter(name, kind, default=None) for name, kind in zip(names, kinds)]
    own = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    return inspect.Signature(sorted(own + options, key=lambda each: each.kind))


def _with_inputs(docstring: str, names: list[str]) -> str:
    """Add the options to the ``INPUT:`` block, which is the last before the examples."""
    examples = re.search(r"^( *)(OUTPUT|EXAMPLES):", docstring, re.MULTILINE)
    if examples is None:  # under python -OO
        return docstring
    before, lines = docstring[: examples.start()], [OPTIONS_DOC[name] for name in names]
    heading = "" if "INPUT:" in before else "\nINPUT:\n\n"
    inputs = textwrap.indent(heading + "\n".join(lines), examples[1])
    return f"{before.rstrip()}\n{inputs}\n\n{docstring[examples.start() :]}"
