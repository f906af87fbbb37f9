"""The exercise functions of a notebook. They grade its cells as `grade` grades a submission.

`shell/notebook.py` has their public names and documentation.
"""

import sys
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from ...classroom import marking
from ...classroom.distribution import end_to_end, handout
from ...classroom.grading import feedback
from ...classroom.grading.diagnostics import CompileFailure
from ...classroom.grading.verdicts import Status
from ...classroom.languages.notebooks import Cell, serialize_cells
from ...classroom.languages.python.diagnosis.tracing import TraceReport
from ...classroom.languages.python.formatter import format_trace_call
from ...classroom.languages.registry import (
    DEFAULT_LANGUAGE,
    LANGUAGES,
    apply_exercise_titles,
    get_exercise_titles,
)
from ...classroom.submissions.candidates import CandidateFile
from ...classroom.submissions.open_notebook import describe_origin
from ...explain.compression_report import format_size_summary
from ...textbook.errors import CompressionError, OptionError
from ..console.terminal import print_lines
from ..grading.config import GradingConfig, resolve_plan
from ..grading.end_to_end import time_end_to_end_run
from ..grading.workspace import add_nearby_modules
from ..runners.sessions import SESSIONS, Session
from . import kernel, registry
from .function_source import list_defining_cells

# By exercise: the function and the seed of its latest check in Python.
_latest_checks: dict[str, tuple[Callable[..., Any], int]] = {}


def activate_assignment(track_or_assignment: str, own: str, language: str) -> None:
    config = registry.parse_config(track_or_assignment, own, language)
    registry.active_configs[config.effective_assignment.track] = config
    if language != DEFAULT_LANGUAGE:
        kernel.clear_ocaml_cells()


def print_stub(name: str) -> None:
    track, exercise = registry.find_exercise(name)
    print(LANGUAGES[track.language].format_stub(exercise))


def print_hints(name: str, level: int) -> None:
    name = getattr(name, "__name__", name)  # `check` takes the function, so students pass it here
    _, exercise = registry.find_exercise(name)
    print_lines(
        handout.format_hints(
            exercise, level, lambda _, next_level: _format_hint_call(name, next_level)
        )
    )


def check_function(function: Callable[..., Any], seed: int = 0) -> Status:
    function_name = getattr(function, "__name__", repr(function))
    aliases = (name for name, value in kernel.get_namespace().items() if value is function)
    exercises = registry.index_exercises()
    name = next((name for name in (function_name, *aliases) if name in exercises), function_name)
    if name not in exercises and not callable(function):
        raise OptionError(
            f"check takes a function, but got a value of type {type(function).__name__}: "
            "write check(f), and not check(f(x))"
        )
    registry.find_exercise(name, DEFAULT_LANGUAGE)  # it raises if there is no such exercise
    _latest_checks[name] = (function, seed)
    return check_cells(name, DEFAULT_LANGUAGE, list_defining_cells(name, function), seed)


def check_cells(
    name: str, language: str, cells: Sequence[Cell], seed: int = 0, has_error: bool = False
) -> Status:
    """Print the verdict that `cells` earn on the exercise `name`, and return its status.

    `has_error` is True if the running cell has just shown a compiler error.
    """
    track, exercise = registry.find_exercise(name, language)
    title = get_exercise_titles(track)[exercise.name]
    registry.checked_languages.update({name: language, title: language})
    track_result = _open_session(registry.get_config(track, seed), cells).grade_exercises(
        exercise.name
    )
    verdict = next(
        v for v in apply_exercise_titles(track_result, track).verdicts if v.name == title
    )
    diagnostics = tuple(
        f for f in verdict.diagnostics if not (has_error and isinstance(f, CompileFailure))
    )
    if has_error and verdict.status is Status.PASSED:
        print_lines([f"The cell stopped at that error, which does not cost `{title}` its point."])
    filtered_verdict = verdict._replace(diagnostics=diagnostics)
    print_lines(
        feedback.format_verdict_with_commands(
            verdict.number, filtered_verdict, _format_hint_call, _format_trace_call
        )
    )
    print_lines([f"Note: {note}" for note in track_result.notes if diagnostics])
    return verdict.status


def is_exercise(name: str) -> bool:
    """Return True if `name` is the name of an exercise, or a close match for one."""
    return bool(get_close_matches(name, registry.index_exercises(), 1, 0.8))


def trace_exercise(name: str) -> TraceReport:
    """Return the calls of an exercise's function on the input that its check shows."""
    track, exercise = registry.find_exercise(name)
    cells, seed = kernel.list_executed_cells(), 0
    if track.language == DEFAULT_LANGUAGE:
        checked_function, seed = _latest_checks.get(name, (None, 0))
        if function := kernel.get_namespace().get(name, checked_function):
            cells = list_defining_cells(name, function)
    return _open_session(registry.get_config(track, seed), cells).trace_exercise(exercise.name)


def print_progress(track_or_assignment: str, own: str) -> None:
    active_config = registry.active_configs.get(track_or_assignment)
    config = active_config or registry.parse_config(track_or_assignment, own)
    notebook = kernel.find_open_notebook()
    session = _open_session(config, notebook.cells, notebook.file.name if notebook.file else "")
    track_result = session.grade_exercises()
    titled_result = apply_exercise_titles(track_result, session.track)
    print_lines([*describe_origin(notebook), ""])
    print_lines(
        feedback.format_progress_report(titled_result, _format_hint_call, "", _format_trace_call)
    )
    print_lines(marking.format_mark_lines(config.assignment, track_result))


def run_end_to_end(track: str, data: bytes | None) -> None:
    config = registry.active_configs.get(track) or registry.parse_config(track, "")
    session = _open_session(config, kernel.find_open_notebook().cells)
    try:
        sample = end_to_end.require_end_to_end_run(session.track).sample_file
        original = dict(session.track.files)[sample] if data is None else data
        extension, text = (
            end_to_end.get_output_extension(session.track),
            end_to_end.check_input_size("the text", original),
        )
        result = session.call_with_runner(
            partial(time_end_to_end_run, session.track, "the text", text), end_to_end.LIMITS
        )
    except CompressionError as error:
        print_lines([f"Not yet: {error}."])
        return
    sizes = format_size_summary(
        "the text", extension, (len(original), len(result.blob)), compressing=True
    )
    print_lines(
        [*result.lines, sizes, "", *end_to_end.format_timing_table(session.track, [result]), ""]
    )
    print_lines([end_to_end.format_success_message(session.track, "ours")])


def _open_session(config: GradingConfig, cells: Sequence[Cell], file_name: str = "") -> Session:
    """Return the session that `grade` would open on a notebook of `cells`, in this kernel."""
    track, language = config.effective_assignment.track, config.language or DEFAULT_LANGUAGE
    path = PurePosixPath(file_name or f"{track}.ipynb")
    files = add_nearby_modules(Path(), {path: serialize_cells(cells)})
    candidate = CandidateFile(track, language, path, has_line_numbers=False)
    return SESSIONS[language].from_candidate(
        files, candidate, resolve_plan(config), path, in_kernel=True
    )


def _format_hint_call(name: str, level: int) -> str:
    return f'hint("{name}")' if level == 1 else f'hint("{name}", {level})'


def _format_trace_call(name: str) -> str:
    trace = getattr(sys.modules.get("functional_huffman.shell.notebook"), "trace", None)
    return format_trace_call(name, is_imported=kernel.get_namespace().get("trace", "") is trace)
