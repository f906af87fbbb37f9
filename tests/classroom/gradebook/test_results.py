from fractions import Fraction
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.gradebook import results, scores
from functional_huffman.classroom.grading.verdicts import Status, TrackResult, Verdict
from functional_huffman.classroom.submissions import file_entries
from functional_huffman.classroom.submissions.students import Student


def create_track_result(track, **passes):
    statuses = {name: Status.PASSED if ok else Status.WRONG for name, ok in passes.items()}
    return TrackResult(track, tuple(Verdict(*pair) for pair in statuses.items()))


def create_student(label):
    return Student(label, ((PurePosixPath(label, "a.py"), PurePosixPath("a.py")),))


def test_unassigned_exercise_is_empty_and_mark_is_not_scaled_up():
    assigned = {("t", "python"): ["a", "b"], ("t", "ocaml"): ["b"], ("u", "python"): ["c"]}
    kim = results.build_result(
        create_student("kim"), [create_track_result("t", a=False, b=True)], "python", {}
    )
    lee = results.build_result(
        create_student("lee"), [create_track_result("t", b=True)], "ocaml", {}
    )
    both = [results.add_missing_tracks(result, "t", assigned) for result in (lee, kim)]
    unscaled, scaled = Assignment("t"), Assignment("t", out_of=Fraction(5))
    kept = results.withhold_inflated_marks(both, unscaled)
    sheet = scores.render_csv(kept, scores.list_exercise_columns(kept, "t", assigned), (), unscaled)
    note = "Marked on the 1 of 2 exercises that are asked in this language."
    assert sheet.splitlines()[1:] == [f'"lee",,1,1,"{note}",1', '"kim",0,1,1,"",1']
    assert [
        results.compute_mark(r, scaled) for r in results.withhold_inflated_marks(both, scaled)
    ] == [None, 2.5]
    assert [
        results.compute_mark(r, scaled) for r in results.withhold_inflated_marks(both[:1], scaled)
    ] == [5]
    assert scores.list_exercise_columns([lee], "t", assigned) == ("b",)
    wider = [results.add_missing_tracks(result, "tu", assigned).passed for result in (lee, kim)]
    assert ["c" in passed for passed in wider] == [False, True]


@pytest.mark.parametrize(
    ("sibling_name", "mark"), [("hf", None), ("tp.ipynb.json", None), ("LICENSE", 0), ("hf.md", 0)]
)
def test_stubs_beside_possible_answer_file_get_no_mark(sibling_name, mark):
    kim = Student("kim", ((PurePosixPath(sibling_name), PurePosixPath(sibling_name)),))
    stubs = TrackResult("t", (Verdict("a", Status.NOT_STARTED),))
    assert results.compute_mark(results.build_result(kim, [stubs], "python", {}), None) == mark


@pytest.mark.parametrize(("passes", "mark"), [(True, 1), (False, None)])
def test_mark_is_kept_only_if_unreadable_files_could_not_raise_it(passes, mark):
    read_errors = {PurePosixPath("b.zip"): "needs a password"}
    result = results.build_result(
        create_student("kim"), [create_track_result("t", a=passes)], "python", read_errors
    )
    assert (results.compute_mark(result, None), result.notes[0]) == (
        mark,
        "b.zip needs a password.",
    )
    assert results.is_feedback_file(results.render_feedback_file(result, None))


@pytest.mark.parametrize(
    ("name", "data", "is_invalid"),
    [
        ("hf.py", "x = 1".encode("utf-16"), False),
        ("hf.py", b"PK\3\4\0\0x", True),
        ("trees.ml", b"{\\rtf1 let x = 1}", True),
        ("notes.ipynb", b'\xef\xbb\xbf{"cells": []}', False),
        ("hf.ipynb", b"<html>", True),
    ],
)
def test_non_source_content_is_rejected(name, data, is_invalid):
    assert bool(file_entries.describe_invalid_content(PurePosixPath(name), data)) == is_invalid


def test_csv_has_column_per_exercise_and_escapes_formulas():
    result = results.StudentResult(Student("=kim"), (create_track_result("t", a=True, b=False),))
    text = scores.render_csv([result], ["a", "b"], delimiter=";")
    assert text == '\ufeffstudent;a;b;total;notes\r\n"\'=kim";1;0;1;""\r\n'


def test_hardest_table_omits_exercises_that_nobody_started():
    def create_results(*statuses):
        return [TrackResult("t", tuple(map(Verdict, "abc", statuses)))]

    kim = create_results(Status.WRONG, Status.PASSED, Status.NOT_STARTED)
    lee = create_results(Status.WRONG, Status.NOT_STARTED, Status.NOT_STARTED)
    table = scores.tabulate_hardest_exercises({"kim": kim, "lee": lee})
    assert [line.split()[0] for line in table] == ["hardest", "a", "b"]
    blank = create_results(*[Status.NOT_STARTED] * 3)
    *rows, note = scores.tabulate_hardest_exercises({"kim": kim, "lee": lee, "max": blank})
    assert (tuple(rows), note) == (
        table,
        "The table leaves out those who have not started the track.",
    )
    assert scores.tabulate_hardest_exercises({"max": blank}) == ()
