"""Python in the site, in one shared kernel. Screenshots go to each test's temporary directory."""

import json

import pytest

from functional_huffman.classroom.tracks import TRACKS
from tests.browser.driver import ALL_MODULES, OCAML_LESSONS, PHONE_VIEWPORT, SCROLLS_HORIZONTALLY
from tests.support.browser_cells import CORRECT_HEIGHT, format_height_cell
from tests.support.common import DATA, LESSON_NAMES, posix_only, requires_program

pytestmark = [pytest.mark.slow, requires_program("chromium"), posix_only]


def test_saved_slider_shows_rerun_hint_and_works_on_a_phone(load_notebook, tmp_path):
    notebook = load_notebook("trees")
    page, viewport = notebook.page, notebook.page.viewport_size
    above, cell = notebook.find_cell("begin("), notebook.find_cell("check(")
    notebook.run_cell(above, "from functional_huffman.shell.notebook import stepper")
    notebook.run_cell(cell, "stepper('abcdefghijklmnopqrstuvwxyz', 'bwt')")
    page.wait_for_selector(".widget-slider")
    notebook.wait_until_saved()
    page.set_viewport_size(PHONE_VIEWPORT)
    notebook.reset_kernel()  # with the next line, simulates a reload
    notebook.call_driver("panel.context.revert")
    notebook.select_cell(cell)
    page.wait_for_selector("text=For a slider, run the cells above")
    assert "After a reload: Run → Run All Cells" in notebook.run_cell(cell)
    assert page.locator(".jp-mod-active .jp-RenderedText pre").evaluate(SCROLLS_HORIZONTALLY)
    notebook.run_cell(above)
    notebook.run_cell(cell)
    track = page.wait_for_selector(".widget-slider .noUi-base")
    page.screenshot(path=tmp_path / "slider.png")
    assert (
        notebook.call_driver("findOffScreen", ".widget-text input, .widget-readout, .fhuff > *")
        == []
    )
    assert page.locator(".fhuff figure:has(table)").evaluate(SCROLLS_HORIZONTALLY)
    assert track.bounding_box()["width"] > 100
    track.click()
    page.wait_for_function("document.querySelector('.widget-readout').textContent > 1")
    page.fill(".widget-text input", "zzzq@")
    page.wait_for_selector(".fhuff >> text=@")
    page.set_viewport_size(viewport)


EXCESSIVE_OUTPUT_CELLS = {
    "i = 0\nwhile i < 10: print(i)": "10,000 lines",
    "while True:\n    try: print('a' * 50, end='')\n    except Exception: pass": "characters",
    "'x' * 10**7": "characters",
    "import sys\nwhile True: print(1); print(2, file=sys.stderr)": "500 results",
    "while True: display(1)": "500 results",
    "from ipywidgets import IntText\nbox = IntText()\nwhile True: box.value += 1": "500 results",
}
ASYNC_CELL = "import asyncio\nawait asyncio.sleep(0)\nfor n in range(500): print(n)"


def test_a_cell_is_saved_before_it_runs_and_its_output_is_limited(load_notebook, tmp_path):
    notebook = load_notebook("trees")
    cell, saved_text = notebook.find_cell("begin("), "open('/drive/0-functions.ipynb').read()"
    assert notebook.run_cell(cell, f"print('in this cell' in {saved_text})") == "True\n"
    for code, limit in EXCESSIVE_OUTPUT_CELLS.items():
        output = notebook.run_cell(cell, code)
        assert f"{limit}, which is the limit" in output and len(output) < 500, code
    notebook.page.screenshot(path=tmp_path / "stopped.png")
    for code, count in {"for n in range(9000): print(n)": 9000, ASYNC_CELL: 500}.items():
        assert notebook.run_cell(cell, code) == "".join(f"{n}\n" for n in range(count))


LIST_UNCOMPILED_MODULES = """
import os, sys
specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
from_source = [spec for spec in specs if spec and str(spec.origin).endswith(".py")]
print([spec.name for spec in from_source if not os.path.exists(spec.cached)])
"""


