"""A directive that documents the public methods of a private class without naming the class."""

import inspect
from pkgutil import resolve_name

from sphinx.util.docutils import SphinxDirective


class MethodsOf(SphinxDirective):
    required_arguments = 1

    def run(self):
        owner = resolve_name(self.arguments[0])
        lines = [inspect.getdoc(owner), ""]
        for name, method in vars(owner).items():
            if not name.startswith("_") and inspect.isfunction(method):
                parameters = list(inspect.signature(method).parameters.values())[1:]
                bare = [each.replace(annotation=each.empty) for each in parameters]
                lines += [f".. method:: {name}{inspect.Signature(bare)}", ""]
                lines += ["    " + line for line in inspect.getdoc(method).splitlines()] + [""]
        return self.parse_text_to_nodes("\n".join(lines))


def setup(app):
    app.add_directive("methods-of", MethodsOf)
