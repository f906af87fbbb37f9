"""A sample of the OCaml mutants. tests/benchmarks/ocaml_mutants.py runs all of them."""

import random

import pytest

from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from tests.support.common import requires_program
from tests.support.ocaml_mutation import (
    ANSWER_DIRECTORIES,
    PARTS,
    find_random_failures,
    generate_mutants,
    is_caught,
    is_compilable,
)

pytestmark = requires_program("ocamlc")


@pytest.fixture(scope="module")
def session():
    with open_toplevel() as toplevel:
        yield toplevel


@pytest.mark.parametrize(
    "parts",
    [
        ("subtree", "word_to_bytes"),
        *(pytest.param([p], marks=pytest.mark.slow, id=p) for p in PARTS),
    ],
)
def test_sampled_mutants_are_killed_or_equivalent(session, parts):
    rng = random.Random(0)
    for part in parts:
        mutants = [*generate_mutants(session, part, ANSWER_DIRECTORIES[0])]
        mutant = next(m for m in rng.sample(mutants, len(mutants)) if is_compilable(session, m))
        assert is_caught(session, mutant) or not find_random_failures(session, mutant, 60), mutant


def test_random_inputs_distinguish_wrong_from_equivalent_mutants(session):
    mutants = {
        m.change.partition("-> ")[2]: m
        for m in generate_mutants(session, "height", ANSWER_DIRECTORIES[0])
    }
    equivalent = mutants["1 + max (height right) (height left)"]
    wrong = mutants["1 + min (height left) (height right)"]
    assert (
        is_caught(session, equivalent),
        bool(find_random_failures(session, equivalent, 30)),
    ) == (
        False,
        False,
    )
    assert (is_caught(session, wrong), bool(find_random_failures(session, wrong, 30))) == (
        True,
        True,
    )
