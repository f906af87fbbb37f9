from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from functional_huffman.classroom.gradebook import csv_table, roster
from functional_huffman.classroom.gradebook.roster_upload import prepare_upload
from functional_huffman.classroom.submissions.platforms import Platform
from functional_huffman.classroom.submissions.students import Student
from functional_huffman.textbook.errors import OptionError

MOODLE = (
    'Identifiant,"Nom complet",Numéro,Note,"Note maximale",Commentaire\n'
    '"Participant 7","Zoé Kim",8,{},"20,00","deux\nlignes, ""citées"""\n'
    'Participant8,"Zoé Kim",7,{},"20,00",\n'
    '"Participant 9","Al Lee",007,,"20,00",\n'
)
CANVAS = (
    "Student,ID,SIS User ID,TP 1 (55),TP 10 (56)\r\n"
    ",,,Manual Posting,\r\n"
    "    Points Possible,,,20.00,5.00\r\n"
    '"Kim, Zoé",7,8,{},1.50\r\n'
    '"Kim, Zoé",8,7,{},EX'
)


def create_moodle_student(name, number):
    return Student(name, name=name, id=str(number), platform=Platform.MOODLE)


def create_canvas_student(name, number):
    return create_moodle_student(name, number)._replace(platform=Platform.CANVAS)


SAME_NAME_STUDENTS = [create_moodle_student("Zoé Kim", 7), create_moodle_student("Zoé Kim", 8)]
MARKS = [Fraction(25, 2), Fraction(0)]


def fill_roster(data, column, students=SAME_NAME_STUDENTS, marks=MARKS, out_of=20):
    data, _, report = prepare_upload(
        roster.parse_roster(data, column), students, marks, Fraction(out_of)
    )
    return data, " ".join(" ".join(report).split())


@given(st.text(',;"\r\n aé', max_size=30), st.sampled_from(["utf-8-sig", "utf-16", "mac_roman"]))
def test_serialize_table_inverts_parse_table(text, encoding):
    data = text.encode(encoding)
    assert csv_table.serialize_table(csv_table.parse_table(data, ","), 0, {}) == data


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman"]
)
@pytest.mark.parametrize("preamble", ["", "sep=,\n", "Notes du TP\n\n"])
def test_only_the_marks_change_in_moodles_worksheet(encoding, preamble):
    data = (preamble + MOODLE.format("", '""')).encode(encoding)
    filled, report = fill_roster(data, "note")
    assert filled == (preamble + MOODLE.format('"12,5"', '"0"')).encode(encoding)
    assert report.endswith("(Participant 9; Al Lee; 007) is matched to no submission.")
    assert report.count("line") == 1


def test_canvas_matches_by_platform_id_and_column_id_is_optional():
    kims = [create_canvas_student("kimzoé", 7), create_canvas_student("kimzoé", 8)]
    for column in ("TP 1", "TP 1 (55)"):
        result = fill_roster(CANVAS.format("", "").encode(), column, kims)
        assert result == (CANVAS.format("12.5", "0").encode(), "")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("ID;Évalué\r7;\r8\r", "ID;Évalué\r7;12,5\r8;0\r"),
        ("Évalué\tID\tx\n-\t07\t1,5\n\t8.0\t\n", "Évalué\tID\tx\n12,5\t07\t1,5\n0\t8.0\t\n"),
        ("ID;Évalué;x\n7;;1.5\n;;\n8;;", "ID;Évalué;x\n7;12.5;1.5\n;;\n8;0;"),
    ],
)
def test_separator_and_decimal_separator_are_preserved(before, after):
    for code_page in ("cp1252", "mac_roman"):
        assert fill_roster(before.encode(code_page), "Évalué")[0] == after.encode(code_page)


