"""The verdicts of `[rules.NAME]` on answers in both languages."""

from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading.answer_rules import Rules, find_broken_rules
from functional_huffman.classroom.grading_config import GradingConfig
from functional_huffman.classroom.languages.ocaml.source.units import build_units, prepend_prelude
from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from functional_huffman.shell.runners.sessions import SESSIONS
from tests.support.common import requires_program

TAIL, RECURSIVE, NOT_RECURSIVE = Rules(True), Rules(recursion=True), Rules(recursion=False)
FOLD, NO_LENGTH = Rules(require=("List.fold_left",)), Rules(forbid=("List.length",))
REDUCE, NO_LEN = Rules(require=("functools.reduce",)), Rules(forbid=("len",))
TREE = "type t = L | N of t * t\n"

# Each row has the rules, the lines that break them, and the source of the answer `f`.
OCAML_ANSWERS = [
    (TAIL, [], "let f l = let rec go a = function [] -> a | x :: r -> go (a + x) r in 1 + go 0 l"),
    (TAIL, [2], "let rec f = function [] -> 0\n| x :: r -> x + f r"),
    (TAIL, [2], "let rec g n =\n if n = 0 then 0 else 1 + g (n - 1)\nlet f n = g n"),
    (TAIL, [], "let rec unused n = 1 + unused n\nlet f n = n * (n + 1) / 2"),
    (TAIL, [], "let rec f n = n = 0 || g (n - 1) and g n = n <> 0 && f (n - 1)"),
    (TAIL, [2], "let rec f n = n = 0 || g (n - 1)\nand g n = f (n - 1) && n <> 0"),
    (TAIL, [1], "let rec f n = try f (n - 1) with\n Exit -> f 0"),
    (TAIL, [1], "let rec f n = match f 1 with\n 0 -> f 2 | exception Exit -> f 0"),
    (TAIL, [1], "let rec f n = match n with _ when f 1 ->\n f 2 | _ -> true"),
    (TAIL, [1], "let rec f n = if f 1 then\n f 2 else f 3"),
    (TAIL, [1], "let rec f n = let r = f (n - 1) in\n r"),
    (TAIL, [1], "let rec f n = let _ = f (n - 1) in\n 0"),
    (TAIL, [1], "let rec f n = f 1; print_int n;\n let open List in (f 2 : unit)"),
    (TAIL, [], "let rec f a n = if n = 0 then a else n - 1 |> f (a + 1)"),
    (TAIL, [], "let rec f a n = if n = 0 then a else f (a + 1) @@ n - 1"),
    (TAIL, [1], "let rec f n = if n = 0 then 0 else f (n - 1) |> succ"),
    (TAIL, [], "let rec f ?(a = 0) n = if n = 0 then a else f ~a:(a + 1) (n - 1)"),
    (TAIL, [1], "let rec f ?(a = 0) n = if n = 0 then a else 1 + f (n - 1)"),
    (TAIL, [], TREE + "let rec f t k = match t with L -> k 0 | N (l, r) ->\n"
        " f l (fun a -> f r (fun b -> k (a + b)))"),
    (TAIL, [], TREE + "let rec f t k = match t with L -> k 0 | N (l, r) -> f l (g r k)\n"
        "and g r k a = f r (fun b -> k (a + b))"),
    (TAIL, [3], TREE + "let rec f t k = match t with L -> k 0 | N (l, r) ->\n"
        " f l (fun a -> k (a + f r Fun.id))"),
    (TAIL, [2], "let apply g = 1 + g ()\nlet rec f n = apply (fun () -> f (n - 1))"),
    (TAIL, [2], "type t = T of t list\nlet rec f a (T l) = List.fold_left f (a + 1) l"),
    (TAIL, [], "let ( let* ) = Option.bind\nlet rec f n = let* m = Some n in f (m - 1)"),
    (TAIL, [], "let rec fold g a = function [] -> a | x :: r -> fold g (g a x) r\n"
        "let f m = fold (fun a row -> fold ( + ) a row) 0 m"),
    (TAIL, [], "let f l = List.rev (List.fold_left (fun a x -> x :: a) [] l)"),
    (TAIL, [2], "open List\nlet f l = fold_right ( + ) l 0"),
    (TAIL, [1], "let f l = List.map succ l"),
    (TAIL, [], "let rec f a = function [] -> a | x :: r -> f (a @ [ x ]) r"),
    (TAIL, [1], "let f n = for i = 1 to n do print_int i done"),
    (RECURSIVE, [1], "let rec f l = List.length l"),
    (RECURSIVE, [1], "let f l =\n let rec unused n = unused n in List.length l"),
    (RECURSIVE, [], "let f n = let rec go i = if i < n then go (i + 1) in go 0; print_newline ()"),
    (NOT_RECURSIVE, [], "let f n = n\nlet f n = f n + 1"),
    (NOT_RECURSIVE, [], "let rec f l = let l = List.rev l in let f = 1 in f :: l"),
    (NOT_RECURSIVE, [1], "module M = struct let rec g n = g n end\ninclude M let f n = g n"),
    (FOLD, [], "module L = List\nlet fold = L.fold_left\nlet f l = l |> fold ( + ) 0"),
    (FOLD, [], "let f l = let a, _ = List.fold_left (fun p _ -> p) (0, 0) l in a"),
    (FOLD, [], "let f l = let total : int = ListLabels.fold_left ~f:( + ) ~init:0 l in total"),
    (FOLD, [1], "let f l =\n let _ = List.fold_left ( + ) 0 l in 0"),
    (FOLD, [1], "let f l =\n let unused = List.fold_left ( + ) 0 l in 0"),
    (FOLD, [1], "let f l =\n ignore (List.fold_left ( + ) 0 l); 0"),
    (FOLD, [1], "let f l =\n if false then List.fold_left ( + ) 0 l else 0"),
    (FOLD, [1], "let f l =\n true || List.fold_left ( && ) true l"),
    (FOLD, [2], "module List = struct let fold_left x = x end\nlet f l = List.fold_left l"),
    (Rules(require=("List.iter",)), [], "let f l = let _ = List.iter print_int l in ()"),
    (NO_LENGTH, [1], "let size = List.(length)\nlet f l = size l"),
    (NO_LENGTH, [], "open List\nlet length _ = 0\nlet f l = length l + String.length \"\""),
    (Rules(forbid=("List",)), [1], "let f l = List.rev l"),
    (Rules(forbid=("@",)), [1], "let f l = List.append l l"),
    (Rules(recursion=False), [1], "let rec g n = g n\nlet f n = g n"),
    (Rules(recursion=False, require=("g",)), [], "let rec g n = g n\nlet f n = g n"),
    (Rules(require=("g",)), [2], "let g n = n\nlet f n = let g n = n in g n"),
    (TAIL, [], f"let f () = [{'1; ' * 2000}]"),
]  # fmt: skip

