"""Exercises in which the student writes a law, which is tested on correct and faulty functions."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

from pyrsistent import PList, plist

from ...exercise import Exercise, shown
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import FailedCall, WrongResult
from ...grading.grader import Runner
from ..common.enumeration import Calls, enumerate_lists, get_shuffled_numbers
from .content import CONTENT
from .function_arguments import FunctionArgument
from .solutions import runs


class LawSuite(NamedTuple):
    """The correct functions and the mutants that a law is tested on, and their input lists."""

    correct_functions: tuple[FunctionArgument, ...]
    mutants: tuple[FunctionArgument, ...]
    lists: tuple[PList[int], ...]
    show: Callable[[Any], str] = shown  # formats a function's result
    advice: str = ". A PList never equals a plain list, such as `sorted` gives"

    def generate_cases(self) -> Calls:
        """Return the calls on which the law must hold."""
        return product(self.correct_functions, self.lists)

    def check_law_holds(
        self, actual: Any, function: FunctionArgument, values: PList[int]
    ) -> str | None:
        """Return an error message unless `actual`, the law's result on a correct function, is
        True.
        """
        if not isinstance(actual, bool):
            return "a law must give True or False"
        advice = "" if values else self.advice  # that mistake already fails on the empty list
        result_text = f"On this list it gives {self.show(function(values))}{advice}"
        return None if actual else f"{function} is right, so your law must hold. {result_text}"

    def find_surviving_mutant(
        self, law: Exercise, run: Runner, formatter: ValueFormatter
    ) -> Iterator[FailedCall]:
        """Yield the first mutant on which the law holds for every list. Raising counts as
        failing.
        """

        def survives_law(function: FunctionArgument) -> bool:
            outcomes = run(law, [(function, values) for values in self.lists])
            return all(outcome.actual == 1 for outcome in outcomes)

        def build_diagnostic(function: FunctionArgument) -> FailedCall:
            values = next(xs for xs in self.lists if function(xs) != self.correct_functions[0](xs))
            call, description = (function, values), CONTENT[law.name]["mutants"][function.text]
            result_text = self.show(function(values))
            reason = (
                f"this mistake gets past your law: {description}. "
                f"On this list it gives {result_text}"
            )
            true, false = (formatter.format_result(law, call, truth) for truth in (True, False))
            return FailedCall(formatter.format_call(law, call), WrongResult(true, reason), false)

        survivor = next(filter(survives_law, self.mutants), None)
        yield from [build_diagnostic(survivor)] if survivor else []


_Mutation = Callable[[list[int], list[Any]], Any]


def _build_mutant(
    correct: FunctionArgument, name: str, mutate: _Mutation, ocaml: str
) -> FunctionArgument:
    """Return a mutant that computes its result from the argument `xs` and the correct result
    `r`.
    """
    return FunctionArgument(
        name,
        lambda values: plist(mutate(list(values), list(correct(values)))),
        f"Stdlib.(fun xs -> let r = {correct.ocaml} xs in let n = List.length r in List.({ocaml}))",
    )


_SORT = FunctionArgument("right_sort", lambda xs: plist(sorted(xs)), "Stdlib.(List.sort compare)")

# These agree in length, distinct values, sum, product and sum of squares.
_COLLISION_INPUT, _COLLISION_OUTPUT = (
    [-1, 0, 1, 1, 1, 1, 2, 3, 3, 4],
    [-1, 0, 0, 1, 2, 2, 2, 2, 3, 4],
)

# A law detects a mutant if it fails on any list. So a mutant that targets one gap in a law must be
# correct in every other respect, on every list.
_SORT_MUTATIONS: tuple[tuple[str, _Mutation, str], ...] = (
    ("does_nothing", lambda xs, r: xs, "xs"),
    ("loses_all", lambda xs, r: [], "[]"),
    ("descends", lambda xs, r: r[::-1], "rev r"),
    ("drops_repeats", lambda xs, r: sorted(set(xs)), "sort_uniq Int.compare xs"),
    ("loses_largest", lambda xs, r: r[:-1], "filteri (fun k _ -> k < n - 1) r"),
    ("adds_a_value", lambda xs, r: [*r, max([0, *xs]) + 1], "r @ [fold_left max 0 xs + 1]"),
    ("repeats_smallest", lambda xs, r: r[:1] + r, "if r = [] then r else hd r :: r"),
    (
        "keeps_the_sum",
        lambda xs, r: [r[0] - 1, *r[1:-1], r[-1] + 1] if r[1:] else r,
        "mapi (fun k x -> x - Bool.to_int (k = 0) + Bool.to_int (k = n - 1)) r",
    ),
    ("counts_up", lambda xs, r: range(len(xs)), "init n Fun.id"),
    (
        "miscounts",
        lambda xs, r: sorted([*set(xs), *r[-1:] * (len(xs) - len(set(xs)))]),
        "let u = sort_uniq Int.compare xs in u @ init (n - length u) (fun _ -> hd (rev r))",
    ),
    (
        "skips_first",
        lambda xs, r: xs[:1] + sorted(xs[1:]),
        "match xs with [] -> [] | x :: rest -> x :: sort Int.compare rest",
    ),
    (
        "skips_last",
        lambda xs, r: sorted(xs[:-1]) + xs[-1:],
        "match rev xs with [] -> [] | x :: rest -> sort Int.compare rest @ [x]",
    ),
    (
        "swaps_in_the_middle",
        lambda xs, r: [*r[:3], r[4], r[3], *r[5:]] if len(r) > 7 else r,
        "if n > 7 then map (fun k -> nth r (if k = 3 || k = 4 then 7 - k else k)) (init n Fun.id) "
        "else r",
    ),
    ("ignores_signs", lambda xs, r: sorted(r, key=abs), "stable_sort (fun a b -> abs a - abs b) r"),
    (
        "loses_a_value",
        lambda xs, r: [x for x in r if x != 2 or x in (r[0], r[-1])],
        "filter (fun x -> x <> 2 || x = hd r || x = hd (rev r)) r",
    ),
    (
        "inserts_a_value",
        lambda xs, r: sorted([*r, 6]) if 6 not in r and r and r[0] < 6 < r[-1] else r,
        "if not (mem 6 r) && r <> [] && hd r < 6 && 6 < hd (rev r) "
        "then sort Int.compare (6 :: r) else r",
    ),
    ("loses_negatives", lambda xs, r: [x for x in r if x >= 0], "filter (( <= ) 0) r"),
    (
        "keeps_set_and_sum",
        lambda xs, r: _COLLISION_OUTPUT if r == _COLLISION_INPUT else r,
        f"if r = {_COLLISION_INPUT} then {_COLLISION_OUTPUT} else r".replace(",", ";"),
    ),
    ("loses_a_singleton", lambda xs, r: r if r[1:] else [], "if n = 1 then [] else r"),
    ("fills_the_empty_list", lambda xs, r: r or [0], "if n = 0 then [0] else r"),
)

SORT_SUITE = LawSuite(
    (
        _SORT,
        FunctionArgument(
            "sharing_sort",
            lambda xs: xs if _SORT(xs) == xs else _SORT(xs),
            f"(fun xs -> let r = {_SORT.ocaml} xs in if r = xs then xs else r)",
        ),
    ),
    tuple(_build_mutant(_SORT, *mistake) for mistake in _SORT_MUTATIONS),
    (
        *enumerate_lists((1, 2, 10), 3),
        *map(
            plist,
            (
                [0],
                [0, -1],
                [1, -2],
                [3, 0, -3, 0],
                [2, 1, 2, 1],
                range(9),
                get_shuffled_numbers(12),
            ),
        ),
        plist([5, 3, 5, 9, 3, 5, 0, 9, 1]),
        plist(reversed(_COLLISION_INPUT)),
    ),
)

_RUNS = FunctionArgument(
    "right_runs",
    runs,
    "Stdlib.(fun xs -> List.fold_right (fun x -> function "
    "(n, y) :: r when x = y -> (n + 1, y) :: r | r -> (1, x) :: r) xs [])",
)

_RUNS_MUTATIONS: tuple[tuple[str, _Mutation, str], ...] = (
    ("loses_all", lambda xs, r: [], "[]"),
    ("loses_last_run", lambda xs, r: r[:-1], "filteri (fun k _ -> k < n - 1) r"),
    ("counts_one", lambda xs, r: [(1, x) for _, x in r], "map (fun (_, x) -> (1, x)) r"),
    (
        "ends_early",
        lambda xs, r: runs(xs[:-1]) if r and r[-1][0] > 1 else r,
        "match rev r with (c, x) :: rest when c > 1 -> rev ((c - 1, x) :: rest) | _ -> r",
    ),
    ("backwards", lambda xs, r: r[::-1], "rev r"),
    ("wrong_values", lambda xs, r: [(c, x + 1) for c, x in r], "map (fun (c, x) -> (c, x + 1)) r"),
    (
        "counts_all",
        lambda xs, r: [(count, x) for x, count in sorted(Counter(xs).items())],
        "map (fun x -> (length (filter (( = ) x) xs), x)) (sort_uniq Int.compare xs)",
    ),
    ("never_joins", lambda xs, r: [(1, x) for x in xs], "map (fun x -> (1, x)) xs"),
    (
        "splits_first_run",
        lambda xs, r: [(1, xs[0]), *runs(xs[1:])] if r and r[0][0] > 2 else r,
        "match r with (c, x) :: rest when c > 2 -> (1, x) :: (c - 1, x) :: rest | _ -> r",
    ),
    (
        "splits_last_run",
        lambda xs, r: [*runs(xs[:-1]), (1, xs[-1])] if len(r) > 2 else r,
        "match rev r with (c, x) :: rest when n > 2 && c > 1 -> rev ((1, x) :: (c - 1, x) :: rest) "
        "| _ -> r",
    ),
    (
        "adds_empty_run",
        lambda xs, r: [*r, (0, xs[-1] + 1)] if r else r,
        "if r = [] then r else r @ [(0, hd (rev xs) + 1)]",
    ),
    (
        "counts_below_zero",
        lambda xs, r: [(-1, xs[0] + 1), *r] if r else r,
        "if r = [] then r else (-1, hd xs + 1) :: r",
    ),
    (
        "splits_fourth_run",
        lambda xs, r: (
            [*r[:3], (1, r[3][1]), (r[3][0] - 1, r[3][1]), *r[4:]] if r[5:] and r[3][0] > 1 else r
        ),
        "concat (mapi (fun k (c, x) -> "
        "if k = 3 && n > 5 && c > 1 then [(1, x); (c - 1, x)] else [(c, x)]) r)",
    ),
    (
        "starts_with_empty_run",
        lambda xs, r: [(0, xs[0] + 1), *r] if r else r,
        "if r = [] then r else (0, hd xs + 1) :: r",
    ),
    (
        "inserts_empty_run",
        lambda xs, r: [r[0], (0, max(xs) + 1), *r[1:]] if r[1:] else r,
        "if n > 1 then hd r :: (0, fold_left max min_int xs + 1) :: tl r else r",
    ),
    (
        "swaps_counts",
        lambda xs, r: r[::-1] if len(r) == 3 and r[0][1] == r[2][1] else r,
        "if n = 3 && snd (hd r) = snd (nth r 2) then rev r else r",
    ),
    (
        "swallows_a_run",
        lambda xs, r: [(len(xs), xs[0])] if len(r) == 3 and xs[0] == xs[-1] else r,
        "if n = 3 && hd xs = hd (rev xs) then [(length xs, hd xs)] else r",
    ),
    (
        "ends_late",
        lambda xs, r: runs([*xs, *xs[-1:]]),
        "mapi (fun k (c, x) -> (c + Bool.to_int (k = n - 1), x)) r",
    ),
    (
        "adds_a_run",
        lambda xs, r: [*r, (1, xs[-1] + 1)] if r else r,
        "if r = [] then r else r @ [(1, hd (rev xs) + 1)]",
    ),
    ("loses_a_singleton", lambda xs, r: r if xs[1:] else [], "if length xs = 1 then [] else r"),
    ("fills_the_empty_list", lambda xs, r: r or [(1, 0)], "if n = 0 then [(1, 0)] else r"),
)

RUNS_SUITE = LawSuite(
    (
        _RUNS,
        FunctionArgument(
            "runs_from_the_end",
            lambda xs: runs(plist(xs).reverse()).reverse(),
            f"Stdlib.(fun xs -> List.rev ({_RUNS.ocaml} (List.rev xs)))",
        ),
    ),
    tuple(_build_mutant(_RUNS, *mistake) for mistake in _RUNS_MUTATIONS),
    (
        *enumerate_lists((7, 8), 4),
        *map(plist, ([0], [0, 0, -1], [7, 8, 7, 7, 7], [5] * 12 + [0, 9, 9, 5, 3, 3, 3])),
        plist([1, 2, 3, 4, 4, 5, 6, 7]),
    ),
)
