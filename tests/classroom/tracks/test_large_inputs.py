"""Answers that fail only when a count exceeds 255."""

import pytest

from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.textbook import huffman
from tests.support.grading import find_function_failures


def build_tree_with_max_255_joins(symbols):
    forest = huffman.sorted_forest(huffman.count_symbols(symbols))
    if not forest:
        raise ValueError
    for _ in range(min(255, len(forest) - 1)):
        forest = huffman.join_first_two(forest)
    return forest.first.tree


def test_a_tree_of_at_most_255_joins_fails():
    (diagnostic,) = find_function_failures("build_tree", build_tree_with_max_255_joins)
    assert diagnostic.symptom.reason == "each symbol must have exactly one leaf"


@pytest.mark.parametrize(("base", "is_right"), [(255, False), (256, True), (257, False)])
def test_the_length_of_a_large_tree_must_be_written_in_base_256(base, is_right):
    def zip_file(data):
        blob = find_exercise("zip_file")[1].model(data)
        return bytes([0, 0, int.from_bytes(blob[:4]) // base]) + blob[3:]

    assert (not find_function_failures("zip_file", zip_file)) == is_right
