"""Drive a built site in a browser, under a sub-path, with every other host blocked."""

import json
import re
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urljoin

from functional_huffman.shell.commands.site import site as site_command
from functional_huffman.shell.site import jupyterlite, tools
from tests.support.common import LESSON_NAMES, ROOT

TIMEOUT_MILLISECONDS = 400_000  # only a dead kernel reaches it
OCAML_LESSONS = [
    name
    for name in LESSON_NAMES
    if re.search(rb"%%ocaml|(from|beside)_ocaml\(", (ROOT / f"notebooks/{name}.ipynb").read_bytes())
]
PAGE_SCRIPT = Path(__file__).with_suffix(".js")
HEARTBEAT_PATH = "/api/service-worker-heartbeat"  # outside the sub-path; it needs no response
PANEL = "driver.panel"
PHONE_VIEWPORT = {"width": 390, "height": 844}
SCROLLS_HORIZONTALLY = "(element) => driver.scrollsHorizontally(element)"
ANY_NOTICE = "dialog[open], .jp-Dialog, #fhuff-bars > *"

# Clear the namespace, and unload the package's modules that start with a prefix.
RESET_KERNEL = """
def reset_kernel(shell, prefixes):
    import os, sys
    os.makedirs("/drive/empty", exist_ok=True)
    os.chdir("/drive/empty")  # finding a student's module makes a slow request for each file
    for name in list(sys.modules):
        is_loaded_at_start = ".shell.site" in name or name.endswith(".missing_magic")
        if name.startswith(prefixes) and not is_loaded_at_start:
            del sys.modules[name]
    shell.magics_manager.magics["cell"].pop("ocaml", None)
    shell.events.callbacks["pre_run_cell"].clear()
    shell.reset()
reset_kernel(get_ipython(), {!r})
"""
NOTEBOOK_STATE_MODULES = ("functional_huffman.shell.notebook", "functional_huffman.shell.jupyter")
ALL_MODULES = ("functional_huffman",)


def install_wheel(directory, checkout=ROOT):
    """Install the checkout's wheel with the extra `site` in a new venv. Return its `fhuff` path."""

    def run_command(*command):
        process = subprocess.run(command, cwd=directory, capture_output=True, text=True)
        assert process.returncode == 0, process.stdout + process.stderr

    pip = (sys.executable, "-m", "pip")
    run_command(sys.executable, "-m", "venv", "--without-pip", "venv")  # the extra has pip
    run_command(*pip, "wheel", "--no-deps", checkout)
    requirement = f"{next(directory.glob('*.whl'))}[site]"
    run_command(
        *pip, "--python", directory / "venv/bin/python", "install", "--no-compile", requirement
    )
    return directory / "venv/bin/fhuff"


def build_site_without_jupyterlite(output_directory, assignment, sites_directory, monkeypatch):
    """Run `site --ocaml`, writing only the pages and notebooks: the rest is as in the course."""

    def write_notebooks(target, notebooks, _archive, _report_progress, validate_runtime):
        validate_runtime(sites_directory / "course/jupyter/static/pyodide")
        target.mkdir()
        for name, data in notebooks.items():
            (target / name).write_bytes(data)

    monkeypatch.setattr(jupyterlite, "build_jupyterlite", write_notebooks)
    monkeypatch.setattr(tools, "require_tools", lambda: None)
    arguments = [output_directory, "--ocaml", "--assignment", str(assignment)]
    site_command.main(arguments, standalone_mode=False)


class Handler(SimpleHTTPRequestHandler):
    def log_request(self, code="-", size="-"):
        if code == HTTPStatus.NOT_FOUND:
            self.server.missing_paths.add(self.path)

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, directory):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=directory))
        self.missing_paths = set()

    def handle_error(self, *_):
        """Ignore the error: a page was closed while loading."""


def launch_chromium(playwright, *arguments):
    """Return Chromium, unable to resolve any host but this machine."""
    return playwright.chromium.launch(
        executable_path=shutil.which("chromium"),
        args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", *arguments],
    )


@contextmanager
def serve_site(site, allowed_404s=()):
    """Yield the URL of `site`. On exit, fail if a 404 matched none of `allowed_404s`."""
    server = Server(site.parent)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
    finally:
        server.shutdown()
        server.server_close()
    expected = (HEARTBEAT_PATH, *allowed_404s)
    missing_paths = {p for p in server.missing_paths if not any(part in p for part in expected)}
    assert not missing_paths, missing_paths