PYTHON_ANSWERS = [
    (TAIL, [], "def f(n):\n def g(a, k): return g(a + k, k - 1) if k else a\n return 1 + g(0, n)"),
    (TAIL, [3], "def f(n):\n if not n: return 0\n return n + f(n - 1)"),
    (TAIL, [1], "g = lambda n: 1 + g(n)\ndef f(n): return g(n)"),
    (TAIL, [], "def f(n): return n == 0 or g(n - 1)\ndef g(n): return n != 0 and f(n - 1)"),
    (TAIL, [2], "def f(n): return n == 0 or g(n - 1)\ndef g(n): return f(n - 1) and n"),
    (TAIL, [2], "def f(n):\n try: return f(1)\n except KeyError: return f(2)"),
    (TAIL, [3], "def f(n):\n try: raise KeyError\n except KeyError: return f(2)\n finally: pass"),
    (TAIL, [4], "def f(n):\n match n:\n  case 0: return f(1)\n  case _: return [*f(2)]"),
    (TAIL, [2], "def f(n):\n r = f(n - 1)\n return r"),
    (TAIL, [], "def f(n):\n if n:\n  print(n)\n  f(n - 1)"),
    (TAIL, [3], "def f(n):\n if n:\n  f(n - 1)\n print(n)"),
    (TAIL, [1], "def f(n): yield from f(n)"),
    (TAIL, [1], "def f(t): return sum(f(c) for c in t)"),
    (TAIL, [1], "def f(t): return max(map(f, t))"),
    (TAIL, [], "def f(t, k=lambda x: x):\n if t is None: return k(0)\n"
        " return f(t.l, lambda a: f(t.r, lambda b: k(a + b)))"),
    (TAIL, [2], "def apply(g): return 1 + g()\ndef f(n): return apply(lambda: f(n - 1))"),
    (TAIL, [2], "class T:\n def size(self): return 1 + self.l.size()\ndef f(t): return t.size()"),
    (TAIL, [], "from functools import reduce\ndef f(xs): return reduce(max, xs, 0)"),
    (TAIL, [2], "def f(n):\n while n: n -= 1"),
    (RECURSIVE, [1], "def f(xs):\n def go(n): return go(n)\n return len(xs)"),
    (RECURSIVE, [1], "def f(xs):\n return len(xs)\n return f(xs)"),
    (RECURSIVE, [], "import functools\n@functools.cache\ndef f(n): return n and f(n - 1)"),
    (NOT_RECURSIVE, [], "def f(f): return f(1)"),
    (NOT_RECURSIVE, [], "def f(xs):\n xs = sorted(xs, key=lambda x: xs.count(x))\n return xs"),
    (NOT_RECURSIVE, [], "def f(gs): return [f(1) for f in gs]"),
    (REDUCE, [], "from functools import reduce as fold\ndef f(xs): return fold(max, xs)"),
    (REDUCE, [], "from toolz import reduce\ndef f(xs):\n a, b = reduce(max, xs)\n return a"),
    (REDUCE, [], "from math import *\nfrom functools import *\ndef f(xs): return reduce(max, xs)"),
    (REDUCE, [], "def f(xs):\n import functools as t\n r = t.reduce(max, xs)\n return r.real"),
    (REDUCE, [2], "from functools import reduce\ndef f(xs):\n _ = reduce(max, xs)\n return 0"),
    (REDUCE, [2], "from functools import reduce\ndef f(xs):\n reduce(max, xs)\n return 0"),
    (REDUCE, [2], "from functools import reduce\ndef f(x): return reduce(max, x) if False else 0"),
    (REDUCE, [2], "def reduce(g, xs): return 0\ndef f(xs): return reduce(max, xs)"),
    (NO_LEN, [1], "size = len\ndef f(xs): return size(xs)"),
    (NO_LEN, [2], "import builtins\ndef f(xs): return builtins.len(xs)"),
    (NO_LEN, [], "def f(xs): return len(xs)\ndef len(xs): return 0"),
    (NO_LEN, [], "def f(xs, len=0): return len"),
    (Rules(forbid=("list",)), [], "def f(xs: list[int]) -> list[int]: return xs"),
    (Rules(forbid=("list.count",)), [1], "def f(xs): return xs.count(1)"),
    (Rules(forbid=("itertools",)), [2], "from itertools import chain\ndef f(x): return chain(x)"),
    (Rules(forbid=("gcd",)), [1], "from math import gcd as f"),
    (Rules(require=("g",), recursion=False), [], "def g(n): return g(n)\ndef f(n): return g(n)"),
]  # fmt: skip


def list_violating_lines(language, file_name, rules, source):
    config = GradingConfig(Assignment("exam", exercises=file_name), source)
    terms, _ = SESSIONS[language].analyze_references(config, ["f", "g"])
    return sorted({violation.location.line for violation in find_broken_rules(rules, terms, "f")})


@pytest.mark.parametrize(("rules", "expected_lines", "source"), PYTHON_ANSWERS)
def test_python_violations(rules, expected_lines, source):
    assert list_violating_lines("python", "mine.py", rules, source) == expected_lines


@pytest.mark.slow
@requires_program("ocamlc")
def test_ocaml_violations():
    actual = {}
    with open_toplevel() as toplevel:
        for rules, _, source in OCAML_ANSWERS:
            path = PurePosixPath("mine.ml")
            units = prepend_prelude(build_units({path: source}, path), has_tree=False)
            definitions = toplevel.load_units(units, {"f": "Mine.f", "g": "Mine.g"})
            assert not toplevel.project.errors, source
            violations = find_broken_rules(rules, toplevel.translate_project(definitions), "f")
            actual[rules, source] = sorted({violation.location.line for violation in violations})
    assert actual == {(rules, source): lines for rules, lines, source in OCAML_ANSWERS}
