"""`%%ocaml` and `from_ocaml`, without a kernel."""

import re
import subprocess
import sys
from operator import lt

import pytest
from hypothesis import given, settings, strategies as st
from pyrsistent import plist, pmap, pvector

from functional_huffman.analysis.object_graph.graph import build_object_graph
from functional_huffman.analysis.ocaml import cell_results
from functional_huffman.analysis.ocaml.cell_results import OCamlError
from functional_huffman.shell import notebook
from functional_huffman.shell.instrumentation.tracer import record_trace
from functional_huffman.shell.jupyter import ocaml_magic
from functional_huffman.shell.notebook import Variant, from_ocaml
from functional_huffman.shell.runners.ocaml import harness
from functional_huffman.shell.runners.ocaml.notebook_toplevel import NotebookToplevel
from functional_huffman.textbook import huffman, merge_sort
from functional_huffman.textbook.errors import ArgumentError
from functional_huffman.textbook.tree import Leaf, Node

pytestmark = pytest.mark.skipif(not harness.find_compiler(), reason="OCaml is not installed")

SETUP_CELL = """
type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree
let rec insert before v = function x :: r when before x v -> x :: insert before v r | l -> v :: l
let rec map f = function [] -> [] | x :: r -> let y = f x in y :: map f r
let add a b = a + b
let add3 = add 3
let constant k = fun _ -> k
let always_x = constant 'x'
"""


@pytest.fixture(scope="module", autouse=True)
def toplevel():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ocaml_magic, "toplevel", NotebookToplevel())
        ocaml_magic.toplevel.run_cell(SETUP_CELL)
        yield ocaml_magic.toplevel
        ocaml_magic.toplevel.close()


@pytest.fixture
def run_cell(capsys):
    def run_and_capture(text, line=""):
        ocaml_magic.run_ocaml_cell(line, text)
        return capsys.readouterr().out

    return run_and_capture


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("backwards", "Two lists are joined with `@`."),
        ("append", "on its right: `x :: xs`."),
        ("reverse", "in front of an accumulator, with `x :: acc`."),
    ],
)
def test_a_tip_respects_the_exercise_that_the_cell_defines(run_cell, name, expected):
    code = f"let rec {name} (l : 'a list) : 'a list = match l with [] -> [] | h :: t -> t :: h"
    assert run_cell(code).rstrip().endswith(expected)


def list_traced_calls(run_cell, text):
    lines = run_cell(text, "trace").splitlines()
    return [line.lstrip("│├└─ ") for line in lines if re.search(" → | raises | finish", line)]


PHRASES = """\
let id x = x;;
let alias = id;;
let both = (id, [ id ]);;
let weak = ref [];;
type point = { x : int; y : float };;
let moved (p : point) = { p with x = p.x + 1 };;
type table = char -> int;;
let table : table = fun c -> Char.code c;;
let labelled ?(by = 1) ~start n = start + (by * n);;
labelled 2 ~start:1;;
let ( |>> ) x f = f (f x);;
3 |>> succ;;
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1);;
module type S = sig type t val one : t val show : t -> string end;;
module M : S = struct type t = int let one = 1 let show n = string_of_int n end;;
M.one;;
module Twice (X : S) = struct let show t = X.show t ^ X.show t end;;
type _ term = Int : int -> int term | Pair : 'a term * 'b term -> ('a * 'b) term;;
let rec eval : type a. a term -> a = function Int n -> n | Pair (a, b) -> (eval a, eval b);;
eval (Pair (Int 1, Int 2));;
exception Bad of string;;
let safe f = match f () with n -> Some n | exception Bad _ -> None;;
safe (fun () -> raise (Bad "é"));;
let ( let* ) = Option.bind in let* a = Some 1 in Some (a, `Tag, lazy 1);;
let o = object method twice n = 2 * n end;;
o#twice 4;;
Printf.sprintf "%d%s" 1 "é";;
weak := [ 1 ];;
#show weak;;
"""


