"""A call that OCaml's type checker would reject is converted if unambiguous, or raises."""

from collections import Counter
from fractions import Fraction
from functools import reduce
from operator import lt, sub

import pytest
from pyrsistent import plist

from functional_huffman import CodeError, CompressionError, EmptyInputError, PositionError
from functional_huffman.fast import (
    automaton,
    bits,
    burrows_wheeler as fast_bwt,
    huffman as fast_huffman,
    move_to_front as fast_mtf,
)
from functional_huffman.textbook import (
    bit_words,
    burrows_wheeler,
    huffman,
    lists,
    merge_sort,
    move_to_front,
    preorder,
    tree,
    variants,
)
from functional_huffman.textbook.tree import Leaf, Node

TEXTE = huffman.build_tree("texte")
BYTES = tree.map_leaves(ord, TEXTE)
AUTOMATON = automaton.build(BYTES)

BIT_FUNCTIONS = {
    "decode": (lambda word: "".join(huffman.decode((TEXTE, word))), "01110011", "texte"),
    "lone leaf": (lambda word: "".join(huffman.decode((Leaf("a"), word))), "00", "aa"),
    "subtree": (lambda word: tree.subtree(TEXTE, word), "10", Leaf("x")),
    "read_symbol": (lambda word: tree.read_symbol(TEXTE, word).symbol, "10", "x"),
    "by table": (lambda word: variants.decode_by_table([("a", "01")], word), "01", plist("a")),
    "in a table": (lambda word: variants.decode_by_table([("a", word)], "01"), "01", plist("a")),
    "word_to_bytes": (bit_words.word_to_bytes, "0111100110100", b"\x05\x79\x14"),
    "word_to_number": (bit_words.word_to_number, "110", 6),
    "word_to_text": (bit_words.word_to_text, "010", "010"),
    "fast decode": (lambda word: fast_huffman.decode((BYTES, word)), "01110011", b"texte"),
    "fast lone leaf": (lambda word: fast_huffman.decode((Leaf(97), word)), "00", b"aa"),
    "fast table": (lambda word: fast_huffman.encode_with([(97, word)], b"aa"), "01", "0101"),
    "to_bytes": (bits.to_bytes, "01", b"@"),
    "pack": (lambda word: b"".join(bits.pack([word])), "01000001", b"A"),
    "run": (lambda word: automaton.run(AUTOMATON, 0, word).symbols, "010", "tx"),
}


@pytest.mark.parametrize(
    ("function", "digits", "result"), BIT_FUNCTIONS.values(), ids=BIT_FUNCTIONS
)
def test_bits_mean_the_same_however_they_are_written(function, digits, result):
    numbers = [int(digit) for digit in digits]
    for word in (digits, plist(digits), numbers, plist(numbers), map(bool, numbers)):
        assert function(word) == result
    for wrong in ([2, *numbers], plist([-1]), [None], [[0]], *(c + digits for c in "2 -_é")):
        with pytest.raises(CompressionError, match="expected a bit"):
            function(wrong)


TREE_FUNCTIONS = [
    *(tree.count_leaves, tree.count_nodes, tree.height, tree.largest, tree.mirror),
    *(huffman.code_table, fast_huffman.code_table, preorder.tree_to_string),
    lambda given: tree.map_leaves(str, given),
    lambda given: tree.tree_precedes(Node(Leaf("a"), Leaf("b")), given),
    lambda given: tree.subtree(given, "0"),
    lambda given: tree.read_symbol(given, "0"),
    lambda given: huffman.decode((given, "0")),
    lambda given: huffman.encode_with(given, ""),
    lambda given: variants.with_weights(given, []),
    lambda given: fast_huffman.decode((given, "0")),
    automaton.build,
]


@pytest.mark.parametrize("function", TREE_FUNCTIONS)
def test_a_non_tree_argument_is_rejected(function):
    for wrong in ((1, 2), "ab", None, Leaf, Node("a", "b"), huffman.Weighted(1, Leaf("a"))):
        with pytest.raises(TypeError, match="expected a tree"):
            function(wrong)


