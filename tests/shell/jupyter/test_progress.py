"""`progress` shows the same verdicts that `grade` gives the notebook's file."""

import io
import json
import os
import re
import time
from contextlib import redirect_stdout
from itertools import count
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest
from jupyter_client.manager import start_new_kernel

from functional_huffman.classroom.languages.notebooks import Cell, serialize_cells
from functional_huffman.shell.jupyter import exercises, kernel, registry
from tests.support.common import requires_program
from tests.support.grading import format_report, format_statuses, grade_files

ASSIGNMENT = 'track = "lists"\n[points]\ntotal = 1\nlength = 1'
PROGRESS = 'progress("lists")'
NAMES = ("total", "length")
LANGUAGES = ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]

# Each attempt at an exercise, with the status symbol that it gets if it is the last one.
ATTEMPTS = {
    "python": [
        (
            "✓",
            'def {name}(xs):\n    """Recurse."""\n    return {term} + {name}(xs.rest) if xs else 0',
        ),
        ("✗", "def {name}(xs):\n    return 7"),
        ("✗", "def {name}(xs):\n    return (7"),
        ("✗", 'def {name}(xs):\n    """Unclosed.\n    return 7'),
        ("✗", "{name} = 0\nfor x in [1, 2]:\n    {name} += x"),
        ("·", "def {name}(xs):\n    raise NotImplementedError"),
    ],
    "ocaml": [
        ("✓", 'let rec {name} = function [] -> 0 | x :: r -> {term} + {name} r (* "é" *)'),
        ("✗", "let {name} _ = 7"),
        ("✗", "let {name} xs = (7"),
        ("✗", '(* my try\nlet {name} _ = failwith "to do"'),
        ("✗", 'let s = "open\nlet {name} _ = failwith "to do"'),
        ("✗", "let {name} = 0"),
        ("·", 'let {name} _ = failwith "to do"'),
    ],
}
# None of these defines an exercise, though two of them may be valid when they are joined.
SCRATCH_CELLS = {
    "python": [
        *('s = """open', 'closed"""', "xs = [1,", "2]", "@print", "x = 1 + \\", "if True:"),
        *("    return 1", "    x = 1\ny = 2", "else:\n    pass", "1 / 0", "!ls", "", "é € prose"),
    ],
    "ocaml": [
        *('let s = "open', 'closed"', "(* open", "closed *)", "module M = struct", "end", "{|open"),
        *("module N = struct\n  let total = 1", "let x = 1 in", "let y = 1 + true", "é € prose"),
        *('failwith "no"', "let z = 1;", "and w = 2", "| [] -> 0", "", "begin", "\x1c"),
    ],
}


def make_attempt_cell(language, name, index=0):
    code = ATTEMPTS[language][index][1]
    term = "1" if name == "length" else {"python": "xs.first", "ocaml": "x"}[language]
    header = f"%%ocaml check {name}\n" if language == "ocaml" else ""
    return header + code.format(name=name, term=term)


def make_scratch_cell(language, code):
    return f"%%ocaml\n{code}" if language == "ocaml" else code


def parse_status_symbols(output):
    return "".join(re.findall(r"(?m)^  ([✓✗!⊘·]) +\d", output))


def write_notebook(path, cells):
    entries = [{"id": key, "cell_type": "code", "source": source} for key, source in cells.items()]
    Path(path).write_text(json.dumps({"cells": entries}))


class FakeFrontEnd:
    """Simulates JupyterLab's requests on a logical clock. Only `begin` and `progress` are run."""

    def __init__(self, monkeypatch, language, sources, sends_ids=True):
        self.language, self.sends_ids, self.clock, self.metadata = language, sends_ids, count(1), {}
        setup_cell = f"begin(\n    {ASSIGNMENT!r},\n)"
        self.cells = {"begin": setup_cell, **sources, "progress": PROGRESS}
        parent = SimpleNamespace(get_parent=lambda: {"metadata": self.metadata})
        shell = SimpleNamespace(kernel=parent, user_ns={}, starting_dir=os.getcwd())
        monkeypatch.setattr(kernel, "get_shell", lambda: shell)
        monkeypatch.setattr(kernel, "time", self.clock.__next__)
        for module, name in [(kernel, "_executions"), (kernel, "_sources")]:
            monkeypatch.setattr(module, name, {})
        for name in ("active_configs", "checked_languages"):
            monkeypatch.setattr(registry, name, {})

    def save(self, name="lists.ipynb"):
        write_notebook(name, self.cells)
        now = next(self.clock)
        os.utime(name, (now, now))

    def run(self, key, source=None, **metadata):
        self.cells[key] = self.cells[key] if source is None else source
        self.metadata = {"cellId": key, **metadata} if self.sends_ids else {}
        kernel.record_execution(self.cells[key])
        with redirect_stdout(io.StringIO()) as output:
            if key == "begin":
                exercises.activate_assignment(ASSIGNMENT, "", self.language)
            elif key == "progress":
                exercises.print_progress("lists", "")
        return output.getvalue()

    def run_all(self):
        return "".join([self.run(key) for key in self.cells])

    def grade(self, name="lists.ipynb"):
        (result,) = grade_files({name: Path(name).read_bytes()}, registry.active_configs["lists"])
        return result.track_result


