"""bzip2's two checksums."""

from collections.abc import Iterable
from functools import reduce
from zlib import crc32

__all__ = ["block_crc", "stream_crc"]

_BIT_REVERSAL = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def block_crc(pieces: Iterable[bytes]) -> int:
    """Return the most-significant-bit-first CRC-32, computed as zlib's with the bits reversed.

    >>> hex(block_crc([b"123456789"]))
    '0xfc891918'
    """
    crc = reduce(lambda before, piece: crc32(piece.translate(_BIT_REVERSAL), before), pieces, 0)
    return int.from_bytes(crc.to_bytes(4, "little").translate(_BIT_REVERSAL))


def stream_crc(before: int, block: int) -> int:
    """Combine the stream's CRC `before` with the CRC `block`: rotate left by one bit, then XOR.

    >>> stream_crc(0x80000001, 0x10)
    19
    """
    return (before << 1 & 0xFFFFFFFF | before >> 31) ^ block
