"""Almost correct answers to the track `lists` fail, and correct ones in unusual styles pass.

The answers and their labels were written by a model.
"""

from collections import Counter
from functools import partial, reduce
from itertools import groupby, pairwise
from math import prod
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.grading.grader import Strictness
from functional_huffman.classroom.languages.ocaml import grading
from functional_huffman.classroom.languages.ocaml.modules import (
    ModuleLocation,
    list_assigned_modules,
)
from functional_huffman.classroom.tracks.lists import solutions
from functional_huffman.classroom.tracks.lists.solutions import expand
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import requires_program
from tests.support.grading import find_function_failures, get_tracks


def is_sorted(values):
    return all(a <= b for a, b in pairwise(values))


def get_values(pairs):
    return [value for _, value in pairs]


def are_positive(pairs):
    return all(count > 0 for count, _ in pairs)


def are_distinct(neighbours):
    return all(a[1] != b[1] for a, b in neighbours)


def is_canonical(pairs):
    return are_positive(pairs) and are_distinct(pairwise(pairs))


def drop_equal_neighbours(values):
    return [value for value, _ in groupby(values)]


def list_slices(pairs, values):
    """Pair each run's value with the slice of `values` that its count covers."""
    ends = [sum(count for count, _ in pairs[:index]) for index in range(len(pairs) + 1)]
    return [(value, values[a:b]) for (_, value), (a, b) in zip(pairs, pairwise(ends))]


def make_invariant_law(*measures):
    return lambda r, xs: is_sorted(r) and all(measure(r) == measure(xs) for measure in measures)


def count_total(pairs):
    return sum(count for count, _ in pairs)


# A law is a predicate on the function's result `r` and on its argument `xs`.
WRONG_SORT_LAWS = {
    "length, set and sum": make_invariant_law(len, set, sum),
    "also the product and the squares": make_invariant_law(
        len, set, sum, prod, lambda xs: sum(x * x for x in xs)
    ),
    "length and extremes": make_invariant_law(len, lambda xs: xs and (min(xs), max(xs))),
    "counts of the result's values": lambda r, xs: (
        is_sorted(r) and bool(r) == bool(xs) and all(r.count(x) == xs.count(x) for x in r)
    ),
    "counts of the argument's values": lambda r, xs: (
        is_sorted(r) and bool(r) == bool(xs) and all(r.count(x) == xs.count(x) for x in xs)
    ),
    "count of the first value": lambda r, xs: (
        make_invariant_law(len, set)(r, xs) and all(r.count(x) == xs.count(x) for x in xs[:1])
    ),
    "counts from 0 upwards": make_invariant_law(lambda xs: Counter(x for x in xs if x >= 0)),
    "disjoint pairs": lambda r, xs: (
        Counter(r) == Counter(xs) and all(map(int.__le__, r[::2], r[1::2]))
    ),
    "all but the last pair": lambda r, xs: Counter(r) == Counter(xs) and is_sorted(r[:-1]),
    "trusts the empty list": lambda r, xs: not xs or r == sorted(xs),
    "trusts a singleton": lambda r, xs: len(xs) == 1 or r == sorted(xs),
}
RIGHT_SORT_LAWS = {
    "counter": make_invariant_law(Counter),
    "length and counts": lambda r, xs: (
        make_invariant_law(len)(r, xs) and all(r.count(x) == xs.count(x) for x in xs)
    ),
    "asserts": lambda r, xs: r == sorted(xs) or int("raises"),
}
WRONG_RUN_LAWS = {
    "disjoint pairs": lambda r, xs: (
        list(expand(r)) == xs and are_positive(r) and are_distinct(zip(r[::2], r[1::2]))
    ),
    "the other disjoint pairs": lambda r, xs: (
        list(expand(r)) == xs and are_positive(r) and are_distinct(zip(r[1::2], r[2::2]))
    ),
    "both ends": lambda r, xs: (
        list(expand(r)) == xs
        and are_positive(r)
        and are_distinct([*pairwise(r[:2]), *pairwise(r[-2:])])
    ),
    "counts at both ends": lambda r, xs: (
        list(expand(r)) == xs and are_positive(r[:1] + r[-1:]) and are_distinct(pairwise(r))
    ),
    "first count may be 0": lambda r, xs: (
        list(expand(r)) == xs
        and are_positive(r[1:])
        and all(count >= 0 for count, _ in r)
        and are_distinct(pairwise(r))
    ),
    "values and total count": lambda r, xs: (
        get_values(r) == drop_equal_neighbours(xs) and are_positive(r) and count_total(r) == len(xs)
    ),
    "values and a counter": lambda r, xs: (
        get_values(r) == drop_equal_neighbours(xs)
        and are_positive(r)
        and Counter(expand(r)) == Counter(xs)
    ),
    "first value of each run": lambda r, xs: (
        is_canonical(r)
        and count_total(r) == len(xs)
        and all(part[0] == value for value, part in list_slices(r, xs))
    ),
    "argument is a prefix": lambda r, xs: is_canonical(r) and list(expand(r))[: len(xs) or 1] == xs,
    "last run may be too long": lambda r, xs: (
        is_canonical(r)
        and count_total(r) >= len(xs)
        and all(set(part) == {value} for value, part in list_slices(r, xs))
    ),
    "trusts the empty list": lambda r, xs: not xs or r == list(solutions.runs(xs)),
    "trusts a singleton": lambda r, xs: len(xs) == 1 or r == list(solutions.runs(xs)),
}
RIGHT_RUN_LAWS = {
    "hints": lambda r, xs: list(expand(r)) == xs and is_canonical(r),
    "run count": lambda r, xs: list(expand(r)) == xs and len(r) == len(drop_equal_neighbours(xs)),
    "slices": lambda r, xs: (
        is_canonical(r)
        and count_total(r) == len(xs)
        and all(set(part) == {value} for value, part in list_slices(r, xs))
    ),
}


