"""Abbreviated representations of arbitrary values, and fingerprints to compare them.

A value is read only as far as needed, so it may be huge or cyclic. An iterator is never consumed,
and a user-defined `repr` is never called: it may raise, or never return.
"""

import builtins
import sys
from collections.abc import (
    Callable,
    Hashable,
    ItemsView,
    Iterable,
    Iterator,
    KeysView,
    Mapping,
    ValuesView,
)
from dataclasses import dataclass, fields, is_dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import Placeholder, partial
from itertools import accumulate, chain, islice, starmap
from pathlib import PurePath
from string.templatelib import Interpolation, Template
from types import (
    BuiltinFunctionType,
    FunctionType,
    MethodDescriptorType,
    MethodType,
    MethodWrapperType,
    ModuleType,
    NoneType,
)
from typing import Any, NamedTuple

from pyrsistent import PBag, PDeque, PList, PMap
from toolz import curry
from toolz.functoolz import Compose

from ...rendering.terminal_text import escape_character
from ...textbook.burrows_wheeler import Rotation
from ...textbook.tree import Node
from .containers import find_container_tag, is_plist
from .functions import (
    NAMED_TYPES,
    SourceReader,
    get_closure_variables,
    get_display_name,
    read_no_source,
    unwrap_function,
)

MAX_TRACE_VALUE_LENGTH = 360
"""The maximum length of a value in a trace, in characters."""

# Python 3.14, in the site, has no `sentinel`. There it is a class with no instances.
Sentinel: Any = getattr(builtins, "sentinel", type("sentinel", (), {}))

_PACKAGE = __name__.partition(".")[0]
_DEFAULT_MAX_LENGTH = 60
_MAX_ELEMENTS = 1000
_MAX_UNABRIDGED_COUNT, _HEAD_COUNT, _TAIL_COUNT = (
    16,
    6,
    2,
)  # A trace displays only the head and the tail of a longer sequence.
_SYMBOL_TYPES = (Sentinel, type(Placeholder), *NAMED_TYPES)  # the `repr` of each is its name
_ATOMIC_TYPES = (
    NoneType,
    bool,
    int,
    float,
    complex,
    str,
    bytes,
    range,
    Fraction,
    Decimal,
    *_SYMBOL_TYPES,
)
_FUNCTION_TYPES = (FunctionType, BuiltinFunctionType, MethodDescriptorType, type)


class ContainerView(NamedTuple):
    """The elements of a container, and the delimiters of its representation."""

    opening: str
    elements: Iterable[object]
    closing: str
    separator: str = ", "


@dataclass(frozen=True)
class Variant:
    """An OCaml constructor with its arguments. `labels` has the field names of a record."""

    name: str
    parts: tuple[Any, ...] = ()
    labels: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"Variant({', '.join(repr(part) for part in vars(self).values() if part != ())})"


class _MappingEntry(NamedTuple):
    key: object
    value: object


class _NamedField(NamedTuple):
    name: str
    value: object


class _Omission(NamedTuple):
    """A placeholder for omitted elements."""

    text: str


class _FormatOptions(NamedTuple):
    max_length: int
    read_source: SourceReader
    shows_closures: bool = False
    is_abridged: bool = False
    max_depth: int = MAX_TRACE_VALUE_LENGTH


def format_short_repr(
    value: object, max_length: int = _DEFAULT_MAX_LENGTH, read_source: SourceReader = read_no_source
) -> str:
    """Return a source-like representation of `value`, in at most `max_length` characters.

    >>> from pyrsistent import plist
    >>> format_short_repr((ord, plist("ab"), plist([1]), iter("ab")))
    "(ord, plist('ab'), plist([1]), <iterator>)"
    >>> format_short_repr(plist("12"))
    "plist(['1', '2'])"
    >>> format_short_repr(plist(range(1000)), max_length=20)
    'plist([0, 1, 2, 3, …'
    """
    return escape_and_truncate(
        _format_repr_prefix(value, _FormatOptions(max_length, read_source)), max_length
    )


def format_trace_value(
    value: object, read_source: SourceReader, shows_closures: bool = True
) -> str:
    """Format `value` for a trace, omitting middle or deeply nested elements if it is too long.

    A lambda is displayed as its source, and a closure with its variables.

    >>> format_trace_value(list(range(100)), read_no_source)
    '[0, 1, 2, 3, 4, 5, …92 more…, 98, 99]'
    """
    options = _FormatOptions(MAX_TRACE_VALUE_LENGTH, read_source, shows_closures, is_abridged=True)
    full_text = _format_repr_prefix(value, options)
    if len(full_text) <= MAX_TRACE_VALUE_LENGTH:
        return escape_and_truncate(full_text, MAX_TRACE_VALUE_LENGTH)
    max_length = MAX_TRACE_VALUE_LENGTH // 3
    shallow_texts = (
        _format_repr_prefix(value, options._replace(max_length=max_length, max_depth=depth))
        for depth in (5, 4, 3)
    )
    return escape_and_truncate(
        next((text for text in shallow_texts if len(text) <= max_length), full_text), max_length
    )


