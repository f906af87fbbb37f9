"""The project's OCaml helpers, and equal marks for equivalent submissions in both languages."""

import csv
from fractions import Fraction
from pathlib import Path

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.languages.ocaml.stubs import build_starter_files
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan, validate_config
from functional_huffman.shell.runners.ocaml.harness import (
    REFERENCE_DIRECTORY,
    read_reference_source,
)
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.grading import LESSON_PRESETS, format_report, format_statuses, grade_files

pytestmark = requires_program("ocamlc")
slow = pytest.mark.slow

BWT, HUFFMAN = (read_reference_source(f"{name}.ml") for name in ("burrows_wheeler", "huffman"))
TREE = "type 'a huffmantree = Leaf of 'a | Node of 'a huffmantree * 'a huffmantree\n"
DECODE = """let decode (tree, bits) =
  let rec walk at bits = match at, bits with
    | Leaf s, _ -> s :: (if bits = [] then [] else walk tree bits)
    | Node _, [] -> []
    | Node (l, r), bit :: rest -> walk (if bit then r else l) rest in
  match tree with Leaf s -> List.map (fun _ -> s) bits | _ -> walk tree bits
"""


def build_ocaml_config(assignment):
    return validate_config(GradingConfig(assignment, track=assignment.track, language="ocaml"))


def build_config_for_exercises(*names):
    return build_ocaml_config(
        Assignment("pipeline", points=tuple((name, Fraction(1)) for name in names))
    )


def get_starter_files_for_config(config):
    (track,) = resolve_plan(config).tracks.values()
    return dict(build_starter_files(track, True, read_reference_source))


def grade_single_track(files, config=None):
    (graded,) = grade_files(files, config)
    return graded.track_result


@slow
@pytest.mark.parametrize("week", LESSON_PRESETS)
def test_each_week_can_be_done_in_ocaml(week):
    config = build_ocaml_config(LESSON_PRESETS[week])
    files = get_starter_files_for_config(config)
    assert set(format_statuses(grade_single_track(files, config))) == {"·"}
    stubs = [name for name, data in files.items() if b'  failwith "to do"' in data]
    assert set(
        format_statuses(
            grade_single_track(
                files | {name: read_reference_source(name) for name in stubs}, config
            )
        )
    ) == {"✓"}


def test_helper_is_included_only_if_named():
    whole = get_starter_files_for_config(build_ocaml_config(Assignment("pipeline")))
    named = get_starter_files_for_config(build_config_for_exercises("create_seq", "first_column"))
    assert whole["burrows_wheeler.ml"].count(b"\nlet ") == 2
    assert (
        format_statuses(grade_single_track({"burrows_wheeler.ml": BWT + "let sort = 1"}))[:2]
        == "✓✓"
    )
    lines = named["burrows_wheeler.ml"].decode().replace(" rec ", " ").splitlines()
    defined = [line.split()[1] for line in lines if line.startswith("let ")]
    assert defined == ["cut", "merge", "sort", "create_seq", "first_column"]


