"""In the site, `progress` grades the cells on screen as `grade` grades their download."""

import re

import pytest

from tests.browser.driver import PANEL
from tests.support.common import posix_only, requires_program
from tests.support.grading import format_statuses, grade_files

pytestmark = [pytest.mark.slow, requires_program("chromium"), requires_program("emcc"), posix_only]

SOURCES = {
    "lists": (
        's = """open',
        "def total(xs):\n    return xs.first + total(xs.rest) if xs else 0\n\ncheck(total)",
        "def length(xs):\n    return 1 + length(xs.rest) if xs else 0\n\ncheck(length)",
        "total = 0",
    ),
    "lists-ocaml": (
        '%%ocaml\nlet s = "open',
        "%%ocaml check total\nlet rec total = function [] -> 0 | x :: r -> x + total r",
        "%%ocaml check length\nlet rec length = function [] -> 0 | _ :: r -> 1 + length r",
        "%%ocaml\nlet total = 0",
    ),
}


@pytest.mark.parametrize("name", SOURCES)
def test_progress_matches_grade_in_a_renamed_notebook(load_notebook, name, tmp_path):
    notebook, (broken, total, length, last) = load_notebook(name), SOURCES[name]
    page, language = notebook.page, "ocaml" if "ocaml" in name else "python"
    notebook.run_cell(notebook.find_cell("begin("))
    for exercise, source in (("total", total), ("length", length)):
        header = f"check {exercise}" if language == "ocaml" else f"check({exercise})"
        assert "✓" in notebook.run_cell(notebook.find_cell(header), source)
    insert = f"([index, cell]) => void {PANEL}.model.sharedModel.insertCell(index, cell)"
    for index, source in ((len(notebook.get_cells()), last), (notebook.find_cell(total), broken)):
        page.evaluate(insert, [index, {"cell_type": "code", "source": source}])
    notebook.wait_until_saved()
    old_name = page.evaluate(f"{PANEL}.context.path")
    page.evaluate(f"{PANEL}.context.rename('mine.ipynb')")
    output = notebook.run_cell(notebook.find_cell("progress("))
    page.screenshot(path=tmp_path / "progress.png")
    download = page.evaluate(f"{PANEL}.model.toString()")
    page.evaluate(f"(name) => {PANEL}.context.rename(name)", old_name)
    (result,) = grade_files({"mine.ipynb": download})
    assert output.startswith("These are the marks of mine.ipynb")
    assert "".join(re.findall(r"(?m)^  ([✓✗!⊘·]) ", output)) == format_statuses(result.track_result)
    assert format_statuses(result.track_result).startswith("✗✓·")
