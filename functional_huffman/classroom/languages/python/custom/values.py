"""Format and compare the arguments and results of typed exercises."""

import cmath
import math
from collections.abc import Mapping, Set
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from functools import lru_cache
from inspect import Parameter, signature
from typing import Any

from .....analysis.introspection.containers import find_container_tag
from ..protocol.serialization import ValueTooLargeError
from ..rules.instrumentation import CUSTOM_MODULE_NAME

RESULT_KEY = "result"
"""A result travels in a dict, where `values.settled` does not convert a record to a sequence."""

_MAX_DEPTH = 90  # the parser accepts 200 nested brackets
_SEQUENCE_TAGS = ("list", "tuple", "plist", "deque", "pvector")


@dataclass(frozen=True, eq=False)
class ExpectedResult:
    """A result of a reference solution. It equals each outcome that `is_equivalent` accepts."""

    value: Any
    tolerance: float | None = None

    def __eq__(self, outcome: object) -> bool:
        return isinstance(outcome, dict) and is_equivalent(
            outcome[RESULT_KEY], self.value, self.tolerance
        )


def is_record(value: object) -> bool:
    """Return True for an instance of a dataclass, a named tuple or a teacher's class."""
    cls = type(value)
    return is_dataclass(cls) or hasattr(cls, "_fields") or cls.__module__ == CUSTOM_MODULE_NAME


def get_fields(record: Any) -> dict[str, Any]:
    """Return the attributes of `record`, by name."""
    if isinstance(record, tuple):
        return dict(zip(getattr(record, "_fields"), record))  # noqa: B009 (not in the type)
    if is_dataclass(record):
        return {field.name: getattr(record, field.name) for field in fields(record)}
    state: Any = object.__getstate__(record)
    in_dict, in_slots = state if isinstance(state, tuple) else (state, None)
    return {**(in_dict or {}), **(in_slots or {})}


@lru_cache(64)
def list_constructor_parameters(cls: type) -> tuple[Parameter, ...]:
    """Return the parameters that a call of `cls` takes."""
    return tuple(signature(cls).parameters.values())


def format_value(value: Any, depth: int = 0) -> str:
    """Return an expression for `value`. The elements of a set are sorted.

    >>> format_value([{2, 1}, (1.5,), float("inf"), set(), abs])
    "[{1, 2}, (1.5,), float('inf'), set(), abs]"
    """
    cls: Any = type(value)
    if cls in (int, str, bool, bytes) or value is None:
        return repr(value)
    if depth > _MAX_DEPTH:
        raise ValueTooLargeError
    if isinstance(value, float):
        return repr(value + 0.0) if math.isfinite(value) else f"float('{value}')"
    if isinstance(value, Enum):
        return f"{cls.__name__}.{value.name}"
    if is_record(value):
        return f"{cls.__name__}({', '.join(_format_constructor_arguments(value, depth + 1))})"
    tag = find_container_tag(cls)
    if not tag:
        return _format_function(value) if callable(value) else repr(value)
    items = [
        f"{format_value(item, depth + 1)}: {format_value(value[item], depth + 1)}"
        if isinstance(value, Mapping)
        else format_value(item, depth + 1)
        for item in value
    ]
    text = ", ".join(sorted(items) if isinstance(value, Set) else items)
    match tag:
        case "list":
            return f"[{text}]"
        case "tuple":
            return f"({text}{',' if len(items) == 1 else ''})"
        case "dict" | "set" if items or tag == "dict":
            return f"{{{text}}}"
    contents = f"[{text}]" if tag in _SEQUENCE_TAGS else f"{{{text}}}"
    return f"{'Counter' if tag == 'counter' else tag}({contents if items else ''})"


def _format_function(function: Any) -> str:
    name = getattr(function, "__name__", repr(function))
    owner = getattr(getattr(function, "__objclass__", None), "__name__", "")
    module = str(getattr(function, "__module__", "")).lstrip("_").partition(".")[0]
    prefix = owner or (module if module in ("math", "operator") else "")
    return f"{prefix}.{name}" if prefix else name


def _format_constructor_arguments(record: Any, depth: int) -> list[str]:
    attributes = get_fields(record)
    parameters = list_constructor_parameters(record.__class__)
    has_same_names = all(parameter.name in attributes for parameter in parameters)
    values = [attributes[p.name] for p in parameters] if has_same_names else attributes.values()
    return [
        f"{parameter.name}=" * (parameter.kind is Parameter.KEYWORD_ONLY)
        + format_value(value, depth)
        for parameter, value in zip(parameters, values)
    ]


def is_equivalent(actual: Any, expected: Any, tolerance: float | None) -> bool:
    """Compare two results. Any sequence may stand for another, but a bool is not a number.

    `tolerance` is the absolute error that is allowed besides the relative one. It is None if the
    result type has no float, and a float is then not accepted for an int.

    >>> is_equivalent((1, 0.1 + 0.2), [1, 0.3], 0), is_equivalent(0.0, 1e-20, 0)
    (True, False)
    >>> is_equivalent(True, 1, None), is_equivalent(1.0, 1, None), is_equivalent(1.0, 1, 0)
    (False, False, True)
    """
    if isinstance(expected, bool | Enum) or isinstance(actual, bool):
        return actual is expected
    if type(expected) is int and (tolerance is None or type(actual) is int):
        return type(actual) is int and actual == expected
    if isinstance(expected, int | float | complex):
        return isinstance(actual, int | float | complex) and (
            cmath.isclose(actual, expected, abs_tol=tolerance or 0)
            or (cmath.isnan(actual) and cmath.isnan(expected))
        )
    if is_record(expected) and type(actual) is type(expected):
        actual_fields = get_fields(actual)
        return all(
            name in actual_fields and is_equivalent(actual_fields[name], value, tolerance)
            for name, value in get_fields(expected).items()
        ) or (not is_dataclass(expected) and not isinstance(expected, tuple) and actual == expected)
    if is_record(expected) and (is_record(actual) or not isinstance(expected, tuple)):
        return False
    if isinstance(expected, Mapping):
        return (
            isinstance(actual, Mapping)
            and {*actual} == {*expected}
            and all(is_equivalent(actual[key], expected[key], tolerance) for key in expected)
        )
    if find_container_tag(expected.__class__) not in _SEQUENCE_TAGS:
        return bool(actual == expected)
    return (
        find_container_tag(actual.__class__) in _SEQUENCE_TAGS
        and len(actual) == len(expected)
        and all(is_equivalent(a, e, tolerance) for a, e in zip(actual, expected))
    )
