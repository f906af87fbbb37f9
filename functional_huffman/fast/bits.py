"""Bits as a string of "0" and "1", so that joining, slicing and packing run in C."""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from ..textbook.errors import ArgumentError
from ..textbook.guards import NATURAL, expect
from ._inputs import as_bit_string, as_bytes

__all__ = ["from_bytes", "from_number", "pack", "to_bytes"]


def from_number(width: int, number: int) -> str:
    """Return `number` in `width` bits, most significant first. Raise if it does not fit.

    >>> from_number(4, 5)
    '0101'
    """
    if expect(NATURAL, number) >> expect(NATURAL, width):
        width_text = "1 bit" if width == 1 else f"{width} bits"
        raise ArgumentError(f"expected a number that fits in {width_text}, and got a larger one")
    return format(number, f"0{width}b") if width else ""


def from_bytes(data: bytes) -> str:
    """Return eight bits for each byte of `data`.

    >>> from_bytes(b"A")
    '01000001'
    """
    block = as_bytes(data)
    return from_number(8 * len(block), int.from_bytes(block))


def to_bytes(bits: str) -> bytes:
    """Pack `bits` into bytes, and pad the last byte with zeros.

    >>> to_bytes("01000001" "01")
    b'A@'
    """
    return _digits_to_bytes(as_bit_string(bits))


def _digits_to_bytes(digits: str) -> bytes:
    padding = -len(digits) % 8
    return (int(digits or "0", 2) << padding).to_bytes((len(digits) + padding) // 8)


class _PackState(NamedTuple):
    full_bytes: bytes
    pending_bits: str


def pack(pieces: Iterable[str]) -> Iterator[bytes]:
    """Yield the complete bytes of a bit stream. End it with seven zeros to flush the last byte.

    >>> b"".join(pack(["010", "0000101", "0000000"]))
    b'A@'
    """
    return pack_unchecked(map(as_bit_string, pieces))


def pack_unchecked(pieces: Iterable[str]) -> Iterator[bytes]:
    """Like `pack`, for strings that are known to contain only "0" and "1"."""

    def append_bits(previous: _PackState, piece: str) -> _PackState:
        bits = previous.pending_bits + piece
        aligned_length = len(bits) - len(bits) % 8
        return _PackState(_digits_to_bytes(bits[:aligned_length]), bits[aligned_length:])

    return (
        state.full_bytes for state in accumulate(pieces, append_bits, initial=_PackState(b"", ""))
    )
