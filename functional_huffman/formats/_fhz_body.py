"""The body of an `.fhz` block: the output of the pipeline, for any engine.

    position  3 bytes, if Burrows-Wheeler ran
    tree      its bits, padded to a byte       \\
    padding   1 byte: the zeros that end codes  > or the raw bytes, if Huffman did not run
    codes     their bits, padded to a byte     /
"""

from collections.abc import Generator, Iterator

from ..fast.bits import from_bytes, to_bytes
from ..fast.huffman import code_table
from ..textbook.errors import CompressionError, FormatError, LimitError
from .engines import Engine
from .record import Part
from .tree_bits import MAX_BITS, make_tree_part, read_tree, write_tree
from .wording import format_count


def encode_body(engine: Engine, stages: tuple[str, ...], block: bytes) -> bytes:
    """Encode `block` with `stages`. The other stages are skipped."""
    position, column = engine.burrows_wheeler.encode(block) if "bwt" in stages else (0, block)
    codes = engine.move_to_front.encode(column) if "mtf" in stages else column
    packed = _encode_huffman_section(engine, codes) if "huffman" in stages else codes
    body = (position.to_bytes(3) if "bwt" in stages else b"") + packed
    if len(body) > get_max_body_size(len(block)):
        raise LimitError(f"the {engine.name} engine's output exceeds the limit of 16 bits per byte")
    return body


def decode_body(
    engine: Engine, stages: tuple[str, ...], size: int, body: bytes
) -> Iterator[Part | bytes]:
    """Yield the parts of `body` as they are parsed, then the `size` decoded bytes."""
    start = 3 if "bwt" in stages else 0
    if len(body) < start:
        raise FormatError("the position is missing")
    position = int.from_bytes(body[:start])
    if start:
        yield Part("position", 0, 24, f"row {position:,}")
    if "huffman" in stages:
        codes = yield from _decode_huffman_section(engine, body, start)
    else:
        codes = body[start:]
        yield Part("plain bytes", 8 * start, 8 * len(codes))
    if len(codes) != size:
        raise FormatError(
            f"it has {format_count(len(codes), 'symbol')} where it must have {size:,}"
        )
    column = engine.move_to_front.decode(codes) if "mtf" in stages else codes
    yield engine.burrows_wheeler.decode((position, column)) if start else column


def get_max_body_size(block_size: int) -> int:
    """Return the maximum body size. Huffman needs at most 8 bits a byte; a student's tree gets
    16.
    """
    return 2 * block_size + 1024


def _encode_huffman_section(engine: Engine, codes: bytes) -> bytes:
    tree, bits = engine.huffman.encode(codes)
    return to_bytes(write_tree(tree)) + bytes([-len(bits) % 8]) + to_bytes(bits)


def _decode_huffman_section(
    engine: Engine, body: bytes, start: int
) -> Generator[Part, None, bytes]:
    prefix_bits = from_bytes(body[: start + MAX_BITS // 8 + 1])
    try:
        tree, tree_end = read_tree(prefix_bits, 8 * start)
    except CompressionError:
        yield make_tree_part(prefix_bits, 8 * start)
        raise
    table = code_table(tree)
    yield Part("tree", 8 * start, tree_end - 8 * start, f"leaves: {len(table)}", table)
    if any(symbol > 255 for symbol, _ in table):
        raise FormatError("the tree has a leaf that is not a byte")
    padding_count_offset = (tree_end + 7) // 8
    padded = from_bytes(body[padding_count_offset + 1 :])
    if not padded or body[padding_count_offset] > 7:
        raise FormatError("the codes or the count of their padding are missing")
    bits = padded[: len(padded) - body[padding_count_offset]]
    codes_start = 8 * padding_count_offset + 8
    yield Part(
        "padding", tree_end, codes_start - tree_end, "to a byte, and a byte that counts the next"
    )
    yield Part("codes", codes_start, len(bits))
    yield Part("padding", codes_start + len(bits), body[padding_count_offset])
    return engine.huffman.decode((tree, bits))
