"""Grade source code or a function without the command line."""

from functools import partial
from pathlib import PurePosixPath

from functional_huffman.classroom.assignment import PRESETS
from functional_huffman.classroom.exercise import select_default_exercises
from functional_huffman.classroom.grading.cases import compute_result
from functional_huffman.classroom.grading.feedback import format_diagnostics, format_graded_report
from functional_huffman.classroom.grading.grader import run_exercise_checks
from functional_huffman.classroom.languages.ocaml.modules import list_assigned_modules
from functional_huffman.classroom.languages.python.formatter import PYTHON_FORMATTER
from functional_huffman.classroom.languages.python.rules.instrumentation import PYTHON_LIMITS
from functional_huffman.classroom.submissions.candidates import find_candidates
from functional_huffman.classroom.tracks import TRACK_VARIANTS, find_exercise
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.grading.submission_grading import grade_candidates
from functional_huffman.shell.runners.case_generation import generate_cases
from functional_huffman.shell.runners.python.monitor import ExecutionMonitor
from functional_huffman.shell.runners.python.session import PythonSession

LESSON_PRESETS = {name: PRESETS[name] for name in PRESETS if name[0].isdigit()}


def grade_submission(files, config, only=None):
    plan = resolve_plan(config)
    return grade_candidates(files, find_candidates(files, plan.tracks, only), plan, only)


def grade_exercise(name, source, **helper_modules):
    """Return the verdict of one Python exercise, graded in this process."""
    track = find_exercise(name)[0].name
    return grade_python(
        {track: source, **helper_modules}, GradingConfig(), track, just=name
    ).verdicts[0]


def grade_files(files, config=None):
    """Grade one submission as `grade` does. File contents may be str or bytes."""
    as_bytes = {
        PurePosixPath(name): data if isinstance(data, bytes) else data.encode()
        for name, data in files.items()
    }
    return grade_submission(as_bytes, config or GradingConfig())


def find_function_failures(name, function, seed=0):
    """Return the failures of a function with the reference signature. Steps are not counted."""
    _, exercise = find_exercise(name)

    def run_calls(target, calls):
        return (
            ExecutionMonitor(PYTHON_LIMITS).run_monitored(
                partial(compute_result, target, function, call)
            )
            for call in calls
        )

    return list_failures(
        run_exercise_checks(exercise, generate_cases(exercise, seed), run_calls, PYTHON_FORMATTER)
    )


def list_failures(results):
    """Return the diagnostics that cost the exercise's point."""
    return (*results.failures, *results.edge_failures, *results.algorithm_failures)


def get_first_symptom(verdict):
    """Return the first diagnostic of `verdict`, or its symptom if it is a failed call."""
    diagnostic = verdict.diagnostics[0]
    return getattr(diagnostic, "symptom", diagnostic)


def format_feedback(verdict):
    """Return the feedback for one exercise, as one string."""
    return " ".join(format_diagnostics(verdict))


def read_directory(directory):
    """Read a directory tree into the mapping that `grade_files` takes."""
    paths = (path for path in directory.rglob("*") if path.is_file())
    return {path.relative_to(directory).as_posix(): path.read_bytes() for path in paths}


def format_statuses(result):
    """Return the status symbols of all exercises, as one string."""
    return "".join(verdict.status.value for verdict in result.verdicts)


def format_report(result):
    """Return the student's full report, as one string."""
    return "\n".join(format_graded_report(result))


def grade_python(texts, config, track, numbered=True, just=None, unrun=()):
    """Return the track result for Python modules, graded in this process."""
    return PythonSession(texts, resolve_plan(config), track, numbered, unrun).grade_exercises(just)


def analyze_python_source(texts, config, track):
    return PythonSession(texts, resolve_plan(config), track).source


def get_tracks(language):
    """Return the tracks of `language`, by name."""
    return {
        name: track
        for (name, track_language), track in TRACK_VARIANTS.items()
        if track_language == language
    }


def find_ocaml_module(exercise):
    """Return the OCaml module of `exercise`, with its helpers if `exercise` is one of them."""
    tracks = get_tracks("ocaml").values()
    variants = (
        track if exercise.name in track.opt_in_exercises else select_default_exercises(track)
        for track in tracks
    )
    return next(
        m
        for variant in variants
        for m, _ in list_assigned_modules(variant)
        if m.name == exercise.module
    )
