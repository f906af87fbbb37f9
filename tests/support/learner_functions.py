"""Sample student functions for `rewrite` and `cost`, named as students name them."""

import copy
import heapq
import math
import operator
import random
from collections import Counter, deque
from functools import cache, partial, reduce
from itertools import accumulate, count, islice, permutations
from typing import NamedTuple

from pyrsistent import PList, pdeque, plist, pmap, pset, pvector
from toolz import compose, curry, last, pipe

from functional_huffman.textbook.tree import Leaf, Node


def total(values):
    if not values:
        return 0
    return values.first + total(values.rest)


def total_from(values, so_far=0):
    return total_from(values.rest, so_far + values.first) if values else so_far


def total_by_slices(values):
    return values[0] + total_by_slices(values[1:]) if values else 0


def total_by_star(values):
    match values:
        case []:
            return 0
        case [first, *others]:
            return first + total_by_star(others)


def total_by_unpacking(values):
    if not values:
        return 0
    first, *others = values
    return first + total_by_unpacking(others)


def total_by_len(values):
    return 0 if len(values) == 0 else values.first + total_by_len(values.rest)


def total_by_index(values):
    return sum(values[index] for index in range(len(values)))


def total_by_loop(values):
    result = 0
    for value in values:
        result += value
    return result


def length(values):
    match values:
        case PList(rest=rest):
            return 1 + length(rest)
        case _:
            return 0


def contains(value, values):
    return bool(values) and (values.first == value or contains(value, values.rest))


def append(front, back):
    return append(front.rest, back).cons(front.first) if front else back


def slow_reverse(values):
    if not values:
        return plist()
    return append(slow_reverse(values.rest), plist([values.first]))


def reverse(values):
    def go(rest, done):
        """Move one value."""
        if not rest:
            return done
        return go(rest.rest, done.cons(rest.first))

    return go(values, plist())


def reverse_by_plus(values):
    return reduce(lambda done, value: [value] + done, values, [])  # noqa: RUF005


def reverse_by_stars(values):
    return reduce(lambda done, value: (value, *done), values, ())


def reverse_by_insert(values):
    done = []
    for value in values:
        done.insert(0, value)
    return done


def reverse_text(text):
    return reverse_text(text[1:]) + text[0] if text else ""


def reverse_by_format(text):
    return reduce(lambda done, letter: f"{letter}{done}", text, "")


def reverse_by_join(text):
    return reduce(lambda done, letter: "".join([letter, done]), text, "")


def map_list(function, values):
    if not values:
        return values
    return map_list(function, values.rest).cons(function(values.first))


def filter_list(keep, values):
    if not values:
        return plist()
    others = filter_list(keep, values.rest)
    return others.cons(values.first) if keep(values.first) else others


def fold_left(step, start, values):
    return fold_left(step, step(start, values.first), values.rest) if values else start


def fold_right(step, values, end):
    return step(values.first, fold_right(step, values.rest, end)) if values else end


def compose_all(functions):
    return fold_left(lambda f, g: lambda x: g(f(x)), lambda x: x, functions)


def adder(n):
    def add(x):
        return x + n

    return add


def twice(function, x):
    return function(function(x))


def add_both(a, b):
    return adder(a)(1) * adder(b)(1)


def factorial(n):
    return 1 if n == 0 else n * factorial(n - 1)


def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)


@cache
def cached_fib(n):
    return n if n < 2 else cached_fib(n - 1) + cached_fib(n - 2)


def fib_with_mutable_default(n, known={}):  # noqa: B006
    if n not in known:
        known[n] = n if n < 2 else fib_with_mutable_default(n - 1) + fib_with_mutable_default(n - 2)
    return known[n]


