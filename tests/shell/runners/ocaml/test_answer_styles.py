"""Common styles of OCaml submission: custom types, wrapper modules and main programs."""

import pytest

from functional_huffman.classroom.grading.diagnostics import (
    DuplicateRecursiveCall,
    MisnamedFunction,
    ReboundName,
    RootCause,
    WrongType,
)
from functional_huffman.classroom.grading.outcomes import Outcome, StepLimitExceeded
from functional_huffman.classroom.tracks.pipeline.ocaml_exercises import EXERCISES
from functional_huffman.classroom.tracks.pipeline.ocaml_grading import run_huffman_checks
from functional_huffman.shell.runners.case_generation import generate_cases
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import requires_program
from tests.support.grading import format_report, format_statuses
from tests.support.ocaml_submissions import (
    CORRECT_FILES,
    HEIGHT,
    HUFFMAN,
    MTF,
    NODES,
    grade_ocaml_files,
    replace_checked,
    wrap_in_module,
)

pytestmark = requires_program("ocamlc")
slow = pytest.mark.slow

TREE_TYPE = "type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree\n"


@pytest.mark.parametrize(
    "files",
    [
        {"trees.ml": TREE_TYPE.replace("tree", "arbre") + NODES + HEIGHT},
        {
            "arbre.ml": TREE_TYPE,
            "trees.ml": "open Arbre\n" + NODES.replace("Leaf", "Arbre.Leaf") + HEIGHT,
        },
        pytest.param({"trees.ml": f"{TREE_TYPE}and word = bool list\n{NODES}{HEIGHT}"}, marks=slow),
        pytest.param({"trees.ml": f"{TREE_TYPE}\nQuestion 2\n{NODES}{HEIGHT}"}, marks=slow),
        pytest.param({"tp.ml": wrap_in_module("Tp", TREE_TYPE + NODES + HEIGHT)}, marks=slow),
        pytest.param({"trees.ml": f"# {NODES};;\n- : int = 0\n# {HEIGHT}"}, marks=slow),
    ],
)
def test_tree_type_is_recognized_in_any_declaration_style(files):
    assert format_statuses(grade_ocaml_files(files))[1:3] == "✓✓"


def test_misspelled_and_shadowed_names_are_diagnosed():
    source = f"""{TREE_TYPE}{NODES}{HEIGHT.replace("height", "heigth")}let nodes = nodes (Leaf 1)
let max_tree = 3
let occurences text = failwith "to do"
let occurrences text = []
let weight = 0 and reed = 1
let read tree word = failwith "no"
"""
    verdicts = grade_ocaml_files({"trees.ml": source}).verdicts
    assert [
        (v.name, type(f)) for v in verdicts for f in v.diagnostics if isinstance(f, RootCause)
    ] == [
        ("count_nodes", ReboundName),
        ("height", MisnamedFunction),
        ("count_symbols", MisnamedFunction),
    ]


def test_table_that_calls_previous_table_twice_is_diagnosed():
    source = replace_checked(MTF, "let n = f y in", "let n = max (f y) (f y) in")
    verdicts = grade_ocaml_files({"movetofront.ml": source}).verdicts
    causes = [
        (v.name, f)
        for v in verdicts
        for f in v.diagnostics
        if isinstance(f, DuplicateRecursiveCall)
    ]
    assert [(name, f.call, f.location.line) for name, f in causes] == [("mtf_encode", "f y", 5)]


@slow
def test_type_errors_use_the_students_type_names():
    source = f"{TREE_TYPE}let nodes t = 1 + Leaf t\nlet max_tree t = Node (t, t)\n{HEIGHT}"
    marks = grade_ocaml_files({"trees.ml": source + "let height = Fun.id height"})
    assert "has type 'a tree but" in marks.verdicts[1].diagnostics[0].message
    assert marks.verdicts[2].diagnostics[0].tips == (
        "name all its parameters, so that it is generic",
    )
    assert marks.verdicts[3].diagnostics == (WrongType("'a tree -> 'a tree", "'a tree -> 'a"),)
    french = grade_ocaml_files({"trees.ml": (TREE_TYPE + NODES).replace("Leaf", "Feuille")})
    assert "use the sheet's own type" in format_report(french)


