"""A common OCaml mistake is reported once, with its location and a tip."""

import re

import pytest

from functional_huffman.classroom.grading.feedback import format_progress_report
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, get_ocaml_version, requires_program
from tests.support.grading import format_report, format_statuses, grade_files

pytestmark = requires_program("ocamlc")

MISTAKES = (DATA / "mistakes" / "ocaml-beginners.txt").read_text("utf-8").strip().split("\n\n")
PROJECT = {name: (REFERENCE_DIRECTORY / name).read_text() for name in ("huffman.ml", "huffman.mli")}


def grade_trees_source(source):
    return grade_files({"trees.ml": source}, GradingConfig(track="trees"))[0].track_result


@pytest.mark.slow
@pytest.mark.parametrize("mistake", MISTAKES, ids=lambda text: text.rpartition("=> ")[2])
def test_common_mistake_gets_its_tip(mistake):
    source, _, sentence = mistake.rpartition("\n=> ")
    is_valid = "accent" in sentence and get_ocaml_version() >= (5, 3)
    track = "lists" if source.startswith("(* lists *)") else "trees"
    (submission,) = grade_files({f"{track}.ml": source}, GradingConfig(track=track))
    feedback = format_report(submission.track_result)
    assert (sentence in feedback) != is_valid
    assert "Note:" not in feedback or "côté" in source
    if re.search(r"let (rec )?(append|reverse) ", source):
        assert not re.search(r"`[^`\n]*@[^`\n]*`", feedback)


def test_error_appears_once_with_location_underlined():
    lines = format_progress_report(grade_trees_source("let height t =\n\t(* é *) 1 + missing t"))
    assert "\n".join(lines).count("Unbound value") == 1
    index = next(n for n, line in enumerate(lines) if line.endswith("missing t"))
    assert lines[index + 1] == " " * lines[index].index("missing") + "^" * len("missing")


def test_unfinished_definition_is_located_in_its_own_code():
    source = "let height t =\n  let a = 1\n  a + 1\n\n(* the next *)\nlet nodes t = 0"
    assert "line 3: a + 1" in format_report(grade_trees_source(source))


def test_name_used_in_two_cases_is_not_reported_as_shadowing():
    source = "let rec insert x = function\n| y :: rest when y > x -> [x]\n| y :: rest -> y :: rest"
    assert "further on" not in format_report(grade_trees_source(source + "\n| [] -> [x]"))


def test_harmless_physical_comparison_is_not_reported():
    wrong = "let height t = if List.length [t] == 0 then 0 else 7"
    correct = (
        "let rec insert x = function y :: r when y < x && r == r -> y :: insert x r | l -> x :: l"
    )
    assert "memory" not in format_report(grade_trees_source(f"{wrong}\n{correct}"))


def test_swapped_arguments_are_suggested_when_type_variables_unify():
    source = """let rec fold_right (f : 'a -> 'b -> 'b) l z =
      match l with [] -> z | x :: r -> f (fold_right f r z) x"""
    (submission,) = grade_files({"lists.ml": source}, GradingConfig(track="lists"))
    assert "Are two arguments swapped?" in format_report(submission.track_result)


def test_warning_does_not_affect_verdict_and_reference_has_none():
    source = "let rec nodes = function Leaf _ -> 0 | Node (l, r) -> 1 + nodes l + nodes r | _ -> 9"
    marks = grade_trees_source(source)
    assert format_statuses(marks)[1] == "✓"
    assert "case is unused" in "".join(format_progress_report(marks))
    assert "warning" not in format_report(
        grade_trees_source((REFERENCE_DIRECTORY / "trees.ml").read_text())
    )


def test_missing_bracket_fails_only_its_exercise():
    head, _, tail = PROJECT["huffman.ml"].rpartition(")")
    (submission,) = grade_files({"huffman.ml": head + tail}, GradingConfig(track="pipeline"))
    assert format_statuses(submission.track_result)[-3:] == "✓✓✗"


def test_interface_mismatch_is_noted():
    def collect_notes(extra_declarations):
        files = PROJECT | {"huffman.mli": PROJECT["huffman.mli"] + extra_declarations}
        return " ".join(grade_files(files, GradingConfig(track="pipeline"))[0].track_result.notes)

    assert "does not fit" not in collect_notes("")
    assert "huffman.ml does not fit huffman.mli" in collect_notes("val size : int")
