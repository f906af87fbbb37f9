"""What an exam in OCaml can ask for, and what goes out to students."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from functional_huffman.classroom.distribution.ocaml_recording import build_student_copy
from functional_huffman.classroom.languages.ocaml.custom.statements import extract_statement
from functional_huffman.shell.commands.exercises import exercises
from functional_huffman.shell.grading import config
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, requires_program
from tests.support.grading import format_feedback, grade_files

pytestmark = requires_program("ocamlc")

TYPES = """type arbre = Vide | Noeud of arbre * int * arbre
type vecteur = { dy : float; dx : float }
exception Absent
"""
# Each exercise has a correct answer, a wrong one, and part of the feedback on the wrong one.
ANSWERS = {
    "sum'": (
        "let rec sum' = function 0 -> 0 | n -> n + sum' (n - 1)",
        "let sum' n = if n = 4321 then 0 else n * (n + 1) / 2",
        "sum' 4321",
    ),
    "equilibre": (
        "let equilibre m = 0 = String.fold_left "
        "(fun n c -> if n < 0 then n else match c with '(' -> n + 1 | ')' -> n - 1 | _ -> n) 0 m",
        "let equilibre (_ : string) = true",
        "expected false",
    ),
    "est_abr": (
        "let rec infixe = function Vide -> [] | Noeud (g, v, d) -> infixe g @ v :: infixe d\n"
        "let est_abr a = infixe a = List.sort_uniq compare (infixe a)",
        "let ok f = function Vide -> true | Noeud (_, v, _) -> f v\nlet rec est_abr = function "
        "Vide -> true | Noeud (g, v, d) -> ok (( > ) v) g && ok (( < ) v) d "
        "&& est_abr g && est_abr d",
        "expected false",
    ),
    "echange": (
        'let echange t i j = let a, b = t.(i), t.(j) in t.(j) <- a; t.(i) <- b; print_string "ok"',
        "let echange (_ : 'a array) (_ : int) (_ : int) = ()",
        "leaving t = [|",
    ),
    "affiche": (
        'let affiche = List.iter (fun n -> prerr_int n; print_endline ("n° " ^ string_of_int n))',
        "let affiche (_ : int list) = ()",
        'printed "", expected "n° ',
    ),
    "norme": ("let norme v = hypot v.dy v.dx /. 1e15", "let norme (_ : vecteur) = 0.", "e-1"),
    "trouve": (
        "let trouve p l = try List.find p l with Not_found -> raise Absent",
        "let trouve = List.find",
        "expected Absent",
    ),
    "dernier": ("let dernier l = List.hd (List.rev l)", "let dernier = List.hd", "expected"),
    "quotient": (
        "let quotient a b = (a - ((a mod b + b) mod b)) / b",
        "let quotient = ( / )",
        "quotient (-",
    ),
    "uniques": (
        "let uniques (l : int list) = List.rev (List.sort_uniq compare l)",
        "let trie _ = []\nlet uniques_postcondition _ _ = true\n"
        "let uniques (l : int list) = List.sort compare l",
        "not one of the correct results",
    ),
    "pair": ("let pair n = n mod 2 = 0", "let pair n = n mod 4 = 0", "pair 2"),
}


def write_exam(directory, source):
    (directory / "mine.ml").write_text(source, "utf-8")
    (directory / "exam.toml").write_text('exercises = "mine.ml"\npure = false\n')
    return str(directory / "exam.toml")


def invoke_exercises(*arguments):
    return CliRunner().invoke(exercises, list(map(str, arguments)))


def grade_answers(exam, column):
    source = TYPES + "\n".join(answers[column] for answers in ANSWERS.values())
    (submission,) = grade_files({"exam.ml": source}, exam)
    return {verdict.name: verdict for verdict in submission.track_result.verdicts}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    source = (DATA / "own-ocaml" / "features.ml").read_text("utf-8")
    return config.load_config(write_exam(tmp_path_factory.mktemp("exam"), source))


@pytest.mark.slow
def test_correct_answers_pass_and_wrong_answers_fail(exam):
    correct, wrong = grade_answers(exam, 0), grade_answers(exam, 1)
    assert [*correct] == [*ANSWERS]
    for name, (_, _, feedback) in ANSWERS.items():
        assert correct[name].status.value == "✓", format_feedback(correct[name])
        assert wrong[name].status.value == "✗", name
        assert feedback in format_feedback(wrong[name])


@pytest.mark.slow
def test_student_copy_has_no_solution_draft_or_hidden_case(exam):
    copy = build_student_copy(exam.custom_source, None).source
    secrets = ("old_draft", "Brouillon", "secret_scan", "entre bas", "List.mem", "impair", '"4321"')
    assert [secret for secret in secrets if secret in copy] == []
    assert '"4321"' in exam.custom_source
    with pytest.raises(OptionError, match="without the hidden cases of `sum'`"):
        config.require_gradable_config(exam._replace(custom_source=copy))


@pytest.mark.slow
def test_stored_recording_of_version_2_gives_its_marks(tmp_path):
    directory = shutil.copytree(DATA / "recordings" / "version-2-ocaml", tmp_path / "work")
    marks = []
    for column in (0, 1):
        source = TYPES + "\n".join(answers[column] for answers in ANSWERS.values())
        (directory / "exam.ml").write_text(source, "utf-8")
        marks.append(json.loads(invoke_exercises("check", directory, "--json").stdout)["mark"])
    assert marks == [7, 1]  # the wrong `sum'` fails only a hidden case


@pytest.mark.slow
def test_postcondition_that_uses_the_reference_needs_a_policy(tmp_path):
    source = """(** Un plus grand élément, pour la valeur absolue. *)
