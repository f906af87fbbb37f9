"""Convert Python values to and from JSON data, to send a student's results to the grader.

Deserialization builds only the types that are listed here, so it never runs a student's code.
"""

import builtins
import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum, Flag
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any

from .....analysis.introspection.containers import CONTAINER_TYPES, find_container_tag
from .....textbook.lists import unfold
from .....textbook.tree import Leaf, Node
from ..rules.instrumentation import CUSTOM_MODULE_NAME

_MAX_OBJECT_COUNT = 100_000
_JSON_SCALAR_TYPES = frozenset({type(None), bool, float, str})
_NUMBER_TYPES: dict[str, type] = {"fraction": Fraction, "decimal": Decimal, "complex": complex}
_DATETIME_TYPES: dict[str, Any] = {"date": date, "datetime": datetime, "time": time}
_ADDRESS_MARKER = " at 0x"  # in a repr; an address is meaningless in another process
_BOUNDED_NUMBER = re.compile(r"(?i)(?!.*e.?\d{4}).{,4000}")  # Fraction("1e9999999") is slow
_SEQUENCE_CONSTRUCTORS = {
    tag: it.constructor for tag, it in CONTAINER_TYPES.items() if not it.is_mapping
}
_MAPPING_CONSTRUCTORS = {
    tag: it.constructor for tag, it in CONTAINER_TYPES.items() if it.is_mapping
}
_HASHED_TAGS, _MAX_HASHED_LENGTH = ("set", "frozenset", "pset", *_MAPPING_CONSTRUCTORS), 20_000


class ValueTooLargeError(Exception):
    """A value exceeds the size limit for serialization."""


@dataclass(frozen=True, eq=False)
class OpaqueValue:
    """A proxy for an object of an unsupported type.

    It equals an object with the same class name and repr, so a student's class never equals a
    teacher's.

    >>> deserialize_value(serialize_value(range(2), ()), max) == range(2)
    True
    """

    class_name: str
    text: str

    def __repr__(self) -> str:
        return re.sub(r" at 0x[0-9a-fA-F]+|learner:\w*\.?", "", self.text)

    def __eq__(self, other: object) -> bool:
        is_equal: bool = serialize_value(other, ()) == ["described", self.class_name, self.text]
        return is_equal and _ADDRESS_MARKER not in self.text

    def __hash__(self) -> int:
        return hash(self.text)


def get_qualified_class_name(cls: type) -> str:
    """Return the module and qualified name of `cls`, which are the same in every process."""
    return f"{cls.__module__}.{cls.__qualname__}"


def find_identity_objects(arguments: Any, record_types: Container[str]) -> tuple[Any, ...]:
    """Return the objects in `arguments` that no copy would equal, such as functions.

    >>> find_identity_objects([(1, {"key": len})], ())
    (<built-in function len>,)
    """

    def get_children(value: Any) -> Iterable[Any]:
        cls: Any = type(value)
        if find_container_tag(cls):
            return [*value, *value.values()] if isinstance(value, Mapping) else value
        return (
            _get_object_state(value, cls).values()
            if get_qualified_class_name(cls) in record_types
            else ()
        )

    ById = dict[int, Any]

    def visit_next_level(state: tuple[ById, ById]) -> tuple[ById, tuple[ById, ById]] | None:
        visited, frontier = state
        children = (child for value in frontier.values() for child in get_children(value))
        new = {
            id(p): p
            for p in children
            if type(p) not in (int, *_JSON_SCALAR_TYPES) and id(p) not in visited
        }
        return (new, (visited | new, new)) if new else None

    start: tuple[ById, ById] = ({}, {id(arguments): arguments})
    objects = (value for level in unfold(visit_next_level, start) for value in level.values())
    return tuple(value for value in objects if callable(value) or has_identity_equality(value))


def has_identity_equality(value: object) -> bool:
    defines_equality = any("__eq__" in vars(cls) for cls in type(value).__mro__[:-1])
    return is_sentinel(value) or not defines_equality


def is_sentinel(value: object) -> bool:
    """Return True if `value` is a built-in `sentinel`, which Python 3.14 does not have."""
    return type(value) is getattr(builtins, "sentinel", None)


