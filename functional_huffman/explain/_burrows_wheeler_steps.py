"""Explanation steps for the Burrows-Wheeler transform and its two inverse algorithms."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..rendering.pictures import Cell, Row, Step, Table, build_strip
from ..rendering.terminal_text import format_glyph
from ..textbook import burrows_wheeler
from ..textbook.burrows_wheeler import Hop, Transformed


def explain_encoding(text: Sequence[Any]) -> tuple[Step, ...]:
    """Return two steps: the unsorted rotations, and the sorted ones."""
    stage = "Burrows-Wheeler"
    position, last = burrows_wheeler.encode(text)
    unsorted = _build_matrix_table("rotations", burrows_wheeler.rotations(text), len(text))
    rows = burrows_wheeler.sorted_rotations(text)
    ordered = _build_matrix_table("sorted rotations", rows, position, marked_column=len(text) - 1)
    rotate_caption = (
        "Write every rotation. Each row moves the first symbol of the one above to its end."
    )
    sort_caption = (
        f"Sort the rows. The text is row {position}. Keep that number and the last column."
    )
    return (
        Step(stage, rotate_caption, (build_strip("text", text), unsorted)),
        Step(
            stage, sort_caption, (ordered, build_strip(f"position {position}, last column", last))
        ),
    )


def explain_decoding_by_occurrences(transformed: Transformed[Any]) -> tuple[Step, ...]:
    """Return a step with the first and last columns, then one for each hop between them."""
    stage = "Burrows-Wheeler, back by occurrences"
    position, last = transformed
    first = [symbol for symbol, _ in burrows_wheeler.first_column(last)]
    hops = tuple(burrows_wheeler.hops(transformed))
    numbers = range(1, len(first) + 1)

    def explain_hop(hop_number: int, hop: Hop[Any]) -> Step:
        occurrence = first[: hop.row].count(hop.symbol)
        name = f"“{format_glyph(hop.symbol)}” number {occurrence}"
        next_instruction = f"The same one ends row {hop.next_row}: go there."
        ending = (
            next_instruction if hop_number < len(hops) else f"That makes all {len(hops)}: stop."
        )
        pictures = (
            build_strip("first column", first, [hop.row - 1], numbers),
            build_strip("last column", last, [hop.next_row - 1], numbers),
            build_strip("text so far", [hop.symbol for hop in hops[:hop_number]], [hop_number - 1]),
        )
        return Step(stage, f"Row {hop.row} begins with {name}: write it. {ending}", pictures)

    first_step = Step(
        stage,
        f"Sorting the last column gives the first. Start at the position, row {position}.",
        (
            build_strip("first column", first, [position - 1], numbers),
            build_strip("last column", last, (), numbers),
        ),
    )
    return (first_step, *(explain_hop(hop_number, hop) for hop_number, hop in enumerate(hops, 1)))


def explain_decoding_by_matrix(transformed: Transformed[Any]) -> tuple[Step, ...]:
    """Return a step for each column added to the matrix, then one that marks the row of the
    text.
    """
    stage = "Burrows-Wheeler, back by the matrix"
    position, last = transformed
    matrices = tuple(burrows_wheeler.matrices(last))

    def explain_round(
        number: int, before: Iterable[Iterable[Any]], after: Iterable[Iterable[Any]]
    ) -> Step:
        widened = ([symbol, *row] for symbol, row in zip(last, before))
        caption = f"Round {number} of {len(matrices)}: put the last column in front, then sort."
        pictures = (
            _build_matrix_table("in front", widened, marked_column=0),
            _build_matrix_table("sorted", after),
        )
        return Step(stage, caption, pictures)

    empty_matrix = [() for _ in last]
    text = build_strip("text", burrows_wheeler.decode_by_matrix(transformed))
    final_caption = f"The sorted rotations are back, and row {position} is the text."
    return (
        *map(explain_round, range(1, len(matrices) + 1), [empty_matrix, *matrices], matrices),
        Step(
            stage,
            final_caption,
            (_build_matrix_table("sorted rotations", matrices[-1], position), text),
        ),
    )


def _build_matrix_table(
    title: str, rows: Iterable[Iterable[Any]], text_row: int = 0, marked_column: int | None = None
) -> Table:
    def build_row(number: int, symbols: Iterable[Any]) -> Row:
        is_text = number == text_row
        cells = (
            Cell(format_glyph(s), is_text or index == marked_column)
            for index, s in enumerate(symbols)
        )
        return Row(str(number), tuple(cells), "← the text" if is_text else "")

    return Table(title, tuple(build_row(number, symbols) for number, symbols in enumerate(rows, 1)))
