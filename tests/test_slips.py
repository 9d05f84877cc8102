"""Easy slips get a word."""

import pytest
from helpers import F
from IPython.lib.pretty import pretty

import sage_randpoly as rp

from sage.misc.latex import latex
from sage.repl.rich_output import get_display_manager
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR


def at_the_prompt(result):
    return get_display_manager()._rich_output_formatter(result, {})[1].text.get_str()


@pytest.mark.parametrize("shown", [at_the_prompt, pretty])
def test_a_huge_number_shows_its_digits(shown):
    x, f = F(100), rp.BallPolytope(100, 2).expected_f_vector()
    for result, ring in ((x, "Q[1/pi^2]"), (f, "Q[1/pi^2]"), (x / pi, "Symbolic Ring")):
        digits, note = shown(result).splitlines()
        assert digits == repr(result.n()) and ring in note and "print(" in note
        assert f" {len(str(result))} " in note
        assert min(len(repr(result)), len(latex(result))) > 40000
    for result in (
        F(6),
        F(6) / pi,
        x * SR.var("t"),
        rp.PoissonVoronoiCell(99).expected_f_vector(53),
    ):
        assert shown(result) == repr(result)
