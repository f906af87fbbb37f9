"""The lab in Python: questions 1 to 8, on trees. `coding_exercises` has questions 9 to 20."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

from pyrsistent import plist
from toolz import iterate, take

from ....formats import lab
from ....textbook import huffman, tree
from ....textbook.bit_words import text_to_word
from ....textbook.tree import Leaf, Node, Tree
from ...exercise import (
    EndToEndLimits,
    EndToEndOutput,
    EndToEndRun,
    Functions,
    Objection,
    Track,
    list_end_to_end_exercises,
    shown,
)
from ...experiments import PARAGRAPH
from .. import builders
from ..common.checkers import check_joined_forest, check_sorted_forest, is_tree
from . import cases, coding_exercises
from .content import CONTENT
from .custom_formats import with_custom_formats

_TEXTE = huffman.build_tree("texte")
_TENTANT = Node(Node(Node(Leaf("a"), Leaf("e")), Leaf("n")), Leaf("t"))


def _three_trees() -> tuple[Tree[str], ...]:
    return Leaf("a"), _TEXTE, _TENTANT


def _check_three_trees(actual: Any) -> str | None:
    if len(actual) != 3:
        return "there must be three trees"
    if not all(map(is_tree, actual)):
        return "each symbol must be in a Leaf: write Leaf('t'), and not 't'"
    drawings = zip(("first", "second", "third"), actual, _three_trees())
    errors = (
        f"the {ordinal} tree differs from its drawing" for ordinal, a, b in drawings if a != b
    )
    return next(errors, None)


def _tentant_forests() -> tuple[Any, ...]:
    first = huffman.sorted_forest(huffman.count_symbols("tentant"))
    return tuple(take(4, iterate(huffman.join_first_two, first)))


def check_tentant_forests(actual: Any, show: Callable[[Any], str] = shown) -> str | None:
    """Accept four forests, each obtained from the previous one by joining its first two trees."""
    if len(actual) != 4:
        return "there must be four forests: of 4 trees, then 3, 2 and 1"
    first_error = check_sorted_forest(actual[0], _tentant_forests()[0], show)
    if first_error:
        return f"in forest 1, {first_error}"
    errors = enumerate(
        (check_joined_forest(after, before, show) for before, after in pairwise(actual)), 2
    )
    return next((f"in forest {number}, {error}" for number, error in errors if error), None)


_build_exercise = partial(builders.build_exercise, CONTENT, __name__)

_TREE_EXERCISES = (
    _build_exercise(
        "three_trees", _three_trees, fault=_check_three_trees, boundaries=lambda: [()], inputs=None
    ),
    _build_exercise(
        "count_nodes",
        tree.count_nodes,
        examples=((_TEXTE,),),
        boundaries=cases.generate_tree_size_cases,
    ),
    _build_exercise(
        "height",
        tree.height,
        examples=((_TEXTE,),),
        boundaries=cases.generate_tree_size_cases,
    ),
    _build_exercise(
        "largest",
        tree.largest,
        examples=((_TEXTE,),),
        traps=((Leaf(-1),),),
        boundaries=cases.generate_largest_cases,
    ),
    _build_exercise(
        "subtree",
        tree.subtree,
        examples=((_TEXTE, plist([True])), (_TEXTE, plist([False, True]))),
        boundaries=cases.generate_tree_path_cases,
    ),
    _build_exercise(
        "read_symbol",
        tree.read_symbol,
        examples=((_TEXTE, text_to_word("101")), (_TEXTE, plist([True]))),
        boundaries=cases.generate_tree_path_cases,
    ),
    _build_exercise(
        "decode",
        lambda code, word: huffman.decode((code, word)),
        examples=((_TEXTE, text_to_word("01110")),),
        traps=((_TENTANT, text_to_word("1001011000011")), (_TEXTE, plist([True]))),
        boundaries=cases.generate_decode_cases,
        needs=("read_symbol",),
    ),
    _build_exercise(
        "tentant_forests",
        _tentant_forests,
        fault=check_tentant_forests,
        boundaries=lambda: [()],
        inputs=None,
    ),
)


def _run_end_to_end(
    track: Track, functions: Functions, data: bytes, limits: EndToEndLimits
) -> EndToEndOutput:
    blob = functions["zip_file"](data)
    if (
        any(e.undoes for e in list_end_to_end_exercises(track))
        and functions["unzip_file"](blob) != data
    ):
        raise Objection("does not decode its output to the original input")
    return blob, ()


TRACK = builders.build_track(
    CONTENT,
    "trees",
    _TREE_EXERCISES + coding_exercises.EXERCISES,
    files=(("sample.txt", PARAGRAPH * 2),),
    constant_exercises=("three_trees", "tentant_forests"),
    end_to_end=EndToEndRun(("zip_file",), lab.FORMAT, _run_end_to_end),
    with_custom_formats=with_custom_formats,
)
