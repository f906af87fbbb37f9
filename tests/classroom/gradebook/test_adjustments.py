import json
from fractions import Fraction

import pytest

from functional_huffman.classroom.assignment import build_full_track
from functional_huffman.classroom.distribution.assignment_file import parse_assignment, to_toml
from functional_huffman.classroom.gradebook import adjustments, json_result, results, roster
from functional_huffman.classroom.gradebook.roster_upload import prepare_upload
from functional_huffman.classroom.grading.verdicts import Status, TrackResult, Verdict
from functional_huffman.classroom.submissions.students import Student
from functional_huffman.textbook.errors import OptionError

ASSIGNMENT = parse_assignment(
    'track = "hf"\nout_of = 20\n[points]\nframe = 2\npack_bits = 4\n[manual_points]\n"présenté" = 4'
)
TRACK_RESULT = TrackResult(
    "hf", (Verdict("frame", Status.PASSED), Verdict("pack_bits", Status.WRONG))
)
HEADER = "student,item,points,comment\n"
LABELS = ("zoé", "kim-lee", "kim-wu", "jean-marc-dupont", "007", "=x")


def adjust_class(data, labels=LABELS, class_list=None):
    ungraded_results = adjustments.assign_adjustments(
        adjustments.parse_adjustments(data),
        [*map(Student, labels)],
        class_list,
        {("hf", "python"): ["frame", "pack_bits", "read_hf"]},
        ASSIGNMENT,
    )
    return {
        ungraded.label: adjustments.apply_adjustments(
            results.StudentResult(ungraded.student, (TRACK_RESULT,)), ungraded, ASSIGNMENT
        )
        for ungraded in ungraded_results
    }


@pytest.mark.parametrize(
    "data",
    [
        f"{HEADER}zoé,présenté,2.5,+1 été\nzoé,pack_bits,1,\n".encode(),
        "Student;Item;Points;Comment\r\n;;;\r\nZoé;Présenté;2,5;'+1 été\r\n\r\n"
        "zoé;pack_bits;1,00;".encode("cp1252"),
        "comment\tpoints\titem\tstudent\n+1 été\t2,5\tprésenté\tzoé\n\t1\tpack_bits\tzoé".encode(
            "utf-16"
        ),
    ],
)
def test_adjusted_points_count_in_the_scale(data):
    class_results = adjust_class(data)
    marks = [results.compute_mark(result, ASSIGNMENT) for result in class_results.values()]
    assert marks == [11, *[None] * 5]
    assert results.render_feedback_lines(class_results["zoé"], ASSIGNMENT)[-11:] == (
        *("Points:", "  frame: 2 of 2", "  pack_bits: 1 of 4, from your teacher"),
        *("  présenté: 2.5 of 4, from your teacher", ""),
        *("From your teacher:", "  présenté: +1 été", "", "Seed: 0", "", "Mark: 11 of 20"),
    )


@pytest.mark.parametrize("delimiter", ",;")
def test_template_is_accepted_and_gives_no_points(delimiter):
    template = adjustments.render_template([*map(Student, LABELS)], ASSIGNMENT, delimiter)
    assert {
        label: [(row.item, row.points) for row in result.adjustments]
        for label, result in adjust_class(template).items()
    } == {label: [("présenté", None)] for label in LABELS}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("zoe,frame,1,", "line 2: unknown student `zoe`; did you mean `zoé`"),
        ('zoé,,,"a\nb"\n\nzoé,fram,1,', "line 5: unknown item `fram`"),
        ("zoé,frame,2.01,", "line 2: .* maximum for `frame` is 2"),
        ("zoé,frame,-1,", "line 2: .* 0 or more"),
        ("zoé,,1,", "line 2: .* `item` is empty"),
        ("zoé,frame,1,5", "line 2: `1,5` may be one number"),
        ("zoé,frame,1,5,good", "line 2 has more cells"),
        ("007,frame,1,\n7,Frame,1,", "line 3: line 2 already gives"),
        ("kim,frame,1,", r"line 2: .* write `kim-lee \(kim\)` or `kim-wu \(kim\)`"),
        ("jean,frame,1,\ndupont,frame,1,", "line 3: `dupont` is not a member"),
        ("zoé,read_hf,1,", "line 2: `read_hf` is not in the tracks and language"),
    ],
)
def test_invalid_row_is_refused_with_its_line_number(rows, message):
    with pytest.raises(OptionError, match=message):
        adjust_class((HEADER + rows).encode())


def test_member_row_overrides_the_pair_and_stays_private():
    rows = "lee,présenté,4,private\nkim-lee,présenté,1,shared\n"
    class_results = adjust_class((HEADER + rows).encode())
    pair = [class_results[f"kim-lee ({name})"] for name in ("kim", "lee")]
    assert [results.compute_mark(result, ASSIGNMENT) for result in pair] == [6, 12]
    texts = [results.render_feedback_file(result, ASSIGNMENT) for result in pair]
    assert [(b"shared" in text, b"private" in text) for text in texts] == [
        (True, False),
        (True, True),
    ]


def test_pending_manual_item_gives_no_final_mark():
    result = results.StudentResult(Student("kim"), (TRACK_RESULT,))
    report = json.loads(json_result.serialize_result(result, ASSIGNMENT))
    assert (report["mark"], report["manual_points"]) == (None, {"présenté": 4})
    assert report["feedback"][-1] == (
        "No final mark until your teacher marks présenté. So far: 4 of 20"
    )
    assert parse_assignment(to_toml(ASSIGNMENT)) == ASSIGNMENT


@pytest.mark.parametrize(
    ("line", "message"),
    [("frame = 1", "also an exercise"), ("out_of = 20", "move it"), ("oral = 0", "positive")],
)
def test_invalid_manual_item_is_refused(line, message):
    with pytest.raises(OptionError, match=message):
        build_full_track(parse_assignment(f'track = "hf"\n[manual_points]\n{line}'))


@pytest.mark.parametrize(
    ("names", "labels", "expected", "reason"),
    [
        ("Kim Lee Wu", "kim-lee wu", "112", ""),
        ("Jean-Marc Dupont Jean", "jean-marc-dupont", "11-", ""),
        ("Kim Lee Kim-Lee", "kim-lee", "--1", ""),
        ("Jean-Marc Dupont Jean Marc-Dupont", "jean-marc-dupont", "----", "jean and marc-dupont"),
        ("Kim Lee Lee", "kim-lee", "---", "`lee` cannot be told"),
        ("Kim Lee", "kim-li", "--", "only `kim` has one"),
        ("Kim Lee", "kim-kim", "--", "one row twice"),
        ("Kim Lee Wu", "kim-lee kim-wu", "---", "also be in kim-wu"),
        ("Kim Lee", "kim-lee kim", "--", "also be in kim-lee"),
        ("Kim Lee", "kim-lee kim-typo", "--", "also be in kim-typo"),
        ("Jean Martin,Jean Martin", "jean-martin", "---", "full name of one student"),
    ],
)
def test_pair_goes_to_both_rows_or_to_neither(names, labels, expected, reason):
    rows = (f"{name},{'' if ',' in name else 'x,'}-\n" for name in names.split())
    class_list = roster.parse_roster(f"Name,First name,Grade\n{''.join(rows)}".encode(), "Grade")
    students = [*map(Student, labels.split())]
    marks = [*map(Fraction, range(1, len(students) + 1))]
    data, _, report = prepare_upload(class_list, students, marks, Fraction(20))
    assert "".join(line[-1] for line in data.decode().splitlines()[1:]) == expected
    assert reason in "\n".join(report)
