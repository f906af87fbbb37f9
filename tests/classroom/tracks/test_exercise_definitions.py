"""For every exercise: the stub fails, the reference solution passes, and its fields agree."""

import re

import pytest
from pyrsistent import plist

from functional_huffman.classroom.exercise import Exercise
from functional_huffman.classroom.grading import verdicts
from functional_huffman.classroom.grading.cases import compute_expected_result
from functional_huffman.classroom.languages.python import stubs
from functional_huffman.classroom.tracks import TRACKS, find_exercise
from functional_huffman.fast.bits import from_bytes
from functional_huffman.shell.runners.case_generation import generate_cases
from functional_huffman.textbook import (
    burrows_wheeler as bwt,
    huffman,
    merge_sort,
    move_to_front,
    tree,
    variants,
)
from tests.support.grading import find_function_failures, grade_exercise

NAMES = [exercise.name for track in TRACKS.values() for exercise in track.exercises]


def test_tracks_are_complete_and_exercise_names_are_unique():
    assert (len(TRACKS["trees"].exercises) >= 20, len(set(NAMES))) == (True, len(NAMES))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_stub_fails_and_reference_solution_passes(name):
    track, exercise = find_exercise(name)
    source = dict(stubs.build_starter_files(track))[f"{track.name}.py"].decode("ascii")
    namespace = {}
    exec(source, namespace)
    assert grade_exercise(name, source).status is verdicts.Status.NOT_STARTED
    assert (len(exercise.hints), exercise.difficulty in (1, 2, 3)) == (3, True)
    with pytest.raises(NotImplementedError):
        namespace[name](*[None] * namespace[name].__code__.co_argcount)
    assert find_function_failures(name, exercise.model) == ()


@pytest.mark.parametrize("name", [name for name in NAMES if find_exercise(name)[1].fault])
def test_checker_accepts_the_reference_solution(name):
    _, exercise = find_exercise(name)
    results = [
        case for case in generate_cases(exercise) if not isinstance(case.expected, ValueError)
    ]
    checker_calls = (
        (compute_expected_result(exercise, case.arguments), *case.arguments) for case in results
    )
    assert {exercise.fault(*call) for call in checker_calls} == {None}


@pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)
def test_needs_lists_only_earlier_exercises_and_all_that_the_hints_call(track):
    for index, exercise in enumerate(track.exercises):
        earlier = {other.name for other in track.exercises[:index]}
        called = set(re.findall(r"(?<![.\w])(\w+)\(", " ".join(exercise.hints))) & earlier
        assert called <= set(exercise.needs) <= earlier, exercise.name


def test_every_exercise_has_boundary_cases():
    assert [name for name in NAMES if not find_exercise(name)[1].boundaries] == []


def test_the_edge_cases_are_those_that_the_course_misses():
    edges = {
        name: {case.edge for case in generate_cases(find_exercise(name)[1])} - {""}
        for name in NAMES
    }
    single_symbol, empty = "one kind of symbol", "empty input"
    assert {name: kinds for name, kinds in edges.items() if kinds} == {
        **{
            name: {single_symbol}
            for name in ("code_table", "encode", "huffman_encode", "huffman_decode")
        },
        **{name: {empty} for name in ("build_tree", "write_codes", "write_hf")},
        **{name: {"a count of 0"} for name in ("join_all", "tree_from_counts")},
        "zip_file": {single_symbol, empty},
    }


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("tree_from_counts", variants.tree_by_first_appearance),
        ("build_tree", lambda symbols: tree.mirror(huffman.build_tree(symbols))),
        ("count_symbols", lambda symbols: [list(p) for p in huffman.count_symbols(symbols)][::-1]),
        ("mtf_encode", lambda table, symbols: iter(move_to_front.encode(table, symbols))),
        ("sort", lambda before, values: tuple(merge_sort.sort(before, values))),
    ],
)
def test_alternative_correct_answers_pass(name, function):
    assert find_function_failures(name, function) == ()


def test_a_failure_shows_a_smallest_input_and_both_results():
    (diagnostic,) = find_function_failures("count_nodes", lambda t: min(1, tree.count_nodes(t)))
    assert (diagnostic.symptom.actual, diagnostic.expected) == ("1", "2")
    assert (
        find_function_failures("unpack_bits", lambda data: from_bytes(data[:1]))[0].call
        == "unpack_bits(b'A@')"
    )
    (diagnostic,) = find_function_failures("cut", lambda values: (plist(), [0]))
    assert (diagnostic.call, diagnostic.symptom.actual) == ("cut(plist([]))", "(plist([]), [0])")


def test_a_seed_fixes_the_cases_and_another_seed_changes_them():
    _, sort = find_exercise("sort")
    assert generate_cases(sort, 1) == generate_cases(sort, 1) != generate_cases(sort, 2)


def test_answers_that_pass_only_on_simple_inputs_fail():
    def encode_in_string_order(symbols):
        position, last = bwt.encode(map(str, symbols))
        return position, [next(s for s in symbols if str(s) == text) for text in last]

    unzip = find_exercise("unzip_file")[1].model
    assert find_function_failures("bwt_encode", encode_in_string_order)
    assert find_function_failures("unzip_file", lambda blob: unzip(bytes(3) + blob[3:]))


@pytest.mark.parametrize(
    "calls",
    [
        ((lambda n: n, 3), (lambda n: n + 1, 3), (lambda n: 0, 3)),
        ((1,), (True,), (1.0,)),
        (("ab", "ab"), ("ab", "".join("ab"))),
    ],
)
def test_calls_that_print_or_compare_alike_are_all_kept(calls):
    exercise = Exercise("own", "(*any) -> int", 1, "", (), lambda *arguments: 0, examples=calls)
    assert {id(case.arguments) for case in generate_cases(exercise)} == set(map(id, calls))
