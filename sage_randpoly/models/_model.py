"""What every model has: parameters, by which it is printed, compared and saved."""

from __future__ import annotations

import inspect
from functools import cache
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer import Integer

from .. import storage
from ..parameters._reals import symbolic
from ..parameters._saved import from_plain, is_tree, to_plain
from ..support._threads import in_turn, turn
from ._tidy import TidyObject, TidyType


class _ModelType(TidyType):
    @property
    def __signature__(cls) -> inspect.Signature:
        return _constructor(cls)

    def __call__(cls, *arguments: Any, **keywords: Any) -> Any:
        """Build a model in turn. Python would blame a wrong call on a private base class."""
        try:
            _constructor(cls).bind(*arguments, **keywords)
        except TypeError as error:
            raise TypeError(f"{cls.__name__}{_constructor(cls)}: {error}") from None
        with turn():
            return super().__call__(*arguments, **keywords)


@cache
def _constructor(cls: Any) -> inspect.Signature:
    _, *parameters = inspect.signature(cls.__init__).parameters.values()
    return inspect.Signature([each.replace(annotation=each.empty) for each in parameters])


class Model(TidyObject, metaclass=_ModelType):
    r"""
    A random polytope. Every model has the methods of this class.

    Models are immutable, and equal when their parameters are.

    Each method that returns an expectation takes these arguments:

    - ``prec`` -- ``None`` (default) for an exact result if the model has an
      exact form, and a 53-bit ball otherwise; or a number of bits, for a
      ``RealBall`` that provably contains the value and has at least
      ``prec - 4`` correct bits
    - ``digits`` -- in place of ``prec``, for a ball with at least so many
      correct decimal digits
    - ``algorithm`` -- ``None`` (default) for the cheapest route;
      ``"recurrence"`` or ``"laurent"`` to compute residues by a recurrence,
      as the default does, or from Laurent series, as the paper states them;
      ``"quadrature"`` for a ball from numerical integration

    EXAMPLES::

        sage: from sage_randpoly import *
        sage: BallPolytope(10, 3) == BetaPolytope(n=10, d=3, beta=0.0)
        True
        sage: PoissonVoronoiCell(4).expected_f_vector(algorithm="laurent")
        (1430/9, 2860/9, 590/3, 340/9)
        sage: PoissonVoronoiCell(4).expected_number_of_faces(3, prec=100, algorithm="quadrature")
        [37.77777777777777777777777777... +/- ...]
    """

    _d: int
    _parameters: tuple[Any, ...]  # the arguments of the constructor
    _version = 1  # of the storage format in which such a model first came
    _symbol: str  # LaTeX, with a %s for each parameter

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith(__package__):
            storage._register(cls.__name__, lambda *data: cls(*map(from_plain, data)))

    def _space_dimension(self) -> int:
        return self._d

    def _add_parameter(self, value: Any, symbol: str) -> None:
        """Note an optional argument that is not at its default, and how to typeset the model."""
        self._parameters, self._symbol, self._version = (*self._parameters, value), symbol, 2

    def _key(self) -> tuple[Any, ...]:
        return (type(self), *self._parameters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError("a model is immutable; make a new one")
        super().__setattr__(name, value)

    @in_turn
    def __reduce__(self) -> tuple[Any, ...]:
        data = list(map(to_plain, self._parameters))
        version = 2 if any(map(is_tree, data)) else self._version
        return storage._reduction(type(self).__name__, *data, version=version)

    def _latex_(self) -> str:
        return self._symbol % tuple(latex(symbolic(value)) for value in self._parameters)

    def _as_input(self) -> str:
        return f"{type(self).__name__}({', '.join(map(str, self._parameters))})"

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the polytope.

        EXAMPLES::

            sage: from sage_randpoly import *
            sage: BetaSimplex(5, 0).dimension()
            4
        """
        return Integer(self._d)