def list_laws(name, predicates):
    def check_law(predicate, function, values):
        return bool(predicate(list(function(values)), list(values)))

    return {(name, title): partial(check_law, law) for title, law in predicates.items()}


def fold_equal_sides_once(on_leaf, on_node, tree):
    if isinstance(tree, Leaf):
        return on_leaf(tree.symbol)
    left, right = (fold_equal_sides_once(on_leaf, on_node, t) for t in (tree.left, tree.right))
    return left if tree.left == tree.right and isinstance(tree.left, Node) else on_node(left, right)


def get_last_or_raise(values):
    found = reduce(lambda _, value: value, values, None)
    return int("empty") if found is None else found


def flatten_one_level(values):
    return [x for value in values for x in (value if isinstance(value, type(values)) else [value])]


WRONG_IN_PYTHON = {
    **list_laws("law_of_sort", WRONG_SORT_LAWS),
    **list_laws("law_of_runs", WRONG_RUN_LAWS),
    ("expand", "drops an equal neighbour"): lambda ps: expand(drop_equal_neighbours(ps)),
    ("expand", "drops any repeated pair"): lambda ps: expand(dict.fromkeys(ps)),
    ("expand", "skips None"): lambda ps: expand(p for p in ps if p[1] is not None),
    ("expand", "flattens"): lambda ps: flatten_one_level(expand(ps)) if ps else ps,
    ("total", "drops an equal neighbour"): lambda xs: sum(drop_equal_neighbours(xs)),
    ("length", "stops at None"): lambda xs: [*xs, None].index(None),
    ("length", "flattens"): lambda xs: len(flatten_one_level(xs)),
    ("contains", "None means absent"): lambda x, xs: (
        next((y for y in xs if y == x), None) is not None
    ),
    ("last", "None means empty"): get_last_or_raise,
    ("append", "joins equal ends"): lambda a, b: solutions.append(
        a[:-1] if a and b and a[-1] == b.first else a, b
    ),
    ("append", "equal lists once"): lambda a, b: b if a == b else solutions.append(a, b),
    ("reverse", "reverses nested lists"): lambda xs: solutions.reverse(
        x.reverse() if isinstance(x, type(xs)) else x for x in xs
    ),
    ("map_list", "skips None"): lambda f, xs: [f(x) for x in xs if x is not None],
    ("filter_list", "None marks a rejected value"): lambda keep, xs: [
        x for x in xs if keep(x) and x is not None
    ],
    ("fold_left", "None means no start"): lambda step, start, xs: (
        reduce(step, xs) if start is None and xs else reduce(step, xs, start)
    ),
    ("compose_all", "stops at a fixed point"): lambda fs: (
        lambda x: reduce(
            lambda state, f: state if state[1] else (f(state[0]), f(state[0]) == state[0]),
            fs,
            (x, False),
        )[0]
    ),
    ("lookup", "skips a None value"): lambda key, ps: solutions.lookup(
        key, (p for p in ps if p[1] is not None)
    ),
    ("runs", "None means no run yet"): lambda xs: [
        p for p in solutions.runs(xs) if p[1] is not None
    ],
    ("fold_tree", "folds equal sides once"): fold_equal_sides_once,
}
RIGHT_IN_PYTHON = {
    **list_laws("law_of_sort", RIGHT_SORT_LAWS),
    **list_laws("law_of_runs", RIGHT_RUN_LAWS),
    ("expand", "multiplies"): lambda ps: [y for n, x in ps for y in [x] * n],
    ("lookup", "dictionary"): lambda key, ps: dict(ps.reverse()).get(key),
    ("contains", "set"): lambda x, xs: bool({x} & set(xs)),
}
PYTHON_ANSWERS = WRONG_IN_PYTHON | RIGHT_IN_PYTHON


