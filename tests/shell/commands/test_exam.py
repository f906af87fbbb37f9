"""An assignment with a title, rules and no track, from `start` to `grade`."""

import json
import re
from pathlib import Path

import pytest

from functional_huffman.classroom.distribution.assignment_file import parse_assignment, to_toml
from functional_huffman.classroom.gradebook.scores import render_csv
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.python.stubs import build_starter_files
from functional_huffman.shell.grading.config import load_config, resolve_plan
from functional_huffman.shell.runners.sessions import SESSIONS
from functional_huffman.textbook.errors import OptionError
from tests.support.common import requires_program, run_fhuff
from tests.support.grading import format_report, grade_python

RULES = "[rules.length]\ntail_recursive = true\n"
PYTHON_SOLUTIONS = '''
def length(values: list[int]) -> int:
    """The number of values."""
    def count_from(n, rest):
        return count_from(n + 1, rest[1:]) if rest else n
    return count_from(0, values)

def mark(n: int) -> int:
    """Twice n."""
    return 2 * n

mark_cases = [1, 2, 3]
'''
OCAML_SOLUTIONS = """
(** The number of values. *)
let length (l : int list) = List.fold_left (fun n _ -> n + 1) 0 l

(** Twice n. *)
let mark n = 2 * n
let mark_cases = [ 1; 2; 3 ]
"""
PYTHON_ANSWERS = "def mark(n): return n + n\ndef length(v): return 1 + length(v[1:]) if v else 0"
OCAML_ANSWERS = "let mark n = n + n\nlet rec length = function [] -> 0 | _ :: r -> 1 + length r"
IN_OCAML = [pytest.mark.slow, requires_program("ocamlc")]


def load_assignment(text):
    Path("exam.toml").write_text(text)
    return load_config("exam.toml")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suffix", "solutions", "answers"),
    [
        pytest.param("py", PYTHON_SOLUTIONS, PYTHON_ANSWERS, id="python"),
        pytest.param("ml", OCAML_SOLUTIONS, OCAML_ANSWERS, id="ocaml", marks=IN_OCAML),
    ],
)
def test_exam_from_start_to_grade(here, suffix, solutions, answers):
    Path(f"exam.{suffix}").write_text(solutions)
    Path("exam.toml").write_text(f'title = "Partiel"\nexercises = "exam.{suffix}"\n{RULES}')
    started = run_fhuff("exercises", "start", "class/kim", "--assignment=exam.toml")
    assert re.search(r"(?m)^length: \d+ .*\nmark: 3 ", started.out), started.out + started.err
    stub_path = Path(f"class/kim/exam.{suffix}")
    stubs = stub_path.read_text()
    assert "Partiel" in stubs and "must be tail-recursive" in stubs and "Difficulty" not in stubs
    stub_path.unlink()
    Path(f"class/kim/copy.{suffix}").write_text(answers)
    checked = run_fhuff("exercises", "check", "class/kim", "--json")
    assert re.findall(r'"verdict": "(\w+)"', json.dumps(json.loads(checked.out))) == [
        "against_the_rules",
        "passed",
    ]
    graded = run_fhuff(
        "exercises", "grade", "class", "--assignment=exam.toml", "--csv=marks.csv", "--seed=1"
    )
    assert "--seed added no test cases to mark," in graded.out
    assert Path("marks.csv").read_text("utf-8-sig").splitlines() == [
        "student,length,exercise_mark,total,notes,mark",
        '"kim",0,1,1,"",1',
    ]
    assert "line 2" in Path("marks-feedback/kim.txt").read_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file_name", "solutions", "forbidden"),
    [
        pytest.param(
            "mine.py",
            'def length(v: list[int]) -> int:\n """Count."""\n return len(v)\n'
            "def arrange(v: list[int]) -> list[int]:\n"
            ' """Sort."""\n w = [*v]\n w.sort()\n return w',
            "len",
            id="python",
        ),
        pytest.param(
            "mine.ml",
            "(** Count. *)\nlet length (l : int list) =\n List.length l\n\n(** Sort. *)\n"
            "let arrange (l : int list) =\n let r = ref l in List.sort compare !r",
            "List.length",
            id="ocaml",
            marks=IN_OCAML,
        ),
    ],
)
def test_solutions_that_break_rules_are_refused_together(here, file_name, solutions, forbidden):
    Path(file_name).write_text(solutions)
    header = f'exercises = "{file_name}"\n'
    with pytest.raises(OptionError, match=r"(?s)length: .*on line 3.*arrange: .*7.*pure = false"):
        load_assignment(f'{header}[rules.length]\nforbid = ["{forbidden}"]')
    with pytest.raises(OptionError, match=f"`{forbidden}s`, which is not a library name"):
        load_assignment(f'{header}[rules.length]\nforbid = ["{forbidden}s"]')
    load_assignment(f"pure = false\n{header}")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ("[rules.lenght]\nrecursion = true", "did you mean `length`"),
        ("[rules.length]\ntail_recursion = true", "did you mean `tail_recursive`"),
        ("[rules.length]\nrecursion = 'no'", "must be true or false"),
        ("[rules.length]\nforbid = [1]", "list of names"),
        ("[rules.length]\nout_of = 20", "move it above"),
        ("[rules]\nrecursion = true", "a table for each exercise"),
        ("[rules.length]\nforbid = ['sum']\nrequire = ['sum']", "both requires and forbids"),
        ("[rules.length]\nforbid = ['sum']", "add language ="),
        ("language = 'python'\n[rules.length]\nforbid = ['List.map']", "not a library name"),
        ("title = 3", "non-empty string"),
    ],
)
def test_invalid_keys_are_named(here, tables, message):
    with pytest.raises(OptionError, match=message):
        load_assignment(f'track = "lists"\n{tables}')


