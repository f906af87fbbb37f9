"""The session that runs and grades one candidate file in Python."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from ....classroom.exercise import EXAM, Exercise, add_exercise_numbers, number_exercises
from ....classroom.grading.answer_rules import ReferenceAnalysis
from ....classroom.grading.grader import Runner
from ....classroom.grading.outcomes import Limits, Outcome
from ....classroom.grading.values import Arguments
from ....classroom.grading.verdicts import TrackResult, Verdict
from ....classroom.grading_config import GradingConfig, Recording
from ....classroom.languages.python import grading
from ....classroom.languages.python.diagnosis.tracing import (
    ExecutedCall,
    TraceReport,
    build_trace_report,
    select_call_to_trace,
)
from ....classroom.languages.python.rules import static_analysis
from ....classroom.languages.python.rules.library_names import list_valid_names
from ....classroom.languages.python.rules.reference_mutations import find_mutations
from ....classroom.languages.python.source.modules import (
    collect_module_sources,
    describe_imported_files,
    read_python_source,
    read_text_cells,
)
from ....classroom.languages.python.source.program import parse_program
from ....classroom.languages.source_files import Files
from ....classroom.submissions.candidates import CandidateFile
from ..plan import GradingPlan
from .client import RunnerClient, TransportFactory, run_with_client
from .server import InProcessTransport

# cache keys of passed exercises, by configuration and track
_passed_keys_by_track: dict[Hashable, set[Hashable]] = {}


class PythonSession:
    """A session for parsed Python sources. The main module is named after the track."""

    def __init__(
        self,
        sources: Mapping[str, str],
        plan: GradingPlan,
        track: str,
        has_line_numbers: bool = True,
        text_cells: tuple[str, ...] = (),
        create_transport: TransportFactory = InProcessTransport,
    ) -> None:
        programs = {module: parse_program(text) for module, text in sources.items()}
        self.track = plan.tracks[track, "python"]
        self.source = static_analysis.build_submission_source(
            programs, self.track, has_line_numbers
        )._replace(text_cells=text_cells)
        self._plan, self._create_transport = plan, create_transport
        self._passed_keys = _passed_keys_by_track.setdefault((plan.config, track), set())

    @classmethod
    def from_candidate(
        cls,
        files: Files,
        version: CandidateFile,
        plan: GradingPlan,
        only: PurePosixPath | None,
        in_kernel: bool = False,
    ) -> PythonSession:
        track, _, path, has_line_numbers = version
        sources = collect_module_sources(files, path, track, read_python_source(files, path))
        if in_kernel:
            return cls(
                sources,
                plan,
                track,
                has_line_numbers,
                read_text_cells(files, path),
                InProcessTransport,
            )
        from .sandbox_transport import (
            SandboxTransport,  # a browser has neither processes nor cloudpickle
        )

        return cls(
            sources, plan, track, has_line_numbers, read_text_cells(files, path), SandboxTransport
        )

    @staticmethod
    def describe_missing_dependency() -> str:
        return ""

    @staticmethod
    def record_custom_exercises(
        config: GradingConfig, on_progress: Callable[[float], None]
    ) -> Recording:
        from .custom.typed_recorder import record_typed_file  # a student's check has no use for it

        return record_typed_file(config, on_progress)

    @staticmethod
    def analyze_references(config: GradingConfig, names: Sequence[str]) -> ReferenceAnalysis:
        track = replace(EXAM, exercises=tuple(Exercise(n, "", 0, "", (), str) for n in names))
        programs = {track.name: parse_program(config.custom_source)}
        source = static_analysis.build_submission_source(programs, track)
        return ReferenceAnalysis(
            static_analysis.build_program_terms(source),
            {name: find_mutations(source, name) for name in names},
        )

    @staticmethod
    def find_unknown_names(names: Iterable[str]) -> list[str]:
        return [name for name in names if name not in list_valid_names()]

    def grade_exercises(self, exercise_name: str | None = None) -> TrackResult:
        """Return a verdict for each exercise, or for one exercise and its dependencies."""
        source, config, strictness = (
            self.source,
            self._plan.config,
            self._plan.config.effective_assignment.strictness,
        )

        def grade_with_client(client: RunnerClient) -> TrackResult:
            analyses = static_analysis.analyze_exercises(source, strictness.pure)
            started = [name for name in analyses if not analyses[name].static_verdict]
            is_in_process = self._create_transport is InProcessTransport
            prefetched = () if is_in_process or exercise_name else started
            with self._plan.prefetch_cases(self.track.name, "python", prefetched) as cases:
                verdicts = grading.grade_source(
                    source,
                    analyses,
                    strictness,
                    cases,
                    client.run_calls,
                    exercise_name,
                    self._passed_keys,
                )
            if config.caches_passes:
                self._passed_keys.update(grading.get_passed_keys(source, strictness, verdicts))
            notes = (*client.list_notes(), *grading.list_seed_notes(source, config.seed))
            if is_in_process and not (exercise_name or source.has_line_numbers):
                notes += describe_imported_files(source.programs.keys() - {self.track.name})
            return add_exercise_numbers(TrackResult(self.track.name, verdicts, notes), self.track)

        return run_with_client(source, self._create_transport, grade_with_client)

    def call_with_runner[T](
        self, callback: Callable[[Runner], T], limits: Limits, exercise_name: str | None = None
    ) -> T:
        return run_with_client(
            self.source, self._create_transport, lambda client: callback(client.run_calls), limits
        )

    def trace_exercise(self, name: str) -> TraceReport:
        """Grade `name`, then trace a call in a fresh load, so that no student's cache hides a
        call.
        """
        executed_calls: list[ExecutedCall] = []
        source, strictness = self.source, self._plan.config.effective_assignment.strictness

        def grade_with_client(client: RunnerClient) -> tuple[Verdict, tuple[str, ...]]:
            def run_and_record_calls(
                exercise: Exercise, argument_lists: Sequence[Arguments]
            ) -> Iterator[Outcome]:
                for arguments, outcome in zip(
                    argument_lists, client.run_calls(exercise, argument_lists)
                ):
                    executed_calls.append(ExecutedCall(exercise, arguments))
                    yield outcome

            cases = partial(self._plan.get_cases, self.track.name, self.track.language)
            analyses = static_analysis.analyze_exercises(source, strictness.pure)
            return grading.grade_source(
                source, analyses, strictness, cases, run_and_record_calls, name
            )[0], client.list_notes()

        verdict, notes = run_with_client(source, self._create_transport, grade_with_client)
        number, exercise = next(
            pair for pair in number_exercises(self.track) if pair[1].name == name
        )
        call = select_call_to_trace(exercise, verdict, executed_calls)
        response = (
            run_with_client(source, self._create_transport, lambda it: it.trace_call(*call).actual)
            if call
            else None
        )
        return build_trace_report(number, verdict, notes, call, response)
