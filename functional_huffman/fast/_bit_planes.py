"""Count bytes with a few hundred operations on large integers, instead of one call per byte.

A set of the block's bytes is an integer with one bit for each byte. Bit plane k is the set of the
bytes whose bit k is 1. Splitting the whole block by each plane in turn leaves one set for each byte
value, and the size of that set is the value's count.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_, or_


def count_by_bit_planes(block: bytes) -> Iterator[tuple[int, int]]:
    """Yield each byte value that occurs in `block` with its count, in ascending order.

    The length of `block` must be a multiple of 8.

    >>> list(count_by_bit_planes(b"abacabad"))
    [(97, 4), (98, 2), (99, 1), (100, 1)]
    """
    every_byte = (1 << len(block)) - 1
    return _split_by_planes(every_byte, _build_planes(block), 0)


def _build_planes(block: bytes) -> tuple[int, ...]:
    """Return the eight bit planes of `block`, most significant first.

    Bit k of the bytes of one slice fills every eighth bit of an integer. Slice i is shifted left by
    i, so that the eight slices interleave. That reorders the bytes, alike in every plane.
    """
    length = len(block) // 8
    slices = [int.from_bytes(block[i * length : (i + 1) * length]) << i for i in range(8)]
    lowest_bits = int.from_bytes(b"\1" * length)
    masks = [lowest_bits << shift for shift in range(15)]  # bit k of slice i is under masks[k + i]
    return tuple(reduce(or_, map(and_, slices, masks[k:])) >> k for k in reversed(range(8)))


def _split_by_planes(members: int, planes: Sequence[int], prefix: int) -> Iterator[tuple[int, int]]:
    """Yield the counts within `members`, the set of the bytes whose high bits are `prefix`."""
    if members and planes:
        with_one = members & planes[0]
        yield from _split_by_planes(members ^ with_one, planes[1:], 2 * prefix)
        yield from _split_by_planes(with_one, planes[1:], 2 * prefix + 1)
    elif members:
        yield prefix, members.bit_count()
