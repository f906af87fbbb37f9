"""OCaml in the site, compared with native OCaml. Only the site `tp` is built without it."""

import json
import re

import pytest

from functional_huffman.classroom.languages.ocaml.modules import list_assigned_modules
from functional_huffman.classroom.languages.ocaml.saved_outputs import NOTICE
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from functional_huffman.shell.jupyter.missing_magic import HINT
from functional_huffman.shell.runners.ocaml.browser_transport import ARCHIVE_VARIABLE
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from tests.browser.driver import ALL_MODULES, OCAML_LESSONS, build_site_without_jupyterlite
from tests.support.common import DATA, posix_only, requires_program
from tests.support.grading import read_directory

pytestmark = [pytest.mark.slow, requires_program("chromium"), requires_program("emcc"), posix_only]


def filter_code_cells(cells):
    return [cell for cell in cells if cell["cell_type"] == "code"]


def is_ocaml(cell):
    return "".join(cell["source"]).startswith("%%ocaml")


def join_output_text(cell):
    """Return the concatenated text of the outputs of `cell`. An image contributes its text form."""
    texts = (out.get("text") or out["data"]["text/plain"] for out in cell["outputs"])
    return "".join(map("".join, texts))


def run_lesson(sites_directory, notebook, lesson):
    """Run all cells, and return each code cell as a pair: as saved, and as just executed."""
    notebook.run_command("notebook:clear-all-cell-outputs")
    notebook.run_command("notebook:run-all-cells")
    saved = filter_code_cells(
        json.loads((sites_directory / "lessons" / f"{lesson}.ipynb").read_bytes())["cells"]
    )
    executed = filter_code_cells(notebook.get_cells())
    outputs = [output for cell in executed for output in cell["outputs"]]
    assert [out for out in outputs if "traceback" in out or out.get("name") == "stderr"] == []
    assert all(cell["execution_count"] for cell in executed)
    return list(zip(saved, executed, strict=True))


@pytest.mark.parametrize("lesson", OCAML_LESSONS[-1:])  # its Python depends on its OCaml too
def test_without_ocaml_a_lesson_keeps_its_saved_results(load_notebook, sites_directory, lesson):
    notebook = load_notebook(sites_directory / f"tp/jupyter/files/{lesson}.ipynb")
    notebook.reset_kernel(ALL_MODULES)
    notebook.execute_code(
        f"import os; archive_name = os.environ.pop({ARCHIVE_VARIABLE!r})"
    )  # as in that site
    for saved, executed in run_lesson(sites_directory, notebook, lesson):
        assert not is_ocaml(saved) or join_output_text(executed) == NOTICE + join_output_text(saved)
    changed = notebook.run_cell(notebook.find_cell("ocaml"), "%%ocaml\n6 * 7")
    assert "built without OCaml" in changed and changed.count("\n") == 1
    assert notebook.execute_code(f"os.environ[{ARCHIVE_VARIABLE!r}] = archive_name") == ""


def test_ocaml_cell_without_the_magic_prints_a_hint(load_notebook):
    notebook = load_notebook("trees-ocaml")
    for code in ("%%ocaml\nlet x = 1", "%%ocaml sharing xs"):
        assert notebook.execute_code(code).startswith(
            "%%ocaml is not loaded yet. Run the cell above"
        )
    assert notebook.execute_code("%%other\n1").startswith(
        "UsageError: Cell magic `%%other` not found"
    )
    assert notebook.execute_code("let x = 1").count(HINT) == 1
    notebook.run_cell(notebook.find_cell("begin("))  # which registers the hint too
    assert notebook.execute_code("let x = 1").count(HINT) == 1


HIGHLIGHTED_CELL = r"""%%ocaml check f
type 'a tree = Leaf of 'a
let quote = '"' and x' = {x|"|}|x} (* one "*)" (* two *) '"' **)
let f = "\"open
let g"""


def test_a_cell_is_highlighted_as_ocaml_while_it_starts_with_the_magic(load_notebook, tmp_path):
    notebook = load_notebook("trees-ocaml")
    index = notebook.find_cell("%%ocaml check")

    def wait_for_tokens(token_type):
        notebook.page.wait_for_function(f"driver.getHighlightedText().{token_type}")
        return notebook.call_driver("getHighlightedText")

    notebook.select_cell(index)
    notebook.page.wait_for_selector(".jp-mod-active .cm-content")
    assert wait_for_tokens("keyword")["keyword"] == "let"
    notebook.type_in_cell(index, "'a'")
    assert "keyword" not in wait_for_tokens("String")  # Python's parser
    notebook.type_in_cell(index, HIGHLIGHTED_CELL)
    language_info = {"name": "python", "mimetype": "text/x-ipython"}  # as a new kernel sends
    notebook.call_driver("setLanguageInfo", language_info)
    tokens = {kind: text.replace(" ", "") for kind, text in wait_for_tokens("keyword").items()}
    notebook.page.screenshot(path=tmp_path / "highlighted.png")
    assert tokens["keyword"] == "typeofletandlet"
    assert tokens["comment"] == """(*one(*two*)'"'**)"""
    assert tokens["string"] == r"""'"'{x|"|}|x}"*)""\"openletg"""


