"""Explanation steps for Huffman coding: the forest after each join, the codes, and decoding."""

from collections.abc import Sequence
from itertools import count, islice, pairwise
from typing import Any

from pyrsistent import PList
from toolz import iterate

from ..rendering.pictures import Forest, Step, build_strip, build_tree_shape
from ..rendering.terminal_text import format_count, format_glyph
from ..textbook import huffman
from ..textbook.bit_words import word_to_text
from ..textbook.huffman import Weighted
from ..textbook.tree import Leaf, Node
from ..textbook.variants import with_weights


def explain_encoding(text: Sequence[Any]) -> tuple[Step, ...]:
    """Return the steps from the symbol counts to the encoded bits."""
    stage = "Huffman"
    counts = huffman.count_symbols(text)
    forests = list(
        islice(iterate(huffman.join_first_two, huffman.sorted_forest(counts)), len(counts))
    )
    tree, bits = huffman.encode(text)
    table = {symbol: word_to_text(code) for symbol, code in huffman.code_table(tree)}

    def build_forest_picture(
        forest: PList[Weighted[Any]], new_tree: Node[Any] | None = None
    ) -> Forest:
        trees = (
            build_tree_shape(with_weights(t, counts), () if t == new_tree else None)
            for _, t in forest
        )
        return Forest("forest, lightest first", tuple(trees))

    def explain_join(before: PList[Weighted[Any]], after: PList[Weighted[Any]]) -> Step:
        left, right = before.first, before.rest.first
        total = f"{left.weight} + {right.weight} = {left.weight + right.weight}"
        caption = f"Join the first two trees, {total}, and put the new one in its place."
        return Step(stage, caption, (build_forest_picture(after, Node(left.tree, right.tree)),))

    count_caption = "Count the symbols. Each becomes a leaf, with its count for a weight."
    codes_caption = (
        "A lone leaf has no way down, so we give it the code 0: else nothing would be written."
        if isinstance(tree, Leaf)
        else "A symbol's code is the way down to its leaf: 0 is left, and 1 is right."
    )
    tree_picture = Forest("tree", (build_tree_shape(with_weights(tree, counts)),))
    code_table = build_strip("code table", table, (), table.values())
    bits_strip = build_strip("bits, by symbol", text, (), (table[symbol] for symbol in text))
    final_caption = f"Write the code of each symbol: {format_count(len(bits), 'bit')} in all."
    return (
        Step(
            stage, count_caption, (build_strip("symbols", text), build_forest_picture(forests[0]))
        ),
        *(explain_join(before, after) for before, after in pairwise(forests)),
        Step(stage, codes_caption, (tree_picture, code_table)),
        Step(stage, final_caption, (code_table, bits_strip)),
    )


def explain_decoding(text: Sequence[Any]) -> tuple[Step, ...]:
    """Return one step for each symbol, with its path from the root."""
    encoded = huffman.encode(text)
    symbols = tuple(huffman.decode(encoded))
    code_of = dict(huffman.code_table(encoded.tree))
    words = [word_to_text(code_of[symbol]) for symbol in symbols]

    def explain_symbol(index: int, symbol: Any) -> Step:
        caption = (
            f"From the root, {words[index]} leads to the leaf “{format_glyph(symbol)}”: write it."
        )
        # Show the unread bits as one string: only the tree determines where a code ends.
        unread = "".join(words[index + 1 :])
        preview = unread if len(unread) <= 32 else unread[:32] + "…"
        cells = [*words[: index + 1], *([preview] if preview else [])]
        pictures = (
            Forest("way down", (build_tree_shape(encoded.tree, code_of[symbol]),)),
            build_strip(
                "bits and their symbols", cells, [index], map(format_glyph, symbols[: index + 1])
            ),
        )
        return Step("Huffman, back", caption, pictures)

    return tuple(map(explain_symbol, count(), symbols))
