"""Features specific to the track `lists`: laws, banned names, sharing and common exercise names."""

import csv
import json
import shutil
import subprocess
from itertools import product
from pathlib import Path

import pytest
from pyrsistent import plist

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading_config import find_preset
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from functional_huffman.classroom.tracks.lists import function_arguments, laws
from functional_huffman.classroom.tracks.lists.content import CONTENT
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.grading import format_feedback, grade_exercise, grade_files

SOLVED = {"python": DATA / "exercises-1" / "lists.py", "ocaml": REFERENCE_DIRECTORY / "lists.ml"}
LANGUAGES = ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]
FUNCTION_ARGUMENTS = [
    value
    for value in vars(function_arguments).values()
    if isinstance(value, function_arguments.FunctionArgument)
]
LAW_SUITES = {"law_of_sort": laws.SORT_SUITE, "law_of_runs": laws.RUNS_SUITE}

# For each exercise: a wrong answer, its status symbol, and part of its feedback.
OCAML_MISTAKES = {
    "total": ("let total l = List.fold_left ( + ) 1 l", "✗", "returned 1, expected 0"),
    "length": ("let length = List.length", "!", "`List.length` does the very work"),
    "contains": ("let contains x l = List.memq x l", "✗", "returned false, expected true"),
    "last": ("let last l = List.hd l", "✗", "last [1; 2]"),
    "append": ("let append a b = List.rev List.(rev_append b (rev a))", "!", "share `back`"),
    "reverse": ("let reverse l = List.fold_right (fun x r -> r @ [x]) l []", "!", "quadratic"),
    "map_list": ("module L = ListLabels let map_list f l = L.map ~f l", "!", "`List.map`"),
    "filter_list": ("let filter_list _ l = l", "✗", "returned [0], expected []"),
    "fold_left": ("let fold_left f a l = List.fold_right (Fun.flip f) l a", "✗", "expected 12"),
    "fold_right": ("let fold_right f l a = List.fold_right (Fun.flip f) l a", "✗", "its type is"),
    "compose_all": ("let compose_all fs x = List.fold_right ( @@ ) fs x", "✗", "expected 12"),
    "lookup": ("let lookup k l = List.assoc_opt k (List.rev l)", "✗", "expected Some 5"),
    "runs": ("let runs l = List.map (fun x -> (1, x)) l", "✗", "expected [(2, 'a')]"),
    "expand": ("let expand l = List.map snd l", "✗", "expand [(2, "),
    "replace_leaf": (
        "let replace_leaf t w s = fold_tree (fun x -> Leaf x) (fun l r -> Node (l, r)) "
        "(replace_leaf t w s)",
        "!",
        "copies a side",
    ),
    "law_of_sort": ("let law_of_sort s l = s l = List.sort compare (s l)", "✗", "the empty list"),
    "law_of_runs": ("let law_of_runs _ _ = false", "✗", "right_runs is right"),
}


@pytest.mark.parametrize("given", FUNCTION_ARGUMENTS, ids=repr)
def test_function_argument_matches_its_source_text(given):
    def generate_results(function):
        for call in [*product((-1, 0, 3), repeat=2), (-1,), (0,), (3,), (plist(), 1), (1, plist())]:
            try:
                yield function(*call)
            except TypeError, AttributeError:
                yield None

    assert list(generate_results(eval(given.text, vars(function_arguments)))) == list(
        generate_results(given)
    )
    assert set(generate_results(given)) != {None}


@pytest.mark.parametrize("name", LAW_SUITES)
def test_each_mutant_is_wrong_and_has_a_description(name):
    correct, mutants, lists, *_ = LAW_SUITES[name]
    is_correct = [all(f(xs) == correct[0](xs) for xs in lists) for f in (*correct, *mutants)]
    assert is_correct == [True] * len(correct) + [False] * len(mutants)
    assert [function.text for function in mutants] == list(CONTENT[name]["mutants"])


@requires_program("ocaml")
def test_law_suites_compute_the_same_results_in_both_languages(here):
    def format_ocaml_list(values):
        return f"[{'; '.join(map(str, values))}]"

    lines = [
        f"assert (List.map ({function.ocaml}) "
        f"{format_ocaml_list(map(format_ocaml_list, suite.lists))} = "
        f"{format_ocaml_list(format_ocaml_list(function(values)) for values in suite.lists)});;"
        for suite in LAW_SUITES.values()
        for function in (*suite.correct_functions, *suite.mutants)
    ]
    Path("same.ml").write_text("\n".join(lines))
    subprocess.run(["ocaml", "-w", "-a", "same.ml"], check=True)


