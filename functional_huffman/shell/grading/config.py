"""Load and validate an assignment and its custom exercises."""

__lazy_modules__ = [
    "functional_huffman.classroom.distribution",
    "functional_huffman.shell.runners.python.custom.exercise_file",
]

from collections.abc import Callable
from functools import cache
from pathlib import Path

from ...classroom import assignment as assignments, grading_config
from ...classroom.distribution import assignment_file
from ...classroom.exercise import Exercise
from ...classroom.grading.cases import RecordedExercise, is_unchecked
from ...classroom.grading_config import MAX_FILE_BYTES, GradingConfig as GradingConfig
from ...classroom.languages.registry import LANGUAGES, RECORDING_SUFFIX
from ...classroom.languages.source_files import Files, decode_source
from ...classroom.program import ANY_LANGUAGE
from ...classroom.submissions.candidates import describe_language_mismatch
from ...textbook.errors import OptionError
from ..console.progress import show_progress_bar
from ..console.terminal import MultilineError
from ..runners.plan import GradingPlan
from ..runners.python.custom.exercise_file import (
    activate_exercise_file,
    validate_reference_solution,
)


def load_config(
    assignment: str | None,
    track: str | None = None,
    language: str | None = None,
    seed: int = 0,
    before_execution: Callable[[GradingConfig, Path], GradingConfig] = lambda config, _: config,
) -> GradingConfig:
    """Return the validated configuration for `assignment`, which is a path or a preset's name.

    `before_execution` receives the configuration and the path of its custom exercises before they
    run.
    """
    if assignment is None:
        return validate_config(GradingConfig(None, "", track, language, seed))
    path = Path(assignment)
    preset = None if path.is_file() else grading_config.find_preset(assignment)
    try:
        config = grading_config.create_config(
            preset or assignment_file.parse_assignment(_read_limited_text(path)),
            track,
            language,
            seed,
        )
        custom_path = (
            path.parent / config.effective_assignment.exercises
            if config.effective_assignment.exercises
            else None
        )
        if custom_path and not custom_path.is_file():
            raise OptionError(f"`exercises` names {custom_path}, which does not exist")
        if not custom_path:
            return _validate_rule_names(validate_config(config))
        prepared = before_execution(
            config._replace(custom_source=_read_limited_text(custom_path)), custom_path
        )
        is_source = prepared.custom_source and custom_path.suffix.lower() != RECORDING_SUFFIX
        return validate_config(_record_teacher_file(prepared) if is_source else prepared)
    except OptionError as error:
        if isinstance(error, MultilineError):  # it names the teacher's file
            raise
        raise OptionError(f"{assignment}: {error}") from None


def _validate_rule_names(config: GradingConfig) -> GradingConfig:
    if config.effective_assignment.rules:
        from .rule_validation import validate_rule_names  # slow to import

        validate_rule_names(config, ())
    return config


def _record_teacher_file(config: GradingConfig) -> GradingConfig:
    """Return `config` with a recording in place of the teacher's source, or raise every refusal.

    Worker processes receive the result, so the test cases are made once.
    """
    from ...classroom.generation.interface import format_refusals
    from ..runners.sessions import SESSIONS  # slow to import, and rarely needed here
    from . import rule_validation

    with show_progress_bar("making test cases", 100) as update_progress:
        source, suites, refusals = SESSIONS[config.custom_language].record_custom_exercises(
            config, lambda fraction: update_progress(round(100 * fraction))
        )
    is_unchanged = source == config.custom_source  # a file that defines EXERCISES
    function_names = (
        {e.name: getattr(e.model, "__name__", "") for e in load_custom_exercises(config)}
        if is_unchanged
        else {item.name: item.name for items in (suites, refusals) for item in items}
    )
    rule_validation.validate_rule_names(config, function_names)
    checks_purity = config.effective_assignment.pure and not is_unchanged
    rule_refusals = rule_validation.find_rule_refusals(config, function_names, checks_purity)
    if refusals := [*refusals, *rule_refusals]:
        raise MultilineError(format_refusals(config.effective_assignment.exercises or "", refusals))
    unextended_names = (
        (e.name for e in load_custom_exercises(config) if e.inputs is None)
        if is_unchanged
        else (suite.name for suite in suites if not suite.is_extended)
    )
    return config._replace(
        custom_source=source,
        suite_summaries=tuple((suite.name, suite.summary) for suite in suites),
        unextended_names=tuple(unextended_names) if config.seed else (),
    )


