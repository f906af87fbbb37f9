"""Each OCaml function gets a verdict, regardless of other errors in the files."""

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading.outcomes import AbortReason, RaisedException
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, requires_program
from tests.support.grading import (
    format_report,
    format_statuses,
    get_first_symptom,
    get_tracks,
    grade_files,
    read_directory,
)
from tests.support.ocaml_submissions import (
    BWT,
    CORRECT_FILES,
    HEIGHT,
    HUFFMAN,
    MTF,
    NODES,
    SAMPLES_DIRECTORY,
    grade_ocaml_files,
    replace_checked,
    wrap_in_module,
)

pytestmark = requires_program("ocamlc")
slow = pytest.mark.slow


@pytest.mark.parametrize(
    ("name", "expected", "expected_text"),
    [
        ("one-folder-each", "✓✓✗✓✗⊘✓", "longer than optimal"),
        ("lone-symbol-hides-suboptimal", "✓✓✓✓✗⊘✓", "a lone leaf has the code [false]"),
        ("mutation", "✓✓!!✓✓✓", "movetofront.ml, line 4: while"),
        ("single-file", "✓✓✓✓✓✓✓", ""),
        pytest.param("wrong-but-misnamed", "✓✓✗✓✓✓✓", "move_to_front.ml was graded", marks=slow),
        pytest.param("not-generic", "✗✓✗✗✗✗⊘", "its type is  char list -> int *", marks=slow),
        pytest.param("matrix-decoder", "✓✓✓✓✓✓✓", "right, but slow", marks=slow),
        pytest.param("missing-decode", "✓✓✓✓✓✓·", "huffmantree * bool list -> 'a", marks=slow),
        pytest.param("one-false-assert", "✓✓✓✓✓✓✓", "huffman.ml, line 22", marks=slow),
        pytest.param("use-directive", "✓✓✓✓✓✓✓", "", marks=slow),
    ],
)
@pytest.mark.slow
def test_each_sample_gets_expected_verdicts(name, expected, expected_text):
    marks = grade_ocaml_files(read_directory(SAMPLES_DIRECTORY / name))
    assert (format_statuses(marks), expected_text in format_report(marks)) == (expected, True)


@slow
@pytest.mark.parametrize("directory", sorted((DATA / "answers" / "ocaml-right").iterdir()))
@pytest.mark.parametrize("seed", [0, 2718])
def test_correct_solutions_in_other_styles_pass(directory, seed):
    points = tuple((name, 1) for name in get_tracks("ocaml")["pipeline"].opt_in_exercises)
    assignment = (
        Assignment("pipeline", points=points) if directory.name.startswith("helpers") else None
    )
    (graded,) = grade_files(
        read_directory(directory),
        GradingConfig(assignment, track=assignment and assignment.track, seed=seed),
    )
    assert set(format_statuses(graded.track_result)) == {"✓"}


def test_lab_reference_solution_passes():
    assert (
        format_statuses(
            grade_ocaml_files({"trees.ml": (REFERENCE_DIRECTORY / "trees.ml").read_bytes()})
        )
        == "✓" * 20
    )


SOURCE_WITH_FAILURES = """type 'a tree = Node of 'a tree * 'a tree | Leaf of 'a
let three_trees () = exit 3
let rec nodes = function
  | Leaf _ -> 0
  | Node (l, r) -> 1 + nodes l +
let rec height t = print_string "again"; height t
let rec max_tree t = max (max_tree t) (max_tree t)
let () = while true do () done
let rec sub_tree t w = match t, w with _, [] -> t | Node (l, r), b :: w ->
  sub_tree (if b then r else l) w
let read t w = ignore (nodes t); failwith "no"
let max a b = a + "b"
let decode t w = String.make (max 1 2) 'a'
let tentant_forests () = Stdlib.exit 0
let insert x l = List.sort compare (x :: l) (* no ref, no for *)
let rec merge f = let rec grow l = grow (Bytes.create 50_000_000 :: l) in grow []
let huffman counts = ignore (read_line ()); Leaf 'a'
let occurences text = let rec l = (1, 'a') :: l in l
;; assert (insert 1 [] = []);;
let rec tree_to_string = function
  | Leaf c -> "l" ^ String.make 1 c
  | Node (l, r) -> "n" ^ tree_to_string l ^ tree_to_string r
"""


