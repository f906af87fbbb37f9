"""Grade an OCaml project or lab as exercises, then compare it with the textbook engine."""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from itertools import count
from pathlib import Path, PurePosixPath
from time import monotonic, process_time

from ....classroom.assignment import PRESETS
from ....classroom.grading.outcomes import Limits
from ....classroom.grading.traversal import take_until_failure
from ....classroom.grading_config import GradingConfig
from ....classroom.languages.ocaml.grading import load_module
from ....classroom.languages.ocaml.modules import ModuleLocation, list_assigned_modules
from ....classroom.languages.ocaml.source.units import SourceTexts, extract_ocaml_sources
from ....classroom.languages.source_files import Files
from ....classroom.tracks.pipeline.ocaml_modules import MODULES, TRACK
from ....classroom.tracks.trees.ocaml_exercises import MODULE as LAB
from ....comparison.modules import side_by_side, solution, stages
from ....comparison.modules.stages import InputComparison, RoundTrip
from ....rendering.terminal_text import format_count
from ...console.progress import show_progress_bar
from ...worker_pool import WorkerPool, count_available_cores
from ..plan import GradingPlan
from .harness import REFERENCE_DIRECTORY
from .session import OcamlSession
from .toplevel import open_toplevel

_SHRINKING_SECONDS = 8
_MIN_WORKER_BYTES = 10_000  # smaller inputs do not repay a worker's start-up


def compare_modules(
    path: Path | None,
    files: Files,
    only_path: PurePosixPath | None,
    inputs: Sequence[bytes],
    seed: int,
) -> tuple[tuple[str, ...], bool]:
    """Return the report, and whether every module passes. With no `path`, use the reference."""
    student_sources = extract_ocaml_sources(files)
    supplied_files = {
        supplied_path: (REFERENCE_DIRECTORY / supplied_path.name).read_bytes()
        for supplied_path in solution.list_supplied_modules(path, student_sources, only_path)
    }
    all_files = {
        name: files[name] for name in files if not only_path or name in student_sources
    } | supplied_files
    lab_assignment = (
        PRESETS["lab"] if solution.is_lab_submission(student_sources, only_path) else None
    )
    track = lab_assignment.track if lab_assignment else TRACK.name
    session = OcamlSession(
        all_files,
        GradingPlan(GradingConfig(lab_assignment, track=track, seed=seed)),
        track,
        only_path,
    )
    modules = [module.name for module, _ in list_assigned_modules(session.track)]
    jobs = list(zip(modules, stages.compute_stage_inputs(inputs)))
    total_count, compared_count = sum(len(inputs) for _, inputs in jobs), count()
    uses_worker = count_available_cores() > 1 and sum(map(len, inputs)) > _MIN_WORKER_BYTES
    with (
        closing(WorkerPool(1)) as pool,
        show_progress_bar("comparing", total_count) as update_progress,
    ):
        # The worker runs the textbook engine while this process waits for OCaml.
        pending_results = zip(
            modules, pool.map_ahead(_time_textbook_runs, jobs) if uses_worker else ()
        )
        results: dict[str, dict[bytes, RoundTrip]] = {}

        def get_expected(module: str, data: bytes) -> RoundTrip:
            step_name = f"{module}.ml, on {format_count(len(data), 'byte')}"
            update_progress(next(compared_count), step_name)
            if module not in results:
                results[module] = next((it for name, it in pending_results if name == module), {})
            return results[module].get(data) or _time_textbook_stage(module, data)

        return solution.compare_solution(
            student_sources,
            only_path,
            session.grade_modules(),
            inputs,
            partial(_compare_module, session.sources, get_expected),
        )


def _time_textbook_runs(job: tuple[str, Sequence[bytes]]) -> dict[bytes, RoundTrip]:
    module, inputs = job
    return {data: _time_textbook_stage(module, data) for data in inputs}


def _time_textbook_stage(module: str, data: bytes) -> RoundTrip:
    start = process_time()
    return stages.run_textbook_stage(module, data)._replace(seconds=process_time() - start)


def _compare_module(
    sources: SourceTexts,
    get_expected: Callable[[str, bytes], RoundTrip],
    module: str,
    location: ModuleLocation,
    inputs: Sequence[bytes],
) -> tuple[InputComparison, ...]:
    with open_toplevel(Limits(None, *stages.compute_resource_limits(len(inputs[-1])))) as toplevel:
        load_module(
            toplevel, sources, location, next(m for m in (*MODULES, LAB) if m.name == module)
        )

        def compare_on_input(data: bytes) -> InputComparison:
            expected = get_expected(module, data)
            return side_by_side.compare_round_trip(module, data, expected, toplevel.run_calls)

        *passing, last = take_until_failure(
            lambda it: not it.agreement.is_passing, map(compare_on_input, inputs)
        )
        deadline = monotonic() + _SHRINKING_SECONDS
        return (
            *passing,
            solution.shrink_failure(compare_on_input, last, lambda: monotonic() < deadline),
        )