def _format_repr_prefix(value: object, options: _FormatOptions) -> str:
    """Return the whole representation, or a prefix that is longer than `options.max_length`."""
    try:
        prefixes = accumulate(_generate_repr_fragments(value, options))
        long_prefix = next((text for text in prefixes if len(text) > options.max_length), None)
        return long_prefix or "".join(_generate_repr_fragments(value, options))
    except Exception:  # such as an integer above Python's digit limit
        return f"<{type(value).__name__}>"


def format_error_summary(error: BaseException) -> str:
    """Return the class name and the message of `error`.

    >>> format_error_summary(ValueError("no\\nbits")), format_error_summary(KeyError(3))
    ('ValueError: no\\\\x0abits', 'KeyError: 3')
    """
    messages = (
        part if isinstance(part, str) else format_short_repr(part) for part in error.args[:2]
    )
    return escape_and_truncate(
        ": ".join([type(error).__name__, *messages]), 2 * _DEFAULT_MAX_LENGTH
    )


def escape_and_truncate(text: str, max_length: int = _DEFAULT_MAX_LENGTH) -> str:
    """Escape the unprintable characters of `text`, and truncate it to `max_length`.

    >>> escape_and_truncate("a\\tbcdefgh", 8)
    'a\\\\x09bc…'
    """
    visible = "".join(c if c.isprintable() else escape_character(c) for c in text[: max_length + 1])
    return visible if len(visible) <= max_length else visible[: max_length - 1] + "…"


def compute_fingerprint(value: object) -> Hashable:
    """Return a key that is equal for two values only if they are certainly equal.

    It may contain an `id`, so `value` must be kept alive as long as the key.

    >>> from pyrsistent import plist
    >>> compute_fingerprint(plist([1])) == compute_fingerprint(plist([1]))
    True
    >>> compute_fingerprint(1) == compute_fingerprint(True)
    False
    """
    try:
        tokens = tuple(islice(_generate_fingerprint_tokens(value), _MAX_ELEMENTS))
    except Exception:
        return object()
    if len(tokens) < _MAX_ELEMENTS:
        return tokens
    # Too large to compare. An immutable value is at least equal to itself.
    return id(value) if isinstance(value, PList | Node | tuple) else object()


def _generate_repr_fragments(wrapped_value: Any, options: _FormatOptions) -> Iterator[str]:
    value = unwrap_function(wrapped_value)
    if type(value) in (str, bytes):
        yield _format_string_literal(value, options)
    elif type(value) in _ATOMIC_TYPES:
        yield repr(value)
    elif isinstance(value, _Omission):
        yield value.text
    elif isinstance(value, PList | Rotation) and _join_if_characters(value):
        template = "plist({})" if is_plist(value) else "<rotation {}>"
        yield template.format(_format_string_literal(_join_if_characters(value), options))
    elif (
        callable(value)
        and is_dataclass(type(value))
        and not isinstance(value, Compose)
        and type(value).__module__.startswith(_PACKAGE)
    ):
        yield repr(value)  # an exercise input, whose `repr` is its source
    elif isinstance(value, FunctionType) and not options.shows_closures:
        yield _format_opaque_value(value, options.read_source)
    else:
        view = inspect_object(value, options.read_source)
        yield from (
            _generate_container_fragments(value, view, options)
            if view
            else [_format_opaque_value(value, options.read_source)]
        )


def _generate_container_fragments(
    value: Any, view: ContainerView, options: _FormatOptions
) -> Iterator[str]:
    adds_depth = not isinstance(value, _MappingEntry | _NamedField)
    inner_options = options._replace(
        max_depth=options.max_depth - adds_depth,
        # A captured closure is displayed by name only, since closures can form long chains.
        shows_closures=options.shows_closures and not isinstance(value, FunctionType),
    )
    elements = _elide_middle_elements(view.elements) if options.is_abridged else view.elements
    ellipsis = (_Omission("…") for _ in islice(elements, 1))

    def generate_element_fragments(element: Any) -> Iterable[str]:
        needs_parentheses = (
            isinstance(value, Compose) and getattr(element, "__name__", "") == "<lambda>"
        )
        return (
            chain("(", _generate_repr_fragments(element, inner_options), ")")
            if needs_parentheses
            else _generate_repr_fragments(element, inner_options)
        )

    yield view.opening
    yield from chain.from_iterable(
        chain([view.separator if index else ""], generate_element_fragments(element))
        for index, element in enumerate(elements if inner_options.max_depth >= 0 else ellipsis)
    )
    yield view.closing


