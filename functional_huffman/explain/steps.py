"""Explain how a text is encoded and decoded. Every step shows a textbook function's result."""

from collections.abc import Iterable
from itertools import islice, starmap
from operator import lt
from typing import Any

from ..formats.engines import STAGES, parse_stages
from ..rendering.pictures import Cell, Forest, Row, Shape, Step, Table
from ..textbook import burrows_wheeler, huffman, move_to_front
from ..textbook.errors import EmptyInputError, LimitError
from ..textbook.merge_sort import sort
from . import _burrows_wheeler_steps, _huffman_steps, _move_to_front_steps
from .entropy import average_code_length, entropy

__all__ = ["MAX_SYMBOLS", "final_tree", "walk"]

MAX_SYMBOLS = 80
"""The maximum text length, which is also the size of the rotation matrix."""


def walk(symbols: Iterable[Any], stages: str | Iterable[str] = STAGES) -> tuple[Step, ...]:
    """Return the encoding steps of `stages`, a step on entropy, and then the decoding steps.

    >>> walk("TEXTE", "bwt")[1].caption
    'Sort the rows. The text is row 4. Keep that number and the last column.'
    """
    text, selected = _validate_symbols(symbols), parse_stages(stages)
    bwt, mtf, huff = (stage in selected for stage in STAGES)
    transformed = burrows_wheeler.encode(text)
    column = tuple(transformed.last_column) if bwt else text
    alphabet = tuple(sort(lt, dict.fromkeys(text)))
    codes = tuple(move_to_front.encode(alphabet.index, column)) if mtf else column
    results = [
        ("the text", text),
        *([("after Burrows-Wheeler", column)] if bwt else []),
        *([("after move-to-front", codes)] if mtf else []),
        *([("after Huffman, as bits", tuple(huffman.encode(codes).bits))] if huff else []),
    ]
    return (
        *(_burrows_wheeler_steps.explain_encoding(text) if bwt else ()),
        *(_move_to_front_steps.explain_encoding(alphabet, column) if mtf else ()),
        *(_huffman_steps.explain_encoding(codes) if huff else ()),
        _build_entropy_step(results),
        *(_huffman_steps.explain_decoding(codes) if huff else ()),
        *(_move_to_front_steps.explain_decoding(alphabet, codes) if mtf else ()),
        *(_burrows_wheeler_steps.explain_decoding_by_occurrences(transformed) if bwt else ()),
        *(_burrows_wheeler_steps.explain_decoding_by_matrix(transformed) if bwt else ()),
    )


def final_tree(steps: Iterable[Step]) -> Shape | None:
    """Return the complete Huffman tree in `steps`, or None if that stage did not run.

    >>> final_tree(walk("TEXTE")).weight
    '5'
    """
    pictures = (picture for step in steps for picture in step.pictures)
    trees = (p.trees[0] for p in pictures if isinstance(p, Forest) and p.title == "tree")
    return next(trees, None)


def _validate_symbols(symbols: Iterable[Any]) -> tuple[Any, ...]:
    # Iterating over bytes gives integers, which would look like codes.
    items = (bytes([byte]) for byte in symbols) if isinstance(symbols, bytes) else symbols
    text = tuple(islice(items, MAX_SYMBOLS + 1))
    if not text:
        raise EmptyInputError("the text is empty; give at least one symbol")
    if len(text) > MAX_SYMBOLS:
        raise LimitError(f"the text is too long: it may have at most {MAX_SYMBOLS} symbols")
    return text


def _build_entropy_step(results: Iterable[tuple[str, tuple[Any, ...]]]) -> Step:
    def build_row(label: str, symbols: tuple[Any, ...]) -> Row:
        average = average_code_length(symbols)
        values = (
            len(symbols),
            f"{entropy(symbols):.2f}",
            f"{average:.2f}",
            round(average * len(symbols)),
        )
        return Row(label, tuple(Cell(str(value)) for value in values))

    caption = (
        "Entropy is the fewest bits a symbol that the counts allow. Beside it is what a Huffman "
        "code would spend at that point, without its tree."
    )
    header = ("symbols", "entropy", "average code", "bits in all")
    return Step(
        "Entropy", caption, (Table("bits a symbol", tuple(starmap(build_row, results)), header),)
    )
