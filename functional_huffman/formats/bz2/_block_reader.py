"""Parse one block as far as its symbols, which is the only way to find the next block's start."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, islice, repeat
from typing import NamedTuple

from toolz import iterate

from ...fast import move_to_front
from ...fast.bits import from_number
from ...textbook.errors import FormatError
from ...textbook.lists import unfold
from .._damage import collect_until_error, raise_if_error
from ..record import Buffer, Part
from ..wording import format_count
from .codes import canonical
from .tables import GROUP, MAX_TABLES

_MAX_CODE_LENGTH = 20
_INVALID_CODE = "\uffff"


class ParsedBlock(NamedTuple):
    """A block after Huffman decoding. `end` is the offset of the first bit after it."""

    crc: int
    position: int
    used_bytes: bytes
    symbols: str
    end: int


def read_block(blob: Buffer, start: int) -> Iterator[Part | ParsedBlock]:
    """Yield the parts of the block whose magic is at bit `start` as they are parsed, then the
    block.
    """
    crc, position = read_uint(blob, start + 48, 32), read_uint(blob, start + 81, 24) + 1
    yield Part("block header", start, 105, f"CRC {crc:08x}, row {position:,}")
    if read_uint(blob, start + 80, 1):
        raise FormatError("the bytes are randomised, an obsolete form that only bzip2 itself opens")
    used, selectors_start = _read_used_bytes(blob, start + 105)
    yield Part("bytes in use", start + 105, selectors_start - start - 105, f"{len(used)} of 256")
    table_count = read_uint(blob, selectors_start, 3)
    if not 2 <= table_count <= MAX_TABLES:
        raise FormatError(
            f"there must be 2 to {MAX_TABLES} tables, and the header says {table_count}"
        )
    selectors, tables_start = _read_selectors(blob, selectors_start + 3, table_count)
    yield Part(
        "selectors", selectors_start, tables_start - selectors_start, f"{len(selectors):,} of them"
    )
    results = collect_until_error(
        islice(
            unfold(
                lambda bit_offset: _read_code_table(blob, bit_offset, len(used) + 2), tables_start
            ),
            table_count,
        )
    )
    yield from (
        _make_table_part(n, raise_if_error(table), len(used) + 1)
        for n, table in enumerate(results, 1)
    )
    tables = [raise_if_error(table) for table in results]
    codes_start = tables[-1].end
    lookups = [_build_lookup_table(table.codes) for table in tables]
    symbols, end = _decode_symbols(
        blob, codes_start, [lookups[s] for s in selectors], chr(len(used) + 1)
    )
    detail = f"{format_count(len(symbols), 'symbol')}, then end-of-block"
    yield Part("codes", codes_start, end - codes_start, detail)
    yield ParsedBlock(crc, position, used, symbols, end)


def read_uint(blob: Buffer, bit_offset: int, width: int) -> int:
    """Return the unsigned integer in the `width` bits at `bit_offset`."""
    if bit_offset + width > 8 * len(blob):
        raise _make_truncation_error(blob)
    return _read_uint_padded(blob, bit_offset, width)


def _read_uint_padded(blob: Buffer, bit_offset: int, width: int) -> int:
    """Like `read_uint`, but bits past the end of `blob` read as zeros."""
    size = (bit_offset % 8 + width + 7) // 8
    data = blob[bit_offset // 8 : bit_offset // 8 + size].ljust(size, b"\0")
    return int.from_bytes(data) >> (-bit_offset - width) % 8 & (1 << width) - 1


def _make_truncation_error(blob: Buffer) -> FormatError:
    return FormatError(f"the file is cut short at byte {len(blob)}")


def _read_used_bytes(blob: Buffer, bit_offset: int) -> tuple[bytes, int]:
    def read_set_bits(word_index: int) -> list[int]:
        word = read_uint(blob, bit_offset + 16 * word_index, 16)
        return [bit for bit in range(16) if word >> 15 - bit & 1]

    rows = read_set_bits(0)
    used = bytes(
        16 * row + bit
        for word_index, row in enumerate(rows, 1)
        for bit in read_set_bits(word_index)
    )
    if not used:
        raise FormatError("no byte is in use")
    return used, bit_offset + 16 + 16 * len(rows)


def _read_selectors(blob: Buffer, bit_offset: int, table_count: int) -> tuple[bytes, int]:
    count = read_uint(blob, bit_offset, 15)
    bits = from_number(
        count * table_count, _read_uint_padded(blob, bit_offset + 15, count * table_count)
    )
    codes = [len(ones) for ones in bits.split("0", count)[:count]]
    if not codes or max(codes) >= table_count:
        raise FormatError("the selectors are missing, or name a table that does not exist")
    if bit_offset + 15 + sum(codes) + count > 8 * len(blob):
        raise _make_truncation_error(blob)
    return move_to_front.decode(bytes(codes)), bit_offset + 15 + sum(codes) + count


class _CodeTable(NamedTuple):
    codes: tuple[tuple[int, str], ...]
    start: int
    end: int


class _LengthCursor(NamedTuple):
    code_length: int
    bit_offset: int


def _read_code_table(blob: Buffer, start: int, alphabet_size: int) -> tuple[_CodeTable, int]:
    def apply_length_delta(cursor: _LengthCursor) -> _LengthCursor:
        is_decrement = read_uint(blob, cursor.bit_offset + 1, 1)
        return _LengthCursor(
            cursor.code_length + (-1 if is_decrement else 1), cursor.bit_offset + 2
        )

    def is_length_final(cursor: _LengthCursor) -> bool:
        if not 1 <= cursor.code_length <= _MAX_CODE_LENGTH:
            raise FormatError(
                f"a code has 1 to {_MAX_CODE_LENGTH} bits, and a table says {cursor.code_length}"
            )
        return read_uint(blob, cursor.bit_offset, 1) == 0

    def read_next_code_length(previous: _LengthCursor, _: int) -> _LengthCursor:
        code_length, bit_offset = next(
            filter(is_length_final, iterate(apply_length_delta, previous))
        )
        return _LengthCursor(code_length, bit_offset + 1)

    first = _LengthCursor(read_uint(blob, start, 5), start + 5)
    lengths = tuple(accumulate(range(alphabet_size), read_next_code_length, initial=first))[1:]
    end = lengths[-1].bit_offset
    return _CodeTable(canonical([cursor.code_length for cursor in lengths]), start, end), end


def _make_table_part(number: int, table: _CodeTable, end_of_block: int) -> Part:
    names = {0: "RUNA", 1: "RUNB", end_of_block: "EOB"}
    codes = tuple((names.get(symbol, f"move {symbol - 1}"), code) for symbol, code in table.codes)
    return Part("table", table.start, table.end - table.start, f"number {number}", codes)


class _LookupTable(NamedTuple):
    """For every `width`-bit word: the symbol whose code is its prefix, and that code's length."""

    width: int
    symbols: str
    lengths: bytes


