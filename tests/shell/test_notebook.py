"""The functions of `shell.notebook`, without a kernel."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest
from pyrsistent import plist

from functional_huffman.explain.steps import walk
from functional_huffman.shell import notebook
from functional_huffman.shell.jupyter import charts, output, registry
from functional_huffman.textbook.errors import ArgumentError, OptionError


@pytest.fixture
def displayed(monkeypatch):
    displayed_objects = []
    for module in (notebook, output):
        monkeypatch.setattr(module, "display", lambda value, **_: displayed_objects.append(value))
    return displayed_objects


def test_without_ipywidgets_the_stepper_shows_every_picture(monkeypatch, displayed):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    notebook.stepper("TEXTE", "bwt")
    assert displayed == list(walk("TEXTE", "bwt"))


@pytest.mark.slow
def test_the_stepper_works_with_the_ipywidgets_of_colab(here):
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target=."]
    subprocess.run([*pip, "ipywidgets==7.7.1", "ipython_genutils"], check=True)
    code = (
        "import IPython, ipywidgets; shell = IPython.InteractiveShell.instance();"
        "shell.display_pub.publish = lambda data, **_: print(ipywidgets.__version__, *data);"
        "from functional_huffman.shell.notebook import stepper; stepper('TEXTE')"
    )
    process = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "7.7.1" in process.stdout and "widget-view" in process.stdout, process.stderr


def test_source_is_text_in_a_fixed_width_font(displayed):
    notebook.source("a < b")
    assert displayed[0]["text/html"].startswith('<pre style="font-family: monospace')
    assert "&lt;" in displayed[0]["text/html"]


def test_sharing_and_trace_give_a_picture_in_jupyter_and_text_elsewhere(
    monkeypatch, displayed, capsys
):
    def show_both():
        notebook.sharing(xs=[1])
        notebook.trace(abs, -1)

    show_both()
    monkeypatch.setattr(output, "get_ipython", object)
    show_both()
    assert capsys.readouterr().out == "".join(bundle["text/plain"] + "\n" for bundle in displayed)
    assert [bundle["image/svg+xml"][:4] for bundle in displayed] == ["<svg", "<svg"]


def test_sharing_and_trace_errors_show_the_usage():
    with pytest.raises(ArgumentError, match=r"write trace\(f, x\)"):
        notebook.trace(abs(-1))
    with pytest.raises(ArgumentError, match=r"sharing\(xs=xs"):
        notebook.sharing()


def test_chart_is_self_contained_and_escapes_labels():
    markup = "<script>&"
    for svg in (
        charts.render_line_chart(
            [1, 2], {markup: [0, 5], "flat": [1, 1]}, markup, markup, is_logarithmic=True
        ),
        charts.render_line_chart("ab", {markup: [1, 1]}, "", "", is_logarithmic=True),
        charts.render_bar_chart({markup: 3, "none": 0}, markup),
        charts.render_scatter_plot([1, 0, 1], markup, markup),
    ):
        assert markup in "".join(ElementTree.fromstring(svg).itertext())
        assert "<script" not in svg and "href" not in svg


def test_misspelt_exercise_gets_a_suggestion_without_a_shell_command():
    with pytest.raises(OptionError, match=r"did you mean height\?$"):
        notebook.hint("hieght")


def test_hint_takes_the_function_as_check_does(capsys):
    def total(values): ...

    notebook.hint(total)
    assert 'For more: hint("total", 2)' in capsys.readouterr().out


@pytest.mark.parametrize("given", [9, "total"])
def test_check_rejects_a_non_function(given):
    with pytest.raises(OptionError, match=r"write check\(f\)"):
        notebook.check(given)


def test_a_name_in_both_languages_means_the_python_exercise(capsys, monkeypatch):
    monkeypatch.setattr(registry, "checked_languages", {})
    notebook.stub("merge")
    assert capsys.readouterr().out.startswith("def merge")


def test_trace_accepts_keyword_arguments(capsys, monkeypatch):
    def apply(function, so_far=0):
        return so_far

    monkeypatch.setattr(output, "get_ipython", lambda: None)
    notebook.trace(apply, function=1, so_far=5)
    notebook.trace(function=int)
    assert capsys.readouterr().out.splitlines()[:2] == ["apply(1, 5) → 5", "int() → 0"]
    with pytest.raises(TypeError, match="1 is not a function"):
        notebook.trace(apply(0, 1))


def test_sharing_numbers_positional_arguments(capsys, monkeypatch):
    monkeypatch.setattr(output, "get_ipython", lambda: None)
    xs = plist([1])
    notebook.sharing(xs, xs.cons(0), ys=xs)
    assert [line[:2] for line in capsys.readouterr().out.splitlines()[:3]] == ["#1", "#2", "ys"]


@pytest.mark.parametrize(
    ("checked_languages", "expected"),
    [
        ({}, ("python", "merge")),
        ({"cut": "python"}, ("python", "merge")),
        ({"height": "ocaml"}, ("ocaml", "join_all")),
        ({"merge": "python", "height": "ocaml"}, ("python", "merge")),
    ],
)
def test_a_shared_name_follows_the_language_of_the_lesson(monkeypatch, checked_languages, expected):
    monkeypatch.setattr(registry, "active_configs", {})
    monkeypatch.setattr(registry, "checked_languages", checked_languages)
    track, exercise = registry.find_exercise("merge")
    assert (track.language, exercise.name) == expected
