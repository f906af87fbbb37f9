"""The eighteen exercises on lists, with the built-ins that each one bans."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from pyrsistent import plist

from ....textbook.tree import Leaf, Node
from ...exercise import Exercise, Objection
from ...grading.tips import LINEAR_TIME, SHARING
from .. import builders
from . import cases, function_arguments as f, laws, method_checks, solutions
from .content import CONTENT
from .end_to_end import END_TO_END, PICTURE

_SHORT_LIST = plist([1, 2, 3])
_TREE = Node(Leaf(1), Node(Leaf(2), Leaf(3)))


def _apply_composition(compose_all: Callable[..., Any], functions: Any, value: Any) -> Any:
    composed = compose_all(functions)
    if not callable(composed):
        raise Objection(f"compose_all returned {composed!r}, and must return a function")
    result = composed(value)
    if composed(value) != result:
        raise Objection("the function that it returns gives another result when it is called again")
    return result


def _build_exercise(
    name: str,
    boundaries: Callable[[], Any],
    *examples: tuple[Any, ...],
    **fields: Any,
) -> Exercise:
    reference = getattr(solutions, name)
    return builders.build_exercise(
        CONTENT, __name__, name, reference, examples=examples, boundaries=boundaries, **fields
    )


def _build_law_exercise(name: str, suite: laws.LawSuite, example: list[int]) -> Exercise:
    checks = {"fault": suite.check_law_holds, "further": suite.find_surviving_mutant}
    return _build_exercise(
        name, suite.generate_cases, (suite.correct_functions[0], plist(example)), **checks
    )


_EXERCISES = (
    _build_exercise(
        "total",
        cases.generate_total_cases,
        (plist([2, 3, 4]),),
        banned=("sum", "fsum", "sumprod"),
    ),
    _build_exercise(
        "length",
        cases.generate_list_cases,
        (plist([5, 5, 8]),),
        banned=("len", ".__len__"),
    ),
    _build_exercise(
        "contains",
        cases.generate_contains_cases,
        (2, _SHORT_LIST),
        (7, _SHORT_LIST),
        banned=("in", ".count", ".index"),
    ),
    _build_exercise(
        "last",
        cases.generate_list_cases,
        (plist([4, 9, 2]),),
        (plist(),),
        banned=("[-1]", "toolz.last"),
    ),
    _build_exercise(
        "append",
        cases.generate_append_cases,
        (plist([1, 2]), plist([3, 4])),
        banned=("concat",),
        further=method_checks.make_sharing_check(
            partial(replace, probe=method_checks.shares_back_list)
        ),
        requires=(SHARING,),
    ),
    _build_exercise(
        "reverse",
        cases.generate_list_cases,
        (_SHORT_LIST,),
        banned=("reversed", ".reverse", "reverse=", "[::-1]", ".mcons"),
        further=method_checks.check_linear_time,
        requires=(LINEAR_TIME,),
    ),
    _build_exercise(
        "map_list",
        cases.generate_map_cases,
        (f.DOUBLE, _SHORT_LIST),
        banned=("map",),
    ),
    _build_exercise(
        "filter_list",
        cases.generate_filter_cases,
        (f.IS_EVEN, plist([1, 2, 3, 4])),
        banned=("filter", "filterfalse"),
    ),
    _build_exercise(
        "fold_left",
        cases.generate_fold_left_cases,
        (f.SUBTRACT, 10, _SHORT_LIST),
        banned=("reduce", "accumulate"),
    ),
    _build_exercise(
        "fold_right",
        cases.generate_fold_right_cases,
        (f.SUBTRACT, _SHORT_LIST, 10),
    ),
    _build_exercise(
        "compose_all",
        cases.generate_compose_cases,
        (plist([f.ADD_ONE, f.DOUBLE]), 5),
        probe=_apply_composition,
        call="{name}({0})({1})",
        banned=("compose", "compose_left", "pipe"),
        needs=("fold_left",),
    ),
    _build_exercise(
        "lookup",
        cases.generate_lookup_cases,
        ("b", plist([("a", 1), ("b", 2), ("b", 3)])),
        ("z", plist([("a", 1)])),
    ),
    _build_exercise(
        "runs",
        cases.generate_runs_cases,
        (plist("aaabaa"),),
        banned=("groupby", "partitionby"),
    ),
    _build_exercise(
        "expand",
        cases.generate_expand_cases,
        (solutions.runs("aaabaa"),),
    ),
    _build_exercise(
        "fold_tree",
        cases.generate_fold_tree_cases,
        (f.ZERO, f.HIGHER, _TREE),
        (f.LEAF, f.SWAP, _TREE),
    ),
    _build_exercise(
        "replace_leaf",
        cases.generate_replace_leaf_cases,
        (_TREE, plist([True, False]), 9),
        further=method_checks.make_sharing_check(
            partial(replace, probe=method_checks.shares_untouched_subtrees)
        ),
        requires=(SHARING,),
    ),
    _build_law_exercise("law_of_sort", laws.SORT_SUITE, [3, 1, 2]),
    replace(_build_law_exercise("law_of_runs", laws.RUNS_SUITE, [7, 7, 8]), needs=("expand",)),
)

TRACK = builders.build_track(
    CONTENT,
    "lists",
    _EXERCISES,
    files=((END_TO_END.sample_file, PICTURE),),
    end_to_end=END_TO_END,
    has_common_names=True,
)
