"""Parse the file names of a Moodle or Canvas download, and derive the feedback upload paths."""

import re
from enum import Enum
from typing import NamedTuple

# Moodle removes every `_` from a name. A team has its group's ID, and the default team has none.
_MOODLE = re.compile(
    r"(?P<label>(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_[a-z0-9]+)(?:_(?P<file>.*))?", re.S
)
# Canvas lowercases a name and removes its spaces. With anonymous grading the name is `anon`.
_LATE = r"(?P<late>LATE_|late_)?"
_FILE = r"_(?:(?P<number>\d{1,30})_(?P<file>.+)|(?P<page>(?:text|link)\.html))"
_ANONYMOUS = re.compile(rf"{_LATE}(?P<name>anon)_(?P<id>[^\W_]{{5}}){_FILE}", re.S)
_NAMED = re.compile(rf"(?P<name>[^\s.]+?)_{_LATE}(?P<id>\d+){_FILE}", re.S)
_NUMBERED = re.compile(rf"(?P<name>[^\s.]+?_\d+)_{_LATE}(?P<id>\d+){_FILE}", re.S)


class Platform(Enum):
    """A learning platform. The value is its menu command for uploading a zip of feedback."""

    MOODLE = "Upload multiple feedback files in a zip"
    CANVAS = "Re-Upload Submissions"


class PlatformName(NamedTuple):
    """The fields that a platform encodes in the name of a file or directory."""

    platform: Platform
    label: str
    name: str
    id: str
    file: str  # the student's original file name; "" for a directory
    upload_path: str  # where the platform expects the feedback, or ""
    is_late: bool = False
    attachment_id: int = 0  # Canvas only
    ambiguity: str = ""


def parse_moodle_name(name: str) -> PlatformName | None:
    """Parse the name of a student's directory, or of a file in a flat download.

    >>> parse_moodle_name("Zoé Kim_71_assignsubmission_file_tp_3.py")[2:6]
    ('Zoé Kim', '71', 'tp_3.py', 'Zoé Kim_71_assignsubmission_file/feedback.txt')
    """
    match = _MOODLE.fullmatch(name)
    if not match:
        return None
    label = match["label"] if match["file"] else name
    suffix = "_" if match["file"] == "" else ""  # Moodle before 4.1 writes it, and requires it
    directory = f"{match['name'].replace('_', ' ')}_{match['id']}_assignsubmission_file{suffix}"
    upload_path = f"{directory}/feedback.txt" if match["id"] else ""
    return PlatformName(
        Platform.MOODLE, label, match["name"], match["id"] or "", match["file"] or "", upload_path
    )


def parse_canvas_name(name: str) -> tuple[PlatformName, ...]:
    """Return the possible parses of `name`. There are two if a group's name could end in a number.

    >>> [parse[2:5] for parse in parse_canvas_name("kimzoe_LATE_71_9001_tp_3_4_hf.py")]
    [('kimzoe', '71', 'tp_3_4_hf.py')]
    >>> [parse[2:5] for parse in parse_canvas_name("team_3_72_9002_hf.py")]
    [('team', '3', '9002_hf.py'), ('team_3', '72', 'hf.py')]
    """
    first, second = _ANONYMOUS.fullmatch(name) or _NAMED.fullmatch(name), _NUMBERED.fullmatch(name)
    if not first:
        return ()
    is_ambiguous = second and second["name"] == f"{first['name']}_{first['id']}"
    return tuple(
        map(_convert_canvas_match, [first, second] if second and is_ambiguous else [first])
    )


def _convert_canvas_match(match: re.Match[str]) -> PlatformName:
    name, user_id, attachment_id = match["name"], match["id"], match["number"]
    # In an uploaded name, Canvas looks for the word `anon`, or else for the first two numbers.
    word = name.replace("_", "")
    is_misleading = word.isdigit() or (word == "anon" and match.re is not _ANONYMOUS)
    upload_path = (
        f"{word}{'x' * is_misleading}_{user_id}_{attachment_id}_feedback.txt"
        if attachment_id
        else ""
    )
    file, is_late = match["file"] or match["page"], bool(match["late"])
    return PlatformName(
        Platform.CANVAS,
        f"{name}_{user_id}",
        name,
        user_id,
        file,
        upload_path,
        is_late,
        int(attachment_id or 0),
    )
