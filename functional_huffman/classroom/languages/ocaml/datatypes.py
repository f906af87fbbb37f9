"""OCaml types, which convert Python values to source and to the test harness's representation."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from pyrsistent import plist

from ....textbook.tree import Leaf, Node, Tree

CHAIN = -1  # the harness flattens a chain of pairs: [CHAIN, heads..., last tail]


class Datatype(NamedTuple):
    """An OCaml type. `pack` raises TypeError or ValueError for a value outside the type."""

    type_name: str
    format_value: Callable[[Any], str]
    pack: Callable[[Any], Any]
    unpack: Callable[[Any], Any]
    format_definition: Callable[[Any], str] | None = (
        None  # the definition of a function shown by name
    )


def unpack_fields(packed: Any) -> list[Any]:
    """Return the fields of a packed tuple or constructor.

    >>> unpack_fields([0, 1, 2, 3]), unpack_fields([CHAIN, 1, 2, 0])
    ([1, 2, 3], [1, [-1, 2, 0]])
    """
    is_long_chain = packed[0] == CHAIN and len(packed) > 3
    return [packed[1], [CHAIN, *packed[2:]]] if is_long_chain else list(packed[1:])


def parenthesize_argument(source: str) -> str:
    """Return `source`, in parentheses if it needs them as a function argument."""
    return f"({source})" if re.match(r"-|[A-Z]\w* ", source) else source


def _require_int(value: Any) -> int:
    if not isinstance(value, int):
        raise TypeError(f"`value` must be an int, not {type(value).__name__}")
    return int(value)


def _convert_to_string(value: Any) -> str:
    if isinstance(value, bytes | str):
        return value if isinstance(value, str) else value.decode("latin-1")
    return "".join(map(_require_latin1_character, value))


def _require_latin1_character(value: Any) -> str:
    return chr(ord(str.encode(value, "latin-1")))


def _format_literal(text: str, quote: str) -> str:
    special = {"\n": r"\n", "\t": r"\t", "\r": r"\r", "\\": r"\\", quote: "\\" + quote}
    characters = (special.get(c, c if " " <= c <= "~" else f"\\{ord(c):03}") for c in text)
    return quote + "".join(characters) + quote


INT = Datatype("int", str, _require_int, int)
BOOL = Datatype("bool", lambda bit: "true" if bit else "false", _require_int, bool)
CHAR = Datatype(
    "char", lambda c: _format_literal(c, "'"), lambda c: ord(str.encode(c, "latin-1")), chr
)
STRING = Datatype(
    "string",
    lambda text: _format_literal(_convert_to_string(text), '"'),
    lambda text: _convert_to_string(text).encode("latin-1").hex(),
    lambda packed: bytes.fromhex(packed).decode("latin-1"),
)
WORD = STRING._replace(pack=lambda word: str.encode(word, "latin-1").hex())
"""A string that is used as a single symbol."""


def make_list_type(element_type: Datatype) -> Datatype:
    """Return the type of lists of `element_type`.

    >>> words = make_list_type(make_list_type(BOOL))
    >>> words.type_name, words.format_value([[True, False]])
    ('bool list list', '[[true; false]]')
    >>> words.unpack(words.pack([[True]]))
    plist([plist([True])])
    """
    return Datatype(
        f"{_parenthesize_product_type(element_type)} list",
        lambda values: f"[{'; '.join(map(element_type.format_value, values))}]",
        lambda values: [CHAIN, *map(element_type.pack, values), 0],
        lambda packed: plist(map(element_type.unpack, packed[1:-1] if packed else ())),
    )


def make_tuple_type(*types: Datatype) -> Datatype:
    return Datatype(
        " * ".join(map(_parenthesize_product_type, types)),
        lambda values: f"({', '.join(t.format_value(part) for t, part in zip(types, values))})",
        lambda values: [
            0,
            *(t.pack(part) for t, part in zip(types, values, strict=True)),
        ],
        lambda packed: tuple(t.unpack(part) for t, part in zip(types, unpack_fields(packed))),
    )


def make_option_type(element_type: Datatype) -> Datatype:
    """Return the option type of `element_type`. Its Python form is the value or None."""
    return Datatype(
        f"{_parenthesize_product_type(element_type)} option",
        lambda value: (
            "None"
            if value is None
            else f"Some {parenthesize_argument(element_type.format_value(value))}"
        ),
        lambda value: 0 if value is None else [0, element_type.pack(value)],
        lambda packed: element_type.unpack(packed[1]) if packed else None,
    )


def make_tree_type(element_type: Datatype) -> Datatype:
    """Return the type of the lab's trees with leaves of `element_type`."""

    def format_tree(tree: Tree[Any]) -> str:
        if isinstance(tree, Leaf):
            return f"Leaf {parenthesize_argument(element_type.format_value(tree.symbol))}"
        return f"Node ({format_tree(tree.left)}, {format_tree(tree.right)})"

    def pack_tree(tree: Tree[Any]) -> list[Any]:
        if isinstance(tree, Leaf):
            return [0, element_type.pack(tree.symbol)]
        return [1, pack_tree(tree.left), pack_tree(tree.right)]

    def unpack_tree(packed: Any) -> Tree[Any]:
        return (
            Node(*map(unpack_tree, packed[1:]))
            if packed[0]
            else Leaf(element_type.unpack(packed[1]))
        )

    return Datatype(f"{element_type.type_name} tree", format_tree, pack_tree, unpack_tree)


def make_enumerated_type(type_name: str, sources: Mapping[Any, str]) -> Datatype:
    """Return a type whose values are the keys of `sources`, and are passed as that source code.

    An empty `type_name` marks an argument that the OCaml function does not take.
    """

    def get_source(value: Any) -> str:
        if value not in sources:
            raise ValueError(f"`value` is not one of the values of the type {type_name!r}")
        return sources[value]

    def validate_value(value: Any) -> None:
        _ = get_source(value)

    return Datatype(type_name, get_source, validate_value, str)


def _parenthesize_product_type(element_type: Datatype) -> str:
    return (
        f"({element_type.type_name})"
        if " * " in re.sub(r"\(.*\)", "", element_type.type_name)
        else element_type.type_name
    )


def _convert_to_bytes_if_possible(numbers: Iterable[int]) -> Any:
    return bytes(numbers) if all(0 <= number < 256 for number in numbers) else numbers


BYTES = make_list_type(INT)._replace(
    unpack=lambda packed: _convert_to_bytes_if_possible(make_list_type(INT).unpack(packed))
)
