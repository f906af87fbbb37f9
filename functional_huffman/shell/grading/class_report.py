"""Build the class report, for which the supplied code and the reference solutions are read."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from ...classroom.gradebook.results import StudentResult
from ...classroom.languages.registry import LANGUAGES
from ...classroom.languages.source_files import decode_source
from ...classroom.report.duplicates import hash_definitions, hash_supplied_definitions
from ...classroom.report.listings import Listing
from ...classroom.report.page import PAGE_PREFIX, ClassReport, render_report
from ...classroom.submissions.students import Student
from ..filesystem.files import read_prefix
from ..runners.ocaml.harness import read_reference_source
from .config import GradingConfig, resolve_plan

_PACKAGE_DIRECTORY = Path(__file__).parents[2]


def is_earlier_report(path: Path) -> bool:
    """Return True if `path` is a page that `build_report` made, whatever its name."""
    try:
        return path.is_file() and read_prefix(path, len(PAGE_PREFIX)) == PAGE_PREFIX.encode()
    except OSError:
        return False


def build_report(
    results: Sequence[StudentResult],
    listings: Mapping[Student, Listing],
    max_mark: Fraction,
    config: GradingConfig,
    teacher_files: Sequence[Path],
) -> bytes:
    """Return the page. The source files among `teacher_files` hold reference solutions too."""
    graded_tracks = {part.track for result in results for part in result.track_results}
    tracks = {} if config.effective_assignment.program else resolve_plan(config).tracks
    supplied = frozenset(
        definition
        for track in tracks.values()
        if track.name in graded_tracks
        for definition in hash_supplied_definitions(
            track, config.effective_assignment.pure, read_reference_source
        )
    )
    reference_bodies: set[str] = set()
    for name, language in LANGUAGES.items():
        paths = [path for path in teacher_files if path.suffix.lower() == language.suffix]
        for pattern in language.reference_patterns:
            paths += _PACKAGE_DIRECTORY.glob(pattern)
        sources = (decode_source(path.read_bytes()) for path in paths if path.is_file())
        reference_bodies.update(definition.body for definition in hash_definitions(name, sources))
    return render_report(
        ClassReport(results, config.assignment, max_mark, listings, supplied, reference_bodies)
    )
