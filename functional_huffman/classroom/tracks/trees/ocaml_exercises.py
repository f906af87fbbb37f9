"""The lab in OCaml, with the names and types of the original lab sheet."""

from functools import partial
from operator import lt
from typing import Any

from pyrsistent import plist

from ....textbook import huffman
from ....textbook.tree import Node, Tree
from ...languages.ocaml.datatypes import (
    BOOL,
    BYTES,
    CHAR,
    INT,
    STRING,
    make_enumerated_type,
    make_list_type,
    make_tree_type,
    make_tuple_type,
)
from ...languages.ocaml.modules import Module, locate_in_file
from .. import builders
from ..common import enumeration
from ..common.checkers import check_unordered_pairs
from . import coding_exercises, ocaml_cases as cases, python_exercises
from .content import CONTENT

_WORD, _TREE = make_list_type(BOOL), make_tree_type(CHAR)
_FOREST, _COUNTS = (
    make_list_type(make_tuple_type(INT, _TREE)),
    make_list_type(make_tuple_type(INT, CHAR)),
)


def _check_code_table(table: Any, tree: Tree[str]) -> str | None:
    return check_unordered_pairs(
        table, huffman.code_table(tree), make_tuple_type(CHAR, _WORD).format_value
    )


def _check_symbol_counts(pairs: Any, text: Any) -> str | None:
    return check_unordered_pairs(
        pairs, huffman.count_symbols(text), make_tuple_type(INT, CHAR).format_value
    )


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)
_PYTHON_EXERCISES = {exercise.name: exercise for exercise in python_exercises.TRACK.exercises}

_EXERCISES = (
    _build_exercise("three_trees", lambda a: (make_tuple_type(_TREE, _TREE, _TREE),)),
    _build_exercise("count_nodes", lambda a: (make_tree_type(a), INT)),
    _build_exercise("height", lambda a: (make_tree_type(a), INT)),
    _build_exercise("largest", lambda a: (make_tree_type(a), a)),
    _build_exercise("subtree", lambda a: (make_tree_type(a), _WORD, make_tree_type(a))),
    _build_exercise("read_symbol", lambda a: (make_tree_type(a), _WORD, make_tuple_type(a, _WORD))),
    _build_exercise(
        "decode", lambda a: (_TREE, _WORD, STRING), boundaries=cases.generate_decode_cases
    ),
    _build_exercise(
        "tentant_forests",
        lambda a: (make_list_type(_FOREST),),
        fault=partial(
            python_exercises.check_tentant_forests, show=make_tuple_type(INT, _TREE).format_value
        ),
    ),
    _build_exercise(
        "insert",
        lambda a: (make_enumerated_type("", {lt: ""}), a, make_list_type(a), make_list_type(a)),
        fault=None,
    ),
    _build_exercise(
        "join_all", lambda a: (_FOREST, _TREE), boundaries=cases.generate_join_all_cases
    ),
    _build_exercise(
        "tree_from_counts",
        lambda a: (_COUNTS, _TREE),
        boundaries=cases.generate_tree_from_counts_cases,
    ),
    _build_exercise(
        "count_symbols",
        lambda a: (STRING, _COUNTS),
        boundaries=cases.generate_count_symbols_cases,
        fault=_check_symbol_counts,
    ),
    _build_exercise(
        "code_table",
        lambda a: (_TREE, make_list_type(make_tuple_type(CHAR, _WORD))),
        fault=_check_code_table,
        boundaries=cases.generate_code_table_cases,
    ),
    _build_exercise(
        "encode",
        lambda a: (_TREE, STRING, _WORD),
        model=huffman.encode_with,
        inputs=builders.defer_strategy(__name__, "ocaml.encode"),
        examples=((cases.TEXTE, plist("tex")),),
        traps=(),
        boundaries=cases.generate_encode_cases,
        edge=lambda tree, text: (
            "" if isinstance(tree, Node) else enumeration.classify_tree_edge(tree)
        ),
        fault=None,
        needs=("code_table",),
    ),
    _build_exercise("tree_to_string", lambda a: (_TREE, STRING)),
    _build_exercise("tree_of_string", lambda a: (STRING, _TREE)),
    _build_exercise("word_to_bytes", lambda a: (_WORD, BYTES)),
    _build_exercise(
        "bytes_to_word",
        lambda a: (BYTES, _WORD),
        traps=(*_PYTHON_EXERCISES["bytes_to_word"].traps, (bytes([7, 64]),)),
    ),
    _build_exercise(
        "zip_file",
        lambda a: (STRING, STRING._replace(type_name="string -> unit")),
        fault=partial(coding_exercises.check_lab_file, show=lambda _: "other bytes"),
        needs=(*_PYTHON_EXERCISES["zip_file"].needs, "encode"),
    ),
    _build_exercise("unzip_file", lambda a: (STRING, STRING._replace(type_name="string -> unit"))),
)


ROUND_TRIP = _build_exercise(
    "encode",
    lambda a: (STRING, make_tuple_type(_WORD, STRING)),
    wrapper_code="""fun text -> let tree = {huffman} ({occurences} text) in
      let word = {code} tree text in (word, {decode} tree word)""",
)
"""The lab as one stage, for `fhuff compare`: returns a text's bits, and their decoding."""


def _has_distinctive_lab_names(defined_names: frozenset[str]) -> bool:
    """Whether a file that defines only a few functions belongs to the lab, not to the project."""
    common = {"decode", "insert", "merge", "code", "read", "huffman"}
    distinctive = {exercise.function for exercise in _EXERCISES} - common
    return bool(defined_names & distinctive) and not defined_names & {"encode", "build_tree"}


MODULE = Module(
    "trees",
    _EXERCISES,
    partial(locate_in_file, is_distinctive=_has_distinctive_lab_names),
    has_tree=True,
)

TRACK = builders.build_ocaml_track(CONTENT, python_exercises.TRACK, [MODULE])
