"""The course's worked examples, its recorded results, and the defects that we do not share."""

from dataclasses import FrozenInstanceError

import pytest
from pyrsistent import plist

from functional_huffman import CodeError, EmptyInputError, FormatError, LimitError, PositionError
from functional_huffman.comparison.modules.stages import check_recorded_vector
from functional_huffman.textbook import (
    bit_words,
    burrows_wheeler as bwt,
    huffman,
    merge_sort,
    move_to_front as mtf,
    preorder,
    tree,
    variants,
)
from functional_huffman.textbook.bit_words import text_to_word, word_to_text
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import VECTORS


def test_every_recorded_vector_is_reproduced():
    assert [check_recorded_vector(vector) for vector in VECTORS] == [(True, True, True)] * 84


def test_a_wrong_vector_is_detected():
    wrong = {**VECTORS[0], "position": 3, "tree": [[116, 103], [120, 0]]}
    assert check_recorded_vector(wrong) == (False, True, False)


def test_cut_deals_alternately():
    assert merge_sort.cut(range(1, 11)) == (plist([1, 3, 5, 7, 9]), plist([2, 4, 6, 8, 10]))


@pytest.mark.parametrize(
    ("text", "position", "last"), [("TEXTE", 4, "TTXEE"), ("TEXTUEL", 4, "UTELXTE"), ("", 0, "")]
)
def test_burrows_wheeler_examples(text, position, last):
    assert bwt.encode(text) == (position, plist(last))


def test_move_to_front_examples():
    assert mtf.encode(ord, "aeeeea") == plist([97, 101, 0, 0, 0, 1])
    assert mtf.encode(lambda letter: ord(letter) - 65, "EEEEEA") == plist([4, 0, 0, 0, 0, 1])
    assert mtf.next_encoder(ord, 0) is ord


def test_huffman_examples():
    texte = Node(Leaf("t"), Node(Leaf("x"), Leaf("e")))
    assert huffman.encode("texte") == (texte, text_to_word("01110011"))
    assert huffman.build_tree("e") == Leaf("e")
    forest = huffman.leaves([(2, 1), (3, 0), (5, 8)])
    assert huffman.join_all(forest) == Node(Leaf(8), Node(Leaf(1), Leaf(0)))
    unsorted = huffman.leaves([(2, 2), (2, -1), (3, 9), (7, 0)])
    assert huffman.join_all(unsorted) == Node(Leaf(0), Node(Leaf(9), Node(Leaf(2), Leaf(-1))))


def test_ties_by_first_appearance_give_both_examples_worked_by_hand():
    texte = variants.tree_by_first_appearance(huffman.count_symbols("TEXTE"))
    assert word_to_text(huffman.encode_with(texte, "TEXTE")) == "11010110"
    six = variants.tree_by_first_appearance(zip([10, 10, 25, 15, 35, 5], "ABCDEF"))
    codes = {symbol: word_to_text(code) for symbol, code in huffman.code_table(six)}
    assert codes == {"A": "0111", "B": "010", "C": "10", "D": "00", "E": "11", "F": "0110"}


def test_lab_examples():
    given = Node(Node(Node(Leaf("a"), Leaf("e")), Leaf("n")), Leaf("t"))
    assert "".join(huffman.decode((given, text_to_word("1001011000011")))) == "tentant"
    ours, bits = huffman.encode("tentant")
    assert preorder.tree_to_string(ours) == "nltnlnnlale"
    assert bit_words.word_to_bytes(bits).hex(" ") == "05 79 14"


def test_a_lone_symbol_costs_a_bit_each_and_is_not_lost():
    assert huffman.encode("aaa") == (Leaf("a"), plist([False] * 3))
    assert huffman.decode((Leaf("a"), [False] * 3)) == plist("aaa")


def test_a_repeated_pattern_decodes_in_full():
    assert "".join(bwt.decode(bwt.encode("a\n" * 10))) == "a\n" * 10


AB = Node(Leaf("a"), Node(Leaf("b"), Leaf("c")))


@pytest.mark.parametrize(
    ("error", "function", "arguments"),
    [
        (EmptyInputError, huffman.build_tree, [""]),
        (EmptyInputError, huffman.encode, [""]),
        (PositionError, bwt.decode, [(0, "ab")]),
        (PositionError, bwt.decode, [(3, "ab")]),
        (PositionError, bwt.decode_by_matrix, [(1, "")]),
        (LimitError, bwt.decode_by_matrix, [(1, "a" * 257)]),
        (CodeError, huffman.decode, [(AB, [True])]),
        (CodeError, huffman.decode, [(Leaf("a"), [True])]),
        (CodeError, huffman.encode_with, [AB, "z"]),
        (CodeError, variants.decode_by_table, [huffman.code_table(AB), [True]]),
        (CodeError, tree.subtree, [AB, [False, False]]),
        (CodeError, mtf.decode, [chr, [-1]]),
        (FormatError, preorder.tree_of_string, ["nla"]),
        (FormatError, preorder.tree_of_string, ["n" * 1500]),
        (FormatError, bit_words.bytes_to_word, [b"\x01\x02"]),
        (FrozenInstanceError, setattr, [AB, "left", AB]),
    ],
)
def test_misuse_gets_a_named_error(error, function, arguments):
    with pytest.raises(error):
        function(*arguments)
