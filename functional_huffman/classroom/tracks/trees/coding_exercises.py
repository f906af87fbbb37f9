"""The lab's questions 9 to 20: build a tree, encode with it, and store both."""

from collections.abc import Callable
from functools import lru_cache, partial
from operator import lt
from typing import Any

from pyrsistent import plist

from ....formats import lab
from ....formats.catalogue import compress_bytes, decompress_bytes
from ....textbook import bit_words, huffman, merge_sort, preorder
from ....textbook.bit_words import text_to_word
from ....textbook.errors import CompressionError
from ....textbook.tree import Leaf, Node
from .. import builders
from ..common import counts
from ..common.checkers import check_huffman_encoding, check_huffman_tree, check_unordered_pairs
from ..common.enumeration import classify_counts_edge, classify_text_edge, classify_tree_edge
from ..common.sorting import SORTING_BUILTINS, check_sorted_order, generate_insert_cases
from . import cases
from .content import CONTENT

_TEXTE = huffman.build_tree("texte")


def _check_join_all_tree(tree: Any, forest: Any) -> str | None:
    return check_huffman_tree(tree, ((weight, leaf.symbol) for weight, leaf in forest))


@lru_cache(512)  # students break ties in few ways, so the same files recur
def check_lab_file(blob: bytes, data: bytes, show: Callable[[bytes], str] = repr) -> str | None:
    """Accept any file that decompresses to `data` and is no longer than the reference file."""
    try:
        decoded = decompress_bytes(lab.FORMAT, blob)
    except CompressionError as error:
        if blob.startswith(b"\0\0\0\2l"):
            return "the tree is a lone leaf; add symbols of count 0 until it has two leaves"
        return f"fhuff cannot open that: {error}"
    if decoded != data:
        return f"fhuff opens that as {show(decoded)}"
    # With fewer than two distinct bytes, the student chooses the extra leaves.
    too_long = len(set(data)) > 1 and len(blob) > len(compress_bytes(lab.FORMAT, data))
    return (
        "it opens, but a Huffman tree of the file's own bytes makes it shorter"
        if too_long
        else None
    )


_build_exercise = partial(builders.build_exercise, CONTENT, __name__)

EXERCISES = (
    _build_exercise(
        "insert",
        merge_sort.insert,
        examples=((lt, 2, plist([1, 3])),),
        banned=SORTING_BUILTINS,
        fault=lambda actual, before, value, values: check_sorted_order(
            actual, before, values.cons(value)
        ),
        boundaries=generate_insert_cases,
    ),
    _build_exercise(
        "join_all",
        huffman.join_all,
        examples=((plist([(2, Leaf("a")), (3, Leaf("b")), (4, Leaf("c"))]),),),
        traps=((plist((1, Leaf(symbol)) for symbol in "abcd"),),),
        fault=_check_join_all_tree,
        boundaries=cases.generate_join_all_cases,
        edge=classify_counts_edge,
        needs=("insert",),
    ),
    _build_exercise(
        "tree_from_counts",
        huffman.tree_from_counts,
        examples=((plist([(5, "a"), (1, "b"), (2, "c")]),),),
        fault=check_huffman_tree,
        boundaries=cases.generate_tree_from_counts_cases,
        edge=classify_counts_edge,
        needs=("insert", "join_all"),
    ),
    _build_exercise(
        "count_symbols",
        huffman.count_symbols,
        examples=((plist("texte"),),),
        fault=lambda actual, symbols: check_unordered_pairs(actual, huffman.count_symbols(symbols)),
        boundaries=cases.generate_count_symbols_cases,
    ),
    _build_exercise(
        "code_table",
        huffman.code_table,
        examples=((Node(Leaf("a"), Leaf("b")),),),
        fault=lambda actual, tree: check_unordered_pairs(actual, huffman.code_table(tree)),
        boundaries=cases.generate_code_table_cases,
        edge=classify_tree_edge,
    ),
    _build_exercise(
        "encode",
        huffman.encode,
        examples=((plist("abb"),),),
        traps=((plist("aaa"),), (plist("aaaabbcd"),)),
        fault=check_huffman_encoding,
        boundaries=counts.generate_text_cases,
        edge=classify_text_edge,
        needs=("tree_from_counts", "count_symbols", "code_table"),
    ),
    _build_exercise(
        "tree_to_string",
        preorder.tree_to_string,
        examples=((_TEXTE,),),
        boundaries=cases.generate_tree_to_string_cases,
    ),
    _build_exercise(
        "tree_of_string",
        preorder.tree_of_string,
        examples=(("nltnlxle",),),
        traps=(("nlnll",),),
        boundaries=cases.generate_tree_of_string_cases,
    ),
    _build_exercise(
        "word_to_bytes",
        bit_words.word_to_bytes,
        examples=((text_to_word("101"),), (text_to_word("10000000"),)),
        traps=((text_to_word("0111100110100"),),),
        boundaries=cases.generate_word_to_bytes_cases,
    ),
    _build_exercise(
        "bytes_to_word",
        bit_words.bytes_to_word,
        examples=((bytes([3, 5]),),),
        traps=((bytes([0, 128, 0]),),),
        boundaries=cases.generate_bytes_to_word_cases,
    ),
    _build_exercise(
        "zip_file",
        lambda data: compress_bytes(lab.FORMAT, data),
        examples=((b"abb",),),
        traps=((b"",), (b"aaa",), (b"\0",), (b"\r\n\xff",)),
        fault=check_lab_file,
        call="{name} on a file that holds {arguments}",
        on_files=True,
        boundaries=cases.generate_zip_file_cases,
        edge=classify_text_edge,
        needs=(
            "tree_from_counts",
            "count_symbols",
            "code_table",
            "tree_to_string",
            "word_to_bytes",
        ),
        writes=lab.FORMAT,
    ),
    _build_exercise(
        "unzip_file",
        lambda blob: decompress_bytes(lab.FORMAT, blob),
        examples=((compress_bytes(lab.FORMAT, b"abb"),),),
        traps=((compress_bytes(lab.FORMAT, b"\r\n\xff"),),),
        call="{name} on a file that holds {arguments}",
        on_files=True,
        boundaries=cases.generate_unzip_file_cases,
        needs=("decode", "tree_of_string", "bytes_to_word"),
        reads=lab.FORMAT,
    ),
)
