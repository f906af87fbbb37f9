"""Describe a compressed file: its parts in order, their code tables, and their share of the
bits.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, chain
from typing import NamedTuple

from toolz import partition_all

from ..formats.record import Notice, Part, ReadEvent
from ..rendering.terminal_text import align_columns, format_count, format_glyph

__all__ = ["lines"]


class _ReportState(NamedTuple):
    lines: tuple[str, ...]
    bits_by_part: Mapping[str, int]  # total size by part name
    original_size: int = 0
    listed_table_count: int = 0


def lines(reading: Iterable[ReadEvent], all_tables: bool = False) -> Iterator[str]:
    """Yield the report lazily, so that the lines before an error in `reading` are still output.

    Unless `all_tables` is True, only the first code table is listed.

    >>> print(*lines([Part("magic", 0, 32, "87 4a 1f 48")]), sep="\\n")
         at bit       bits  part
              0         32  magic: 87 4a 1f 48
    ...
    """

    def process_event(state: _ReportState, event: ReadEvent | None) -> _ReportState:
        match event:
            case Part(name, start, size, detail, codes):
                is_listed = bool(codes) and (all_tables or not state.listed_table_count)
                heading = f"{start:11,}{size:11,}  {name}" + (f": {detail}" if detail else "")
                bits = {**state.bits_by_part, name: state.bits_by_part.get(name, 0) + size}
                table = _format_code_table(codes) if is_listed else ()
                return _ReportState(
                    (heading, *table),
                    bits,
                    state.original_size,
                    state.listed_table_count + is_listed,
                )
            case Notice(message):
                return state._replace(lines=(f"warning: {message}",))
            case bytes():
                return state._replace(lines=(), original_size=state.original_size + len(event))
            case None:
                return state._replace(lines=_format_totals(state))

    start = _ReportState((f"{'at bit':>11}{'bits':>11}  part",), {})
    states = accumulate(chain(reading, [None]), process_event, initial=start)
    return chain.from_iterable(state.lines for state in states)


def _format_code_table(codes: Iterable[tuple[int | str, str]]) -> tuple[str, ...]:
    def format_label(symbol: int | str) -> str:
        if isinstance(symbol, str):
            return symbol
        return (
            f"{symbol:02x} {format_glyph(bytes([symbol]))}"
            if 32 <= symbol < 127
            else f"{symbol:02x}"
        )

    ranked = sorted(codes, key=lambda entry: (len(entry[1]), entry[1]))
    rows = partition_all(
        6, chain.from_iterable((format_label(s), code + " ") for s, code in ranked)
    )
    return tuple(" " * 26 + line for line in align_columns(rows, "<" * 6))


def _format_totals(state: _ReportState) -> tuple[str, ...]:
    total = sum(state.bits_by_part.values())
    rows = [(name, f"{bits:,}", f"{bits / total:.1%}") for name, bits in state.bits_by_part.items()]
    ratio = (
        f": {total / 8 / state.original_size:.1%} of the original size"
        if state.original_size
        else ""
    )
    return (
        "",
        *align_columns([("part", "bits", "share"), *rows], "<>>"),
        "",
        f"{format_count(state.original_size, 'byte')} "
        f"stored in {format_count(total // 8, 'byte')}{ratio}",
    )