def test_each_failure_affects_only_its_dependents():
    marks = grade_ocaml_files({"trees.ml": SOURCE_WITH_FAILURES})
    assert format_statuses(marks) == "✗✗✗✗✓⊘✗✗✓✗✗✗··✓·····"
    verdicts = {verdict.name: verdict for verdict in marks.verdicts}
    expected = {
        "three_trees": AbortReason.EXIT_CALLED,
        "largest": AbortReason.RECURSION_LIMIT,
        "tentant_forests": AbortReason.CRASHED,
        "join_all": AbortReason.OUT_OF_MEMORY,
        "tree_from_counts": RaisedException("End_of_file"),
        "count_symbols": AbortReason.RESULT_TOO_LARGE,
    }
    assert {name: get_first_symptom(verdicts[name]) for name in expected} == expected
    assert [
        get_first_symptom(verdicts[name]).location.line for name in ("count_nodes", "decode")
    ] == [5, 12]
    assert verdicts["height"].diagnostics[0].printed[0].startswith("again")
    assert verdicts["read_symbol"].blocker == "count_nodes"
    assert [note.split(":")[0][-2:].strip() for note in marks.notes] == ["8", "19"]


@pytest.mark.parametrize(
    "invalid_code",
    [
        "let broken x =\n  match x with\n",
        "let broken x = (x + 1\n",
        "let broken x =\n  let y = x\n  y + 1\n",
        'let broken = "never closed\n',
        "(* never closed\n",
        "Je n'ai pas compris la suite.\n",
        "let broken x = if x then 1 else\n;;\n",
        "let é = 1\n",
        "open Graphics\n",
        '#load "graphics.cma";;\n#use "absent.ml";;\n',
        "end\n",
        "let () = print_int 1;\n",
        "nodes (Leaf 1);;\n",
        "Question 3\n",
        "// la hauteur\n",
        "let rec menu () = try ignore (read_int ()) with _ -> menu ()\nlet () = menu ()\n",
    ],
)
@slow
def test_invalid_code_between_two_functions_affects_neither(invalid_code):
    assert (
        format_statuses(grade_ocaml_files({"trees.ml": f"{NODES}\n{invalid_code}\n{HEIGHT}"}))[1:3]
        == "✓✓"
    )


@pytest.mark.parametrize(
    ("preamble", "expected_text"),
    [
        ("module A = Array\nlet one () = A.length (A.make 1 0)", "`Array."),
        ("open Hashtbl\nlet one () = 1 + length (create 1)", "`Hashtbl."),
        pytest.param("let r = ref\nlet one () = (r 1).contents", "`ref`", marks=slow),
        pytest.param("type t = { mutable n : int }\nlet one () = { n = 1 }.n", "field", marks=slow),
        pytest.param("let one () = Buffer.(1 + length (create 1))", "`Buffer.", marks=slow),
        pytest.param("let one () = for _ = 1 to 0 do () done; 1", "`for`", marks=slow),
        *(
            pytest.param(preamble, expected_text, marks=slow)
            for preamble, expected_text in {
                "let one () = MoreLabels.Hashtbl.(1 + length (create 1))": "`Hashtbl.",
                "let one () = Float.Array.(length (make 1 0.))": "`Array.",
                "let ( let* ) x f = f !(ref x)\nlet one () = let* x = 1 in x": "reference",
                "class c = object val mutable n = 0 method up = n <- 1; n end\n"
                "let one () = (new c)#up": "field",
            }.items()
        ),
        ('let ref x = x (* ref *)\nlet unused = [||]\nlet one () = ignore "for"; ref 1', ""),
    ],
)
def test_mutation_is_detected_only_in_reachable_code(preamble, expected_text):
    source = f"{preamble}\n{replace_checked(HEIGHT, '1 +', 'one () +')}"
    marks = grade_ocaml_files({"trees.ml": source})
    assert (format_statuses(marks)[2], expected_text in format_report(marks)) == (
        "!" if expected_text else "✓",
        True,
    )


