"""Inspect a function: its display name, its wrappers and its closure variables."""

import ast
from collections.abc import Callable, Iterator
from inspect import unwrap
from types import CellType, CodeType, FunctionType, MethodType
from typing import Any, ParamSpec, TypeAliasType, TypeVar, TypeVarTuple

from toolz import curry
from toolz.functoolz import Compose

from .syntax_trees import find_definition_in_source

NAMED_TYPES = (TypeVar, ParamSpec, TypeVarTuple, TypeAliasType)
"""The classes of type parameters, and of the aliases that `type` statements make."""

type SourceReader = Callable[[str], str]
"""Maps a filename to its source text, which is empty if it is unavailable."""


def read_no_source(_filename: str) -> str:
    """A `SourceReader` for contexts in which no file can be read."""
    return ""


def unwrap_function(value: Any) -> Any:
    """Return `value` without its wrappers: a cache, a type guard, a `curry` with no arguments.

    >>> unwrap_function(curry(max))
    <built-in function max>
    """
    if isinstance(value, curry) and not value.args and not value.keywords:
        return unwrap_function(value.func)
    if not callable(value) or isinstance(value, type):
        return value
    return unwrap(value, stop=lambda layer: isinstance(layer, Compose | curry | MethodType))


def get_closure_variables(function: FunctionType) -> Iterator[tuple[str, object]]:
    """Yield the name and value of each closure variable, and of each default of a lambda.

    >>> list(get_closure_variables(lambda x, by=2: x * by))
    [('by', 2)]
    """
    code = function.__code__
    defaults = (function.__defaults__ or ()) if code.co_name == "<lambda>" else ()
    yield from zip(code.co_varnames[code.co_argcount - len(defaults) :], defaults)
    cells = zip(code.co_freevars, function.__closure__ or ())
    captured = ((name, cell.cell_contents) for name, cell in cells if cell != CellType())
    yield from (pair for pair in captured if is_informative_capture(*pair))


def is_informative_capture(name: str, value: object) -> bool:
    """False for a function, a type parameter or an alias that is captured under its own name."""
    captured = unwrap_function(value)
    return not (isinstance(captured, (FunctionType, *NAMED_TYPES)) and captured.__name__ == name)


def get_display_name(code: CodeType, read_source: SourceReader) -> str:
    """Return the name of a function, or the source text of a lambda as far as it is available.

    >>> code = eval("lambda x: x + 1").__code__
    >>> get_display_name(code, lambda _: "lambda x: x + 1"), get_display_name(code, read_no_source)
    ('lambda x: x + 1', 'lambda x: …')
    """
    if code.co_name != "<lambda>":
        return code.co_name
    parameter_names = code.co_varnames[: code.co_argcount]
    node = find_definition_in_source(code, read_source(code.co_filename))
    parameters = (*node.args.posonlyargs, *node.args.args) if node else ()
    # They differ if the file has changed since it was compiled.
    if node and parameter_names == tuple(name.arg for name in parameters):
        return ast.unparse(node)
    return f"lambda {', '.join(parameter_names)}".strip() + ": …"