@contextmanager
def open_site(browser, site, allowed_404s=(), **context_options):
    """Yield the front page, in a new profile. On exit, fail if another host was requested."""
    options, requested_urls = {"viewport": {"width": 1000, "height": 800}, **context_options}, []
    with serve_site(site, allowed_404s) as home, browser.new_context(**options) as context:
        context.set_default_timeout(TIMEOUT_MILLISECONDS)
        context.add_init_script(path=PAGE_SCRIPT)
        context.on("request", lambda request: requested_urls.append(request.url))
        page = context.new_page()
        page.goto(home)
        yield page
    allowed = (home, urljoin(home, HEARTBEAT_PATH), "data:", "blob:")
    outside_urls = {url for url in requested_urls if not url.startswith(allowed)}
    assert not outside_urls, outside_urls


def open_second_tab(page):
    """Return a new tab at the URL of `page`."""
    other_page = page.context.new_page()
    other_page.goto(page.url)
    return other_page


def focus_tab(page):
    """A headless tab never loses the focus, so the event has to be simulated."""
    page.evaluate("dispatchEvent(new Event('focus'))")


class Notebook:
    """A page object for the notebook `name` of the front page, or for one that is already
    loading.
    """

    def __init__(self, page, name=None, python=True, wait=True):
        self.page, self.python = page, python
        if name:
            page.click(f'a[href$="={name}.ipynb"]')
        if wait:
            self.wait_for_kernel()

    def wait_for_kernel(self):
        self.page.wait_for_function("!!driver.kernel", polling=200)
        assert not self.python or self.execute_code("6 * 7") == "42"

    def load_cells(self, path):
        """Show the code cells of the notebook at `path`, and reset the kernel without a restart."""
        if self.python:
            self.reset_kernel()
        self.call_driver("replaceCells", path.read_text("utf-8"))

    def reset_kernel(self, module_prefixes=NOTEBOOK_STATE_MODULES):
        """By default the other modules stay loaded, with their cached test cases."""
        assert self.execute_code(RESET_KERNEL.format(module_prefixes)) == ""

    def call_driver(self, function_name, argument=None):
        """Return the result of a function of driver.js."""
        return self.page.evaluate(f"(argument) => driver.{function_name}(argument)", argument)

    def wait_until_saved(self):
        """Wait for the site's autosave, which must come before JupyterLite's own at two minutes."""
        self.page.wait_for_function(f"!{PANEL}.model.dirty", timeout=90_000, polling=200)

    def read_saved(self, path):
        """Return the stored content of `path`, as text."""
        return str(self.call_driver("readFile", path))

    def choose_menu_item(self, title, *items, gesture="click"):
        """Choose a menu item. `gesture` is "click" or "tap"."""
        getattr(self.page.locator(".lm-MenuBar-item").get_by_text(title, exact=True), gesture)()
        for item in items:
            getattr(
                self.page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True), gesture
            )()

    def download_file(self):
        self.choose_menu_item("File", "Download")

    def rename_file(self, name, gesture="click"):
        self.choose_menu_item("File", "Rename…", gesture=gesture)
        self.page.fill(".jp-Dialog input", name)
        getattr(self.page.locator(".jp-Dialog .jp-mod-accept"), gesture)()

    def accept_reload(self):
        """Close the dialog that announces a reload, and wait for the notebook."""
        with self.page.expect_navigation():
            self.page.click("dialog[open] button")
        self.wait_for_kernel()

    def find_cell(self, text):
        """Return the index of the first code cell that contains `text`."""
        cells = enumerate(self.get_cells())
        return next(n for n, c in cells if c["cell_type"] == "code" and text in c["source"])

    def type_in_cell(self, index, text):
        self.select_cell(index)
        self.page.locator(".jp-Cell.jp-mod-active .cm-content").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)

    def run_cell(self, index, text=None):
        """Run the cell at `index`, after typing `text` into it if given, and return its output."""
        self.select_cell(index) if text is None else self.type_in_cell(index, text)
        self.run_command("notebook:run-cell")
        return self.get_output(index)

    def get_output(self, index):
        outputs = self.get_cells()[index]["outputs"]
        return "".join(output.get("text") or output.get("evalue", "") for output in outputs)

    def execute_code(self, code):
        """Execute `code` in the kernel, outside any cell, and return its output."""
        return self.call_driver("execute", [code, TIMEOUT_MILLISECONDS])

    def get_completions(self, code):
        """Return the completions at the end of `code`."""
        reply = self.call_driver("kernel.requestComplete", {"code": code, "cursor_pos": len(code)})
        return reply["content"]["matches"]

    def run_command(self, name):
        self.call_driver("runCommand", [name, TIMEOUT_MILLISECONDS])

    def get_cells(self):
        # As one string: Playwright is slow to serialize a large object.
        return json.loads(self.page.evaluate(f"JSON.stringify({PANEL}.model.toJSON().cells)"))

    def select_cell(self, index):
        self.call_driver("selectCell", index)
