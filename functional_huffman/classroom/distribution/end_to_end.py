"""The end-to-end run of a track: the student's code writes a file, which is then verified."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ...formats.catalogue import decompress_bytes
from ...formats.record import Format
from ...rendering.terminal_text import align_columns, escape_controls
from ...textbook.errors import CompressionError, FormatError, LimitError, OptionError
from ..exercise import (
    EndToEndLimits,
    EndToEndOutput,
    EndToEndRun,
    Functions,
    Track,
    list_end_to_end_exercises,
)
from ..grading.grader import Runner
from ..grading.outcomes import Limits
from ..grading.single_call import StudentCallError, call_student_function
from ..grading.values import Objection
from ..languages.registry import get_exercise_titles
from ..tracks import TRACKS

MAX_INPUT_BYTES = 10_000
"""In bytes. A first solution is often quadratic, with a recursion depth linear in its input."""

TIMEOUT_SECONDS = 120
LIMITS = Limits(None, TIMEOUT_SECONDS, 4 * 10**9, 100_000)  # one recursive call for each bit
_MAX_BLOCK_SECONDS = 40  # a block size is used only if its estimated time is within this


def has_custom_format(track: Track) -> bool:
    """Return True if only the student's reader can decode the output file."""
    return _get_output_format(track) is None


def _get_output_format(track: Track) -> Format | None:
    is_custom = any(exercise.undoes for exercise in list_end_to_end_exercises(track))
    return track.end_to_end.format if track.end_to_end and not is_custom else None


def require_end_to_end_run(track: Track) -> EndToEndRun:
    """Return the track's end-to-end run. Raise OptionError if its exercises are not assigned."""
    if not track.end_to_end or not list_end_to_end_exercises(track):
        raise OptionError(f"this assignment of {track.name} has no function that writes a file")
    return track.end_to_end


def get_output_extension(track: Track) -> str:
    """Return the extension of the output file, with its dot."""
    format = require_end_to_end_run(track).format and _get_output_format(track)
    return f".{format.name}" if format else ".own"


def format_success_message(track: Track, reader: str) -> str:
    """Return the message for a successful run. `reader` names the built-in decompressor."""
    decompressor = "your reader" if has_custom_format(track) else reader
    return f"Your code wrote that, and {decompressor} decompresses it to the same bytes."


def check_input_size(file_name: object, data: bytes) -> bytes:
    """Return `data`, or raise LimitError if it exceeds `MAX_INPUT_BYTES`."""
    if len(data) > MAX_INPUT_BYTES:
        raise LimitError(
            f"{file_name} has more than {MAX_INPUT_BYTES:,} bytes; choose a smaller one"
        )
    return data


def choose_block_size(
    sizes: Sequence[int], input_size: int, time_block: Callable[[int], float]
) -> int:
    """Return the largest of the ascending `sizes` whose estimated time is acceptable.

    `time_block(size)` gives the seconds for a block of that size. The estimate for a larger block
    assumes cubic time, which a first solution may take.
    """
    size, *larger_sizes = sizes
    if not larger_sizes or size >= input_size:
        return sizes[-1]
    max_size = size * (_MAX_BLOCK_SECONDS / max(time_block(size), 1e-9)) ** (1 / 3)
    if max_size >= min(sizes[-1], input_size):
        return sizes[-1]
    if max_size < larger_sizes[0]:
        return size
    return choose_block_size(larger_sizes, input_size, time_block)


def compress_with_student_code(
    track: Track, run: Runner, data: bytes, capacity: EndToEndLimits
) -> EndToEndOutput:
    """Compress `data` with the student's code. Reference solutions replace unassigned exercises."""
    end_to_end_run, reference_functions = (
        require_end_to_end_run(track),
        {e.name: e.model for e in TRACKS[track.name].exercises},
    )
    try:
        student_functions = (end_to_end_run.adapt_functions or _get_student_functions)(track, run)
        blob, lines = end_to_end_run.write_file(
            track, {**reference_functions, **student_functions}, data, capacity
        )
    except StudentCallError as error:
        raise CompressionError(str(error)) from None
    except Objection as error:
        raise CompressionError(f"your code {error}; check it first") from None
    # built-in code got an invalid result
    except TypeError, ValueError, LookupError, AttributeError:
        message = "your code returns a result that the next stage cannot use; check it first"
        raise CompressionError(message) from None
    format = _get_output_format(track)
    verified = verify_round_trip(format, blob, data) if format else blob
    return verified, (*lines, *end_to_end_run.get_notes(track, run))


class TimedRun(NamedTuple):
    """The output and the timings of the run on one input file."""

    name: str
    size: int
    blob: bytes
    lines: tuple[str, ...]
    seconds: Mapping[str, float]  # by exercise name


def format_timing_table(track: Track, results: Sequence[TimedRun]) -> tuple[str, ...]:
    """Return the lines of the course's table of times and sizes, with a column for each result."""
    timed_names = (
        e.name
        for e in list_end_to_end_exercises(track)
        if any(e.name in timed_run.seconds for timed_run in results)
    )
    rows = (
        ("", *(escape_controls(timed_run.name) for timed_run in results)),
        *(
            (
                get_exercise_titles(track)[name],
                *(f"{timed_run.seconds.get(name, 0):.3f} s" for timed_run in results),
            )
            for name in timed_names
        ),
        ("bytes before", *(f"{timed_run.size:,}" for timed_run in results)),
        ("bytes after", *(f"{len(timed_run.blob):,}" for timed_run in results)),
        ("size kept", *(f"{len(t.blob) / t.size:.1%}" if t.size else "-" for t in results)),
    )
    return align_columns(rows, "<" + ">" * len(results))


def _get_student_functions(track: Track, run: Runner) -> Functions:
    return {
        exercise.name: partial(call_student_function, exercise, run)
        for exercise in list_end_to_end_exercises(track)
    }


def verify_round_trip(format: Format, blob: bytes, data: bytes) -> bytes:
    """Return `blob`, or raise FormatError if it does not decompress to `data`."""
    try:
        if decompress_bytes(format, blob) != data:
            raise FormatError("the decompressed output differs from the input")
    except CompressionError as error:
        raise FormatError(
            f"the file that your code wrote is invalid: {error}; check it first"
        ) from error
    return blob
