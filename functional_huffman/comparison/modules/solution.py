"""Select the modules and inputs for an OCaml project or lab, and compare them with the
reference.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, takewhile
from pathlib import PurePosixPath

from toolz import unique

from ...classroom.experiments import generate_shrink_candidates, list_short_inputs
from ...classroom.languages.ocaml.modules import ModuleLocation, list_default_locations
from ...classroom.languages.ocaml.source.units import SourceTexts, build_units
from ...classroom.submissions.names import estimate_author_count
from ...classroom.submissions.selection import CandidateResult
from ...classroom.tracks.pipeline import ocaml_modules
from ...classroom.tracks.trees.ocaml_exercises import MODULE as LAB
from .side_by_side import is_limit_on_long_input
from .stage_table import (
    StageResult,
    format_file_summary,
    format_stage_report,
    is_stage_passing,
    select_runnable_inputs,
)
from .stages import MODULES, InputComparison, compute_stage_inputs

InputComparator = Callable[[bytes], InputComparison]


def is_lab_submission(sources: SourceTexts, only_path: PurePosixPath | None) -> bool:
    """Return True if `sources` has the lab's file and none of the project's modules."""
    has_a_stage = any(
        list_default_locations(sources, module, only_path) for module in ocaml_modules.MODULES
    )
    return not has_a_stage and bool(list_default_locations(sources, LAB, only_path))


def list_supplied_modules(
    name: object, sources: SourceTexts, only_path: PurePosixPath | None
) -> tuple[PurePosixPath, ...]:
    """Return the paths of the reference modules that `sources` lacks and may call.

    If `name` is None, there is no submission, and every reference module is returned.
    """
    required = (LAB,) if is_lab_submission(sources, only_path) else ocaml_modules.MODULES
    locations = {
        module.name: list_default_locations(sources, module, only_path) for module in required
    }
    if name and not any(locations.values()):
        names = ", ".join(f"{module}.ml" for module in (*MODULES, LAB.name))
        raise OSError(f"{name} has none of {names}; name the directory that contains them")
    if any(
        estimate_author_count([location.path for location in candidates]) > 1
        for candidates in locations.values()
    ):
        raise OSError(f"{name} contains several submissions; use fhuff exercises grade")
    return tuple(_get_reference_path(module) for module in locations if not locations[module])


def _get_reference_path(module: str) -> PurePosixPath:
    return PurePosixPath("reference", f"{module}.ml")


def compare_solution(
    sources: SourceTexts,
    only_path: PurePosixPath | None,
    graded_modules: Mapping[str, CandidateResult],
    inputs: Sequence[bytes],
    compare_module: Callable[[str, ModuleLocation, Sequence[bytes]], tuple[InputComparison, ...]],
) -> tuple[tuple[str, ...], bool]:
    """Return the report lines, and True if every graded module passes.

    If `sources` is empty, the reference itself is graded.
    """
    submitted = {
        m: location
        for m in graded_modules
        for location in [graded_modules[m].location]
        if location and location.path in sources
    }
    compared_modules = submitted if sources else MODULES
    track_results = {
        m: graded_modules[m].track_result
        if sources
        else graded_modules[m].track_result._replace(notes=())
        for m in compared_modules
    }

    def compare_stage(module: str, module_inputs: Sequence[bytes]) -> StageResult:
        selected_inputs = (
            select_runnable_inputs(track_results[module], module_inputs)
            if module in submitted
            else module_inputs
        )
        comparisons = (
            compare_module(
                module,
                submitted.get(module, ModuleLocation(_get_reference_path(module))),
                selected_inputs,
            )
            if selected_inputs
            else ()
        )
        return StageResult(module, module not in submitted, comparisons)

    # The lab does not require support for a text with only one distinct symbol.
    texts = (
        [data for data in inputs if len(set(data)) > 1] if LAB.name in graded_modules else inputs
    )
    results = list(map(compare_stage, graded_modules, compute_stage_inputs(texts)))
    lines = (
        line
        for p in submitted.values()
        for unit in build_units(sources, p.path)
        for line in unit.lines
    )
    used_paths = list(unique(line.path for line in lines))
    file_summary = (
        format_file_summary([only_path] if only_path else list(sources), used_paths)
        if sources
        else ()
    )
    all_passed = all(
        is_stage_passing(stage, track_results[stage.module])
        for stage in results
        if stage.module in track_results
    )
    return (*file_summary, *format_stage_report(results, track_results)), all_passed


def shrink_failure(
    compare_input: InputComparator, comparison: InputComparison, has_time: Callable[[], bool]
) -> InputComparison:
    """Return the same failure on the smallest input found. A passing `comparison` is unchanged."""

    def shrink_input(failure: InputComparison, candidates: Iterable[bytes]) -> InputComparison:
        before_deadline = takewhile(lambda _: has_time(), candidates)
        comparisons = (
            compare_input(data) for data in before_deadline if len(data) <= len(failure.data)
        )
        smaller_failure = next(
            (other for other in comparisons if other.agreement is failure.agreement), None
        )
        return (
            shrink_input(smaller_failure, generate_shrink_candidates(smaller_failure.data))
            if smaller_failure
            else failure
        )

    is_failure = not comparison.agreement.is_passing and not is_limit_on_long_input(comparison)
    initial_candidates = chain(list_short_inputs(), generate_shrink_candidates(comparison.data))
    return shrink_input(comparison, initial_candidates) if is_failure else comparison
