"""The `lab` preset assignment: student-defined formats, and the lab sheet's exercise names."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

from functional_huffman.classroom.assignment import PRESETS
from functional_huffman.classroom.distribution.assignment_file import parse_assignment, to_toml
from functional_huffman.classroom.grading.diagnostics import (
    InsufficientCompression,
    MissingCounterpart,
)
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.tracks.trees.custom_formats import ENCODER_BY_DECODER
from functional_huffman.shell.grading import config
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.grading import (
    format_feedback,
    format_statuses,
    get_first_symptom,
    grade_files,
    grade_python,
)
from tests.support.sampling import parametrize_sample_and_all

SOLUTIONS = {
    "python": (DATA / "exercises-1" / "trees.py").read_text("utf-8"),
    "ocaml": (DATA / "sheet" / "arrays.ml").read_text("utf-8"),
}
FILES = {"python": "trees.py", "ocaml": "tp3.ml"}
STATUS = {"right": Status.PASSED, "wrong": Status.WRONG, "rules": Status.AGAINST_THE_RULES}
READER_OF = {writer: reader for reader, writer in ENCODER_BY_DECODER.items()}
LAB = PRESETS["lab"]
LANGUAGES = ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]


def load_labelled_answers(language):
    text = (DATA / "sheet" / f"{language}.txt").read_text("utf-8")
    matches = re.findall(r"^## (\w+) (\w+): (.*)\n((?:.+\n)+)", text, re.MULTILINE)
    return {title: (label, writer, code) for label, writer, title, code in matches}


def make_pair_config(writer, **overrides):
    points = ((writer, Fraction(1)), (READER_OF[writer], Fraction(1)))
    return config.GradingConfig(LAB._replace(points=points, **overrides), track="trees")


def grade_pair(language, writer, code, **overrides):
    (submission,) = grade_files(
        {FILES[language]: SOLUTIONS[language] + code}, make_pair_config(writer, **overrides)
    )
    return submission.track_result.verdicts


def load_assignment_text(text):
    Path("tp.toml").write_text(text)
    return config.load_config("tp.toml").effective_assignment


@requires_program("ocamlc")
@parametrize_sample_and_all("styles", ["arrays", "arrays marshal", "arrays counts", "loops"], 1)
@pytest.mark.slow
def test_correct_lab_submission_gets_every_point(styles):
    for style in styles:
        text = "".join((DATA / "sheet" / f"{name}.ml").read_text() for name in style.split())
        (submission,) = grade_files({"huffman.ml": text}, config.load_config("lab"))
        assert format_statuses(submission.track_result) == "✓" * 18, style


@parametrize_sample_and_all("titles", list(load_labelled_answers("python")), 5)
def test_python_writer_and_reader_get_the_labelled_verdict(titles):
    for title in titles:
        label, *answer = load_labelled_answers("python")[title]
        assert [v.status for v in grade_pair("python", *answer)] == [STATUS[label]] * 2, title


@requires_program("ocamlc")
@parametrize_sample_and_all("titles", list(load_labelled_answers("ocaml")), 2)
def test_ocaml_writer_and_reader_get_the_labelled_verdict(titles):
    for title in titles:
        label, *answer = load_labelled_answers("ocaml")[title]
        assert [v.status for v in grade_pair("ocaml", *answer)] == [STATUS[label]] * 2, title


@pytest.mark.parametrize("language", LANGUAGES)
def test_reader_cannot_share_state_with_writer_and_feedback_shows_both_calls(language):
    _, writer, code = load_labelled_answers(language)["remembers the tree"]
    first, second = grade_pair(language, writer, code)
    assert first.diagnostics[0] == second.diagnostics[0]
    assert re.search(r"first: (tree_to|zip).* that wrote: (tree_of|unzip)", format_feedback(first))


def test_writer_that_copies_its_input_fails_the_size_check():
    verdict, _ = grade_pair("python", *load_labelled_answers("python")["copies"][1:])
    assert get_first_symptom(verdict) == InsufficientCompression(600, 600, 450)


def test_writer_is_blocked_by_unimplemented_reader():
    writer, reader = grade_pair("python", "tree_to_string", "def tree_of_string(text): pass")
    assert (writer.blocker, get_first_symptom(writer)) == ("tree_of_string", MissingCounterpart())
    assert (writer.status, reader.status) == (Status.BLOCKED, Status.NOT_STARTED)


def test_rule_violation_applies_to_writer_and_reader():
    code = (
        "plain = tree_of_string\ndef tree_of_string(text):\n    text += ''\n    return plain(text)"
    )
    assert [v.status.value for v in grade_pair("python", "tree_to_string", code, pure=True)] == [
        "!"
    ] * 2


def test_cached_verdict_is_not_reused_with_another_partner():
    grading_config = make_pair_config("tree_to_string", pure=True)._replace(caches_passes=True)

    def grade_with_prefixes(written_prefix, read_prefix):
        text = (
            "from functional_huffman.textbook.tree import Leaf, Node\n"
            f"def tree_to_string(tree): return {written_prefix!r} + repr(tree)\n"
            f"def tree_of_string(text): return parsed(text.removeprefix({read_prefix!r}))\n"
            "def parsed(text):\n    import ast\n    return built(ast.parse(text).body[0].value)\n"
            "def built(c):\n"
            "    return Node(*map(built, c.args)) if c.args[1:] else Leaf(c.args[0].value)"
        )
        return format_statuses(grade_python({"trees": text}, grading_config, "trees"))

    assert [
        grade_with_prefixes("a", "a"),
        grade_with_prefixes("?", "?"),
        grade_with_prefixes("?", "a"),
    ] == ["✓✓", "✓✓", "✗✗"]


def test_notebook_checks_writer_with_its_reader():
    texts = {
        "trees": SOLUTIONS["python"] + load_labelled_answers("python")["remembers the tree"][2]
    }
    marks = grade_python(
        texts, config.load_config("lab"), "trees", numbered=False, just="tree_to_string"
    )
    assert (marks.verdicts[0].name, format_statuses(marks)) == ("tree_to_string", "✗✗")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.slow
def test_lab_stubs_omit_built_in_formats_and_run_uses_the_students(here, language):
    run_fhuff("exercises", "start", "work", "--assignment=lab", "--language", language)
    (stubs,) = (path for path in Path("work").glob("trees.*") if path.suffix != ".md")
    distributed = stubs.read_text("utf-8") + Path("work/trees.md").read_text("utf-8")
    assert not re.search(r"nltn|modulo 8|4 bytes|\.lab|three_trees", distributed)
    assert parse_assignment(Path("work/assignment.toml").read_text()) == LAB
    stubs.write_text(SOLUTIONS[language], "utf-8")
    assert "your reader decompresses it" in run_fhuff("exercises", "run", "work").out
    assert Path("work/sample.txt.own").stat().st_size < Path("work/sample.txt").stat().st_size


@requires_program("ocamlc")
@pytest.mark.slow
def test_ocaml_feedback_uses_sheet_names_and_gradebook_uses_canonical_names(here):
    Path("class/kim").mkdir(parents=True)
    Path("class/kim/tp.ml").write_text(SOLUTIONS["ocaml"].replace("-> (x, w)", "-> (x, [])"))
    Path("tp.toml").write_text('track = "trees"\nformats = "own"\n[points]\nread = 1\ndecode = 1')
    output = run_fhuff("exercises", "check", "class/kim", "--assignment=tp.toml").out
    assert "hint read --language ocaml --assignment tp.toml" in output
    run_fhuff("exercises", "grade", "class", "--assignment=tp.toml", "--csv=marks.csv")
    assert "decode (blocked by read)\n" in Path("marks-feedback/kim.txt").read_text("utf-8")
    assert "student,read_symbol,decode,total" in Path("marks.csv").read_text("utf-8")


def test_hint_depends_on_formats_option(here):
    assert "data[0]" in run_fhuff("exercises", "hint", "bytes_to_word").out
    assert "data[0]" not in run_fhuff("exercises", "hint", "bytes_to_word", "--assignment=lab").out


def test_points_accept_sheet_names_only_in_trees_track(here):
    assert load_assignment_text('track = "trees"\n[points]\nmerge = 2').points == (("join_all", 2),)
    assert load_assignment_text('track = "pipeline"\n[points]\nmerge = 2').points == (("merge", 2),)


@pytest.mark.parametrize("name", ["code", "formats"])
def test_custom_exercise_name_is_not_canonicalized(here, name):
    Path("mine.py").write_text(
        "from functional_huffman.classroom.exercise import Exercise\n"
        f"EXERCISES = [Exercise({name!r}, '(n: int) -> int', 1, '', (), abs, examples=((2,),))]"
    )
    assignment = load_assignment_text(
        f'track = "trees"\nexercises = "mine.py"\n[points]\n{name} = 2\nencode = 1'
    )
    assert assignment.points == ((name, 2), ("encode", 1))


@pytest.mark.parametrize(
    ("lines", "advice"),
    [
        ("[points]\nnodes = 1\ncount_nodes = 2", "`nodes` and `count_nodes`, which name the same"),
        ("[points]\noccurrences = 1", "did you mean `occurences`"),
        ("[points]\nbwt_encode = 1", "belongs to the track pipeline"),
        ('formats = "own"\n[points]\nzip = 1', "`zip` without `unzip"),
        ('formats = "free"', "`formats` cannot be `free`; valid values: ours, own"),
        ('format = "own"', "did you mean `formats`"),
        ('[points]\nheight = 1\nformats = "own"', "`formats` is inside"),
    ],
)
def test_invalid_assignment_error_names_the_cause(here, lines, advice):
    with pytest.raises(OptionError, match=advice):
        load_assignment_text(f'track = "trees"\n{lines}')


def test_custom_formats_are_rejected_on_unsupported_track():
    with pytest.raises(OptionError, match="only in the track trees"):
        parse_assignment('track = "hf"\nformats = "own"')


def test_default_formats_key_is_not_serialized():
    text = 'track = "trees"\npure = true\nedge_cases = true\n'
    assert to_toml(parse_assignment(text)) == text


@pytest.mark.parametrize("language", LANGUAGES)
def test_verdicts_have_the_sheets_numbers(language):
    (submission,) = grade_files(
        {FILES[language]: SOLUTIONS[language]}, config.GradingConfig(LAB, track="trees")
    )
    assert [verdict.number for verdict in submission.track_result.verdicts] == [
        *range(2, 8),
        *range(9, 21),
    ]
