"""A file of typed functions gives true marks, and nothing that goes out reveals a solution."""

import json
import re
import sys
from functools import cache

import pytest

from functional_huffman.classroom.distribution.assignment_file import parse_assignment
from functional_huffman.classroom.grading_config import create_config
from functional_huffman.classroom.languages.python.stubs import build_starter_files
from functional_huffman.shell import notebook
from functional_huffman.shell.grading import config
from functional_huffman.shell.jupyter import registry
from functional_huffman.shell.runners.python.custom import typed_recorder
from functional_huffman.shell.runners.python.custom.recorder import record_custom_exercises
from functional_huffman.shell.runners.python.custom.typed_recorder import record_typed_file
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, run_fhuff
from tests.support.grading import format_feedback, format_statuses, grade_files, grade_python

EXAM = (DATA / "typed-exercises" / "mine.py").read_text("utf-8")
ASSIGNMENT = 'exercises = "mine.py"\n'

# For each exercise: a correct answer in another style, then wrong ones.
ANSWERS = {
    "total(n)": ("sum(range(n + 1))", "n * (n + 1) / 2", "0 if n == 777 else sum(range(n + 1))"),
    "size(t)": ("0 if t is None else 1 + size(t.left) + size(t.right)", "int(bool(t))"),
    "mirror(t)": (
        "Node(mirror(t.right), t.value, mirror(t.left)) if isinstance(t, Node) else None",
        "t and Node(t.right, t.value, t.left)",
    ),
    "commute(e)": (
        "e if type(e) is Number else type(e)(*map(commute, e[::-1] if type(e) is Sum else e))",
        "e if type(e) is Number else Sum(*map(commute, e[::-1] if type(e) is Sum else e))",
    ),
    "shift(c, d)": ("[*Color][(c.value - 2 * (d != 'up')) % 3]", "[*Color][c.value % 3]"),
    "double(c)": ("c and Cell(c.head + c.head, double(c.tail))", "c and Cell(2 * c.head, c.tail)"),
    "largest(v)": ("max(v) if v else fail(EmptyError())", "max(v)"),
    "first(v)": ("[*v][0]", "v.first if v else 0"),
    "uniques(v)": ("sorted(set(v), reverse=True)", "v", "None"),
    "countdown(n)": ("n and (print(n) or countdown(n - 1)) or None", "None", "print(n)"),
    "decay(x)": ("1 / 1e20 * math.e ** -(x * x)", "0.0"),
    "id(t, c)": ("{'no': len(t) - t.count(c), 'yes': t.count(c)}", "{'yes': t.count(c), 'no': 0}"),
    "is_even(n)": ("n != 2 and not n & 1", "1 - n % 2", "n >= 0 and n % 2 == 0"),
    "twice(f)": ("lambda y: f(f(y))", "f"),
    "keep(f, v)": ("filter(f, v)", "v"),
    "fibonacci(n)": ("n if n < 2 else fibonacci(n - 2) + fibonacci(n - 1)", "n"),
}
HELPERS = "import math\ndef fail(error):\n    raise error\n"


def record_source(source, assignment=ASSIGNMENT, seed=0):
    """Return the teacher's configuration, and the recording that it has."""
    loaded = create_config(parse_assignment(assignment), None, None, seed)
    recording = record_typed_file(loaded._replace(custom_source=source), lambda fraction: None)
    return loaded._replace(custom_source=recording.source), recording


@cache
def load_source(source):
    teacher_config, recording = record_source(source)
    assert recording.refusals == ()
    return config.validate_config(teacher_config)


def get_student_config(teacher_config, policy=None):
    source = record_custom_exercises(teacher_config, policy).source
    return config.validate_config(teacher_config._replace(custom_source=source))


def get_stubs(grading_config):
    (track,) = config.resolve_plan(grading_config).tracks.values()
    return build_starter_files(track)[0][1].decode()


def write_paper(index):
    """Return the stubs, followed by the answer at `index` for each exercise that has one."""
    functions = (
        f"def {header}:\n    return {bodies[index]}\n"
        for header, bodies in ANSWERS.items()
        if bodies[index:]
    )
    return get_stubs(load_source(EXAM)) + HELPERS + "".join(functions)


