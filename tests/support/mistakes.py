"""The common mistakes in tests/data/mistakes, whose format is in tests/data/README.md.

To update their recorded feedback: python -m tests.support.mistakes
"""

import ast
import re
from typing import NamedTuple

from functional_huffman.classroom.grading.feedback import format_verdict
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import DATA
from tests.support.grading import grade_python


class Mistake(NamedTuple):
    track: str
    exercise: str
    title: str
    change: str
    feedback: str

    def __str__(self):
        return f"## {self.exercise}: {self.title}\n{self.change}{self.feedback}"


def get_mistakes_path(track):
    return DATA / "mistakes" / f"{track}.txt"


def load_mistakes(track):
    entry = r"^## (\w+): (.*)\n((?:[^|#\n].*\n)+)((?:\|.*\n)*)"
    text = get_mistakes_path(track).read_text("utf-8")
    mistakes = [Mistake(track, *parts) for parts in re.findall(entry, text, re.MULTILINE)]
    assert "\n".join(map(str, mistakes)) == text, f"{get_mistakes_path(track)} has a stray line"
    return mistakes


def apply_mistake(mistake):
    """Return the track's solution with `mistake` applied."""
    solved = (DATA / "exercises-1" / f"{mistake.track}.py").read_text("utf-8")
    # The order of a set of strings varies between processes, and would appear in the feedback.
    source = solved.replace("set(symbols)", "dict.fromkeys(symbols)")
    node = next(
        statement
        for statement in ast.parse(source).body
        if getattr(statement, "name", "") == mistake.exercise
    )
    definition = ast.get_source_segment(source, node)
    if not mistake.change.startswith("-"):
        return source.replace(definition, mistake.change.rstrip())
    for old, lines in re.findall(r"^- (.*)\n((?:\+.*\n)+)", mistake.change, re.MULTILINE):
        new = "\n".join(line[2:] for line in lines.splitlines())
        if old in definition:
            source, definition = (
                source.replace(definition, definition.replace(old, new, 1)),
                definition.replace(old, new, 1),
            )
        else:
            assert source.count(old) == 1, f"{mistake.title}: {old} must stand in one place"
            source = source.replace(old, new)
    return source


def grade_mistake(mistake, just=None):
    return grade_python(
        {mistake.track: apply_mistake(mistake)}, GradingConfig(), mistake.track, just=just
    ).verdicts


def format_mistake_feedback(mistake):
    names = [exercise.name for exercise in TRACKS[mistake.track].exercises]
    verdict = next(
        v for v in grade_mistake(mistake, mistake.exercise) if v.name == mistake.exercise
    )
    return "".join(f"| {line}\n" for line in format_verdict(names.index(verdict.name) + 1, verdict))


if __name__ == "__main__":
    for name in TRACKS:
        fresh = (
            mistake._replace(feedback=format_mistake_feedback(mistake))
            for mistake in load_mistakes(name)
        )
        get_mistakes_path(name).write_text("\n".join(map(str, fresh)), "utf-8", newline="\n")