@slow
def test_pipeline_track_supplies_no_tree_type():
    body = HUFFMAN.partition("\n")[2].replace("F ", "Arbre.Leaf ").replace("N ", "Arbre.Node ")
    assert (
        format_statuses(grade_ocaml_files({"arbre.ml": TREE_TYPE, "huffman.ml": body}))[4:] == "✓✓✓"
    )
    assert (
        format_statuses(grade_ocaml_files({"huffman.ml": body.replace("Arbre.", "")}))[4:] == "✗✗✗"
    )


@slow
@pytest.mark.parametrize(
    "wrapper",
    [
        "module Make (X : sig end) : S = struct\n{}end\ninclude Make (struct end)",
        "include (struct\n{}end : S)",
        "module Answer : S = struct\n{}end",
    ],
)
@pytest.mark.parametrize(("code", "expected"), [("!(ref (f x))", "!✓"), ("f x +. 1.", "✗✓")])
def test_module_signature_neither_hides_nor_propagates_errors(wrapper, code, expected):
    signature = (
        "module type S = sig val encode : ('a -> int) -> 'a list -> int list\n"
        "  val decode : (int -> 'a) -> int list -> 'a list end\n"
    )
    source = signature + wrapper.format(replace_checked(MTF, "k = f x", f"k = {code}"))
    assert format_statuses(grade_ocaml_files({"movetofront.ml": source}))[2:4] == expected


@slow
def test_main_program_does_not_see_harness_arguments():
    main = "let () = failwith (String.concat {| |} (Array.to_list Sys.argv))"
    assert 'raised Failure "main"' in format_report(grade_ocaml_files({"trees.ml": HEIGHT + main}))


@slow
def test_two_directives_may_share_a_line():
    huffman = '#load "str.cma";; #use "tri.ml";;\n' + replace_checked(
        HUFFMAN, "List.sort compare", "trier"
    )
    marks = grade_ocaml_files({"tri.ml": CORRECT_FILES["tri.ml"], "huffman.ml": huffman})
    assert (format_statuses(marks)[4:], "huffman.ml, line" in format_report(marks)) == (
        "✓✓✓",
        False,
    )


@slow
def test_unclosed_output_file_fails_with_close_out_tip():
    source = (REFERENCE_DIRECTORY / "trees.ml").read_text().replace("close_out output", "()")
    marks = grade_ocaml_files({"trees.ml": source})
    assert (format_statuses(marks)[-2:], "only at close_out" in format_report(marks)) == (
        "✗✗",
        True,
    )


def test_nonterminating_module_skips_remaining_cases():
    executed_calls = []

    def run_calls(exercise, calls):
        for call in calls:
            executed_calls.append(call)
            yield Outcome(StepLimitExceeded())

    exercises = [exercise for exercise in EXERCISES.values() if exercise.module == "huffman"]
    results = run_huffman_checks(
        exercises,
        {exercise.name: generate_cases(exercise) for exercise in exercises}.get,
        run_calls,
    )
    assert all(result.failures for result in results.values())
    assert len(executed_calls) < 30


@slow
def test_trees_of_any_type_are_graded_by_code_length():
    record = (
        HUFFMAN.replace("F of 'a | N of 'a huffmantree * 'a huffmantree", "F of 'a | N of 'a fork")
        .replace("N (s, t)", "N { w = 0.; s; t }", 1)
        .replace("N (s, t)", "N { s; t; _ }")
        .replace("N (s, u)", "N { s; t = u; _ }")
        .replace("\n", " and 'a fork = { w : float; s : 'a huffmantree; t : 'a huffmantree }\n", 1)
    )
    assert format_statuses(grade_ocaml_files({"huffman.ml": record}))[4:] == "✓✓✓"
    assert (
        format_statuses(
            grade_ocaml_files({"huffman.ml": replace_checked(record, "a + b", "max a b")})
        )[4:]
        == "✗⊘✓"
    )