@pytest.mark.parametrize(
    "function",
    [
        *(huffman.tree_from_counts, huffman.leaves, huffman.sorted_forest),
        variants.tree_by_first_appearance,
        lambda counts: variants.with_weights(TEXTE, counts),
    ],
)
def test_swapped_count_pairs_are_rejected(function):
    letters, numbers = Counter("texte"), Counter(b"texte")
    for wrong in (letters, letters.items(), letters.most_common(), numbers, numbers.items()):
        with pytest.raises(TypeError, match=r"expected .*count first"):
            function(wrong)


ILL_TYPED_CALLS = [
    ("one character", preorder.tree_to_string, Leaf("ab")),
    ("one character", preorder.tree_to_string, Leaf("")),
    ("one character", preorder.tree_to_string, Leaf(97)),
    ("a string", preorder.tree_of_string, b"la"),
    ("a string", bit_words.text_to_word, [True]),
    ("a byte", bit_words.bytes_to_word, [0, 256, 0]),
    ("a byte", bit_words.bytes_to_word, [3, -1]),
    ("a whole number", bit_words.number_to_word, 3, 2.5),
    ("True or False", merge_sort.sort, sub, [1, 2]),
    ("True or False", merge_sort.merge, lambda a, b: None, [2], [1]),
    ("True or False", merge_sort.insert, sub, 1, [2]),
    ("a function", lists.then, "a", ord),
    ("a function", move_to_front.encode, "abc", ord),
    ("a function", move_to_front.decode, "abc", [0]),
    ("a function", move_to_front.next_encoder, "abc", 0),
    ("a whole number", move_to_front.encode, chr, [97]),
    ("a whole number", move_to_front.decode, int, [1.5]),
    ("a whole number", move_to_front.next_encoder, ord, "a"),
    ("a whole number", move_to_front.next_decoder, chr, "a"),
    ("a whole number", burrows_wheeler.check_position, 2.5, 5),
    ("a position", burrows_wheeler.decode, ("TTXEE", 4)),
    ("a position", burrows_wheeler.decode_by_matrix, "TTXEE"),
    ("a row", burrows_wheeler.last_column, ["ab", "ba"]),
    ("a tree and its bits", huffman.decode, TEXTE),
    ("a tree", huffman.decode, ([], TEXTE)),
    ("a list", huffman.build_tree, Counter("texte")),
    ("a list", huffman.encode, Counter("texte")),
    (r"a \(weight, tree\) pair", huffman.join_all, [(1, "a")]),
    (r"a \(weight, tree\) pair", huffman.join_first_two, [(1, "a"), (2, "b")]),
    (r"a \(weight, tree\) pair", huffman.lighter, ("a", TEXTE), ("b", TEXTE)),
    ("a forest of two", huffman.join_first_two, [(1, TEXTE)]),
    ("a pair", variants.decode_by_table, {"a": "0"}, "0"),
    ("a dict", fast_huffman.tree_from_counts, [(1, 97)]),
    ("a dict", fast_huffman.tree_from_counts, {1: "a", 2: "b"}),
    ("a table", fast_huffman.encode_with, BYTES, b"t"),
    ("a whole number", fast_huffman.decode, (TEXTE, "0")),
    ("a byte", fast_huffman.decode, (Leaf("a"), "0")),
    ("a whole number", bits.from_number, 8, "5"),
    ("a whole number", automaton.build, BYTES, "t"),
    ("what `build` returns", automaton.run, BYTES, 0, "0"),
    ("a number that fits in 4 bits", bits.from_number, 4, 99),
    ("a number that fits in 4 bits", bits.from_number, 4, 16),
    ("a number that fits in 0 bits", bits.from_number, 0, 1),
    ("a whole number, 0 or more", bits.from_number, 4, -1),
    ("a whole number, 0 or more", bits.from_number, -1, 0),
    ("a whole number, 0 or more", bit_words.number_to_word, -1, 0),
    ("a whole number, 0 or more", automaton.run, AUTOMATON, -1, "0"),
]


@pytest.mark.parametrize("case", ILL_TYPED_CALLS, ids=lambda case: case[1].__name__)
def test_error_names_the_expected_type_and_is_a_type_error_and_a_compression_error(case):
    expected, function, *arguments = case
    with pytest.raises(TypeError, match=f"expected {expected}") as raised:
        function(*arguments)
    assert isinstance(raised.value, CompressionError)


