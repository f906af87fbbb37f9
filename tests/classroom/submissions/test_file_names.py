"""A file that answers an assignment is found under any name, in either language."""

import json
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.assignment import PRESETS, Assignment
from functional_huffman.classroom.languages.ocaml.modules import list_assigned_modules
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.submissions.candidates import find_candidates
from functional_huffman.shell.grading import config
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from tests.support.common import DATA, requires_program
from tests.support.grading import format_report, format_statuses, grade_files, read_directory

STEMS = ("tp1", "Untitled (2)", "élève 3", "main", "list", "huffman", "tp_bwt", "trees", "pipeline")
DEFINITIONS = {"python": "def {}(x): return x\n", "ocaml": "let {} x = x\n"}
RUNS_AND_EXPAND = (
    "(* 13. runs *)"
    + read_reference_source("lists.ml").split("(* 13. runs *)")[1].split("(* 15")[0]
)


def create_preset_config(preset):
    return GradingConfig(PRESETS[preset], track=PRESETS[preset].track)


def create_notebook(language, source):
    cell = ("%%ocaml\n" if language == "ocaml" else "") + source
    return json.dumps({"cells": [{"cell_type": "code", "source": cell}]})


def is_found_as_candidate(grading_config, language, stem, names):
    """Return True if both a source file and a notebook that define `names` are candidates."""
    source = "".join(map(DEFINITIONS[language].format, names))
    forms = {LANGUAGES[language].suffix: source, ".ipynb": create_notebook(language, source)}
    return [
        [
            v.language
            for v in find_candidates(
                {PurePosixPath(stem + s): text.encode()}, resolve_plan(grading_config).tracks
            )
        ]
        for s, text in forms.items()
    ] == [[language]] * 2


def list_assigned_names(grading_config, language):
    """Return the assigned function names of each starter file."""
    track = resolve_plan(grading_config).tracks[grading_config.track, language]
    groups = (
        [f for _, f in list_assigned_modules(track)] if language == "ocaml" else [track.exercises]
    )
    return [[*map(LANGUAGES[language].get_function_name, exercises)] for exercises in groups]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("preset", PRESETS)
def test_an_answer_to_a_preset_is_found_under_any_name(preset, language):
    grading_config = create_preset_config(preset)
    groups = list_assigned_names(grading_config, language)
    # with several stages, a stage's file name takes priority
    stems = STEMS[:5] if groups[1:] else STEMS
    assert [
        s
        for s in stems
        for names in groups
        if not is_found_as_candidate(grading_config, language, s, names)
    ] == []
    not_found_alone = [
        name
        for name in groups[0]
        if not is_found_as_candidate(grading_config, language, "tp1", [name])
    ]
    assert not_found_alone == (["decode"] if groups[1:] else [])


@pytest.mark.parametrize("language", LANGUAGES)
def test_answer_is_found_after_earlier_exercises(language):
    earlier = list_assigned_names(create_preset_config("lab"), language)[0]
    assert is_found_as_candidate(
        create_preset_config("1b-unfolds"), language, "tp", [*earlier, "runs"]
    )
    assert is_found_as_candidate(
        create_preset_config("1b-unfolds"), language, "trees", [*earlier, "runs", "expand"]
    )


@pytest.mark.parametrize(
    "files",
    [
        read_directory(DATA / "answers" / "ocaml-right" / "project-naive"),
        {"pipeline.py": b"def insert(x): pass\ndef cut(x): pass\ndef sort(x): pass\n"},
    ],
    ids=["ocaml", "python"],
)
def test_helpers_of_another_track_are_not_candidates(files):
    paths = {PurePosixPath(name): data for name, data in files.items()}
    assert find_candidates(paths, resolve_plan(create_preset_config("lab")).tracks) == ()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("language", "file"),
    [
        ("python", "own-exercises/tp.toml"),
        pytest.param("ocaml", "own-ocaml/exam.toml", marks=requires_program("ocamlc")),
    ],
)
def test_an_answer_to_custom_exercises_is_found_under_any_name(language, file):
    grading_config = config.load_config(str(DATA / file))
    (names,) = list_assigned_names(grading_config, language)
    assert all(is_found_as_candidate(grading_config, language, stem, names) for stem in STEMS)
    assert is_found_as_candidate(grading_config, language, "tp1", names[:1])


@requires_program("ocamlc")
@pytest.mark.slow
@pytest.mark.parametrize(
    ("preset", "files", "expected"),
    [
        ("1b-unfolds", {"tp1.ml": RUNS_AND_EXPAND}, "✓✓"),
        ("1b-unfolds", {"stdlib.ml": RUNS_AND_EXPAND, "lists.ml": "(* stubs *)"}, "✓✓"),
        ("1b-unfolds", {"tp1.ml": "let runs x = (\nlet expand x = 1 + []"}, "✗✗"),
        ("1-lists", {"projet huffman.ml": read_reference_source("burrows_wheeler.ml")}, "✓✓✓"),
        ("1-lists", {"tp1.ml": "let cut x = 1 + []"}, "✗··"),
        ("4-move-to-front", {"burrows_wheeler.ml": "let encode x = x let decode x = x"}, "····"),
    ],
)
def test_an_ocaml_answer_under_another_name_gets_its_verdicts(preset, files, expected):
    ((marks, *_),) = grade_files(files, create_preset_config(preset))
    assert format_statuses(marks) == expected, format_report(marks)


@requires_program("ocamlc")
@pytest.mark.slow
def test_the_supplied_module_is_never_graded():
    grading_config = GradingConfig(
        Assignment("pipeline", points=(("huffman_encode", 1),)), track="pipeline"
    )
    ((marks, *_),) = grade_files({"huffman.ml": 'let encode _ = failwith "to do"'}, grading_config)
    assert (format_statuses(marks), marks.notes) == ("·", ())
