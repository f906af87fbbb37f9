"""Extract call information from the frames that `shell.instrumentation.tracer` receives."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dis import opmap
from functools import _lru_cache_wrapper, partial
from types import BuiltinFunctionType, CodeType, FrameType, FunctionType, MethodDescriptorType
from typing import Any

from toolz import curry, unique

from ...textbook import guards
from .functions import SourceReader, is_informative_capture, unwrap_function
from .syntax_trees import is_annotation_scope
from .value_repr import escape_and_truncate, format_short_repr, format_trace_value

type NamedValues = Sequence[tuple[str, object]]
"""Pairs of a name and a value. The name of a positional argument is empty."""

LruCacheWrapper = _lru_cache_wrapper
FRAMELESS_TYPES = (BuiltinFunctionType, MethodDescriptorType, type)
LOOP_OPCODE = opmap["JUMP_BACKWARD"]  # not JUMP_BACKWARD_NO_INTERRUPT, as after an `except`

_MAX_ARGUMENTS = 8
_ITERATING_FUNCTION_NAMES = {
    "reduce",
    "accumulate",
    "map",
    "filter",
    "sorted",
    "sum",
    "pipe",
    "iterate",
}


def call_with_frame(function: Callable[..., object], /, *values: object) -> object:
    """Call `function` from a Python frame, which represents a built-in in the trace."""
    return function(*values)


def is_function_frame(frame: FrameType) -> bool:
    """False for a generator expression, a class body, an annotation or a method like `__eq__`."""
    name = frame.f_code.co_name
    is_special = name.startswith(("<", "__")) and name not in ("<lambda>", "__call__")
    is_namedtuple_method = str(frame.f_globals.get("__name__")).startswith("namedtuple_")
    is_hidden = is_special or is_namedtuple_method or is_annotation_scope(frame.f_code)
    return bool(frame.f_code.co_flags & inspect.CO_OPTIMIZED) and not is_hidden


def is_generator_frame(frame: FrameType) -> bool:
    """Return whether `frame` belongs to a generator, and so is resumed for each value."""
    return bool(frame.f_code.co_flags & inspect.CO_GENERATOR)


def get_frame_arguments(frame: FrameType) -> NamedValues:
    """Return the arguments as passed, before a type guard converted them.

    Only keyword-only and `**` arguments are named.
    """
    call_frame = _get_guard_frame_or_self(frame)
    names, varargs_name, kwargs_name, values = inspect.getargvalues(call_frame)
    positional_count, first_index = (
        call_frame.f_code.co_argcount,
        int(call_frame.f_code is call_with_frame.__code__),
    )
    varargs, kwargs = values.get(varargs_name or ""), values.get(kwargs_name or "")
    return (
        *(("", values.get(name)) for name in names[first_index:positional_count]),
        *(("", value) for value in (varargs if isinstance(varargs, tuple) else ())),
        *((name, values.get(name)) for name in names[positional_count:]),
        *(kwargs.items() if isinstance(kwargs, dict) else ()),
    )


def _get_guard_frame_or_self(frame: FrameType) -> FrameType:
    caller = frame.f_back
    if caller is None or caller.f_globals is not vars(guards):
        return frame
    is_guard_of_frame = getattr(caller.f_locals.get("function"), "__code__", None) is frame.f_code
    return caller if is_guard_of_frame else frame


def get_frame_closure_variables(frame: FrameType) -> NamedValues:
    """Return the closure variables of `frame` that are worth displaying."""
    values = frame.f_locals
    captured = ((name, values[name]) for name in frame.f_code.co_freevars if name in values)
    return tuple(pair for pair in captured if is_informative_capture(*pair))


def format_named_values(
    values: NamedValues, sources: SourceReader, shows_closures: bool = True
) -> tuple[str, ...]:
    """Format the first `_MAX_ARGUMENTS` of `values` for a trace."""
    formatted = tuple(
        (f"{escape_and_truncate(name)}=" if name else "")
        + format_trace_value(value, sources, shows_closures)
        for name, value in values[:_MAX_ARGUMENTS]
    )
    return (*formatted, "…") if len(values) > len(formatted) else formatted


def list_referenced_values(frame: FrameType) -> tuple[object, ...]:
    """Return the values of the locals of `frame`, and of the globals that its code names."""
    return (*frame.f_locals.values(), *map(frame.f_globals.get, frame.f_code.co_names))


def is_toolz_memoized(value: object) -> bool:
    """Return whether `value` is wrapped by `toolz.memoize`, which does not count its cache hits."""
    return type(value) is FunctionType and value.__code__.co_qualname == "memoize.<locals>.memof"


def explain_missing_nested_calls(function: Any, result: object, has_run: bool) -> Iterator[str]:
    """Yield a note on why a call that returned has no nested calls, if one is needed."""
    code = getattr(unwrap_function(function), "__code__", None)
    if isinstance(result, Iterator):
        yield "The result is lazy: it works only when it is read. Trace `lambda: list(…)` of it."
    elif not has_run and isinstance(result, curry):
        yield "It has not run yet: it waits for its other arguments."
    elif not has_run and (isinstance(function, LruCacheWrapper) or is_toolz_memoized(function)):
        yield "Its cache had the answer already. Define the function again to see its calls."
    elif not has_run or (code and not _ITERATING_FUNCTION_NAMES.isdisjoint(code.co_names)):
        yield "No steps to show: built-in and library functions are not followed."
    elif code and _contains_loop(code):
        yield "No steps to show: a trace has calls, and not the turns of a loop or a comprehension."


def _contains_loop(code: CodeType) -> bool:
    inner = (part for part in code.co_consts if isinstance(part, CodeType))
    jumps_back = LOOP_OPCODE in code.co_code[::2]
    anonymous = (part for part in inner if part.co_name in ("<genexpr>", "<lambda>"))
    return jumps_back or any(map(_contains_loop, anonymous))


def describe_untraced_builtins(function: object, arguments: Iterable[object]) -> Iterator[str]:
    """Yield a note that names the built-in arguments, whose calls are absent from the trace."""
    values = (*arguments, *(function.args if isinstance(function, partial | curry) else ()))
    names = ", ".join(
        unique(format_short_repr(value) for value in values if _is_builtin_callable(value))
    )
    if names:
        yield f"Calls of what is built in are not shown: {names}."


def _is_builtin_callable(value: object) -> bool:
    is_class = isinstance(value, type)
    return value.__module__ == "builtins" if is_class else isinstance(value, FRAMELESS_TYPES)