def test_infinite_loop_can_be_restarted_and_new_kernel_uses_bytecode(load_notebook, tmp_path):
    notebook = load_notebook("trees")
    page, cell = notebook.page, notebook.find_cell("begin(")
    notebook.type_in_cell(cell, "print('begun')\nwhile True: pass")
    page.keyboard.press("Shift+Enter")
    page.wait_for_selector(".jp-OutputArea >> text=begun")
    page.click('[data-command="notebook:interrupt-kernel"]')
    page.wait_for_selector("#fhuff-stop")
    page.screenshot(path=tmp_path / "stop.png")
    with page.context.expect_event("request", lambda request: "pyodide.mjs" in request.url):
        page.click("#fhuff-stop >> text=Restart Python >> nth=-1")
    assert "while True" in notebook.get_cells()[cell]["source"]
    # Python has not started yet.
    imports = "from functional_huffman.shell.notebook import stepper"
    assert notebook.run_cell(cell, f"{imports}\nstepper('ab')\nprint(6 * 7)") == "42\n"
    assert page.locator("#fhuff-stop").count() == 0
    assert notebook.execute_code(LIST_UNCOMPILED_MODULES) == "[]\n"
    notebook.execute_code("open('mine.py', 'w').write('from pyrsistent import plist')")
    assert notebook.execute_code("import mine; xs = mine.plist([1]); xs") == "plist([1])"
    assert [match.lstrip(".") for match in notebook.get_completions("xs.con")] == ["cons"]
    notebook.execute_code(
        "import os; open('other.py', 'w').close(); os.replace('mine.py', 'other.py')"
    )
    assert notebook.execute_code(
        "os.path.exists('mine.py'), 'plist' in open('other.py').read()"
    ) == ("(False, True)")


NESTING_SETUP = """
import sys
from functools import cache, partial, reduce
from pyrsistent import plist
def nest(wrap, start=()): return reduce(lambda inner, _: wrap(inner), range(50_000), start)
"""
RECURSIVE_CALLS = ["f()", "max(map(f, [1]))", "sum(f() for _ in [1])", "partial(f)()", "cache(f)()"]
DEEP_RECURSION_CELLS = {
    "len(plist(range(50_000)))": "50000",
    **{f"def f(*_): return 1 + {call}\nf()": "RecursionError" for call in RECURSIVE_CALLS},
    "nest(lambda inner: lambda: inner(), int)()": "RecursionError",
    "len(nest(lambda rest: (1, rest)))": "2",
    "print(nest(lambda rest: (1, rest)))": "RecursionError",
    "nest(lambda inner: [inner]) == nest(lambda inner: [inner])": "RecursionError",
    "sys.setrecursionlimit(30_000)": "",
    "def down(n): return n and 1 + down(n - 1)\ndown(20_000)": "20000",
    "def f(*_): return reduce(f, [1, 2])\nf()": "RecursionError",
    "from functional_huffman import compress, decompress\n"
    "from functional_huffman.classroom.experiments import filler\n"
    "len(decompress(compress(filler(8120), engine='textbook'), engine='textbook'))": "8120",
}
DECORATED_ANSWER = """
@cache
def deeper(tree): return 1 + max(height(tree.left), height(tree.right))
def height(tree): return 0 if isinstance(tree, Leaf) else deeper(tree)
check(height)
"""
CHECKS = {
    "%%time\n" + format_height_cell(CORRECT_HEIGHT): "✓ 3 height",
    DECORATED_ANSWER: "✓ 3 height",
    "def height(tree):\n    while True: pass\ncheck(height)": "does not finish",
    format_height_cell("height(tree)"): "recurses without end",
    format_height_cell("max(map(height, [tree]))"): "a browser has room for only",
}


def test_kernel_survives_deep_recursion_and_infinite_loops(load_notebook):
    notebook = load_notebook("trees")
    notebook.reset_kernel(ALL_MODULES)  # the protection must not depend on an import
    recursion_limit = notebook.execute_code(f"{NESTING_SETUP}sys.getrecursionlimit()")
    for code, expected in DEEP_RECURSION_CELLS.items():
        assert expected in notebook.execute_code(code), code
    notebook.run_cell(notebook.find_cell("begin("))
    for code, expected in CHECKS.items():
        assert expected in notebook.execute_code(code), code
    assert notebook.execute_code(f"sys.setrecursionlimit({recursion_limit})") == ""


