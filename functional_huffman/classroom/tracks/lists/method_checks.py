"""Checks of properties that results do not show: structural sharing and linear time."""

__lazy_modules__ = [
    "functional_huffman.classroom.grading.step_counts",
    "functional_huffman.analysis.complexity.measurement",
    "functional_huffman.analysis.complexity.growth",
]

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice, product
from typing import Any

from pyrsistent import PList, plist

from ....analysis.complexity.growth import sum_rows
from ....analysis.complexity.measurement import measure_growth
from ....textbook.tree import Leaf, Tree
from ...exercise import Exercise
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import WrongAlgorithm
from ...grading.grader import Runner
from ...grading.outcomes import ExecutionFailure
from ...grading.step_counts import count_steps
from ..common import enumeration
from .content import CONTENT

_MAX_COUNTED_SIZE = 256
_SHARING_CASES: dict[str, list[tuple[Any, ...]]] = {
    "append": list(product(map(plist, ([1, 2], [1], [], range(20))), map(plist, ([3, 4], [3])))),
    "replace_leaf": [
        (enumeration.build_balanced_tree("abcdefgh"[: 2**depth]), word, "z")
        for depth in (1, 2, 3)
        for word in enumeration.enumerate_lists((False, True), depth, depth)
    ],
}


def make_sharing_check(
    build_query: Callable[[Exercise], Exercise],
) -> Callable[..., Iterator[WrongAlgorithm]]:
    """Return a `further` check. `build_query` derives an exercise whose result is True if
    shared.
    """

    def check_sharing(
        exercise: Exercise, run: Runner, formatter: ValueFormatter
    ) -> Iterator[WrongAlgorithm]:
        calls = _SHARING_CASES[exercise.name]
        results = zip(calls, (outcome.actual for outcome in run(build_query(exercise), calls)))
        call, actual = next(
            ((call, actual) for call, actual in results if actual is not True), (None, True)
        )
        if call:
            reason = CONTENT[exercise.name]["sharing_error"].format(
                call=formatter.format_call(exercise, call)
            )
            yield WrongAlgorithm(actual if isinstance(actual, ExecutionFailure) else reason)

    return check_sharing


def check_linear_time(
    exercise: Exercise, run: Runner, formatter: ValueFormatter
) -> Iterator[WrongAlgorithm]:
    """A `further` check that fails only if the step counts prove superlinear growth.

    Raises TimeoutError if a measurement times out, since fewer sizes could change the verdict.
    """
    numbers = count()  # fresh values for each call, to defeat memoization
    count_at = partial(count_steps, exercise, run, lambda size: (plist(islice(numbers, size)),))
    cost = measure_growth(count_at, _MAX_COUNTED_SIZE)
    if cost.is_timed_out:
        raise TimeoutError(
            f"counting the steps of `{exercise.name}` timed out, so there is no verdict. "
            "Close other programs, and try again"
        )
    totals = sum_rows(cost.sizes, [steps for _, steps in cost.rows])
    is_superlinear = cost.growth in ("n log n", "quadratic", "n² log n", "cubic", "exponential")
    is_tripling = len(totals) > 2 and totals[-1] > 3 * totals[-2] > 9 * totals[-3]
    if is_superlinear or is_tripling:
        costliest_row, _ = max(cost.rows, key=lambda row: row[1][-1])
        detail = f", above all in {costliest_row}" if len(cost.rows) > 1 else ""
        yield WrongAlgorithm(
            f"its time is {cost.growth if is_superlinear else 'more than linear'}, "
            "and must be linear: "
            f"it takes {totals[-2]:,} steps for {cost.sizes[-2]} values, and {totals[-1]:,} for "
            f"{cost.sizes[-1]}{detail}"
        )
        yield from map(WrongAlgorithm, CONTENT[exercise.name]["linear_time_advice"])


def shares_back_list(append: Callable[..., Any], front: PList[Any], back: PList[Any]) -> bool:
    """Whether the result of `append` ends in the same cells as `back`."""
    result = append(front, back)
    return isinstance(result, PList) and result[len(front) :] is back


def shares_untouched_subtrees(
    replace: Callable[..., Any], tree: Tree[Any], word: PList[bool], new: Any
) -> bool:
    """Whether `replace` shares with `tree` every subtree that is off the path `word`."""

    def shares_along_path(old: Tree[Any], copy: Any, path: PList[bool]) -> bool:
        if isinstance(old, Leaf):
            return True
        if path.first:
            return old.left is copy.left and shares_along_path(old.right, copy.right, path.rest)
        return old.right is copy.right and shares_along_path(old.left, copy.left, path.rest)

    return shares_along_path(tree, replace(tree, word, new), word)
