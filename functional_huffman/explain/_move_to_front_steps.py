"""Explanation steps for move-to-front. The table is a closure, so it is tabulated for display."""

from collections.abc import Callable, Sequence
from itertools import accumulate, count, pairwise
from typing import Any

from ..rendering.pictures import Step, Strip, build_strip
from ..rendering.terminal_text import format_glyph
from ..textbook import move_to_front


def explain_encoding(alphabet: Sequence[Any], text: Sequence[Any]) -> tuple[Step, ...]:
    """Return a step with the initial table, then one for each symbol with the table's change."""
    stage = "Move-to-front"
    codes = tuple(move_to_front.encode(alphabet.index, text))
    initial_encoder: Callable[[Any], int] = alphabet.index
    encoders = accumulate(codes, move_to_front.next_encoder, initial=initial_encoder)
    tables = [sorted(alphabet, key=code_of) for code_of in encoders]

    def explain_symbol(index: int, table_pair: tuple[Sequence[Any], Sequence[Any]]) -> Step:
        caption = (
            f"“{format_glyph(text[index])}” is at place {codes[index]}: "
            f"write {codes[index]}{_describe_move(codes[index])}"
        )
        output_strip = build_strip("symbols and their codes", text, [index], codes[: index + 1])
        return Step(stage, caption, (output_strip, *_build_table_strips(table_pair, codes[index])))

    first_caption = (
        "The table starts as the text's own symbols, in order. For a file it has all 256 bytes."
    )
    pictures = (
        build_strip("symbols", text),
        build_strip("table", alphabet, (), range(len(alphabet))),
    )
    return (Step(stage, first_caption, pictures), *map(explain_symbol, count(), pairwise(tables)))


def explain_decoding(alphabet: Sequence[Any], codes: Sequence[int]) -> tuple[Step, ...]:
    """Return one step for each code, with the table's change."""
    initial_decoder: Callable[[int], Any] = alphabet.__getitem__
    text = tuple(move_to_front.decode(initial_decoder, codes))
    decoders = accumulate(codes, move_to_front.next_decoder, initial=initial_decoder)
    tables = [tuple(map(symbol_of, range(len(alphabet)))) for symbol_of in decoders]

    def explain_symbol(index: int, table_pair: tuple[Sequence[Any], Sequence[Any]]) -> Step:
        caption = (
            f"Place {codes[index]} holds “{format_glyph(text[index])}”: "
            f"write it{_describe_move(codes[index])}"
        )
        output_strip = build_strip(
            "codes and their symbols", codes, [index], map(format_glyph, text[: index + 1])
        )
        return Step(
            "Move-to-front, back",
            caption,
            (output_strip, *_build_table_strips(table_pair, codes[index])),
        )

    return tuple(map(explain_symbol, count(), pairwise(tables)))


def _describe_move(code: int) -> str:
    return ", and move the symbol to the front." if code else ". The table stays as it is."


def _build_table_strips(
    table_pair: tuple[Sequence[Any], Sequence[Any]], code: int
) -> tuple[Strip, ...]:
    before, after = table_pair
    indices = range(len(before))
    return build_strip("table before", before, [code], indices), build_strip(
        "table after", after, [0], indices
    )
