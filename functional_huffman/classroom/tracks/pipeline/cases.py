"""Boundary cases of the track `pipeline`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from pyrsistent import PList, plist

from ....textbook import burrows_wheeler, huffman, move_to_front
from ....textbook.tree import Leaf, Node, mirror
from ...grading.values import StressArguments
from ..common import counts, enumeration, symbols, trees
from ..common.enumeration import Calls, as_unary_calls, enumerate_lists
from ..common.symbols import UNCACHED_INT


def generate_cut_cases() -> Calls:
    """Yield lists of every length up to twenty, equal values, and very long lists."""
    yield from as_unary_calls(plist(enumeration.get_shuffled_numbers(size)) for size in range(21))
    yield from as_unary_calls(
        (
            *enumerate_lists("ab", 4, min_length=4),
            *symbols.generate_short_texts(),
            symbols.build_large_alphabet_text(),
        )
    )
    yield StressArguments([plist(counts.LONG_TEXT)])


def _generate_rotation_texts() -> Iterator[PList[Any]]:
    yield from (plist(), *symbols.generate_short_texts(), *enumerate_lists("ab", 4, min_length=4))
    yield from (text for text in enumerate_lists("abc", 3, min_length=3) if "c" in text)
    equal_rows = ("abcabc", "bababa", "aabaab", "aaaaa")
    long_common_prefixes = ("aaaaaaaaaaab", "baaaaaaaaaaa", "aaaaabaaaaac", "abababababb")
    yield from map(plist, (*equal_rows, *long_common_prefixes, "banana", "mississippi", " to be "))


def generate_rotation_cases() -> Calls:
    """Return short texts, each symbol type, and texts with equal or nearly equal rotations."""
    return as_unary_calls((*_generate_rotation_texts(), plist("a" * 17 + "b" + "a" * 18)))


def generate_find_position_cases() -> Calls:
    """Yield texts that match each row, several rows or none, among nearly matching rows."""
    yield from product([plist("ab")], enumerate_lists(map(plist, ("ab", "ba", "aa")), 3))
    near_matches = ("ac", "bb", "AB", "a ")
    yield from ((plist("ab"), plist([plist(row), plist("ab")])) for row in near_matches)
    yield from ((plist(), plist(map(plist, rows))) for rows in ((), ("",)))
    yield plist([1, 10]), plist([plist([11, 0]), plist([1, 10])])
    yield plist(["a", "ba"]), plist([plist(["ab", "a"]), plist(["a", "ba"])])
    yield from (
        _build_find_position_case(alphabet, "0132", "1023", "0123", "0123")
        for alphabet in symbols.SAMPLE_ALPHABETS
    )
    yield plist([0]), plist(plist([symbol]) for symbol in reversed(symbols.LARGE_ALPHABET))
    yield StressArguments([plist("a"), plist([plist("b")] * UNCACHED_INT)])
    long = plist("baaaaaaaaaaa")
    yield long, plist(map(plist, burrows_wheeler.sorted_rotations(long)))


def _build_find_position_case(alphabet: Sequence[Any], *patterns: str) -> tuple[Any, ...]:
    return plist(alphabet), plist(
        symbols.build_text_from_pattern(alphabet, pattern) for pattern in patterns
    )


def generate_bwt_decode_cases() -> Calls:
    """Yield transformed texts. If several rows are equal, the position may be any of them."""
    yield from as_unary_calls(map(burrows_wheeler.encode, _generate_rotation_texts()))
    yield from as_unary_calls(((2, plist("aa")), (2, plist("bbaa")), (4, plist("bbaa"))))


@dataclass(frozen=True)
class LookupTable:
    """A lookup function whose repr is its Python source."""

    text: str
    look_up: Callable[[Any], Any]

    def __call__(self, key: Any) -> Any:
        return self.look_up(key)

    def __repr__(self) -> str:
        return self.text


LETTERS = "abcde"
LETTER_TABLE = LookupTable("'abcde'.index", LETTERS.index)
CODE_POINT_TABLE = LookupTable("lambda symbol: ord(symbol)", ord)
DESCENDING_TABLE = LookupTable(
    "lambda symbol: 1200 - ord(symbol)", lambda symbol: 1200 - ord(symbol)
)
CODES = (0, 1, 2, 3, 4, UNCACHED_INT)


def generate_next_encoder_cases() -> Calls:
    """Yield each code of a five-letter table, and codes above 255 in larger tables."""
    yield from product([LETTER_TABLE], range(5))
    yield from product([CODE_POINT_TABLE], (0, 96, 97, 99, 101, 102, 300))
    yield from product([DESCENDING_TABLE], (1, 1099, 1101))


def generate_next_decoder_cases() -> Calls:
    """Yield each code of a small inverse table, and codes above 255 in a larger one."""
    yield from product([str], range(5))
    shifted_table = LookupTable("lambda code: chr(code + 97)", lambda code: chr(code + 97))
    uncached = (UNCACHED_INT - 1, symbols.copy_symbol(UNCACHED_INT), UNCACHED_INT + 1)
    yield from product([shifted_table], (0, 2, 4, 5, 25, 136, 256, *uncached))


def generate_mtf_inputs() -> Iterator[tuple[Any, Any, PList[Any]]]:
    """Yield (table, inverse table, text) triples. Every inverse table is defined on all codes."""
    unusual = ("é", "aéaé", "\x7f\x80\x7f", "\xff\xfe\xff", "\0", "\1\0\0\1", "banana")
    # A closure that calls the old table twice, in any branch, takes exponential time on these.
    long = ("abc" * 20, "ab" * 29 + "za", "abcdefghijklmnopqrst" * 2 + "a" * 19 + "b")
    short = (*enumerate_lists("abc", 3), *map(plist, (*unusual, *long, "abcabc", "cbaabc", "abcb")))
    sample_texts = [
        symbols.build_text_from_pattern(alphabet, "2012231")
        for alphabet in symbols.SAMPLE_ALPHABETS
    ]
    letters = (text for text in sample_texts if all(map(symbols.is_character, text)))
    yield from ((ord, chr, text) for text in (*short, *letters))
    large_text = symbols.build_large_alphabet_text()
    numbers = ([3, 1, 0, 2, 3, 0], [256], [300, 2, 300], [300, 301, 299, 300, 300], large_text)
    yield from ((abs, abs, text) for text in enumerate_lists((0, 1, 2), 3, min_length=3))
    yield from ((abs, abs, symbols.copy_symbols(text)) for text in numbers)
    # These codes are neither `ord` nor the symbol itself, and are not in the symbols' order.
    words = (["2"], ["10", "10"], ["10", "9", "10", "0", "9"], ["12", "11", "10", "11", "12"])
    yield from ((int, str, symbols.copy_symbols(text)) for text in words)
    pair_table = LookupTable("lambda code: (0, code)", lambda code: (0, code))
    yield sum, pair_table, symbols.copy_symbols([(0, 2), (0, 1), (0, 2), (0, 2)])


def generate_mtf_encode_cases() -> Calls:
    """Yield short texts, codes above 127 and 255, other tables, and more than 256 moves."""
    yield from ((code_of, text) for code_of, _, text in generate_mtf_inputs())
    yield from (StressArguments([abs, text]) for text in _list_uncached_texts())


def generate_mtf_decode_cases() -> Calls:
    """Yield the encoded form of each `mtf_encode` case."""
    yield from (
        (inverse, move_to_front.encode(table, text))
        for table, inverse, text in generate_mtf_inputs()
    )
    encoded = (move_to_front.encode(abs, text) for text in _list_uncached_texts())
    yield from (StressArguments([abs, symbols.copy_symbols(codes)]) for codes in encoded)


def _list_uncached_texts() -> tuple[PList[int], ...]:
    """Return texts whose repeated symbols, or whose length, are outside the small-integer cache."""
    repeated = symbols.copy_symbols(UNCACHED_INT + offset for offset in (0, 1, -1, 0, 0, 2, 3, 2))
    return repeated, plist([2, 1] + [0] * UNCACHED_INT)


def generate_build_tree_cases() -> Calls:
    """Return the empty text, and texts with every pattern of counts."""
    return (plist(),), *counts.generate_text_cases()


def generate_join_first_two_cases() -> Calls:
    """Yield forests where the joined tree goes first, last, in the middle or among equal
    weights.
    """
    forests = [
        counts.build_leaf_forest(pairs) for pairs in counts.generate_count_lists() if pairs.rest
    ]
    weighted = (plist(huffman.Weighted(*pair) for pair in forest) for forest in forests)
    joined = (huffman.join_first_two(forest) for forest in weighted if len(forest) > 3)
    yield from as_unary_calls((*forests, *(plist(map(tuple, forest)) for forest in joined)))
    yield from as_unary_calls([plist((2, Node(Leaf(a), Leaf(b))) for a, b in ("ab", "cd"))])


def generate_huffman_decode_cases() -> Calls:
    """Yield encodings with optimal and other trees, single leaves, and all short texts."""
    yield from as_unary_calls(
        map(huffman.encode, (*symbols.generate_short_texts(), "a" * 9, "mississippi"))
    )
    mirrored = map(mirror, (*trees.generate_small_trees(min_leaves=2), *trees.list_large_trees()))
    others = (
        *trees.generate_small_trees(min_leaves=2),
        *trees.list_large_trees(),
        *mirrored,
        trees.build_large_alphabet_tree(),
    )
    yield from as_unary_calls((tree, enumeration.concatenate_leaf_codes(tree)) for tree in others)
    three_leaf_inputs = product(
        enumeration.enumerate_trees("cab"), enumerate_lists("abc", 2, min_length=1)
    )
    yield from as_unary_calls(
        (tree, huffman.encode_with(tree, text)) for tree, text in three_leaf_inputs
    )
    yield StressArguments(
        [(trees.build_tall_tree(), enumeration.concatenate_leaf_codes(trees.build_tall_tree()))]
    )
