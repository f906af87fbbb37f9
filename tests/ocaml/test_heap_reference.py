"""The OCaml heap has the results and the sharing of `textbook.leftist_heap`."""

import shutil
import subprocess
from random import Random

import pytest

from functional_huffman.textbook import huffman, leftist_heap
from functional_huffman.textbook.leftist_heap import Empty
from tests.support.common import PACKAGE, requires_program

pytestmark = requires_program("ocamlc")

SOURCES = ("huffman.mli", "huffman.ml", "heaps.ml", "variants.ml")
PRELUDE = """
open Heaps
let before a b = a / 10 < b / 10
let rec list_nodes = function
  | Empty -> []
  | HeapNode (_, _, left, right) as node -> (node :: list_nodes left) @ list_nodes right
let rec format_heap inputs = function
  | Empty -> "."
  | HeapNode (rank, value, left, right) as node ->
    Printf.sprintf "(%b %d %d %s %s)" (List.memq node (List.concat_map list_nodes inputs))
      rank value (format_heap inputs left) (format_heap inputs right)
let rec format_tree = function
  | Huffman.Leaf symbol -> Printf.sprintf "Leaf(%d)" symbol
  | Huffman.Node (l, r) -> Printf.sprintf "Node(%s, %s)" (format_tree l) (format_tree r)
let print_heaps xs ys =
  let first = build_leftist before xs and second = build_leftist before ys in
  let minimum, rest = pop_leftist before first in
  Printf.printf "%d\\n" minimum;
  List.iter (fun heap -> print_endline (format_heap [first; second] heap))
    [merge_leftist before first second; insert_leftist before 25 second; rest]
let print_tree weights =
  let counts = List.mapi (fun index weight -> (weight, index)) weights in
  print_endline (format_tree (Variants.build_tree_with_heap counts))
"""


def has_lower_tens(a, b):
    """An order with ties between distinct values, so that the tie rule is compared too."""
    return a // 10 < b // 10


def list_nodes(heap):
    return [] if heap == Empty() else [heap, *list_nodes(heap.left), *list_nodes(heap.right)]


def format_heap(shared_ids, heap):
    if heap == Empty():
        return "."
    children = " ".join(format_heap(shared_ids, child) for child in (heap.left, heap.right))
    return f"({str(id(heap) in shared_ids).lower()} {heap.rank} {heap.value} {children})"


def build_heap(values):
    return (
        leftist_heap.insert(has_lower_tens, values[-1], build_heap(values[:-1]))
        if values
        else Empty()
    )


def generate_lists(seed, minimum_length, value_limit):
    random = Random(seed)
    return [
        random.choices(range(value_limit), k=random.randint(minimum_length, 15)) for _ in range(60)
    ]


def format_list(values):
    return str(values).replace(",", ";")


@pytest.fixture
def run_ocaml(tmp_path):
    def run_calls(calls):
        for name in SOURCES:
            shutil.copy(PACKAGE / "ocaml" / name, tmp_path)
        (tmp_path / "driver.ml").write_text(f"{PRELUDE}let () = {';'.join(calls)}")
        subprocess.run(["ocamlc", *SOURCES, "driver.ml", "-o", "driver"], cwd=tmp_path, check=True)
        return subprocess.check_output([tmp_path / "driver"], text=True).splitlines()

    return run_calls


def test_heap_operations_have_the_same_results_and_sharing(run_ocaml):
    cases = list(zip(generate_lists(1, 1, 60), generate_lists(2, 0, 60)))
    expected = []
    for xs, ys in cases:
        first, second = build_heap(xs), build_heap(ys)
        shared_ids = {*map(id, list_nodes(first) + list_nodes(second))}
        minimum, rest = leftist_heap.pop_minimum(has_lower_tens, first)
        merged = leftist_heap.merge(has_lower_tens, first, second)
        extended = leftist_heap.insert(has_lower_tens, 25, second)
        expected += [str(minimum), *(format_heap(shared_ids, h) for h in (merged, extended, rest))]
    calls = [f"print_heaps {format_list(xs)} {format_list(ys)}" for xs, ys in cases]
    assert run_ocaml(calls) == expected


def test_build_tree_with_heap_matches_tree_from_counts(run_ocaml):
    cases = generate_lists(3, 1, 5)
    expected = [repr(huffman.tree_from_counts(zip(weights, range(15)))) for weights in cases]
    assert run_ocaml([f"print_tree {format_list(weights)}" for weights in cases]) == expected
