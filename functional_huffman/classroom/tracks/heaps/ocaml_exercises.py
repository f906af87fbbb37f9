"""The same exercises in OCaml, under the same names."""

from functools import partial
from typing import Any

from ....textbook.leftist_heap import Empty, Heap, HeapNode
from ...languages.ocaml.datatypes import Datatype, make_list_type, make_tuple_type
from ...languages.ocaml.modules import Module
from .. import builders
from ..common.ocaml_sorting import SORTING_FUNCTIONS, make_ordering_type
from . import python_exercises
from .content import CONTENT


def _make_heap_type(element_type: Datatype) -> Datatype:
    def format_heap(heap: Heap[Any]) -> str:
        if isinstance(heap, Empty):
            return "Empty"
        children = ", ".join(map(format_heap, (heap.left, heap.right)))
        return f"HeapNode ({heap.rank}, {element_type.format_value(heap.value)}, {children})"

    def pack_heap(heap: Heap[Any]) -> Any:
        if isinstance(heap, Empty):
            return 0
        children = map(pack_heap, (heap.left, heap.right))
        return [0, heap.rank, element_type.pack(heap.value), *children]

    def unpack_heap(packed: Any) -> Heap[Any]:
        if not packed:
            return Empty()
        _, rank, value, left, right = packed
        return HeapNode(rank, element_type.unpack(value), unpack_heap(left), unpack_heap(right))

    return Datatype(f"{element_type.type_name} heap", format_heap, pack_heap, unpack_heap)


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)

_EXERCISES = (
    _build_exercise("make_leftist", lambda a: (a, *[_make_heap_type(a)] * 3)),
    _build_exercise(
        "merge_leftist",
        lambda a: (make_ordering_type(a), *[_make_heap_type(a)] * 3),
        banned=SORTING_FUNCTIONS,
    ),
    _build_exercise(
        "insert_leftist",
        lambda a: (make_ordering_type(a), a, _make_heap_type(a), _make_heap_type(a)),
        banned=SORTING_FUNCTIONS,
    ),
    _build_exercise(
        "pop_leftist",
        lambda a: (
            make_ordering_type(a),
            _make_heap_type(a),
            make_tuple_type(a, _make_heap_type(a)),
        ),
        banned=SORTING_FUNCTIONS,
    ),
    _build_exercise(
        "build_leftist",
        lambda a: (make_ordering_type(a), make_list_type(a), _make_heap_type(a)),
        banned=SORTING_FUNCTIONS,
    ),
)

_MODULE = Module("heaps", _EXERCISES, supplied_type=CONTENT["ocaml"]["preamble"])

TRACK = builders.build_ocaml_track(CONTENT, python_exercises.TRACK, [_MODULE])
