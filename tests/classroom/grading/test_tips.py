"""No tip recommends what its exercise forbids, and each has a wording for every exercise."""

import ast
import re

import pytest

from functional_huffman.classroom.grading.tips import (
    LINEAR_TIME,
    SHARING,
    Constraints,
    Tip,
    select_wording,
)
from functional_huffman.classroom.languages.ocaml import rules as ocaml_rules
from functional_huffman.classroom.languages.ocaml.common_mistakes import _TIPS
from functional_huffman.classroom.languages.python import formatter
from functional_huffman.classroom.languages.python.common_mistakes import SYNTAX_TIPS
from functional_huffman.classroom.languages.python.rules import (
    forbidden_names,
    purity,
    static_analysis,
)
from functional_huffman.classroom.languages.python.source.program import parse_program
from tests.support.grading import format_feedback, get_tracks, grade_exercise

IMPURE_STATEMENTS = """
for x in xs: pass
while xs: pass
n += 1
global m
del xs[0]
self.x = 1
tree.left = 1
xs[1:] = ys
xs[0] = 1
__import__("sys")
"""
PYTHON_REPLACEMENTS = {
    *(effect.replacement for effect in forbidden_names.EFFECTS),
    *forbidden_names.MUTATING_FUNCTIONS.values(),
    *forbidden_names._METHOD_REPLACEMENTS.values(),
    *(
        violation.replacement
        for violation in purity.find_static_violations(ast.parse(IMPURE_STATEMENTS), {})
    ),
}
PYTHON_TIPS = (
    *formatter.TIPS.values(),
    *(formatter.CONCATENATION_TIP, formatter.ADDITION_TIP, formatter.RETURN_TIP),
    *map(Tip, SYNTAX_TIPS.values()),
)
OCAML_TIPS = (
    *(
        Tip(*(rule.get(key, "") for key in ("tip", "fallback", "linear_fallback")))
        for rule in _TIPS["rule"] + _TIPS["type"]
        if rule["tip"]
    ),
    *map(Tip, (*ocaml_rules.MUTABLE_MODULES.values(), *ocaml_rules._IMPERATIVE_SYNTAX.values())),
)
COPYING_NODES = (ast.Starred, ast.Slice, ast.ListComp)


def list_exercises(language):
    return [(track, e) for track in get_tracks(language).values() for e in track.exercises]


def parse_python_snippets(text):
    for snippet in re.findall(r"`([^`]*)`", text):
        try:
            yield ast.parse(f"xs{snippet}" if snippet.startswith(".") else snippet)
        except SyntaxError:  # a keyword or an operator
            continue


def test_every_python_tip_passes_the_rules_of_every_exercise():
    """The oracle is the checker that marks students, run on the code in each wording."""
    checked = set()
    for track, exercise in list_exercises("python"):
        wordings = frozenset(
            [
                *(select_wording(tip, exercise.constraints) for tip in PYTHON_TIPS),
                *(
                    forbidden_names.select_replacement(text, exercise)
                    for text in PYTHON_REPLACEMENTS
                ),
            ]
        )
        if (wordings, exercise.constraints) in checked:
            continue
        checked.add((wordings, exercise.constraints))
        assert "" not in wordings, exercise.name
        snippets = [tree for text in wordings for tree in parse_python_snippets(text)]
        body = "".join(f"    {ast.unparse(tree)}\n" for tree in snippets)
        source = static_analysis.build_submission_source(
            {track.name: parse_program(f"def {exercise.name}():\n{body}")}, track
        )
        assert static_analysis.find_static_verdict(source, exercise.name) is None
        assert static_analysis.find_rule_violations(source, exercise) == (), body
        if exercise.requires:
            nodes = (node for tree in snippets for node in ast.walk(tree))
            assert not any(isinstance(node, COPYING_NODES) for node in nodes), body


def test_every_ocaml_tip_avoids_what_each_exercise_forbids():
    impure = {*ocaml_rules.REFERENCE_OPERATIONS, *ocaml_rules.MUTABLE_MODULES, "for", "while", "<-"}
    for exercise in {
        exercise.constraints: exercise for _, exercise in list_exercises("ocaml")
    }.values():
        forbidden = {*exercise.banned, *impure, *(["@"] if exercise.requires else [])}
        for tip in OCAML_TIPS:
            wording = select_wording(tip, exercise.constraints)
            assert wording, (exercise.name, tip.text)
            # A rule's message quotes the construct before its semicolon, and then gives the tip.
            recommendation = re.sub(r"^an? [^;.]*; ", "", wording)
            code = " ".join(re.findall(r"`([^`]*)`", recommendation))
            tokens = {*re.findall(r"[\w.]+|:=|<-|\S", code), *re.findall(r"\b[A-Z]\w+", code)}
            assert not tokens & forbidden, (exercise.name, wording)
            assert "or a fold" not in wording


@pytest.mark.parametrize("language", ["python", "ocaml"])
def test_exercises_declare_the_sharing_and_the_cost_that_they_check(language):
    checks = {
        "make_sharing_check.<locals>.check_sharing": (SHARING,),
        "check_linear_time": (LINEAR_TIME,),
    }
    for _, exercise in list_exercises(language):
        assert exercise.requires == checks.get(getattr(exercise.further, "__qualname__", ""), ())


@pytest.mark.parametrize(
    ("constraints", "expected"),
    [
        (Constraints(), "write `List.map f xs @ ys`"),
        (Constraints(banned=("List.mapi", "ap")), "write `List.map f xs @ ys`"),
        (Constraints(banned=("List.map",)), "write `x :: xs`"),
        (Constraints(requires=(SHARING,)), "write `x :: xs`"),
        (Constraints(requires=(LINEAR_TIME,)), "write `x :: acc`"),
        (Constraints(banned=("@", "::")), ""),
    ],
)
def test_select_wording_returns_the_first_that_is_allowed(constraints, expected):
    tip = Tip("write `List.map f xs @ ys`", "write `x :: xs`", "write `x :: acc`")
    assert select_wording(tip, constraints) == expected


def test_a_dropped_result_is_not_recommended_if_its_function_is_banned():
    code = "def {}:\n    sorted(values)\n    return values"
    assert "is dropped here" in format_feedback(
        grade_exercise("reverse", "def reverse(xs):\n    reverse(xs)")
    )
    assert "is dropped here" not in format_feedback(
        grade_exercise("sort", code.format("sort(before, values)"))
    )
