"""Wherever the OCaml reference shares a tail or a subtree, so does its Python counterpart."""

from operator import lt

from hypothesis import given, strategies as st
from pyrsistent import PList, plist

from functional_huffman.textbook import (
    burrows_wheeler as bwt,
    huffman,
    lists,
    merge_sort,
    move_to_front as mtf,
    tree,
)
from functional_huffman.textbook.tree import Leaf, Node

ordered = st.lists(st.integers(0, 9), max_size=12).map(sorted).map(plist)
texts = st.text("abcde", min_size=1, max_size=12)
trees = st.recursive(st.builds(Leaf, st.integers(0, 9)), lambda t: st.builds(Node, t, t))
forests = st.lists(st.builds(huffman.Weighted, st.integers(1, 9), trees), min_size=2, max_size=6)


def drop_items(count, values):
    return drop_items(count - 1, values.rest) if count else values


def list_subtrees(whole):
    return (
        [whole]
        if isinstance(whole, Leaf)
        else [whole, *list_subtrees(whole.left), *list_subtrees(whole.right)]
    )


@given(ordered, st.integers(0, 9))
def test_insert_shares_all_that_comes_after_the_value(values, value):
    index = sum(other < value for other in values)
    assert drop_items(index + 1, merge_sort.insert(lt, value, values)) is drop_items(index, values)


@given(ordered, ordered)
def test_merge_shares_the_rest_of_the_list_that_lasts_longer(left, right):
    xs, ys, taken = left, right, 0
    while xs and ys:
        xs, ys = (xs, ys.rest) if ys.first < xs.first else (xs.rest, ys)
        taken += 1
    assert drop_items(taken, merge_sort.merge(lt, left, right)) is (xs or ys)


@given(st.lists(ordered, max_size=3), ordered)
def test_concat_shares_the_last_list(fronts, last):
    assert drop_items(sum(map(len, fronts)), lists.concat([*fronts, last])) is last


@given(ordered)
def test_tails_are_the_lists_own(values):
    shared = [tail is drop_items(count, values) for count, tail in enumerate(lists.tails(values))]
    assert shared == [True] * len(values)


@given(texts.map(plist))
def test_each_rotation_is_the_tail_of_the_one_before_and_the_last_is_the_text(text):
    rows = bwt.rotations(text)
    assert all(row.tail.rest is after.tail for row, after in zip(rows, rows.rest))
    assert rows[-1].tail is text


@given(texts)
def test_a_row_of_the_matrix_shares_a_row_of_the_round_before(text):
    rounds = bwt.matrices(text)
    for before, after in zip(rounds, rounds.rest):
        assert {id(row.rest) for row in after} == set(map(id, before))


@given(forests)
def test_join_shares_both_trees_and_the_forest_after_its_index(pairs):
    forest = merge_sort.sort(huffman.lighter, pairs)
    result = huffman.join_first_two(forest)
    index, joined = next((n, new) for n, new in enumerate(result) if id(new) not in map(id, forest))
    assert joined.tree.left is forest[0].tree
    assert joined.tree.right is forest[1].tree
    assert drop_items(index + 1, result) is drop_items(index + 2, forest)


@given(forests)
def test_the_joined_tree_is_made_of_the_forests_own_trees(pairs):
    whole = huffman.join_all(merge_sort.sort(huffman.lighter, pairs))
    assert {id(pair.tree) for pair in pairs} <= set(map(id, list_subtrees(whole)))
    assert huffman.join_all(pairs[:1]) is pairs[0].tree


@given(trees, st.lists(st.booleans(), max_size=4))
def test_descent_returns_the_original_subtree_and_the_original_tail(whole, more):
    subtree, path = whole, []
    while isinstance(subtree, Node):
        assert tree.subtree(whole, path) is subtree
        path.append(len(path) % 2 == 0)
        subtree = subtree.right if path[-1] else subtree.left
    assert tree.subtree(whole, path) is subtree
    for word in (plist(path + more), plist(map(int, path + more))):
        assert tree.read_symbol(whole, word).unread is drop_items(len(path), word)


def test_moving_the_front_symbol_returns_the_same_table():
    for table in (ord, mtf.next_encoder(ord, 3)):
        assert mtf.next_encoder(table, 0) is table
    for table in (chr, mtf.next_decoder(chr, 3)):
        assert mtf.next_decoder(table, 0) is table


def test_work_near_the_front_of_a_long_list_makes_few_cells(monkeypatch):
    values, short = plist(range(20_000)), plist([1, 2])
    forest = huffman.leaves((number + 1, number) for number in values)
    allocations, make = [], PList.__new__
    monkeypatch.setattr(PList, "__new__", lambda *given: allocations.append(1) or make(*given))

    def count_new_cells(function, *arguments):
        allocations.clear()
        function(*arguments)
        return len(allocations)

    assert count_new_cells(merge_sort.insert, lt, 3, values) == 4
    assert count_new_cells(lists.concat, [short, values]) == 2
    assert count_new_cells(huffman.join_first_two, forest) == 2
    assert (
        count_new_cells(merge_sort.merge, lt, short, values) == 8
    )  # four taken, and then reversed


def test_work_at_the_end_of_a_long_list_needs_no_stack():
    values = plist(range(5_000))
    longer = plist(range(5_001))
    assert merge_sort.insert(lt, 5_000, values) == longer
    assert merge_sort.merge(lt, values, plist([5_000])) == longer
    assert lists.concat([values, [5_000]]) == longer


def test_unread_bits_are_shared_however_they_are_spelt():
    word = plist("101")
    assert tree.read_symbol(Node(Leaf("a"), Leaf("b")), word) == ("b", word.rest)
    assert tree.read_symbol(Node(Leaf("a"), Leaf("b")), word.rest).unread is word.rest.rest
