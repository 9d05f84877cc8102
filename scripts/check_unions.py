"""
Fail on a union of types, ``X | Y``, that Python would evaluate: 3.9 cannot.

Ruff checks annotations, and vermin the standard library. Neither sees an alias or isinstance.
"""

from __future__ import annotations

import ast
import builtins
import sys
from collections.abc import Iterator
from pathlib import Path


def is_type(node: ast.expr) -> bool:
    """Classes have names in mixed case, or are built in."""
    node = node.value if isinstance(node, ast.Subscript) else node
    name = getattr(node, "id", None) or getattr(node, "attr", "")
    is_class = name[:1].isupper() and not name.isupper()
    return is_class or ast.unparse(node) == "None" or isinstance(vars(builtins).get(name), type)


def unions(node: ast.AST) -> Iterator[ast.BinOp]:
    is_or = isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr)
    if is_or and (is_type(node.left) or is_type(node.right)):
        yield node
    annotations = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in annotations:
            yield from unions(child)


if __name__ == "__main__":
    paths = (path for folder in sys.argv[1:] for path in sorted(Path(folder).rglob("*.py")))
    faults = [
        f"{path}:{node.lineno}: write Union[...] for {ast.unparse(node)}"
        for path in paths
        for node in unions(ast.parse(path.read_text()))
    ]
    sys.exit("\n".join(faults) or None)
