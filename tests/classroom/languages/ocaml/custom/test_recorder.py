"""Custom exercises in OCaml, from the teacher's file to the gradebook."""

import json
import re
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from functional_huffman.shell.commands.exercises import exercises
from functional_huffman.shell.grading import config
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, requires_program
from tests.support.grading import format_feedback, format_statuses, grade_files

pytestmark = requires_program("ocamlc")

EXAM = DATA / "own-ocaml"
TEACHER_SOURCE = (EXAM / "mine.ml").read_text("utf-8")
TYPES = TEACHER_SOURCE[: TEACHER_SOURCE.index("(**")]
AS_ABSENT = "with Not_found -> raise Absent"


def invoke_exercises(*arguments):
    return CliRunner().invoke(exercises, list(map(str, arguments)))


def load_custom_config(source, extra_toml="", track="trees", **options):
    Path("mine.ml").write_text(source, "utf-8")
    Path("tp.toml").write_text(f'track = "{track}"\nexercises = "mine.ml"\n{extra_toml}', "utf-8")
    return config.load_config("tp.toml", **options)


@pytest.fixture(autouse=True)
def use_temporary_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_student_files_omit_reference_solutions_and_give_the_same_marks():
    invoke_exercises("start", "class/one", "--assignment", EXAM / "exam.toml")
    distributed = "".join(path.read_text("utf-8") for path in Path("class/one").iterdir())
    assert not [word for word in ("sort_uniq", "avance", "Zipper", "carre") if word in distributed]
    assert "0 of 9 pass" in invoke_exercises("check", "class/one").output
    assert (
        "Échangez"
        in invoke_exercises("hint", "miroir", 2, "--assignment", EXAM / "exam.toml").output
    )

    shutil.copytree("class/one", "class/two")
    Path("class/one/trees.ml").write_text(TEACHER_SOURCE.replace("(a + b)", "(a + a)"), "utf-8")
    Path("class/two/trees.py").write_text("def miroir(arbre): return arbre")
    assert json.loads(invoke_exercises("check", "class/one", "--json").stdout)["mark"] == 18
    invoke_exercises(
        "grade", "class", "--assignment", EXAM / "exam.toml", "--csv", "m.csv", "--seed", 3
    )
    _, one, two = Path("m.csv").read_text("utf-8-sig").splitlines()
    assert one.endswith(",18")
    assert "`miroir` is in OCaml only, and trees.py is in Python" in two


@pytest.mark.slow
@pytest.mark.parametrize(
    ("answer", "sign"),
    [
        ("let rec miroir = function Vide -> Vide | Noeud (g, v, d) -> Noeud (d, v, g)", "✗"),
        (f"let cherche k l = try List.assq k l {AS_ABSENT}", "✗"),
        (f"let cherche k l = try List.assoc k (List.rev l) {AS_ABSENT}", "✗"),
        ("let cherche k l = List.assoc k l", "✗"),
        (f"let cherche k l = try List.assoc k l {AS_ABSENT}", "✓"),
        (f"let cherche k (l : (int * int) list) = try List.assoc k l {AS_ABSENT}", "✗"),
        ("let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)", "✓"),
        ("let rec fib n = if n <= 2 then 1 else fib (n - 1) + fib (n - 2)", "✗"),
        ("let palindrome m = m = {||} || m.[0] = m.[String.length m - 1]", "✗"),
        ("let moyenne l = List.fold_right ( +. ) l 0. /. float (List.length l)", "✓"),
        ("let moyenne l = List.fold_right ( +. ) l 0. /. 3.", "✗"),
        ("let tant_que = List.filter", "✗"),
        ("let uniques l = let r = ref l in List.sort_uniq compare !r", "!"),
    ],
)
def test_equivalent_answers_pass_and_wrong_answers_fail(answer, sign):
    name = answer.replace(" rec", "").split()[1]
    (submission,) = grade_files(
        {"exam.ml": TYPES + answer}, load_custom_config(TEACHER_SOURCE, f"[points]\n{name} = 1")
    )
    assert format_statuses(submission.track_result) == sign


