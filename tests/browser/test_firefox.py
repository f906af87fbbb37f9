"""The site in Firefox: what depends on the browser's engine, its storage or its stack."""

import pytest

from tests.browser.driver import TIMEOUT_MILLISECONDS, serve_site
from tests.browser.firefox import launch_firefox
from tests.support.browser_cells import CORRECT_HEIGHT, format_height_cell
from tests.support.common import posix_only, requires_program

pytestmark = [
    pytest.mark.slow,
    requires_program("firefox-esr"),
    requires_program("emcc"),
    posix_only,
]

EXPECTED_OUTPUTS = {
    "import sys; sys.setrecursionlimit(30_000)": "",
    "def down(n): return n and 1 + down(n - 1)\ndown(20_000)": "20000",
    "def f(*_): return 1 + max(map(f, [1]))\nf()": "RecursionError",
    "from pyrsistent import plist; len(plist(range(50_000)))": "50000",
    "%%ocaml\nlet rec down n = if n = 0 then 0 else 1 + down (n - 1);; down 100_000": "= 100000",
    "%%ocaml\nlet rec f n = 1 + f n;; f 0": "Stack overflow",
}


def test_imports_a_check_deep_recursion_and_ocaml_work(sites_directory, tmp_path):
    with (
        serve_site(sites_directory / "course") as home,
        launch_firefox(tmp_path / "profile") as tab,
    ):
        tab.navigate(f"{home}jupyter/notebooks/index.html?path=trees.ipynb")
        tab.call_driver("waitForKernel", TIMEOUT_MILLISECONDS)
        assert tab.call_driver("runInCell", ["begin(", None, TIMEOUT_MILLISECONDS]) == []
        assert "✓ 3 height" in str(
            tab.call_driver(
                "runInCell",
                ["def height", format_height_cell(CORRECT_HEIGHT), TIMEOUT_MILLISECONDS],
            )
        )
        tab.save_screenshot(tmp_path / "checked.png")
        assert CORRECT_HEIGHT in str(tab.call_driver("readFile", "trees.ipynb"))
        for code, expected in EXPECTED_OUTPUTS.items():
            assert expected in tab.call_driver("execute", [code, TIMEOUT_MILLISECONDS]), code
