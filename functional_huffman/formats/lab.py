"""The lab's format: the length of a tree string, the string, and packed bits. It has no magic."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ..fast import automaton, huffman
from ..fast.bits import from_bytes, from_number, pack_unchecked
from ..textbook.errors import FormatError, LimitError
from ..textbook.lists import unfold
from ..textbook.preorder import MAX_LEAVES, tree_of_string, tree_to_string
from ..textbook.tree import Leaf, Node, Tree, map_leaves
from ._whole_file import CHUNK_SIZE, count_file_bytes, encode_chunks
from .engines import Engine
from .record import Buffer, Format, MapFunction, Part, ReadEvent, Settings, iter_chunks
from .wording import format_count


def _write_file(data: Buffer, _: Settings, map_chunks: MapFunction) -> Iterator[bytes]:
    counts = count_file_bytes(data, map_chunks)
    # The lab's `unzip` needs at least two leaves, so add bytes that do not occur.
    filler_bytes = [byte for byte in (0, 1) if byte not in counts][: max(0, 2 - len(counts))]
    tree = huffman.tree_from_counts({**counts, **dict.fromkeys(filler_bytes, 0)})
    table = huffman.code_table(tree)
    tail_bits = sum(counts.get(byte, 0) * len(code) for byte, code in table) % 8
    tree_string = tree_to_string(map_leaves(chr, tree)).encode("latin-1")
    yield len(tree_string).to_bytes(4) + tree_string + bytes([tail_bits])
    yield from pack_unchecked(encode_chunks(table, data, map_chunks))
    # The bits after the last full byte are the low bits of the last few codes.
    final_codes = huffman.encode_with(table, data[max(0, len(data) - 8) : len(data)])
    yield bytes([int("0" + final_codes, 2) % 2**tail_bits])


def _read_file(blob: Buffer, _engine: Engine, _map: MapFunction) -> Iterator[ReadEvent]:
    if len(blob) < 4:
        raise FormatError(f"the file is cut short at byte {len(blob)}, in its tree's length")
    length = int.from_bytes(blob[0:4])
    yield Part("tree length", 0, 32, format_count(length, "byte"))
    tree = _read_tree(blob, length)
    table = huffman.code_table(tree)
    yield Part("tree", 32, 8 * length, f"leaves: {len(table)}", table)

    start, end = 5 + length, len(blob) - 1
    if end < start:
        raise FormatError(f"the file is cut short at byte {len(blob)}, after its tree")
    tail_bits, last = blob[start - 1 : start][0], blob[end : end + 1][0]
    if tail_bits > 7:
        raise FormatError(
            f"byte {start - 1} must count the left-over bits, 0 to 7, and is {tail_bits}"
        )
    yield Part("bit count", 8 * start - 8, 8, f"{format_count(tail_bits, 'bit')} in the last byte")
    yield Part("codes", 8 * start, 8 * (end - start))
    if last >> tail_bits:
        raise FormatError(
            f"the last byte has more than its {format_count(tail_bits, 'bit')}; the file is damaged"
        )
    yield Part(
        "last byte",
        8 * end,
        8,
        f"{format_count(8 - tail_bits, 'zero')}, "
        f"then {format_count(tail_bits, 'bit')} of the codes",
    )
    full_bytes = map(from_bytes, iter_chunks(blob, CHUNK_SIZE, start, end))
    yield from _decode_bit_chunks(tree, chain(full_bytes, [from_number(tail_bits, last)]))


def _convert_leaves_to_bytes(tree: Tree[str]) -> Tree[int]:
    """`map_leaves(ord, tree)` for a stored tree, which may be taller than the textbook supports."""
    match tree:
        case Leaf(character):
            return Leaf(ord(character))
        case Node(left, right):
            return Node(_convert_leaves_to_bytes(left), _convert_leaves_to_bytes(right))


def _read_tree(blob: Buffer, length: int) -> Node[int]:
    if length >= 3 * MAX_LEAVES:
        raise LimitError(
            f"it is no .lab file, or its tree has more than {MAX_LEAVES} leaves, which is the limit"
        )
    if 4 + length > len(blob):
        raise FormatError(f"the file is cut short at byte {len(blob)}, in its tree")
    tree = _convert_leaves_to_bytes(tree_of_string(blob[4 : 4 + length].decode("latin-1")))
    if isinstance(tree, Leaf):
        raise FormatError(
            f"its tree is a lone leaf: the lab's zip has lost how many times the byte "
            f"{tree.symbol} came, so compress the original again"
        )
    return tree


def _decode_bit_chunks(tree: Node[int], bit_chunks: Iterable[str]) -> Iterator[bytes]:
    decoder = automaton.build(tree)
    chunks = iter(bit_chunks)

    def decode_next_chunk(state: int) -> tuple[bytes, int] | None:
        bits = next(chunks, None)
        if bits is not None:
            symbols, next_state = automaton.run(decoder, state, bits)
            return symbols.encode("latin-1"), next_state
        if state != automaton.ROOT:
            raise FormatError("the bits end in the middle of a code; the file is damaged")
        return None

    return unfold(decode_next_chunk, automaton.ROOT)


FORMAT = Format("lab", b"", _write_file, _read_file)
