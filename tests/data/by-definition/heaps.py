from functional_huffman.textbook.leftist_heap import Empty, HeapNode


def measure_spine(heap):
    return 1 + measure_spine(heap.right) if isinstance(heap, HeapNode) else 0


def make_leftist(value, first, second):
    if measure_spine(first) < measure_spine(second):
        return make_leftist(value, second, first)
    return HeapNode(measure_spine(second) + 1, value, first, second)


def merge_leftist(before, first, second):
    match first, second:
        case (Empty(), heap) | (heap, Empty()):
            return heap
        case _ if before(first.value, second.value):
            return make_leftist(first.value, merge_leftist(before, second, first.right), first.left)
    return make_leftist(second.value, merge_leftist(before, second.right, first), second.left)


def insert_leftist(before, value, heap):
    if isinstance(heap, Empty) or before(value, heap.value):
        return HeapNode(1, value, heap, Empty())
    return make_leftist(heap.value, heap.left, insert_leftist(before, value, heap.right))


def pop_leftist(before, heap):
    if heap == Empty():
        raise ValueError
    return heap.value, merge_leftist(before, heap.right, heap.left)


def build_leftist(before, values):
    row = list(values)
    if len(row) < 2:
        return HeapNode(1, row[0], Empty(), Empty()) if row else Empty()
    return merge_leftist(before, build_leftist(before, row[::2]), build_leftist(before, row[1::2]))
