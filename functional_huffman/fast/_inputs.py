"""Convert blocks and bits to `bytes` and `str`. Other types go through the textbook's guards."""

from collections.abc import Iterable

from ..textbook.bit_words import word_to_text
from ..textbook.guards import BYTE, LIST, expect


def as_bytes(block: Iterable[int]) -> bytes:
    """Convert `block` to `bytes`.

    >>> as_bytes([97, 98])
    b'ab'
    """
    if isinstance(block, bytes | bytearray | memoryview):
        return bytes(block)
    return bytes(expect(BYTE, byte) for byte in expect(LIST, block))


def as_bit_string(bits: str | Iterable[bool]) -> str:
    """Convert `bits` to a string that contains only "0" and "1".

    >>> as_bit_string("10"), as_bit_string([True, False])
    ('10', '10')
    """
    if isinstance(bits, str) and not bits.encode("ascii", "replace").translate(None, b"01"):
        return bits
    return word_to_text(bits)  # type: ignore[arg-type]
