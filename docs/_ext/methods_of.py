"""A directive that documents the public methods of a private class without naming the class."""

import inspect
from pkgutil import resolve_name

from sphinx.util.docutils import SphinxDirective


class MethodsOf(SphinxDirective):
    """The first class gives the introduction; further ones give only their methods."""

    required_arguments = 1
    optional_arguments = 9

    def run(self):
        owners = list(map(resolve_name, self.arguments))
        lines = [inspect.getdoc(owners[0]), ""]
        for name, method in (item for each in owners for item in vars(each).items()):
            is_of_class = hasattr(method, "__func__")
            method = method.__func__ if is_of_class else method
            if not name.startswith("_") and inspect.isfunction(method):
                parameters = list(inspect.signature(method).parameters.values())[1:]
                bare = [each.replace(annotation=each.empty) for each in parameters]
                lines += [f".. method:: {name}{inspect.Signature(bare)}"]
                lines += ["    :classmethod:"] * is_of_class + [""]
                lines += ["    " + line for line in inspect.getdoc(method).splitlines()] + [""]
        return self.parse_text_to_nodes("\n".join(lines))


def setup(app):
    app.add_directive("methods-of", MethodsOf)
