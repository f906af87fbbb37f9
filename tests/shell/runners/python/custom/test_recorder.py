"""Custom exercises are distributed without their reference solutions, and can still be graded."""

import json
import os
import re
import shutil
import subprocess
import sys
import zlib
from base64 import b64decode
from functools import partial
from pathlib import Path

import pytest

from functional_huffman.classroom.distribution.assignment_file import parse_assignment
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.shell.grading import config
from functional_huffman.shell.runners import case_generation
from functional_huffman.shell.runners.python.custom.recorder import record_custom_exercises
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, run_fhuff
from tests.support.grading import format_statuses, grade_files, grade_python

SAMPLE_DIRECTORY = DATA / "own-exercises"
RIGHT, WRONG = ((SAMPLE_DIRECTORY / name).read_text("utf-8") for name in ("right.py", "wrong.py"))
TOML = 'track = "trees"\nexercises = "mine.py"\n[points]\nplain = 1\nodd = 3\n'
EXERCISES_TEMPLATE = """
from functools import partial
from functional_huffman.classroom.exercise import Exercise
from functional_huffman.textbook import tree
def secret(n): return -n
{above}
EXERCISES = (
    Exercise("plain", "(n)", 1, "Its opposite.", ("Minus.",), secret, examples=((1,),)),
    Exercise("odd", "(n)", 1, "As told.", ("Think.",), {fields}),
)
"""
TRIPLE = "def triple(n): return 3 * n"
ONE_EXAMPLE = "examples=((1,),)"
FIELDS_WITH_CHECKER = (
    f"triple, {ONE_EXAMPLE}, fault=lambda got, n: None if got == triple(n) else 'no'"
)
ANSWERS = "def plain(n): return -n\ndef odd(n): return 3 * n\n"


def create_config(definitions, fields):
    source = EXERCISES_TEMPLATE.format(above=definitions, fields=fields)
    return config.validate_config(
        config.GradingConfig(parse_assignment(TOML), source, "trees", "python")
    )


def grade_answers(grading_config, answers):
    return grade_files({"trees.py": answers}, grading_config)[0].track_result


def decompress_recording(source):
    """Return `source`, followed by the decompressed pickles that it contains."""
    encoded = re.findall(r'"recorded": \((.*?)\)', source, re.DOTALL)
    decoded = (zlib.decompress(b64decode(text)).decode("latin-1") for text in encoded)
    return " ".join([source, *decoded])


@pytest.fixture(scope="module")
def teacher_config():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            case_generation, "draw_arguments", partial(case_generation.draw_arguments, max_count=12)
        )  # generating inputs is slow
        yield config.load_config(str(SAMPLE_DIRECTORY / "tp.toml"))


@pytest.fixture(scope="module")
def student_config(teacher_config):
    return config.validate_config(
        teacher_config._replace(custom_source=record_custom_exercises(teacher_config, None).source)
    )


@pytest.mark.slow
def test_recording_omits_code_used_only_by_reference_solutions(student_config):
    content = decompress_recording(student_config.custom_source).lower()
    assert "as in the lecture" in content
    assert not re.findall("secret|mirror|operator|reduce|hypothesis|pvectorc", content)


@pytest.mark.parametrize(
    ("answers", "expected"), [(RIGHT, "✓" * 24), (WRONG, "✗" * 21 + "!✗✗")], ids=["right", "wrong"]
)
def test_recording_and_source_give_the_same_verdicts(
    teacher_config, student_config, answers, expected
):
    graded = grade_answers(teacher_config, answers)
    assert format_statuses(graded) == expected
    assert grade_answers(student_config, answers) == graded
    assert grade_python({"trees": answers}, student_config, "trees").verdicts == graded.verdicts


def test_stored_recording_grades_answers():
    grading_config = config.load_config(
        str(SAMPLE_DIRECTORY / "recorded" / "assignment.toml"), seed=5
    )
    right, wrong = grade_answers(grading_config, RIGHT), grade_answers(grading_config, WRONG)
    assert (right.passed, wrong.passed) == (24, 0)
    assert "The seed adds no inputs for flip" in right.notes[0]


