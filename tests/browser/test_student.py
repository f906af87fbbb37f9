"""A student's whole session, on a tablet, in a site that has an assignment and no OCaml."""

import csv
import re

import pytest

from tests.browser.driver import ANY_NOTICE, PANEL, Notebook, open_site
from tests.support.browser_cells import CORRECT_HEIGHT, format_height_cell
from tests.support.common import posix_only, requires_program, run_fhuff

pytestmark = [pytest.mark.slow, requires_program("chromium"), posix_only]

MIRROR = """def mirror(t):
    return t if isinstance(t, Leaf) else Node(mirror(t.right), mirror(t.left))
check(mirror)"""


def open_and_run_early(page):
    """Press Shift+Enter on one code cell before a kernel is chosen, and on one as it starts."""
    page.add_init_script("if (!sessionStorage.hasPaused) driver.pauseKernelStart()")
    notebook = Notebook(page, "trees", wait=False)
    page.wait_for_function("driver.pausedBefore == 'listCheckpoints'")
    page.wait_for_selector(".jp-Cell.jp-mod-active")
    first_index, second_index = notebook.find_cell("begin("), notebook.find_cell("def height")
    for _ in range(first_index + 1):
        page.keyboard.press("Shift+Enter")
    page.evaluate("sessionStorage.hasPaused = true; driver.resume()")
    page.wait_for_function("driver.pausedBefore == 'startNew'")
    notebook.type_in_cell(second_index, format_height_cell("0"))
    page.keyboard.press("Shift+Enter")
    page.wait_for_selector(".jp-InputPrompt >> text=[*]")
    notebook.call_driver("resume")
    page.wait_for_selector("text=returned 0, expected 1")
    cells = notebook.get_cells()
    assert [cells[index]["execution_count"] for index in (first_index, second_index)] == [1, 2]
    assert page.locator(ANY_NOTICE).count() == 0
    return notebook


def test_renamed_notebook_persists_and_grade_matches_progress(browser, sites_directory, here):
    tablet = {"viewport": {"width": 820, "height": 1180}, "has_touch": True}
    with open_site(browser, sites_directory / "tp", **tablet) as page:
        home = page.url
        notebook = open_and_run_early(page)
        page.screenshot(path=here / "wrong.png")
        assert notebook.run_cell(
            notebook.find_cell("def height"), format_height_cell(CORRECT_HEIGHT)
        ).startswith("✓")
        notebook.run_cell(notebook.find_cell("def largest"), "def largest(tree:\n    return 1")
        assert notebook.run_cell(notebook.find_cell("def mirror"), MIRROR).startswith("✓")
        assert "built without OCaml" in notebook.execute_code("%%ocaml\n6 * 7")
        notebook.rename_file("kim.ipynb", gesture="tap")
        page.wait_for_url("**/index.html?path=kim.ipynb")
        notebook.wait_until_saved()

        page.goto(home)
        notebook = Notebook(page, "trees")
        page.wait_for_selector("#fhuff-rename >> text=kim.ipynb")
        assert not any(cell.get("execution_count") for cell in notebook.get_cells())
        progress = notebook.find_cell("progress(")
        notebook.choose_menu_item("Run", "Run All Cells", gesture="tap")
        page.wait_for_function(f"{PANEL}.model.cells.get({progress}).executionCount", polling=500)
        output = notebook.get_output(progress)
        notebook.select_cell(progress)
        page.screenshot(path=here / "progress.png")
        assert "fhuff " not in str(notebook.get_cells())
        with page.expect_download() as download:
            notebook.choose_menu_item("File", "Download", gesture="tap")
        assert download.value.suggested_filename == "kim.ipynb"
        download.value.save_as(here / "class" / "kim" / "kim.ipynb")
    options = ["--assignment", sites_directory / "tp.toml"]
    assert run_fhuff("exercises", "grade", "class", "--csv", "marks.csv", *options).returncode == 0
    (row,) = csv.DictReader((here / "marks.csv").read_text("utf-8-sig").splitlines())
    passed_names = re.findall(r"✓ +\d+ (\w+)", output)
    assert passed_names == ["height", "mirror"]
    names = re.findall(r"^  . +\d+ (\w+)", output, re.MULTILINE)
    assert [name for name in names if float(row[name])] == passed_names
    assert "Mark: 16 of 20" in output and float(row["mark"]) == 16
