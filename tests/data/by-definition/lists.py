"""The track `lists`, by comprehensions and indexes, with Python's own lists for results."""

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def total(values):
    if len(values) == 0:
        return 0
    return total(values[:-1]) + values[-1]


def length(values):
    return sum(1 for _ in values)


def contains(value, values):
    return any(other == value for other in values)


def last(values):
    match values:
        case []:
            raise ValueError
        case [*_, final]:
            return final


def append(front, back):
    if len(front) == 0:
        return back
    return append(front[:-1], back.cons(front[-1]))


def reverse(values):
    row = list(values)
    return [row[len(row) - 1 - place] for place in range(len(row))]


def map_list(function, values):
    return [function(value) for value in values]


def filter_list(keep, values):
    return (value for value in values if keep(value))


def fold_left(step, start, values):
    match values:
        case []:
            return start
        case [*earlier, final]:
            return step(fold_left(step, start, earlier), final)


def fold_right(step, values, end):
    match values:
        case []:
            return end
        case [*earlier, final]:
            return fold_right(step, earlier, step(final, end))


def compose_all(functions):
    def composed(value):
        if len(functions) == 0:
            return value
        return compose_all(functions[1:])(functions[0](value))

    return composed


def lookup(key, pairs):
    found = [value for other, value in pairs if other == key]
    return found[0] if found else None


def runs(values):
    row = list(values)
    starts = [at for at in range(len(row)) if at == 0 or row[at] != row[at - 1]]
    return [(end - start, row[start]) for start, end in zip(starts, [*starts[1:], len(row)])]


def expand(pairs):
    return plist(value for count, value in pairs for _ in range(count))


def fold_tree(on_leaf, on_node, tree):
    if isinstance(tree, Node):
        return on_node(*[fold_tree(on_leaf, on_node, side) for side in (tree.left, tree.right)])
    return on_leaf(tree.symbol)


def replace_leaf(tree, word, symbol):
    match tree, list(word):
        case Node(left, right), [False, *rest]:
            return Node(replace_leaf(left, rest, symbol), right)
        case Node(left, right), [True, *rest]:
            return Node(left, replace_leaf(right, rest, symbol))
    return Leaf(symbol)


def law_of_sort(sort, values):
    return list(sort(values)) == sorted(values)


def law_of_runs(runs, values):
    pairs = list(runs(values))
    if [value for count, value in pairs for _ in range(count)] != list(values):
        return False
    changes = [at for at in range(len(values)) if at == 0 or values[at] != values[at - 1]]
    return len(pairs) == len(changes)
