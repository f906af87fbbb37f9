"""A file that runs in `ocaml` is graded as `ocaml` reads it, even if `ocamlc` rejects it.

Bindings that are joined by `and` are graded separately.
"""

import subprocess
from functools import partial
from pathlib import Path, PurePosixPath

import pytest

from functional_huffman.classroom.grading.grader import Strictness
from functional_huffman.classroom.languages.ocaml import grading
from functional_huffman.classroom.languages.ocaml.modules import (
    ModuleLocation,
    list_assigned_modules,
)
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from tests.support.common import requires_program
from tests.support.grading import format_feedback, get_tracks

pytestmark = [requires_program("ocamlc"), pytest.mark.slow]

TOTAL = "let rec total = function [] -> zero | x :: rest -> x + total rest"
HELPERS = "type t = A\nlet get_zero A = 0\n"
TREE = "type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree\n"

# Each one defines `zero`, which is 0 only if the text is read as the toplevel reads it.
PREAMBLES = {
    "type": "type s = A | B\ntype s = A | B | C\nlet zero = match C with C -> 0 | _ -> 1",
    "shadowed constructor": "type s = A\nlet f A = 0\ntype s = C\nlet zero = f A",
    "record": "type p = {x : int}\nlet o = {x = 0}\ntype p = {x : int; y : int}\nlet zero = o.x",
    "tree": f"type tree = Empty\n{TREE}{TREE}type tree = Z of int\nlet (Z zero) = Z 0",
    "exception": "exception E\nexception E of int\nlet zero = try raise (E 0) with E n -> n",
    "extension": "type t = ..\ntype t += A\ntype t += A of int\nexception A\nlet zero = 0",
    "module": "module M = struct let z = 1 end\nmodule M = struct let z = M.z - 1 end\n"
    "let zero = M.z",
    "recursive module": "module M = List\nmodule rec M : sig val z : int -> int end = struct\n"
    "  let z n = if n = 0 then 0 else M.z (n - 1) end\nlet zero = M.z 2",
    "module type": "module type S = sig end\nmodule type S = sig val z : int end\n"
    "module M : S = struct let z = 0 end\nlet zero = M.z",
    "class": "class c = object method z = 1 end\nclass c = object method z = 0 end\n"
    "let zero = (new c)#z\nclass type c = object end",
    "include after a type": "type t = A\ninclude List\nlet zero = length []",
    "type after an include": "include struct type t = A let a = A end\ntype t = B\nlet zero = 0",
    "open keeps its order": "let hd _ = 1\nopen List\nlet nth _ = 0\ntype t = A\ntype t = B\n"
    "let zero = hd [0] + nth ()",
    "open of a functor": "open Set.Make (Int)\ntype u = A\ntype u = B\nlet zero = cardinal empty",
    "weak type variable": "let unused = Fun.id Fun.id\nlet g = Fun.id Fun.id;;\nlet zero = g 0",
    "bare expressions": "1 + 2;;\n;;\nlet x = 3 in x;;\nlet zero = 0;; zero;;",
    "directives": "# print_length 100;;\nlet f' x = x;;\n#trace f';; #untrace_all;;\nlet zero = 0",
    "shebang": "#!/usr/bin/env ocaml\nlet zero = 0",
    "rectypes": "#rectypes;;\nlet zero = let _ = fun x -> x x in 0",
    "method call on its own line": "let o = object method z = 0 end\nlet zero = o\n  #z",
    "use twice": '#use "helpers.ml";;\n#use "helpers.ml";;\nlet zero = get_zero A',
    "use within a line": 'type t = A of int;; #use "helpers.ml";; let zero = get_zero A',
    "mod_use": '#mod_use "helpers.ml";;\nlet zero = Helpers.(get_zero A)',
}


@pytest.fixture(scope="module")
def grade_source():
    """Return a function that returns the verdicts for `names`, and the errors that were found."""
    ((module, exercises),) = list_assigned_modules(get_tracks("ocaml")["lists"])
    cases = partial(resolve_plan(GradingConfig()).get_cases, "lists", "ocaml")

    def grade_with_toplevel(source, names=("total",), file="lists.ml"):
        location = ModuleLocation(PurePosixPath(file))
        sources = {location.path: source, PurePosixPath("helpers.ml"): HELPERS}
        selected = [exercise for exercise in exercises if exercise.name in names]
        verdicts = grading.grade_module(
            toplevel, sources, location, module, selected, Strictness(), cases
        )
        return verdicts, [*toplevel.project.errors.values()]

    with open_toplevel() as toplevel:
        yield grade_with_toplevel