def _elide_middle_elements(all_elements: Iterable[object]) -> tuple[object, ...]:
    elements = tuple(islice(all_elements, _MAX_ELEMENTS + 1))
    if len(elements) <= _MAX_UNABRIDGED_COUNT:
        return elements
    if len(elements) > _MAX_ELEMENTS:
        return (*elements[:_HEAD_COUNT], _Omission("…"))
    return (
        *elements[:_HEAD_COUNT],
        _Omission(f"…{len(elements) - _HEAD_COUNT - _TAIL_COUNT} more…"),
        *elements[-_TAIL_COUNT:],
    )


def _format_string_literal(text: str | bytes, options: _FormatOptions) -> str:
    if options.is_abridged and len(text) > _DEFAULT_MAX_LENGTH:
        return f"{text[: _DEFAULT_MAX_LENGTH // 2]!r}…{text[-_DEFAULT_MAX_LENGTH // 6 :]!r}"
    return repr(text[: options.max_length + 1])


def _join_if_characters(values: Iterable[Any]) -> str:
    """Return `values` joined, if they are at most `_MAX_ELEMENTS` characters, or else ""."""
    elements = tuple(islice(values, _MAX_ELEMENTS + 1))
    is_text = len(elements) <= _MAX_ELEMENTS and all(
        type(v) is str and len(v) == 1 for v in elements
    )
    text = "".join(elements) if is_text else ""
    return "" if text.isdigit() else text  # `plist('123')` would be read as a list of numbers


def _format_opaque_value(value: Any, read_source: SourceReader) -> str:
    """Return the representation of a value whose contents are not displayed."""
    if isinstance(value, FunctionType):
        return escape_and_truncate(get_display_name(value.__code__, read_source))
    if isinstance(value, PurePath):
        return f"Path({'…/' * (len(value.parts) > 1) + value.name!r})"
    if isinstance(value, Enum):
        return f"{type(value).__name__}.{value.name}"
    if callable(value) and hasattr(value, "__name__"):
        return str(value.__name__)
    return "<iterator>" if isinstance(value, Iterator) else f"<{type(value).__name__}>"


def is_atomic_value(value: Any) -> bool:
    """Return whether a value that `inspect_object` cannot open certainly holds no list or tree."""
    is_simple = type(value) in _ATOMIC_TYPES or isinstance(value, PurePath | Enum)
    return is_simple or isinstance(unwrap_function(value), _FUNCTION_TYPES)


def list_contained_objects(view: ContainerView, max_count: int) -> tuple[object, ...]:
    """Return the objects in the first `max_count` elements. A key and its value are two objects.

    >>> list_contained_objects(inspect_container({"k": 1, "l": 2}), 1)
    ('k', 1)
    """
    return tuple(
        chain.from_iterable(
            _unpack_element(part).elements for part in islice(view.elements, max_count)
        )
    )


def format_container(
    view: ContainerView, max_count: int, format_object: Callable[[object], str]
) -> str:
    """Format the first `max_count` elements of a container, each object with `format_object`.

    >>> format_container(inspect_container({"k": 1, "l": 2}), 1, repr)
    "{'k': 1, …}"
    """
    parts = tuple(map(_unpack_element, islice(view.elements, max_count + 1)))
    texts = [
        part.opening + part.separator.join(map(format_object, part.elements))
        for part in parts[:max_count]
    ]
    return (
        view.opening + view.separator.join(texts + ["…"] * (len(parts) > max_count)) + view.closing
    )


def _unpack_element(element: object) -> ContainerView:
    view = inspect_container(element) if isinstance(element, _MappingEntry | _NamedField) else None
    return view or ContainerView("", [element], "")


def _generate_fingerprint_tokens(value: Any) -> Iterator[object]:
    view = inspect_container(value)
    yield type(value)
    if type(value) in _ATOMIC_TYPES or isinstance(value, _FUNCTION_TYPES):
        yield value
    elif isinstance(value, Compose):
        yield id(value)
    elif isinstance(value, partial):
        # a type guard creates a new wrapper each time
        yield id(getattr(value, "__wrapped__", value))
    elif view:
        yield from chain.from_iterable(map(_generate_fingerprint_tokens, view.elements))
        yield view.closing
    else:
        yield object()  # its state may have changed, as an iterator's does