@pytest.fixture
def open_notebook(here, monkeypatch):
    """A function that opens a notebook. By default it has a correct answer to each exercise."""

    def open_notebook(sources=None, language="python", **options):
        answers = {name: make_attempt_cell(language, name) for name in NAMES}
        return FakeFrontEnd(
            monkeypatch, language, answers if sources is None else sources, **options
        )

    return open_notebook


def generate_cells(language, random):
    """Return shuffled cells, and the expected status symbol of each exercise."""
    choices = [0] * 4 + list(range(len(ATTEMPTS[language])))
    cells = [
        (name, ATTEMPTS[language][index][0], make_attempt_cell(language, name, index))
        for name in NAMES
        for index in random.choices(choices, k=random.randint(1, 3))
    ]
    scratch = random.choices(SCRATCH_CELLS[language], k=6)
    cells += [("", "", make_scratch_cell(language, code)) for code in scratch]
    random.shuffle(cells)
    last_symbols = {name: symbol for name, symbol, _ in cells}
    sources = {f"cell-{index}": source for index, (_, _, source) in enumerate(cells)}
    return sources, "".join(last_symbols[name] for name in NAMES)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "seeds", [range(2), pytest.param(range(2, 16), marks=pytest.mark.slow)], ids=["few", "more"]
)
def test_progress_matches_grade_and_a_broken_cell_affects_only_its_definitions(
    open_notebook, language, seeds
):
    for seed in seeds:
        random = Random(seed)
        sources, expected = generate_cells(language, random)
        notebook = open_notebook(sources, language, sends_ids=seed % 3 > 0)
        notebook.run("begin")
        for key in random.choices(list(sources), k=random.randint(0, 12)):
            notebook.run(key)
        notebook.save()
        progress_output = parse_status_symbols(notebook.run("progress"))
        assert (progress_output, format_statuses(notebook.grade())) == (expected, expected), (
            seed,
            sources,
        )


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_no_scratch_cell_affects_the_answers_around_it(open_notebook, language):
    scratch = [make_scratch_cell(language, code) for code in SCRATCH_CELLS[language]]
    total, length = (make_attempt_cell(language, name) for name in NAMES)
    sources = [*scratch[::2], total, *scratch[1::2], length, *scratch]
    notebook = open_notebook({f"c{index}": code for index, code in enumerate(sources)}, language)
    notebook.save()
    assert parse_status_symbols(notebook.run_all()) == format_statuses(notebook.grade()) == "✓✓"


@pytest.mark.parametrize("sends_ids", [True, False])
def test_progress_counts_a_cell_below_it_that_has_not_run(open_notebook, sends_ids):
    notebook = open_notebook(sends_ids=sends_ids)
    notebook.cells["last"] = "total = 0\nfor x in [1, 2]:\n    total += x"
    notebook.save("renamed.ipynb")
    output = notebook.run_all()
    assert parse_status_symbols(output) == format_statuses(notebook.grade("renamed.ipynb")) == "✗✓"
    assert "marks of renamed.ipynb as last saved" in output and "this redefines `total`" in output


@pytest.mark.parametrize("sends_ids", [True, False])
def test_changes_that_ran_after_the_save_count_and_are_named(open_notebook, sends_ids):
    notebook = open_notebook(sends_ids=sends_ids)
    notebook.save()
    notebook.cells["length"] = "# A new idea.\ndef length(items):\n    return 7"
    output = notebook.run_all()
    assert parse_status_symbols(output) == "✓✗"
    assert "lists.ipynb does not have your latest changes: `def length(items):`." in output
    notebook.save()
    output = notebook.run("progress")
    assert parse_status_symbols(output) == "✓✗" and "latest changes" not in output


def test_an_unsaved_last_cell_counts_until_it_is_deleted(open_notebook):
    notebook = open_notebook()
    notebook.save()
    notebook.run("last", "total = 0")
    assert parse_status_symbols(notebook.run_all()) == "✗✓"
    notebook.save()
    del notebook.cells["last"]
    output = notebook.run("progress", deletedCells=["last"])
    assert parse_status_symbols(output) == "✓✓" and "latest changes: `total = 0`" in output


