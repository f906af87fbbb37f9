"""The registry of sessions. A session runs one candidate file in one language."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import PurePosixPath
from typing import Protocol

from ...classroom.exercise import Track
from ...classroom.grading.answer_rules import ReferenceAnalysis
from ...classroom.grading.grader import Runner
from ...classroom.grading.outcomes import Limits
from ...classroom.grading.verdicts import TrackResult
from ...classroom.grading_config import GradingConfig, Recording
from ...classroom.languages.python.diagnosis.tracing import TraceReport
from ...classroom.languages.source_files import Files
from ...classroom.submissions.candidates import CandidateFile
from .ocaml.session import OcamlSession
from .plan import GradingPlan
from .python.session import PythonSession


class Session(Protocol):
    """Each method opens the transport that it needs, and closes it before returning."""

    track: Track  # restricted to the assigned exercises

    @classmethod
    def from_candidate(
        cls,
        files: Files,
        candidate: CandidateFile,
        plan: GradingPlan,
        only: PurePosixPath | None,
        in_kernel: bool = False,
    ) -> Session:
        """Open `candidate` in a sandbox. `in_kernel` is for the notebook that this process runs."""

    @staticmethod
    def describe_missing_dependency() -> str:
        """Describe the software that this machine lacks for the language, or return ""."""

    @staticmethod
    def record_custom_exercises(
        config: GradingConfig, on_progress: Callable[[float], None]
    ) -> Recording:
        """Make the test cases of the teacher's file, which is `config.custom_source`.

        `on_progress` takes the completed fraction. Refusals are returned, not raised. A source
        that needs no conversion is returned unchanged.
        """

    @staticmethod
    def analyze_references(config: GradingConfig, names: Sequence[str]) -> ReferenceAnalysis:
        """Analyze the functions `names` of the teacher's file, which is `config.custom_source`."""

    @staticmethod
    def find_unknown_names(names: Iterable[str]) -> list[str]:
        """Return those of `names` that are not library names to which a rule can apply."""

    def grade_exercises(self, exercise_name: str | None = None) -> TrackResult:
        """Return a verdict for each exercise, or only for the named one and those that it calls."""

    def call_with_runner[T](
        self, callback: Callable[[Runner], T], limits: Limits, exercise_name: str | None = None
    ) -> T:
        """Pass a runner for the student's functions to the callback, and return its result.

        With `exercise_name`, the callback may run only that exercise.
        """

    def trace_exercise(self, name: str) -> TraceReport:
        """Trace the exercise `name` on its failing input, or else on an example."""


SESSIONS: dict[str, type[Session]] = {"python": PythonSession, "ocaml": OcamlSession}


def open_session(
    files: Files, candidate: CandidateFile, plan: GradingPlan, only: PurePosixPath | None
) -> Session:
    """Return a sandboxed session in the language of `candidate`."""
    return SESSIONS[candidate.language].from_candidate(files, candidate, plan, only)
