"""
Weaken each bound by a factor of 1024, one at a time, and require a test of its module to fail.

Every argument of ``add_error`` counts as a bound. A module's test file names its other bounds in
``UPPER``, ``LOG_UPPER``, ``LOWER`` and ``LOG_LOWER``, each as "function: expression", where the
expression may be "return". ``NO_BOUNDS`` exempts an ``add_error`` that proves nothing.

Arguments select the modules whose paths contain them. As a control, each module's tests must first
pass with a factor of 1.
"""

from __future__ import annotations

import ast
import builtins
import math
import multiprocessing
import os
import runpy
import sys
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any, NamedTuple

import pytest

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "sage_randpoly"
FOLDERS = ("integrals", "evaluation", "formulas")
FACTOR = 1024
LOG_FACTOR = int(1000 * math.log(FACTOR))  # in thousandths, as Sage's balls take no floats
OPTIONS = ("-x", "--tb=no", "-m", "not simulation", "-p", "no:cacheprovider")
KINDS = ("UPPER", "LOG_UPPER", "LOWER", "LOG_LOWER")
CONTROL, SURVIVED = "CONTROL", "SURVIVED"


class Bound(NamedTuple):
    source: Path
    kind: str
    place: str  # "function: expression"

    def __str__(self) -> str:
        return f"{self.source.relative_to(PACKAGE)}, {self.place}"


def tests_of(source: Path) -> Path:
    return ROOT / "tests" / source.relative_to(PACKAGE).with_name(f"test{source.name}")


def functions(tree: ast.Module) -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in tree.body:
        for each in node.body if isinstance(node, ast.ClassDef) else [node]:
            if isinstance(each, ast.FunctionDef):
                yield each.name, each


def added_errors(function: ast.FunctionDef) -> list[ast.expr]:
    calls = (x for x in ast.walk(function) if isinstance(x, ast.Call))
    return [x.args[0] for x in calls if getattr(x.func, "attr", "") == "add_error"]


def bounds_of(source: Path) -> Iterator[Bound]:
    tests = tests_of(source)
    body = ast.parse(tests.read_text()).body if tests.exists() else []
    lists = {ast.unparse(x.targets[0]): x.value for x in body if isinstance(x, ast.Assign)}
    listed = {name: ast.literal_eval(lists.get(name, "[]")) for name in (*KINDS, "NO_BOUNDS")}
    for name, function in functions(ast.parse(source.read_text())):
        for error in added_errors(function):
            if (place := f"{name}: {ast.unparse(error)}") not in listed["NO_BOUNDS"]:
                yield Bound(source, "ERROR", place)
    yield from (Bound(source, kind, place) for kind in KINDS for place in listed[kind])


def weakened(value: Any, kind: str) -> Any:
    """Of a list, all entries are bounds."""
    if value is None or kind == CONTROL:
        return value
    if isinstance(value, list):
        return [weakened(x, kind) for x in value]
    if kind.startswith("LOG"):
        return (1000 * value + (LOG_FACTOR if kind == "LOG_LOWER" else -LOG_FACTOR)) / 1000
    return value * FACTOR if kind == "LOWER" else value / FACTOR


def mutant(bound: Bound) -> ast.Module:
    tree, targets = ast.parse(bound.source.read_text()), []
    name, text = bound.place.split(": ", 1)
    for function in (x for found, x in functions(tree) if found == name):
        nodes = added_errors(function) if bound.kind == "ERROR" else list(ast.walk(function))
        if text == "return":
            targets += [x.value for x in nodes if isinstance(x, ast.Return)]
        else:
            wanted = ast.unparse(ast.parse(text))
            read = (x for x in nodes if not isinstance(getattr(x, "ctx", None), ast.Store))
            targets += [x for x in read if isinstance(x, ast.expr) and ast.unparse(x) == wanted]
    if not targets:
        raise SystemExit(f"{bound} is listed, but not in the source")

    class Weaken(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if node not in targets:
                return self.generic_visit(node)
            return ast.Call(ast.Name("weakened", ast.Load()), [node, ast.Constant(bound.kind)], [])

    return ast.fix_missing_locations(Weaken().visit(tree))


class Failures:
    """Only a failed assertion counts: any other error may come from the weakening itself."""

    found = SURVIVED

    def pytest_runtest_makereport(self, item: Any, call: Any) -> None:
        if call.excinfo is not None:
            is_assertion = call.excinfo.errisinstance(AssertionError)
            self.found = item.name if is_assertion else f"{SURVIVED}, with {call.excinfo.exconly()}"


def verdict(bound: Bound) -> str:
    """Run in a new process, which has imported Sage but not the package."""
    code, plain = compile(mutant(bound), str(bound.source), "exec"), SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda self, name: (
        code if self.path == str(bound.source) else plain(self, name)
    )
    builtins.weakened, failures = weakened, Failures()
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    pytest.main([str(tests_of(bound.source)), *OPTIONS], plugins=[failures])
    return failures.found


def main(names: list[str]) -> None:
    sources = sorted(x for folder in FOLDERS for x in (PACKAGE / folder).rglob("_*.py"))
    chosen = [x for x in sources if not names or any(name in str(x) for name in names)]
    bounds = [bound for source in chosen for bound in bounds_of(source)]
    controls = list({x.source: x._replace(kind=CONTROL) for x in bounds}.values())
    for bound in bounds:
        mutant(bound)
    runpy.run_path(str(PACKAGE / "_bootstrap.py"))
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        for control, found in zip(controls, pool.imap(verdict, controls)):
            if found != SURVIVED:
                raise SystemExit(f"{tests_of(control.source)} fails as it is: {found}")
        survived = 0
        for bound, found in zip(bounds, pool.imap(verdict, bounds)):
            survived += found.startswith(SURVIVED)
            print(f"{bound}\n    {found}", flush=True)
    print(f"weakenings: {len(bounds) - survived} passed, {survived} failed")
    sys.exit(bool(survived))


if __name__ == "__main__":
    main(sys.argv[1:])
