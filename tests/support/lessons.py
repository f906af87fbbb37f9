"""Find, execute and read the lesson notebooks."""

import re
from itertools import pairwise

import nbformat
from nbclient import NotebookClient

from functional_huffman.classroom.tracks import TRACK_VARIANTS, TRACKS
from functional_huffman.shell.commands.notebooks import read_lessons
from tests.support.common import ROOT
from tests.support.grading import LESSON_PRESETS

NOTEBOOKS = [ROOT / "notebooks" / name for name in read_lessons()]
WIDGET = "application/vnd.jupyter.widget-view+json"
EXERCISES = {exercise.name: exercise for track in TRACKS.values() for exercise in track.exercises}
CHECKED = re.compile(r"^(?:check\(|expect\(|%%ocaml check )(\w+)", re.MULTILINE)


def execute_notebook(notebook):
    client = NotebookClient(
        notebook, timeout=170, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    return client.execute()


def collect_outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def find_predictions(notebook):
    """For each Predict prompt, return the code cells under it and the text that follows them."""
    prose = [n for n, cell in enumerate(notebook.cells) if cell.cell_type == "markdown"]
    return [
        (notebook.cells[prompt_index + 1 : answer_index], notebook.cells[answer_index].source)
        for prompt_index, answer_index in pairwise(prose)
        if "**Predict.**" in notebook.cells[prompt_index].source
    ]


def get_exercise_difficulty(source, lesson_name):
    """Return the difficulty of the first exercise that `source` checks, or 1 if it has none."""
    exercises = EXERCISES
    if "%%ocaml check" in source:
        track = TRACK_VARIANTS[LESSON_PRESETS[lesson_name].track, "ocaml"]
        exercises = EXERCISES | {exercise.title: exercise for exercise in track.exercises}
    checked = CHECKED.search(source)
    return exercises[checked[1]].difficulty if checked and checked[1] in exercises else 1


def estimate_minutes(path):
    """Return the duration of the lesson at `path`, by the method in docs/teaching.md."""
    cells = nbformat.read(path, 4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    word_count = len(prose.partition("## Things to try")[0].split())
    code_cell_count = sum(cell.cell_type == "code" for cell in cells)
    sources = [cell.source for cell in cells]
    star_count = sum(
        get_exercise_difficulty("\n".join(sources[index + 1 : index + 3]), path.stem)
        for index, source in enumerate(sources)
        if "**Exercise" in source
    )
    minutes = word_count / 150 + code_cell_count / 2 + prose.count("**Predict.**") + 3 * star_count
    return 5 * round(minutes / 5)
