"""First steps: recursion, folds and laws. Read lists.md first."""

from collections import Counter

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def total(values):
    if not values:
        return 0
    return values.first + total(values.rest)


def length(values):
    if not values:
        return 0
    return 1 + length(values.rest)


def contains(value, values):
    if not values:
        return False
    return values.first == value or contains(value, values.rest)


def last(values):
    if not values:
        raise ValueError("empty")
    if not values.rest:
        return values.first
    return last(values.rest)


def append(front, back):
    if not front:
        return back
    return append(front.rest, back).cons(front.first)


def reverse(values):
    def onto(todo, moved):
        if not todo:
            return moved
        return onto(todo.rest, moved.cons(todo.first))

    return onto(values, plist())


def map_list(function, values):
    if not values:
        return plist()
    return map_list(function, values.rest).cons(function(values.first))


def filter_list(keep, values):
    if not values:
        return plist()
    kept = filter_list(keep, values.rest)
    return kept.cons(values.first) if keep(values.first) else kept


def fold_left(step, start, values):
    if not values:
        return start
    return fold_left(step, step(start, values.first), values.rest)


def fold_right(step, values, end):
    if not values:
        return end
    return step(values.first, fold_right(step, values.rest, end))


def compose_all(functions):
    return lambda value: fold_left(lambda so_far, function: function(so_far), value, functions)


def lookup(key, pairs):
    if not pairs:
        return None
    other, value = pairs.first
    return value if other == key else lookup(key, pairs.rest)


def runs(values):
    if not values:
        return plist()
    later = runs(values.rest)
    if later and later.first[1] == values.first:
        return later.rest.cons((later.first[0] + 1, values.first))
    return later.cons((1, values.first))


def expand(pairs):
    def repeat(count, value, after):
        return after if count == 0 else repeat(count - 1, value, after.cons(value))

    if not pairs:
        return plist()
    count, value = pairs.first
    return repeat(count, value, expand(pairs.rest))


def fold_tree(on_leaf, on_node, tree):
    if isinstance(tree, Leaf):
        return on_leaf(tree.symbol)
    return on_node(fold_tree(on_leaf, on_node, tree.left), fold_tree(on_leaf, on_node, tree.right))


def replace_leaf(tree, word, symbol):
    if not word:
        return Leaf(symbol)
    if word.first:
        return Node(tree.left, replace_leaf(tree.right, word.rest, symbol))
    return Node(replace_leaf(tree.left, word.rest, symbol), tree.right)


def law_of_sort(sort, values):
    result = sort(values)
    is_in_order = all(a <= b for a, b in zip(result, result.rest))
    return is_in_order and Counter(result) == Counter(values)


def law_of_runs(runs, values):
    pairs = runs(values)
    are_counts = all(count > 0 for count, _ in pairs)
    are_apart = all(a[1] != b[1] for a, b in zip(pairs, pairs.rest))
    return are_counts and are_apart and expand(pairs) == values
