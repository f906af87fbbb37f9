"""An exam in each language: the verdicts in the site's notebook, compared with those of `grade`."""

import csv
import json
import re

import pytest

from tests.browser.driver import build_site_without_jupyterlite
from tests.support.common import DATA, posix_only, requires_program, run_fhuff

pytestmark = [pytest.mark.slow, requires_program("chromium"), requires_program("emcc"), posix_only]

REFERENCE_IDENTIFIER = "reference_only"  # occurs in every reference solution
HIDDEN_INPUT = "73514269"
# Each exercise has a correct answer, and then an incorrect one.
ANSWERS = {
    "python": {
        "miroir": (
            "def miroir(t): return t and Noeud(miroir(t.droite), t.valeur, miroir(t.gauche))",
            "def miroir(t): return t and Noeud(t.droite, t.valeur, t.gauche)",
        ),
        "uniques": (
            "def uniques(xs): return sorted(set(xs), reverse=True)",
            "def uniques(xs): return sorted(xs)",
        ),
        "affiche": (
            "def affiche(xs): print(''.join(f'{x}\\n' for x in xs), end='')",
            "def affiche(xs): print(*xs)",
        ),
        "premier": (
            "def premier(xs):\n    if xs: return xs[0]\n    raise ListeVide",
            "def premier(xs):\n    if xs: return xs[0]\n    raise ValueError",
        ),
        "somme": (
            "def somme(n, total=0): return somme(n - 1, total + n) if n else total",
            "def somme(n): return n + somme(n - 1) if n else 0",
        ),
        "double": (
            "def double(n): return n + n",
            f"def double(n): return 0 if n == {HIDDEN_INPUT} else n + n",
        ),
    },
    "ocaml": {
        "miroir": (
            "let rec miroir = function Noeud (g, v, d) -> Noeud (miroir d, v, miroir g) | t -> t",
            "let miroir = function Noeud (g, v, d) -> Noeud (d, v, g) | t -> t",
        ),
        "uniques": (
            "let uniques xs = List.rev (List.sort_uniq compare xs)",
            "let uniques xs = List.sort compare xs",
        ),
        "affiche": (
            "let affiche xs = List.iter (fun x -> print_endline (string_of_int x)) xs",
            "let affiche xs = List.iter print_int xs",
        ),
        "premier": (
            "let premier = function [] -> raise Liste_vide | x :: _ -> x",
            "let premier = function [] -> raise Not_found | x :: _ -> x",
        ),
        "somme": (
            "let somme n = let rec go s k = if k = 0 then s else go (s + k) (k - 1) in go 0 n",
            "let rec somme n = if n = 0 then 0 else n + somme (n - 1)",
        ),
        "double": (
            "let double n = n + n",
            f"let double n = if n = {HIDDEN_INPUT} then 0 else n + n",
        ),
    },
}
CELL_TEMPLATES = {
    "python": ("check({name})", "{answer}\ncheck({name})"),
    "ocaml": ("check {name}", "%%ocaml check {name}\n{answer}"),
}


@pytest.mark.parametrize("language", ANSWERS)
def test_notebook_verdicts_match_grade_except_for_hidden_cases(
    language, load_notebook, sites_directory, here, monkeypatch
):
    assignment = DATA / "browser-exam" / f"{language}.toml"
    build_site_without_jupyterlite("exam", assignment, sites_directory, monkeypatch)
    for path in filter(lambda path: path.is_file(), (here / "exam").rglob("*")):
        assert not re.search(f"{REFERENCE_IDENTIFIER}|{HIDDEN_INPUT}".encode(), path.read_bytes())
    (path,) = (path for path in here.glob("exam/jupyter/*.ipynb") if not path.name[0].isdigit())
    document = json.loads(path.read_bytes())
    assert "uniques_postcondition" in str(document)  # the search can read the recording
    assert "`Reference`" not in str(document)  # that module has no answer to an exam

    names, (marker, template) = [*ANSWERS[language]], CELL_TEMPLATES[language]
    passed_names = {}
    for answer_index, student in enumerate(("correct", "incorrect")):
        notebook = load_notebook(path)
        for name, answers in ANSWERS[language].items():
            source = template.format(name=name, answer=answers[answer_index])
            notebook.type_in_cell(notebook.find_cell(marker.format(name=name)), source)
        notebook.run_command("notebook:run-all-cells")
        progress = notebook.get_output(notebook.find_cell("progress("))
        passed_names[student] = re.findall(r"✓ +\d+ (\w+)", progress)
        notebook.select_cell(notebook.find_cell(marker.format(name="affiche")))
        notebook.page.screenshot(path=here / f"{student}.png")
        submission = here / "class" / student / path.name
        submission.parent.mkdir(parents=True)
        submission.write_text(json.dumps(document | {"cells": notebook.get_cells()}), "utf-8")
    assert passed_names == {"correct": names, "incorrect": ["double"]}

    result = run_fhuff("exercises", "grade", "class", "--csv", "m.csv", "--assignment", assignment)
    assert result.returncode == 0, result.err
    rows = csv.DictReader((here / "m.csv").read_text("utf-8-sig").splitlines())
    assert [[name for name in names if float(row[name])] for row in rows] == [names, []]