# test_ocaml.py runs the others
PYTHON_LESSONS = [name for name in LESSON_NAMES if name not in OCAML_LESSONS]


@pytest.mark.parametrize("lesson", PYTHON_LESSONS)
def test_lesson_runs_without_errors(load_notebook, sites_directory, lesson):
    notebook = load_notebook(lesson)
    cells = json.loads((sites_directory / "lessons" / f"{lesson}.ipynb").read_bytes())["cells"]
    saved = [cell for cell in cells if cell["cell_type"] == "code"]
    notebook.run_command("notebook:clear-all-cell-outputs")
    notebook.run_command("notebook:run-all-cells")
    executed = [cell for cell in notebook.get_cells() if cell["cell_type"] == "code"]
    outputs = [output for cell in executed for output in cell["outputs"]]
    assert [out for out in outputs if "traceback" in out or out.get("name") == "stderr"] == []
    assert all(cell["execution_count"] for cell in executed)
    assert [str(c).count("<img") for c in executed] == [str(c).count("<img") for c in saved]
    assert "✗" not in str(outputs)


DIAGRAM_SETUP = """
from functools import reduce
from pyrsistent import plist
from functional_huffman.shell.notebook import sharing, trace
from functional_huffman.textbook import huffman, preorder, tree, variants
from functional_huffman.textbook.tree import Leaf, Node
xs = plist([2, 3])
deep = reduce(lambda below, n: Node(below, Leaf(chr(n))), range(1, 301), Leaf(chr(0)))
def total(xs): return xs.first + total(xs.rest) if xs else 0
def again(n): return max(map(again, [n + 1]))
def spin():
    while True: pass
"""
DIAGRAM_CELLS = {
    "sharing(xs=xs, ones=xs.cons(1), nines=xs.cons(9))": "nines",
    "sharing(deep=deep, long=plist(range(50_000)))": "long",
    "trace(total, xs)": "total(plist([3])) → 3",
    "trace(tree.height, Node(Leaf('a'), Leaf('b')))": "height(Leaf('b')) → 0",
    "trace(tree.height, deep)": "height(",
    "trace(again, 0)": "went too deep",
    "trace(spin)": "ran for too long",
}
DEEP_TREE_ASSERTIONS = [
    "tree.height(deep) == repr(deep).count('Node') == 300",
    "preorder.tree_of_string(preorder.tree_to_string(deep)) == deep",
    "not tree.tree_precedes(deep, tree.mirror(tree.mirror(deep)))",
    "hash(deep) == hash(tree.mirror(tree.mirror(deep)))",
    "huffman.decode((deep, huffman.encode_with(deep, chr(0)))) == plist(chr(0))",
    "tree.count_leaves(deep) == tree.count_nodes(tree.map_leaves(ord, deep)) + 1 == 301",
    "tree.subtree(deep, '0' * 300) == Leaf(tree.read_symbol(deep, '0' * 300).symbol)",
    "variants.with_weights(deep, [(2, tree.largest(deep))]).weight == 2",
]


def test_sharing_trace_and_a_tree_of_height_300_work(load_notebook, tmp_path):
    notebook = load_notebook("trees")
    assert notebook.execute_code(DIAGRAM_SETUP) == ""
    answers = {assertion: notebook.execute_code(assertion) for assertion in DEEP_TREE_ASSERTIONS}
    assert answers == dict.fromkeys(DEEP_TREE_ASSERTIONS, "True")
    for code, expected in DIAGRAM_CELLS.items():
        assert expected in notebook.execute_code(code), code
    notebook.run_cell(
        notebook.find_cell("begin("), "sharing(xs=xs, ys=xs.cons(1))\ntrace(total, xs)"
    )
    loaded_images = (
        "[...document.querySelectorAll('.jp-OutputArea img')].filter((i) => i.naturalWidth)"
    )
    notebook.page.wait_for_function(f"{loaded_images}.length == 2")
    notebook.page.screenshot(path=tmp_path / "pictures.png")


