"""Matching, from the file names of a download to the cells of a roster."""

import csv
import io
import re
from fractions import Fraction
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.gradebook import feedback_paths, roster, roster_matching
from functional_huffman.classroom.gradebook.roster_upload import prepare_upload
from functional_huffman.classroom.submissions.students import identify_students
from tests.support.platform_downloads import (
    LAYOUTS,
    generate_download,
    map_paths_to_tracks,
    serialize_csv,
)

MIXED_OWNER_MARK = 999  # the mark of a submission that mixes several students' files
SEEDS = range(20)


def grade_download(files, rows):
    """Return the students, marks, cells and report. `files` maps each path to its mark."""
    parsed_roster = roster.parse_roster(serialize_csv(rows), "Grade")
    students, unattributed = identify_students(
        map_paths_to_tracks(files), None, roster_matching.index_roster(parsed_roster)
    )
    owned = [path for student in students for path, _ in student.files]
    assert sorted([*owned, *unattributed]) == sorted(path for path in files if path.name != ".git")
    mark_sets = [{files[path] for path, _ in student.files} for student in students]
    marks = [
        Fraction(min(owner_marks) if len(owner_marks) == 1 else MIXED_OWNER_MARK)
        for owner_marks in mark_sets
    ]
    data, _, report = prepare_upload(parsed_roster, students, marks, Fraction(20))
    cells = [row[-1] for row in csv.reader(io.StringIO(data.decode()))][1:]
    return students, marks, cells, "\n".join(report)


def grade_generated_class(layout, seed, is_roster_complete):
    """Return `grade_download` of a generated class, followed by the expected cells."""
    files, rows, owners = generate_download(layout, seed, is_roster_complete)
    owner_marks = {owner: mark for mark, owner in enumerate(dict.fromkeys(files.values()), 1)}
    expected_cells = [str(owner_marks.get(owner, "")) for owner in owners]
    return *grade_download(
        {path: owner_marks[owner] for path, owner in files.items()}, rows
    ), expected_cells


@pytest.mark.parametrize("is_roster_complete", [True, False])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.slow
def test_every_row_and_submission_is_matched_correctly_or_reported(layout, is_roster_complete):
    for seed in SEEDS:
        students, marks, cells, report, expected_cells = grade_generated_class(
            layout, seed, is_roster_complete
        )
        for line, (cell, expected) in enumerate(zip(cells, expected_cells), 2):
            assert cell == expected if cell else f"  line {line} (" in report, seed
        for student, mark in zip(students, marks):
            assert str(mark) in cells or f"  {student.label} " in report, seed


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if "Moodle" in name] + ["Canvas"])
def test_platform_download_fills_every_expected_row(layout):
    for seed in SEEDS:
        *_, cells, _, expected_cells = grade_generated_class(
            layout, seed, is_roster_complete=seed % 2
        )
        assert cells == expected_cells, seed


def parse_recipient(layout, name):
    """Return the user ID that the platform parses from `name`, with Canvas's attachment ID."""
    if "Moodle" in layout:
        _, number, kind, plugin = name.partition("/")[0].split("_")[:4]
        assert (kind, plugin) == ("assignsubmission", "file")
        return f"_{number}_assignsubmission_"
    words = [word for word in name.split("_") if word != "LATE"]
    user, file = words[1:3] if words[0] == "anon" else [w for w in words if w.isdigit()][:2]
    return f"_{user}_{file}_"


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if re.match("Moodle|Canvas", name)])
def test_feedback_upload_path_addresses_the_submitter(layout):
    for seed in SEEDS:
        students, *_ = grade_generated_class(layout, seed, is_roster_complete=True)
        for student, name in zip(students, feedback_paths.build_zip_paths(students)):
            assert any(parse_recipient(layout, name) in str(path) for path, _ in student.files), (
                seed
            )


def fill_mark_cells(paths, rows):
    """Give the submissions the marks 1, 2 and so on. A path that ends in `/` is a clone."""
    files = {
        PurePosixPath(path + inner): mark
        for mark, path in enumerate(paths.split(), 1)
        for inner in ([".git", "hf.py"] if path.endswith("/") else [""])
    }
    _, _, cells, report = grade_download(files, rows)
    return ",".join(cells), report


