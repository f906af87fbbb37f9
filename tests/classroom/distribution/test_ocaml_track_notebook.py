"""An OCaml track's notebook shows the same verdicts as `fhuff exercises grade`."""

import json
import re

import nbformat
import pytest
from nbclient import NotebookClient

from functional_huffman.classroom.distribution.track_notebook import build_track_notebook
from functional_huffman.classroom.languages.ocaml.modules import (
    list_assigned_modules,
    rename_functions,
)
from functional_huffman.classroom.languages.ocaml.source.cells import find_defined_and_used_names
from functional_huffman.classroom.languages.python.source.cell_history import record_cell_execution
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from functional_huffman.shell.runners.ocaml.notebook_toplevel import NotebookToplevel
from tests.support.common import requires_program, run_fhuff

pytestmark = requires_program("ocamlc")

OCAML_TRACKS = [track for track in TRACK_VARIANTS.values() if track.language == "ocaml"]
LAB = {
    "nodes": "let rec nodes = function Leaf _ -> 0 | Node (l, r) -> 1 + nodes l + nodes r (* é *)",
    "height": "let rec height = function Leaf _ -> 0 | Node (l, r) -> 1 + height l",
    "max_tree": "let max_tree t = Reference.Trees.max_tree t",
    "sub_tree": "let rec sub_tree t w = (match t with",
    "insert": "let insert x l = let r = ref l in r := List.sort compare (x :: !r); !r",
    "occurences": "let occurences text = assert (Reference.Trees.occurences text = []);;\n1 + true",
}
PROJECT = {
    "mtf_encode": read_reference_source("movetofront.ml").replace(" encode", " mtf_encode"),
    "mtf_decode": "let rec mtf_decode f = function [] -> [] | c :: r -> f c :: mtf_decode f r",
    "build_tree": "let build_tree text = Leaf (List.hd text)",
}


