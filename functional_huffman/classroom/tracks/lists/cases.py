"""Boundary cases of the track `lists`."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from pyrsistent import PList, plist

from ....textbook import huffman
from ....textbook.tree import Leaf
from ...grading.values import StressArguments
from ..common import enumeration, symbols, trees
from ..common.enumeration import Calls, as_unary_calls, enumerate_lists, get_shuffled_numbers
from . import function_arguments as f
from .solutions import runs

# The first length does not fit in a byte, and the second is outside the small-integer cache.
_LONG_LISTS = (plist([7] * 300), plist([7] * symbols.UNCACHED_INT))
_ALPHABETS = (*symbols.SAMPLE_ALPHABETS, ("", "a", "b", "c"))
# A list may hold `None`, which an answer may use for "no value", and it may hold lists.
_WITH_NONE: PList[Any] = plist([None, 1, None, None])
_NESTED: PList[Any] = plist([plist([1, 2]), plist(), plist([3, 4])])


def generate_number_lists() -> Iterator[PList[int]]:
    """Yield every short list, lists with zeros, duplicates and negative numbers, and a longer
    one.
    """
    yield from enumerate_lists((1, 2), 3)
    rows = ([0], [-3], [0, 4], [4, 0], [3, -3], [1, 2, 3], [5, 0, -2, 0, 7], [-1, -10, 3, 100])
    yield from map(plist, (*rows, get_shuffled_numbers(12)))


def generate_mixed_lists() -> Iterator[PList[Any]]:
    """Yield the number lists, and lists of each value type with equal but distinct objects."""
    yield from (*generate_number_lists(), plist(get_shuffled_numbers(40)), _WITH_NONE, _NESTED)
    yield from (
        symbols.build_text_from_pattern(alphabet, row)
        for alphabet in _ALPHABETS
        for row in ("2031", "0113200")
    )


def generate_total_cases() -> Calls:
    """Return lists of numbers, including a sum that a float cannot represent."""
    return as_unary_calls(
        (*generate_number_lists(), plist(get_shuffled_numbers(40)), plist([10**17, 1]))
    )


def generate_list_cases() -> Calls:
    """Return lists of every value type, and long lists as stress cases."""
    return (
        *as_unary_calls(generate_mixed_lists()),
        *map(StressArguments, as_unary_calls(_LONG_LISTS)),
    )


def generate_contains_cases() -> Calls:
    """Yield searches for a value that is at each index, duplicated, or absent."""
    yield from product((0, 1, 2, 3), generate_number_lists())
    yield from (
        (value, plist(get_shuffled_numbers(40))) for value in (get_shuffled_numbers(40)[-1], 99)
    )
    yield from (
        (x, symbols.copy_symbols(alphabet[:3])) for alphabet in _ALPHABETS for x in alphabet
    )
    yield "a", plist(["ab", "ba"])
    yield from ((None, _WITH_NONE), (None, plist([1, 2])), (1, _WITH_NONE), (1, _NESTED))


def generate_append_cases() -> Calls:
    """Yield pairs of lists, which may be empty and may have values in common."""
    yield from product(map(plist, ([], [1], [1, 2], [0, 2, 2])), map(plist, ([], [3], [3, 1, 0])))
    yield from ((plist(alphabet[:3]), plist(alphabet[2:])) for alphabet in _ALPHABETS)
    yield plist(get_shuffled_numbers(40)[:25]), plist(get_shuffled_numbers(40)[25:])
    yield from ((plist(values), plist(values)) for values in ([1, 2], _WITH_NONE, _NESTED))


def generate_map_cases() -> Calls:
    """Yield mappings, including those whose results are 0 or pairs."""
    yield from product((f.DOUBLE, f.ADD_ONE), generate_number_lists())
    yield from ((f.TWICE, plist(alphabet)) for alphabet in (*_ALPHABETS, _WITH_NONE, _NESTED))


def generate_filter_cases() -> Calls:
    """Yield predicates that keep none, some or all of the values."""
    yield from product((f.IS_EVEN, f.IS_POSITIVE), generate_number_lists())
    yield from ((f.ALWAYS, plist(alphabet)) for alphabet in (*_ALPHABETS, _WITH_NONE, _NESTED))


def generate_fold_left_cases() -> Calls:
    """Yield non-commutative steps, and accumulators of a different type from the values."""
    yield from product((f.SUBTRACT, f.DIGITS), (0, 9), generate_number_lists())
    yield from (
        (f.JOIN, "start", plist(alphabet[:size])) for alphabet in _ALPHABETS for size in (0, 4)
    )
    yield from ((f.PUSH, plist(), values) for values in (plist(), plist(get_shuffled_numbers(40))))
    yield f.JOIN, None, _WITH_NONE


def generate_fold_right_cases() -> Calls:
    """Return the cases of `fold_left`, mirrored."""
    mirrored: dict[Any, Any] = {f.PUSH: f.CONS, "start": "end"}
    return (
        (mirrored.get(step, step), xs, mirrored.get(end, end))
        for step, end, xs in generate_fold_left_cases()
    )


def generate_compose_cases() -> Calls:
    """Yield every sequence of a few functions, with repetition."""
    yield from product(enumerate_lists((f.ADD_ONE, f.DOUBLE), 3), (0, 5))
    yield plist([f.ADD_ONE, f.SQUARE, f.DOUBLE, f.ADD_ONE, f.SQUARE]), 2
    yield plist([f.ADD_ONE] * 20), -3
    yield from ((plist(functions), "a") for functions in ([], [f.TWICE, f.TWICE, f.BRACKET]))


def generate_lookup_cases() -> Calls:
    """Yield keys that are at each index, duplicated, or only among the values, and falsy values."""
    rows = ([(1, 2)], [(1, 0)], [(2, 1), (1, 5)], [(1, 5), (1, 6)], [(0, 3), (1, 0), (1, 4)])
    yield from product((0, 1, 2), (plist(), *map(plist, rows)))
    yield from (
        (x, plist(zip(symbols.copy_symbols(alphabet[:3]), (7, 8, 9))))
        for alphabet in _ALPHABETS
        for x in alphabet
    )
    yield from (
        (key, plist(zip(get_shuffled_numbers(40), range(40))))
        for key in (get_shuffled_numbers(40)[-1], 99)
    )
    unusual_values = ("a", "", False, (1, 2), None)
    yield from ((1, plist([(2, "b"), (1, value), (1, "c")])) for value in unusual_values)


def generate_runs_cases() -> Calls:
    """Yield every pattern of up to five values, a value that recurs, and long runs."""
    yield from as_unary_calls(
        (*enumerate_lists("ab", 5), *generate_mixed_lists(), plist("a" * 12 + "b" * 20 + "a"))
    )
    yield from map(StressArguments, as_unary_calls(_LONG_LISTS))


def generate_expand_cases() -> Calls:
    """Yield the results of the `runs` cases, and adjacent runs of the same value."""
    yield from as_unary_calls(
        runs(*call) for call in generate_runs_cases() if not isinstance(call, StressArguments)
    )
    yield from as_unary_calls(enumerate_lists(((2, "a"), (1, "a"), (1, "b")), 3, min_length=2))
    yield from (StressArguments([runs(values)]) for values in _LONG_LISTS)


def generate_fold_tree_cases() -> Calls:
    """Yield every small shape, with non-commutative steps. A result may be a tree."""
    number_trees = (
        *enumeration.enumerate_prefix_trees((1, 2, 3, 0)),
        enumeration.build_balanced_tree((3, 1, 4, 1, 5, 9, 2, 2, 6)),
    )
    yield from product([f.DOUBLE], (f.SUBTRACT, f.DIGITS), number_trees)
    yield from product(
        [f.ZERO],
        [f.HIGHER],
        (*number_trees, enumeration.build_zigzag_tree(get_shuffled_numbers(12))),
    )
    yield from product(
        [f.LEAF], [f.SWAP], (*trees.generate_small_trees(), *trees.generate_sample_alphabet_trees())
    )
    yield from product(
        [f.BRACKET], [f.JOIN], (*trees.generate_trees_with_duplicates(), *trees.list_large_trees())
    )


def generate_replace_leaf_cases() -> Calls:
    """Yield the path to each leaf of many trees, some of which have duplicate symbols."""
    all_trees = (
        *trees.generate_small_trees(min_leaves=2),
        *trees.generate_trees_with_duplicates(),
        *trees.list_large_trees()[:2],
    )
    yield from ((Leaf(old), plist(), new) for old, new in ("az", "aa", (1, 0)))
    paths = ((tree, word) for tree in all_trees for _, word in huffman.code_table(tree))
    yield from ((tree, word, "z") for tree, word in paths)
    yield from (
        (enumeration.build_balanced_tree(alphabet), plist([True, False]), alphabet[0])
        for alphabet in _ALPHABETS
    )
