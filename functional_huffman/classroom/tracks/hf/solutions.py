"""Reference solutions: the library's streaming `.hf` functions, with the exercises' signatures."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from ....fast import automaton, bits, huffman
from ....formats import hf, tree_bits
from ....formats.engines import FAST
from ....formats.record import Notice, Part
from ....formats.tree_bits import END_OF_FILE
from ....textbook.errors import CompressionError
from ....textbook.tree import Leaf, Tree


def build_byte_tree(data: bytes) -> Tree[int]:
    """Return a Huffman tree for the bytes of `data` and one end-of-file symbol."""
    return huffman.tree_from_counts(Counter([*data, END_OF_FILE]))


def read_codes(tree: Tree[int], word: str, start: int) -> tuple[bytes, int]:
    """Return the bytes up to end-of-file, and the index after its code."""
    if isinstance(tree, Leaf):
        return b"", start
    output = automaton.run(automaton.build(tree, END_OF_FILE), automaton.ROOT, word[start:])
    text, end_of_file, unread = output.symbols.partition(chr(END_OF_FILE))
    if not end_of_file:
        raise CompressionError("the codes end early")
    return text.encode("latin-1"), len(word) - len(unread)


def write_codes(tree: Tree[int], data: bytes) -> str:
    """Return the codes of `data`, followed by the code of end-of-file."""
    return "".join(hf.encode_with_eof(tree, data, map))


def write_file(data: bytes, header: bytes = b"", trailer: bytes = b"") -> bytes:
    """Return the `.hf` file for `data`, with the given header and trailer."""
    tree = build_byte_tree(data)
    return frame(
        header, bits.to_bytes(tree_bits.write_tree(tree) + write_codes(tree, data)), trailer
    )


def frame(header: bytes, body: bytes, trailer: bytes) -> bytes:
    """Concatenate the magic number, the header range, the body and the trailer range."""
    return hf.FORMAT.magic + hf.write_range(header) + body + hf.write_range(trailer)


def flip_bit(blob: bytes, bit_index: int) -> bytes:
    """Return `blob` with one bit inverted, counted from the most significant bit of the first
    byte.
    """
    return (int.from_bytes(blob) ^ 1 << 8 * len(blob) - 1 - bit_index).to_bytes(len(blob))


def check_hf_file(blob: Any, data: bytes, show: Callable[[bytes], str] = repr) -> str | None:
    """Accept any `.hf` file that decompresses to `data` and has codes of optimal length."""
    if not isinstance(blob, bytes | bytearray):
        return "a file must be bytes"
    try:
        events = tuple(hf.FORMAT.read(bytes(blob), FAST, map))
    except CompressionError as error:
        return f"fhuff cannot open that: {error}"
    decoded = b"".join(chunk for chunk in events if isinstance(chunk, bytes))
    if decoded != data or isinstance(events[-1], Notice):
        return (
            f"fhuff opens that as {show(decoded)}"
            if decoded != data
            else "bytes follow the trailer"
        )
    bit_count = sum(part.size for part in events if isinstance(part, Part) and part.name == "codes")
    optimal_count = len(write_codes(build_byte_tree(data), data))
    return (
        f"its codes take {bit_count} bits, and {optimal_count} would do"
        if bit_count > optimal_count
        else None
    )