def grade_answer(teacher_source, answer):
    teacher_config = load_source(teacher_source)
    source = get_stubs(teacher_config) + answer
    return grade_python({"exam": source}, teacher_config, "exam").verdicts[0]


@pytest.mark.slow
def test_correct_answers_pass_in_the_sandbox_and_in_a_kernel():
    for grading_config in (load_source(EXAM), get_student_config(load_source(EXAM))):
        result = grade_python({"exam": write_paper(0)}, grading_config, "exam")
        assert format_statuses(result) == "✓" * len(ANSWERS)
    (candidate,) = grade_files({"exam.py": write_paper(0)}, load_source(EXAM))
    assert format_statuses(candidate.track_result) == "✓" * len(ANSWERS)


@pytest.mark.slow
def test_wrong_answers_fail_with_true_feedback():
    results = [grade_python({"exam": write_paper(n)}, load_source(EXAM), "exam") for n in (1, 2)]
    assert format_statuses(results[0]) == "✗" * len(ANSWERS)
    assert format_statuses(results[1]).count("✗") == sum(len(a) > 2 for a in ANSWERS.values())
    feedback = {verdict.name: format_feedback(verdict) for verdict in results[0].verdicts}
    assert "printed '', expected '1\\n'" in feedback["countdown"]
    assert "expected EmptyError" in feedback["largest"]
    assert "returned 0, expected an exception" in feedback["first"]
    assert "returned Sum(Number(" in feedback["commute"]
    assert "twice(lambda x: " in feedback["twice"]


@pytest.mark.slow
def test_only_the_teachers_file_has_the_hidden_cases():
    student_config = get_student_config(load_source(EXAM))
    assert (
        grade_python({"exam": write_paper(2)}, student_config, "exam").verdicts[0].diagnostics == ()
    )
    with pytest.raises(OptionError, match="without the hidden cases of `total`"):
        config.require_gradable_config(student_config)
    distributed = student_config.custom_source + get_stubs(student_config)
    assert re.findall(r"(?i)secret|\(777,|302253|fromkeys|_count_matches", distributed) == []