def test_cell_output_matches_the_ocaml_toplevel():
    new_toplevel = NotebookToplevel()
    actual = "".join(message.text for message in new_toplevel.run_cell(PHRASES).messages)
    new_toplevel.close()
    command = ["ocaml", "-noprompt", "-noinit", "-no-version"]
    expected = subprocess.run(command, input=PHRASES, capture_output=True, encoding="utf-8").stdout
    assert actual.split() == expected.split()


def test_messages_are_in_order_and_an_error_ends_the_cell(run_cell):
    output = run_cell('let first (x :: _) = x;; print_string "é";;\nlet a = 1 + "b"\nlet never = 0')
    fragments = [
        "Warning 8",
        "val first",
        "é\n- : unit",
        "Line 2, characters 12-15:\n2 | let a",
        "Error",
    ]
    assert sorted(fragments, key=output.index) == fragments
    assert output.count("Warning") == 1
    assert run_cell("first [1]") == "- : int = 1\n"
    assert "Unbound value" in run_cell("never")


@pytest.mark.parametrize("printer", ["Format.printf", "Format.eprintf", "Printf.eprintf"])
def test_buffered_output_appears_under_the_cell_that_printed_it(run_cell, printer):
    assert run_cell(f'{printer} "@[n = %d" 1').endswith("n = 1\n- : unit = ()\n")
    assert run_cell(f'{printer} "late"; List.hd []').startswith("late\nException")
    assert run_cell("1") == "- : int = 1\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("let x = (1", "Syntax error"),
        ('let s = "never closed', "String literal not terminated"),
        ("List.nth_opt [3] 0 + 1", "has type int option"),
        ("let f n = n + 1\nf 2", "put `;;` before it"),
        ("List.hd []", 'Exception: Failure "hd".'),
        ("let rec f n = 1 + f n;; f 0", "Stack overflow"),
        ("while true do () done", "Stopped after"),
        ("let rec f () = try while true do () done with _ -> f ();; f ()", "Stopped after"),
        ("let rec xs = 1 :: xs in List.length xs", "Stopped after"),
        ("let rec f l = f (String.make 1_000_000 'a' :: l);; f []", "400 MB"),
        ("exit 0", "Stopped by exit"),
        ("Stdlib.exit 0", "OCaml has ended"),
        ("read_line ()", "End_of_file"),
        ("print_string (String.make 50_000 'a')", "the rest of the output is left out"),
    ],
)
def test_failing_cell_preserves_earlier_state(run_cell, monkeypatch, text, expected):
    monkeypatch.setattr(
        cell_results,
        "CELL_CPU_SECONDS",
        0.3 if "after" in expected else cell_results.CELL_CPU_SECONDS,
    )
    run_cell("let count = ref 0;; incr count;; failwith {||};; incr count")
    get_count = from_ocaml("fun () -> !count")
    assert expected in run_cell(text)
    assert run_cell("add3 !count") == "- : int = 4\n"
    assert get_count() == 1


def test_cell_after_an_interrupt_gets_its_own_response(run_cell, toplevel, monkeypatch):
    def raise_interrupt(request, timeout_seconds):
        raise KeyboardInterrupt

    run_cell("let kept = 5")
    monkeypatch.setattr(toplevel._transport, "send_request", raise_interrupt)
    with pytest.raises(KeyboardInterrupt):
        run_cell("let kept = 6")
    assert run_cell("kept") == "- : int = 5\n"


def test_recursion_goes_deep_and_tail_calls_take_no_stack_even_when_traced(run_cell):
    assert "= 100000" in run_cell("List.length (map succ (List.init 100_000 Fun.id))")
    output = run_cell(
        "let rec down n = if n = 0 then 0 else down (n - 1);; down 1_000_000", "trace"
    )
    assert "down 1000000 → 0" in output and "999,971 more calls not shown" in output


