"""Format the list of exercises and an exercise's hints."""

from collections.abc import Callable, Iterable
from textwrap import shorten, wrap

from ...rendering.terminal_text import align_columns
from ..exercise import Exercise, Track, number_exercises
from ..grading.feedback import build_hint_command


def format_exercise_list(tracks: Iterable[Track]) -> tuple[str, ...]:
    """Return lines that list each track's exercises, with difficulty and shortened statement."""

    def format_track(track: Track) -> tuple[str, ...]:
        rows = (
            (
                f"  {n}",
                _format_exercise_name(exercise),
                "★" * exercise.difficulty,
                shorten(exercise.statement, 52, placeholder="…"),
            )
            for n, exercise in number_exercises(track)
        )
        unassigned = {*track.all_exercise_names} - {exercise.name for exercise in track.exercises}
        optional_note = f"Where an assignment names them: {', '.join(track.opt_in_exercises)}."
        optional_lines = (
            wrap(optional_note, 90)
            if unassigned and unassigned == {*track.opt_in_exercises}
            else ()
        )
        return (f"{track.name}: {track.title}", *align_columns(rows, "><<<"), *optional_lines, "")

    return tuple(line for track in tracks for line in format_track(track))[:-1]


def _format_exercise_name(exercise: Exercise) -> str:
    """Return the exercise's name, followed by its function's name if that differs."""
    function = getattr(exercise, "function", exercise.name)
    return exercise.name if function == exercise.name else f"{exercise.name} ({function})"


def format_hints(
    exercise: Exercise,
    level: int,
    format_hint_command: Callable[[str, int], str] = build_hint_command,
) -> tuple[str, ...]:
    """Return the hints up to `level`, and the command that shows the next one."""
    hints = (f"{number}. {hint}" for number, hint in enumerate(exercise.hints[:level], 1))
    next_hint_line = f"For more: {format_hint_command(exercise.name, level + 1)}"
    if not exercise.hints:
        return ("Your teacher has written no hint for this one.",)
    return (*hints, *([next_hint_line] if level < len(exercise.hints) else []))
