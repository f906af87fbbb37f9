"""The definition of an exercise, and its test cases."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ...formats.record import Format
from .answer_rules import NO_RULES, Rules
from .diagnostics import Diagnostic
from .tips import Constraints
from .values import Arguments, ExistingTargetInput, StressArguments, call_and_materialize, shown

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

type Strategy = SearchStrategy[tuple[Any, ...]]


@dataclass(frozen=True)
class Exercise:
    """One function for a student to write."""

    name: str
    signature: str
    difficulty: int  # 1 to 3, or 0 to show none
    statement: str
    hints: tuple[str, ...]  # from the least to the most revealing
    model: Callable[..., Any]
    """The reference solution. Where it raises ValueError, the student's function must too."""
    inputs: Strategy | Callable[[], Strategy] | None = None
    """Generates the arguments of a call. A function that returns the strategy defers its import."""
    examples: tuple[tuple[Any, ...], ...] = ()
    """Arguments that the stub shows, with their expected results."""
    traps: tuple[tuple[Any, ...], ...] = ()
    """Hidden cases: arguments that are always tested, and not shown in the stub."""
    fault: Callable[..., str | None] | None = None
    """A checker, if several results are correct. `fault(result, *arguments)` is an error or
    None.
    """
    probe: Callable[..., Any] | None = None
    """A test driver, if the result is not data. `probe(answer, *arguments)` returns data."""
    call: str = "{name}({arguments})"
    banned: tuple[str, ...] = ()
    on_files: bool = False
    """The student's function takes two paths, and may be impure. `model` works on bytes."""
    boundaries: Callable[[], Iterable[tuple[Any, ...]]] | None = None
    """Enumerates more arguments that are always tested. A seed only adds cases, from `inputs`."""
    edge: Callable[..., str] | None = None
    """`edge(*arguments)` names an edge case, such as "empty input", or returns ""."""
    method: Callable[..., str | None] | None = None
    """Checks the algorithm: `method(function)` returns an error message or None."""
    needs: tuple[str, ...] = ()
    """The earlier exercises that its hints call. An assignment supplies those that it omits."""
    reads: Format | None = None
    """The file format of the only argument. A failure report lists the parts of that file."""
    writes: Format | None = None
    """The file format of the result."""
    given: tuple[str, ...] = ()
    """Library names that the student may use, in addition to those of the track."""
    undoes: str = ""
    """Set by `formats = "own"`: the encoder that this exercise inverts, and is graded with."""
    grown: Callable[[int], tuple[Any, ...]] | None = None
    """For `cost`: builds arguments of a size up to 128, if they cannot be derived from the
    cases.
    """
    further: Callable[..., Iterable[Diagnostic]] | None = None
    """A check across several calls. `further(exercise, run, formatter)` runs if the cases pass."""
    requires: tuple[str, ...] = ()
    """What `method` or `further` enforces: "sharing" or "linear time". Tips then avoid copying."""
    prints: bool = False
    """True if the graded result is the printed output. It only changes the wording."""
    rules: Rules = NO_RULES
    """Set from the assignment's `[rules.NAME]`."""

    @property
    def constraints(self) -> Constraints:
        """The restrictions that a tip for this exercise must respect."""
        # A tip may write `reduce` for `functools.reduce`.
        forbidden = (name.rpartition(".")[2] or name for name in self.rules.forbid)
        return Constraints(
            (*self.banned, *forbidden), self.requires, self.rules.recursion is not False
        )


UNSPECIFIED = ...
"""The expected result of a stress case that a checker decides, where an example would not help."""


class ExpectedException(ValueError):
    """A call must raise the exception whose name is the argument, or any if that is ""."""

    def describe_exception(self) -> str:
        return str(self) or "an exception"


class TestCase(NamedTuple):
    """One call. `expected` is the reference solution's result, or the ValueError that it raises."""

    arguments: Arguments
    expected: Any
    edge: str = ""


@dataclass(frozen=True)
class RecordedExercise(Exercise):
    """An exercise with stored cases and no reference solution. If it has none, it is unchecked."""

    cases: tuple[TestCase, ...] = ()
    seed: int = 0  # used to generate the random cases
    omits_hidden_cases: bool = False  # True in the students' copy of an exercise that has some


type CaseProvider = Callable[[str], Sequence[TestCase]]
"""Returns the test cases of an exercise, given its name."""


def load_strategy(exercise: Exercise) -> Strategy:
    """Return the Hypothesis strategy of `exercise`. Without `inputs`, it generates only ()."""
    from hypothesis.strategies import just  # slow to import, and only random cases need it

    inputs = just(()) if exercise.inputs is None else exercise.inputs
    return inputs() if callable(inputs) else inputs


def is_unchecked(exercise: Exercise) -> bool:
    """Whether `exercise` was distributed without test cases."""
    return isinstance(exercise, RecordedExercise) and not exercise.cases


def build_test_cases(
    exercise: Exercise, random_arguments: Iterable[Arguments] = ()
) -> tuple[TestCase, ...]:
    """Return the examples, hidden cases, boundary cases and `random_arguments`, shortest first.

    The first failing case is thus the smallest. Duplicates are kept, because they cannot be
    detected: two lambdas print alike, 1 equals True, and only `is` distinguishes a copy. An
    exercise on files repeats its first call with an existing target.
    """
    boundaries = exercise.boundaries() if exercise.boundaries else ()
    calls = (*exercise.examples, *exercise.traps, *boundaries, *random_arguments)
    overwrite_calls = (
        [(ExistingTargetInput(data), *rest) for data, *rest in calls[:1]]
        if exercise.on_files
        else []
    )
    ordered = sorted((*calls, *overwrite_calls), key=lambda arguments: len(shown(arguments)))
    return tuple(build_test_case(exercise, arguments) for arguments in ordered)


def build_test_case(exercise: Exercise, arguments: Arguments) -> TestCase:
    """Return the test case for `arguments`, with its expected result and edge case name."""
    edge = exercise.edge(*arguments) if exercise.edge else ""
    skips_reference = exercise.fault and isinstance(arguments, StressArguments)
    return TestCase(
        arguments,
        UNSPECIFIED if skips_reference else compute_expected_result(exercise, arguments),
        edge,
    )


def compute_expected_result(exercise: Exercise, arguments: Arguments) -> Any:
    """Return the reference solution's result, or the ValueError that it raises."""
    if isinstance(exercise, RecordedExercise):
        return next(case.expected for case in exercise.cases if case.arguments is arguments)
    try:
        return compute_result(exercise, exercise.model, arguments)
    except ValueError as error:
        return error


def compute_result(exercise: Exercise, function: Callable[..., Any], arguments: Arguments) -> Any:
    """Call `function` through the exercise's test driver, if any. Exceptions propagate."""
    return call_and_materialize(function, exercise.probe, arguments)
