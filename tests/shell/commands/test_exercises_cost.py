"""`fhuff exercises cost`, in both languages."""

# ruff: noqa: E501 (each case is one line)

from functools import partial
from itertools import count
from pathlib import Path

import pytest
from click.testing import CliRunner

from functional_huffman.analysis.ocaml import literals
from functional_huffman.classroom.grading import step_counts
from functional_huffman.classroom.grading.outcomes import Outcome
from functional_huffman.classroom.grading.step_counts import parse_step_count
from functional_huffman.classroom.tracks.common.input_scaling import derive_input_generators
from functional_huffman.shell.commands import trace
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from tests.support.common import DATA, PACKAGE, requires_program, run_fhuff

UNSCALABLE_EXERCISES = {"three_trees", "tentant_forests", "next_encoder", "next_decoder"}
IMPORTS = "from pyrsistent import plist\nfrom functional_huffman.textbook.tree import Leaf, Node\n"

PYTHON_CASES = [
    ("reverse", "(xs): return plist([*reverse(xs.rest), xs.first]) if xs else xs", "quadratic"),
    ("length", "(xs): return 1 + length(xs.rest) if xs else 0", "linear"),
    ("total", "(xs): return xs.first + total(xs.rest) if len(xs) else 0", "quadratic"),
    ("contains", "(x, xs): return bool(xs) and (xs.first == x or contains(x, xs.rest))", "linear"),
    ("last", "(xs): return last(xs)", "unclear"),
    (
        "runs",
        "(xs): return xs and (runs(xs.rest).rest.cons((runs(xs.rest).first[0] + 1, xs.first)) if xs.rest and xs.rest.first == xs.first else runs(xs.rest).cons((1, xs.first)))",
        "exponential",
    ),
]
OCAML_CASES = [
    ("reverse", "= function [] -> [] | x :: r -> reverse r @ [ x ]", "quadratic"),
    ("reverse", "xs = List.fold_left (fun r x -> x :: r) [] xs", "linear"),
    ("reverse", "xs = Stdlib.List.(fold_left (fun r x -> append [ x ] (rev (rev r))) [] xs)", "quadratic"),
    ("total", "xs = if List.length xs = 0 then 0 else List.hd xs + total (List.tl xs)", "quadratic"),
    ("total", "xs = if xs = [] then 0 else List.hd xs + total (List.tl xs)", "linear"),
    ("total", "xs = match xs with [] -> 0 | x :: r -> if r = r then x + total r else 0", "quadratic"),
    ("total", "xs = List.fold_left ( + ) 0 (List.sort compare xs)", "n log n"),
    ("total", "= function [] -> 0 | x :: r -> if total r > 0 then x + total r else x", "exponential"),
    ("total", 'xs = String.length (List.fold_left (fun s _ -> s ^ "x") "" xs)', "quadratic"),
    ("total", 'xs = String.length (List.fold_left (Printf.sprintf "%s%d") "" xs)', "unclear"),
    ("last", "xs = last xs", "unclear"),
    ("length", "xs = let module S = Set.Make (Int) in S.cardinal (List.fold_right S.add (List.mapi (fun i _ -> i) xs) S.empty)", "n log n"),
    ("length", "xs = let open Stdlib.Map in let module M = Make (Int) in M.cardinal (List.fold_right (fun i -> M.add i ()) (List.mapi (fun i _ -> i) xs) M.empty)", "n log n"),
    ("runs", "= function [] -> [] | x :: (y :: _ as r) when x = y -> (fst (List.hd (runs r)) + 1, x) :: List.tl (runs r) | x :: r -> (1, x) :: runs r", "exponential"),
]  # fmt: skip


def get_reported_growth(name, *arguments):
    return (
        run_fhuff("exercises", "cost", name, *arguments)
        .out.splitlines()[-1]
        .removeprefix("Growth: ")
    )


@pytest.mark.slow
@pytest.mark.parametrize(("name", "code", "expected"), PYTHON_CASES)
def test_python_growth_is_reported(here, name, code, expected):
    Path("lists.py").write_text(f"{IMPORTS}def {name}{code}\n")
    assert get_reported_growth(name) == expected


@pytest.mark.slow
@requires_program("ocamlc")
@pytest.mark.parametrize(("name", "code", "expected"), OCAML_CASES)
def test_ocaml_growth_is_reported(here, name, code, expected):
    Path("lists.ml").write_text(f"let rec {name} {code}\n")
    assert get_reported_growth(name) == expected


@pytest.mark.slow
@requires_program("ocamlc")
@pytest.mark.parametrize("work", [PACKAGE / "ocaml/movetofront.ml", DATA / "by-folds/pipeline.py"])
def test_the_closures_of_move_to_front_are_quadratic(work):
    assert get_reported_growth("mtf_encode", work) == "quadratic"


@pytest.mark.slow
@requires_program("ocamlc")
@pytest.mark.parametrize("name", ["miroir", "cherche"])
def test_custom_ocaml_exercise_gets_generated_inputs(here, name):
    Path("trees.ml").write_bytes((DATA / "own-ocaml/mine.ml").read_bytes())
    assert get_reported_growth(name, "--assignment", DATA / "own-ocaml/exam.toml") == "linear"


