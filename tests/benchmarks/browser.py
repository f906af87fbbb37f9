"""The site's size, and the time to a lesson's first result, to its import and to a check.

python -m tests.benchmarks.browser [--ocaml] [--beside CHECKOUT]
"""

import os
import subprocess
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import monotonic

from playwright.sync_api import sync_playwright

from tests.benchmarks.interfaces import HEIGHT
from tests.browser.driver import Notebook, install_wheel, launch_chromium, open_site
from tests.support.common import ROOT

ALLOWED_404S = ("favicon",)  # the site of an earlier release lacks some
TIMED_CELLS = {
    "the import": "from functional_huffman.shell.notebook import check",
    "the first check": f"{HEIGHT}\ncheck(height)",
    "a later check": "check(height)",
}


def build_site(source, directory, *options):
    """Build the site of the checkout `source` in `directory`, unless `source` is already a site."""
    if (source / "jupyter").is_dir():
        return source
    directory.mkdir()
    subprocess.run(
        [install_wheel(directory, source), "site", directory / "course", *options], check=True
    )
    return directory / "course"


def time_first_result(site):
    """Return the seconds from opening lesson 1 in a new profile until a cell shows a result."""
    with (
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
        open_site(browser, site, ALLOWED_404S) as page,
    ):
        start = monotonic()
        notebook = Notebook(page, "1-lists")
        for index in (
            n for n, cell in enumerate(notebook.get_cells()) if cell["cell_type"] == "code"
        ):
            notebook.run_cell(index)
            if outputs := notebook.get_cells()[index]["outputs"]:
                break
        seconds = monotonic() - start
        assert outputs and not any("traceback" in output for output in outputs), outputs
        return seconds


def time_cells(site):
    """Return the seconds of each of `TIMED_CELLS`, in a new kernel."""
    with (
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
        open_site(browser, site, ALLOWED_404S) as page,
    ):
        notebook = Notebook(page, "1-lists")
        notebook.execute_code("from time import perf_counter")
        outputs = [
            notebook.execute_code(f"start = perf_counter()\n{cell}\nprint(perf_counter() - start)")
            for cell in TIMED_CELLS.values()
        ]
        assert "✓" in outputs[-1], outputs
        return [float(output.split()[-1]) for output in outputs]


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, default=ROOT, help="a site that is built already")
    parser.add_argument("--beside", type=Path, help="another checkout, or a site, to compare with")
    parser.add_argument("--ocaml", action="store_true", help="build this checkout's with OCaml")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    os.environ.pop("PYTHONPATH", None)  # or each site would be built from the same code
    sources = [source.resolve() for source in (options.site, options.beside) if source]
    with TemporaryDirectory() as name:
        sites = [build_site(sources[0], Path(name, "ours"), *["--ocaml"] * options.ocaml)]
        sites += [build_site(source, Path(name, "theirs")) for source in sources[1:]]
        # Alternate between the sites, so that machine load affects both equally.
        times = list(
            zip(*([time_first_result(site) for site in sites] for _ in range(options.runs)))
        )
        for source, site, seconds in zip(sources, sites, times):
            size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file())
            each = ", ".join(f"{run:.1f}" for run in seconds)
            print(f"{source}: {size / 1e6:.1f} MB, {median(seconds):.1f} s, the median of {each}")
        rounds = [[time_cells(site) for site in sites] for _ in range(options.runs)]
        for index, label in enumerate(TIMED_CELLS):
            best = [min(run[index] for run in site_runs) for site_runs in zip(*rounds)]
            ratio = f", a ratio of {best[0] / best[1]:.2f}" if options.beside else ""
            print(f"{label}: {best[0]:.2f} s{ratio}")
    if options.beside:
        print(f"Ratio of the medians: {median(times[0]) / median(times[1]):.2f}")


if __name__ == "__main__":
    main()