IMPORT_CELL = "from functional_huffman.shell.notebook import from_ocaml"
MAP = "let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest"
EXPECTED_OUTPUTS = {
    "List.length (map succ (List.init 100_000 Fun.id))": "- : int = 100000",
    "let rec down k n = if n = 0 then k 0 else (fun m -> down k m) (n - 1);; down succ 1_000_000": (
        "- : int = 1\n"
    ),
    "let rec fact n = if n = 0 then 1 else n * fact (n - 1);; fact 20": "2432902008176640000",
    'max_int, Hashtbl.hash "abc"': "(4611686018427387903, 767105082)",
    "let rec f x = if x > 0 then Obj.repr f else g 0 and g _ = Obj.repr f;; f 1 == f 0": "true",
    'print_endline "é"; Str.(global_replace (regexp "a+") "b" "caat")': 'é\n- : string = "cbt"',
    "Reference.Huffman.(decode (encode ['a'; 'b'; 'a']))": "['a'; 'b'; 'a']",
    'Sys.mkdir "d" 0o700; close_out (open_out_gen [ Open_creat ] 0 "d/f")': "unit = ()",
    'Sys.remove "d/f"; Sys.rmdir "d"': "unit = ()",
    'Sys.file_exists "d"': "false",
    "let x = 1 + true": "Error",
    "let rec f n = 1 + f n;; f 0": "Stack overflow",
    'while true do print_string "again" done': "left out",
    "Array.make (1 lsl 32) 0": "memory",
    "read_line ()": "End_of_file",
    "Stdlib.exit 0": "OCaml has ended",
}
NONTERMINATING_CELLS = {
    "let rec xs = 1 :: xs in List.length xs": "Stopped after",
    "let rec xs = 1 :: xs in xs = xs": "OCaml has ended",
}
WITH_SHORT_TIMEOUTS = """
from unittest.mock import patch
module = "functional_huffman.analysis.ocaml.cell_results"
with patch.multiple(module, CELL_CPU_SECONDS=1, CELL_TIMEOUT_SECONDS=2):
    get_ipython().run_cell_magic("ocaml", "", {!r})
"""


def test_ocaml_loads_lazily_and_survives_failing_cells(load_notebook):
    requested_urls = []
    notebook = load_notebook("trees")
    notebook.reset_kernel(ALL_MODULES)
    notebook.page.context.on("request", lambda request: requested_urls.append(request.url))
    assert notebook.execute_code(IMPORT_CELL) == ""
    assert [url for url in requested_urls if "/ocaml-" in url] == []
    assert notebook.execute_code(f"%%ocaml\n{MAP}").startswith("val map : ('a -> 'b) -> 'a list")
    for text, expected in EXPECTED_OUTPUTS.items():
        assert expected in notebook.execute_code(f"%%ocaml\n{text}"), text
        assert notebook.execute_code("from_ocaml('map succ')([1])") == "plist([2])", text
    for text, expected in NONTERMINATING_CELLS.items():
        assert expected in notebook.execute_code(WITH_SHORT_TIMEOUTS.format(text)), text
        assert notebook.execute_code("from_ocaml('map succ')([1])") == "plist([2])", text
    assert len({url for url in requested_urls if "/ocaml-" in url}) == 1


@pytest.mark.parametrize("lesson", OCAML_LESSONS)
def test_lesson_outputs_match_native_ocaml(load_notebook, sites_directory, lesson):
    notebook = load_notebook(lesson)
    for saved, executed in run_lesson(sites_directory, notebook, lesson):
        assert not is_ocaml(saved) or join_output_text(executed) == join_output_text(saved)
        assert str(executed["outputs"]).count("<img") == str(saved["outputs"]).count("<img")
        assert "recorded from OCaml" not in join_output_text(
            executed
        ) and "Not run" not in join_output_text(executed)


