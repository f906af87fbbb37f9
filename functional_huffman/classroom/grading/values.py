"""Evaluate, compare and format the results of calls.

The student's process imports this module, so it must not import any exercise.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import is_dataclass
from itertools import count, islice
from math import isclose
from operator import is_
from typing import Any

from pyrsistent import plist
from toolz.functoolz import Compose

from ...analysis.introspection.containers import PLIST_TYPES

type Arguments = tuple[Any, ...]

_MAX_ITEMS, _MAX_SEQUENCES = 20_000, 100_000
_UNORDERED_TYPES = (Mapping, set, frozenset)


class Objection(Exception):
    """Raised by a test driver (`probe`) to fail an answer with a message."""


class SuboptimalResult(str):
    """A checker's message for a Huffman code that is valid but longer than optimal."""


class ExistingTargetInput(bytes):
    """The source content of a call on files whose target already exists."""

    OLD_CONTENT = b"what the target held before this call"


class StressArguments(tuple[Any, ...]):
    """Arguments on which exceeding a resource limit is not a failure, but a wrong result is."""


class ProfiledArguments(tuple[Any, ...]):
    """Arguments of a call that returns its step counts, for `step_counts.parse_step_count`."""


def call_and_materialize(
    function: Callable[..., Any], probe: Callable[..., Any] | None, arguments: Arguments
) -> Any:
    """Call `function`, through `probe` if given, and materialize the result. Exceptions
    propagate.
    """
    has_mutable_argument = any(
        isinstance(value, list | dict | set | bytearray) for value in arguments
    )
    call_arguments = deepcopy(arguments) if has_mutable_argument else arguments
    result = probe(function, *call_arguments) if probe else function(*call_arguments)
    if isinstance(result, BaseException) or result is ValueError:
        raise Objection("returned an error; to raise it, write `raise ValueError(...)`")
    try:
        return settled(result)
    except RecursionError:
        if _contains_cycle(result, ()):
            raise Objection("returned a list that contains itself") from None
        raise


def _contains_cycle(value: Any, ancestor_ids: tuple[int, ...]) -> bool:
    children: Any = value if isinstance(value, (list, tuple, *PLIST_TYPES)) else ()
    return id(value) in ancestor_ids or any(
        _contains_cycle(v, (*ancestor_ids, id(value))) for v in children
    )


def settled(value: Any) -> Any:
    """Return `value` with every lazy sequence materialized, so that it can be read repeatedly.

    >>> settled((1, map(str, [2])))
    (1, ['2'])
    """
    return _materialize_value(value, count())


def _materialize_value(value: Any, sequence_counter: Iterator[int]) -> Any:
    if isinstance(value, (int, str, bytes, bytearray)) or not _is_sequence(value):
        return value
    if next(sequence_counter) > _MAX_SEQUENCES:  # as with `xs.cons(xs)`, which doubles at each step
        raise Objection("returned a value that is far too large")
    items = [_materialize_value(item, sequence_counter) for item in islice(value, _MAX_ITEMS)]
    if len(items) == _MAX_ITEMS:
        raise Objection(f"returned {_MAX_ITEMS:,} values or more, and may never end")
    if isinstance(value, PLIST_TYPES):
        return value if all(map(is_, items, value)) else plist(items)
    return tuple(items) if isinstance(value, tuple) else items


def same(got: Any, expected: Any) -> bool:
    """Compare for equality, ignoring the type of sequences and the rounding errors of floats.

    >>> same((1, "ab"), (1, plist("ab"))), same({1}, [1]), same(0.1 + 0.2, 0.3), same(0.31, 0.3)
    (True, False, True, False)
    """
    if isinstance(expected, float) and isinstance(got, int | float):
        return isclose(got, expected, abs_tol=1e-12)
    if isinstance(expected, (int, str, bytes)) or not _is_sequence(expected):
        return bool(got == expected)
    if not _is_sequence(got):
        return False
    # Without `iter`, `tuple` would first traverse a plist to get its length.
    expected_items, actual_items = tuple(iter(expected)), tuple(iter(got))
    return len(expected_items) == len(actual_items) and (
        actual_items == expected_items or all(map(same, actual_items, expected_items))
    )


def _is_sequence(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, _UNORDERED_TYPES)


def shown(value: Any) -> str:
    """Format `value` as the Python expression that a student would type.

    >>> shown((ord, plist("ab"), plist([1])))
    "(ord, plist('ab'), plist([1]))"
    """
    if isinstance(value, tuple):
        return f"({', '.join(map(shown, value))}{',' if len(value) == 1 else ''})"
    if isinstance(value, PLIST_TYPES):
        has_only_characters = value and all(
            isinstance(item, str) and len(item) == 1 for item in value
        )
        is_text = (
            has_only_characters and not "".join(value).isdigit()
        )  # `plist('12')` looks like numbers
        return f"plist({''.join(value)!r})" if is_text else f"plist({shown(list(value))})"
    if isinstance(value, list):
        return f"[{', '.join(map(shown, value))}]"
    if isinstance(value, Compose) or (callable(value) and not is_dataclass(type(value))):
        return str(getattr(value, "__name__", "<a function>"))
    return repr(value)
