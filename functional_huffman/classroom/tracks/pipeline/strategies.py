"""The random arguments that a seed adds to each exercise of `pipeline`."""

from operator import gt, lt
from typing import Any

from hypothesis import strategies as st
from pyrsistent import PList, plist

from ....textbook import burrows_wheeler, huffman, merge_sort
from ....textbook.tree import mirror
from ..common.strategies import COUNTS, NUMBERS, SYMBOLS, TEXTS, argument_tuples, persistent_lists
from . import cases
from .ocaml_exercises import ENCODER_TABLES
from .python_exercises import pair_with_sorted_rotations

_ORDERS = st.sampled_from([lt, gt])


def _build_merge_arguments(before: Any, left: PList[int], right: PList[int]) -> tuple[Any, ...]:
    return before, merge_sort.sort(before, left), merge_sort.sort(before, right)


def _build_sorted_forest(pairs: Any) -> PList[tuple[int, Any]]:
    return plist((weight, tree) for weight, tree in huffman.sorted_forest(pairs))


def _encode_with_mirrored_tree(text: PList[Any]) -> tuple[Any, ...]:
    tree = mirror(huffman.build_tree(text))
    return tree, huffman.encode_with(tree, text)


STRATEGIES = {
    "cut": argument_tuples(NUMBERS),
    "merge": st.builds(_build_merge_arguments, _ORDERS, NUMBERS, NUMBERS),
    "sort": argument_tuples(_ORDERS, NUMBERS),
    "rotations": argument_tuples(SYMBOLS),
    "find_position": TEXTS.map(pair_with_sorted_rotations),
    "bwt_encode": argument_tuples(SYMBOLS),
    "first_column": argument_tuples(SYMBOLS),
    "bwt_decode": argument_tuples(SYMBOLS.map(burrows_wheeler.encode)),
    "next_encoder": argument_tuples(st.just(cases.LETTER_TABLE), st.sampled_from(range(5))),
    "mtf_encode": argument_tuples(st.just(ord), TEXTS) | argument_tuples(st.just(abs), NUMBERS),
    "next_decoder": argument_tuples(st.just(str), st.sampled_from(range(5))),
    "mtf_decode": argument_tuples(st.just(chr), persistent_lists([0, 1, 2, 97, 98, 99]))
    | argument_tuples(st.just(abs), NUMBERS),
    "first_forest": argument_tuples(SYMBOLS),
    "join_first_two": argument_tuples(
        COUNTS.filter(lambda pairs: len(pairs) > 1).map(_build_sorted_forest)
    ),
    "build_tree": argument_tuples(SYMBOLS),
    "huffman_encode": argument_tuples(SYMBOLS.filter(bool)),
    "huffman_decode": argument_tuples(
        SYMBOLS.filter(bool).map(huffman.encode)
        | TEXTS.filter(bool).map(_encode_with_mirrored_tree)
    ),
    "ocaml.text": argument_tuples(TEXTS),
    "ocaml.mtf_encode": argument_tuples(st.sampled_from(tuple(ENCODER_TABLES)), TEXTS),
}