@slow
@pytest.mark.parametrize(
    ("name", "code", "sign", "words"),
    [
        ("sort", "let sort b = List.sort (fun x y -> if b x y then -1 else 1)", "!", "List.sort"),
        ("sort", "let sort b l = List.fold_left (fun s x -> merge b [x] s) [] l", "!", "no merge"),
        (
            "sort",
            "let rec sort b = function [] -> [] | p :: l ->\n"
            "  let u, v = List.partition (fun x -> b x p) l in sort b u @ p :: sort b v",
            "!",
            "quicksort",
        ),
        ("sort", "let sort _ l = sort ( < ) l", "✗", "sort ( > ) [1; 2]"),
        ("merge", "let merge b l r = if l = r then l else merge b l r", "✗", "has lost a 0"),
        ("find_pos", "let find_pos t rows = find_pos t rows - 1", "✗", "expected 0"),
        (
            "move_front_encode",
            "let move_front_encode f k x = if f x = k then 0 else if f x < k then f x + 1 else f x",
            "✗",
            "calls the old table 3 times",
        ),
        ("first_forest", "let first_forest t = List.sort compare (occurrence t)", "✗", "the stubs"),
        (
            "first_forest",
            "let first_forest t = List.rev (first_forest t)",
            "✗",
            "from lightest to heaviest",
        ),
        (
            "join_first_two",
            "let join_first_two f = [ List.hd (join_first_two f) ]",
            "✗",
            "the pair (",
        ),
    ],
)
def test_mistake_in_a_helper_is_diagnosed(name, code, sign, words):
    config = build_config_for_exercises(name)
    (exercise,) = resolve_plan(config).tracks["pipeline", "ocaml"].exercises
    result = grade_single_track(
        {f"{exercise.module}.ml": read_reference_source(f"{exercise.module}.ml") + code}, config
    )
    assert (format_statuses(result), words in format_report(result)) == (sign, True), format_report(
        result
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (TREE + DECODE, "··✓"),
        (TREE + DECODE.replace("r else l", "l else r"), "··✗"),
        *(
            pytest.param(*pair, marks=slow)
            for pair in [
                (
                    "type 'a huffmantree = Node of 'a huffmantree * 'a huffmantree | Leaf of 'a\n"
                    + DECODE,
                    "··✓",
                ),
                (TREE + "let build_tree l = Leaf (List.hd l)\n" + DECODE, "✗·✓"),
                (TREE + DECODE.replace("List.map (fun _ -> s) bits", "[s]"), "··✗"),
                ((TREE + DECODE).replace("Leaf", "Feuille"), "··⊘"),
            ]
        ),
    ],
)
def test_decode_is_graded_independently_on_the_stub_tree_type(source, expected):
    assert format_statuses(grade_single_track({"huffman.ml": source}))[4:] == expected


def grade_class(assignment):
    Path("tp.toml").write_text(assignment)
    process = run_fhuff(
        "exercises", "grade", "class", "--assignment", "tp.toml", "--csv", "m.csv", "-f"
    )
    assert process.returncode == 0, process.err
    return {row["student"]: row for row in csv.DictReader(Path("m.csv").open(encoding="utf-8-sig"))}


@slow
def test_equivalent_submissions_get_the_same_mark(here):
    python = (DATA / "exercises-1" / "pipeline.py").read_text() + "def merge(b, l, r): return l\n"
    python += "def sort(b, l): return plist(sorted(l))\n"
    ocaml = (REFERENCE_DIRECTORY / "burrows_wheeler.ml").read_text() + "let merge _ l _ = l\n"
    for path, text in {"py/pipeline.py": python, "ml/burrows_wheeler.ml": ocaml}.items():
        Path("class", path).parent.mkdir(parents=True)
        Path("class", path).write_text(text)
    rows = grade_class('track = "pipeline"\nout_of = 20\n[points]\nmerge = 9\ncreate_seq = 1\n')
    assert (rows["py"]["mark"], rows["ml"]["mark"]) == ("2", "2")
    rows = grade_class('track = "pipeline"\nout_of = 20\n')
    assert (bool(rows["py"]["mark"]), rows["ml"]["mark"]) == (True, "")
    assert "Passes 2 of 7, but another language is asked for 17" in rows["ml"]["notes"]


@slow
def test_suggested_hint_command_selects_the_pipeline_merge(here):
    assert "rotations" in run_fhuff("exercises", "hint", "create_seq", "--language", "ocaml").out
    run_fhuff("exercises", "start", "w", "--assignment", "1-lists", "--language", "ocaml")
    stubs = Path("w/burrows_wheeler.ml")
    stubs.write_text(stubs.read_text() + BWT.partition("(* One sorted")[0])
    command = run_fhuff("exercises", "check", "w").out.partition("nudge: fhuff ")[2].splitlines()[0]
    assert "one of the two lists" in run_fhuff(*command.split()).out
