"""Encode and decode strings and lists in the harness's wire format (`fhuff_wire.ml`)."""

from collections.abc import Iterable
from typing import Any


def encode_wire_string(text: str) -> str:
    """Encode `text` as an OCaml string: UTF-8, in hexadecimal.

    >>> encode_wire_string("é"), decode_wire_string("c3a9")
    ('c3a9', 'é')
    """
    return text.encode(errors="replace").hex()


def decode_wire_string(payload: str) -> str:
    return bytes.fromhex(payload).decode(errors="replace")


def encode_wire_list(items: Iterable[Any]) -> list[Any]:
    """Encode `items` as an OCaml list.

    >>> encode_wire_list([7, 8]), decode_wire_list([-1, 7, 8, 0]), decode_wire_list(0)
    ([-1, 7, 8, 0], (7, 8), ())
    """
    return [-1, *items, 0]


def decode_wire_list(payload: Any) -> tuple[Any, ...]:
    return tuple(payload[1:-1]) if payload else ()
