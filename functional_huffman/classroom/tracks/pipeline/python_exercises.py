"""The project in Python: merge sort and Burrows-Wheeler. `coding_exercises` has the rest."""

from functools import partial
from operator import lt
from typing import Any

from pyrsistent import PList, plist

from ....textbook import burrows_wheeler, merge_sort
from ...experiments import PARAGRAPH
from .. import builders
from ..common.checkers import check_burrows_wheeler
from ..common.sorting import (
    SORTING_BUILTINS,
    check_merge_sort_algorithm,
    check_sorted_order,
    generate_merge_cases,
    generate_sort_cases,
)
from . import cases, coding_exercises
from .content import CONTENT
from .end_to_end import END_TO_END


def _to_nested_plists(rows: Any) -> PList[PList[Any]]:
    return plist(map(plist, rows))


def pair_with_sorted_rotations(text: PList[str]) -> tuple[Any, ...]:
    return text, _to_nested_plists(burrows_wheeler.sorted_rotations(text))


_build_exercise = partial(builders.build_exercise, CONTENT, __name__)

_EXERCISES = (
    _build_exercise(
        "cut",
        merge_sort.cut,
        examples=((plist([1, 2, 3, 4, 5]),),),
        boundaries=cases.generate_cut_cases,
    ),
    _build_exercise(
        "merge",
        merge_sort.merge,
        examples=((lt, plist([1, 4]), plist([2, 3])),),
        banned=SORTING_BUILTINS,
        fault=lambda actual, before, left, right: check_sorted_order(
            actual, before, (*left, *right)
        ),
        boundaries=generate_merge_cases,
    ),
    _build_exercise(
        "sort",
        merge_sort.sort,
        examples=((lt, plist([3, 1, 2])),),
        banned=SORTING_BUILTINS,
        fault=check_sorted_order,
        boundaries=generate_sort_cases,
        method=check_merge_sort_algorithm,
        needs=("cut", "merge"),
    ),
    _build_exercise(
        "rotations",
        lambda symbols: _to_nested_plists(burrows_wheeler.rotations(symbols)),
        examples=((plist("abc"),),),
        boundaries=cases.generate_rotation_cases,
    ),
    _build_exercise(
        "find_position",
        burrows_wheeler.find_position,
        examples=(pair_with_sorted_rotations(plist("cab")),),
        traps=(pair_with_sorted_rotations(plist("aa")), (plist("a"), plist([plist("b")]))),
        boundaries=cases.generate_find_position_cases,
        grown=lambda n: (plist([n]), plist(plist([row + 1]) for row in range(n))),
    ),
    _build_exercise(
        "bwt_encode",
        burrows_wheeler.encode,
        examples=((plist("TEXTE"),),),
        traps=((plist("abab"),), (plist("Hello"),), (plist([10, 9]),)),
        fault=check_burrows_wheeler,
        boundaries=cases.generate_rotation_cases,
        needs=("sort", "rotations", "find_position"),
    ),
    _build_exercise(
        "first_column",
        burrows_wheeler.first_column,
        examples=((plist("TTXEE"),),),
        boundaries=cases.generate_rotation_cases,
        needs=("sort",),
    ),
    _build_exercise(
        "bwt_decode",
        burrows_wheeler.decode,
        examples=(((4, plist("TTXEE")),),),
        traps=((burrows_wheeler.encode("a\n" * 10),),),
        boundaries=cases.generate_bwt_decode_cases,
        needs=("first_column",),
    ),
)

TRACK = builders.build_track(
    CONTENT,
    "pipeline",
    _EXERCISES + coding_exercises.EXERCISES,
    files=(("sample.txt", PARAGRAPH * 2),),
    end_to_end=END_TO_END,
)
