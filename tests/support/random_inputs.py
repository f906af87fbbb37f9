"""Random inputs for each exercise, more numerous and more varied than its test cases."""

import random
from dataclasses import replace
from functools import cache
from itertools import accumulate
from operator import gt, lt

from pyrsistent import plist

from functional_huffman.classroom.grading.cases import build_test_cases
from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.classroom.tracks.hf.solutions import flip_bit, frame, write_codes
from functional_huffman.classroom.tracks.lists import function_arguments as given, laws
from functional_huffman.fast.bits import to_bytes
from functional_huffman.formats.tree_bits import END_OF_FILE, write_tree
from functional_huffman.textbook import (
    bit_words,
    burrows_wheeler,
    huffman,
    leftist_heap,
    move_to_front,
)
from functional_huffman.textbook.leftist_heap import Empty, HeapNode
from functional_huffman.textbook.merge_sort import sort
from functional_huffman.textbook.preorder import tree_to_string
from functional_huffman.textbook.tree import Leaf, Node

LATIN = [chr(code) for code in range(256)]
ALPHABETS = (
    LATIN,
    [*"nl0 1\nab"],
    [chr(code) for code in range(200, 600)],
    range(-300, 300),
    [a + b for a in ("", "a", "B", "ab") for b in ("", "b", "c", " ")],
    [(a, b) for a in range(4) for b in (-1, 0, 2, 10)],
)


def has_smaller_last_digit(a, b):
    return a % 10 < b % 10


