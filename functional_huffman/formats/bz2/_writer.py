"""Write a `.bz2` stream. Its blocks are not byte-aligned: there is no padding between them."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, chain, pairwise
from math import ceil
from typing import NamedTuple

from ...fast import move_to_front
from ...fast.bits import from_bytes, from_number, pack
from ..engines import Engine
from ..record import Buffer, MapFunction, Settings, iter_chunks
from . import runs, tables, zero_runs
from ._layout import BLOCK_MAGIC, BYTES_PER_LEVEL, END_MAGIC
from .codes import canonical
from .crc import block_crc, stream_crc


class _EncodedBlock(NamedTuple):
    bits: str
    crc: int


def write_stream(data: Buffer, settings: Settings, map_blocks: MapFunction) -> Iterator[bytes]:
    """Yield the bytes of one stream, with `data` split into blocks of equal size."""

    def emit_block_or_trailer(
        previous: _EncodedBlock, block: _EncodedBlock | None
    ) -> _EncodedBlock:
        if block is None:
            return _EncodedBlock(
                from_number(48, END_MAGIC) + from_number(32, previous.crc) + "0" * 7, 0
            )
        return _EncodedBlock(block.bits, stream_crc(previous.crc, block.crc))

    level = ceil(settings.block_size / BYTES_PER_LEVEL)
    max_size = level * BYTES_PER_LEVEL - 19  # bzip2 itself leaves this margin
    block_count = ceil(len(data) / min(settings.block_size, max_size))
    chunks = iter_chunks(data, ceil(len(data) / block_count)) if block_count else iter(())
    blocks = chain.from_iterable(
        map_blocks(partial(_encode_blocks, settings.engine, max_size), chunks)
    )
    header = _EncodedBlock(from_bytes(b"BZh%d" % level), 0)
    return pack(
        encoded.bits
        for encoded in accumulate(chain(blocks, [None]), emit_block_or_trailer, initial=header)
    )


def _encode_blocks(engine: Engine, max_size: int, chunk: bytes) -> tuple[_EncodedBlock, ...]:
    """Encode `chunk` as one block, or as two if run-length encoding grows it past `max_size`."""
    block = runs.shorten(chunk)
    if len(block) > max_size:
        half = len(chunk) // 2
        return _encode_blocks(engine, max_size, chunk[:half]) + _encode_blocks(
            engine, max_size, chunk[half:]
        )
    crc = block_crc([chunk])
    position, column = engine.burrows_wheeler.encode(block)
    # The initial move-to-front table holds only the bytes in use, so renumber them from 0.
    used = bytes(byte for byte in range(256) if byte in column)
    renumbered = column.translate(bytes.maketrans(used, bytes(range(len(used)))))
    symbols = zero_runs.encode(engine.move_to_front.encode(renumbered)) + chr(len(used) + 1)
    choice = tables.choose(symbols, alphabet=len(used) + 2)
    bits = (
        from_number(48, BLOCK_MAGIC),
        from_number(32, crc),
        "0",  # not randomised
        from_number(24, position - 1),
        _encode_used_bytes(used),
        from_number(3, len(choice.tables)),
        _encode_selectors(choice.selectors),
        *map(_encode_code_lengths, choice.tables),
        _encode_symbols(symbols, choice),
    )
    return (_EncodedBlock("".join(bits), crc),)


def _encode_used_bytes(used: bytes) -> str:
    """Return a bit for each row of 16 bytes, then a bit for each byte of the rows in use."""
    flags = "".join("1" if byte in used else "0" for byte in range(256))
    rows = [flags[start : start + 16] for start in range(0, 256, 16)]
    return "".join(max(row) for row in rows) + "".join(row for row in rows if "1" in row)


def _encode_selectors(selectors: Sequence[int]) -> str:
    """Return the selector count, then each selector's move-to-front code in unary."""
    codes = move_to_front.encode(bytes(selectors))
    return from_number(15, len(codes)) + "".join("1" * code + "0" for code in codes)


def _encode_code_lengths(lengths: Sequence[int]) -> str:
    """Return the first length, then for each symbol: 10 to increment, 11 to decrement, 0 to end."""
    deltas = (after - before for before, after in pairwise([lengths[0], *lengths]))
    return from_number(5, lengths[0]) + "".join(
        "10" * delta + "11" * -delta + "0" for delta in deltas
    )


def _encode_symbols(symbols: str, choice: tables.Choice) -> str:
    code_tables = [[code for _, code in sorted(canonical(table))] for table in choice.tables]
    selected = zip(tables.groups(symbols), choice.selectors)
    return "".join([group.translate(code_tables[selector]) for group, selector in selected])
