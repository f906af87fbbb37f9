from functools import reduce

from functional_huffman.textbook.leftist_heap import Empty, HeapNode


def get_rank(heap):
    match heap:
        case Empty():
            return 0
        case HeapNode(rank, _, _, _):
            return rank


def make_leftist(value, first, second):
    right, left = sorted((first, second), key=get_rank)
    return HeapNode(1 + get_rank(right), value, left, right)


def merge_spines(before, first, second):
    if second == Empty():
        return [] if first == Empty() else [first, *merge_spines(before, first.right, second)]
    if first != Empty() and before(first.value, second.value):
        return [first, *merge_spines(before, first.right, second)]
    return [second, *merge_spines(before, first, second.right)]


def merge_leftist(before, first, second):
    spine = reversed(merge_spines(before, first, second))
    return reduce(lambda heap, node: make_leftist(node.value, heap, node.left), spine, Empty())


def insert_leftist(before, value, heap):
    return merge_leftist(before, heap, make_leftist(value, Empty(), Empty()))


def pop_leftist(before, heap):
    match heap:
        case HeapNode(_, value, left, right):
            return [value, merge_leftist(before, right, left)]
    raise ValueError


def build_leftist(before, values):
    return reduce(lambda heap, value: insert_leftist(before, value, heap), values, Empty())