@pytest.mark.slow
def test_commands_work_from_an_empty_directory(tmp_path):
    (tmp_path / "mine.py").write_text(EXAM, "utf-8")
    (tmp_path / "exam.toml").write_text(ASSIGNMENT + "[points]\ntotal = 1\nmirror = 1\nid = 1\n")

    def run_command(*arguments):
        return run_fhuff("exercises", *arguments, cwd=tmp_path).out

    assert "mutants caught" in run_command("start", "class/kim", "--assignment", "exam.toml")
    run_command("start", "notebook", "--notebook", "--assignment", "exam.toml")
    for path in [*tmp_path.glob("class/kim/*"), *tmp_path.glob("notebook/*")]:
        assert not re.search(r"secret(?!s)|\(777,|tree\.right|Fibonacci", path.read_text("utf-8"))
    with (tmp_path / "class/kim/exam.py").open("a") as file:
        file.writelines(
            f"def {header}:\n    return {ANSWERS[header][index]}\n"
            for header, index in (("total(n)", 2), ("mirror(t)", 0), ("id(t, c)", 1))
        )
    assert json.loads(run_command("check", "class/kim", "--json"))["mark"] == 2
    assert "What is the sum for 0?" in run_command("hint", "total", "--in", "class/kim")
    assert "mirror(None) → None" in run_command("trace", "mirror", "class/kim")
    run_command("grade", "class", "--assignment", "exam.toml", "--seed", "7", "--csv", "marks.csv")
    row = (tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()[1]
    assert row.startswith('"kim",0,1,0,1') and "seed" not in row


def test_stored_recording_opens_in_a_notebook(capsys, monkeypatch):
    monkeypatch.setattr(registry, "active_configs", {})
    directory = DATA / "recordings" / "version-3"
    notebook.begin(*((directory / n).read_text("utf-8") for n in ("assignment.toml", "mine.py")))

    def uniques(values):
        return sorted(set(values))

    def largest(values):
        return max(values)

    notebook.check(uniques)
    notebook.check(largest)
    assert re.findall("[✓✗]", capsys.readouterr().out) == ["✓", "✗"]


def test_seed_adds_cases_and_the_same_file_gives_the_same_recording():
    source = 'def f(a: int, b: int) -> int:\n    "The distance."\n    return abs(a - b)'
    first, second, seeded = (record_source(source, seed=seed)[1] for seed in (0, 0, 5))
    assert first.source == second.source
    assert {*first.suites[0].cases} < {*seeded.suites[0].cases}


def test_postcondition_that_uses_the_reference_is_not_distributed():
    teacher_config = load_source(
        'def f(text: str) -> str:\n    "Reversed."\n    return text[::-1]\n'
        "f_cases = ['', 'ab', 'Abc']\n"
        "def f_postcondition(text, result):\n    return result.lower() == f(text).lower()"
    )
    with pytest.raises(OptionError, match=r"its postcondition depends on `f`.*--if-model-needed"):
        record_custom_exercises(teacher_config, None)
    assert "[::-1]" in record_custom_exercises(teacher_config, "hand-out").source
    student_config = get_student_config(teacher_config, "unchecked")
    assert "[::-1]" not in student_config.custom_source
    paper = {"exam": "def f(text):\n    return text[::-1].upper()"}
    assert format_statuses(grade_python(paper, student_config, "exam")) == "?"
    assert format_statuses(grade_python(paper, teacher_config, "exam")) == "✓"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("parameter", "initial", "update"),
    [
        ("g: Callable[[int], int]", "3", "x = g(x)"),
        ("g: Callable[[str], str]", "'a'", "x = g(x)"),
        ("g: bool", "'a'", "x = f'{x}{x:>2}'"),
        ("g: bool", "'a'", "x = x.replace('a', 'aa').ljust(n)"),
        ("g: bool", "[g]", "x.extend(x)"),
    ],
)
def test_exponential_growth_stops_at_the_step_limit(parameter, initial, update):
    source = (
        f'from collections.abc import Callable\ndef f({parameter}, n: int):\n    "Statement."\n'
        f"    x = {initial}\n    for _ in range(n):\n        {update}\n    return x"
    )
    assert record_source(source)[1].refusals == ()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems ignore RLIMIT_DATA")
def test_unbounded_builtin_is_refused_by_name(monkeypatch):
    monkeypatch.setattr(typed_recorder, "_MAX_CPU_SECONDS", 1)
    bodies = {"slow": "re.match('(a+)+b', 'a' * 99)", "large": "bytes(3 * 10**9)", "valid": "n"}
    source = "import re\n" + "".join(
        f'def {name}(n: bool):\n    "Statement."\n    return {body}\n'
        for name, body in bodies.items()
    )
    slow, large = record_source(source)[1].refusals
    assert (slow.name, large.name) == ("slow", "large")
    assert "1 s of CPU time" in slow.reason and "MB of memory" in large.reason


@pytest.mark.parametrize(
    "member",
    [
        "def __init__(self, n: bool): self.n = n; score(self)",
        "def __eq__(self, other): return score(self) == score(other)",
        "def __lt__(self, other): return _compare(self, other)",
        "def __hash__(self): return self.rank()\n    def rank(self): return score(self)",
        "__gt__ = lambda self, other: score(self) > score(other)",
    ],
)
@pytest.mark.parametrize("points", ["", "[points]\nread = 1"])
def test_method_that_calls_a_reference_solution_is_not_distributed(member, points):
    source = (
        f"import dataclasses\n@dataclasses.dataclass\nclass Card:\n    n: bool\n    {member}\n"
        "def _compare(a, b): return score(a) < score(b)\n"
        'def score(card: Card) -> int:\n    "The score."\n    return card.n * 4321\n'
        'def read(card: Card) -> bool:\n    "The field."\n    return card.n\n'
    )
    recording = record_source(source, ASSIGNMENT + points)[1]
    assert "score(" not in recording.source
    assert recording.refusals[-1].name == "read" and "`score`" in recording.refusals[-1].reason


