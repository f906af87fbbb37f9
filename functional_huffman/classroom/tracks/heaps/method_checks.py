"""The check that an answer takes logarithmic time, which its results do not show."""

__lazy_modules__ = [
    "functional_huffman.classroom.grading.step_counts",
    "functional_huffman.analysis.complexity.measurement",
]

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ....analysis.complexity.measurement import OVER_LIMIT_ENDINGS
from ...exercise import Exercise
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import WrongAlgorithm
from ...grading.grader import Runner
from ...grading.step_counts import count_steps
from .cases import HeapBuilder, build_balanced_heap, build_linear_heap
from .content import CONTENT

_SHAPES = ((build_balanced_heap, (32, 512)), (build_linear_heap, (8, 128)))
_MAX_STEP_RATIO = 7  # for 16 times the values: log n gives about 2, log² n about 4, and n gives 16


def check_logarithmic_time(
    scale_arguments: Callable[[HeapBuilder, int], tuple[Any, ...]],
    exercise: Exercise,
    run: Runner,
    formatter: ValueFormatter,
) -> Iterator[WrongAlgorithm]:
    """A `further` check that fails only if the step counts prove faster than logarithmic growth.

    Raises TimeoutError if a measurement times out.
    """

    def measure_shape(build_heap: HeapBuilder, sizes: tuple[int, int]) -> Iterator[str]:
        make_arguments = partial(scale_arguments, build_heap)
        small, large = (count_steps(exercise, run, make_arguments, size) for size in sizes)
        if "timeout" in (small.ending, large.ending):
            raise TimeoutError(
                f"counting the steps of `{exercise.name}` timed out, so there is no verdict. "
                "Close other programs, and try again"
            )
        if large.ending in (*OVER_LIMIT_ENDINGS, "too deep"):
            yield f"it exceeds a resource limit for {large.size} values"
        elif small.ending == "returns" and large.total > _MAX_STEP_RATIO * small.total:
            yield (
                f"it takes {small.total:,} steps for {small.size} values, "
                f"and {large.total:,} for {large.size}"
            )

    if evidence := next((text for shape in _SHAPES for text in measure_shape(*shape)), None):
        yield WrongAlgorithm(f"its time must be logarithmic, but {evidence}")
        yield WrongAlgorithm(CONTENT[exercise.name]["logarithmic_time_advice"])
