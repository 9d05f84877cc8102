"""Wrap a function so that Sage's help still shows its arguments and its file."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from inspect import getfullargspec
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def wrapped(function: Function, call: Callable[..., Any]) -> Function:
    """Sage reads the file from the code, so a one-line stub takes the place of the definition."""
    stub, code = lambda *arguments, **keywords: call(*arguments, **keywords), function.__code__
    stub.__code__ = stub.__code__.replace(
        co_filename=code.co_filename, co_firstlineno=code.co_firstlineno, co_name=code.co_name
    )
    vars(stub)["_sage_argspec_"] = lambda: getfullargspec(function)
    return cast(Function, wraps(function)(stub))