@pytest.mark.parametrize("name", [name for name, language in TRACK_VARIANTS if language == "ocaml"])
def test_reference_solutions_pass_checks_and_end_to_end_run(load_notebook, name, tmp_path):
    track = TRACK_VARIANTS[name, "ocaml"]
    sources = {
        module.name: read_reference_source(f"{module.name}.ml")
        for module, _ in list_assigned_modules(track)
    }
    wrapped = (f"module {name.capitalize()} = struct {text} end" for name, text in sources.items())
    notebook = load_notebook(f"{name}-ocaml")
    notebook.run_cell(notebook.find_cell("begin("))
    assert "·" in notebook.run_cell(notebook.find_cell("%%ocaml check"))
    last_stub = max(index for index, cell in enumerate(notebook.get_cells()) if is_ocaml(cell))
    answers = wrapped if len(sources) > 1 else sources.values()
    notebook.run_cell(last_stub, "\n".join(["%%ocaml", *answers]))  # the last definition counts
    assert "All pass." in notebook.run_cell(notebook.find_cell("progress("))
    if track.end_to_end:
        assert "to the same bytes" in notebook.run_cell(notebook.find_cell("finale("))
    notebook.page.screenshot(path=tmp_path / "finale.png")


CUSTOM_EXERCISE_ANSWERS = {
    "miroir": "let rec miroir = function Noeud (g, v, d) -> Noeud (miroir d, v, miroir g) | t -> t",
    "uniques": "let uniques xs = List.sort compare xs",
    "fib": "let fib n = let rec go n a b = if n = 0 then a else go (n - 1) b (a + b) in go n 0 1",
    "palindrome": "let rec palindrome (mot : string) : bool = palindrome mot",
    "moyenne": "let moyenne xs = List.fold_left ( +. ) 0. xs /. float (List.length xs)",
}


def test_custom_ocaml_exercises_are_graded(load_notebook, sites_directory, here, monkeypatch):
    assignment = DATA / "own-ocaml/exam.toml"
    build_site_without_jupyterlite("exam", assignment, sites_directory, monkeypatch)
    notebook = load_notebook(here / "exam/jupyter/trees-ocaml.ipynb")
    for name, text in CUSTOM_EXERCISE_ANSWERS.items():
        notebook.type_in_cell(notebook.find_cell(f"check {name}"), f"%%ocaml check {name}\n{text}")
    notebook.run_command("notebook:run-all-cells")
    progress = notebook.get_output(notebook.find_cell("progress("))
    notebook.select_cell(notebook.find_cell("check uniques"))
    notebook.page.screenshot(path=here / "own.png")
    assert re.findall(r"✓ +\d+ (\w+)", progress) == ["miroir", "fib", "moyenne"]
    assert "Mark: 8 of 20" in progress


# The same source runs on the desktop and in the browser.
GRADING_SCRIPT = """
from pathlib import PurePosixPath
from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading.feedback import format_graded_report
from functional_huffman.classroom.grading_config import GradingConfig
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from functional_huffman.classroom.submissions.candidates import find_candidates
from functional_huffman.shell.grading.config import resolve_plan
from functional_huffman.shell.grading.submission_grading import grade_candidates

def grade_files(files, config):
    plan = resolve_plan(config)
    return grade_candidates(files, find_candidates(files, plan.tracks), plan)

def format_feedback(files):
    paths = {PurePosixPath(name): data for name, data in files.items()}
    helpers = tuple((name, 1) for name in TRACK_VARIANTS["pipeline", "ocaml"].opt_in_exercises)
    by_name = GradingConfig(Assignment("pipeline", points=helpers), track="pipeline")
    results = grade_files(paths, GradingConfig()) or grade_files(paths, by_name)
    lines = (line for result in results for line in format_graded_report(result.track_result))
    return "\\n".join(line for line in lines if "right, but slow" not in line)  # timing-dependent
"""
# One for each OCaml code path. The other submissions differ only on the Python side.
SUBMISSIONS = [
    "ocaml-right/lists-naive",  # deep recursion, sharing and step counts
    "ocaml-right/trees-naive",  # files
    "ocaml-right/project-naive",  # several modules, and slow calls
    "ocaml/lone-symbol-hides-suboptimal",  # a wrong result
    "ocaml/mtf_encode.wrong-physical-equality",
    "ocaml/mutation",  # a rule violation
    "ocaml/not-generic",  # a type error
    "ocaml/one-false-assert",  # an exception as the file loads
    "ocaml/project.right-taken-for-the-lab",  # an exception in a call
    "ocaml/use-directive",
]


def test_browser_feedback_matches_desktop_feedback(load_notebook):
    namespace = {}
    exec(GRADING_SCRIPT, namespace)
    notebook = load_notebook("trees")
    assert notebook.execute_code(GRADING_SCRIPT) == ""
    for name in SUBMISSIONS:
        files = read_directory(DATA / "answers" / name)
        browser_feedback = notebook.execute_code(f"print(format_feedback({files!r}), end='')")
        assert browser_feedback == namespace["format_feedback"](files) != "", name