def test_unmarked_row_stays_empty_and_unmatched_mark_is_reported():
    students = [*SAME_NAME_STUDENTS, create_moodle_student("Bo", 99)]
    data, report = fill_roster(MOODLE.format("", "3").encode(), "Note", students, [None, 4, 5], 11)
    assert data == MOODLE.format("", "4").encode()
    assert "Bo matches no row; 5 is not entered" in report
    assert "line 2 (Participant 7; Zoé Kim; 8) is matched to Zoé Kim, which has no mark." in report
    assert "line 4 (Participant8; Zoé Kim; 7) held 3, and has 4." in report
    assert "out of 20, and these marks of 11" in report


@pytest.mark.parametrize("word", ["EX", "abs", "N/A", "12/20", "80%", "B+"])
def test_non_numeric_cell_is_kept_and_reported(word):
    data, report = fill_roster(
        CANVAS.format(word, "-").encode(),
        "TP 1",
        [create_canvas_student("kimzoé", n) for n in (7, 8)],
    )
    assert data == CANVAS.format(word, "0").encode()
    assert f"line 4 (Kim, Zoé; 7; 8) holds {word}; 12.5 is not entered" in report


TEAMS = (
    "Identifier,Full name,Status,Group,Grade\n"
    "Participant 1,Al Bo,,R&D_1,{}\nParticipant 2,Bo Cy,,Team B,{}\n"
    "Participant 3,Cy Di,,R&D_1,{}\nParticipant 4,Di Ed,,Default group,{}\n"
)


def test_a_moodle_teams_mark_goes_to_each_member():
    teams = [
        create_moodle_student("Ramp;D 1", 2),
        create_moodle_student("Default group", ""),
        create_moodle_student("Bo", 2),
    ]
    data, report = fill_roster(TEAMS.format(*[""] * 4).encode(), "Grade", teams, [5, 6, 7])
    assert data == TEAMS.format(5, "", 5, 6).encode()
    assert "Bo is not the name of one group of the roster; 7 is not entered" in report


@pytest.mark.parametrize(
    ("name", "is_entered"),
    [("Cy, Bo", True), ("Participant", True), ("TD 1-Bo Cy", True), ("Bo Marie Cy", True),
     ("Cy Di", False), ("Flo Gu", False)],
)  # fmt: skip
def test_moodle_id_requires_matching_name(name, is_entered):
    students = [create_moodle_student("Al Bo", 1), create_moodle_student(name, 2)]
    data, report = fill_roster(TEAMS.format(*[""] * 4).encode(), "Grade", students, [5, 6])
    assert data == TEAMS.format(5, 6 if is_entered else "", "", "").encode()
    assert ("6 is not entered" in report) != is_entered


def test_team_id_does_not_match_participant_id():
    data = b"Identifier,Name,Grade\nParticipant 1,Al Lee,\nParticipant 2,Bo Kim,\n"
    filled, report = fill_roster(data, "Grade", [create_moodle_student("Kim and Lee", 1)], [3])
    assert (filled, "a team needs a column `Group`" in report) == (data, True)


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"Identifier,Group,Grade\nParticipant 1,A_1,\nParticipant 2,a 1,\n", "A 1"),
        (b"Identifier,Grade\nParticipant 1,\n", "Group 7"),
        (b"ID,Name,Grade\n1,Al Bo,\n1,Cy Di,\n", "Ed Bo"),
    ],
)
def test_ambiguous_team_name_or_unconfirmed_id_gets_no_mark(data, name):
    filled, report = fill_roster(data, "Grade", [create_moodle_student(name, 1)], [3])
    assert (filled, "3 is not entered" in report) == (data, True)


def test_worksheet_without_names_matches_by_id():
    text = "Identifier,Email,Status,Grade\nParticipant 7,a@b,Sent,{}\nParticipant 8,c@d,Sent,{}\n"
    assert fill_roster(text.format("", "").encode(), "Grade") == (text.format(12.5, 0).encode(), "")


