"""The project's second half: the move-to-front closures, and Huffman over any symbols."""

from collections.abc import Callable, Sequence
from functools import partial, wraps
from itertools import count
from typing import Any

from pyrsistent import PList, plist

from ....textbook import huffman, move_to_front
from ....textbook.tree import Leaf
from ...exercise import Objection
from .. import builders
from ..common import counts
from ..common.checkers import (
    check_huffman_encoding,
    check_huffman_tree,
    check_joined_forest,
    check_sorted_forest,
)
from ..common.enumeration import classify_empty_edge, classify_text_edge, classify_tree_edge
from ..common.symbols import build_large_alphabet_text
from . import cases
from .content import CONTENT


def _look_up_keys(
    keys: Sequence[Any], function: Callable[..., Any], table: Callable[[Any], Any], moved: int
) -> list[Any]:
    """Look up `keys` in the table that `function` returns.

    Raises `Objection` if a lookup calls `table` twice, which would take exponential time.
    """
    calls = count()

    @wraps(table, updated=())  # so that a trace shows `table`, not this wrapper
    def count_and_look_up(key: Any) -> Any:
        answer, _ = table(key), next(calls)
        return answer

    new_table = function(count_and_look_up, moved)
    if not callable(new_table):
        raise Objection(f"returned {new_table!r}, which is not a function")

    def look_up(key: Any) -> Any:
        before, answer, after = next(calls), new_table(key), next(calls)
        if after - before > 2:
            raise Objection(format_repeated_lookup_error(after - before - 1))
        return answer

    return [look_up(key) for key in keys]


def format_repeated_lookup_error(call_count: int) -> str:
    """Return the message for a lookup that calls the old table `call_count` times."""
    return (
        f"one look-up calls the old table {call_count} times, and once is enough: "
        "each move would multiply the work"
    )


def _first_forest(symbols: PList[Any]) -> PList[tuple[int, Any]]:
    return counts.build_leaf_forest(sorted(huffman.count_symbols(symbols)))


_build_exercise = partial(builders.build_exercise, CONTENT, __name__)

EXERCISES = (
    _build_exercise(
        "next_encoder",
        move_to_front.next_encoder,
        examples=((cases.LETTER_TABLE, 2),),
        probe=partial(_look_up_keys, cases.LETTERS),
        call="[{name}({arguments})(symbol) for symbol in 'abcde']",
        boundaries=cases.generate_next_encoder_cases,
    ),
    _build_exercise(
        "mtf_encode",
        move_to_front.encode,
        examples=((ord, plist("aeeeea")),),
        traps=((ord, plist("abc" * 14)),),
        boundaries=cases.generate_mtf_encode_cases,
        needs=("next_encoder",),
    ),
    _build_exercise(
        "next_decoder",
        move_to_front.next_decoder,
        examples=((str, 2),),
        probe=partial(_look_up_keys, cases.CODES),
        call=f"[{{name}}({{arguments}})(code) for code in {cases.CODES}]",
        boundaries=cases.generate_next_decoder_cases,
    ),
    _build_exercise(
        "mtf_decode",
        move_to_front.decode,
        examples=((chr, plist([97, 101, 0, 0, 0, 1])),),
        traps=((chr, move_to_front.encode(ord, "abc" * 14)),),
        boundaries=cases.generate_mtf_decode_cases,
        needs=("next_decoder",),
    ),
    _build_exercise(
        "first_forest",
        _first_forest,
        examples=((plist("texte"),),),
        fault=lambda actual, symbols: check_sorted_forest(actual, _first_forest(symbols)),
        boundaries=lambda: (*cases.generate_build_tree_cases(), (build_large_alphabet_text(),)),
        needs=("sort",),
    ),
    _build_exercise(
        "join_first_two",
        lambda forest: huffman.join_first_two(plist(huffman.Weighted(*pair) for pair in forest)),
        examples=((plist([(1, Leaf("x")), (2, Leaf("e")), (2, Leaf("t"))]),),),
        fault=check_joined_forest,
        boundaries=cases.generate_join_first_two_cases,
        needs=("merge",),
    ),
    _build_exercise(
        "build_tree",
        huffman.build_tree,
        examples=((plist("texte"),),),
        traps=((plist(),), (plist("abcd"),), (plist("aaaabbcd"),)),
        fault=lambda tree, symbols: check_huffman_tree(tree, huffman.count_symbols(symbols)),
        boundaries=cases.generate_build_tree_cases,
        edge=classify_empty_edge,
        needs=("first_forest", "join_first_two"),
    ),
    _build_exercise(
        "huffman_encode",
        huffman.encode,
        examples=((plist("abb"),),),
        traps=((plist("aaa"),), (plist("aaaabbcd"),)),
        fault=check_huffman_encoding,
        boundaries=counts.generate_text_cases,
        edge=classify_text_edge,
        needs=("build_tree",),
    ),
    _build_exercise(
        "huffman_decode",
        huffman.decode,
        examples=((huffman.encode("abb"),),),
        traps=((huffman.encode("aaa"),),),
        boundaries=cases.generate_huffman_decode_cases,
        edge=lambda encoded: classify_tree_edge(encoded[0]),
    ),
)
