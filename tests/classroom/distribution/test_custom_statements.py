"""The `[statements]` and `[hints]` tables of an assignment."""

import ast
import subprocess

import pytest

from functional_huffman.classroom.assignment import canonicalize_exercise_names
from functional_huffman.classroom.distribution.assignment_file import parse_assignment, to_toml
from functional_huffman.classroom.grading_config import GradingConfig, build_tracks
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.textbook.errors import OptionError
from tests.support.common import requires_program

FRENCH = "Rend « vrai »\xa0: l’arbre “vide” n'a pas 1,5 nœud # x = True"
STATEMENTS_WITH_DELIMITERS = [
    'a """ b \\',
    "l'arbre *) \"ouvert",
    "(* {| \\n",
    "'\"' et l'\"a\"",
    '"\\" fin"',
    "(*)",
    "a (* b *) c",
]


@pytest.mark.parametrize("quotes", ['"{}"', "“{}”", "« {} »", '"""\n{}"""', '"{}”  # note'])
def test_parse_preserves_text_in_any_quotes(quotes):
    text = quotes.format(FRENCH)
    assignment = parse_assignment(
        f'track = "trees"\n[statements]\nheight = {text}\n[hints]\nheight = [\n{text}\n]'
    )
    assert (assignment.statements, assignment.hints) == (
        (("height", FRENCH),),
        (("height", (FRENCH,)),),
    )
    assert parse_assignment(to_toml(assignment)) == assignment


def build_stub_source(language, statement):
    assignment = parse_assignment(
        'track = "trees"\n[points]\nnodes = 1\n[hints]\nnodes = [“Un”, “Deux”]'
    )
    config = GradingConfig(
        canonicalize_exercise_names(assignment._replace(statements=(("nodes", statement),))),
        track="trees",
    )
    track = build_tracks(config, ())["trees", language]
    assert track.exercises[0].hints == ("Un", "Deux")
    files = dict(
        LANGUAGES[language].build_starter_files(
            track, True, lambda n: (REFERENCE_DIRECTORY / n).read_text()
        )
    )
    return files[f"trees{LANGUAGES[language].suffix}"].decode()


@pytest.mark.parametrize("statement", [FRENCH, *STATEMENTS_WITH_DELIMITERS])
def test_statement_becomes_python_docstring(statement):
    assert ast.get_docstring(ast.parse(build_stub_source("python", statement)).body[-1]).startswith(
        statement
    )


@requires_program("ocaml")
@pytest.mark.parametrize("statement", [FRENCH, *STATEMENTS_WITH_DELIMITERS])
def test_statement_stays_inside_ocaml_comment(statement, tmp_path):
    source = build_stub_source("ocaml", statement)
    (tmp_path / "trees.ml").write_text(f"{source}\nlet _ = nodes", "utf-8")
    assert subprocess.run(["ocaml", tmp_path / "trees.ml"]).returncode == 0
    assert (FRENCH in source) == (statement == FRENCH)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('[statements]\nheigth = "a"', "in `statements`, .* did you mean `height`"),
        ("[hints]\nheight = 2", "`hints.height` must be a non-empty string"),
        ('[hints]\nheight = "a"\nout_of = 20', "`out_of` is inside"),
        ('statements = "a"', "must be a table"),
    ],
)
def test_invalid_table_error_names_the_key(text, error):
    with pytest.raises(OptionError, match=error):
        canonicalize_exercise_names(parse_assignment(f'track = "trees"\n{text}'))


def test_custom_exercise_may_be_named_like_a_key():
    head = 'track = "lists"\nexercises = "mine.ml"\n[points]\n'
    assert dict(parse_assignment(head + "points = 3\ntrack = 1").points) == {
        "points": 3,
        "track": 1,
    }
    for misplaced in ("out_of = 20", "pure = false"):
        with pytest.raises(OptionError, match="is inside"):
            parse_assignment(head + misplaced)
