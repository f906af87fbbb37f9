from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.submissions.names import EMPTY_ROSTER_INDEX
from functional_huffman.classroom.submissions.students import (
    describe_inferred_layout,
    identify_students,
)

MOODLE = "_assignsubmission_file"


def find_students(paths, depth=None):
    """Return the students for `paths`, in which each .py or .ml file has answers."""
    tracks_by_path = {
        PurePosixPath(p): ["hf"] * p.endswith((".py", ".ml")) for p in paths.split("|")
    }
    return identify_students(tracks_by_path, depth).students


LAYOUTS = {
    "a folder each": ("kim/hf.py|lee/a/b/tp.py|zoe/.folder", "kim|lee|zoe"),
    "one student": ("kim/hf.py", "kim"),
    "wrappers": ("in/all.zip/kim/hf.py|in/all.zip/lee/hf.py|notes.csv", "kim|lee"),
    "a file each": ("kim.py|lee.tar.gz/hf.py|zoe.pdf|al.rar|sujet.pdf|hf.py", "al|kim|lee|zoe"),
    "files in a wrapper": ("class/tp3_kim.py|class/tp3_lee.py", "tp3_kim|tp3_lee"),
    "unpacked beside": ("kim.zip/hf.py|kim/hf.py|kim.pdf|z.lee/hf.py", "kim|z.lee"),
    "groups": ("A/kim/hf.py|A/lee/hf.py|B/kim/hf.py|B/al/x.pdf", "A/kim|A/lee|B/al|B/kim"),
    "someone with one of our words for a name": (
        "A/wheeler/hf.py|A/kim/hf.py|B/lee/hf.py|B/zoe/hf.py", "A/kim|A/wheeler|B/lee|B/zoe"
    ),
    "one in each": ("x/bin/hf.py|x/al/hf.py|y/de bin/hf.py|y/o/hf.py", "x/al|x/bin|y/de bin|y/o"),
    "nobody else": ("A/src/hf.py|A/trees/hf.py|B/al/hf.py|B/bo/hf.py", "A/src|A/trees|B/al|B/bo"),
    "teams with projects": ("g1/bin/a.ml|g1/lib/b.ml|g2/mine/hf.py", "g1|g2"),
    "Canvas's groups": ("lab1_7_9001_hf.py|lab1_7_9002_b.py|lab2_8_9003_hf.py", "lab1_7|lab2_8"),
    "groups of files": ("A/kim.py|A/lee.py|B/al.zip/hf.py|B/bo.py", "A/kim|A/lee|B/al|B/bo"),
    "groups of one": ("TD1/kim/hf.py|TD2/kim/hf.py", "TD1/kim|TD2/kim"),
    "numbers": ("A/s01/hf.py|A/s02/hf.py|B/1/hf.py|B/2/hf.py", "A/s01|A/s02|B/1|B/2"),
    "groups of groups": ("L2/A/x/hf.py|L2/A/y/hf.py|L3/B/z.py|L3/B/w.py", "L2/x|L2/y|L3/w|L3/z"),
    "a group among students": ("g1/a/hf.py|g1/b/hf.py|c/hf.py|d/hf.py", "c|d|g1/a|g1/b"),
    "a pair is one row": ("groupe 1/rendu/hf.py|groupe 2/hf.py", "groupe 1|groupe 2"),
    "versions": ("kim/backup/hf.py|kim/work/hf.py|lee/v1/hf.py|lee/v2/hf.py", "kim|lee"),
    "one student's versions": ("kim/hf (1).py|kim/tp3_kim.py|kim/kim_final.py", "kim"),
    "two files each": ("kim/a.py|kim/b.py|lee/wrong.py|lee/right.py", "kim|lee"),
    "one template": ("al/x/a.py|al/y/b.py|bo/x/a.py|bo/y/b.py|cy/x/a.py|cy/y/b.py", "al|bo|cy"),
    "groups by any name": ("am/a/hf.py|am/b/hf.py|pm/a/hf.py", "am/a|am/b|pm/a"),
    "a project each": ("a/src/x.py|a/src/y.py|b/src/x.py|b/src/z.py|c/TD3/x.py", "a|b|c"),
    "a folder a module": ("kim/bwt/a.ml|kim/huf/b.ml|kim/mtf/c.ml|lee/lib/a.ml", "kim|lee"),
    "repositories": ("t-kim/.git|t-kim/a/hf.py|t-kim/b/hf.py|t-al/.git|t-al/c/hf.py", "t-al|t-kim"),
    "names like Canvas's": ("kim/tp_3_2024_hf.py|lee/tp_3_2024_hf.py", "kim|lee"),
    "files like Canvas's": ("tp_3_2024_kim.py|tp_3_2024_lee.py", "tp_3_2024_kim|tp_3_2024_lee"),
    "two downloads": (
        f"a.zip/K_1{MOODLE}/hf.py|b.zip/L_2{MOODLE}/hf.py|by mail/hf.py",
        f"by mail|K_1{MOODLE}|L_2{MOODLE}",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("paths", "labels"), LAYOUTS.values(), ids=LAYOUTS)
def test_each_student_has_one_row(paths, labels):
    assert [student.label for student in find_students(paths)] == labels.split("|")


@pytest.mark.parametrize("separator", ["/", "_/", "_"])
def test_moodle_separates_duplicate_names_and_merges_student_parts(separator):
    names = (f"Zoé K_7{MOODLE}", f"Zoé K_8{MOODLE}", "Zoé K_7_assignsubmission_onlinetext")
    files = ("tp_3.py", "a.zip/hf.py", "onlinetext.html")
    found = find_students("|".join(name + separator + file for name, file in zip(names, files)))
    assert [
        (student.name, student.id, [str(relative_path) for _, relative_path in student.files])
        for student in found
    ] == [
        ("Zoé K", "7", ["tp_3.py", "onlinetext.html"]),
        ("Zoé K", "8", ["a.zip/hf.py"]),
    ]
    assert found[0].label == names[0] + separator[:-1]


def test_canvas_gives_names_ids_and_lateness():
    paths = (
        "kimzoé_7_90_hf.py|kimzoé_7_91_1_2_b.py|kimzoé_LATE_8_92_a.zip/hf.py|"
        "o_neil2_9_text.html|LATE_anon_aB3x9_93_hf.py"
    )
    for found in (find_students(paths), find_students("all/" + paths.replace("|", "|all/"))):
        assert [
            (s.name, s.id, s.is_late, [str(relative_path) for _, relative_path in s.files])
            for s in found
        ] == [
            ("anon", "aB3x9", True, ["hf.py"]),
            ("kimzoé", "7", False, ["hf.py", "1_2_b.py"]),
            ("kimzoé", "8", True, ["a.zip/hf.py"]),
            ("o_neil2", "9", False, ["text.html"]),
        ]


def test_a_repository_gives_its_login():
    found = find_students("tp-3-kim-z/.git|tp-3-kim-z/hf.py|tp-3-lee/.git")
    assert [student.id for student in found] == ["kim-z", "lee"]


def test_ambiguous_owner_is_reported_and_depth_resolves_it():
    paths = "kim/hf.py|lee/hf.py|x/red/hf.py|x/blue/hf.py"
    assert [bool(student.ambiguity) for student in find_students(paths)] == [False, False, True]
    assert "kim.py, trees.py" in find_students("A/kim.py|A/trees.py")[0].ambiguity
    paths = "A/old/hf.py|A/new/hf.py|B/work/hf.py"
    assert [student.label for student in find_students(paths, 2)] == ["A/new", "A/old", "B/work"]
    assert [student.label for student in find_students("A/x/hf.py|A/y/hf.py", 1)] == ["A"]


def test_every_file_is_attributed_or_reported():
    tracks_by_path = {PurePosixPath("kim/hf.py"): ["hf"], PurePosixPath("lee.pdf"): []}
    assert identify_students(tracks_by_path).unattributed_paths == (PurePosixPath("lee.pdf"),)


def test_virtualenv_is_not_a_student_but_its_parent_may_be():
    names = (
        "venv/pyvenv.cfg",
        "venv/lib/a.py",
        "kim/hf.py",
        "lee/env/pyvenv.cfg",
        "max/pyvenv.cfg",
    )
    tracks_by_path = {
        PurePosixPath(n): ["hf"] * n.endswith("hf.py") for n in (*names, "max/report.pdf")
    }
    students, unattributed = identify_students(tracks_by_path)
    assert ([student.label for student in students], unattributed) == (["kim", "lee", "max"], ())


def test_inferred_layout_is_reported_and_platform_layout_is_not():
    def describe_layout(*names):
        students, _ = identify_students({PurePosixPath(name): ["trees"] for name in names})
        return describe_inferred_layout(students, EMPTY_ROSTER_INDEX)

    description = describe_layout(
        *(
            f"{student_name}/{part}/trees.py"
            for student_name in ("kim", "lee")
            for part in ("q1", "q2")
        )
    )
    assert "read as 4 submissions: kim/q1, kim/q2, lee/q1, lee/q2" in description
    assert describe_layout("Kim_1_assignsubmission_file/trees.py") == ""
