"""A slow or busy machine, or a damaged cache, causes no false message and costs no point.

The tests shrink a limit, or simulate a timeout, so that none depends on the machine's speed.
"""

import os
import shutil
from contextlib import closing

import pytest

from functional_huffman.analysis.ocaml import cell_results
from functional_huffman.classroom.grading.outcomes import StepLimitExceeded
from functional_huffman.shell.runners.ocaml import harness, toplevel
from functional_huffman.shell.runners.ocaml.notebook_toplevel import NotebookToplevel
from functional_huffman.shell.sandbox.health_checks import InfrastructureError
from functional_huffman.shell.sandbox.process import SandboxedProcess
from tests.support.common import requires_program
from tests.support.grading import format_statuses, grade_files

pytestmark = [requires_program("ocamlc"), pytest.mark.slow]

SPIN = "let spin seconds = let t = Sys.time () in while Sys.time () -. t < seconds do () done"
TOTAL = "let rec total = function [] -> 0 | x :: rest -> x + total rest\n"


def get_output(notebook_toplevel, text):
    return "".join(message.text for message in notebook_toplevel.run_cell(text).messages)


def simulate_timeout(monkeypatch, should_time_out):
    """Time out each request for which `should_time_out(request)` is true."""
    original_send = SandboxedProcess.send_request
    monkeypatch.setattr(
        SandboxedProcess,
        "send_request",
        lambda self, request, seconds: (
            ([], StepLimitExceeded())
            if should_time_out(request)
            else original_send(self, request, seconds)
        ),
    )


def test_the_reference_and_replayed_cells_are_exempt_from_the_cell_time_limit(monkeypatch):
    with closing(NotebookToplevel()) as notebook_toplevel:
        notebook_toplevel.run_cell(f"{SPIN} let kept = spin 0.3; 5")
        notebook_toplevel.close()
        monkeypatch.setattr(cell_results, "CELL_CPU_SECONDS", 0.1)
        assert "Stopped" in get_output(notebook_toplevel, "spin 9. (* Reference *)")
        monkeypatch.undo()
        assert get_output(notebook_toplevel, "Reference.Lists.total [kept]") == "- : int = 5\n"


@pytest.mark.parametrize("timeout_marker", ["", b"module Reference".hex()])
def test_setup_timeout_raises_infrastructure_error_and_is_retried(monkeypatch, timeout_marker):
    with closing(NotebookToplevel()) as notebook_toplevel:
        simulate_timeout(monkeypatch, lambda request: timeout_marker.encode() in request)
        with pytest.raises(InfrastructureError, match="too slow or too busy"):
            notebook_toplevel.run_cell("Reference.Lists.total [5]")
        monkeypatch.undo()
        assert get_output(notebook_toplevel, "Reference.Lists.total [5]") == "- : int = 5\n"


def test_running_code_sends_heartbeats(monkeypatch):
    received = []
    monkeypatch.setattr(
        "functional_huffman.shell.sandbox.process.parse_responses",
        lambda data: received.append(bytes(data)) or [],
    )
    with closing(NotebookToplevel()) as notebook_toplevel:
        monkeypatch.setattr(
            notebook_toplevel, "_run_setup_request", lambda request: cell_results.CellResult(())
        )
        notebook_toplevel.run_cell(
            "let now () = (Unix.times ()).tms_utime;; "
            "let t = now () in while now () < t +. 0.2 do () done"
        )
    assert received[-1].startswith(b"\n")


@pytest.mark.parametrize("timeout_marker", [b"Trial.copy", b"Lists.total :"])
def test_timeout_in_internal_request_gives_no_mark(monkeypatch, timeout_marker):
    simulate_timeout(monkeypatch, lambda request: timeout_marker.hex().encode() in request)
    with pytest.raises(InfrastructureError, match="too slow or too busy"):
        grade_files({"lists.ml": TOTAL})


@pytest.mark.parametrize(("calibration", "expected"), [(1, "✓"), (10**9, "✗")])
def test_a_slower_processor_gets_more_time(monkeypatch, calibration, expected):
    monkeypatch.setattr(harness, "CALIBRATION_MICROSECONDS", calibration)
    monkeypatch.setattr(toplevel, "_PHRASE_SECONDS", 0.05)
    slow_expression = "List.fold_left (fun _ _ -> List.length long) 0 (List.init 3000 Fun.id)"
    source = f"let zero = let long = List.init 10_000 Fun.id in 0 * {slow_expression}\n"
    ((marks, *_),) = grade_files({"lists.ml": source + TOTAL.replace("-> 0", "-> zero")})
    assert format_statuses(marks).strip("·") == expected


def test_compilation_does_not_count_against_a_phrase(monkeypatch):
    monkeypatch.setattr(harness, "CALIBRATION_MICROSECONDS", 10**9)
    monkeypatch.setattr(toplevel, "_PHRASE_SECONDS", 0.05)
    helpers = "".join(f"module M{n} = Map.Make (Int)\n" for n in range(100))
    ((marks, *_),) = grade_files({"lists.ml": helpers + TOTAL})
    assert (format_statuses(marks).strip("·"), marks.notes) == ("✓", ())


def test_a_partial_application_has_its_own_step_budget():
    source = (
        "let rec total (xs : int list) : int = total xs\n"
        "let flip f a b = f b a\n"
        "let map_list f = flip (List.fold_right (fun x rest -> f x :: rest)) []\n"
    )
    ((marks, *_),) = grade_files({"lists.ml": source})
    assert format_statuses(marks).replace("·", "") == "✗✓"


def test_truncated_harness_is_rebuilt_within_one_process(tmp_path, monkeypatch):
    original = harness._get_harness_path().parent
    copy = shutil.copytree(original, tmp_path / "fhuff" / original.name)
    shutil.copy(original.with_suffix(".json"), copy.parent)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    os.truncate(copy / "harness.exe", 1000)
    ((marks, *_),) = grade_files({"lists.ml": TOTAL})
    assert format_statuses(marks).strip("·") == "✓"
    assert (copy / "harness.exe").stat().st_size == (original / "harness.exe").stat().st_size