def test_other_members_of_canvas_group_are_reported():
    data, report = fill_roster(
        CANVAS.format("", "").encode(), "TP 1", [create_canvas_student("owls", 8)], [3]
    )
    assert data == CANVAS.format("", 3).encode()
    assert "line 4 (Kim, Zoé; 7; 8) is matched to no submission" in report
    assert "only that row is marked: line 5" in report


@pytest.mark.parametrize(
    ("first", "second", "cells"),
    [
        ("Poor\nGood", "Poor\nGood", ("", "")),
        ("0\n10\n20", "0\n10\n20", ("", 0)),
        ("a comment\nof two lines", "", (12.5, 0)),
    ],
)
def test_a_mark_that_is_not_on_moodles_scale_is_not_entered(first, second, cells):
    text = f'ID,Name,Grade,Asteikko\n7,Zoé Kim,{{}},"{first}"\n8,Zoé Kim,{{}},"{second}"\n'
    data, report = fill_roster(text.format("", "").encode(), "Grade")
    assert data == text.format(*cells).encode()
    assert ("Warning" in report, report.count("is not entered")) == (
        first == second,
        cells.count(""),
    )


def test_duplicate_names_are_resolved_by_group_directory():
    text = "name,group,m\nlee,A,{}\nlee,B,{}\n"
    data, _ = fill_roster(
        text.format("", "").encode(), "m", [Student("B/lee"), Student("A/lee")], [1, 2]
    )
    assert data == text.format(2, 1).encode()


@pytest.mark.parametrize(("title", "cell"), [("surname", ""), ("login", 1)])
def test_group_mismatch_rejects_surname_but_not_login(title, cell):
    text = f"{title},group,m\nkim,B,{{}}\nlee,A,{{}}\n"
    students = [Student("A/kim"), Student("A/lee")]
    data, report = fill_roster(text.format("", "").encode(), "m", students, [1, 2])
    assert data == text.format(cell, 2).encode()
    assert ("1 is not entered" in report) == (f"the column `{title}`" in report) == (not cell)


def test_name_matching_different_rows_in_two_columns_is_not_entered():
    data = b"first,last,m\nmartin,thomas,\nthomas,martin,\n"
    filled, report = fill_roster(data, "m", [Student("martin"), Student("thomas")])
    assert (filled, report.count("is not entered")) == (data, 2)


def test_a_student_number_is_not_the_platforms_id():
    data = "Name,ID number,Note\nZoé Kim,7,\n".encode()
    assert fill_roster(data, "Note")[0] == data


def test_directory_name_matches_only_if_unique():
    students = [Student(label) for label in ("a/Kim", "a/lee", "b/lee", "al")]
    data, report = fill_roster(
        b"n,login,m\n1,kim,\n2,lee,\n3,al,\n4,al,\n", "m", students, [1, 2, 3, 4]
    )
    assert (data, report.count("cannot be told")) == (
        b"n,login,m\n1,kim,1\n2,lee,\n3,al,\n4,al,\n",
        3,
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"ID,Notes\n7,\n", "did you mean `Notes`"),
        (b"ID,Note,Note\n7,,\n", "2 columns"),
        (b"ID,Name,Note\n7,Kim, Zoe,x\n", "line 2 has more cells"),
        (b"ID,Name\n7,Kim\n", "add one of that name"),
        (b"PK\3\4", "save it as CSV"),
        (b"", "it is empty"),
    ],
)
def test_invalid_roster_is_rejected(data, message):
    with pytest.raises(OptionError, match=message):
        fill_roster(data, "Note")


def test_name_in_another_column_is_reported_with_the_matched_column():
    data = b"Nom,Prenom,Note\nKim,Zoe,\nLee,Ann,\nBo,Max,\n"
    _, report = fill_roster(data, "Note", list(map(Student, ("kim", "lee", "max"))), [1, 2, 3])
    assert "max is not in the column `Nom`; 3 is not entered" in report
