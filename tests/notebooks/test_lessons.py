import json
import re

import nbformat
import pytest

from tests.support.grading import LESSON_PRESETS
from tests.support.lessons import NOTEBOOKS, WIDGET, collect_outputs, execute_notebook

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def collect_tool_outputs(notebook):
    """Return the output of each cell that calls source, stub, hint, trace, sharing or rewrite."""
    showing = re.compile(r"^(source|stub|hint|trace|sharing|rewrite)\(", re.MULTILINE)
    cells = (c for c in notebook.cells if c.cell_type == "code" and showing.search(c.source))
    return ["".join(o.get("text") or o.data["text/plain"] for o in c.outputs) for c in cells]


@each_notebook
@pytest.mark.slow
def test_a_notebook_runs_without_ocaml_and_its_saved_source_is_current(path, here, monkeypatch):
    monkeypatch.setenv("PATH", str(here))
    saved, fresh = nbformat.read(path, 4), nbformat.read(path, 4)
    fresh.cells = [cell for cell in fresh.cells if "from_ocaml(" not in cell.source]  # it raises
    execute_notebook(fresh)
    assert collect_tool_outputs(saved) == collect_tool_outputs(fresh), (
        "run python -m tests.notebooks.refresh"
    )
    assert ("stepper(" in str(saved)) == (WIDGET in str(collect_outputs(fresh)))
    assert ("No OCaml compiler can run" in str(collect_outputs(fresh))) == (
        "beside_ocaml(" in str(saved)
    )


@each_notebook
def test_a_notebook_is_saved_with_clean_outputs(path):
    saved = nbformat.read(path, 4)
    numbers = [cell.execution_count for cell in saved.cells if cell.cell_type == "code"]
    assert numbers == list(range(1, len(numbers) + 1))
    text = [o.get("text") or o.data["text/plain"] for o in collect_outputs(saved)]
    assert not re.search(
        r"(^|[\s'\"])(/\w+/|[A-Z]:\\\\)|site-packages|Warning(?! \d)", json.dumps(text)
    )
    assert ("stepper(" not in str(saved)) or "image/svg+xml" in str(collect_outputs(saved))


def test_each_lesson_but_the_first_has_a_preset_assignment():
    assert [path.stem for path in NOTEBOOKS] == ["0-functions", *LESSON_PRESETS]


@each_notebook
def test_a_lesson_links_to_the_one_before_and_the_one_after(path):
    index = NOTEBOOKS.index(path)
    neighbours = [other.name for n, other in enumerate(NOTEBOOKS) if abs(n - index) == 1]
    assert re.findall(r"\]\((.*?)\)", nbformat.read(path, 4).cells[0].source) == neighbours


IMPORTS = """
from functional_huffman.shell.notebook import check
from functional_huffman.textbook import tree as library
from functional_huffman.textbook.tree import Leaf, Node
Node(Leaf("a"), Leaf("b"))
"""
HEIGHT = "def height(t):\n    if isinstance(t, Leaf): return 0\n    {}\ncheck(height)".format
CELLS = {
    IMPORTS: "<svg",
    HEIGHT("return 0"): "returned 0, expected 1",
    HEIGHT("return t.symbol"): "in height: return t.symbol",
    HEIGHT("return library.height(t)"): "holds the answers",
    "check(library.height)": "holds the answers",
    HEIGHT("while t: t = t"): "does not finish",
    HEIGHT("n = 1; n += max(height(t.left), height(t.right)); return n"): "against the rules",
    HEIGHT("return 1 + max(height(t.left), height(t.right))"): "✓ 3 height",
    "def cut(values):\n    raise NotImplementedError\ncheck(cut)": "(not started)",
    "def sort(before, values):\n    return cut(values)\ncheck(sort)": "(blocked by cut)",
    "from functional_huffman.textbook.merge_sort import cut, merge\n"
    "def sort(lt, xs):\n    a, b = cut(xs)\n"
    "    return merge(lt, sort(lt, a), sort(lt, b)) if b else a\ncheck(sort)": "✓ 3 sort",
}


@pytest.mark.slow
def test_check_gives_the_commands_verdicts_in_a_notebook(here):
    cells = list(map(nbformat.v4.new_code_cell, CELLS))
    for cell in execute_notebook(nbformat.v4.new_notebook(cells=cells)).cells:
        output_text = "".join(o.get("text") or o.data["image/svg+xml"] for o in cell.outputs)
        assert CELLS[cell.source] in output_text


def test_the_slider_follows_the_word(monkeypatch):
    import ipywidgets

    from functional_huffman.shell import notebook

    widgets, box_class = [], ipywidgets.VBox
    monkeypatch.setattr(ipywidgets, "VBox", lambda parts: widgets.extend(parts) or box_class(parts))
    notebook.stepper("TEXTE", "bwt")
    (box, slider), picture = widgets[0].children, widgets[1]
    slider.value = 2
    assert "The text is row 4" in picture.value
    slider.value, box.value = slider.max, "ab"
    assert "row 1 is the text" in picture.value
    box.value = "a" * 81
    assert "at most 80 symbols" in picture.value
