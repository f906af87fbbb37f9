"""Convert values between OCaml and Python. Values from OCaml keep their structural sharing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from math import isfinite
from typing import Any

from pyrsistent import PVector, plist, pmap, pvector, v

from ...textbook.errors import ArgumentError
from ...textbook.tree import Leaf, Node
from ..introspection.containers import is_plist
from ..introspection.value_repr import Variant, format_short_repr
from .wire_format import decode_wire_list, decode_wire_string, encode_wire_list, encode_wire_string

ARRAY_CONSTRUCTOR = "[|"  # an array is sent as a constructor with this name

# The constructors of `node` and of `given`, in fhuff_values.ml.
_INTEGER, _CONS, _CONSTANT, _FLOAT, _CHARACTER, _BYTES, _BLOCK = range(7)
_CODE, _TEXT, _BINARY, _LIST, _TUPLE, _VARIANT = range(6)
_PYTHON_CONSTANTS = {"true": True, "false": False, "()": None, "None": None}


@dataclass(frozen=True, repr=False)
class OcamlFunction:
    """A curried OCaml function. Calling it with too few arguments returns another function."""

    code: str
    type: str
    call: Callable[[str, Sequence[Any]], Any] = field(compare=False)

    def __call__(self, *arguments: Any) -> Any:
        return self.call(self.code, arguments or (None,))

    def __repr__(self) -> str:
        return f"<OCaml function : {self.type}>"


def decode_graph_nodes(
    nodes: Any, convert_constant: Callable[[str], Any], convert_block: Callable[[Variant], Any]
) -> PVector[Any]:
    """Return one object per node of a graph, in which children precede their parents."""

    def decode_node(decoded: PVector[Any], node: Sequence[Any]) -> Any:
        tag, first, *others = node
        if tag == _CONS:
            return decoded[others[0]].cons(decoded[first])
        if tag == _BLOCK:
            labels, parts = map(decode_wire_list, others)
            arguments = tuple(decoded[part] for part in parts)
            return convert_block(
                Variant(
                    decode_wire_string(first), arguments, tuple(map(decode_wire_string, labels))
                )
            )
        if tag == _CONSTANT:
            return (
                plist()
                if decode_wire_string(first) == "[]"
                else convert_constant(decode_wire_string(first))
            )
        return _decode_atom(tag, first)

    start: PVector[Any] = pvector()
    return reduce(
        lambda decoded, node: decoded + v(decode_node(decoded, node)),
        decode_wire_list(nodes),
        start,
    )


def _decode_atom(tag: int, payload: Any) -> Any:
    if tag in (_INTEGER, _CHARACTER):
        return payload if tag == _INTEGER else chr(payload)
    if tag == _FLOAT:
        return float.fromhex(decode_wire_string(payload))
    if tag != _BYTES:
        raise ArgumentError(
            f"the value contains {decode_wire_string(payload)}, "
            "which cannot be converted to Python. "
            "Request a function on its own, and convert an abstract value to a list first"
        )
    return (
        decode_wire_string(payload)
        if encode_wire_string(decode_wire_string(payload)) == payload
        else bytes.fromhex(payload)
    )


def _convert_constant_constructor(name: str) -> Any:
    return _PYTHON_CONSTANTS.get(name, Variant(name))


def _convert_block_to_python(block: Variant) -> Any:
    match block:
        case Variant("", parts, labels):
            return pmap(dict(zip(labels, parts))) if labels else parts
        case Variant("Some", (argument,), ()) if argument is not None:
            return argument
        case Variant("Leaf", (symbol,), ()):
            return Leaf(symbol)
        case Variant("Node", (Leaf() | Node() as left, Leaf() | Node() as right), ()):
            return Node(left, right)
    return pvector(block.parts) if block.name == ARRAY_CONSTRUCTOR else block


decode_python_values = partial(
    decode_graph_nodes,
    convert_constant=_convert_constant_constructor,
    convert_block=_convert_block_to_python,
)
"""Decode each node as the closest Python equivalent."""


def encode_python_value(value: Any) -> Any:
    """Encode a Python value for the test harness, which knows the expected OCaml type.

    >>> encode_python_value((1, None))
    [4, [-1, [0, '31'], 0, 0]]
    """
    match value:
        case None:
            return 0
        case OcamlFunction(code):
            return [_CODE, encode_wire_string(code)]
        case float() if not isfinite(value):
            return [_CODE, encode_wire_string(f'Stdlib.float_of_string "{value}"')]
        case int() | float():
            return [_CODE, encode_wire_string(repr(value).lower())]
        case str():
            return [
                _TEXT,
                encode_wire_string(value),
                encode_wire_list(map(ord, decode_wire_string(encode_wire_string(value)))),
            ]
        case bytes():
            return [_BINARY, value.hex()]
        case Leaf(symbol):
            return encode_python_value(Variant("Leaf", (symbol,)))
        case Node(left, right):
            return encode_python_value(Variant("Node", (left, right)))
        case Mapping():
            return encode_python_value(Variant("", tuple(value.values()), tuple(map(str, value))))
        case Variant(name, parts, labels):
            pairs = zip(labels or [""] * len(parts), parts)
            fields = (
                [0, encode_wire_string(label), encode_python_value(part)] for label, part in pairs
            )
            return [_VARIANT, encode_wire_string(name), encode_wire_list(fields)]
        case tuple():
            return [_TUPLE, encode_wire_list(map(encode_python_value, value))]
        case _ if is_plist(value) or isinstance(value, Sequence):
            return [_LIST, encode_wire_list(map(encode_python_value, value))]
    advice = ". Write it in OCaml, and pass the result of from_ocaml" if callable(value) else ""
    raise ArgumentError(f"{format_short_repr(value)} cannot be converted to OCaml{advice}")
