import pytest

from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.report.duplicates import (
    find_duplicate_groups,
    find_reference_matches,
    hash_definitions,
    hash_supplied_definitions,
)
from functional_huffman.classroom.tracks import TRACK_VARIANTS
from functional_huffman.shell.runners.ocaml.harness import read_reference_source

PYTHON = """def merge(xs, ys):
    if not xs or not ys:
        return xs or ys
    if xs.first <= ys.first:
        return merge(xs.rest, ys).cons(xs.first)
    return merge(xs, ys.rest).cons(ys.first) if ys else "a b"
"""
OCAML = """let rec merge xs ys =
  match (xs, ys) with
  | [], rest | rest, [] -> if rest = [] then failwith "a b" else rest
  | x :: a, y :: b -> if x <= y then x :: merge a ys else y :: merge xs b
"""
REFORMATTED = {
    "python": "# mine\n" + PYTHON.replace("):\n", '):\n    """Doc."""\n\n').replace(", ", ","),
    "ocaml": "(* a (* b *) *)\n" + OCAML.replace(" :: ", "(* c *)::").replace(" |", "|") + ";;",
}


def list_groups(language, *sources):
    definitions = [{"track": hash_definitions(language, [source])} for source in sources]
    return [group.student_indices for group in find_duplicate_groups(definitions)]


@pytest.mark.parametrize(("language", "source"), [("python", PYTHON), ("ocaml", OCAML)])
def test_only_comments_and_spacing_are_ignored(language, source):
    changed = [source.replace("<=", "<"), source.replace("a b", "ab"), source.replace("xs", "zs")]
    assert list_groups(language, source, *changed, REFORMATTED[language]) == [(0, 4)]
    reference_bodies = {definition.body for definition in hash_definitions(language, [source])}
    definitions = [
        {"track": hash_definitions(language, [text])} for text in (*changed, REFORMATTED[language])
    ]
    assert find_reference_matches(definitions, reference_bodies) == [(("merge",), (3,))]


def test_code_with_a_syntax_error_is_compared_too():
    assert list_groups("python", PYTHON + "def f(:\n  1", PYTHON + "def f(:\n  2") == []


@pytest.mark.parametrize(("count", "match_count"), [(7, 0), (8, 1)])
def test_short_answers_match_the_reference_only_if_there_are_many(count, match_count):
    definitions = hash_definitions("python", [f"def f{n}(x): return x + {n}" for n in range(count)])
    bodies = {definition.body for definition in definitions}
    assert len(find_reference_matches([{"track": definitions}], bodies)) == match_count


def test_short_answers_make_a_group_only_if_there_are_many():
    assert list_groups("python", *["".join(f"def f{n}(x): return x\n" for n in range(8))] * 2)
    assert list_groups("python", *["def total(xs): return xs.first + total(xs.rest)"] * 2) == []
    assert list_groups("ocaml", *["let rec sum = function [] -> 0 | x :: r -> x + sum r"] * 2) == []


@pytest.mark.parametrize("key", TRACK_VARIANTS)
def test_stubs_have_no_definitions(key):
    stubs = map(LANGUAGES[key[1]].format_stub, TRACK_VARIANTS[key].exercises)
    assert hash_definitions(key[1], stubs) == frozenset()


def test_supplied_definitions_include_the_support_files():
    definitions = hash_definitions("ocaml", [read_reference_source("project/defaut.ml")])
    track = TRACK_VARIANTS["pipeline", "ocaml"]
    assert definitions
    assert definitions <= hash_supplied_definitions(track, True, read_reference_source)