NUMERIC_GROWTHS = {
    "is_prime": "square root",
    "gcd": "logarithmic",
    "sum_digits": "logarithmic",
    "power": "logarithmic",
}
NUMERIC_PYTHON = """
def is_prime(n): return n > 1 and all(n % d for d in range(2, int(n**0.5) + 1))
def gcd(a, b): return gcd(b, a % b) if b else a
def sum_digits(n): return n and n % 10 + sum_digits(n // 10)
def power(x, n): return power(x * x % 1000, n // 2) * x ** (n % 2) % 1000 if n else 1
"""
NUMERIC_EXERCISES = """
from functional_huffman.classroom.exercise import Exercise
from hypothesis import strategies as st
EXERCISES = [
    Exercise(f.__name__, "(a)" if len(example) == 1 else "(a, b)", 1, "Compute it.", ("a", "b", "c"), f, st.tuples(*[st.integers(1, 99)] * len(example)), examples=(example,))
    for f, example in [(is_prime, (7,)), (gcd, (12, 18)), (sum_digits, (42,)), (power, (2, 5))]
]
"""
NUMERIC_OCAML = """
(** Primality. *)
let is_prime n = let rec from d = d * d > n || (n mod d <> 0 && from (d + 1)) in n > 1 && from 2
(** Euclid. *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
(** Digits. *)
let rec sum_digits n = if n = 0 then 0 else n mod 10 + sum_digits (n / 10)
(** Power. *)
let rec power x n = if n <= 0 then 1 else power (x * x mod 1000) (n / 2) * (if n mod 2 = 1 then x else 1) mod 1000
"""


def run_cost_in_process(*arguments):
    return CliRunner().invoke(trace.cost, list(map(str, arguments)), catch_exceptions=False).output


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["py", pytest.param("ml", marks=requires_program("ocamlc"))])
def test_powers_of_two_do_not_hide_the_cost_of_a_numeric_exercise(here, suffix):
    answers = NUMERIC_PYTHON if suffix == "py" else NUMERIC_OCAML
    points = "".join(f"{name} = 1\n" for name in NUMERIC_GROWTHS)
    Path("exam.toml").write_text(
        f'track = "trees"\nexercises = "mine.{suffix}"\n[points]\n{points}'
    )
    Path(f"mine.{suffix}").write_text(answers + NUMERIC_EXERCISES * (suffix == "py"))
    Path("work").mkdir()
    Path(f"work/trees.{suffix}").write_text(answers)
    for name, expected in NUMERIC_GROWTHS.items():
        output = run_cost_in_process(name, "work", "--assignment", "exam.toml")
        assert output.endswith(f"Growth: {expected}\n"), output


@pytest.mark.slow
def test_sorting_linked_rotations_stays_within_a_step_budget(here, monkeypatch):
    source = (DATA / "exercises-1/pipeline.py").read_text()
    Path("pipeline.py").write_text(
        source.replace(
            "sort(comes_before, rotations(symbols))", "plist(sorted(rotations(symbols)))"
        )
    )
    counts = []
    monkeypatch.setattr(trace, "monotonic", lambda: 0)
    monkeypatch.setattr(
        step_counts,
        "parse_step_count",
        lambda *reply: counts.append(parse_step_count(*reply)) or counts[-1],
    )
    output = run_cost_in_process("bwt_encode")
    assert output.endswith("Growth: between quadratic and cubic\n")
    assert max(count.size for count in counts) == 64
    assert sum(count.effort for count in counts) < 1


@pytest.mark.slow
@pytest.mark.parametrize(
    "work",
    [
        DATA / "exercises-1/lists.py",
        pytest.param(DATA / "answers/ocaml-right/lists-folds", marks=requires_program("ocamlc")),
    ],
)
def test_timeout_only_omits_the_largest_sizes(monkeypatch, work):
    def run_with_timeout(reading_count):
        readings = count()
        monkeypatch.setattr(trace, "monotonic", lambda: 10**6 * (next(readings) >= reading_count))
        return run_cost_in_process("total", work).splitlines(), next(readings)

    note = "The time for counting ran out, so some sizes are left out."
    full_output, reading_count = run_with_timeout(10**6)
    truncated_output, _ = run_with_timeout(reading_count - 5)
    assert (note in full_output, full_output[-1], truncated_output[-2:]) == (
        False,
        "Growth: linear",
        [note, "Growth: linear"],
    )
    assert run_with_timeout(3)[0][-2:] == [note, "Growth: unclear"]


@pytest.mark.slow
def test_input_rejected_by_the_reference_is_reported_as_invalid():
    output = run_cost_in_process("frame", DATA / "exercises-1/hf.py")
    assert "Cut short at n = 256: the exercise does not allow an input of this size." in output


@pytest.mark.slow
def test_stub_and_unscalable_input_are_reported(here):
    run_fhuff("exercises", "start", "trees", "work")
    stub = run_fhuff("exercises", "cost", "height", "work")
    assert (stub.returncode, "Growth: unclear" in stub.out) == (1, True)
    assert "has no argument whose" in run_fhuff("exercises", "cost", "three_trees", "work").err


@pytest.mark.slow
@pytest.mark.parametrize("key", resolve_plan(GradingConfig()).tracks, ids="-".join)
def test_every_sized_input_has_a_generator(key):
    exercises, cases = (
        resolve_plan(GradingConfig()).tracks[key].exercises,
        partial(resolve_plan(GradingConfig()).get_cases, *key),
    )
    for index, exercise in enumerate(exercises):
        generators = derive_input_generators(exercise, exercises[:index], cases)
        assert bool(generators) != (exercise.name in UNSCALABLE_EXERCISES), exercise.name
        assert all(generator.make_arguments(generator.max_size) for generator in generators)


@pytest.mark.parametrize(
    "reply", [None, [1], ([("direct", "f", "x")], 0, "returns", "", ()), "abcde"]
)
def test_malformed_reply_is_a_failed_count(reply):
    assert parse_step_count(Outcome(reply), 4).ending == "fails"


@pytest.mark.parametrize(
    "text", ["[(1, 'a'); ((-2), '\\010')]", '(Let {nom = "a\\034"; dans = (Num 1.5)})', "(( = ) 0)"]
)
def test_ocaml_literal_round_trips(text):
    assert literals.format_literal(literals.parse_literal(text)) == text