def serialize_value(
    value: Any, record_types: Container[str], identity_objects: Sequence[Any] = ()
) -> Any:
    """Convert `value` to JSON data.

    `record_types` names the classes that the grader also has; their instances are serialized by
    field. An element of `identity_objects` is serialized as its index, which the grader resolves to
    its original.

    >>> from pyrsistent import plist
    >>> serialize_value((1, plist("a"), b"b"), ())
    ['tuple', 1, ['plist', 'a'], ['bytes', '62']]
    """
    object_counter, indices = (
        count(),
        {id(original): index for index, original in enumerate(identity_objects)},
    )

    def serialize_object(part: Any) -> Any:
        cls: Any = type(part)
        if cls in _JSON_SCALAR_TYPES or (cls is int and part.bit_length() < 64):
            return part
        if cls is bytes:
            return ["bytes", part.hex()]
        if next(object_counter) > _MAX_OBJECT_COUNT:
            raise ValueTooLargeError
        if id(part) in indices:
            return ["given", indices[id(part)]]
        if cls is Leaf:  # trees are most of the traffic, so they have a compact form
            return ["leaf", serialize_object(part.symbol)]
        if cls is Node:
            return ["node", serialize_object(part.left), serialize_object(part.right)]
        if get_qualified_class_name(cls) in record_types and (
            is_dataclass(cls) or isinstance(part, Enum | tuple)
        ):
            return serialize_record(part, cls)
        tag = find_container_tag(cls)
        if tag in _SEQUENCE_CONSTRUCTORS:
            return [tag, *[serialize_object(item) for item in part]]
        if tag in _MAPPING_CONSTRUCTORS:
            return [tag, *[[serialize_object(key), serialize_object(part[key])] for key in part]]
        record_bases = [
            base for base in cls.__mro__ if get_qualified_class_name(base) in record_types
        ]
        is_scalar = not record_bases or isinstance(part, int | float | str)
        return _serialize_scalar(part) if is_scalar else serialize_record(part, record_bases[0])

    def serialize_record(part: Any, cls: type) -> Any:
        state = _get_object_state(part, cls)
        return [
            "record",
            get_qualified_class_name(cls),
            {name: serialize_object(state[name]) for name in state},
        ]

    return serialize_object(value)


def _get_object_state(value: Any, cls: type) -> dict[str, Any]:
    """Return the fields from which `value` can be rebuilt as an instance of `cls`."""
    if isinstance(value, Enum):
        return {"value": value.value} if isinstance(value, Flag) else {"name": value.name}
    if isinstance(value, tuple):
        return {str(index): item for index, item in enumerate(value)}
    if is_dataclass(cls) and cls.__module__ != CUSTOM_MODULE_NAME:
        return {name: getattr(value, name) for name in _get_field_names(cls)}
    state: Any = object.__getstate__(value)
    in_dict, in_slots = state if isinstance(state, tuple) else (state, None)
    return {**(in_dict or {}), **(in_slots or {})}


@cache
def _get_field_names(cls: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(cls))


def _serialize_scalar(value: Any) -> Any:
    """Serialize a value that is not a container. A subclass of a built-in type loses its class."""
    match value:
        case str():
            return str.__str__(value)
        case float():
            return float.__float__(value)
        case int():
            return ["int", hex(value)]
        case bytes() | bytearray() | memoryview():
            return ["bytearray" if isinstance(value, bytearray) else "bytes", bytes(value).hex()]
        case timedelta():
            return ["timedelta", value.days, value.seconds, value.microseconds]
        case date() | time() if type(value) in _DATETIME_TYPES.values():
            return [type(value).__name__, value.isoformat()]
        case _ if is_sentinel(value):  # not an argument; the address makes it unequal to any value
            return ["described", "sentinel", f"sentinel({value.__name__!r}) at {id(value):#x}"]
    numbers = ([tag, str(value)] for tag, cls in _NUMBER_TYPES.items() if type(value) is cls)
    return next(numbers, None) or [
        "described",
        get_qualified_class_name(type(value)),
        repr(value)[:2000],
    ]


def deserialize_value(
    payload: Any,
    build_record: Callable[[str, dict[str, Any]], Any],
    identity_objects: Sequence[Any] = (),
) -> Any:
    """Invert `serialize_value`. `build_record` creates an object from a class name and fields."""

    def deserialize_object(part: Any) -> Any:
        if type(part) is not list:
            return part
        match part:
            case ["leaf", symbol]:
                return Leaf(deserialize_object(symbol))
            case ["node", left, right]:
                return Node(deserialize_object(left), deserialize_object(right))
            case ["record", name, state]:
                return build_record(
                    name, {field: deserialize_object(state[field]) for field in state}
                )
            case [tag, *_] if tag in _HASHED_TAGS and len(part) - 1 > _MAX_HASHED_LENGTH:
                raise ValueTooLargeError  # keys with colliding hashes would take quadratic time
            case [tag, *items] if tag in _SEQUENCE_CONSTRUCTORS:
                return _SEQUENCE_CONSTRUCTORS[tag](
                    [deserialize_object(x) if type(x) is list else x for x in items]
                )
            case [tag, *pairs] if tag in _MAPPING_CONSTRUCTORS:
                return _MAPPING_CONSTRUCTORS[tag](
                    {deserialize_object(key): deserialize_object(item) for key, item in pairs}
                )
            case ["bytes" | "bytearray" as tag, digits]:
                return (bytes if tag == "bytes" else bytearray).fromhex(digits)
            case ["int", digits]:
                return int(digits, 16)
            case ["given", int(index)]:
                return identity_objects[index]
            case ["timedelta", *lengths]:
                return timedelta(*lengths)
            case [tag, text] if tag in _DATETIME_TYPES:
                return _DATETIME_TYPES[tag].fromisoformat(text)
            case ["described", str(class_name), str(text)]:
                return OpaqueValue(class_name, text)
            case [tag, text] if _BOUNDED_NUMBER.fullmatch(text):
                return _NUMBER_TYPES[tag](text)
        raise ValueError(f"cannot deserialize {part!r:.80}: unknown type tag or invalid fields")

    return deserialize_object(payload)
