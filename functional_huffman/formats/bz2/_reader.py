"""Read one or more concatenated `.bz2` streams."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

from ...textbook.errors import CompressionError, FormatError
from ...textbook.lists import unfold
from .._damage import collect_until_error, raise_if_error
from ..engines import Engine
from ..record import Buffer, MapFunction, Notice, Part, ReadEvent
from ..wording import format_count
from . import runs, zero_runs
from ._block_reader import ParsedBlock, read_block, read_uint
from ._layout import BLOCK_MAGIC, BYTES_PER_LEVEL, END_MAGIC
from .crc import block_crc, stream_crc


class _BlockJob(NamedTuple):
    number: int
    max_block_size: int
    parts: tuple[Part, ...]
    block: ParsedBlock


class _Cursor(NamedTuple):
    bit_offset: int
    block_count: int
    max_block_size: int = 0  # of the current stream; 0 if a header comes next
    crc: int = 0


_Frame = Part | Notice | _BlockJob
_ParseStep = tuple[Iterable[_Frame | CompressionError], _Cursor]


def read_streams(blob: Buffer, engine: Engine, map_blocks: MapFunction) -> Iterator[ReadEvent]:
    """Decode every stream. Runs are expanded last, so that a worker's result stays small."""

    def expand_runs(event: ReadEvent) -> Iterable[ReadEvent]:
        return runs.expand(event) if isinstance(event, bytes) else [event]

    frames = chain.from_iterable(unfold(partial(_parse_next_frames, blob), _Cursor(0, 0)))
    decoded = chain.from_iterable(
        map_blocks(partial(_decode_frame, engine), map(raise_if_error, frames))
    )
    return chain.from_iterable(expand_runs(raise_if_error(event)) for event in decoded)


def _parse_next_frames(blob: Buffer, cursor: _Cursor) -> _ParseStep | None:
    if not cursor.max_block_size:
        return (
            None if 0 < cursor.bit_offset == 8 * len(blob) else _parse_stream_header(blob, cursor)
        )
    magic = read_uint(blob, cursor.bit_offset, 48)
    if magic == END_MAGIC:
        return _parse_stream_trailer(blob, cursor)
    if magic != BLOCK_MAGIC:
        raise FormatError(
            f"neither a block nor the end is at bit {cursor.bit_offset}; the file is damaged"
        )
    number = cursor.block_count + 1
    *items, block = collect_until_error(read_block(blob, cursor.bit_offset))
    parts = tuple(part for part in items if isinstance(part, Part))
    if not isinstance(block, ParsedBlock):
        return [*parts, FormatError(f"in block {number}, {block}")], cursor
    next_cursor = _Cursor(
        block.end, number, cursor.max_block_size, stream_crc(cursor.crc, block.crc)
    )
    return [_BlockJob(number, cursor.max_block_size, parts, block)], next_cursor


def _parse_stream_header(blob: Buffer, cursor: _Cursor) -> _ParseStep:
    offset = cursor.bit_offset // 8
    head = blob[offset : offset + 4]
    if b"BZh".startswith(head):
        raise FormatError(f"the file is cut short at byte {len(blob)}, in a header")
    if re.fullmatch(b"BZh[1-9]", head):
        limit = int(head[3:]) * BYTES_PER_LEVEL
        part = Part(
            "header", cursor.bit_offset, 32, f"{head.decode()}: blocks of up to {limit:,} bytes"
        )
        return [part], _Cursor(cursor.bit_offset + 32, cursor.block_count, limit)
    if not offset:
        raise FormatError("it does not begin with BZh and a digit from 1 to 9, as a .bz2 file must")
    extra, verb = (
        format_count(len(blob) - offset, "byte"),
        "is" if offset + 1 == len(blob) else "are",
    )
    notice = Notice(f"{extra} after the last stream {verb} ignored")
    return [notice], _Cursor(8 * len(blob), cursor.block_count)


def _parse_stream_trailer(blob: Buffer, cursor: _Cursor) -> _ParseStep:
    crc, size = read_uint(blob, cursor.bit_offset + 48, 32), 80 + -cursor.bit_offset % 8
    part = Part("end mark", cursor.bit_offset, size, f"stream CRC {crc:08x}, padded to a byte")
    if crc != cursor.crc:
        return [part, FormatError("the stream fails its checksum; the file is damaged")], cursor
    return [part], _Cursor(cursor.bit_offset + size, cursor.block_count)


def _decode_frame(engine: Engine, frame: _Frame) -> tuple[ReadEvent | FormatError, ...]:
    """Return a block's parts and its bytes, which are still run-length encoded."""
    if not isinstance(frame, _BlockJob):
        return (frame,)
    number, max_block_size, parts, block = frame
    try:
        renumbered = engine.move_to_front.decode(zero_runs.decode(block.symbols, max_block_size))
        column = renumbered.translate(block.used_bytes.ljust(256))
        shortened = engine.burrows_wheeler.decode((block.position, column))
        crc = block_crc(runs.expand(shortened))
    except CompressionError as error:
        return (*parts, FormatError(f"in block {number}, {error}; the file is damaged"))
    if crc != block.crc:
        return (*parts, FormatError(f"block {number} fails its checksum; the file is damaged"))
    return (*parts, shortened)
