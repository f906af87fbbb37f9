"""The rule violations that are found without running an answer."""

import pytest

from functional_huffman.classroom.languages.python.rules.static_analysis import (
    build_submission_source,
    find_rule_violations,
)
from functional_huffman.classroom.languages.python.source.program import parse_program
from functional_huffman.classroom.tracks import find_exercise

LIBRARY = "functional_huffman.textbook"


def get_violation_messages(name, source, **helper_modules):
    track, exercise = find_exercise(name)
    programs = {
        module: parse_program(text)
        for module, text in {track.name: source, **helper_modules}.items()
    }
    return " ".join(
        message
        for _, _, message in find_rule_violations(
            build_submission_source(programs, track), exercise
        )
    )


@pytest.mark.parametrize(
    "source",
    [
        f"from {LIBRARY}.tree import height",
        f"from {LIBRARY}.tree import height as h\nheight = h",
        f"from {LIBRARY} import tree as t\ndef height(x): return t.height(x)",
        f"import {LIBRARY}.tree\ndef height(x): return {LIBRARY}.tree.height(x)",
        f"def height(x):\n    from {LIBRARY}.tree import height as h\n    return h(x)",
        f"from {LIBRARY}.tree import *\ndef height(x): return count_nodes(x)",
    ],
)
def test_library_solution_is_rejected(source):
    assert "holds the answers" in get_violation_messages("height", source)


def test_sorted_is_banned_only_in_sorting_exercises():
    helper = "def tidy(xs): return sorted(xs)\n"
    assert "`sorted`" in get_violation_messages(
        "sort", helper + "def sort(before, xs): return tidy(xs)"
    )
    assert not get_violation_messages(
        "first_column", helper + "def first_column(xs): return tidy(xs)"
    )


def test_only_reachable_code_is_checked():
    loop = "def helper(x):\n    for _ in x: pass\n"
    assert not get_violation_messages("height", loop + "def height(x): return 0\nprint(height(1))")
    assert "for" in get_violation_messages("height", loop + "def height(x): return helper(x)")
    assert "for" in get_violation_messages(
        "height", "import mine\ndef height(x): return mine.helper(x)", mine=loop
    )
    assert "for" in get_violation_messages("height", "from mine import helper as height", mine=loop)
    assert not get_violation_messages(
        "zip_file", loop + "def zip_file(a, b): open(b, 'w').write(helper(a))"
    )


def test_allowed_library_names_are_accepted():
    assert not get_violation_messages(
        "height", f"from {LIBRARY}.tree import *\ndef height(x): return Leaf(x)"
    )
    assert not get_violation_messages(
        "cut", f"from {LIBRARY} import lists\ndef cut(x): return lists.concat(x)"
    )


@pytest.mark.parametrize(
    ("stray", "invalid_function"),
    [
        ("Je n'ai pas compris la suite", None),
        ("// exercice 3", None),
        ("```", None),
        ("<<<<<<< HEAD", None),
        (" def two(x):\n    return x", "two"),
        ("Def two(x):\n    return x", "two"),
        ("def two(x)\n    return x", "two"),
    ],
)
def test_invalid_line_between_functions_affects_neither(stray, invalid_function):
    program = parse_program(
        f"def one(x):\n    return x\n\n{stray}\n\ndef three(x):\n    return x\n"
    )
    assert list(program.definitions) == ["one", "three"]
    assert [(region.name, region.line) for region in program.invalid_regions] == [
        (invalid_function, 4)
    ]