def run_notebook(path, answer, setup_code=""):
    """Run the notebook's first code cell and then `answer` in IPython, and return the output."""
    cells = json.loads(Path(path).read_text("utf-8"))["cells"]
    first_cell = next("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    script = (
        f"import sys\n{setup_code}\nfrom IPython import InteractiveShell\n"
        "for cell in sys.argv[1:]: InteractiveShell.instance().run_cell(cell, store_history=True)"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", "IPYTHONDIR": "ipython"}
    command = [sys.executable, "-c", script, first_cell, answer]
    return subprocess.run(command, capture_output=True, env=environment).stdout.decode()


@pytest.mark.slow
def test_directory_and_notebook_distributed_with_reference_solutions_still_grade(here):
    pytest.importorskip("IPython")
    shutil.copytree(SAMPLE_DIRECTORY / "with-models", "work")
    shutil.move("work/trees.ipynb", here)
    answer = "\ndef widened(span): return span[0] - 1, span[1] + 1\n"
    with open("work/trees.py", "a") as stubs:
        stubs.write(answer)
    assert "Mark: 2 of 2" in run_fhuff("exercises", "check", "work", "--seed=3").out
    assert "✓ 1 widened" in run_notebook("trees.ipynb", f"{answer}check(widened)")
    second_start = run_fhuff("exercises", "start", "work", "--assignment=work/assignment.toml")
    assert "mine.py already exists, and may contain your reference solutions" in second_start.err


BOX = """
class Box:
    def __init__(self, n): self.n = n
    def tripled(self): return 3 * self.n
"""
REFERENCE_DEPENDENCIES = {
    "def": (TRIPLE, FIELDS_WITH_CHECKER, "its `fault` depends on the reference solution of `odd`"),
    "alias": (
        f"{TRIPLE}\nsame = triple\ndef look(f, n): return f(n) == same(n)",
        f"triple, {ONE_EXAMPLE}, probe=look",
        "its `probe`",
    ),
    "constant": (
        f"{TRIPLE}\nTHREE = triple(1)",
        f"triple, {ONE_EXAMPLE}, method=lambda f: 'no' * (f(1) != THREE)",
        "its `method`",
    ),
    "lambda": ("triple = lambda n: 3 * n", FIELDS_WITH_CHECKER, "the reference solution of `odd`"),
    "partial": (
        "triple = partial(int.__mul__, 3)",
        FIELDS_WITH_CHECKER,
        "the reference solution of `odd`",
    ),
    "wrapper": (
        TRIPLE,
        FIELDS_WITH_CHECKER.replace("triple", "lambda n: triple(n)", 1),
        "the reference solution of `odd`",
    ),
    "closure": (
        "def like(f): return lambda got, n: None if got == f(n) else 'no'\n"
        "def both(f): return dict(model=f, fault=like(f))",
        f"{ONE_EXAMPLE}, **both(lambda n: 3 * n)",
        "the reference solution of `odd`",
    ),
    "library": (
        "",
        "tree.mirror, examples=((tree.Leaf(1),),), fault=lambda m, t: 'no' * (tree.mirror(m) != t)",
        "the reference solution of `odd`",
    ),
    "lazy import": (
        "lazy from functional_huffman.textbook.tree import mirror",
        "tree.mirror, examples=((tree.Leaf(1),),), fault=lambda m, t: 'no' * (mirror(m) != t)",
        "the reference solution of `odd`",
    ),
    "template": (
        TRIPLE,
        FIELDS_WITH_CHECKER.replace("triple(n)", "t'{triple(n)}'.values[0]"),
        "its `fault`",
    ),
    "argument": (
        "",
        "lambda f: f(2), examples=((secret,),)",
        "depends on the reference solution of `plain`",
    ),
    "method": (BOX, "lambda box: box.tripled(), examples=((Box(1),),)", "`Box.tripled`, a method"),
    "local class": (
        "def box():\n    class Box: n = 1\n    return Box()",
        "lambda box: 3 * box.n, examples=((box(),),)",
        "cannot be recorded",
    ),
    "unseen": (
        TRIPLE,
        FIELDS_WITH_CHECKER.replace("triple(n)", "globals()['triple'](n)"),
        "on the recording, the reference solution of `odd` fails",
    ),
}


@pytest.mark.parametrize("kind", REFERENCE_DEPENDENCIES)
@pytest.mark.slow
def test_exercise_that_needs_a_reference_solution_requires_an_explicit_policy(kind):
    definitions, fields, expected_reason = REFERENCE_DEPENDENCIES[kind]
    grading_config = create_config(definitions, fields)
    with pytest.raises(OptionError, match=r"^`odd` cannot be checked without") as error_info:
        record_custom_exercises(grading_config, None)
    assert expected_reason in str(error_info.value)

    unchecked = grading_config._replace(
        custom_source=record_custom_exercises(grading_config, "unchecked").source
    )
    assert not re.findall("secret|triple|mirror|Box", decompress_recording(unchecked.custom_source))
    assert format_statuses(grade_python({"trees": ANSWERS}, unchecked, "trees")) == "✓?"

    source, remarks = record_custom_exercises(grading_config, "hand-out")
    assert ("secret" in source) == (kind == "argument")
    assert "students can read" in remarks[0]
    for answers in (ANSWERS, "def odd(n): return 0"):
        recorded = grade_python(
            {"trees": answers}, grading_config._replace(custom_source=source), "trees"
        )
        assert format_statuses(recorded) == format_statuses(
            grade_python({"trees": answers}, grading_config, "trees")
        )


def test_method_named_in_the_statement_is_distributed():
    grading_config = create_config(BOX, "lambda box: box.tripled() + 1, examples=((Box(1),),)")
    documented = grading_config._replace(
        custom_source=grading_config.custom_source.replace(
            "As told.", "One more than `box.tripled()`."
        )
    )
    assert "def tripled" in record_custom_exercises(documented, None).source


def test_file_with_a_future_import_is_recorded():
    definitions = (
        "from dataclasses import KW_ONLY, dataclass\n"
        "@dataclass\nclass Unused:\n    size: int = 0\n    _: KW_ONLY\n"
        "def double(n: Undefined): return 2 * n"
    )
    grading_config = create_config(definitions, "lambda f: f(1), examples=((double,),)")
    grading_config = grading_config._replace(
        custom_source=f"from __future__ import annotations\n{grading_config.custom_source}"
    )
    recorded = grading_config._replace(
        custom_source=record_custom_exercises(grading_config, None).source
    )
    assert (
        format_statuses(grade_python({"trees": "def odd(f): return 2"}, recorded, "trees")) == "·✓"
    )


LINK = """
from functools import cached_property
class Link:
    def __init__(self, rest): self.rest = rest
    @cached_property
    def second(self): return self.rest
CHAIN = Link(Link(None))
"""


def test_object_nested_in_a_named_example_keeps_its_identity():
    grading_config = create_config(LINK, "lambda link: link.rest, examples=((CHAIN,),)")
    recorded = grading_config._replace(
        custom_source=record_custom_exercises(grading_config, None).source
    )
    assert format_statuses(grade_answers(recorded, "def odd(link): return link.second")) == "·✓"
    assert (
        format_statuses(grade_answers(recorded, "def odd(link): return type(link)(None)")) == "·✗"
    )


def test_exercise_with_an_unserializable_result_is_rejected():
    with pytest.raises(OptionError, match="a result of `odd` cannot be serialized"):
        create_config(
            "", f"lambda n: slice(n), {ONE_EXAMPLE}, fault=lambda got, n: 'no' * (got.stop != n)"
        )


def test_unchecked_exercise_does_not_block_its_caller():
    grading_config = create_config(TRIPLE, FIELDS_WITH_CHECKER)
    unchecked = grading_config._replace(
        custom_source=record_custom_exercises(grading_config, "unchecked").source
    )
    marks = grade_answers(unchecked, "def plain(n): return odd(n)\ndef odd(n): return 3 * n")
    assert [verdict.status for verdict in marks.verdicts] == [Status.WRONG, Status.UNCHECKED]


@pytest.mark.slow
def test_start_check_and_grade_with_an_unchecked_exercise(here):
    pytest.importorskip("IPython")
    Path("mine.py").write_text(EXERCISES_TEMPLATE.format(above=TRIPLE, fields=FIELDS_WITH_CHECKER))
    Path("tp.toml").write_text(TOML)
    start = ("exercises", "start", "class/kim", "--assignment=tp.toml")
    for command in (start, ("site", "class", "--assignment=tp.toml")):
        result = run_fhuff(*command)
        assert (result.returncode, "`odd`" in result.err) == (1, True)
    assert not Path("class").exists()

    for form in ([], ["--notebook"]):
        assert "cannot check `odd`" in run_fhuff(*start, *form, "--if-model-needed=unchecked").out
    for path in Path("class/kim").iterdir():
        assert not re.findall(r"secret\(|triple", path.read_text("utf-8")), path
    cell = f"{ANSWERS}check(plain)\nprogress('trees')"
    output = run_notebook("class/kim/trees.ipynb", cell, "sys.modules['cloudpickle'] = None")
    assert ("✓ 1 plain" in output, "Mark: at least 1 of 4" in output) == (True, True)

    Path("class/kim/trees.py").write_text(ANSWERS)
    report = json.loads(run_fhuff("exercises", "check", "class/kim", "--json").out)
    assert (report["mark"], report["exercises"][1]["verdict"]) == (None, "unchecked")
    grade = ("exercises", "grade", "class", "--csv=marks.csv", "--depth=1", "--assignment")
    assert "the students' copy" in run_fhuff(*grade, "class/kim/assignment.toml").err
    run_fhuff(*grade, "tp.toml")
    assert Path("marks.csv").read_text("utf-8").split()[-1].endswith(",4")


def test_recording_grades_only_with_the_default_seed():
    path = str(SAMPLE_DIRECTORY / "recorded" / "assignment.toml")
    assert config.require_gradable_config(config.load_config(path)) == config.load_config(path)
    with pytest.raises(OptionError, match="To use --seed"):
        config.require_gradable_config(config.load_config(path, seed=1))


def test_generated_inputs_do_not_depend_on_loaded_modules(here):
    Path("extra.py").write_text(f"NUMBERS = {list(range(1000, 9000, 7))}")
    script = (
        "from types import SimpleNamespace; from hypothesis import strategies as st\n"
        "from functional_huffman.shell.runners.case_generation import draw_arguments\n"
        "exercise = SimpleNamespace(inputs=st.lists(st.integers(1000, 9000), min_size=9))\n"
        "first = draw_arguments(exercise, 0); import extra\n"
        "assert draw_arguments(exercise, 0) == first"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