def inspect_container(value: Any) -> ContainerView | None:
    """Return the elements and delimiters of `value`, or None if it is not a container.

    >>> inspect_container([1, 2])
    ContainerView(opening='[', elements=[1, 2], closing=']', separator=', ')
    """
    value_type: Any = type(value)
    name, tag = value_type.__name__, find_container_tag(value_type)
    match value:
        case _MappingEntry():
            return ContainerView("", value, "", separator=": ")
        case _NamedField():
            return ContainerView(f"{value.name}=", [value.value], "")
        case tuple() if type(value) is tuple:
            return ContainerView("(", value, ",)" if len(value) == 1 else ")")
        case tuple():
            return ContainerView(f"{name}(", value, ")")
        case list():
            return ContainerView("[", value, "]")
        case dict() if type(value) is dict:
            return ContainerView("{", starmap(_MappingEntry, value.items()), "}")
        case Mapping() | ItemsView():
            pairs = value.items() if isinstance(value, Mapping) else value
            constructor_name = "pmap" if type(value) is PMap else name
            return ContainerView(f"{constructor_name}({{", starmap(_MappingEntry, pairs), "})")
        case _ if tag or isinstance(value, PDeque | PBag):
            return ContainerView(f"{tag or name.lower()}([", value, "])")
        case bytearray() | KeysView() | ValuesView():
            return ContainerView(f"{name}([", value, "])")
        case Template():
            return ContainerView("Template(", value, ")")
        case Interpolation():
            return ContainerView("Interpolation(", list_interpolation_arguments(value), ")")
        case Rotation():
            return ContainerView("<rotation [", value, "]>")
        case Variant():
            return ContainerView(f"{value.name}(", value.parts, ")")
        case _ if is_dataclass(type(value)) and not isinstance(value, Compose):
            return ContainerView(
                f"{name}(", (getattr(value, f.name, ...) for f in fields(value)), ")"
            )
    return None


def list_interpolation_arguments(part: Interpolation[Any]) -> tuple[object, ...]:
    """Return the constructor arguments of `part`, a field of a t-string, without unused defaults.

    >>> list_interpolation_arguments(t"{1 + 1}".interpolations[0])
    (2, '1 + 1')
    """
    options = (part.conversion, part.format_spec)
    return (part.value, part.expression, *(options if any(options) else ()))


def inspect_object(
    wrapped_value: Any, read_source: SourceReader = read_no_source
) -> ContainerView | None:
    """Like `inspect_container`, but also for closures, partials and user-defined objects.

    >>> format_container(inspect_object(partial(max, 1, key=abs)), 9, format_short_repr)
    'partial(max, 1, key=abs)'
    """
    value = unwrap_function(wrapped_value)
    match value:
        case FunctionType():
            captured = tuple(starmap(_NamedField, get_closure_variables(value)))
            return (
                ContainerView(f"<{_format_opaque_value(value, read_source)} with ", captured, ">")
                if captured
                else None
            )
        case Compose():  # the result of `then`
            return ContainerView("", (value.first, *value.funcs), "", separator=" then ")
        case partial() | curry():
            keywords = starmap(_NamedField, (value.keywords or {}).items())
            return ContainerView(
                f"{type(value).__name__}(", (value.func, *value.args, *keywords), ")"
            )
        case MethodType() | BuiltinFunctionType() | MethodWrapperType():
            is_bound = not isinstance(value.__self__, ModuleType | NoneType)
            return ContainerView("", [value.__self__], f".{value.__name__}") if is_bound else None
    return inspect_container(value) or _inspect_attributes(value)


def _inspect_attributes(value: Any) -> ContainerView | None:
    value_type = type(value)
    is_stdlib = value_type.__module__.partition(".")[0] in sys.stdlib_module_names
    if is_stdlib or isinstance(value, (*_ATOMIC_TYPES, type, Enum, Iterator, BaseException)):
        return None
    slots = chain.from_iterable(vars(base).get("__slots__", ()) for base in value_type.__mro__)
    names = (name for name in (*getattr(value, "__dict__", ()), *slots) if hasattr(value, name))
    visible_names = [name for name in names if not name.startswith(("__", "_pclass"))]
    attributes = (_NamedField(name, getattr(value, name)) for name in visible_names)
    return ContainerView(f"{value_type.__name__}(", attributes, ")") if visible_names else None
