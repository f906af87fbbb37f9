"""An exercise that was recorded from a typed function."""

from dataclasses import dataclass

from ...grading.cases import Exercise, RecordedExercise


@dataclass(frozen=True)
class TypedExercise(RecordedExercise):
    """Its cases expect an `ExpectedResult` or an `ExpectedException`."""

    declarations: tuple[str, ...] = ()
    """The teacher's imports, types and constants that the stubs of the file need, as source."""
    class_names: tuple[str, ...] = ()
    """The teacher's classes."""


def get_class_names(exercise: Exercise) -> tuple[str, ...]:
    """Return the names of the teacher's classes that the stubs repeat, if any."""
    return exercise.class_names if isinstance(exercise, TypedExercise) else ()
