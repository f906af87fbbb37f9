"""The five exercises on leftist heaps, in Python."""

from collections.abc import Callable
from functools import partial
from operator import lt
from typing import Any

from pyrsistent import plist

from ....textbook import leftist_heap
from ....textbook.leftist_heap import Empty
from .. import builders
from ..common.sorting import SORTING_BUILTINS, generate_sort_cases
from . import cases, checkers
from .content import CONTENT
from .method_checks import check_logarithmic_time

_build_exercise = partial(builders.build_exercise, CONTENT, __name__)


def _require_logarithmic_time(scale_arguments: Callable[..., Any]) -> dict[str, Any]:
    """Return the fields of an exercise whose time must be logarithmic."""
    return {
        "banned": SORTING_BUILTINS,
        "grown": partial(scale_arguments, cases.build_balanced_heap),
        "further": partial(check_logarithmic_time, scale_arguments),
    }


_EXERCISES = (
    _build_exercise(
        "make_leftist",
        leftist_heap.make_node,
        examples=((1, Empty(), cases.build_linear_heap([2])),),
        fault=checkers.check_new_node,
        boundaries=cases.generate_node_cases,
        grown=lambda size: (0, *cases.scale_merge_arguments(cases.build_balanced_heap, size)[1:]),
    ),
    _build_exercise(
        "merge_leftist",
        leftist_heap.merge,
        examples=((lt, cases.build_linear_heap([2]), cases.build_linear_heap([1])),),
        fault=checkers.check_merged_heap,
        boundaries=cases.generate_merge_cases,
        needs=("make_leftist",),
        **_require_logarithmic_time(cases.scale_merge_arguments),
    ),
    _build_exercise(
        "insert_leftist",
        leftist_heap.insert,
        examples=((lt, 1, cases.build_linear_heap([2])),),
        fault=checkers.check_extended_heap,
        boundaries=cases.generate_insert_cases,
        needs=("merge_leftist",),
        **_require_logarithmic_time(cases.scale_insert_arguments),
    ),
    _build_exercise(
        "pop_leftist",
        leftist_heap.pop_minimum,
        examples=((lt, cases.build_linear_heap([1, 2])),),
        fault=checkers.check_popped_pair,
        boundaries=cases.generate_pop_cases,
        needs=("merge_leftist",),
        **_require_logarithmic_time(cases.scale_pop_arguments),
    ),
    _build_exercise(
        "build_leftist",
        cases.build_by_insertion,
        examples=((lt, plist([2, 1])),),
        fault=checkers.check_heap,
        boundaries=generate_sort_cases,
        banned=SORTING_BUILTINS,
        needs=("insert_leftist",),
    ),
)

TRACK = builders.build_track(
    CONTENT, "heaps", _EXERCISES, given=("Empty", "Heap", "HeapNode"), has_common_names=True
)