def test_ocaml_and_python_traces_have_the_same_calls(toplevel):
    def fib(n):
        return n if n < 2 else fib(n - 2) + fib(n - 1)

    text = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);; fib 5"
    actual = toplevel.run_cell(text, is_traced=True).trace
    python = [call._replace(captured=(), is_curried=True) for call in record_trace(fib, [5]).calls]
    assert list(actual.calls) == python
    assert "from the right" in actual.notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'insert ( < ) "b" ["a"]',
            ['insert ( < ) "b" ["a"] → ["a"; "b"]', 'insert ( < ) "b" [] → ["b"]'],
        ),
        (
            "let rev l = let rec go a = function [] -> a | x :: r -> go (x :: a) r in go [] l;;\n"
            "rev [Leaf (-1.5)]",
            [
                "rev [Leaf (-1.5)] → [Leaf (-1.5)]",
                "go [] [Leaf (-1.5)] → [Leaf (-1.5)]",
                "go [Leaf (-1.5)] [] → [Leaf (-1.5)]",
            ],
        ),
        ("List.map add3 [1]", ["List.map add3 [1] → [4]", "add 3 1 → 4"]),
        ("map (add 2) [-1]", ["map (add 2) [-1] → [1]", "add 2 (-1) → 1", "map (add 2) [] → []"]),
        ("always_x 1.", ["always_x 1. → 'x'   remembers k='x'"]),
        (
            "(fun l -> 0) (List.init 100 Fun.id)",
            ["(fun l -> 0) [0; 1; 2; 3; 4; 5; …92 more…; 98; 99] → 0"],
        ),
        ("let f (`A n) = n + 1;; f (`A 1)", ["f (`A 1) → 2"]),
        ("1 + add 1 1", ["1 + add 1 1 → 3", "add 1 1 → 2"]),
        (
            "let f ?(k = 1) ~by x = (k, by, x);; f () ~by:'c'",
            ["f ?k:None ~by:'c' () → (1, 'c', ())"],
        ),
        (
            "module Q : sig val first : 'a list -> 'a end = struct let first l = List.hd l end;;\n"
            "Q.first ([] : int list)",
            ['first [] raises Failure "hd"'],
        ),
        (
            "type p = {x : float; y : float} let f {x; _} = Some [| x |];; f { x = 1.; y = 2. }",
            ["f {x = 1.; y = 2.} → Some [|1.|]"],
        ),
        ("let g f = f;; g add3 == add3", ["g add3 == add3 → true", "g add3 → add3"]),
    ],
)
def test_a_trace_shows_real_values(run_cell, text, expected):
    assert list_traced_calls(run_cell, text) == expected
    assert run_cell(text, "trace").startswith(run_cell(text))


def test_trace_shows_captured_variables(run_cell):
    output = list_traced_calls(run_cell, "Reference.Movetofront.encode Char.code ['b'; 'a']")
    assert "(fun symbol -> …) 'a' → 98   remembers code_of=Char.code, moved=98" in output
    assert list_traced_calls(run_cell, "constant [1.5]") == [
        "constant [1.5] → <fun _ -> k with k=[1.5]>"
    ]
    assert list_traced_calls(run_cell, "map always_x []") == ["map <always_x with k='x'> [] → []"]


def test_evaluation_order_note_appears_only_when_relevant(run_cell):
    assert "from the right" in run_cell("add3 1 + add3 2", "trace")
    assert "from the right" not in run_cell("map add3 [add3 (add3 1); 2]", "trace")


def test_call_is_a_repeat_only_if_captured_variables_are_equal(run_cell):
    text = "let f n = let by x = x * n in let twice x = by (by x) in twice 1;; f 2 + f 3"
    assert "[again]" not in run_cell(text, "trace")


@pytest.mark.parametrize(
    "code",
    [
        "Huffman.(decode (encode ['a'; 'b'; 'a']))",
        'Burrows_wheeler.(decode (encode ["b"; "a"]))',
        "Movetofront.(decode Char.chr (encode Char.code ['a'; 'b']))",
        "Trees.(extract (huffman [(1, 'a'); (2, 'b')]))",
    ],
)
def test_reference_trace_has_no_abstract_values(run_cell, code):
    output = list_traced_calls(run_cell, f"Reference.{code}")
    assert len(output) > 4 and not re.search("<poly>|<abstr>", "".join(output))


def test_ocaml_and_python_object_graphs_are_equal(toplevel):
    toplevel.run_cell("let xs = [1; 3; 5] let ys = insert ( < ) 2 xs let copy = map Fun.id xs")
    xs = plist([1, 3, 5])
    named = {"xs": xs, "ys": merge_sort.insert(lt, 2, xs), "copy": plist(xs)}
    assert toplevel.get_object_graph(list(named)) == build_object_graph(named)


