"""`start` and `check` with an assignment."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.exercise import format_introduction
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.grading import config
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.custom_assignment import ASSIGNMENT_TOML, CUSTOM_EXERCISES_SOURCE, SORT_ANSWER
from tests.support.grading import LESSON_PRESETS, format_statuses, grade_files


def build_stub_sources(grading_config, language):
    track = config.resolve_plan(grading_config).tracks[grading_config.track, language]
    files = LANGUAGES[language].build_starter_files(
        track, True, lambda n: (REFERENCE_DIRECTORY / n).read_text()
    )
    return {name: data.decode() for name, data in files if name.endswith((".py", ".ml"))}


@pytest.mark.slow
def test_start_writes_only_assigned_stubs_and_check_finds_the_assignment(here):
    Path("mine.py").write_text(CUSTOM_EXERCISES_SOURCE)
    Path("tp.toml").write_text(ASSIGNMENT_TOML)
    assert run_fhuff("exercises", "start", "work", "--assignment", "tp.toml").returncode == 0
    starter_source = Path("work/pipeline.py").read_text()
    assert re.findall(r"(?m)^def (\w+)", starter_source) == ["sort", "double"]
    Path("work/pipeline.py").write_text(
        f"{starter_source}{SORT_ANSWER}\ndef double(n): return abs(2 * n)"
    )
    result = run_fhuff("exercises", "check", "work")
    assert ("returned 6, expected -6" in result.out, "Mark: 15 of 20" in result.out) == (True, True)
    assert (
        "another assignment" in run_fhuff("exercises", "start", "work", "--assignment=1-lists").err
    )


@pytest.mark.slow
def test_grouped_students_are_detected_by_custom_exercises(here):
    Path("mine.py").write_text(CUSTOM_EXERCISES_SOURCE)
    Path("tp.toml").write_text(ASSIGNMENT_TOML)
    for name, body in (("A/kim", "2 * n"), ("A/lee", "n"), ("B/kim", "n")):
        Path("class", name).parent.mkdir(parents=True, exist_ok=True)
        Path("class", f"{name}.py").write_text(f"def double(n): return {body}")
    run_fhuff("exercises", "grade", "class", "--assignment=tp.toml", "--csv=marks.csv")
    rows = [line.split(",") for line in Path("marks.csv").read_text("utf-8").splitlines()[1:]]
    assert {row[0]: row[-1] for row in rows} == {'"A/kim"': "5", '"A/lee"': "0", '"B/kim"': "0"}


def test_answer_cannot_import_custom_reference_solution(here):
    Path("mine.py").write_text(CUSTOM_EXERCISES_SOURCE)
    Path("tp.toml").write_text(ASSIGNMENT_TOML)
    files = {
        "mine.py": CUSTOM_EXERCISES_SOURCE,
        "pipeline.py": "import mine\ndouble = mine.EXERCISES[0].model",
    }
    assert (
        format_statuses(grade_files(files, config.load_config("tp.toml"))[0].track_result) == "·✗"
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "2 * n,",
            "2 // n,",
            "the reference solution of `double` fails its exercise: raised ZeroDivisionError",
        ),
        ("2 * n,", "2 * n, fault=lambda got, n: 'no',", "the reference solution of `double` fails"),
        ('"double"', '"sort"', "`sort`, which is already the name"),
        ("EXERCISES = (", "raise SystemExit\nEXERCISES = (", "at line 4"),
        ("EXERCISES", "OTHERS", "or define EXERCISES"),
    ],
)
def test_invalid_custom_exercise_error_names_the_cause(here, old, new, message):
    Path("mine.py").write_text(CUSTOM_EXERCISES_SOURCE.replace(old, new))
    Path("tp.toml").write_text(ASSIGNMENT_TOML)
    with pytest.raises(OptionError, match=message):
        config.load_config("tp.toml")


@pytest.mark.parametrize(
    "name", [name for name in LESSON_PRESETS if LESSON_PRESETS[name].language != "ocaml"]
)
@pytest.mark.slow
def test_each_preset_passes_with_correct_answers(name):
    grading_config = config.load_config(name)
    ((file, text),) = build_stub_sources(grading_config, "python").items()
    solved = (DATA / "exercises-1" / file).read_text("utf-8")
    assert set(format_statuses(grade_files({file: text}, grading_config)[0].track_result)) == {"·"}
    assert set(
        format_statuses(grade_files({file: f"{text}\n{solved}"}, grading_config)[0].track_result)
    ) == {"✓"}


@requires_program("ocamlc")
@pytest.mark.slow
@pytest.mark.parametrize("name", [exercise.name for exercise in TRACKS["trees"].exercises])
def test_single_ocaml_exercise_gets_its_dependencies(name):
    grading_config = config.GradingConfig(
        Assignment("trees", points=((name, Fraction(1)),)), track="trees"
    )
    blocks = re.split(r"\(\* \d+\. (\w+) \*\)", (REFERENCE_DIRECTORY / "trees.ml").read_text())
    source = (
        build_stub_sources(grading_config, "ocaml")["trees.ml"] + blocks[blocks.index(name) + 1]
    )
    (submission,) = grade_files({"trees.ml": source}, grading_config)
    assert (format_statuses(submission.track_result), submission.track_result.notes) == ("✓", ())


@requires_program("ocamlc")
@pytest.mark.slow
def test_ocaml_decoder_stub_includes_tree_and_encoder():
    grading_config = config.GradingConfig(
        Assignment("pipeline", points=(("huffman_decode", Fraction(1)),)), track="pipeline"
    )
    decoder = (
        (REFERENCE_DIRECTORY / "huffman.ml").read_text().partition("(* From bits to a text *)")[2]
    )
    (submission,) = grade_files(
        {"huffman.ml": build_stub_sources(grading_config, "ocaml")["huffman.ml"] + decoder},
        grading_config,
    )
    assert (format_statuses(submission.track_result), submission.track_result.notes) == ("✓", ())


def test_handout_mentions_run_only_if_its_exercises_are_assigned():
    def render_introduction(name):
        return format_introduction(
            config.resolve_plan(config.load_config(name)).tracks["pipeline", "python"]
        )

    assert ["exercises run" in render_introduction(name) for name in ("1-lists", "5-pipeline")] == [
        False,
        True,
    ]


@pytest.mark.slow
def test_the_mark_names_the_assignment_that_it_was_computed_from(here):
    Path("student").mkdir()
    Path("student/lists.py").write_text(
        "def total(xs): return xs.first + total(xs.rest) if xs else 0"
    )
    Path("student/assignment.toml").write_text('track = "lists"\n[points]\ntotal = 5\n')
    Path("tp.toml").write_text('track = "lists"\n[points]\ntotal = 1\nlast = 4\n')
    expected = f"Mark: 5 of 5 according to {Path('student/assignment.toml')}"
    for arguments in (["student"], ["student/lists.py"], ["student", "--json"]):
        assert expected in run_fhuff("exercises", "check", *arguments).out.replace("\\\\", "\\")
    named = run_fhuff("exercises", "check", "student", "--assignment", "tp.toml")
    assert "Mark: 1 of 5 according to tp.toml" in named.out
