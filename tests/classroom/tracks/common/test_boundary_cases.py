"""The boundary cases of an argument type reach every exercise that takes it, in both languages."""

import re
from fractions import Fraction

import pytest
from pyrsistent import PList

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.classroom.tracks.builders import SHARED_PHRASES
from functional_huffman.classroom.tracks.common.enumeration import list_leaf_symbols
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import DATA, requires_program
from tests.support.grading import get_tracks, grade_exercise, grade_files, read_directory
from tests.support.sampling import parametrize_sample_and_all

IMPORTS = "from collections import Counter\nfrom functools import reduce\n"
STATUS = {"right": Status.PASSED, "wrong": Status.WRONG}
EXERCISES = {
    (language, exercise.name): (track, exercise)
    for language in LANGUAGES
    for track in get_tracks(language).values()
    for exercise in track.exercises
}


def load_labelled_answers(language):
    text = (DATA / "kinds" / f"{language}.txt").read_text("utf-8")
    return re.findall(r"^## (right|wrong) (\w+): (.*)\n((?:.+\n)+)", text, re.MULTILINE)


def grade_exercise_status(name, language, files):
    track = find_exercise(name)[0].name
    assignment = Assignment(track, language, points=((name, Fraction(1)),))
    (graded,) = grade_files(files, GradingConfig(assignment, track=track, language=language))
    return graded.track_result.verdicts[0].status


@parametrize_sample_and_all("answers", load_labelled_answers("python"), 10)
def test_a_python_answer_gets_the_verdict_of_its_label(answers):
    for label, name, title, code in answers:
        solved = (DATA / "exercises-1" / f"{find_exercise(name)[0].name}.py").read_text("utf-8")
        assert grade_exercise(name, IMPORTS + solved + code).status is STATUS[label], (name, title)


@requires_program("ocamlc")
@parametrize_sample_and_all("answers", load_labelled_answers("ocaml"), 4)
def test_an_ocaml_answer_gets_the_verdict_of_its_label(answers):
    for label, name, title, code in answers:
        file = f"{EXERCISES['ocaml', name][1].module}.ml"
        files = {file: (REFERENCE_DIRECTORY / file).read_text("utf-8") + code}
        assert grade_exercise_status(name, "ocaml", files) is STATUS[label], (name, title)


@pytest.mark.parametrize(
    "directory",
    [
        "python/find_position.wrong-is-for-equals",
        "python/read_hf.wrong-strips-the-magic",
        "python/zip_file.wrong-appends",
        pytest.param("ocaml/count_symbols.wrong-ascii-only", marks=requires_program("ocamlc")),
        pytest.param("ocaml/mtf_encode.wrong-physical-equality", marks=requires_program("ocamlc")),
    ],
)
def test_an_answer_that_is_wrong_only_at_a_boundary_fails(directory):
    language, name, _ = re.split("[/.]", directory)
    assert (
        grade_exercise_status(name, language, read_directory(DATA / "answers" / directory))
        is Status.WRONG
    )


def collect_trees(value):
    if isinstance(value, Leaf | Node):
        return [value]
    is_nested = isinstance(value, tuple | PList)
    return [tree for part in value for tree in collect_trees(part)] if is_nested else []


@pytest.mark.parametrize(
    "key",
    [key for key in EXERCISES if re.search(r"(Tree\[|tree ).*->", EXERCISES[key][1].signature)],
    ids=" ".join,
)
def test_cases_have_duplicate_leaves_only_if_the_statement_allows_them(key):
    track, exercise = EXERCISES[key]
    rows = [
        list_leaf_symbols(tree) for call in exercise.boundaries() for tree in collect_trees(call)
    ]
    is_documented = SHARED_PHRASES["may_repeat"] in track.handout + exercise.statement
    may_repeat = is_documented and SHARED_PHRASES["no_repeats"] not in exercise.statement
    assert any(len(set(row)) < len(row) for row in rows) == may_repeat


@pytest.mark.parametrize(
    "language", ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]
)
def test_failure_on_an_existing_target_is_reported_as_such(language):
    unzips = [answer for answer in load_labelled_answers(language) if answer[1] == "unzip_file"]
    code = next(code for *_, title, code in unzips if "the target" in title)
    solved = (
        REFERENCE_DIRECTORY / "trees.ml"
        if language == "ocaml"
        else DATA / "exercises-1" / "trees.py"
    )
    assignment = Assignment("trees", language, points=(("unzip_file", Fraction(1)),))
    (graded,) = grade_files(
        {solved.name: solved.read_text("utf-8") + code}, GradingConfig(assignment, track="trees")
    )
    assert graded.track_result.verdicts[0].diagnostics[0].target_existed
