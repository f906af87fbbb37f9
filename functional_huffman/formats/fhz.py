"""The `.fhz` format: a header, independent blocks with a checksum each, and an end mark.

header    "FHZ", the version, a bit for each stage that ran
block     its original size (3 bytes), its body's size (3), its CRC-32 (4), the body
end mark  a size of zero (3 bytes), the CRC-32 of the blocks' CRC-32s (4)
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, chain, takewhile
from typing import NamedTuple
from zlib import crc32

from ..textbook.errors import CompressionError, FormatError, LimitError
from ..textbook.lists import unfold
from . import _fhz_body
from ._damage import collect_until_error, raise_if_error
from .engines import FAST, STAGES, Engine
from .record import Buffer, Format, MapFunction, Part, ReadEvent, Settings, iter_chunks
from .wording import format_count

_MAGIC = b"FHZ"
_VERSION = 1
_END_MARK = bytes(3)


class _WriteState(NamedTuple):
    chunk: bytes
    crc_of_crcs: int


def _write_file(data: Buffer, settings: Settings, map_blocks: MapFunction) -> Iterator[bytes]:
    def emit_block_or_end_mark(previous: _WriteState, block: bytes | None) -> _WriteState:
        if block is None:
            return _WriteState(_END_MARK + previous.crc_of_crcs.to_bytes(4), 0)
        return _WriteState(block, crc32(block[6:10], previous.crc_of_crcs))

    flags = sum(1 << bit for bit, stage in enumerate(STAGES) if stage in settings.stages)
    header = _WriteState(_MAGIC + bytes([_VERSION, flags]), 0)
    blocks = map_blocks(partial(_encode_block, settings), iter_chunks(data, settings.block_size))
    return (
        state.chunk
        for state in accumulate(chain(blocks, [None]), emit_block_or_end_mark, initial=header)
    )


def _encode_block(settings: Settings, block: bytes) -> bytes:
    body = _fhz_body.encode_body(settings.engine, settings.stages, block)
    return len(block).to_bytes(3) + len(body).to_bytes(3) + crc32(block).to_bytes(4) + body


class _Block(NamedTuple):
    """Everything that a worker needs to decode one block."""

    number: int
    offset: int
    stages: tuple[str, ...]
    size: int
    crc: bytes
    body_size: int
    body: bytes


class _Cursor(NamedTuple):
    offset: int
    block_count: int
    stages: tuple[str, ...] | None = None  # None if a header comes next
    crc_of_crcs: int = 0


_Frame = Part | _Block
_ParseStep = tuple[Iterable[_Frame | CompressionError], _Cursor]


def _read_file(blob: Buffer, engine: Engine, map_blocks: MapFunction) -> Iterator[ReadEvent]:
    decoded = map_blocks(partial(_decode_frame, engine, _count_blocks(blob)), _parse_frames(blob))
    return map(raise_if_error, chain.from_iterable(decoded))


def _parse_frames(blob: Buffer) -> Iterator[_Frame]:
    """Yield the headers, blocks and end marks of one or more concatenated files."""

    def parse_next_frame(cursor: _Cursor) -> _ParseStep | None:
        if cursor.stages is None:
            return None if 0 < cursor.offset == len(blob) else _parse_header(blob, cursor)
        if _read_exactly(blob, cursor.offset, 3, "before its end mark") == _END_MARK:
            return _parse_end_mark(blob, cursor)
        return _parse_block(blob, cursor, cursor.stages)

    return map(raise_if_error, chain.from_iterable(unfold(parse_next_frame, _Cursor(0, 0))))


def _count_blocks(blob: Buffer) -> int | None:
    """Return the block count for messages, or None on an error, which the decoding pass reports."""
    try:
        return sum(isinstance(frame, _Block) for frame in _parse_frames(blob))
    except CompressionError:
        return None


def _parse_header(blob: Buffer, cursor: _Cursor) -> _ParseStep:
    offset = cursor.offset
    if not _MAGIC.startswith(blob[offset : offset + 3]):
        location = f"what follows the end mark, at byte {offset}," if offset else "it"
        raise FormatError(f"{location} does not begin with FHZ, the magic of an .fhz file")
    version, flags = _read_exactly(blob, offset, 5, "in its header")[3:]
    if version != _VERSION:
        raise FormatError(f"it is damaged, or needs a newer fhuff: its format version is {version}")
    if flags >> len(STAGES):
        raise FormatError("its header names a stage that does not exist; the file is damaged")
    stages = tuple(stage for bit, stage in enumerate(STAGES) if flags >> bit & 1)
    detail = f"FHZ, version {version}, stages: {', '.join(stages) or 'none'}"
    return [Part("header", 8 * offset, 40, detail)], _Cursor(offset + 5, cursor.block_count, stages)


def _parse_block(blob: Buffer, cursor: _Cursor, stages: tuple[str, ...]) -> _ParseStep:
    number = cursor.block_count + 1
    header = _read_exactly(blob, cursor.offset, 10, f"in block {number}")
    size, body_size, crc = int.from_bytes(header[:3]), int.from_bytes(header[3:6]), header[6:]
    block = _Block(number, cursor.offset, stages, size, crc, body_size, b"")
    name, start = f"block {number}", cursor.offset + 10
    if size > FAST.max_block_size or body_size > _fhz_body.get_max_body_size(size):
        size_error = FormatError(f"{name} claims an impossible size; the file is damaged")
        return [*_list_block_parts(name, block, []), size_error], cursor
    body = blob[start : start + body_size]
    if len(body) < body_size:
        items = collect_until_error(_fhz_body.decode_body(FAST, stages, size, body))
        # In a truncated body, the boundary between the codes and their padding is unknown.
        parsed_parts = takewhile(
            lambda part: part.name != "codes", _list_block_parts(name, block, items)
        )
        return [*parsed_parts, _make_truncation_error(blob, f"in {name}")], cursor
    next_cursor = _Cursor(start + body_size, number, stages, crc32(crc, cursor.crc_of_crcs))
    return [block._replace(body=body)], next_cursor


def _parse_end_mark(blob: Buffer, cursor: _Cursor) -> _ParseStep:
    crc = _read_exactly(blob, cursor.offset, 7, "in its end mark")[3:]
    part = Part("end mark", 8 * cursor.offset, 56, f"CRC-32 of the blocks' CRC-32s {crc.hex()}")
    if int.from_bytes(crc) != cursor.crc_of_crcs:
        crc_error = FormatError(
            "the end mark does not match the blocks before it; the file is damaged"
        )
        return [part, crc_error], cursor
    return [part], _Cursor(cursor.offset + 7, cursor.block_count)


def _read_exactly(blob: Buffer, offset: int, size: int, location: str) -> bytes:
    if offset + size > len(blob):
        raise _make_truncation_error(blob, location)
    return blob[offset : offset + size]


def _make_truncation_error(blob: Buffer, location: str) -> FormatError:
    return FormatError(f"the file is cut short {location}, at byte {len(blob)}")


def _decode_frame(
    engine: Engine, block_count: int | None, frame: _Frame
) -> tuple[ReadEvent | FormatError, ...]:
    if isinstance(frame, Part):
        return (frame,)
    name = f"block {frame.number}" + (f" of {block_count}" if block_count else "")
    if frame.size > engine.max_block_size:
        raise LimitError(
            f"{name} has {frame.size:,} bytes, and the {engine.name} engine takes at most "
            f"{engine.max_block_size:,}; use the fast engine"
        )
    *items, last = collect_until_error(
        _fhz_body.decode_body(engine, frame.stages, frame.size, frame.body)
    )
    parts = _list_block_parts(name, frame, items)
    if not isinstance(last, bytes):
        return (*parts, FormatError(f"in {name}, {last}; the file is damaged"))
    if crc32(last).to_bytes(4) != frame.crc:
        return (*parts, FormatError(f"{name} fails its checksum; the file is damaged"))
    return (*parts, last)


def _list_block_parts(name: str, block: _Block, body_items: Iterable[object]) -> tuple[Part, ...]:
    """Return the block's header and the parts of its body, with offsets relative to the file."""
    start = 8 * block.offset
    size = format_count(block.size, "byte")
    detail = f"{size} in a body of {block.body_size:,}, CRC-32 {block.crc.hex()}"
    body_parts = (p._replace(start=start + 80 + p.start) for p in body_items if isinstance(p, Part))
    return (Part("block header", start, 80, f"{name}: {detail}"), *body_parts)


FORMAT = Format(
    "fhz", _MAGIC, _write_file, _read_file, ("engine", "block size", "stages"), concatenates=True
)
