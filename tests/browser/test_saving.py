"""Persistence in the browser: on a slow machine, with several tabs, and with a new version."""

import json
from urllib.parse import urljoin

import pytest

from tests.browser.driver import (
    ANY_NOTICE,
    PANEL,
    TIMEOUT_MILLISECONDS,
    Notebook,
    focus_tab,
    open_second_tab,
)
from tests.support.common import posix_only, requires_program
from tests.support.grading import LESSON_PRESETS

pytestmark = [pytest.mark.slow, requires_program("chromium"), posix_only]


def replace_file(path, text):
    path.unlink()  # it is a hard link to a file that other tests read
    path.write_text(text, "utf-8")


def publish_version(site, version):
    for path in (site / "jupyter/files").iterdir():
        notebook = json.loads(path.read_bytes())
        notebook["cells"][0]["source"] = version
        replace_file(path, json.dumps(notebook))


# Evaluated in a tab that does not run Jupyter.
OPEN_FILE_STORE = """async (mode) => {
  const names = (await indexedDB.databases()).map(({name}) => name);
  const opening = indexedDB.open(names.find((name) => name.startsWith("JupyterLite")));
  await new Promise((resolve) => (opening.onsuccess = resolve));
  setTimeout(() => opening.result.close());
  return opening.result.transaction("files", mode).objectStore("files");
}"""
WAIT_UNTIL_STORED = f"""async ([text, seconds]) => {{
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; ) {{
    const request = (await ({OPEN_FILE_STORE})("readonly")).getAll();
    await new Promise((resolve) => (request.onsuccess = resolve));
    if (JSON.stringify(request.result).includes(text)) return true;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }}
  return false;
}}"""
LOCK_FILE_STORE = f"""async () => {{
  const files = await ({OPEN_FILE_STORE})("readwrite");
  const deadline = Date.now() + {TIMEOUT_MILLISECONDS};
  const keepAlive = () =>
    (files.count().onsuccess = () => window.released || Date.now() > deadline || keepAlive());
  keepAlive();
}}"""
# Chromium caches the available quota for 30 seconds.
SAVE_UNTIL_REFUSED = f'document.querySelector("#fhuff-unsaved") || void {PANEL}.context.save()'
BLOCK_EVENT_LOOP = """() => { window.busy = setInterval(() => {
  for (const end = Date.now() + 700; Date.now() < end; );
}) }"""


def test_typing_is_saved_in_seconds_on_a_slow_and_busy_machine(page):
    observer_tab = open_second_tab(page)
    notebook = Notebook(page, "2-huffman", python=False)
    notebook.type_in_cell(notebook.find_cell(""), "# ")
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 6})
    page.evaluate(BLOCK_EVENT_LOOP)
    for answer in ("first answer", "second answer"):
        page.keyboard.insert_text(answer)
        assert observer_tab.evaluate(
            WAIT_UNTIL_STORED, [answer, 15]
        )  # with a margin for a loaded machine


def test_tab_that_freezes_while_saving_loses_nothing_and_blocks_no_other_tab(page):
    other_page = open_second_tab(page)
    Notebook(page, "trees", python=False)
    page.evaluate(f"() => {PANEL}.context.save()")
    page.evaluate(f"""() => {{ setTimeout(() => {{
      {PANEL}.model.cells.get(0).sharedModel.setSource("last words");
      {PANEL}.context.save();
      for (;;);
    }}) }}""")
    assert other_page.evaluate(WAIT_UNTIL_STORED, ["last words", 60])
    page.close()
    notebook = Notebook(other_page, "trees", python=False)
    notebook.type_in_cell(notebook.find_cell("def height"), "# afterwards")
    notebook.wait_until_saved()
    assert all(t in notebook.read_saved("trees.ipynb") for t in ("last words", "# afterwards"))