@pytest.mark.parametrize(
    "function",
    [
        *(fast_bwt.encode, fast_mtf.encode, fast_mtf.decode, bits.from_bytes),
        *(fast_huffman.encode, fast_huffman.count_bytes),
        lambda block: fast_bwt.decode((4, block)),
        lambda block: fast_huffman.encode_with(huffman.code_table(BYTES), block),
    ],
)
def test_a_fast_stage_takes_bytes_in_any_form_and_nothing_else(function):
    for form in (bytearray, memoryview, list, plist, iter):
        assert function(form(b"texte")) == function(b"texte")
    for wrong in ("texte", [256], [-1], [True]):
        with pytest.raises(TypeError, match="expected a byte"):
            function(wrong)


@pytest.mark.parametrize(
    "call",
    [
        lambda: move_to_front.encode(lambda symbol: -1, "ab"),
        lambda: move_to_front.encode({"a": 2, "b": -1}.get, "ab"),
        lambda: move_to_front.decode("abc".__getitem__, [1, -1]),
        lambda: move_to_front.next_encoder(ord, -1),
        lambda: move_to_front.next_decoder(chr, -1),
        lambda: move_to_front.next_encoder(lambda symbol: -1, 2)("a"),
        lambda: move_to_front.next_decoder("abc".__getitem__, 2)(-1),
    ],
)
def test_a_negative_code_is_refused_wherever_it_comes_from(call):
    with pytest.raises(CodeError, match="codes start at 0"):
        call()


def test_first_error_on_the_path_is_reported():
    with pytest.raises(CodeError, match="below the leaf"):
        tree.subtree(TEXTE, "012")


def test_error_in_the_earlier_argument_is_reported():
    with pytest.raises(EmptyInputError):
        huffman.join_all([], 3)
    with pytest.raises(EmptyInputError):
        huffman.join_all([], before=3)
    with pytest.raises(EmptyInputError):
        huffman.join_all(before=3, forest=[])
    with pytest.raises(PositionError):
        burrows_wheeler.check_position(3, 2.0)


def test_plain_lists_and_pairs_are_accepted():
    assert list(lists.tails("ab")) == [plist("ab"), plist("b")]
    forest = [(1, Leaf("x")), (2, Leaf("e")), (2, Leaf("t"))]
    assert [weight for weight, _ in huffman.join_first_two(forest)] == [2, 3]


def test_a_weight_may_be_any_number_and_a_symbol_too():
    for light, heavy in ((0.25, 0.75), (Fraction(1, 3), Fraction(2, 3)), (0, 1)):
        assert huffman.tree_from_counts([(heavy, 1), (light, 2)]) == Node(Leaf(2), Leaf(1))
    assert huffman.tree_from_counts({5: "a", 1: "b"}.items()) == Node(Leaf("b"), Leaf("a"))


def test_a_prefix_does_not_equal_the_whole_list():
    assert burrows_wheeler.find_position("ab", ["", "a", "abc", "ab"]) == 4
    assert burrows_wheeler.find_position("", ["a"]) == 0
    words = ["ab", "", "abc", "a", "b", "ab"]
    assert merge_sort.sort(lists.precedes, words) == merge_sort.sort(lt, words)


def test_a_tree_of_height_300_is_walked_compared_and_printed():
    deep = reduce(lambda below, n: Node(below, Leaf(chr(n))), range(1, 301), Leaf("\0"))
    assert (tree.height(deep), repr(deep).count("Node")) == (300, 300)
    assert preorder.tree_of_string(preorder.tree_to_string(deep)) == deep
    assert not tree.tree_precedes(deep, tree.mirror(tree.mirror(deep)))
    assert huffman.decode((deep, huffman.encode_with(deep, "\0a"))) == plist("\0a")
    assert tree.count_leaves(deep) == tree.count_nodes(tree.map_leaves(ord, deep)) + 1 == 301
    assert tree.subtree(deep, "0" * 300) == Leaf(tree.read_symbol(deep, "0" * 300).symbol)
    assert variants.with_weights(deep, [(2, tree.largest(deep))]).weight == 2
    assert huffman.join_all([(1, deep), (1, deep), (2, deep)]).left is deep
