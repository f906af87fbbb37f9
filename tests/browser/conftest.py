import os
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Notebook, install_wheel, launch_chromium, open_site

ASSIGNMENT = """
track = "trees"
out_of = 20
exercises = "mine.py"
[points]
height = 3
largest = 1
mirror = 1
"""
CUSTOM_EXERCISES = """
from hypothesis import strategies as st
from functional_huffman.classroom.exercise import Exercise
from functional_huffman.textbook import huffman, tree
TREES = st.tuples(st.text("abcde", min_size=1).map(huffman.build_tree))
EXERCISES = (Exercise("mirror", "(tree)", 1, "Swap the sides.", ("Recurse.",), tree.mirror, TREES),)
"""


@pytest.fixture(scope="session")
def sites_directory(tmp_path_factory, worker_id):
    """A directory with the full course and a site for an assignment, shared by all workers."""
    import fcntl

    base = tmp_path_factory.getbasetemp()
    directory = (base if worker_id == "master" else base.parent) / "sites"
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not directory.exists():
            directory.mkdir()
            (directory / "tp.toml").write_text(ASSIGNMENT)
            (directory / "mine.py").write_text(CUSTOM_EXERCISES)
            command = install_wheel(directory)
            for arguments in (
                "site course --ocaml",
                "site tp --assignment tp.toml",
                "notebooks lessons",
            ):
                subprocess.run([command, *arguments.split()], cwd=directory, check=True)
    return directory


@pytest.fixture
def site(sites_directory, tmp_path):
    """A copy of the course that a test may modify. Pyodide is omitted, for speed."""
    ignore = shutil.ignore_patterns("pyodide")
    return shutil.copytree(
        sites_directory / "course", tmp_path / "c", copy_function=os.link, ignore=ignore
    )


@pytest.fixture(scope="package")
def playwright():
    """Package-scoped: Playwright's event loop would block the tests of other packages."""
    with sync_playwright() as instance:
        yield instance


@pytest.fixture(scope="package")
def browser(playwright):
    with launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def unoptimized_browser(playwright):
    """For tests without Python. Their pages are too short-lived to benefit from JIT
    optimization.
    """
    flags = "--js-flags=--no-maglev,--max-optimized-bytecode-size=0,--single-threaded"
    with launch_chromium(playwright, flags) as chromium:
        yield chromium


@pytest.fixture
def page(unoptimized_browser, site):
    """The front page of `site`, in a new profile."""
    with open_site(unoptimized_browser, site, allowed_404s=["/pyodide/"]) as front_page:
        yield front_page


@pytest.fixture(scope="package")
def shared_page(sites_directory, browser):
    """A page of the course for `load_notebook`. Starting a kernel costs more than most tests."""
    # JupyterLite asks the site for the listing of each directory that is created.
    with open_site(browser, sites_directory / "course", allowed_404s=["/api/contents/"]) as page:
        yield SimpleNamespace(page=page, home=page.url, notebook=None)


@pytest.fixture
def load_notebook(sites_directory, shared_page, request):
    """A function that loads a notebook, by its name in the course or its path, in a shared kernel.

    A test that fails may have killed that kernel, so the next test gets a new one.
    """

    def load_in_shared_kernel(name):
        if not shared_page.notebook:
            shared_page.page.goto(shared_page.home)
            shared_page.notebook = Notebook(shared_page.page, "0-functions")
        is_path = isinstance(name, Path)
        shared_page.notebook.load_cells(
            name if is_path else sites_directory / f"course/jupyter/files/{name}.ipynb"
        )
        return shared_page.notebook

    failure_count = request.session.testsfailed
    yield load_in_shared_kernel
    if request.session.testsfailed > failure_count:
        shared_page.notebook = None
