"""Highlight Sage sessions, and leave the TESTS blocks of docstrings out of the manual."""

from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic


class SageSessionLexer(RegexLexer):
    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def drop_tests(app, what, name, thing, options, lines):
    if "TESTS::" in lines:
        del lines[lines.index("TESTS::") :]


def setup(app):
    app.add_lexer("sage", SageSessionLexer)
    app.config.highlight_language = "sage"
    app.connect("autodoc-process-docstring", drop_tests)
