import subprocess
import sys
from collections import Counter
from itertools import permutations, product
from operator import gt, lt

import pytest
from hypothesis import given, strategies as st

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

texts = st.one_of(
    st.lists(symbols, max_size=25)
    for symbols in (
        st.sampled_from("abH$é"),
        st.integers(-2, 4),
        st.sampled_from(["to", "be", "or"]),
        st.tuples(st.booleans(), st.booleans()),
    )
)
words = st.lists(st.booleans(), max_size=40)
trees = st.recursive(
    st.builds(tree.Leaf, st.sampled_from("nlé")), lambda t: st.builds(tree.Node, t, t), max_leaves=9
)


@given(texts)
def test_sort_agrees_with_sorted_in_either_order(values):
    assert list(merge_sort.sort(lt, values)) == sorted(values)
    assert list(merge_sort.sort(gt, values)) == sorted(values, reverse=True)


@given(st.lists(st.integers(0, 5)), st.integers(0, 5))
def test_insert_goes_after_every_smaller_value(values, value):
    pairs = [(number, "old") for number in sorted(values)]
    result = merge_sort.insert(lambda a, b: a[0] < b[0], (value, "new"), pairs)
    assert list(result) == sorted([*pairs, (value, "new")])


@given(texts.filter(bool))
def test_burrows_wheeler_is_the_last_column_of_the_written_out_matrix(text):
    rows = sorted(text[k:] + text[:k] for k in range(len(text)))
    position, last = bwt.encode(text)
    assert (position, list(last)) == (rows.index(text) + 1, [row[-1] for row in rows])


@given(texts)
def test_both_decoders_invert_burrows_wheeler(text):
    assert list(bwt.decode(bwt.encode(iter(text)))) == text
    assert list(bwt.decode_by_matrix(bwt.encode(text))) == text


@given(texts)
def test_the_closure_does_what_a_list_would_and_decode_undoes_it(text):
    alphabet = sorted(set(text))
    table, expected = list(alphabet), []
    for symbol in text:
        expected.append(table.index(symbol))
        table.insert(0, table.pop(expected[-1]))
    assert list(mtf.encode(alphabet.index, text)) == expected
    assert list(mtf.decode(alphabet.__getitem__, expected)) == text


def test_each_look_up_asks_the_first_table_once():
    asked = []
    mtf.encode(lambda symbol: asked.append(symbol) or ord(symbol), "abc" * 20)
    assert len(asked) == 60


@given(texts.filter(bool))
def test_both_decoders_invert_huffman(text):
    encoded = huffman.encode(iter(text))
    assert list(huffman.decode(encoded)) == text
    assert list(variants.decode_by_table(huffman.code_table(encoded.tree), encoded.bits)) == text


@given(texts.filter(bool))
def test_no_code_is_a_prefix_of_another(text):
    codes = [bit_words.word_to_text(c) for _, c in huffman.code_table(huffman.build_tree(text))]
    assert len(codes) == len(set(text))
    assert not any(a.startswith(b) for a, b in permutations(codes, 2))


@given(st.text("abcde", min_size=1, max_size=40))
def test_huffman_code_is_optimal(text):
    counts = list(Counter(text).values())
    # By Kraft's inequality these are the lengths of every prefix code.
    lengths = (ls for ls in product(range(1, 5), repeat=len(counts)) if sum(2**-n for n in ls) <= 1)
    best = min(sum(count * n for count, n in zip(counts, ls)) for ls in lengths)
    by_hand = variants.tree_by_first_appearance(huffman.count_symbols(text))
    assert len(huffman.encode(text).bits) == len(huffman.encode_with(by_hand, text)) == best


@given(st.text("abcde").filter(lambda text: len(set(text)) > 1))
def test_the_mirror_image_flips_every_bit_and_the_root_weighs_the_text(text):
    code, bits = huffman.encode(text)
    assert list(huffman.encode_with(tree.mirror(code), text)) == [not bit for bit in bits]
    assert variants.with_weights(code, huffman.count_symbols(text)).weight == len(text)


@given(trees)
def test_tree_round_trips_through_its_string_and_has_one_more_leaf_than_nodes(value):
    assert preorder.tree_of_string(preorder.tree_to_string(value)) == value
    assert tree.count_leaves(value) == tree.count_nodes(value) + 1 > tree.height(value)


@given(words)
def test_word_round_trips_through_bytes(word):
    data = bit_words.word_to_bytes(word)
    assert (list(bit_words.bytes_to_word(data)), len(data)) == (word, len(word) // 8 + 2)


LONG_RUN = """
import re, sys
from pydoc_data.topics import topics
from functional_huffman.textbook import burrows_wheeler as b, huffman as h, move_to_front as m
text = " ".join(topics["execmodel"].split() + topics["calls"].split())[:10_000]
position, last = b.encode(text)
back = b.decode((position, m.decode(chr, h.decode(h.encode(m.encode(ord, last))))))
peak = re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
print(len(text), "".join(back) == text, sys.getrecursionlimit(), int(peak) < 100_000)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads its peak memory from /proc")
@pytest.mark.slow
def test_ten_thousand_symbols_fit_the_default_stack_and_100_megabytes():
    output = subprocess.check_output([sys.executable, "-c", LONG_RUN], text=True)
    assert output.split() == ["10000", "True", "1000", "True"]