def test_rules_and_primed_names_survive_serialization():
    assignment = parse_assignment(
        'title = "L\'été"\nexercises = "mine.json"\n[points]\nsum\' = 2\n'
        '[rules.sum\']\nrecursion = false\nforbid = ["(@)", "Stdlib.max"]'
    )
    assert dict(assignment.rules)["sum'"].forbid == ("@", "max")
    assert parse_assignment(to_toml(assignment)) == assignment


def test_built_in_exercise_gets_no_advice_against_its_rules(here):
    config = load_assignment(
        'track = "lists"\n[points]\nlength = 1\n[rules.length]\nrecursion = false'
    )
    answer = "def length(xs):\n n = 0\n for x in xs: n = n + 1\n return n"
    looping = "def length(xs):\n while False: pass\n return sum(1 for _ in xs)"
    for source in (answer, looping):
        result = grade_python({"lists": source}, config, "lists")
        assert result.verdicts[0].status is Status.AGAINST_THE_RULES
        assert "recurs" not in format_report(result)
    assert not resolve_plan(config).tracks["lists", "python"].exercises[0].hints


def test_track_without_built_in_exercises_gets_a_neutral_handout(here):
    Path("mine.py").write_text(PYTHON_SOLUTIONS)
    config = load_assignment('track = "lists"\nexercises = "mine.py"\n[points]\nmark = 1')
    files = dict(build_starter_files(resolve_plan(config).tracks["lists", "python"]))
    assert [*files] == ["lists.py", "lists.md"]
    assert files["lists.md"].startswith(b"# Your teacher's exercises")
    assert b"PList" not in files["lists.md"] + files["lists.py"]


def test_prefixed_column_does_not_repeat_an_exercise_name():
    header = render_csv([], ["id", "exercise_id"])
    assert header == "\ufeffstudent,exercise_exercise_id,exercise_id,total,notes\r\n"


@pytest.mark.slow
def test_start_prints_a_line_for_each_refusal_and_writes_nothing(here):
    Path("mine.py").write_text('def f(x):\n """F."""\ndef g(x):\n """G."""\n')
    Path("exam.toml").write_text('exercises = "mine.py"')
    result = run_fhuff("exercises", "start", "paper", "--assignment=exam.toml")
    assert re.findall(r"(?m)^  (\w): ", result.err) == ["f", "g"]
    assert not Path("paper").exists()


@pytest.mark.slow
@requires_program("ocamlc")
def test_unknown_ocaml_names_are_found():
    valid = ["List.map", "List", "@", "*", "mod", "max", "Set.add", "while", "String.length"]
    invalid = ["fold_left", "List.max", "Lists", "|>", "len", "a b"]
    assert SESSIONS["ocaml"].find_unknown_names([*valid, *invalid]) == invalid