def format_suite_summaries(config: GradingConfig) -> list[str]:
    """Return a line on the test cases of each exercise that `load_config` recorded."""
    return [f"{name}: {summary}" for name, summary in config.suite_summaries]


def _read_limited_text(path: Path) -> str:
    if path.stat().st_size > MAX_FILE_BYTES:
        raise OptionError(f"{path.name} has more than {MAX_FILE_BYTES:,} bytes, which is the limit")
    return decode_source(path.read_bytes())


def validate_config(config: GradingConfig) -> GradingConfig:
    """Return `config` normalized, if its language has the exercises and each reference solution
    passes.
    """
    if program := config.effective_assignment.program:
        from ...comparison.programs.command import parse_command

        for command in filter(None, (program.build, program.writer, program.reader)):
            parse_command(command)
        return config
    if config.assignment:
        config = config._replace(
            assignment=assignments.canonicalize_exercise_names(
                config.assignment, load_custom_exercises(config)
            )
        )
    plan = resolve_plan(config)
    for exercise in plan.custom_exercises:
        if not isinstance(exercise, RecordedExercise):
            validate_reference_solution(exercise)
    return config._replace(language=config.custom_language) if plan.graded_custom_names else config


def resolve_plan(config: GradingConfig) -> GradingPlan:
    """Return the plan for `config`, which is built once per process.

    This may execute the file of custom exercises, and makes its classes the active ones.
    """
    load_custom_exercises(config)
    return _build_plan(config)


@cache
def _build_plan(config: GradingConfig) -> GradingPlan:
    return GradingPlan(config, load_custom_exercises(config))


def map_assigned_exercises(config: GradingConfig) -> dict[tuple[str, str], list[str]]:
    """Return the names of the assigned exercises, keyed by track and language."""
    assignment = config.effective_assignment
    if assignment.program:
        return {(assignment.track, ANY_LANGUAGE): list(dict(assignment.points))}
    tracks = resolve_plan(config).tracks
    return {key: [exercise.name for exercise in tracks[key].exercises] for key in tracks}


def require_gradable_config(config: GradingConfig) -> GradingConfig:
    """Return `config`, unless it is a student copy that cannot reproduce the teacher's marks."""
    for exercise in load_custom_exercises(config):
        if isinstance(exercise, RecordedExercise) and exercise.omits_hidden_cases:
            raise OptionError(
                f"{config.effective_assignment.exercises} is the students' copy, without the "
                f"hidden cases of `{exercise.name}`. Pass the original file to --assignment"
            )
        if is_unchecked(exercise) or (
            isinstance(exercise, RecordedExercise) and config.seed not in (0, exercise.seed)
        ):
            action = "check it" if is_unchecked(exercise) else "use --seed"
            raise OptionError(
                f"{config.effective_assignment.exercises} is the students' copy, without "
                f"the reference solution of `{exercise.name}`. "
                f"To {action}, pass the original file to --assignment"
            )
    return config


def load_custom_exercises(config: GradingConfig) -> tuple[Exercise, ...]:
    """Return the custom exercises. A Python file is executed the first time, and activated every
    time.
    """
    parse_recording = LANGUAGES[config.custom_language].parse_recording
    return (
        ()
        if not config.custom_source
        else parse_recording(config.custom_source)
        if parse_recording
        else activate_exercise_file(config.custom_source).exercises
    )


def find_language_mismatch(files: Files, plan: GradingPlan) -> str:
    """Return why `files` get no mark if they are not in the language of the custom exercises, or
    "".
    """
    custom_names = plan.graded_custom_names
    return (
        describe_language_mismatch(files, plan.config.custom_language, custom_names)
        if custom_names
        else ""
    )
