"""Burrows-Wheeler on bytes."""

from array import array
from functools import partial
from itertools import islice
from operator import getitem

from toolz import iterate

from ..textbook.burrows_wheeler import check_position
from ..textbook.errors import LimitError
from ..textbook.guards import TRANSFORMED, expect
from ._inputs import as_bytes
from ._rotations import sort_rotation_starts

__all__ = ["MAX_BLOCK", "decode", "encode"]

MAX_BLOCK = 900_000
"""The maximum block size, as in bzip2. Each rotation's rank must fit in one Unicode character."""


def encode(block: bytes) -> tuple[int, bytes]:
    """Return the block's row among its sorted rotations, counted from 1, and their last column.

    >>> encode(b"TEXTE")
    (4, b'TTXEE')
    """
    if not isinstance(block, bytes):
        return encode(as_bytes(block))
    if len(block) > MAX_BLOCK:
        raise LimitError(f"a block has at most {MAX_BLOCK:,} bytes, not {len(block):,}")
    if not block:
        return 0, b""
    # In a periodic block, each rotation of the period occurs once per repetition.
    period = (block + block).index(block, 1)
    if period < len(block):
        position, last = encode(block[:period])
        repeat_count = len(block) // period
        return (position - 1) * repeat_count + 1, b"".join(
            bytes([byte]) * repeat_count for byte in last
        )
    starts = array("i", b"".join(array("i", bucket) for bucket in sort_rotation_starts(block)))
    byte_before = block[-1:] + block[:-1]
    return starts.index(0) + 1, bytes([byte_before[start] for start in starts])


def decode(transformed: tuple[int, bytes]) -> bytes:
    """Invert the transform. A stable sort pairs each byte's k-th occurrences in the two columns.

    >>> decode((4, b"TTXEE"))
    b'TEXTE'
    """
    position, column = expect(TRANSFORMED, transformed)
    last = as_bytes(column)
    if not check_position(position, len(last)):
        return b""
    # Access is random, and an array is compact enough to stay in the CPU cache.
    next_row = array("i", sorted(range(len(last)), key=list(last).__getitem__))
    rows = islice(iterate(partial(getitem, next_row), next_row[position - 1]), len(last))
    return bytes([last[row] for row in rows])