def _build_lookup_table(codes: Sequence[tuple[int, str]]) -> _LookupTable:
    width = max(len(code) for _, code in codes)
    symbols = "".join(chr(symbol) * (1 << width - len(code)) for symbol, code in codes)
    lengths = b"".join(bytes([len(code)]) * (1 << width - len(code)) for _, code in codes)
    return _LookupTable(
        width, symbols.ljust(1 << width, _INVALID_CODE), lengths.ljust(1 << width, b"\1")
    )


class _Group(NamedTuple):
    symbols: str
    end: int
    is_last: bool


def _decode_symbols(
    blob: Buffer, start: int, lookups: Sequence[_LookupTable], end_symbol: str
) -> tuple[str, int]:
    """Return the symbols before `end_symbol`, and the next bit offset. Extra selectors are
    ignored.
    """

    def decode_next_group(previous: _Group, lookup: _LookupTable) -> _Group:
        if previous.is_last:
            return previous._replace(symbols="")
        return _decode_group(blob, previous.end, lookup, end_symbol)

    groups = tuple(accumulate(lookups, decode_next_group, initial=_Group("", start, False)))
    if not groups[-1].is_last:
        raise FormatError("the selectors run out before the block ends")
    return "".join(group.symbols for group in groups), groups[-1].end


def _decode_group(blob: Buffer, bit_offset: int, lookup: _LookupTable, end_symbol: str) -> _Group:
    width, symbol_of, length_of = lookup
    window, mask, top = (
        _read_uint_padded(blob, bit_offset, GROUP * width),
        (1 << width) - 1,
        (GROUP - 1) * width,
    )

    def skip_code(shift: int, _: None) -> int:
        return shift - length_of[window >> shift & mask]

    # Shifting the window right by each of these puts a code at the top of its lowest word.
    shifts = list(accumulate(repeat(None, GROUP), skip_code, initial=top))
    decoded = "".join([symbol_of[window >> shift & mask] for shift in shifts[:GROUP]])
    symbols, terminator, _ = decoded.partition(end_symbol)
    end = bit_offset + top - shifts[len(symbols + terminator)]
    if end > 8 * len(blob):
        raise _make_truncation_error(blob)
    if _INVALID_CODE in symbols:
        raise FormatError(f"the bits after bit {bit_offset} match no code in their table")
    return _Group(symbols, end, bool(terminator))
