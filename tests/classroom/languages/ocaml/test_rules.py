"""The OCaml rules, compared with the standard library of the installed compiler."""

import re
import subprocess
from pathlib import Path

import pytest

from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.ocaml import rules
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import get_ocaml_version, requires_program
from tests.support.grading import format_feedback, grade_files

pytestmark = requires_program("ocamlc")

TOTAL = "let rec total = function [] -> 0 | x :: rest -> {} + total rest\n"


def get_library_directory():
    return Path(subprocess.check_output(["ocamlc", "-where"], text=True).strip())


def grade_total(term, prelude=""):
    (submission,) = grade_files(
        {"lists.ml": prelude + "\n" + TOTAL.format(term)}, GradingConfig(track="lists")
    )
    return submission.track_result.verdicts[0]


def test_every_standard_module_is_either_allowed_or_forbidden():
    paths = get_library_directory().glob("stdlib__*.cmi")
    modules = {path.stem.removeprefix("stdlib__").removesuffix("Labels") for path in paths}
    assert "List" in modules
    assert modules - rules.ALLOWED_MODULES - {*rules.MUTABLE_MODULES} == set()
    assert rules.ALLOWED_MODULES.isdisjoint(rules.MUTABLE_MODULES)


def test_every_procedure_on_bytes_is_known_to_mutate(tmp_path):
    (tmp_path / "both.ml").write_text("module B = struct include Bytes end include String")
    interface = subprocess.check_output(["ocamlc", "-i", "both.ml"], cwd=tmp_path, text=True)
    declarations = re.split(r"\b(?:val|external) ", interface)[1:]
    procedures = [text.split()[0] for text in declarations if re.search(r"unit\s*(=|$)", text)]
    mutators = [name for name in procedures if not name.startswith("iter")]
    assert "blit" in mutators
    assert [
        name for name in mutators if not any(word in name for word in rules.MUTATING_VERBS)
    ] == []


def test_module_of_a_later_release_is_forbidden(monkeypatch):
    assert grade_total("Fun.id x").status is Status.PASSED
    monkeypatch.setattr(rules, "ALLOWED_MODULES", rules.ALLOWED_MODULES - {"Fun"})
    assert "`Fun.id` is from a module that is not known" in format_feedback(grade_total("Fun.id x"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("since", "prelude", "term", "violation"),
    [
        ((4, 13), "module F = Float", "F.to_int 0. + x", ""),
        ((4, 13), "module S = MoreLabels.Set.Make (Int)", "S.choose (S.singleton x)", ""),
        ((4, 13), "", 'int_of_string (Printf.sprintf "%d" (Lazy.force (lazy x)))', ""),
        ((4, 13), "", "Float.ArrayLabels.(length (make 0 0.)) + x", "`Array.length` relies"),
        ((4, 13), "type iarray = int array", "(ignore ([| x |] : iarray); x)", "an array"),
        ((5, 0), "", "Domain.DLS.(get (new_key (fun () -> x)))", "`Domain.get` relies"),
        ((5, 2), "", "Dynarray.(get (make 1 x) 0)", "`Dynarray.get` relies"),
        ((5, 3), "let café x = x", "café x", ""),
        ((5, 4), "module Q = Pqueue.MakeMin (Int)", "Q.(get_min_elt (of_list [ x ]))", "`Pqueue."),
        ((5, 4), "", "Iarray.get [| x |] 0", ""),
        ((5, 4), "", "(let ~a, _ = (~a:(Pair.fst (x, 0)), 1) in a)", ""),
        ((5, 4), "type t = { mutable n : int [@atomic] }", "{ n = x }.n", "a mutable field"),
    ],
)
def test_feature_gets_its_verdict_where_it_exists(since, prelude, term, violation):
    verdict = grade_total(term, prelude)
    if get_ocaml_version() < since:
        assert verdict.status is not Status.PASSED
    else:
        assert verdict.status is (Status.AGAINST_THE_RULES if violation else Status.PASSED)
        assert violation in format_feedback(verdict)


@pytest.mark.slow
def test_iarray_does_not_bypass_a_banned_function():
    source = "let length xs = Iarray.length (Iarray.of_list xs)"
    (submission,) = grade_files({"lists.ml": source}, GradingConfig(track="lists"))
    expected = "does the very work" if get_ocaml_version() >= (5, 4) else "Unbound module"
    assert expected in format_feedback(submission.track_result.verdicts[1])
