"""The lessons that run OCaml: as they are saved, and with their exercises done."""

import re
import subprocess

import nbformat
import pytest

from functional_huffman.classroom.languages.ocaml.source.lexer import find_defined_names
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from tests.support.common import requires_program
from tests.support.grading import LESSON_PRESETS
from tests.support.lessons import NOTEBOOKS, execute_notebook

IN_OCAML = [path for path in NOTEBOOKS if "%%ocaml" in path.read_text("utf-8")]
each_lesson = pytest.mark.parametrize("path", IN_OCAML, ids=lambda path: path.stem)

# Keyed by a cell's first line. Each answer uses only what its lesson has introduced by then.
ANSWERS = {
    "%%ocaml check total": """
let rec total values = match values with [] -> 0 | first :: rest -> first + total rest""",
    "%%ocaml check length": """
let rec length values = match values with [] -> 0 | first :: rest -> 1 + length rest""",
    "%%ocaml check filter_list": """
let rec filter_list keep values =
  match values with
  | [] -> []
  | first :: rest ->
      if keep first then first :: filter_list keep rest else filter_list keep rest""",
    "%%ocaml check reverse": """
let reverse values = List.fold_left (fun so_far value -> value :: so_far) [] values""",
    "%%ocaml check height": """
let rec height tree =
  match tree with Leaf _ -> 0 | Node (left, right) -> 1 + max (height left) (height right)""",
    "%%ocaml check lookup": """
let rec lookup key pairs =
  match pairs with [] -> None | (a, b) :: rest -> if a = key then Some b else lookup key rest""",
    "%%ocaml check read": """
let rec read tree word =
  match (tree, word) with
  | Leaf symbol, _ -> (symbol, word)
  | Node (left, right), bit :: rest -> if bit then read right rest else read left rest
  | _ -> raise Different_lengths""",
    "%%ocaml check merge": """
let rec merge forest =
  match forest with
  | [] -> failwith "no tree"
  | [(_, tree)] -> tree
  | (a, left) :: (b, right) :: rest -> merge (insert (a + b, Node (left, right)) rest)""",
    "%%ocaml check move_front_encode": """
let move_front_encode code_of moved = fun symbol ->
  let old = code_of symbol in
  if old = moved then 0 else if old < moved then old + 1 else old""",
    "%%ocaml check mtf_encode": """
let rec mtf_encode code_of text =
  match text with
  | [] -> []
  | first :: rest ->
      let code = code_of first in
      code :: mtf_encode (move_front_encode code_of code) rest""",
    "def next_encoder(code_of, moved):": """
    def new_code_of(symbol):
        old = code_of(symbol)
        return 0 if old == moved else old + 1 if old < moved else old
    return new_code_of

def mtf_encode(code_of, symbols):
    if not symbols:
        return plist()
    code = code_of(symbols.first)
    return mtf_encode(next_encoder(code_of, code), symbols.rest).cons(code)

check(mtf_encode)""",
}


def get_output_text(cell):
    return "".join(o.get("text") or o.data["text/plain"] for o in cell.get("outputs", []))


def get_first_line(cell):
    return cell.source.partition("\n")[0]


@each_lesson
@pytest.mark.slow
@requires_program("ocamlc")
def test_the_saved_results_of_ocaml_are_current(path, here):
    if not subprocess.check_output(["ocamlc", "-version"]).startswith(b"4.13"):
        pytest.skip("they are saved in the words of OCaml 4.13")
    saved, fresh = nbformat.read(path, 4), execute_notebook(nbformat.read(path, 4))
    for saved_cell, fresh_cell in zip(saved.cells, fresh.cells, strict=True):
        if saved_cell.source.startswith("%%ocaml") or "from_ocaml(" in saved_cell.source:
            assert get_output_text(saved_cell) == get_output_text(fresh_cell), (
                "run python -m tests.notebooks.refresh"
            )


@pytest.mark.parametrize("path", IN_OCAML[1:], ids=lambda path: path.stem)
@pytest.mark.slow
@requires_program("ocamlc")
def test_each_exercise_can_be_done_with_what_the_lesson_has_shown(path, here):
    notebook = nbformat.read(path, 4)
    exercises = [c for c in notebook.cells if re.search(r"^%%ocaml check|\ncheck\(", c.source)]
    for cell in exercises:
        cell.source = get_first_line(cell) + ANSWERS[get_first_line(cell)]
    output_text = "".join(map(get_output_text, execute_notebook(notebook).cells))
    assert re.findall(r"(?m)^([✓✗!⊘·]) \d", output_text) == ["✓"] * len(exercises) != []
    assert "Note:" not in output_text
    assert ("They agree on every input" in output_text) == ("modules" in path.stem)


@each_lesson
def test_no_lesson_defines_in_ocaml_what_it_asks_for(path):
    cells, lesson = nbformat.read(path, 4).cells, LESSON_PRESETS[path.stem]
    track = TRACK_VARIANTS[lesson.track, "ocaml"]
    assigned = (e.title for e in track.exercises if e.name in dict(lesson.points))
    asked = {
        *assigned,
        *(get_first_line(c).split()[-1] for c in cells if "%ocaml check" in c.source),
    }
    shown = (c.source for c in cells if re.match("%%ocaml(?! check)", c.source))
    assert asked.isdisjoint(name for text in shown for name in find_defined_names(text))


@pytest.mark.slow
@requires_program("ocamlc")
def test_an_error_is_reported_once_and_only_under_its_cell(here):
    texts = [
        "import functional_huffman.shell.notebook",
        '%%ocaml\nlet other = 1 + "a"',
        "%%ocaml check total\nlet total values = nothing",
        "%%ocaml check total\nlet total (values : int list) = 0",
    ]
    cells = list(map(nbformat.v4.new_code_cell, texts))
    *_, refused, wrong = map(
        get_output_text, execute_notebook(nbformat.v4.new_notebook(cells=cells)).cells
    )
    assert refused.count("Unbound value") == 1 and "✗ 1 total" in refused
    assert "expected" in wrong and "string" not in refused + wrong