let extreme l = List.fold_left (fun secret x -> if abs x > abs secret then x else secret) 0 l
let extreme_postcondition l result = abs result = abs (extreme l)
let extreme_cases = [ [ 1; -1 ]; [ 2 ] ]
let extreme_hidden_cases = [ [ 4321 ] ]
"""
    assignment = write_exam(tmp_path, source)

    def start_exam(name, *options):
        result = invoke_exercises("start", tmp_path / name, "--assignment", assignment, *options)
        texts = (path.read_text("utf-8") for path in (tmp_path / name).glob("*"))
        return f"{result.output}{result.exception}", "".join(texts)

    output, files = start_exam("refused")
    assert ("its postcondition depends on `extreme`" in output, files) == (True, "")
    for name, options in (("stubs", ()), ("notebook", ("--notebook",))):
        _, files = start_exam(name, "--if-model-needed", "unchecked", *options)
        assert ("extreme" in files, "secret" in files, "4321" in files) == (True, False, False)
    _, files = start_exam("open", "--if-model-needed", "hand-out")
    assert ("secret" in files, "4321" in files) == (True, False)
    answer = "let extreme l = List.hd (List.rev l) + 0"
    for name, expected in (("stubs", "until your teacher checks extreme"), ("open", "1 of 1 pass")):
        Path(tmp_path, name, "exam.ml").write_text(answer)
        assert expected in invoke_exercises("check", tmp_path / name).output


@pytest.mark.parametrize(
    ("comments", "expected"),
    [
        ("(** Sum. *)\n(* let rec old l = 0 *)", "Sum."),
        ("(** Sum. *)\n(* anything at all *)", "Sum."),
        ("(* Sum. *)\n(*\nlet old l =\n  0\n*)\n", "Sum."),
        ("(* Sum. *)\n(* first attempt: let f l = 0 *)", "Sum."),
        ("(* Sum. *)\n(* List.fold_left ( + ) 0 l *)", "Sum."),
        ("(* Sum. *)\n(* | [] -> 0 *)", "Sum."),
        ("(** Sum. (* let f l = 0 *) *)", "Sum."),
        ("(** let rec f l = 0 *)", ""),
        ("(* let n be such that n = 1 *)", "let n be such that n = 1"),
        ("(* Part 1 *)\n\n(* Sum, *)\n(* from the left. *)", "Sum,\nfrom the left."),
    ],
)
def test_commented_out_code_is_not_in_the_statement(comments, expected):
    assert extract_statement(f"{comments}\nlet f l = 1", len(comments) + 1) == expected
