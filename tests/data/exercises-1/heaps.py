from functional_huffman.textbook.leftist_heap import Empty, HeapNode


def get_rank(heap):
    return 0 if isinstance(heap, Empty) else heap.rank


def make_leftist(value, first, second):
    if get_rank(first) >= get_rank(second):
        return HeapNode(get_rank(second) + 1, value, first, second)
    return HeapNode(get_rank(first) + 1, value, second, first)


def merge_leftist(before, first, second):
    if isinstance(first, Empty):
        return second
    if isinstance(second, Empty):
        return first
    if before(second.value, first.value):
        return merge_leftist(before, second, first)
    return make_leftist(first.value, first.left, merge_leftist(before, first.right, second))


def insert_leftist(before, value, heap):
    return merge_leftist(before, HeapNode(1, value, Empty(), Empty()), heap)


def pop_leftist(before, heap):
    if isinstance(heap, Empty):
        raise ValueError("the heap is empty")
    return heap.value, merge_leftist(before, heap.left, heap.right)


def build_leftist(before, values):
    if not values:
        return Empty()
    return insert_leftist(before, values.first, build_leftist(before, values.rest))