def test_save_failure_is_reported_and_download_still_works(page, tmp_path):
    home, other_page = page.url, open_second_tab(page)
    notebook = Notebook(page, "trees", python=False)
    cell, origin = notebook.find_cell("def height"), {"origin": urljoin(home, "/").rstrip("/")}
    browser = page.context.new_cdp_session(page)

    def assert_saving_resumes(text):
        page.wait_for_selector("#fhuff-unsaved", state="detached")
        assert text in notebook.read_saved("trees.ipynb")

    browser.send("Storage.overrideQuotaForOrigin", {**origin, "quotaSize": 1})
    notebook.type_in_cell(cell, "# no room")
    page.wait_for_function(SAVE_UNTIL_REFUSED, polling=2000)
    page.wait_for_selector("#fhuff-unsaved >> text=storage is full")
    page.screenshot(path=tmp_path / "full.png")
    for start_download in (lambda: page.click("#fhuff-unsaved button"), notebook.download_file):
        with page.expect_download() as download:
            start_download()
        assert download.value.suggested_filename == "trees.ipynb"
        cells = json.loads(download.value.path().read_bytes())["cells"]
        assert cells[cell]["source"] == "# no room"
    assert Notebook(other_page, "0-functions", python=False).get_cells()  # it still opens
    browser.send("Storage.overrideQuotaForOrigin", origin)
    assert_saving_resumes("# no room")

    other_page.goto(home)
    other_page.evaluate(LOCK_FILE_STORE)
    notebook.type_in_cell(cell, "# held up")
    page.wait_for_selector("#fhuff-unsaved >> text=does not answer")
    other_page.evaluate("window.released = true")
    assert_saving_resumes("# held up")

    browser.send("Storage.clearDataForOrigin", {**origin, "storageTypes": "indexeddb"})
    notebook.type_in_cell(cell, "# cleared")
    notebook.wait_until_saved()  # JupyterLite recreates its database
    assert_saving_resumes("# cleared")


def test_accepting_a_new_version_keeps_a_copy_and_reloads_every_tab(page, site, tmp_path):
    other_page = open_second_tab(page)
    first = Notebook(page, "trees", python=False)
    first.type_in_cell(first.find_cell("def height"), "# my answer")
    for _ in range(6):  # evicts JupyterLite's checkpoint of the published file
        first.run_command("docmanager:save")
    second = Notebook(other_page, "trees", python=False)
    assert other_page.locator(ANY_NOTICE).count() == 0
    publish_version(site, "# Second version")
    focus_tab(page)
    page.click("#fhuff-version >> text=Not now")
    focus_tab(other_page)
    other_page.wait_for_selector("#fhuff-version >> text=has published a new version")
    assert "# my answer" in str(second.get_cells())
    other_page.screenshot(path=tmp_path / "offered.png")
    other_page.click("text=Take the new version")
    other_page.wait_for_selector("dialog[open] a[href*='copy']")
    second.accept_reload()
    focus_tab(page)
    assert "kept in" not in page.inner_text("dialog[open]")  # this tab has no unsaved edits
    page.screenshot(path=tmp_path / "behind.png")
    first.accept_reload()  # ends its kernel, which has the definitions of the old cells
    for notebook in (first, second):
        assert notebook.get_cells()[0]["source"] == "# Second version"
        assert "# my answer" not in str(notebook.get_cells())
        assert notebook.page.locator(ANY_NOTICE).count() == 0
    assert "# my answer" in first.read_saved("trees (copy 1).ipynb")


def test_conflicting_edits_in_two_tabs_are_both_saved(page, tmp_path):
    other_page = open_second_tab(page)
    first, second = (Notebook(tab, "trees", python=False) for tab in (page, other_page))
    first.type_in_cell(first.find_cell("def height"), "# from the first")
    first.wait_until_saved()
    second.type_in_cell(second.find_cell("def largest"), "# from the second")
    other_page.wait_for_selector("dialog[open] >> text=kept in “trees (copy 1).ipynb”")
    other_page.keyboard.type("dd and on\n")  # neither closes the dialog nor deletes a cell
    other_page.screenshot(path=tmp_path / "told.png")
    second.accept_reload()
    assert second.get_cells() == first.get_cells()
    assert "# from the first" in first.read_saved("trees.ipynb")
    assert "# from the second" in first.read_saved("trees (copy 1).ipynb")


