"""Run-time argument checks that reject what OCaml's type checker would reject.

A *check* is a function of one value. It raises, or returns the value in the form that the body of a
function expects: a string as a persistent list, say, or "0" as False.
"""

import reprlib
from collections.abc import Callable, ItemsView, Mapping
from dataclasses import dataclass
from functools import cache, partial, update_wrapper, wraps
from itertools import chain, repeat
from numbers import Integral, Number
from operator import call, is_
from typing import Annotated, Any, TypeAliasType, cast, get_origin, get_type_hints

from pyrsistent import PList, plist
from toolz.functoolz import Compose, identity

from .errors import ArgumentError, CodeError, EmptyInputError

__all__: list[str] = []  # shared with `fast` and `analysis`, but not public

type Check = Callable[[Any], Any]


def typed[F: Callable[..., Any]](function: F) -> F:
    """Wrap `function` so that each call checks its arguments against their annotations.

    `int`, `str`, `Callable` and `PList` are checked directly. Any other type names its check with
    `Annotated`, or is not checked. Only the root of a tree is checked, since the recursion reaches
    the rest. The wrapper doubles the stack depth of a recursive function.

    >>> @typed
    ... def second[A](values: PList[A]) -> A:
    ...     return values.rest.first
    >>> second("abc")
    'b'
    """

    @cache
    def get_checks() -> dict[str, Check]:
        # Read at the first call, since a signature may name a type that is defined further down.
        types = get_type_hints(function, include_extras=True)
        return {name: _select_check(types[name]) for name in types if name != "return"}

    @wraps(function)
    def checked(*values: Any, **named: Any) -> Any:
        # In the order of the signature. An argument with no parameter is left for Python to refuse.
        checked_positional = [*map(call, chain(get_checks().values(), repeat(identity)), values)]
        checked_keywords = named and named | {
            name: check(named[name]) for name, check in get_checks().items() if name in named
        }
        result = function(*checked_positional, **checked_keywords)
        # Return a function argument unwrapped, so that its identity is preserved.
        return result.__wrapped__ if type(result) is _CheckedFunction else result

    return cast(F, checked)


def _select_check(annotation: Any) -> Check:
    origin = get_origin(annotation) or annotation
    if isinstance(origin, TypeAliasType):
        return _select_check(origin.__value__)
    if origin is Annotated:
        return cast(Check, annotation.__metadata__[-1])
    direct_checks: dict[Any, Check] = {
        int: INTEGER,
        str: STRING,
        Callable: FUNCTION,
        PList: _as_plist,
    }
    return direct_checks.get(origin, identity)


# Checks that do not convert


@dataclass(frozen=True)
class TypeTest:
    """A type's description and its predicate. Calling it checks a value."""

    description: str
    accepts: Callable[[Any], bool]

    def __call__(self, value: Any) -> Any:
        return value if self.accepts(value) else expect(self, value)


def expect[A](test: TypeTest, value: A) -> A:
    """Return `value` if it passes `test`, and raise `ArgumentError` otherwise.

    >>> expect(INTEGER, "4")
    Traceback (most recent call last):
    functional_huffman.textbook.errors.ArgumentError: expected a whole number, and got '4'
    """
    if test.accepts(value):
        return value
    raise ArgumentError(f"expected {test.description}, and got {reprlib.repr(value)}")


def instance_of(classes: type | tuple[type, ...], description: str) -> TypeTest:
    """Return the test for instances of `classes`."""
    return TypeTest(description, lambda value: isinstance(value, classes))


def pair_of(first: TypeTest, second: TypeTest, description: str) -> TypeTest:
    """Return the test for a pair whose items pass `first` and `second`."""
    return TypeTest(
        description,
        lambda pair: PAIR.accepts(pair) and first.accepts(pair[0]) and second.accepts(pair[1]),
    )


def _is_integer(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def _is_weight(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Number) and not isinstance(value, bool))


def _is_boolean_result(value: Any) -> bool:
    # A comparator in the style of OCaml's `compare` returns 1 where ours returns False.
    return isinstance(value, bool) or (not isinstance(value, Number) and value in (False, True))


def _may_be_counts(value: Any) -> bool:
    # If the symbols are bytes, only this distinguishes a Counter's items from our pairs.
    is_reversed = isinstance(value, ItemsView) and all(_is_weight(last) for _, last in value)
    return not (is_reversed or isinstance(value, Mapping))


_BIT = TypeTest("a bit: False or True, 0 or 1", lambda value: value in (0, 1, "0", "1"))
_CHARACTER = TypeTest("one character", lambda value: isinstance(value, str) and len(value) == 1)
_COUNTS = TypeTest("(count, symbol) pairs, with the count first", _may_be_counts)
_TWO_TREES = TypeTest("a forest of two trees or more", lambda forest: bool(forest.rest))
_BOOLEAN_RESULT = TypeTest("True or False from the order, as from a < b", _is_boolean_result)
BYTE = TypeTest("a byte, from 0 to 255", lambda value: _is_integer(value) and 0 <= value <= 255)
FUNCTION = TypeTest("a function", callable)
INTEGER = TypeTest("a whole number", _is_integer)
LIST = TypeTest("a list or a string", lambda value: not isinstance(value, Mapping))
NATURAL = TypeTest("a whole number, 0 or more", lambda value: _is_integer(value) and value >= 0)
NUMBER = instance_of(Number, "a number")
PAIR = TypeTest("a pair", lambda value: isinstance(value, (tuple, list)) and len(value) == 2)
STRING = instance_of(str, "a string")
TRANSFORMED = pair_of(INTEGER, LIST, "a position and a last column, as a pair")
WEIGHT = TypeTest("a count first in each pair", _is_weight)


