"""Write the spreadsheet, the filled roster and the feedback of a graded class."""

import io
import os
import zipfile
from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path

from ...classroom.assignment import Assignment
from ...classroom.gradebook import feedback_paths, results
from ...classroom.gradebook.results import StudentResult
from ...classroom.gradebook.roster import Roster
from ...classroom.gradebook.roster_upload import prepare_upload
from ...classroom.submissions.file_entries import format_truncated_list
from ...classroom.submissions.students import Student
from ...rendering.terminal_text import format_count
from ..console.terminal import format_error, print_error
from ..filesystem import outputs
from ..filesystem.files import read_prefix


class ClassWriter:
    """`saved_paths` lists where each file went, which is elsewhere if its own path failed."""

    def __init__(
        self, csv_path: Path, feedback_path: Path, recipients: Sequence[Student], force: bool
    ) -> None:
        self._csv_path, self._recipients, self._force = csv_path, recipients, force
        self._is_zip = feedback_path.suffix.lower() == ".zip" and not feedback_path.is_dir()
        names = map(to_filesystem_name, feedback_paths.build_file_names(recipients))
        self.feedback_files = (
            [feedback_path] if self._is_zip else [feedback_path / n for n in names]
        )
        self.saved_paths: list[Path] = []

    def save_file(self, path: Path, data: bytes) -> Path:
        """Write `data` at `path` or at a fallback, and return the path that was used."""
        self.saved_paths.append(outputs.save_with_fallback(path, data, self._force))
        return self.saved_paths[-1]

    def write_marks(self, csv_text: str) -> None:
        self._csv_path = self.save_file(self._csv_path, csv_text.encode())

    def write_upload(
        self,
        path: Path,
        roster: Roster,
        class_results: Sequence[StudentResult],
        marks: Sequence[Fraction | None],
        out_of: Fraction,
    ) -> tuple[bool, list[str]]:
        """Write the filled roster. Return whether it has a mark, and the lines to print."""
        students, members = [r.student for r in class_results], [r.member for r in class_results]
        data, entered_count, report = prepare_upload(roster, students, marks, out_of, members)
        saved_path, count_text = self.save_file(path, data), format_count(entered_count, "mark")
        return entered_count > 0, [
            "",
            *report,
            f"Wrote {saved_path}, with {count_text}, to upload.",
        ]

    def write_feedback(
        self, class_results: Sequence[StudentResult], assignment: Assignment | None
    ) -> str:
        """Write each student's feedback. Return a line that says where it and the marks are."""
        texts = (results.render_feedback_file(result, assignment) for result in class_results)
        if self._is_zip:
            archive = _create_zip(feedback_paths.build_zip_paths(self._recipients), texts)
            destinations = [self.save_file(self.feedback_files[0], archive)]
        else:
            if self._force:
                _delete_earlier_feedback(self.feedback_files[0].parent)
            saved_paths = map(self.save_file, self.feedback_files, texts)
            destinations = list(dict.fromkeys(path.parent for path in saved_paths))
        locations = format_truncated_list(destinations, len(destinations))
        return f"Wrote {self._csv_path}, and the feedback in {locations}."

    def describe_zip_upload(self) -> Iterable[str]:
        return feedback_paths.describe_zip_upload(self._recipients) if self._is_zip else ()


def to_filesystem_name(name: str) -> str:
    """Return `name` in the file system's encoding, or as UTF-8 if the locale cannot encode it."""
    try:
        return os.fsdecode(os.fsencode(name))
    except UnicodeEncodeError:
        return os.fsdecode(name.encode(errors="surrogateescape"))


def _create_zip(names: Iterable[str], texts: Iterable[bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in zip(names, texts):
            archive.writestr(name, text)
    return buffer.getvalue()


def _delete_earlier_feedback(directory: Path) -> None:
    """The teacher's other files are kept."""
    for old_path in directory.glob("*.txt"):
        try:
            if old_path.is_file() and results.is_feedback_file(read_prefix(old_path, 2000)):
                old_path.unlink()
        except OSError as error:
            print_error(f"warning: this may be old feedback, and stays: {format_error(error)}")