def execute_notebook(path, answers, *extra_cells):
    """Fill in the stubs, run every cell, and return each cell's output by its first line."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        name = cell.source.partition("\n")[0].removeprefix("%%ocaml check ")
        if name in answers:
            cell.source = f"%%ocaml check {name}\n{answers[name]}"
    notebook.cells += map(nbformat.v4.new_code_cell, extra_cells)
    NotebookClient(notebook, timeout=170).execute()
    nbformat.write(notebook, path)
    outputs = {c.source.partition("\n")[0]: c.outputs for c in notebook.cells if "outputs" in c}
    assert not [
        o for cell_outputs in outputs.values() for o in cell_outputs if o.output_type == "error"
    ]
    return {
        first_line: "".join(o.get("text") or o.data["text/plain"] for o in cell_outputs)
        for first_line, cell_outputs in outputs.items()
    }


def extract_verdict_lines(text):
    return [" ".join(line.split()) for line in re.findall(r"(?m)^ {0,2}[✓✗!⊘·] +\d.*", text)]


def assert_notebook_matches_grade(here, track, output):
    (here / "class" / "Ada").mkdir(parents=True)
    (here / f"{track}.ipynb").rename(here / "class" / "Ada" / "Untitled (1).ipynb")
    assert run_fhuff("exercises", "grade", "class", "--csv=m.csv", "--feedback=out").returncode == 0
    (feedback,) = (here / "out").iterdir()
    displayed = [
        line
        for first in output
        if first.startswith("%%ocaml")
        for line in extract_verdict_lines(output[first])
    ]
    assert displayed == extract_verdict_lines(output[f'progress("{track}")'])[: len(displayed)]
    assert [line[0] for line in displayed] == [
        line[0] for line in extract_verdict_lines(feedback.read_text("utf-8"))
    ]
    return "".join(line[0] for line in displayed)


@pytest.mark.slow
def test_lab_notebook_verdicts_match_grade(here):
    run_fhuff("exercises", "start", "trees", ".", "--language=ocaml", "--notebook")
    output = execute_notebook("trees.ipynb", LAB, 'trace("height")', 'hint("nodes", 3)')
    assert assert_notebook_matches_grade(here, "trees", output).startswith("·✓✗!✗·")
    assert "`Reference` holds the answers" in output["%%ocaml check max_tree"]
    assert "results are right" not in output["%%ocaml check max_tree"]
    assert 'To see its calls: trace("height")' in output["%%ocaml check height"]
    assert "└─ height (Leaf " in output['trace("height")']
    assert "With let rec" in output['hint("nodes", 3)']


@pytest.mark.slow
def test_the_project_needs_no_modules_in_a_notebook(here):
    run_fhuff("exercises", "start", "pipeline", ".", "--language=ocaml", "--notebook")
    output = execute_notebook("pipeline.ipynb", PROJECT, 'trace("mtf_decode")')
    assert assert_notebook_matches_grade(here, "pipeline", output) == "··✓✗✗··"
    assert "    mtf_decode Char.chr [" in output["%%ocaml check mtf_decode"]
    assert "└─ mtf_decode Char.chr [" in output['trace("mtf_decode")']


@pytest.mark.slow
def test_single_exercise_notebook_is_detected_and_has_its_dependencies(here):
    (here / "a.toml").write_text('track = "trees"\nlanguage = "ocaml"\n[points]\nmerge = 2\n')
    run_fhuff("exercises", "start", ".", "--assignment=a.toml", "--notebook")
    answer = """let rec merge = function [] -> failwith "none" | [ (_, t) ] -> t
      | (a, l) :: (b, r) :: rest -> merge (insert (a + b, Node (l, r)) rest)"""
    output = execute_notebook("trees.ipynb", {"merge": answer})
    assert extract_verdict_lines(output["%%ocaml check merge"])[0].startswith("✓")
    (here / "trees.ipynb").rename(here / "mine.ipynb")
    assert run_fhuff("exercises", "check", "mine.ipynb", "--assignment=a.toml").returncode == 0


@pytest.mark.parametrize("track", OCAML_TRACKS, ids=lambda track: track.name)
def test_every_starter_cell_compiles_without_warnings(track):
    sources = (
        "".join(cell["source"])
        for cell in json.loads(build_track_notebook(track, None, "", read_reference_source))[
            "cells"
        ]
    )
    cells, bodies = (
        NotebookToplevel(),
        [text.partition("\n")[2] for text in sources if text.startswith("%%")],
    )
    kinds = {output.kind for body in bodies for output in cells.run_cell(body).messages}
    cells.close()
    assert kinds == {"answer"} and len(bodies) >= len(track.exercises)


def test_rerun_cell_is_ordered_after_dependencies_and_before_dependents():
    texts = ["type t = A", "let f A = 0", "let g = f A", "let helper A = 1"]
    cells = {number: f"%%ocaml\n{text}" for number, text in enumerate(texts)}
    assert list(
        record_cell_execution(cells, 1, "%%ocaml\nlet f = helper", find_defined_and_used_names)
    ) == [
        0,
        3,
        1,
        2,
    ]
    assert list(
        record_cell_execution(cells, 0, "%%ocaml\ntype t = A | B", find_defined_and_used_names)
    ) == [
        0,
        1,
        2,
        3,
    ]


def test_a_later_cell_may_declare_a_name_again_as_in_the_toplevel(here):
    earlier = """type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree
type side = Left exception Lost module M = struct let step = 5 end open List
let rec height = function Leaf _ -> 0 | Node (l, r) -> 1 + max (height l) (height r)
let (old : side) = Left"""
    later = """type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree
type side = Left | Right exception Lost of int module M = struct let step = 1 end
let rec nodes = function
  | Leaf _ -> length (tl [ Right ])
  | Node (l, r) -> M.step + nodes l + nodes r
let max_tree t = old + 1"""
    cells = [nbformat.v4.new_code_cell(f"%%ocaml\r\n{text}") for text in (earlier, later)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), "Mine.IPYNB.txt")
    output = run_fhuff("exercises", "check").out
    assert "".join(line[0] for line in extract_verdict_lines(output)).startswith("·✓✓✗·")
    assert "Multiple" not in output and "has type side" in output and "Fhuff" not in output
    assert "└─ nodes (Leaf " in run_fhuff("exercises", "trace", "nodes").out


@pytest.mark.slow
@pytest.mark.parametrize("track", OCAML_TRACKS, ids=lambda track: track.name)
def test_the_reference_passes_in_each_tracks_notebook(here, track):
    notebook = nbformat.reads(
        build_track_notebook(track, None, "", read_reference_source).decode(), 4
    )
    for module, _ in list_assigned_modules(track):
        answers = rename_functions(
            read_reference_source(f"{module.name}.ml"), module, lambda exercise: exercise.title
        )
        notebook.cells.append(nbformat.v4.new_code_cell(f"%%ocaml\n{answers}"))
    nbformat.write(notebook, "mine.ipynb")
    result = run_fhuff("exercises", "check", f"--track={track.name}")
    assert result.returncode == 0, result.out