@pytest.mark.parametrize(
    ("method", "other_code"),
    [
        ("size", "def __init__(self, n: bool): self.n = self.size = n"),
        ("__len__", "pass\ndef read_postcondition(box, result): return result == box.n"),
    ],
)
def test_method_that_another_exercise_would_expose_is_refused(method, other_code):
    source = (
        "from dataclasses import dataclass\n"
        f"@dataclass\nclass Card:\n    n: bool\n    def {method}(self): return score(self)\n"
        f"@dataclass\nclass Box:\n    n: bool\n    {other_code}\n"
        'def score(card: Card) -> int:\n    "The score."\n    return card.n * 4321\n'
        'def read(box: Box) -> bool:\n    "The field."\n    return box.n\n'
    )
    (refusal,) = record_source(source)[1].refusals
    assert refusal.name == "score" and f"`.{method}`" in refusal.reason


def test_every_refusal_is_reported_in_one_run():
    functions = {
        "sorts(v: list[int]) -> None": ("v.sort()", "changes its argument"),
        "pops(v: list[int]) -> int": ("return v.pop()", "changes its argument"),
        "logs(n: bool) -> int": ("print(n); return int(n)", "prints although"),
        "rolls(n: int) -> int": ("return random.randint(0, n)", "`random.randint`"),
        "untyped(n)": ("return n", "`n`, which has no annotation"),
        "misspelt(n: Integer) -> int": ("return n", "annotation is invalid"),
        "opaque(n: bool)": ("return n, lambda: n", "cannot be recorded"),
        "dedupe(v: list[int]) -> list[int]": ("return list(set(v))", "order of its result"),
        "listed(a: int, b: int) -> int": ("return a\nlisted_cases = [1]", "tuple of 2 arguments"),
        "checked(n: int) -> int": ("return n\nchecked_postcondition = abs", "2 arguments"),
    }
    source = "import random\n" + "".join(
        f'def {header}:\n    "Statement."\n    {body}\n' for header, (body, _) in functions.items()
    )
    refusals = record_source(source)[1].refusals
    assert [refusal.name for refusal in refusals] == [h.partition("(")[0] for h in functions]
    for refusal, (_, reason) in zip(refusals, functions.values()):
        assert reason in refusal.reason


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reference", "correct", "wrong"),
    [
        ("(n: int, acc=1) -> int: acc if n <= 0 else f(n - 1, acc * 2)", "(n): 2**n", "(n): 2*n"),
        ("(*v: int, k: int) -> int: sum(v) * k", "(*v, k): k * sum(v)", "(*v, k): k"),
        (
            "(v: list[int]) -> int: max(set(v), key=v.count)",
            "(v): max(v, key=v.count)",
            "(v): v[0]",
        ),
        ("(a: set[int]) -> set[int]: max(a, {1}, key=len)", "(a): a or {1}", "(a): a"),
        ("(n: int) -> int: n**n % 7", "(n): pow(n, n, 7)", "(n): n % 7"),
        ("(c: str) -> bool: 'a' <= c <= 'f'", "(c): c in 'abcdef'", "(c): c < 'g'"),
        ("(v: list[float]) -> float: sum(v)", "(v): v[0] + f(v[1:]) if v else 0.0", "(v): 0.0"),
        ("(a: set[int], b: frozenset[int]) -> set[int]: a - b", "(a, b): a ^ a & b", "(a, b): a"),
        ("(d: dict[str, int]) -> list[str]: sorted(d)", "(d): sorted([*d])", "(d): [*d]"),
        ("(t: tuple[int, ...]) -> int | None: t[0] if t else None", "(t): [*t, None][0]", "(t): 0"),
    ],
)
def test_signature_gives_true_verdicts(reference, correct, wrong):
    def define_function(text, docstring=""):
        return "def f" + re.sub(
            r"(\)( -> [^:]+)?): ", rf"\1:\n{docstring}    return ", text, count=1
        )

    source = define_function(reference, '    "Statement."\n')
    assert format_feedback(grade_answer(source, define_function(correct))) == ""
    assert grade_answer(source, define_function(wrong)).diagnostics
