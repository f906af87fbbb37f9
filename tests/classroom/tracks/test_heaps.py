"""The track `heaps` in OCaml: its supplied type, and the check of logarithmic time."""

import pytest

from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from tests.support.common import requires_program
from tests.support.grading import format_report, format_statuses, grade_files

pytestmark = [requires_program("ocamlc"), pytest.mark.slow]

REFERENCE = read_reference_source("heaps.ml")
LINEAR_INSERT = """
let rec list_values = function
  | Empty -> []
  | HeapNode (_, value, left, right) -> value :: list_values left @ list_values right
let insert_leftist before value heap =
  let add_value heap value = merge_leftist before (HeapNode (1, value, Empty, Empty)) heap in
  List.fold_left add_value Empty (value :: list_values heap)
"""


@pytest.mark.parametrize(
    ("source", "statuses", "message"),
    [
        (REFERENCE.partition("\n")[2], "✓✓✓✓✓", ""),
        (REFERENCE.replace("| HeapNode of", "| Other of int | HeapNode of"), "✗✗✗✗✗", "type"),
        (REFERENCE + LINEAR_INSERT, "✓✓!✓✓", "must be logarithmic"),
        (REFERENCE + "let build_leftist _ _ = Empty", "✓✓✓✓✗", "has lost a value"),
    ],
    ids=["no declaration", "another type", "linear time", "constant"],
)
def test_ocaml_answer_gets_expected_verdicts(source, statuses, message):
    (graded,) = grade_files({"heaps.ml": source})
    report = format_report(graded.track_result)
    assert (format_statuses(graded.track_result), message in report) == (statuses, True), report
