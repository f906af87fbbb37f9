"""`fhuff site` and `fhuff notebooks`, with JupyterLite mocked. tests/browser has the real build."""

import json
import re
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from functional_huffman.classroom.distribution.front_page import render_site_files
from functional_huffman.classroom.distribution.lessons import hide_predict_outputs
from functional_huffman.classroom.tracks import TRACK_VARIANTS, TRACKS
from functional_huffman.explain.steps import final_tree, walk
from functional_huffman.explain.svg import tree_svg
from functional_huffman.shell.commands import notebooks
from functional_huffman.shell.commands.site import site
from functional_huffman.shell.site import jupyterlite, ocaml, tools
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, FHUFF, LESSON_NAMES, ROOT, run_fhuff
from tests.support.polling import kill_on_exit_or_timeout


def snapshot_directory(directory):
    return {p.as_posix(): p.is_file() and p.read_bytes() for p in Path(directory).rglob("*")}


def run_site_command(*arguments):
    site.main(list(arguments), standalone_mode=False)


@pytest.fixture
def builds(here, monkeypatch):
    """Mock the JupyterLite build, and return a list of the notebook names of each build.

    If a test appends an exception to the list, the next build raises it.
    """
    recorded_builds = []

    def fake_build(output_directory, notebooks, ocaml_archive, report_progress, validate_runtime):
        output_directory.mkdir()
        for name, data in {**notebooks, "main.mjs": b""}.items():
            (output_directory / name).write_bytes(data)
        if recorded_builds and isinstance(recorded_builds[-1], BaseException):
            raise recorded_builds[-1]
        recorded_builds.append(list(notebooks))

    monkeypatch.setattr(jupyterlite, "build_jupyterlite", fake_build)
    monkeypatch.setattr(tools, "require_tools", lambda: None)
    return recorded_builds


def test_site_is_rebuilt_only_when_inputs_change_and_keeps_added_files(builds):
    run_site_command("a/b")
    run_site_command("a/b")
    assert [names[len(LESSON_NAMES) :] for names in builds] == [
        [f"{name}.ipynb" for name in TRACKS]
    ]
    for added in ("a/b/CNAME", "a/b/jupyter/notes.pdf"):
        Path(added).write_text("mine")
    run_site_command("a/b", "--assignment", "1-lists")
    assert builds[1][len(LESSON_NAMES) :] == ["pipeline.ipynb"]
    snapshot = snapshot_directory("a")
    assert snapshot["a/b/CNAME"] == snapshot["a/b/jupyter/notes.pdf"] == b"mine"
    assert "a/b/jupyter/hf.ipynb" not in snapshot and b"hf.ipynb" not in snapshot["a/b/index.html"]
    Path("a/b/index.html").unlink()
    run_site_command("a/b", "--assignment", "1-lists")
    assert snapshot_directory("a") == snapshot


@pytest.mark.parametrize("error", [OSError("no network"), KeyboardInterrupt()], ids=repr)
def test_a_failed_build_changes_nothing(builds, error):
    run_site_command("old")
    before = snapshot_directory(".")
    builds.append(error)
    for directory in ("old", "new/deep"):
        # click converts KeyboardInterrupt to a RuntimeError
        with pytest.raises((OSError, RuntimeError)):
            run_site_command(directory, "--assignment", "1-lists")
    assert snapshot_directory(".") == before


def test_ocaml_site_offers_each_language_that_has_the_assigned_exercises(builds, monkeypatch):
    monkeypatch.setattr(ocaml, "build_ocaml_archive", lambda say: b"zip")
    Path("both.toml").write_text('track = "trees"\n[points]\nheight = 1\n')
    run_site_command("all")
    run_site_command("all", "--ocaml")
    for assignment in ("both.toml", str(DATA / "own-ocaml/exam.toml")):
        run_site_command("one", "--ocaml", "--assignment", assignment)
    python_only, all_languages, both, custom = (names[len(LESSON_NAMES) :] for names in builds)
    assert set(python_only) < set(all_languages) and len(all_languages) == len(TRACK_VARIANTS)
    assert (both, custom) == (["trees.ipynb", "trees-ocaml.ipynb"], ["trees-ocaml.ipynb"])
    titles = re.findall("<li><a [^>]*>(.*?)</a>", Path("all/index.html").read_text("utf-8"))
    assert len(set(titles)) == len(titles) == len(LESSON_NAMES) + len(all_languages)