def test_overlapping_saves_report_no_conflict_and_lose_no_edit(page):
    notebook = Notebook(page, "trees", python=False)
    is_dirty = page.evaluate(f"""async () => {{
      const {{context, model}} = {PANEL};
      const type = (text) => model.cells.get(0).sharedModel.setSource(text);
      await Promise.all(["a", "b", "c"].map((text) => (type(text), context.save())));
      const saving = context.save();
      type("during a save");
      await saving;
      return model.dirty;
    }}""")
    assert is_dirty and page.locator(ANY_NOTICE).count() == 0
    notebook.wait_until_saved()
    assert "during a save" in notebook.read_saved("trees.ipynb")


def test_only_an_unedited_lesson_is_updated_automatically(page, site):
    opened, edited, often_saved = list(LESSON_PRESETS)[:3]
    home, extension = page.url, site / "jupyter/extensions/fhuff-site/container.js"
    script = extension.read_text("utf-8")
    replace_file(extension, "")  # JupyterLite alone saves these, as on a site of an earlier release
    notebook = Notebook(page, opened, python=False)
    notebook.run_command("docmanager:save")
    for lesson, save_count in {edited: 1, often_saved: 6}.items():
        notebook.call_driver("saveWithoutExtension", [f"{lesson}.ipynb", "# my work", save_count])
    replace_file(extension, script)
    for version in ("# Second version", "# Third version"):
        publish_version(site, version)
        page.goto(home)
        notebook = Notebook(page, opened, python=False)
        assert notebook.get_cells()[0]["source"] == version
        notebook.run_command("docmanager:save")
    for lesson, expected in {edited: "has published", often_saved: "may have published"}.items():
        page.goto(home)
        notebook = Notebook(page, lesson, python=False)
        page.wait_for_selector(f"#fhuff-version >> text={expected}")
        assert "# my work" in str(notebook.get_cells())


NEW_NAME = "Zoé #1, 50% & more?"


def test_tabs_and_links_follow_a_renamed_notebook(page, site, tmp_path):
    home, other_page = page.url, open_second_tab(page)
    first, second = (Notebook(tab, "0b-recursion", python=False) for tab in (page, other_page))
    first.rename_file("draft.ipynb")
    page.wait_for_url("**/index.html?path=draft.ipynb")
    first.rename_file(NEW_NAME)  # with no extension
    page.wait_for_selector(f'#jp-title :text-is("{NEW_NAME}")')

    second.type_in_cell(second.find_cell(""), "# from the second")  # it still has the first name
    other_page.wait_for_selector(f'#jp-title :text-is("{NEW_NAME}")')
    second.wait_until_saved()
    other_page.screenshot(path=tmp_path / "followed.png")
    assert other_page.url == page.url
    assert "# from the second" in second.read_saved(f"{NEW_NAME}.ipynb")
    focus_tab(page)
    first.accept_reload()
    assert "# from the second" in str(first.get_cells())
    publish_version(site, "# Second version")
    focus_tab(page)
    page.wait_for_selector("#fhuff-version >> text=has published a new version")
    page.close()

    other_page.goto(home)
    previous_lesson = Notebook(other_page, "0-functions", python=False)
    previous_lesson.rename_file(f"{NEW_NAME}.ipynb")
    other_page.wait_for_selector(".jp-Dialog >> text=already exists")
    other_page.screenshot(path=tmp_path / "refused.png")
    other_page.click(".jp-Dialog button")
    with other_page.context.expect_page() as opened:
        other_page.click('.jp-RenderedMarkdown a[href*="files/0b-"]')  # once Jupyter has bound it
    assert "# from the second" in str(Notebook(opened.value, python=False).get_cells())

    other_page.goto(home)
    other_page.click("text=your files")
    other_page.wait_for_selector(f"text={NEW_NAME}.ipynb")
    other_page.screenshot(path=tmp_path / "files.png")
    names = other_page.locator(".jp-DirListing-itemText").all_inner_texts()
    assert "0c-accumulators.ipynb" in names
    assert not {"0b-recursion.ipynb", "draft.ipynb"} & set(names)
