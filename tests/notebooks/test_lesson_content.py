"""A lesson reveals no answer, and spreads its exercises through the text."""

import ast
import inspect
import re
from itertools import permutations

import nbformat
import pytest

from functional_huffman.classroom.grading.cases import compute_result
from functional_huffman.shell.notebook import stub
from tests.support.common import ROOT
from tests.support.grading import LESSON_PRESETS, find_function_failures
from tests.support.lessons import (
    CHECKED,
    EXERCISES,
    NOTEBOOKS,
    collect_outputs,
    estimate_minutes,
    find_predictions,
)

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@each_notebook
def test_prediction_answers_and_their_outputs_are_collapsed(path):
    predictions_found = find_predictions(nbformat.read(path, 4))
    assert predictions_found
    for cells, answer in predictions_found:
        assert answer.startswith("<details><summary>") and answer.endswith("</details>")
        for output in (output for cell in cells for output in cell.outputs):
            assert set(output.data) == {"text/html", "text/plain"}
            assert output.data["text/html"].startswith("<details><summary>")


@each_notebook
def test_no_collapsed_answer_contains_a_heading(path):
    prose = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    answers = re.findall(r"<details>.*?</details>", prose, re.DOTALL)
    assert answers
    assert re.findall(r"^#+ .*", "\n".join(answers), re.MULTILINE) == []


@each_notebook
def test_each_stub_is_python_when_saved_and_when_run(path, capsys):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code" and (call := re.fullmatch(r'stub\("(\w+)"\)', cell.source)):
            stub(call[1])
            (output,) = cell.outputs
            for text in (output.get("text") or output.data["text/plain"], capsys.readouterr().out):
                assert ast.parse(text).body[-1].name == call[1]


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (..., "Not written yet"),
        (None, "gives None, and should `return` a function"),
        (12, "gives 12, and should `return` a function"),
        (lambda number: None, "it gives None, and should give 12"),
        (lambda number: 2 * (number + 1), "Right"),
    ],
)
def test_first_lesson_reports_on_a_closure(function, message, capsys):
    namespace = {}
    cells = nbformat.read(NOTEBOOKS[0], 4).cells
    exec(next(cell.source for cell in cells if cell.source.startswith("def expect")), namespace)
    namespace["expect"](function, 5, 12)
    assert message in capsys.readouterr().out


@each_notebook
def test_first_exercise_is_in_the_first_two_thirds(path):
    cells = nbformat.read(path, 4).cells
    first = next(n for n, cell in enumerate(cells) if CHECKED.search(cell.source))
    assert first < len(cells) * 2 / 3


@each_notebook
def test_first_cell_and_manual_state_the_estimated_duration(path):
    minutes = estimate_minutes(path)
    assert minutes <= 40, "split this lesson"
    assert f"*This lesson takes about {minutes} minutes.*" in nbformat.read(path, 4).cells[0].source
    assert f"/{path.name}) | {minutes} |" in (ROOT / "docs/teaching.md").read_text("utf-8")


@each_notebook
def test_each_saved_cost_names_a_growth(path):
    assert "Growth: unclear" not in str(collect_outputs(nbformat.read(path, 4)))


def find_displayed_functions(texts):
    """Yield the functions that the cells define, and those whose source they display."""
    names = {}
    for statement in (statement for text in texts for statement in ast.parse(text).body):
        match statement:
            case ast.Import() | ast.ImportFrom():
                exec(ast.unparse(statement), names)
            case ast.FunctionDef(name):
                exec(ast.unparse(statement), names)
                yield names[name]
            case ast.Expr(ast.Call(ast.Name("source"), arguments_shown)):
                shown = (eval(ast.unparse(argument), names) for argument in arguments_shown)
                yield from filter(inspect.isfunction, shown)


def solves_exercise(function, exercise):
    """Return whether `function` passes `exercise` with its arguments in some order."""

    def passes_in_order(order):
        def call_reordered(*arguments):
            return function(*(arguments[index] for index in order))

        try:
            for arguments in exercise.examples[:1]:
                actual = compute_result(exercise, call_reordered, arguments)
                if not exercise.fault and actual != compute_result(
                    exercise, exercise.model, arguments
                ):
                    return False
        except Exception:
            return False
        return bool(exercise.examples) and not find_function_failures(exercise.name, call_reordered)

    return any(
        map(passes_in_order, permutations(range(len(inspect.signature(function).parameters))))
    )


def find_revealed_exercises(texts, names):
    functions = list(find_displayed_functions(texts))
    return {
        name
        for name in names
        for function in functions
        if solves_exercise(function, EXERCISES[name])
    }


@each_notebook
def test_no_lesson_prints_the_answer_to_its_own_exercise(path):
    code = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assigned = dict(LESSON_PRESETS[path.stem].points) if path.stem in LESSON_PRESETS else ()
    exercise_names = {*CHECKED.findall("\n".join(code)), *assigned} & set(EXERCISES)
    assert (
        find_revealed_exercises(
            [text for text in code if not text.startswith("%%")], exercise_names
        )
        == set()
    )
    assert not re.search(r"^hint\(.*, [23]\)", "\n".join(code), re.MULTILINE)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("from functional_huffman.textbook import tree\nsource(tree.height)", "height"),
        (
            "def f(step, xs, a): return f(step, xs.rest, step(a, xs.first)) if xs else a",
            "fold_left",
        ),
        (
            "def f(old, n):\n def g(s): c = old(s); return 0 if c == n else c + (c < n)\n return g",
            "next_encoder",
        ),
    ],
)
def test_revealed_solution_is_detected_under_any_name(text, name):
    assert find_revealed_exercises(
        [text], ["height", "fold_left", "fold_right", "next_encoder"]
    ) == {name}


@pytest.mark.parametrize("name", ["0d-folds", "1b-unfolds", "1c-laws", "1d-tree-folds"])
def test_lesson_imports_the_tools_of_earlier_lessons(name):
    namespace = {}
    exec(nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells[1].source, namespace)
    assert {"cost", "rewrite", "sharing", "trace"} <= set(namespace)