def test_user_files_are_never_overwritten(builds):
    run_site_command("edited")
    run_site_command("added", "--assignment", "1-lists")
    Path("foreign").mkdir()
    for name in ("edited/index.html", "added/jupyter/trees.ipynb", "foreign/index.html", "file"):
        Path(name).write_text("mine")
    before = snapshot_directory(".")
    for directory, cause in [
        ("edited", "has been edited"),
        ("added", "not ours to replace"),
        ("foreign", "did not make"),
        ("file", "is a file"),
    ]:
        with pytest.raises(OSError, match=cause):
            run_site_command(directory, "--assignment", "2-huffman")
    with pytest.raises(OptionError, match="needs --ocaml"):
        run_site_command("new", "--assignment", "7-ocaml-and-laws")
    assert snapshot_directory(".") == before


@pytest.mark.parametrize("name", LESSON_NAMES)
def test_only_outputs_of_predict_cells_are_cleared(name):
    lesson = (ROOT / "notebooks" / f"{name}.ipynb").read_bytes()
    original, published = (
        json.loads(data)["cells"] for data in (lesson, hide_predict_outputs(lesson))
    )
    assert [cell["source"] for cell in published] == [cell["source"] for cell in original]
    prose, answer_count = "", 0
    for before, after in zip(original, published):
        if before["cell_type"] == "markdown":
            prose = "".join(before["source"])
            continue
        is_answer = bool(re.search(r"\*\*Predict\W*\*\*(?![, ] ?[a-z])", prose))
        answer_count += is_answer
        assert len(after["outputs"]) == (0 if is_answer else len(before["outputs"]))
        assert after["execution_count"] is None
        assert all(isinstance(output.get("text", ""), str) for output in after["outputs"])
    assert answer_count


@pytest.mark.parametrize("name", LESSON_NAMES)
def test_lesson_states_its_objective_below_its_title(name):
    lesson = (ROOT / "notebooks" / f"{name}.ipynb").read_bytes()
    line = "".join(json.loads(lesson)["cells"][0]["source"]).split("\n\n")[1]
    assert line.startswith("You will learn ") and len(line) <= 130


def test_front_page_takes_order_and_descriptions_from_the_lessons(here, monkeypatch):
    monkeypatch.setattr(notebooks, "_PACKAGE_DIRECTORY", here)
    Path("notebooks").mkdir()
    for name in ("10-last", "9-late", "1b-second", "1-first"):
        cell = {"source": f"# On {name}\n\nYou will learn why `a<b`\nin {name}.\n\nMore."}
        Path("notebooks", f"{name}.ipynb").write_text(json.dumps({"cells": [cell]}))
    front = render_site_files(notebooks.read_lessons(), {})["index.html"].decode()
    lines = re.findall(r"<small>Why <code>a&lt;b</code>\sin (.*?)\.</small>", front)
    assert lines == ["1-first", "1b-second", "9-late", "10-last"]
    assert re.search(r"Start here:</b> <a [^>]*>On 1-first<", front) and "More." not in front


def test_front_page_tree_and_bit_count_match_the_walkthrough():
    site_pages = render_site_files(notebooks.read_lessons(), {})
    front, walk_page = (site_pages[name].decode() for name in ("index.html", "walk.html"))
    assert tree_svg(final_tree(walk("abracadabra"))) in front
    assert re.findall(r"(\d+) bits in\s+place", front) == ["18"]
    assert re.findall(r"(\d+) bits in all", walk_page) == ["18"]


def test_serve_shows_a_site_that_is_up_to_date(builds):
    run_site_command("out")
    command = [*FHUFF, "site", "out", "--serve", "--port", "0"]
    server = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
    with kill_on_exit_or_timeout(server):
        assert "up to date" in server.stderr.readline()
        home = server.stderr.readline().split()[1]
        fetch = build_opener(ProxyHandler({})).open
        assert b"1. Lists that never change" in fetch(home).read()
        assert fetch(f"{home}jupyter/main.mjs").headers["Content-Type"] == "text/javascript"
        with pytest.raises(OSError, match="Choose another with --port"):
            run_site_command("out", "--serve", "--port", home.split(":")[2].strip("/"))


def test_notebooks_copies_lessons_without_overwriting(here):
    Path("out").mkdir()
    Path("out/2-huffman.ipynb").write_text("{}")
    assert run_fhuff("notebooks", "out").out.count("wrote") == len(LESSON_NAMES) - 1
    for lesson in (ROOT / "notebooks").glob("[!2]*.ipynb"):
        assert Path("out", lesson.name).read_bytes() == lesson.read_bytes()
    assert json.loads(Path("out/2-huffman.ipynb").read_bytes()) == {}