# Checks that convert, or raise another error


def _as_plist(values: Any) -> PList[Any]:
    return values if isinstance(values, PList) else plist(LIST(values))


def as_bit(bit: object) -> bool:
    """Convert `bit` to a bool. Python's truth test would accept "0" and 2 as true.

    >>> as_bit(True), as_bit(1), as_bit("0")
    (True, True, False)
    """
    return bit if isinstance(bit, bool) else expect(_BIT, bit) in (1, "1")


def as_word(bits: Any) -> PList[bool]:
    """Return `bits` as a persistent list whose first item is checked, and not converted.

    A recursion along the list checks each bit that it reaches, and shares the unread tail.
    """
    is_valid = isinstance(bits, PList) and _BIT.accepts(bits.first)
    return cast(PList[bool], bits) if is_valid else plist(map(as_bit, bits))


def as_way(bits: Any) -> PList[bool]:
    """Return `bits` as a path in a tree. Each bit is checked and converted when it is reached."""
    path = bits if isinstance(bits, PList) else plist(bits)
    return path.rest.cons(as_bit(path.first)) if path else path


def as_code(code: Any) -> Any:
    """Return `code` if it is a valid index in a move-to-front table."""
    if expect(INTEGER, code) < 0:
        raise CodeError(f"{code} is not an index in a table: codes start at 0")
    return code


def as_counts(counts: Any) -> PList[tuple[Any, Any]]:
    """Convert `counts` to a persistent list of (count, symbol) pairs."""
    return plist((WEIGHT(count), symbol) for count, symbol in map(PAIR, _COUNTS(counts)))


def as_code_table(table: Any) -> list[tuple[Any, tuple[bool, ...]]]:
    """Convert `table` to a list of (symbol, bits) pairs."""
    return [(symbol, tuple(map(as_bit, code))) for symbol, code in map(PAIR, table)]


# Combinators


def each(check: Check) -> Check:
    """Return a check that applies `check` lazily to each item of an iterable."""
    return partial(map, check)


def list_of(check: Check) -> Check:
    """Return a check of every item of a persistent list, which copies only if an item changes."""

    def check_all(values: Any) -> PList[Any]:
        checked = tuple(map(check, values))
        is_valid = isinstance(values, PList) and all(map(is_, checked, values))
        return cast(PList[Any], values) if is_valid else plist(checked)

    return check_all


def with_names(tuple_type: type, test: TypeTest) -> Check:
    """Return a check that converts a plain tuple that passes `test` to `tuple_type`."""
    return lambda pair: pair if isinstance(test(pair), tuple_type) else tuple_type(*pair)


def with_bits(test: TypeTest) -> Check:
    """Return a check for a pair whose second item is a list of bits."""
    return lambda pair: (test(pair)[0], list_of(as_bit)(pair[1]))


def one_or_more(check: Check) -> Check:
    """Return a check that a forest is not empty, which applies `check` to each tree."""

    def check_all(values: Any) -> Any:
        forest = list_of(check)(values)
        if forest:
            return forest
        raise EmptyInputError("a Huffman tree needs at least one symbol, and the input is empty")

    return check_all


def two_or_more(check: Check) -> Check:
    """Return a check of the first two trees of a forest. The others are shared, and not checked."""

    def check_two(values: Any) -> PList[Any]:
        forest = expect(_TWO_TREES, _as_plist(values))
        _ = check(forest.first), check(forest.rest.first)
        return forest

    return check_two


def of_characters(test: TypeTest) -> Check:
    """Return a check that the symbol of a tree that is a leaf is one character."""

    def check_leaf(tree: Any) -> Any:
        _ = hasattr(test(tree), "symbol") and _CHARACTER(tree.symbol)
        return tree

    return check_leaf


# Checks on a function argument, deferred until it is called


class _CheckedFunction(partial[Any]):
    """A function with a check around each call. `inspect.unwrap` returns the original."""

    __wrapped__: Callable[..., Any]


def _wrap_with_check(checked_call: Callable[..., Any], function: Any) -> Any:
    # Do not wrap again a function that is passed on, alone or at either end of a `then` chain.
    ends = (function.first, *function.funcs[-1:]) if isinstance(function, Compose) else (function,)
    if any(isinstance(end, _CheckedFunction) and end.func is checked_call for end in ends):
        return function
    return update_wrapper(_CheckedFunction(checked_call, FUNCTION(function)), function, updated=())


def _compare[A](before: Callable[[A, A], Any], first: A, second: A) -> Any:
    result = before(first, second)
    return result if isinstance(result, bool) else _BOOLEAN_RESULT(result)


def _find_code[A](code_of: Callable[[A], Any], symbol: A) -> Any:
    return as_code(code_of(symbol))


def _find_symbol[A](symbol_of: Callable[[int], A], code: Any) -> A:
    return symbol_of(as_code(code))


as_order: Check = partial(_wrap_with_check, _compare)
as_encoder: Check = partial(_wrap_with_check, _find_code)
as_decoder: Check = partial(_wrap_with_check, _find_symbol)