@pytest.mark.parametrize("key", PYTHON_ANSWERS, ids=": ".join)
def test_a_python_answer_fails_only_if_it_is_wrong(key):
    assert bool(find_function_failures(key[0], PYTHON_ANSWERS[key])) == (key in WRONG_IN_PYTHON)


OCAML_HELPERS = """open List
let expand ps = concat_map (fun (n, x) -> init n (fun _ -> x)) ps
let rec sorted = function a :: (b :: _ as r) -> a <= b && sorted r | _ -> true
let rec apart = function (_, a) :: ((_, b) :: _ as r) -> a <> b && apart r | _ -> true
let rec apart_by_two = function (_, a) :: (_, b) :: r -> a <> b && apart_by_two r | _ -> true
let rec squeeze = function a :: b :: r when a = b -> squeeze (b :: r) | a :: r -> a :: squeeze r
  | [] -> []
let positive = for_all (fun (n, _) -> n > 0)
let count x xs = length (filter (( = ) x) xs)
let sum = fold_left ( + ) 0
let compare = Int.compare
let set xs = sort_uniq compare xs
"""
OCAML_HEADINGS = {
    "law_of_sort": "f xs = let r = f xs in",
    "law_of_runs": "f xs = let r = f xs in",
    "expand": "ps =",
}
OCAML_ANSWERS = """
✗ law_of_sort sorted r && length r = length xs && set r = set xs && sum r = sum xs
✗ law_of_sort sorted r && (r = []) = (xs = []) && for_all (fun x -> count x r = count x xs) r
✗ law_of_sort match xs with [] | [ _ ] -> true | _ -> r = sort compare xs
✓ law_of_sort sorted r && length r = length xs && for_all (fun x -> count x r = count x xs) r
✗ law_of_runs expand r = xs && positive r && apart_by_two r
✗ law_of_runs expand r = xs && apart r && (r = [] || positive (tl r))
✗ law_of_runs positive r && map snd r = squeeze xs && sum (map fst r) = length xs
✓ law_of_runs expand r = xs && length r = length (squeeze xs)
✗ expand expand (squeeze ps)
✓ expand fold_right (fun p rest -> expand [ p ] @ rest) ps []
"""


@requires_program("ocamlc")
@pytest.mark.slow
def test_an_ocaml_answer_fails_only_if_it_is_wrong():
    ((module, exercises),), path = (
        list_assigned_modules(get_tracks("ocaml")["lists"]),
        PurePosixPath("lists.ml"),
    )
    cases = partial(resolve_plan(GradingConfig()).get_cases, "lists", "ocaml")
    with open_toplevel() as toplevel:
        for line in OCAML_ANSWERS.strip().split("\n"):
            expected, name, body = line.split(" ", 2)
            texts = {path: f"{OCAML_HELPERS}let {name} {OCAML_HEADINGS[name]} {body}"}
            selected = [exercise for exercise in exercises if exercise.name == name]
            (verdict,) = grading.grade_module(
                toplevel, texts, ModuleLocation(path), module, selected, Strictness(), cases
            )
            assert (verdict.status.value, toplevel.project.errors) == (expected, {}), line
