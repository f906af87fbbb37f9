"""Boundary cases of the track `trees`."""

from collections.abc import Iterable
from itertools import permutations, product
from typing import Any

from pyrsistent import plist

from ....formats import lab
from ....formats.catalogue import compress_bytes
from ....textbook import bit_words, huffman, preorder
from ....textbook.bit_words import text_to_word
from ....textbook.tree import Leaf, Node, Tree, mirror
from ...grading.values import StressArguments
from ..common import counts, enumeration, files, symbols, trees
from ..common.enumeration import (
    Calls,
    as_unary_calls,
    enumerate_lists,
    enumerate_prefix_trees,
    enumerate_trees,
    list_leaf_symbols,
)

_BITS = (False, True)


def generate_tree_size_cases() -> Calls:
    """Return trees of every shape and symbol type, with and without duplicates, and a large one."""
    return as_unary_calls((*trees.generate_mixed_trees(), trees.build_large_alphabet_tree()))


def generate_code_table_cases() -> Calls:
    """Yield trees of every shape and symbol type, and a large and a tall one as stress cases."""
    yield from as_unary_calls(trees.generate_mixed_trees())
    yield from (
        StressArguments([trees.build_large_alphabet_tree()]),
        StressArguments([trees.build_tall_tree()]),
    )


def generate_largest_cases() -> Calls:
    """Yield the maximum at each leaf of each shape, with negative and multi-digit numbers."""
    letter_rows = ("zabc", "azbc", "abzc", "cbaz")
    rows = (
        *letter_rows,
        *permutations((-10, -2, -1)),
        *permutations((0, 9, 10)),
        (-1, 0),
        (0, -1),
        "aB",
    )
    yield from as_unary_calls(tree for row in rows for tree in enumerate_trees(row))
    yield from as_unary_calls(
        (
            *enumerate_trees((-1000, -999)),
            *enumerate_trees("zé"),
            *enumerate_trees("AB"),
            Leaf(-1000),
            Leaf("A"),
        )
    )
    yield from as_unary_calls(
        filter(
            _has_letters_or_numbers,
            (*trees.generate_mixed_trees(), trees.build_large_alphabet_tree()),
        )
    )


def _has_letters_or_numbers(tree: Tree[Any]) -> bool:
    return all(
        isinstance(leaf, int) or symbols.is_character(leaf) for leaf in list_leaf_symbols(tree)
    )


def generate_tree_path_cases() -> Calls:
    """Yield (tree, path) pairs where the path ends above a leaf, at a leaf, or beyond it."""
    yield from product(enumerate_prefix_trees("ca"), enumerate_lists(_BITS, 2))
    yield from product(
        (*enumerate_trees("cab"), enumeration.build_balanced_tree("cadbhefg")),
        enumerate_lists(_BITS, 3),
    )
    yield from product([Node(Leaf(0), Node(Leaf(10), Leaf(9)))], enumerate_lists(_BITS, 2))
    yield from product(trees.generate_sample_alphabet_trees(), [text_to_word("010")])
    yield from product(trees.generate_trees_with_duplicates(), map(text_to_word, ("01", "10")))
    yield trees.build_large_alphabet_tree(), text_to_word("1" * 10)
    deep = enumeration.build_zigzag_tree("mnbvcxzlkjh")
    yield from ((deep, text_to_word("1010101010110"[:size])) for size in range(4, 14))
    yield from ((Leaf("a"), text_to_word(word)) for word in ("0010", "1101001000"))


def generate_decode_cases() -> Calls:
    """Yield every short word, complete or truncated within a code, and each leaf of many trees."""
    yield from product(enumerate_prefix_trees("cab", min_leaves=2), enumerate_lists(_BITS, 3))
    larger = (*trees.generate_small_trees(min_leaves=4), *trees.list_large_trees())
    others = (
        *trees.generate_sample_alphabet_trees(),
        *trees.generate_trees_with_duplicates(),
        trees.build_large_alphabet_tree(),
    )
    yield from ((tree, enumeration.concatenate_leaf_codes(tree)) for tree in (*larger, *others))
    yield from ((tree, enumeration.concatenate_leaf_codes(tree)[:-1]) for tree in larger)
    yield from (
        (enumeration.build_zigzag_tree("cadb"), text_to_word("1" + "010"[:size]))
        for size in range(4)
    )
    yield StressArguments(
        [trees.build_tall_tree(), enumeration.concatenate_leaf_codes(trees.build_tall_tree())]
    )