@pytest.mark.parametrize("track", ["trees", "pipeline"])
def test_custom_module_beside_built_in_accepts_any_constructor_order(track):
    built_in = {"trees": "height", "pipeline": "mtf_encode"}[track]
    reference = "type t = A | B of int\n(* Up. *)\nlet up = function A -> B 0 | B n -> B (n + 1)"
    grading_config = load_custom_config(reference, f"[points]\nup = 1\n{built_in} = 1", track)
    answer = "type t = B of int | A\nlet up = function A -> B 0 | B n -> B (n + %d)"
    correct, wrong = (
        grade_files({"x.ml": answer % n}, grading_config)[0].track_result for n in (1, 2)
    )
    assert (format_statuses(correct), format_statuses(wrong)) == ("·✓", "·✗")
    assert "up (B 0) returned B 2, expected B 1" in format_feedback(wrong.verdicts[1])


REFUSED_FUNCTIONS = {
    "uncommented": ("let uncommented x = x + 1", "needs its statement"),
    "one": ("(* One. *)\nlet one = 1", "is not a function"),
    "labelled": ("(* Add. *)\nlet labelled ~x y = x + y", "remove its labels"),
    "ill_typed": ("(* Add. *)\nlet ill_typed x =\n  x +. 1", r"mine.ml, line \d+"),
    "random": ("(* Any. *)\nlet random n = Random.int 1000 + n", "is not deterministic"),
    "echo": ("(* Prints n and returns it. *)\nlet echo n = print_int n; n", "requires output"),
    "noise": (
        "let draw n = if n < 5 then [ n ] else List.init 300 (fun _ -> Random.int 1000)\n"
        "(* Noise. *)\nlet noise n = draw n",
        "uses Random",
    ),
    "table": ("(* Table. *)\nlet table n = [ ( + ) n ]", "cannot be compared"),
    "size": ("(* Size. *)\nlet size t = Hashtbl.length t", r"Hashtbl\.t; list the inputs"),
    "up": ("(* Up. *)\nlet up n = n + 1\nlet up_cases = [ 'a' ]", "must be a list of"),
    "down": ("(* Down. *)\nlet rec down n = down (n - 1)\nlet down_cases = [ 1 ]", "remove that"),
    "apply": ("let s n = n\n(* At 0. *)\nlet apply g = g 0\nlet apply_cases = [ s ]", "no name"),
    "store": ("let r = ref 0\n(* Store. *)\nlet store n = r := n", "a constant would pass"),
    "half": ("(* Half. *)\nlet half n = n / 2\nlet half_postcondition n r = 2 * r = n", "breaks"),
    "next": ("(* Next. *)\nlet next n = n + 1\nlet next_precondition n = n", "do not fit"),
    "old": ("type t = A | B\n(* Old. *)\nlet old x = x = A\ntype t = C", "shadows"),
    "inner": ("module M = struct type m = X | Y end\n(* X. *)\nlet inner x = x = M.X", "stub"),
}


@pytest.mark.slow
def test_every_refusal_is_reported_in_one_run():
    source = "\n".join(code for code, _ in REFUSED_FUNCTIONS.values())
    points = "".join(f"{name} = 1\n" for name in REFUSED_FUNCTIONS)
    with pytest.raises(OptionError) as error:
        load_custom_config(source, f"pure = false\n[points]\n{points}")
    for name, (_, pattern) in REFUSED_FUNCTIONS.items():
        assert re.search(f"(?m)^  {name}: .*{pattern}", str(error.value)), name


def test_recording_rejects_seed_and_reports_damage():
    load_custom_config("(* Its own. *)\nlet rec height n = n + 1", "[points]\nheight = 1")
    invoke_exercises("start", "work", "--assignment", "tp.toml")
    with pytest.raises(OptionError, match="students' copy"):
        config.require_gradable_config(config.load_config("work/assignment.toml", seed=1))
    Path("work/mine.json").write_text('{"version": 1, "exercises": [{}]}')
    with pytest.raises(OptionError, match="damaged"):
        config.load_config("work/assignment.toml")
