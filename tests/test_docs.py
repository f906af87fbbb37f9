import csv
import importlib
import re
import runpy
from dataclasses import fields
from operator import lt

import pytest
from pyrsistent import plist

from functional_huffman.analysis.object_graph.diagram import render_graph_svg
from functional_huffman.analysis.object_graph.graph import build_object_graph
from functional_huffman.classroom.exercise import Exercise
from functional_huffman.explain.steps import walk
from functional_huffman.explain.svg import step_svg
from functional_huffman.shell import notebook
from functional_huffman.shell.jupyter import ocaml_magic, output
from functional_huffman.textbook.merge_sort import insert
from tests.support.common import PACKAGE, ROOT, requires_program, run_fhuff

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def find_anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_resolves():
    for page in PAGES:
        for name, anchor in re.findall(
            r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
        ):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            assert not anchor or anchor in find_anchors(target), (page.name, anchor)


def test_the_readmes_picture_is_what_the_code_draws():
    drawn = step_svg(walk("abracadabra", "huffman")[5])
    assert (ROOT / "docs" / "step.svg").read_text("utf-8").strip() == drawn


def test_the_readmes_cells_are_what_the_code_draws():
    xs = plist([1, 3, 5, 7])
    drawn = render_graph_svg(
        build_object_graph({"xs": xs, "with_0": xs.cons(0), "with_4": insert(lt, 4, xs)})
    )
    assert (ROOT / "docs" / "sharing.svg").read_text("utf-8").strip() == drawn


@pytest.mark.parametrize(
    "language", ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]
)
def test_readme_trace_examples_draw_their_pictures(language, monkeypatch, tmp_path):
    code = re.search(rf"```{language}\n(.*?)```", PAGES[0].read_text("utf-8"), re.DOTALL)[1]
    drawn = []
    monkeypatch.setattr(output, "display_svg", lambda svg, words: drawn.append(svg))
    if language == "python":
        (tmp_path / "example.py").write_text(code, "utf-8")
        runpy.run_path(str(tmp_path / "example.py"), {"trace": notebook.trace, "plist": plist})
    else:
        ocaml_magic.run_ocaml_cell(*code.removeprefix("%%ocaml").split("\n", 1))
    assert [(ROOT / "docs" / f"trace-{language}.svg").read_text("utf-8").strip()] == drawn


def test_ci_runs_the_readmes_test_command():
    command = re.search(r"^.*bin/pytest$", PAGES[0].read_text("utf-8"), re.MULTILINE)[0]
    assert command in (ROOT / ".ci" / "run").read_text("utf-8").splitlines()


def test_every_ocaml_function_is_listed_with_an_existing_python_counterpart():
    page = (ROOT / "docs" / "ocaml.md").read_text("utf-8")
    counterparts = page[page.index("## Python counterparts") : page.index("## Where")].partition(
        "|"
    )[2]
    for module in ("burrows_wheeler", "movetofront", "huffman"):
        source = (PACKAGE / "ocaml" / f"{module}.ml").read_text("utf-8")
        for name in re.findall(r"^let (?:rec )?(\w+)", source, re.MULTILINE):
            assert f"`{name}`" in counterparts
    for module, name in re.findall(r"`(\w+)\.(?!ml`)(\w+)`", counterparts):
        assert name in importlib.import_module(f"functional_huffman.textbook.{module}").__all__


def test_the_manual_names_every_field_of_an_exercise():
    page = (ROOT / "docs/assignments.md").read_text("utf-8")
    section = page.partition("### The fields of an exercise")[2].partition("\n## ")[0]
    assert [field.name for field in fields(Exercise) if f"`{field.name}`" not in section] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("language", "suffix"),
    [("python", "py"), pytest.param("ocaml", "ml", marks=requires_program("ocamlc"))],
)
def test_the_exam_page_leads_from_an_empty_directory_to_marks(language, suffix, here):
    page = (ROOT / "docs/exams.md").read_text("utf-8")
    assignment, source, commands = (
        re.search(rf"```{fence}\n(.*?)```", page, re.DOTALL)[1]
        for fence in ("toml", language, "sh")
    )
    start, check, grade = (line.split()[1:] for line in commands.splitlines())
    (here / "exam.toml").write_text(assignment.replace("mine.ml", f"mine.{suffix}"), "utf-8")
    (here / f"mine.{suffix}").write_text(source, "utf-8")
    assert run_fhuff(*start).returncode == 0
    assert "boucle" not in "".join(path.read_text("utf-8") for path in (here / "paper").iterdir())
    feedback = run_fhuff(*check).out
    assert "Mark: 0 of 20" in feedback and "hint somme" not in feedback  # it has no hint
    not_tail_recursive = source.replace(
        "boucle(total + k, k - 1)", "k + boucle(total, k - 1)"
    ).replace("boucle (total + k)", "k + boucle total")
    for student, answers in {"kim": source, "lee": not_tail_recursive}.items():
        (here / "class" / student).mkdir(parents=True)
        (here / "class" / student / f"exam.{suffix}").write_text(answers, "utf-8")
    run_fhuff(*grade)
    rows = csv.DictReader((here / "marks.csv").read_text("utf-8-sig").splitlines())
    assert {row["student"]: row["mark"] for row in rows} == {"kim": "20", "lee": "10"}
