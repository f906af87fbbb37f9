"""The track `lists`, with a fold wherever one will do."""

from functools import reduce
from operator import add

from pyrsistent import PList, plist

from functional_huffman.textbook.tree import Leaf, Node


def total(values):
    return reduce(add, values, 0)


def length(values):
    return fold_left(lambda count, _: count + 1, 0, values)


def contains(value, values):
    return reduce(lambda found, other: found or other == value, values, False)


def last(values):
    if not values:
        raise ValueError("no last value")
    return reduce(lambda _, later: later, values)


def append(front, back):
    return fold_right(lambda value, after: after.cons(value), front, back)


def reverse(values):
    return reduce(lambda moved, value: moved.cons(value), values, plist())


def map_list(function, values):
    return fold_right(lambda value, after: after.cons(function(value)), values, plist())


def filter_list(keep, values):
    return reverse(fold_left(lambda kept, x: kept.cons(x) if keep(x) else kept, plist(), values))


def fold_left(step, start, values):
    match values:
        case PList(first=value, rest=others):
            return fold_left(step, step(start, value), others)
    return start


def fold_right(step, values, end):
    return reduce(lambda after, value: step(value, after), reverse(values), end)


def compose_all(functions):
    return reduce(lambda before, after: lambda x: after(before(x)), functions, lambda x: x)


def lookup(key, pairs):
    return fold_right(lambda pair, later: pair[1] if pair[0] == key else later, pairs, None)


def runs(values):
    def one_more(done, value):
        match done:
            case PList(first=(count, other), rest=earlier) if other == value:
                return earlier.cons((count + 1, value))
        return done.cons((1, value))

    return reduce(one_more, values, plist()).reverse()


def expand(pairs):
    return fold_right(lambda pair, after: after.mcons([pair[1]] * pair[0]), pairs, plist())


def fold_tree(on_leaf, on_node, tree):
    def fold(part):
        match part:
            case Leaf(symbol):
                return on_leaf(symbol)
            case Node(left, right):
                return on_node(fold(left), fold(right))

    return fold(tree)


def replace_leaf(tree, word, symbol):
    def down(state, bit):
        here, rebuild = state
        if bit:
            return here.right, lambda new: rebuild(Node(here.left, new))
        return here.left, lambda new: rebuild(Node(new, here.right))

    _, rebuild = reduce(down, word, (tree, lambda new: new))
    return rebuild(Leaf(symbol))


def law_of_sort(sort, values):
    def take_least(left, value):
        return left.remove(value) if left and value == min(left) else None

    return reduce(take_least, sort(values), values) == plist()


def law_of_runs(function, values):
    return function(values) == runs(values)