def generate_join_all_cases() -> Calls:
    """Yield sorted forests of leaves."""
    yield from as_unary_calls(map(counts.build_leaf_forest, counts.generate_count_lists()))
    yield StressArguments([counts.build_leaf_forest(counts.build_large_alphabet_counts())])


def generate_tree_from_counts_cases() -> Calls:
    """Yield counts in ascending, descending and mixed order."""
    ascending = [tuple(pairs) for pairs in counts.generate_count_lists()]
    descending = [pairs[::-1] for pairs in ascending]
    mixed = [pairs[1::2] + pairs[::2] for pairs in ascending if len(pairs) > 2]
    permuted = (zip(order, "abc") for order in permutations((2, 3, 10)))
    yield from as_unary_calls(map(plist, (*ascending[2:12], *descending, *mixed, *permuted)))
    yield StressArguments([counts.build_large_alphabet_counts()])


def generate_count_symbols_cases() -> Calls:
    """Yield the empty text, every pattern of counts, and a large alphabet."""
    yield from as_unary_calls(
        (plist(), *counts.generate_texts(), symbols.build_large_alphabet_text())
    )
    yield StressArguments([plist(counts.LONG_TEXT)])


def generate_tree_to_string_cases() -> Calls:
    """Return trees of every small shape, and with every character."""
    return as_unary_calls(trees.generate_character_trees())


def generate_tree_of_string_cases() -> Calls:
    """Yield serialized trees, one with a length outside the small-integer cache."""
    yield from as_unary_calls(map(preorder.tree_to_string, trees.generate_character_trees()))
    yield StressArguments(
        [preorder.tree_to_string(enumeration.build_balanced_tree(symbols.CHARACTERS * 2))]
    )


def generate_word_to_bytes_cases() -> Calls:
    """Return words with every remainder modulo 8, after zero to three full bytes."""
    return as_unary_calls(map(text_to_word, files.generate_bit_strings()))


def generate_bytes_to_word_cases() -> Calls:
    """Return the packed form of each `word_to_bytes` case."""
    return as_unary_calls(
        bit_words.word_to_bytes(word) for (word,) in generate_word_to_bytes_cases()
    )


def _list_sample_files() -> tuple[bytes, ...]:
    """Return texts with every padding length, binary samples, and counts that expose a bad tree."""
    lengths = (b"a" * size + b"b" for size in (*range(1, 9), 14, 15, 16, 23))
    skewed = (b"abcd" * 8, b"a" * 30 + b"bcd", b"abc" + b"d" * 30, b"aabbb" + b"c" * 100)
    return b"", b"a", b"\0" * 8, b"b" * 9, b"tentant", *files.BINARY_SAMPLES, *lengths, *skewed


def generate_zip_file_cases() -> Calls:
    """Yield the sample files, every byte value, and a count above 255."""
    yield from as_unary_calls((*_list_sample_files(), *files.ALPHABETS, files.COUNT_OVERFLOW_BYTES))
    # The first one's serialized tree has exactly 512 characters.
    yield from (StressArguments([files.ALL_BYTES[:171]]), StressArguments([files.ALL_BYTES]))
    yield StressArguments([counts.LONG_TEXT.encode()])


def generate_unzip_file_cases() -> Calls:
    """Yield the sample files compressed, and a few with other trees that a student may build."""

    def compress_with_tree(tree: Tree[Any], text: Iterable[str]) -> bytes:
        string = preorder.tree_to_string(tree).encode("latin-1")
        word = bit_words.word_to_bytes(huffman.encode_with(tree, text))
        return len(string).to_bytes(4) + string + word

    yield from as_unary_calls(compress_bytes(lab.FORMAT, data) for data in _list_sample_files())
    # In this tree, a text of binary digits is its own encoding.
    digits = ("", "0", "11", *files.list_special_bit_strings())
    yield from as_unary_calls(
        compress_with_tree(Node(Leaf("0"), Leaf("1")), text) for text in digits
    )
    yield from as_unary_calls(
        [compress_with_tree(mirror(huffman.build_tree("tentant")), "tentant")]
    )
    rows = (symbols.CHARACTERS[:size] for size in (*files.LEAF_COUNTS, 256))
    yield from as_unary_calls(
        compress_with_tree(enumeration.build_balanced_tree(row), (row[-1], row[0], row[5]))
        for row in rows
    )
    yield StressArguments(
        [compress_with_tree(trees.build_tall_tree(), "qw" * 230)]
    )  # 1,036 bytes: an uncached length