def test_a_change_that_was_saved_and_not_run_counts_and_is_named(open_notebook):
    notebook = open_notebook()
    notebook.run_all()
    notebook.cells["total"] = "def total(items):\n    return 7"
    notebook.save()
    output = notebook.run("progress")
    assert (
        parse_status_symbols(output) == "✗✓"
        and "Edited since it last ran: `def total(items):`" in output
    )


def test_copy_is_never_mistaken_for_the_open_notebook(open_notebook):
    notebook = open_notebook()
    notebook.save("backup.ipynb")
    notebook.save("mine.ipynb")
    assert "marks of backup.ipynb and mine.ipynb" in notebook.run_all()
    notebook.cells["total"] = make_attempt_cell("python", "total", 1)
    notebook.save("mine.ipynb")  # now only the backup matches what has run
    assert "could be any of these files: backup.ipynb, mine.ipynb" in notebook.run("progress")
    output = notebook.run_all()
    assert parse_status_symbols(output) == "✗✓" and "marks of mine.ipynb" in output


def test_a_copy_that_has_a_deleted_cell_is_not_the_open_notebook(open_notebook):
    notebook = open_notebook()
    notebook.cells["last"] = "total = 0"
    notebook.save("backup.ipynb")
    notebook.save("mine.ipynb")
    notebook.run_all()
    del notebook.cells["last"]
    assert "could be any of these files" in notebook.run("progress", deletedCells=["last"])
    notebook.save("mine.ipynb")
    output = notebook.run("progress")
    assert parse_status_symbols(output) == "✓✓" and "marks of mine.ipynb" in output


def test_a_newer_copy_is_not_chosen_before_the_answers_have_run(open_notebook):
    notebook = open_notebook()
    notebook.save("mine.ipynb")
    write_notebook("lists.ipynb", notebook.cells | {"total": ""})
    notebook.run("begin")
    output = notebook.run("progress")
    assert parse_status_symbols(output) == "··" and "only for the cells that you have run" in output


def test_unrelated_and_damaged_files_are_ignored(open_notebook):
    notebook = open_notebook()
    write_notebook("lists.ipynb", notebook.cells | {"begin": 'begin("lists")', "total": ""})
    Path("damaged.ipynb").write_text('{"cells": [')
    Path("directory.ipynb").mkdir()
    output = notebook.run_all()
    assert (
        parse_status_symbols(output) == "✓✓"
        and "saved file of this notebook was not found" in output
    )


def test_cells_from_the_site_have_priority_over_files_and_executions(open_notebook):
    notebook = open_notebook()
    notebook.save()
    notebook.run_all()
    cells = [{"id": "total", "cell_type": "code", "source": notebook.cells["total"]}]
    output = notebook.run("progress", fhuff_notebook={"name": "mine.ipynb", "cells": cells})
    assert parse_status_symbols(output) == "✓·" and "marks of mine.ipynb, read" in output


def test_without_a_file_progress_follows_cells_that_are_edited_rerun_and_deleted(open_notebook):
    def run_and_check_total(key, source, **metadata):
        notebook.run(key, source, **metadata)
        return parse_status_symbols(notebook.run("progress"))[0] == "✓"

    notebook = open_notebook({})
    notebook.run("begin")
    helper = "def add(xs): return first(xs) + add(xs.rest) if xs else 0"
    first, answer = "first = lambda xs: xs.first", "def total(xs, f=add): return f(xs)"
    assert not run_and_check_total("a", f"{helper}\n{first}")
    assert run_and_check_total("b", answer)
    assert run_and_check_total("a", f"{helper}\n{first}")
    assert not run_and_check_total("a", first)
    notebook.run("c", helper)
    assert run_and_check_total("b", answer)
    assert not run_and_check_total("a", first, deletedCells=["c"])


def test_progress_names_a_module_that_the_notebook_does_not_hold(open_notebook):
    Path("tools.py").write_text(make_attempt_cell("python", "total"))
    output = open_notebook({"total": "from tools import total"}).run_all()
    assert parse_status_symbols(output) == "✓·" and "imports your module `tools`" in output


@pytest.mark.parametrize("file_name", ["lists.py", "lists.ipynb"])
def test_a_syntax_error_elsewhere_does_not_hide_a_quadratic_answer(file_name):
    answer = "def reverse(xs):\n    return plist([*reverse(xs.rest), xs.first]) if xs else xs"
    sources = ["from pyrsistent import plist", answer, "x = ("]
    data = "\n".join(sources) if file_name == "lists.py" else serialize_cells(map(Cell, sources))
    (result,) = grade_files(
        {file_name: data}, registry.parse_config(f"{ASSIGNMENT}\nreverse = 1", "")
    )
    assert format_statuses(result.track_result) == "··!" and "quadratic" in format_report(
        result.track_result
    )


