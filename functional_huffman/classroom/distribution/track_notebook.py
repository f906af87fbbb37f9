"""Build a track's notebook: the handout, a cell per exercise, progress and end-to-end run."""

import json
from collections.abc import Callable, Iterator
from fractions import Fraction
from textwrap import indent

from ..assignment import Assignment
from ..exercise import Exercise, Track, list_end_to_end_exercises, number_exercises
from ..languages.registry import DEFAULT_LANGUAGE, LANGUAGES
from ..languages.statements import format_difficulty
from .assignment_file import to_toml
from .end_to_end import has_custom_format

_RESTART_HELP = """\
Whenever you come back, or reload the page, your cells are here but {language} has forgotten them.
Choose **Run → Run All Cells**."""

_PROGRESS_HELP = """## Your progress

Save the notebook, and run the next cell to see your marks. They come from all the cells, from the
top down, so the last definition of a name is the one that counts. Your teacher runs the same check,
and may add test cases."""

_END_TO_END_HELP = """## Compress a text

When every exercise passes, your code compresses a text, and {reader} opens it. To try another
text, write `finale("{track}", b"your text")`."""

_SUBMISSION_HELP = """## Saving and submitting

Choose **File → Download**, and submit the `.ipynb` file that you get. Keep a copy too: on the
course's site, your work is saved in this browser alone."""

_CELL_DEFAULTS: dict[str, dict[str, object]] = {
    "markdown": {"metadata": {}},
    # With this tag, Run All continues after a cell that fails, as grading does.
    "code": {"metadata": {"tags": ["raises-exception"]}, "execution_count": None, "outputs": []},
}
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def build_track_notebook(
    track: Track,
    assignment: Assignment | None,
    custom_source: str,
    read_reference_file: Callable[[str], str],
) -> bytes:
    """Return the `.ipynb` file.

    It embeds `assignment` and `custom_source`, the custom exercises.
    """
    cells = [
        {
            "cell_type": kind,
            "id": f"cell-{number}",
            **_CELL_DEFAULTS[kind],
            "source": text.splitlines(True),
        }
        for number, (kind, text) in enumerate(
            _generate_cells(track, assignment, custom_source, read_reference_file), 1
        )
    ]
    notebook = {"cells": cells, "metadata": _METADATA, "nbformat": 4, "nbformat_minor": 5}
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()


def _generate_cells(
    track: Track,
    assignment: Assignment | None,
    custom_source: str,
    read_reference_file: Callable[[str], str],
) -> Iterator[tuple[str, str]]:
    points, language = dict(assignment.points) if assignment else {}, LANGUAGES[track.language]
    content = language.build_notebook_content(
        track, not assignment or assignment.pure, read_reference_file
    )

    def generate_exercise_cells(number: int, exercise: Exercise) -> Iterator[tuple[str, str]]:
        *setup_cells, answer = content.cells[exercise.name]
        heading = _format_exercise_heading(
            number, language.get_title(exercise), exercise, points.get(exercise.name)
        )
        yield from (
            *(("code", cell) for cell in setup_cells),
            ("markdown", heading),
            ("code", answer),
        )

    language_suffix = "" if track.language == DEFAULT_LANGUAGE else f", in {language.display_name}"
    yield "markdown", content.handout.replace("\n", f"{language_suffix}\n", 1)
    restart_help, timeout_help = (
        _RESTART_HELP.format(language=language.display_name),
        content.timeout_help,
    )
    yield "markdown", f"{content.how_to}\n\n{restart_help}\n\n{timeout_help}"
    yield "code", f"{content.imports}\n\n{_format_begin_call(track, assignment, custom_source)}"
    yield from (cell for pair in number_exercises(track) for cell in generate_exercise_cells(*pair))
    yield "markdown", _PROGRESS_HELP
    yield "code", f'progress("{track.name}")'
    if list_end_to_end_exercises(track):
        reader = "then" if has_custom_format(track) else "ours"
        yield "markdown", _END_TO_END_HELP.format(track=track.name, reader=reader)
        yield "code", f'finale("{track.name}")'
    yield "markdown", _SUBMISSION_HELP


def _format_begin_call(track: Track, assignment: Assignment | None, custom_source: str) -> str:
    # Each line is a string literal, so that no text in it can be mistaken for the student's code.
    toml_literals = "\n".join(map(repr, to_toml(assignment).splitlines(True))) if assignment else ""
    language_argument = "" if track.language == DEFAULT_LANGUAGE else f'language="{track.language}"'
    if not assignment:
        return f'begin("{track.name}"{language_argument and ", "}{language_argument})'
    arguments = (
        f"{indent(text, '    ')},\n"
        for text in (toml_literals, custom_source and repr(custom_source), language_argument)
        if text
    )
    return f"begin(\n{''.join(arguments)})"


def _format_exercise_heading(
    number: int, title: str, exercise: Exercise, points: Fraction | None
) -> str:
    points_text = "" if points is None else f"{float(points):g} point{'' if points == 1 else 's'}"
    details = ", ".join(filter(None, [format_difficulty(exercise), points_text]))
    return f"### {number}. `{title}`" + (details and f"\n\n{details}.")