def power(x, n):
    if n == 0:
        return 1
    half = power(x, n // 2)
    return half * half * (x if n % 2 else 1)


def power_twice(x, n):
    return x if n == 1 else power_twice(x, n // 2) * power_twice(x, n - n // 2)


def gcd(a, b):
    return a if b == 0 else gcd(b, a % b)


def is_even(n):
    return n == 0 or is_odd(n - 1)


def is_odd(n):
    return n != 0 and is_even(n - 1)


def max_with_repeated_call(values):
    if not values.rest:
        return values.first
    return (
        values.first
        if values.first > max_with_repeated_call(values.rest)
        else max_with_repeated_call(values.rest)
    )


def height(tree):
    match tree:
        case Leaf():
            return 0
        case Node(left, right):
            return 1 + max(height(left), height(right))


def mirror(tree):
    if isinstance(tree, Leaf):
        return tree
    return Node(mirror(tree.right), mirror(tree.left))


def leaves(tree):
    return [tree.symbol] if isinstance(tree, Leaf) else leaves(tree.left) + leaves(tree.right)


def generate_leaves(tree):
    if isinstance(tree, Leaf):
        yield tree.symbol
    else:
        yield from generate_leaves(tree.left)
        yield from generate_leaves(tree.right)


def codes(tree, *, word=""):
    if isinstance(tree, Leaf):
        return {tree.symbol: word}
    return {**codes(tree.left, word=word + "0"), **codes(tree.right, word=word + "1")}


def make_balanced_tree(n):
    return Leaf(n) if n == 1 else Node(make_balanced_tree(n // 2), make_balanced_tree(n - n // 2))


def make_left_skewed_tree(n):
    return reduce(lambda tree, index: Node(tree, Leaf(index)), range(1, n), Leaf(0))


def quicksort(values):
    if not values:
        return []
    pivot, *others = values
    return [
        *quicksort([x for x in others if x < pivot]),
        pivot,
        *quicksort([x for x in others if x >= pivot]),
    ]


def merge_sort(values):
    if len(values) < 2:
        return values
    left, right = merge_sort(values[::2]), merge_sort(values[1::2])
    merged, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def insert(value, values):
    if not values or value <= values.first:
        return values.cons(value)
    return insert(value, values.rest).cons(values.first)


def insertion_sort(values):
    return reduce(lambda done, value: insert(value, done), values, plist())


def binary_search(value, values, low, high):
    if high - low == 1:
        return low
    middle = (low + high) // 2
    if value < values[middle]:
        return binary_search(value, values, low, middle)
    return binary_search(value, values, middle, high)


def remove_duplicates(values):
    return [value for index, value in enumerate(values) if value not in values[:index]]


def count_occurrences(values):
    return {value: values.count(value) for value in set(values)}


def counts_by_copies(values):
    return reduce(lambda table, value: {**table, value: table.get(value, 0) + 1}, values, {})


def counts_by_pmap(values):
    return reduce(lambda table, value: table.set(value, table.get(value, 0) + 1), values, pmap())


def subsets(values):
    if not values:
        return [[]]
    others = subsets(values[1:])
    return others + [[values[0], *other] for other in others]


def count_sum_triples(values):
    return sum(1 for a in values for b in values for c in values if a + b == c)


def sieve(n):
    is_prime = [True] * n
    for p in range(2, n):
        if is_prime[p]:
            for multiple in range(2 * p, n, p):
                is_prime[multiple] = False
    return is_prime


def recurse_three_times_on_half(n):
    return (
        1
        if n < 2
        else recurse_three_times_on_half(n // 2)
        + recurse_three_times_on_half(n // 2)
        + recurse_three_times_on_half(n // 2)
    )


def sort_at_every_level(values):
    if len(values) < 2:
        return values
    return merge_sort(sort_at_every_level(values[::2]) + sort_at_every_level(values[1::2]))


def next_encoder(code_of, moved):
    def new_code_of(symbol):
        old = code_of(symbol)
        if old == moved:
            return 0
        return old + 1 if old < moved else old

    return new_code_of


def move_to_front(code_of, symbols):
    if not symbols:
        return plist()
    code = code_of(symbols.first)
    return move_to_front(next_encoder(code_of, code), symbols.rest).cons(code)


def queue_by_pop(values):
    while values:
        values.pop(0)


def queue_by_deque(values):
    waiting = deque(values)
    while waiting:
        waiting.popleft()


def heap_sort(values):
    heapq.heapify(values)
    return [heapq.heappop(values) for _ in range(len(values))]


class Point(NamedTuple):
    x: int
    y: int

    def moved(self, by):
        return Point(self.x + by, self.y)


def norm(point):
    return math.sqrt(point.moved(1).x ** 2 + point.y**2)


def log_calls(function):
    def wrapper(*arguments):
        print(arguments)
        return function(*arguments)

    return wrapper


@log_calls
def countdown(n):
    return "go" if n == 0 else f"{n} " + countdown(n - 1)


@curry
def scale(by, x):
    return by * x


def filter_evens(values):
    return (x for x in values if x % 2 == 0)


def sum_of_squares(values):
    return 1 + sum(map(lambda x: x * x, values))  # noqa: C417


def is_same_object(one, other):
    return one is other


def compare_tail_identity(values):
    return [is_same_object(values.rest, values.rest), total(values)]


def safe_head(values):
    try:
        return values.first
    except AttributeError:
        return None


def average(values):
    return total(values) / length(values)


def append_in_place(values):
    values.append(1)
    return len(values)


def add_random_number(n):
    return random.random() + n


def recurse_forever(n):
    return 1 + recurse_forever(n + 1)


def loop_forever(n):
    while True:
        pass


def loop_with_bare_except(n):
    while True:
        try:  # noqa: SIM105
            n = abs(n) + 1
        except:  # noqa: E722
            pass


def make_shuffled_list(n):
    return random.sample(range(n), n)


def make_text(n):
    return ("abracadabra" * n)[:n]


PLIST_INPUT = lambda n: (plist(range(n)),)  # noqa: E731
LIST_INPUT = lambda n: (list(range(n)),)  # noqa: E731
SHUFFLED_INPUT = lambda n: (make_shuffled_list(n),)  # noqa: E731
TEXT_INPUT = lambda n: (make_text(n),)  # noqa: E731
INTEGER_INPUT = lambda n: (n,)  # noqa: E731

GROWTHS = {
    "constant": [
        (lambda xs: xs.cons(1), PLIST_INPUT),
        (len, LIST_INPUT),
        (lambda xs: xs[-1], LIST_INPUT),
        (lambda xs: xs[1:], PLIST_INPUT),
        (lambda xs: 0 in xs, LIST_INPUT),
        (lambda xs: any(xs), LIST_INPUT),
        (lambda xs: list(islice(xs, 3)), LIST_INPUT),
        (lambda xs: -1 in xs, lambda n: (set(range(n)),)),
        (lambda xs: xs == [], LIST_INPUT),
        (append, lambda n: (plist([1]), plist(range(n)))),
    ],
    "logarithmic": [
        (power, lambda n: (1, n)),
        (binary_search, lambda n: (n - 1, range(n), 0, n)),
    ],
    "square root": [(lambda n: sum(range(math.isqrt(n))), INTEGER_INPUT)],
    "linear": [
        (total, PLIST_INPUT),
        (total_from, PLIST_INPUT),
        (total_by_loop, LIST_INPUT),
        (total_by_index, LIST_INPUT),
        (length, PLIST_INPUT),
        (reverse, PLIST_INPUT),
        (len, PLIST_INPUT),
        (sum, LIST_INPUT),
        (max, SHUFFLED_INPUT),
        (sorted, LIST_INPUT),
        (lambda xs: last(iter(xs)), LIST_INPUT),
        (Counter, TEXT_INPUT),
        (filter_evens, LIST_INPUT),
        (cached_fib, INTEGER_INPUT),
        (factorial, INTEGER_INPUT),
        (power_twice, lambda n: (1, n)),
        (contains, lambda n: (-1, plist(range(n)))),
        (map_list, lambda n: (str, plist(range(n)))),
        (mirror, lambda n: (make_balanced_tree(n),)),
        (height, lambda n: (make_left_skewed_tree(n),)),
        (operator.eq, lambda n: (make_balanced_tree(n), make_balanced_tree(n))),
        (count_occurrences, TEXT_INPUT),
        (counts_by_pmap, LIST_INPUT),
        (queue_by_deque, LIST_INPUT),
        (lambda xs: reduce(lambda q, x: q.append(x), xs, pdeque()), LIST_INPUT),
        (pvector, LIST_INPUT),
        (insertion_sort, lambda n: (range(n, 0, -1),)),
        (lambda xs: "".join(map(str, xs)), LIST_INPUT),
        (lambda xs: list(accumulate(xs)), LIST_INPUT),
        (lambda xs: reduce(lambda v, x: v.append(x), xs, pvector()), LIST_INPUT),
        (lambda xs: reduce(lambda s, x: s.add(x), xs, pset()), LIST_INPUT),
        (lambda xs: pipe(xs, reversed, list, compose(sum, set)), LIST_INPUT),
        (lambda xs: compose_all(xs)(0), lambda n: (plist([adder(1)] * n),)),
        (lambda xs: [hash(xs) for _ in xs], lambda n: (tuple(range(n)),)),
        (lambda n: next(x for x in count() if x == n), INTEGER_INPUT),
    ],
    "n log n": [
        (merge_sort, SHUFFLED_INPUT),
        (merge_sort, LIST_INPUT),
        (sorted, SHUFFLED_INPUT),
        (heap_sort, SHUFFLED_INPUT),
        (leaves, lambda n: (make_balanced_tree(n),)),
        (generate_leaves, lambda n: (make_balanced_tree(n),)),
    ],
    "quadratic": [
        (total_by_slices, LIST_INPUT),
        (total_by_star, LIST_INPUT),
        (total_by_star, PLIST_INPUT),
        (total_by_unpacking, LIST_INPUT),
        (total_by_len, PLIST_INPUT),
        (total_by_index, PLIST_INPUT),
        (slow_reverse, PLIST_INPUT),
        (reverse_by_plus, LIST_INPUT),
        (reverse_by_stars, LIST_INPUT),
        (reverse_by_insert, LIST_INPUT),
        (reverse_text, TEXT_INPUT),
        (reverse_by_format, TEXT_INPUT),
        (reverse_by_join, TEXT_INPUT),
        (quicksort, LIST_INPUT),
        (insertion_sort, LIST_INPUT),
        (remove_duplicates, LIST_INPUT),
        (count_occurrences, LIST_INPUT),
        (counts_by_copies, LIST_INPUT),
        (queue_by_pop, LIST_INPUT),
        (leaves, lambda n: (make_left_skewed_tree(n),)),
        (move_to_front, lambda n: (ord, plist(make_text(n)))),
        (lambda xs: sum(([x] for x in xs), []), LIST_INPUT),  # noqa: RUF017
        (lambda xs: reduce(operator.add, [(x,) for x in xs]), LIST_INPUT),
        (lambda xs: list(map(xs.index, xs)), LIST_INPUT),
        (lambda xs: list(map(partial(operator.contains, xs), xs)), LIST_INPUT),
        (lambda xs: [x / max(xs) for x in xs], LIST_INPUT),
        (lambda xs: reduce(lambda done, x: plist([*done, x]), xs, plist()), LIST_INPUT),
        (lambda xs: reduce(lambda v, x: pvector([x]) + v, xs, pvector()), LIST_INPUT),
        (lambda xs: reduce(lambda s, x: s | {x}, xs, frozenset()), LIST_INPUT),
        (lambda xs: [xs.reverse().first for _ in xs], PLIST_INPUT),
        (lambda xs: xs.index(xs.reverse().first), PLIST_INPUT),
        (lambda tree, n: {tree for _ in range(n)}, lambda n: (make_balanced_tree(n), n)),
        (lambda tree, n: set([tree] * n), lambda n: (make_balanced_tree(n), n)),
    ],
    "between linear and quadratic": [
        (recurse_three_times_on_half, INTEGER_INPUT),
        (sort_at_every_level, SHUFFLED_INPUT),
    ],
    "between quadratic and cubic": [(lambda xs: [sorted(xs) for _ in xs], SHUFFLED_INPUT)],
    "cubic": [
        (count_sum_triples, LIST_INPUT),
        (lambda xs: [a + b in xs for a in xs for b in xs], LIST_INPUT),
    ],
    "exponential": [
        (fib, INTEGER_INPUT),
        (max_with_repeated_call, PLIST_INPUT),
        (subsets, LIST_INPUT),
        (height, lambda n: (make_balanced_tree(2**n),)),
        (lambda n: [0] * 2**n, INTEGER_INPUT),
    ],
    "unclear": [
        (sieve, INTEGER_INPUT),
        (fib_with_mutable_default, INTEGER_INPUT),
        (copy.deepcopy, LIST_INPUT),
        (lambda xs: list(map(operator.itemgetter(slice(1, None)), [xs] * len(xs))), LIST_INPUT),
        (lambda xs: list(permutations(xs)), LIST_INPUT),
        (lambda n: sum(range(n**4)), INTEGER_INPUT),
        (lambda n: sum(count()), INTEGER_INPUT),
        (lambda n: n if n < 200 else loop_forever(n), INTEGER_INPUT),
        (reverse_text, lambda n: ("abracadabra"[:n],)),
        (recurse_forever, INTEGER_INPUT),
        (loop_forever, INTEGER_INPUT),
        (loop_with_bare_except, INTEGER_INPUT),
    ],
}