@requires_program("ocamlc")
@pytest.mark.slow
def test_each_ocaml_mistake_is_diagnosed():
    mistakes = "\n".join(code for code, _, _ in OCAML_MISTAKES.values())
    (graded,) = grade_files({"lists.ml": SOLVED["ocaml"].read_text("utf-8") + mistakes})
    for verdict in graded.track_result.verdicts:
        _, symbol, expected = OCAML_MISTAKES.get(verdict.name, ("", "✓", ""))
        assert verdict.status.value == symbol and expected in format_feedback(verdict), verdict


@pytest.mark.parametrize(
    ("name", "body", "tool"),
    [
        ("last", "def last(xs): return toolz.last([*xs] or [int('')])", "toolz.last"),
        ("reverse", "def reverse(xs): return plist(xs, reverse=True)", "reverse="),
        ("fold_left", "def fold_left(f, a, xs): return toolz.reduce(f, xs, a)", "reduce"),
        ("length", "count = len\ndef length(xs): return count(xs)", "len"),
        ("contains", "def contains(x, xs): return not (x not in xs)", "in"),
    ],
)
def test_banned_name_is_detected_through_aliases(name, body, tool):
    verdict = grade_exercise(name, f"import toolz\nfrom pyrsistent import plist\n{body}")
    assert verdict.status.value == "!" and f"`{tool}` does the very work" in format_feedback(
        verdict
    )


def test_student_may_define_a_function_with_a_banned_name():
    source = "def map(f, xs): return [f(x) for x in xs]\ndef map_list(f, xs): return map(f, xs)"
    assert grade_exercise("map_list", source).status.value == "✓"


@requires_program("ocamlc")
@pytest.mark.slow
def test_banned_names_apply_when_mutation_is_allowed():
    config = GradingConfig(Assignment("lists", pure=False, points=(("append", 1),)), track="lists")
    (graded,) = grade_files({"lists.ml": "let append a b = a @ b"}, config)
    assert "`@` does the very work" in format_feedback(graded.track_result.verdicts[0])


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.slow
def test_workflow_from_start_to_end_to_end_run(here, language):
    run_fhuff("exercises", "start", "lists", ".", "--language", language)
    handout = Path("lists.md").read_text("utf-8")
    banned = [tool for e in TRACK_VARIANTS["lists", language].exercises for tool in e.banned]
    assert banned and all(f"`{tool}`" in handout for tool in banned)
    shutil.copy(SOLVED[language], here)
    assert "48 runs" in run_fhuff("exercises", "run").out
    pairs = Path("picture.txt.own").read_bytes()
    decoded = b"".join(bytes([byte] * count) for count, byte in zip(pairs[::2], pairs[1::2]))
    assert decoded == Path("picture.txt").read_bytes()
    assert "→" in run_fhuff("exercises", "trace", "law_of_sort").out
    assert run_fhuff("exercises", "cost", "compose_all").out.endswith("Growth: linear\n")


@pytest.mark.slow
def test_exercise_named_total_does_not_collide_with_the_total_column(here):
    Path("class/ada").mkdir(parents=True)
    shutil.copy(SOLVED["python"], "class/ada")
    run_fhuff("exercises", "grade", "class", "--csv", "marks.csv")
    (row,) = csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines())
    assert (row["exercise_total"], row["total"]) == ("1", "18")


def test_released_preset_keeps_its_short_names():
    assert (
        find_preset("lists") == find_preset("1") == find_preset("1-lists")
        and find_preset("1").track == "pipeline"
    )


@pytest.mark.slow
def test_custom_exercise_named_reverse_overrides_the_builtin_one(here):
    Path("mine.py").write_text(
        "from functional_huffman.classroom.exercise import Exercise\n"
        "EXERCISES = [Exercise('reverse', '(n: int) -> int', 1, 'Its digits, backwards.',\n"
        "    ('Go by its text.',), lambda n: int(str(n)[::-1]), examples=((123,), (40,)))]\n"
    )
    Path("tp.toml").write_text('track = "trees"\nexercises = "mine.py"\n[points]\nreverse = 1\n')
    hint = run_fhuff("exercises", "hint", "reverse", "--assignment", "tp.toml")
    assert hint.out.startswith("1. Go by its text.")
    run_fhuff("exercises", "start", "work", "--assignment", "tp.toml")
    Path("work/trees.py").write_text("def reverse(n): return int(str(n)[::-1])")
    assert json.loads(run_fhuff("exercises", "check", "work", "--json").out)["mark"] == 1