LAYOUTS = {
    "dune": {
        "dune-project": "(lang dune 3.0)",
        "lib/burrows_wheeler.ml": BWT,
        "lib/MoveToFront.ml": MTF,
        "lib/outils/tri.ml": CORRECT_FILES["tri.ml"],
        "lib/Huffman.ml": "open Projet\n"
        + replace_checked(HUFFMAN, "List.sort compare", "Projet.Tri.trier"),
        "lib/huffman.mli": "val nothing : int",
        "lib/huffman.cmi": b"Caml1999I000",
        "test/huffman.ml": "let () = assert (Projet.Huffman.encode [] = [])",
        "bin/main.ml": "let () = if Array.length Sys.argv < 2 then exit 2",
        "_build/default/lib/huffman.ml": "let encode = 1",
    },
    "names that say nothing": {"etape1.ml": BWT, "etape2.ml": MTF, "etape3.ml": HUFFMAN},
    "one flat file": {
        "tp.ml": "".join(
            text.replace("encode", f"{stage}_encode").replace("decode", f"{stage}_decode")
            for stage, text in {"bwt": BWT, "mtf": MTF, "huffman": HUFFMAN}.items()
        )
    },
    "the stage after the name": {
        "tp.ml": BWT.replace("code", "code_bwt") + MTF.replace("code", "code_mtf") + HUFFMAN
    },
    "helpers that are named like exercises": {
        "burrows_wheeler.ml": "let bwt_encode x = x\n" + BWT,
        "etape2.ml": "let decode_mtf x = x\n" + MTF,
        "huffman.ml": "let huffman_decode x = x\n" + HUFFMAN,
    },
    "sealed modules": {
        "projet.ml": wrap_in_module("Bwt", BWT)
        + wrap_in_module("Mtf : sig val encode : ('a -> int) -> 'a list -> int list end", MTF)
        + wrap_in_module("Huffman", HUFFMAN)
    },
    "as editors save": {
        "burrows_wheeler.ml": BWT.replace("\n", "\r\n").encode("utf-8-sig"),
        "movetofront.ml.txt": MTF.encode("utf-16"),
        "HUFFMAN.ML": f"(* élève *) let e = 'é'\n{HUFFMAN}".encode("latin-1"),
    },
    "a worse version first": {
        "backup/huffman.ml": replace_checked(HUFFMAN, "a + b", "a"),
        **{f"work/{name}": data for name, data in CORRECT_FILES.items()},
    },
}


@slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_correct_project_passes_in_any_layout(layout):
    marks = grade_ocaml_files(LAYOUTS[layout])
    assert format_statuses(marks) == "✓" * 7
    assert [note for note in marks.notes if "was graded" not in note] == []


@slow
def test_syntax_error_in_nested_module_fails_one_function():
    huffman = wrap_in_module(
        "Huffman", replace_checked(HUFFMAN, "let decode (t, bits) =", "let decode (t =")
    )
    source = wrap_in_module("Burrows_wheeler", BWT) + huffman + wrap_in_module("Movetofront", MTF)
    assert format_statuses(grade_ocaml_files({"projet.ml": source})) == "✓✓✓✓✓✓✗"


ZERO_BASED_BWT = replace_checked(BWT, "(index l m,", "(index l m - 1,")


@slow
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (replace_checked(ZERO_BASED_BWT, "(p - 1)", "p"), "✓✓"),
        (ZERO_BASED_BWT, "✓✗"),
        (replace_checked(BWT, "(p - 1)", "p"), "✓✗"),
        (replace_checked(replace_checked(BWT, "(p - 1)", "p"), "List.map last m", "l"), "✗✓"),
    ],
)
def test_positions_may_count_from_zero_if_both_functions_agree(source, expected):
    assert format_statuses(grade_ocaml_files({"burrows_wheeler.ml": source}))[:2] == expected


@slow
def test_an_exponential_closure_fails():
    source = replace_checked(
        MTF, "let n = f y in if n = k then 0", "let n = f y in if f y = k then 0"
    )
    marks = grade_ocaml_files({"movetofront.ml": source})
    assert (format_statuses(marks)[2:4], "does not finish" in format_report(marks)) == ("✗✓", True)


@slow
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("let encode l =", "let encode l = (", "✓✗✓"),
        ("down false (paths s) @ down true", "down true (paths s) @ down false", "✓✗✓"),
        ("(if b then u else s)", "(if b then s else u)", "✓✓✗"),
        ("(x, b :: w)", "(x, w @ [b])", "✓✗✓"),
        ("[ (x, [ false ]) ]", "[ (x, []) ]", "✓✗✓"),
        ("List.map (fun _ -> x) bits", "[ x ]", "✓✓✗"),
    ],
)
def test_failed_round_trip_is_attributed_to_the_incorrect_function(old, new, expected):
    assert (
        format_statuses(grade_ocaml_files({"huffman.ml": replace_checked(HUFFMAN, old, new)}))[4:]
        == expected
    )


@slow
def test_assignment_may_allow_mutation_and_ignore_edge_cases():
    files = {
        "movetofront.ml": (SAMPLES_DIRECTORY / "mutation" / "movetofront.ml").read_bytes(),
        "huffman.ml": replace_checked(HUFFMAN, "[ (x, [ false ]) ]", "[ (x, []) ]"),
    }
    assert format_statuses(grade_ocaml_files(files, pure=False, edge_cases=False)) == "··✓✓✓✓✓"
