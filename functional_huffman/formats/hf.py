"""The course's `.hf` format: Huffman only, with an end-of-file symbol and two extension ranges.

Students debug their own files with it, so each error names the part and the bit offset, from 0.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import chain
from typing import NamedTuple
from zlib import crc32

from ..fast import automaton, huffman
from ..fast.bits import from_bytes, pack_unchecked
from ..textbook.errors import FormatError
from ..textbook.lists import unfold
from ..textbook.tree import Leaf, Node, Tree
from ._whole_file import CHUNK_SIZE, count_file_bytes, encode_chunks
from .engines import Engine
from .record import Buffer, Format, MapFunction, Notice, Part, ReadEvent, Settings, iter_chunks
from .tree_bits import END_OF_FILE, MAX_BITS, make_tree_part, read_tree, write_tree
from .wording import format_count

_MAGIC = bytes.fromhex("874a1f48")
_CRC_TAG = b"FHc1"


def _write_file(data: Buffer, _: Settings, map_chunks: MapFunction) -> Iterator[bytes]:
    crc = reduce(lambda before, chunk: crc32(chunk, before), iter_chunks(data, CHUNK_SIZE), 0)
    tree = huffman.tree_from_counts({**count_file_bytes(data, map_chunks), END_OF_FILE: 1})
    # The checksum goes in the header: corrupt codes could make a trailer unreachable.
    yield _MAGIC + write_range(_CRC_TAG + crc.to_bytes(4))
    codes = encode_with_eof(tree, data, map_chunks)
    yield from pack_unchecked(chain([write_tree(tree)], codes, ["0" * 7]))
    yield write_range(b"")


def encode_with_eof(tree: Tree[int], data: Buffer, map_chunks: MapFunction) -> Iterator[str]:
    """Yield the codes of `data`, then the end-of-file code, which is empty if `tree` is one leaf.

    >>> "".join(encode_with_eof(Node(Leaf(97), Leaf(END_OF_FILE)), b"aa", map))
    '001'
    """
    table = huffman.code_table(tree)
    eof_code = dict(table)[END_OF_FILE] if isinstance(tree, Node) else ""
    return chain(encode_chunks(table, data, map_chunks), [eof_code])


def write_range(extension: bytes) -> bytes:
    """Return an extension range: a length byte, then `extension`.

    >>> write_range(b"ab")
    b'\\x02ab'
    """
    return bytes([len(extension)]) + extension


def _read_file(blob: Buffer, _engine: Engine, _map: MapFunction) -> Iterator[ReadEvent]:
    if blob[0:4] != _MAGIC:
        actual = blob[0:4].hex(" ") or "nothing"
        raise FormatError(f"the magic at bit 0 must be {_MAGIC.hex(' ')}, and is {actual}")
    yield Part("magic", 0, 32, _MAGIC.hex(" "))
    extension = read_range(blob, 4, "header")
    crc = extension[4:8] if extension.startswith(_CRC_TAG) and len(extension) >= 8 else None
    detail = f"CRC-32 {crc.hex()}" if crc else _describe_skipped_range(extension)
    yield Part("header", 32, 8 + 8 * len(extension), detail)

    start = 40 + 8 * len(extension)
    bits = from_bytes(blob[0 : (start + MAX_BITS) // 8 + 1])
    yield make_tree_part(bits, start)
    tree, tree_end = read_tree(bits, start)
    if END_OF_FILE not in dict(huffman.code_table(tree)):
        raise FormatError(
            f"the tree, from bit {start} to bit {tree_end - 1}, has no end-of-file leaf, "
            "so nothing can end the codes"
        )
    yield from _decode_codes(blob, tree, tree_end, crc)


def read_range(blob: Buffer, offset: int, name: str = "range") -> bytes:
    """Return the contents of the extension range whose length byte is at `offset`.

    >>> read_range(b"..\\x02abc", 2)
    b'ab'
    """
    if offset >= len(blob):
        raise FormatError(
            f"the {name} is missing: the file ends at bit {8 * offset}, before its count"
        )
    size = blob[offset : offset + 1][0]
    if offset + 1 + size > len(blob):
        raise FormatError(
            f"the {name} at bit {8 * offset} announces {format_count(size, 'byte')}, "
            f"and is cut short at bit {8 * len(blob)}"
        )
    return blob[offset + 1 : offset + 1 + size]


def _describe_skipped_range(extension: bytes) -> str:
    preview = extension[:16].hex(" ") + " …" * (len(extension) > 16)
    return f"{format_count(len(extension), 'byte')} skipped: {preview}" if extension else "empty"


class _DecodeState(NamedTuple):
    bit_offset: int
    state: int = automaton.ROOT
    size: int = 0
    crc: int = 0
    reached_eof: bool = False


def _decode_codes(
    blob: Buffer, tree: Tree[int], start: int, crc: bytes | None
) -> Iterator[ReadEvent]:
    """Yield the decoded bytes, then the remaining parts of the file."""
    if isinstance(tree, Leaf):
        return _read_padding_and_trailer(blob, start, _DecodeState(start, reached_eof=True), crc)
    decoder = automaton.build(tree, stop=END_OF_FILE)

    def decode_next_chunk(
        previous: _DecodeState | None,
    ) -> tuple[Iterator[ReadEvent], _DecodeState | None] | None:
        if previous is None:
            return None
        if previous.reached_eof or previous.bit_offset >= 8 * len(blob):
            return _read_padding_and_trailer(blob, start, previous, crc), None
        bits = from_bytes(blob[previous.bit_offset // 8 : previous.bit_offset // 8 + CHUNK_SIZE])[
            previous.bit_offset % 8 :
        ]
        symbols, state = automaton.run(decoder, previous.state, bits)
        text, end_of_file, unread = symbols.partition(chr(END_OF_FILE))
        chunk = text.encode("latin-1")
        bit_offset, size = previous.bit_offset + len(bits) - len(unread), previous.size + len(chunk)
        next_state = _DecodeState(
            bit_offset, state, size, crc32(chunk, previous.crc), bool(end_of_file)
        )
        return iter([chunk]), next_state

    return chain.from_iterable(unfold(decode_next_chunk, _DecodeState(start)))


def _read_padding_and_trailer(
    blob: Buffer, start: int, state: _DecodeState, crc: bytes | None
) -> Iterator[ReadEvent]:
    terminator = "end-of-file" if state.reached_eof else "the file ends"
    yield Part(
        "codes",
        start,
        state.bit_offset - start,
        f"{format_count(state.size, 'byte')}, then {terminator}",
    )
    if not state.reached_eof:
        raise FormatError(
            f"the codes end early, at bit {state.bit_offset}, with no end-of-file code"
        )
    offset = (state.bit_offset + 7) // 8
    padding = from_bytes(blob[state.bit_offset // 8 : offset])[state.bit_offset % 8 :]
    yield Part("padding", state.bit_offset, len(padding), padding)
    if "1" in padding:
        raise FormatError(
            f"the padding is not zero: bit {state.bit_offset + padding.index('1')} is 1"
        )
    extension = read_range(blob, offset, "trailer")
    yield Part("trailer", 8 * offset, 8 + 8 * len(extension), _describe_skipped_range(extension))
    if crc is not None and int.from_bytes(crc) != state.crc:
        raise FormatError(
            "the bytes fail the checksum in the header at bit 72; the file is damaged"
        )
    end = offset + 1 + len(extension)
    if end < len(blob):
        extra, verb = format_count(len(blob) - end, "byte"), "is" if end + 1 == len(blob) else "are"
        yield Notice(f"{extra} after the trailer, from bit {8 * end}, {verb} ignored")


FORMAT = Format("hf", _MAGIC, _write_file, _read_file)