@pytest.mark.parametrize(
    ("paths", "logins", "cells"),
    [
        ("tp1-jean-marc/ tp1-jean-luc/", "jean-marc jean-luc marc", "1,2,"),
        ("tp1-jean-marc/ tp1-jean-luc/", "jean-marc jean-luc marc luc", ",,,"),
        ("tp1-jean-marc/ tp1-jean-luc/", "kim marc", ","),
        ("tp1-jean-marc/ tp1-kim/", "marc kim", ",2"),
        ("tp1-jean/ tp1-jean-marc/", "jean jean-marc marc", "1,2,"),
        ("tp1-jean-marc/", "jean-marc marc", ","),
        ("tp1-jean-marc/", "jean-marc luc", "1,"),
        ("jean-marc/ jean-luc/ kim/", "marc luc kim", ",,3"),
        ("tp1/ tp1-kim/ tp1-Lee/ solution/", "kim lee", "2,3"),
        ("tp1-lists/ tp1-lists-kim/", "kim lee", "2,"),
        ("all/tp-1/ all/tp-1-bin/ all/tp-1-de/", "bin de 1", "2,3,"),
        ("A/wheeler/hf.py A/kim/hf.py B/bin/hf.py B/de/hf.py", "wheeler kim bin de", "1,2,3,4"),
        ("kim/src/hf.py lee/src/hf.py zoe/src/hf.py", "kim lee src", "1,2,"),
        ("martin/martin/hf.py martin/kim/hf.py al/hf.py bo/hf.py", "martin kim al bo", ",,3,4"),
    ],
)
def test_roster_resolves_ambiguous_layout_or_no_mark_is_entered(paths, logins, cells):
    rows = [["login", "Grade"], *([login, ""] for login in logins.split())]
    assert fill_mark_cells(paths, rows)[0] == cells


@pytest.mark.parametrize(
    ("title", "column", "cells"),
    [("TP0", "2 1 12,5 EX 12,5", ",,,,"), ("Seat", "2 1 3 4 5", "2,1,,,")],
)
def test_numeric_directory_name_does_not_match_earlier_marks(title, column, cells):
    people = zip(("kim", "lee", "zoe", "ana", "luc"), column.split())
    rows = [["Name", title, "Grade"], *([*person, ""] for person in people)]
    assert fill_mark_cells("1/hf.py 2/hf.py", rows)[0] == cells


def test_group_mistaken_for_one_student_does_not_match_a_member():
    rows = [["Group", "Name", "Grade"], ["A1", "new", ""], ["B1", "park", ""]]
    paths = "A1/new/hf.py A1/bin/hf.py B1/martin/hf.py B1/park/hf.py"
    assert fill_mark_cells(paths, rows)[0] == ",4"


@pytest.mark.parametrize(
    ("path", "users", "cells"),
    [
        ("team_3_72_9002_trees.py", (3, 72), ",1"),
        ("team_3_LATE_72_9002_trees.py", (3, 72), ",1"),
        ("team_3_72_9002_trees.py", (3, 5), ","),
        ("team_3_72_9002_trees.py", (5, 72), ",1"),
        ("team_3_72_1_trees.py", (3, 72), ","),
        ("team_3_9002_1_trees.py", (3, 72), "1,"),
        ("kimzoe_3_72_9002_trees.py", (3, 72), "1,"),
        ("late_72_9002_trees.py", (3, 72), ",1"),
        ("anon_12345_9002_trees.py", (3, 12345), ","),
    ],
)
def test_canvas_user_id_is_disambiguated_by_roster(path, users, cells):
    rows = [["Student", "ID", "Grade"], ["Kim, Zoé", users[0], ""], ["Late", users[1], ""]]
    entered, report = fill_mark_cells(path, rows)
    assert (entered, "1 is not entered" in report) == (cells, cells == ",")
