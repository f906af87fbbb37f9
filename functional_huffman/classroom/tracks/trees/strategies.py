"""The random arguments that a seed adds to each exercise of `trees`."""

from operator import gt, lt
from typing import Any

from hypothesis import strategies as st
from pyrsistent import PList, plist

from ....formats import lab
from ....formats.catalogue import compress_bytes
from ....textbook import bit_words, huffman, merge_sort, preorder
from ....textbook.tree import Tree, mirror
from ..common.strategies import (
    BIT_WORDS,
    BYTES,
    COUNTS,
    NUMBERS,
    SYMBOLS,
    TEXTS,
    TREES,
    argument_tuples,
    binary_trees,
    persistent_lists,
)


def _draw_decode_arguments(code_tree: Tree[str]) -> st.SearchStrategy[tuple[Any, ...]]:
    texts = persistent_lists((symbol for symbol, _ in huffman.code_table(code_tree)), max_length=6)
    return argument_tuples(
        st.just(code_tree), texts.map(lambda text: huffman.encode_with(code_tree, text)) | BIT_WORDS
    )


def _build_insert_arguments(before: Any, value: int, values: PList[int]) -> tuple[Any, ...]:
    return before, value, merge_sort.sort(before, values)


STRATEGIES = {
    "count_nodes": argument_tuples(TREES),
    "height": argument_tuples(TREES),
    "largest": argument_tuples(TREES | binary_trees(range(-5, 3))),
    "subtree": argument_tuples(TREES, persistent_lists([False, True], max_length=3)),
    "read_symbol": argument_tuples(TREES, persistent_lists([False, True], max_length=5)),
    "decode": binary_trees("abcde", min_leaves=2).flatmap(_draw_decode_arguments),
    "insert": st.builds(
        _build_insert_arguments, st.sampled_from([lt, gt]), st.sampled_from(range(6)), NUMBERS
    ),
    "join_all": argument_tuples(
        COUNTS.map(lambda pairs: plist(map(tuple, huffman.sorted_forest(pairs))))
    ),
    "tree_from_counts": argument_tuples(COUNTS),
    "count_symbols": argument_tuples(SYMBOLS),
    "code_table": argument_tuples(TREES),
    "encode": argument_tuples(SYMBOLS.filter(bool)),
    "tree_to_string": argument_tuples(TREES),
    "tree_of_string": argument_tuples(TREES.map(preorder.tree_to_string)),
    "word_to_bytes": argument_tuples(BIT_WORDS),
    "bytes_to_word": argument_tuples(BIT_WORDS.map(bit_words.word_to_bytes)),
    "zip_file": argument_tuples(BYTES),
    "unzip_file": argument_tuples(BYTES.map(lambda data: compress_bytes(lab.FORMAT, data))),
    "ocaml.encode": TEXTS.map(lambda text: (mirror(huffman.build_tree([*text, *"ab"])), text)),
}
