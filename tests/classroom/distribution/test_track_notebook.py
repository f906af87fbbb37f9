import nbformat
import pytest

from functional_huffman.classroom.assignment import select_assigned_exercises
from functional_huffman.classroom.distribution.track_notebook import build_track_notebook
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from tests.support.grading import LESSON_PRESETS

ASSIGNED_TRACKS = {name: (track, None) for name, track in TRACKS.items()} | {
    name: (select_assigned_exercises(TRACKS[lesson.track], lesson), lesson)
    for name, lesson in LESSON_PRESETS.items()
    if lesson.points
}


@pytest.mark.parametrize("name", ASSIGNED_TRACKS)
def test_notebook_has_assigned_exercises_and_no_shell_command(name):
    track, assignment = ASSIGNED_TRACKS[name]
    notebook = nbformat.reads(
        build_track_notebook(track, assignment, "", read_reference_source).decode(), 4
    )
    nbformat.validate(notebook)
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    compile("\n".join(code), name, "exec")
    checked = [text.rpartition("check(")[2].partition(")")[0] for text in code if "check(" in text]
    assert checked == [exercise.name for exercise in track.exercises]
    assert "fhuff " not in str(notebook)