def test_trace_excludes_the_output_limiter(load_notebook):
    notebook = load_notebook("trees")
    notebook.execute_code(
        f"{DIAGRAM_SETUP}def count(n):\n    print(n)\n    display(n)\n    return n and count(n - 1)"
    )
    assert notebook.execute_code("trace(count, 1)") == "1\n10\n0count(1) → 0\n└─ count(0) → 0"


def replace_cells(notebook, *sources):
    cells = [{"cell_type": "code", "source": source, "metadata": {}} for source in sources]
    notebook.call_driver("replaceCells", json.dumps({"cells": cells}))


# The other tracks' by-definition answers are deliberately slow, and are tested on the desktop.
SOLVED_TRACKS = [*((name, "by-folds") for name in TRACKS), ("lists", "by-definition")]


@pytest.mark.parametrize(("name", "style"), SOLVED_TRACKS)
def test_solved_track_passes_checks_and_end_to_end_run(load_notebook, name, style):
    notebook, count = load_notebook(name), len(TRACKS[name].exercises)
    data = ", b'abracadabra' * 20" if name == "pipeline" else ""  # its default sample is slow
    setup_cell = notebook.get_cells()[notebook.find_cell("begin(")]["source"]
    answers = (DATA / style / f"{name}.py").read_text("utf-8")
    replace_cells(notebook, setup_cell, answers, f'progress("{name}")', f'finale("{name}"{data})')
    notebook.run_command("notebook:run-all-cells")
    assert notebook.get_output(1) == ""
    assert f"{count} of {count} pass" in notebook.get_output(2)
    expected = (
        "decompresses it to the same bytes"
        if TRACKS[name].end_to_end
        else "has no function that writes a file"
    )
    assert expected in notebook.get_output(3)


def test_an_answer_that_recurses_for_each_bit_of_a_file_passes(load_notebook):
    notebook = load_notebook("trees")
    notebook.run_cell(notebook.find_cell("begin("))
    answers = (DATA / "by-definition/trees.py").read_text("utf-8")
    assert notebook.execute_code(f"{answers}\ncheck(unzip_file)").startswith("✓")


def test_a_file_in_a_windows_encoding_is_decoded(load_notebook):
    notebook = load_notebook("trees")
    notebook.execute_code(
        "from functional_huffman.classroom.languages.source_files import decode_source"
    )
    for encoding in ("cp1252", "utf-16"):
        assert notebook.execute_code(
            f"decode_source('# un nœud, déjà vu'.encode({encoding!r}))"
        ) == ("'# un nœud, déjà vu'")


REWRITE_AND_COST_SETUP = """from pyrsistent import plist
from functional_huffman.shell.notebook import cost, rewrite
from functional_huffman.textbook import move_to_front
def total(xs):
    return xs.first + total(xs.rest) if xs else 0
def spin(n):
    while True: pass
def deep(n):
    return sum(map(deep, [n + 1]))"""


def test_rewrite_and_cost_work_and_stop_nonterminating_calls(load_notebook):
    notebook = load_notebook("0-functions")
    notebook.execute_code(REWRITE_AND_COST_SETUP)
    for call, expected in {
        "rewrite(total, plist([2, 3]))": "= 2 + (3 + 0)",
        "rewrite(spin, 1)": "Cut short",
        "rewrite(deep, 1)": "Cut short",
        "cost(total, lambda n: (plist(range(n)),))": "Growth: linear",
        "cost(move_to_front.encode, lambda n: (ord, ('ab' * n)[:n]))": "Growth: quadratic",
        "cost(spin, lambda n: (n,))": "Growth: unclear",
        "cost(deep, lambda n: (n,))": "Growth: unclear",
    }.items():
        use_text_output = (
            "import functional_huffman.shell.jupyter.output as o; o.get_ipython = lambda: None"
        )
        assert expected in notebook.execute_code(f"{use_text_output}\n{call}"), call