@pytest.mark.parametrize("title", PREAMBLES)
def test_source_accepted_by_the_toplevel_passes(grade_source, here, title):
    source = f"{PREAMBLES[title]}\n{TOTAL};;\nassert (total [3; 4] = 7);;\n"
    Path("lists.ml").write_text(source)
    Path("helpers.ml").write_text(HELPERS)
    subprocess.run(["ocaml", "-w", "-a", "lists.ml"], check=True, capture_output=True)
    (verdict,), errors = grade_source(source)
    assert (verdict.status.value, errors) == ("✓", [])


def test_rectypes_lasts_for_one_file_only(grade_source):
    grade_source(f"{PREAMBLES['rectypes']}\n{TOTAL}")
    assert grade_source(f"let zero = let _ = fun x -> x x in 0\n{TOTAL}")[0][0].status.value == "✗"


def test_an_error_about_a_redeclared_type_names_no_generated_module(grade_source):
    (verdict,), _ = grade_source(f"type t = A\nlet a = A\ntype t = B\nlet zero = (a : t)\n{TOTAL}")
    assert "expected of type t" in format_feedback(verdict).replace('"', "")
    assert "fhuff" not in format_feedback(verdict).lower()


PURE_TOTAL = "total = function [] -> 0 | x :: rest -> x + total rest"
SIBLINGS = [
    ("length xs = let n = ref 0 in List.iter (fun _ -> incr n) xs; !n", "!"),
    ("length xs = List.length xs", "!"),
    ('length (xs : \'a list) : int = failwith "to do"', "·"),
    ('length xs = 1 + "a"', "✗"),
    ("length xs = (1 +", "✗"),
    ("length xs = 0 * total [] + List.fold_left (fun n _ -> n + 1) 0 xs\n\nlength [1]", "✓"),
]


@pytest.mark.parametrize(("length", "expected"), SIBLINGS)
@pytest.mark.parametrize("length_index", [0, 1, 2])
def test_error_in_one_binding_does_not_affect_its_siblings(
    grade_source, length, expected, length_index
):
    bindings = [PURE_TOTAL, "helper x = x"]
    bindings.insert(length_index, length)
    verdicts, errors = grade_source(
        "let rec " + "\n(* and *)\nand ".join(bindings), ["total", "length"]
    )
    assert [verdict.status.value for verdict in verdicts] == ["✓", expected], errors


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        ("let bad = List.hd [] and zero = 0", "✓"),
        ("let zero = 0 and bad = List.hd [] and worse = List.tl []", "✓"),
        ("let one = 1 and zero = List.hd []", "✗"),
        ("let zero = 0 and counter = ref 0", "✓"),
        ("let rec f () = g () and g () = !(ref 0)\nlet zero = f ()", "!"),
        ("type a = {mutable n : int} and b = {z : int}\nlet zero = {z = 0}.z", "✓"),
        ("type a = {m : int; mutable n : int} and b = B\nlet zero = {m = 0; n = 0}.m", "!"),
    ],
)
def test_verdict_depends_only_on_the_bindings_that_are_used(grade_source, preamble, expected):
    assert grade_source(f"{preamble}\n{TOTAL}")[0][0].status.value == expected


def test_two_syntax_errors_in_one_group_fail_only_their_bindings(grade_source):
    source = f"let rec length xs = (\nand {PURE_TOTAL}\nand last xs = xs +\nand helper x = x"
    verdicts, _ = grade_source(source, ["total", "length", "last"])
    assert [verdict.status.value for verdict in verdicts] == ["✓", "✗", "✗"]


def test_mutually_recursive_answers_are_both_graded(grade_source):
    source = (
        "let rec total = function [] -> length [] | x :: rest -> x + total rest\n"
        "and length : 'a. 'a list -> int = function\n"
        "  | [] -> if false then total [] else 0 | _ :: rest -> 2 + length rest"
    )
    assert [v.status.value for v in grade_source(source, ["total", "length"])[0]] == ["✓", "✗"]


@pytest.mark.parametrize("file", ["sheet.ml", "stdlib.ml", "list.ml", "fhuff_runtime.ml"])
def test_a_file_may_have_the_name_of_a_module_that_the_cases_use(grade_source, file):
    source = "let law_of_sort f xs = f xs = List.sort compare xs"
    assert grade_source(source, ["law_of_sort"], file)[0][0].status.value == "✓"
