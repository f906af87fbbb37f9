"""A track's end-to-end run, with the time taken by each of the student's functions."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...classroom.distribution import end_to_end
from ...classroom.exercise import EndToEndLimits, EndToEndOutput, Exercise, Track
from ...classroom.grading.grader import Runner
from ...classroom.grading.outcomes import Outcome
from ...classroom.grading.values import Arguments
from ...classroom.languages.registry import get_exercise_titles
from ...rendering.terminal_text import format_count
from ..console.progress import show_progress_bar

_MAX_CLOSURE_DEPTH = (
    280 if sys.platform == "emscripten" else end_to_end.MAX_INPUT_BYTES
)  # a browser has a small stack


def time_end_to_end_run(track: Track, name: str, data: bytes, run: Runner) -> end_to_end.TimedRun:
    """Compress `data` with the student's functions. Times are CPU seconds, without transport
    overhead.
    """
    seconds: dict[str, float] = defaultdict(float)
    titles = get_exercise_titles(track)

    def compress_and_time(text: bytes, block_size: int) -> EndToEndOutput:
        def run_and_time(exercise: Exercise, calls: Sequence[Arguments]) -> Iterator[Outcome]:
            title = titles.get(exercise.name, exercise.name)
            update_progress(0, f"{title}, on {format_count(len(text), 'byte')}")
            for outcome in run(exercise, calls):
                seconds[exercise.name] += outcome.seconds
                yield outcome

        seconds.clear()
        limits = EndToEndLimits(block_size, _MAX_CLOSURE_DEPTH)
        return end_to_end.compress_with_student_code(track, run_and_time, text, limits)

    def time_trial_block(size: int) -> float:
        compress_and_time(data[:size], size)
        return sum(seconds.values())

    sizes = end_to_end.require_end_to_end_run(track).block_sizes or [end_to_end.MAX_INPUT_BYTES]
    with show_progress_bar(name, None, is_delayed=False) as update_progress:
        block_size = end_to_end.choose_block_size(sizes, len(data), time_trial_block)
        output = compress_and_time(data, block_size)
    return end_to_end.TimedRun(name, len(data), *output, seconds)
