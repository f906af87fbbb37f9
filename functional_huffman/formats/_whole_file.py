"""Two-pass coding for `.hf` and `.lab`: one tree for the whole file, which is read in chunks."""

from collections import Counter
from collections.abc import Iterator
from functools import partial, reduce
from operator import add

from ..fast import huffman
from .record import Buffer, MapFunction, iter_chunks

CHUNK_SIZE = 1 << 16


def count_file_bytes(data: Buffer, map_chunks: MapFunction) -> dict[int, int]:
    """First pass: count the occurrences of each byte."""
    empty: Counter[int] = Counter()
    return reduce(add, map_chunks(huffman.count_bytes, iter_chunks(data, CHUNK_SIZE)), empty)


def encode_chunks(
    table: tuple[tuple[int, str], ...], data: Buffer, map_chunks: MapFunction
) -> Iterator[str]:
    """Second pass: yield the encoded bits of each chunk."""
    return map_chunks(partial(huffman.encode_with, table), iter_chunks(data, CHUNK_SIZE))