class ArgumentGenerator(random.Random):
    """The method `draw_NAME` returns random arguments for the exercise NAME."""

    def random_size(self, maximum, minimum=0):
        """Return a random size, biased towards `minimum`."""
        return minimum + int((maximum - minimum + 1) * self.random() ** 2)

    def random_symbols(self, alphabet=None, minimum=1, maximum=14):
        pool = list(dict.fromkeys(alphabet or self.choice(ALPHABETS)))
        return self.sample(pool, self.random_size(min(maximum, len(pool)), minimum))

    def random_text(self, alphabet=None, minimum=0, maximum=50):
        pool = self.random_symbols(alphabet)
        weights = list(accumulate(self.random() ** 2 for _ in pool))
        text = self.choices(pool, cum_weights=weights, k=self.random_size(maximum, minimum))
        return plist(text[:4] * self.randint(2, 4) if self.random() < 0.1 else text)

    def random_tree(self, symbols):
        if len(symbols) == 1:
            return Leaf(symbols[0])
        split = self.randrange(1, len(symbols))
        return Node(self.random_tree(symbols[:split]), self.random_tree(symbols[split:]))

    def random_bits(self, maximum=90):
        return "".join(self.choices("01", (self.random(), 0.5), k=self.random_size(maximum)))

    def random_word(self, maximum=90):
        return bit_words.text_to_word(self.random_bits(maximum))

    def random_data(self, maximum=50):
        return bytes(
            self.random_text(self.choice((range(256), b"\0\1abxy\r\n\xfe\xff")), maximum=maximum)
        )

    def random_range_bytes(self):
        return self.randbytes(self.random_size(self.choice((3, 3, 3, 255))))

    def random_sorted_lists(self, count):
        before = self.choice((lt, gt, has_smaller_last_digit))
        return before, *(
            sort(before, self.random_text(range(-50, 200), maximum=30)) for _ in range(count)
        )

    def random_ordering(self):
        return self.choice((lt, gt, has_smaller_last_digit))

    def random_heap(self, before):
        """Return a heap of any shape, built by merging in a random order."""

        def build_heap(values):
            if len(values) < 2:
                return HeapNode(1, *values, Empty(), Empty()) if values else Empty()
            split = self.randrange(1, len(values))
            return leftist_heap.merge(
                before, build_heap(values[:split]), build_heap(values[split:])
            )

        return build_heap(list(self.random_text(range(-50, 200), maximum=30)))

    def draw_make_leftist(self):
        return self.randint(-99, -50), self.random_heap(lt), self.random_heap(lt)

    def draw_merge_leftist(self):
        before = self.random_ordering()
        return before, self.random_heap(before), self.random_heap(before)

    def draw_insert_leftist(self):
        before = self.random_ordering()
        return before, self.randint(-60, 210), self.random_heap(before)

    def draw_pop_leftist(self):
        return self.draw_merge_leftist()[:2]

    def draw_build_leftist(self):
        return self.random_ordering(), self.random_text(range(-50, 200))

    def random_counts(self, minimum=1):
        maximum = self.choice((3, 12, 2000))
        return plist(
            (self.randint(0, maximum), symbol) for symbol in self.random_symbols(minimum=minimum)
        )

    def random_encoding(self, alphabet=None, minimum=2):
        symbols = self.random_symbols(alphabet, minimum)
        tree, text = self.random_tree(symbols), self.choices(symbols, k=self.random_size(25))
        return tree, huffman.encode_with(tree, text)

    def random_hf_tree(self, data=b""):
        symbols = sorted({*data, *self.random_data(3), END_OF_FILE})
        return self.random_tree(self.sample(symbols, len(symbols)))

    def maybe_truncate(self, whole, minimum):
        return whole[: self.randint(minimum, len(whole))] if self.random() < 0.3 else whole

    def draw_three_trees(self):
        return ()

    def draw_count_nodes(self):
        return (self.random_tree(self.random_symbols(maximum=30)),)

    def draw_subtree(self):
        return self.random_tree(self.random_symbols(maximum=30)), self.random_word(12)

    def draw_decode(self):
        tree, word = self.random_encoding()
        return tree, self.maybe_truncate(word, 0)

    def draw_insert(self):
        before, values = self.random_sorted_lists(1)
        return before, self.choice([*values, self.randint(-60, 210)]) + self.randint(0, 1), values

    def draw_join_all(self):
        return (plist(map(tuple, huffman.sorted_forest(self.random_counts()))),)

    def draw_tree_from_counts(self):
        return (self.random_counts(),)

    def draw_count_symbols(self):
        return (self.random_text(),)

    def draw_encode(self):
        return (self.random_text(minimum=1),)

    def draw_tree_to_string(self):
        return (self.random_tree(self.random_symbols(self.choice(ALPHABETS[:2]), maximum=30)),)

    def draw_tree_of_string(self):
        return (tree_to_string(*self.draw_tree_to_string()),)

    def draw_word_to_bytes(self):
        return (self.random_word(),)

    def draw_bytes_to_word(self):
        return (bit_words.word_to_bytes(self.random_word()),)

    def draw_zip_file(self):
        distinct_count = self.choice((171, 256, self.randint(80, 256)))  # 171 leaves take 512 bytes
        return (
            bytes(self.sample(range(256), distinct_count))
            if self.random() < 0.01
            else self.random_data(),
        )

    def draw_unzip_file(self):
        is_wide = self.random() < 0.02
        symbols = (
            self.sample(LATIN, self.randint(80, 256)) if is_wide else self.random_symbols(LATIN, 2)
        )
        tree = self.random_tree(symbols)
        string = tree_to_string(tree).encode("latin-1")
        word = huffman.encode_with(tree, self.choices(symbols, k=self.random_size(15)))
        return (len(string).to_bytes(4) + string + bit_words.word_to_bytes(word),)

    def draw_merge(self):
        return self.random_sorted_lists(2)

    def draw_sort(self):
        return self.choice((lt, gt, has_smaller_last_digit)), self.random_text(range(-50, 200))

    def draw_rotations(self):
        return (self.random_text(maximum=24),)

    def draw_find_position(self):
        text = self.random_text(maximum=12)
        rows = [plist(self.sample(list(text), len(text))) for _ in range(self.random_size(15))]
        return text, plist(self.sample([*rows, text, text], len(rows)))

    def draw_bwt_decode(self):
        return (burrows_wheeler.encode(*self.draw_rotations()),)

    def draw_next_encoder(self):
        start = self.choice((0, 0, self.randrange(1500)))
        codes = dict(zip("abcde", self.sample(range(start, start + 7), 5)))
        return self.make_named_table(codes.get, codes), start + self.randrange(7)

    def draw_next_decoder(self):
        return self.choice((chr, str, hex)), self.random_size(self.choice((6, 1500)))

    def make_named_table(self, function, name):
        def look_up(key):
            return function(key)

        look_up.__name__ = str(name)
        return look_up

    def draw_mtf_encode(self):
        if self.random() < 0.5:
            return int, self.random_text(range(12), maximum=30)
        return ord, self.random_text(self.choice(ALPHABETS[:3]), maximum=20)

    def draw_mtf_decode(self):
        code_of, text = self.draw_mtf_encode()
        return (chr if code_of is ord else str), move_to_front.encode(code_of, text)

    def draw_join_first_two(self):
        forest = huffman.sorted_forest(self.random_counts(minimum=2))
        for _ in range(self.random_size(len(forest) - 2)):
            forest = huffman.join_first_two(forest)
        return (plist(map(tuple, forest)),)

    def draw_huffman_decode(self):
        return (self.random_encoding(minimum=1),)

    def draw_number_to_bits(self):
        width = self.random_size(80, 1)
        return width, self.getrandbits(self.randint(0, width))

    def draw_pack_bits(self):
        return (self.random_bits(),)

    def draw_unpack_bits(self):
        return (self.random_data(),)

    def draw_write_tree(self):
        return (
            self.random_tree(
                self.random_symbols(self.choice((range(257), range(250, 257))), maximum=30)
            ),
        )

    def draw_read_tree(self):
        prefix = self.random_bits(20)
        return prefix + write_tree(*self.draw_write_tree()) + self.random_bits(12), len(prefix)

    def draw_write_codes(self):
        data = self.random_data(25)
        return self.random_hf_tree(data), data

    def draw_read_codes(self):
        (tree, data), prefix = self.draw_write_codes(), self.random_bits(20)
        whole = prefix + write_codes(tree, data) + self.random_bits(12)
        return tree, self.maybe_truncate(whole, len(prefix)), len(prefix)

    def draw_frame(self):
        return self.random_range_bytes(), self.random_data(), self.random_range_bytes()

    def draw_read_range(self):
        prefix, payload = self.random_range_bytes(), self.random_range_bytes()
        return self.maybe_truncate(
            prefix + bytes([len(payload)]) + payload + self.random_data(3), 0
        ), len(prefix)

    def draw_read_hf(self):
        (tree, data), header = self.draw_write_codes(), self.random_range_bytes()
        head, codes = write_tree(tree), write_codes(tree, data)
        blob = frame(header, to_bytes(head + codes), self.random_range_bytes()) + self.random_data(
            2
        )
        after_tree = 8 * (5 + len(header)) + len(head)
        bit_indexes = (self.randrange(32), after_tree + len(codes) + self.randrange(8))
        corrupted = flip_bit(blob, self.choice(bit_indexes)) if self.random() < 0.3 else blob
        return (self.maybe_truncate(corrupted, (after_tree + 7) // 8),)

    def random_numbers(self):
        return self.random_text(self.choice((range(-3, 4), range(-300, 300))), maximum=30)

    def draw_total(self):
        return (self.random_numbers(),)

    def draw_contains(self):
        values = self.random_text(minimum=1)
        return values.first, self.choice((values.rest, values.rest[:3], values.reverse()))

    def draw_append(self):
        return self.random_text(LATIN), self.random_text(LATIN)

    def draw_map_list(self):
        return self.choice((given.DOUBLE, given.SQUARE, given.TWICE)), self.random_numbers()

    def draw_filter_list(self):
        return self.choice((given.IS_EVEN, given.IS_POSITIVE)), self.random_numbers()

    def draw_fold_left(self):
        step = self.choice((given.SUBTRACT, given.HIGHER, given.JOIN))
        return step, self.randint(-9, 9), self.random_numbers()

    def draw_fold_right(self):
        step, end, values = self.draw_fold_left()
        return step, values, end

    def draw_compose_all(self):
        return plist(
            self.choices((given.DOUBLE, given.ADD_ONE), k=self.random_size(30))
        ), self.random_size(99)

    def draw_lookup(self):
        key, keys = self.draw_contains()
        return key, plist((other, self.randint(-2, 9)) for other in keys)

    def draw_runs(self):
        return (
            plist(x for x in self.random_text(maximum=20) for _ in range(self.random_size(9, 1))),
        )

    def draw_expand(self):
        return (plist((self.random_size(30, 1), x) for x in self.random_text(maximum=20)),)

    def draw_fold_tree(self):
        return given.SQUARE, self.draw_fold_left()[0], self.random_tree([0, *self.random_numbers()])

    def draw_replace_leaf(self):
        symbols = list(self.random_text(minimum=2))
        tree = self.random_tree(symbols)
        return tree, self.choice(huffman.code_table(tree))[1], self.choice(symbols)

    def draw_law_of_sort(self):
        return self.choice(laws.SORT_SUITE.correct_functions), self.random_numbers()

    def draw_law_of_runs(self):
        return self.choice(laws.RUNS_SUITE.correct_functions), self.random_numbers()

    draw_length = draw_last = draw_reverse = draw_count_symbols
    draw_tentant_forests = draw_three_trees
    draw_height = draw_largest = draw_code_table = draw_count_nodes
    draw_read_symbol = draw_subtree
    draw_cut = draw_first_forest = draw_build_tree = draw_count_symbols
    draw_huffman_encode = draw_encode
    draw_bwt_encode = draw_first_column = draw_rotations
    draw_write_hf = draw_zip_file


@cache
def generate_random_cases(name, size):
    """Return `size` random cases, shortest first, without the exercise's fixed cases."""
    draw = getattr(ArgumentGenerator(name), f"draw_{name}")
    without_fixed_cases = replace(find_exercise(name)[1], examples=(), traps=(), boundaries=None)
    return build_test_cases(without_fixed_cases, (draw() for _ in range(size)))
