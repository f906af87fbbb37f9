"""Feedback names the real cause, and a student's inline tests do not affect the mark."""

import pytest

from functional_huffman.classroom.grading.verdicts import list_failing_edges
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, requires_program
from tests.support.grading import (
    format_feedback,
    format_report,
    format_statuses,
    grade_exercise,
    grade_files,
)

IMPORTS = "from pyrsistent import plist\nfrom functional_huffman.textbook.tree import Leaf, Node\n"
SOLVED = (DATA / "exercises-1" / "trees.py").read_text("utf-8")
LAB = (REFERENCE_DIRECTORY / "trees.ml").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "code", "cause"),
    [
        ("insert", "def insert(b, x, out):\n out.cons(x)\n return out", "`cons` changes nothing"),
        ("height", "def height(t):\n if isinstance(t, Node): height(t.left)", "is dropped here"),
        ("subtree", "def subtree(t, w):\n return t if w == [] else t.left", "never equals []"),
        ("subtree", "def subtree(t, w):\n return t if () == w.rest else 0", "`not w.rest` tests"),
        ("decode", "def decode(t, w):\n xs = []\n xs.append(xs)\n return xs", "contains itself"),
    ],
)
def test_common_persistent_list_mistake_is_diagnosed(name, code, cause):
    assert cause in format_feedback(grade_exercise(name, IMPORTS + code))


def test_comparing_a_builtin_list_with_the_empty_list_is_not_reported():
    code = "def subtree(t, w):\n bits = list(w)\n return t if bits == [] else 0"
    assert "never equals" not in format_feedback(grade_exercise("subtree", code))


@pytest.mark.parametrize("body", ["raise KeyError", "return plist()"])
def test_dependency_that_always_fails_is_not_reported_as_an_edge_case(body):
    code = f"{SOLVED}\ndef insert(before, value, values): {body}"
    verdict = grade_exercise("tree_from_counts", code)
    assert (verdict.blocker, list_failing_edges(verdict)) == ("insert", ())


def test_unconcatenated_codes_are_not_attributed_to_the_single_leaf_case():
    code = f"""{SOLVED}
def encode(symbols):
    tree = tree_from_counts(count_symbols(symbols))
    return tree, plist(dict(code_table(tree))[symbol] for symbol in symbols)"""
    message = format_feedback(grade_exercise("encode", code))
    assert "join the codes end to end" in message
    assert "lone leaf" not in message


@pytest.mark.slow
@requires_program("ocamlc")
@pytest.mark.parametrize(
    ("extra_source", "passed", "message"),
    [
        ("let%test _ = false\nlet%expect_test _ = (); [%expect {| |}]\n" * 150, 20, ""),
        ("let () = failwith (String.make 50000000 'x')", 20, "Note: trees.ml, line"),
        (
            "let rec three_trees () = print_string (String.make 99 'x'); three_trees ()",
            19,
            "prints",
        ),
        ("let sub_tree _ _ = let rec t = Node (t, t) in t", 19, "has no end"),
    ],
    ids=["tests", "long exception", "printing", "cycle"],
)
def test_ocaml_inline_tests_and_runaway_code_affect_only_their_exercise(
    extra_source, passed, message
):
    (graded,) = grade_files({"trees.ml": f"{LAB}\n{extra_source}"}, GradingConfig(track="trees"))
    assert (graded.track_result.passed, bool(graded.track_result.notes)) == (
        passed,
        "Note" in message,
    )
    assert message in format_report(graded.track_result)


@requires_program("ocamlc")
@pytest.mark.parametrize("name", ["outils-1.ml", "outils (2).ml"])
def test_latest_upload_of_a_helper_module_is_used(name):
    height = "let rec height = function Leaf _ -> 0 | Node (l, r) -> up (height l) (height r)"
    files = {"outils.ml": "let up a b = 0", name: "let up a b = 1 + max a b"}
    (graded,) = grade_files(
        files | {"trees.ml": f"open Outils\n{height}"}, GradingConfig(track="trees")
    )
    assert format_statuses(graded.track_result)[2] == "✓"


@requires_program("ocamlc")
def test_rule_violation_does_not_propagate_through_a_helper_to_another_exercise():
    source = """let rec nodes = function Leaf _ -> !(ref 0) | Node (l, r) -> 1 + nodes l + nodes r
let is_leaf t = nodes t = 0
let rec height t = match t with
  | Node (l, r) when not (is_leaf t) -> 1 + max (height l) (height r)
  | _ -> 0"""
    (graded,) = grade_files({"trees.ml": source}, GradingConfig(track="trees"))
    assert format_statuses(graded.track_result)[1:3] == "!✓"