@requires_program("ocamlc")
def test_syntax_error_does_not_affect_earlier_definitions_in_its_cell(open_notebook):
    total, length = (make_attempt_cell("ocaml", name).partition("\n")[2] for name in NAMES)
    for broken in ("(* my try", "module M = struct", "let x = ("):
        notebook = open_notebook(
            {"both": f"%%ocaml check total\n{total}\n{broken}\n{length}"}, "ocaml"
        )
        notebook.save()
        notebook.run("begin")
        marks = notebook.grade()
        assert (
            format_statuses(marks) == "✓✗"
            and marks.verdicts[1].diagnostics[0].location.text == broken
        )


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_answer_above_its_stub_is_explained_by_check_progress_and_grade(
    open_notebook, language, capsys
):
    answer, stub = (make_attempt_cell(language, "total", index) for index in (0, -1))
    notebook = open_notebook({"answer": answer, "stub": stub}, language)
    notebook.save()
    progress_output = notebook.run_all()
    exercises.check_cells("total", language, kernel.list_executed_cells())
    for output in (progress_output, capsys.readouterr().out, format_report(notebook.grade())):
        assert "this empty `total` replaces the one that you wrote above it" in output


@requires_program("ocamlc")
def test_a_stub_replaces_only_an_answer_in_its_own_module():
    answer, stub = (make_attempt_cell("ocaml", "total", i).partition("\n")[2] for i in (0, -1))
    config = registry.parse_config(ASSIGNMENT, "", "ocaml")
    for above, is_replaced in [(answer, True), (f"module M = struct {answer} end", False)]:
        (result,) = grade_files({"lists.ml": f"{above}\n{stub}"}, config)
        assert (
            "lists.ml, line 2: let total _" in format_report(result.track_result)
        ) == is_replaced


@requires_program("ocamlc")
def test_only_the_ocaml_phrases_that_can_affect_an_answer_are_run():
    cells = [
        "let rec loop x = loop x;; loop 0",
        "let stuck : int = loop 1",
        "let zero = ref 9 let reset () = zero := 0 let () = reset ()",
        "module Order = struct type t = int let compare = compare end module S = Set.Make (Order)",
        "let rec total = function [] -> !zero + S.cardinal S.empty | x :: r -> x + total r",
        "let rec length xs = length xs;; length [ 1 ]",
    ]
    data = serialize_cells(Cell(f"%%ocaml check total\n{cell}") for cell in cells)
    config = registry.parse_config(f"pure = false\n{ASSIGNMENT}", "", "ocaml")
    (result,) = grade_files({"lists.ipynb": data}, config)
    # A phrase that is run, and then stopped, leaves a note.
    assert (format_statuses(result.track_result), result.track_result.notes) == ("✓✗", ())


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_real_kernel_finds_its_notebook_after_a_rename(here, language):
    def execute_cell(key):
        content = {
            "code": cells[key],
            "silent": False,
            "store_history": True,
            "stop_on_error": False,
        }
        request = client.session.msg("execute_request", content, metadata={"cellId": key})
        client.shell_channel.send(request)
        output, deadline = "", time.monotonic() + 170
        while True:
            reply = client.get_iopub_msg(timeout=max(0, deadline - time.monotonic()))
            if reply["parent_header"].get("msg_id") == request["header"]["msg_id"]:
                if reply["content"].get("execution_state") == "idle":
                    return output
                output += reply["content"].get("text", "")

    imports = "from functional_huffman.shell.notebook import begin, progress"
    cells = {
        "begin": f"{imports}\n\nbegin({ASSIGNMENT!r}, language={language!r})",
        "broken": make_scratch_cell(language, SCRATCH_CELLS[language][0]),
        "first try": make_attempt_cell(language, "length", 3),
        **{name: make_attempt_cell(language, name) for name in NAMES},
        "progress": PROGRESS,
        "last": make_attempt_cell(language, "total", -2),
    }
    write_notebook("lists.ipynb", cells)
    manager, client = start_new_kernel(cwd=here)
    try:
        execute_cell("begin")
        Path("lists.ipynb").rename("mine.ipynb")
        outputs = {key: execute_cell(key) for key in cells}
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    config = registry.parse_config(ASSIGNMENT, "", language)
    (result,) = grade_files({"mine.ipynb": Path("mine.ipynb").read_bytes()}, config)
    assert parse_status_symbols(outputs["progress"]) == format_statuses(result.track_result) == "✗✓"
    assert "marks of mine.ipynb as last saved" in outputs["progress"]
    if language == "ocaml":
        assert "Comment not terminated" in outputs["first try"] and "✗" in outputs["first try"]
        assert "✓" not in outputs["first try"] and "✓" in outputs["total"]