def test_object_graph_uses_ocaml_syntax(run_cell):
    text = """type r = { n : int; t : char tree option }
    let leaf = Leaf 'a' let forest = [(-1, Node (leaf, leaf))] let rs = [|{ n = 1; t = None }|]"""
    output = run_cell(text, "sharing forest rs")
    for box in ("[(-1, •)]", "Node (•, •)", "Leaf 'a'*", "[|•|]", "{n = 1; t = None}"):
        assert box in output
    assert "… 9,995 more …" in run_cell(
        "let zeros = List.init 10_000 (fun _ -> 0)", "sharing zeros"
    )


@pytest.mark.parametrize(
    ("line", "text", "expected"),
    [
        ("sharing add3", "", "sharing draws lists and trees, and add3 is <fun>"),
        ("sharing nowhere", "", "Unbound value"),
        ("sharing loop", "let rec loop = 1 :: loop", "contains itself"),
        ("sharing", "", "The first line is"),
        ("tarce", "1", "The first line is"),
        ("trace", "let a = 1", "end the cell with the expression"),
    ],
)
def test_invalid_diagram_request_prints_the_reason(run_cell, line, text, expected):
    assert expected in run_cell(text, line)


@pytest.mark.parametrize(
    ("code", "value"),
    [
        ("(-1, 0.1, true, (), 'a')", (-1, 0.1, True, None, "a")),
        ('["é"; "\\255"; ""]', plist(["é", b"\xff", ""])),
        ("[Some [|1|]; None]", plist([pvector([1]), None])),
        ("Node (Leaf [], Leaf [2])", Node(Leaf(plist()), Leaf(plist([2])))),
        ("ref (Error (1, 2))", pmap({"contents": Variant("Error", ((1, 2),))})),
        ("Some None", Variant("Some", (None,))),
    ],
)
def test_value_round_trips_through_python(code, value):
    assert from_ocaml(code) == value
    assert from_ocaml(f"( = ) ({code})")(value) is True


def test_a_function_takes_its_arguments_in_order_and_stays_generic():
    insert = from_ocaml("insert ( < )")
    assert repr(insert) == "<OCaml function : 'a -> 'a list -> 'a list>"
    assert insert(2, [1, 3]) == insert(2)(plist([1, 3])) == plist([1, 2, 3])
    assert insert("b", "ac") == plist("abc")
    assert insert("b", ["a", "cc"]) == plist(["a", "b", "cc"])
    assert from_ocaml("map")(from_ocaml("Char.code"), "aé") == plist([97, 233])
    assert from_ocaml("List.length")(range(3000)) == 3000


def test_unconvertible_values_and_failed_calls_raise():
    with pytest.raises(OCamlError, match=r"^Th.* has type .?string"):
        from_ocaml("add")(1, "a")
    with pytest.raises(OCamlError, match='Failure "hd"'):
        from_ocaml("List.hd")([])
    with pytest.raises(ArgumentError, match="Write it in OCaml"):
        from_ocaml("map")(abs, [1])
    with pytest.raises(ArgumentError, match="%%ocaml trace"):
        notebook.trace(from_ocaml("add"), 1, 2)
    with pytest.raises(ArgumentError, match="cannot be converted to Python"):
        from_ocaml("Hashtbl.create 1")


@settings(max_examples=20)
@given(st.text("abé€", min_size=1) | st.binary(min_size=1))
def test_the_reference_agrees_with_the_textbook(text):
    encoded = from_ocaml("Reference.Huffman.encode")(text)
    assert encoded == huffman.encode(text)
    assert from_ocaml("Reference.Huffman.decode")(encoded) == plist(text)


def test_magic_prints_install_hint_without_ocaml():
    code = (
        "import IPython; shell = IPython.InteractiveShell.instance();"
        "import functional_huffman.shell.notebook; shell.run_cell('%%ocaml sharing xs')"
    )
    environment = {"PATH": "", "PYTHONPATH": ":".join(sys.path)}
    process = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, env=environment
    )
    assert process.stdout.count("\n") == 1 and "apt install ocaml" in process.stdout, process.stderr
