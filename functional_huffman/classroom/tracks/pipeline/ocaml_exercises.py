"""The course's project in OCaml: the seven public functions of its three modules."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from pyrsistent import PList, plist

from ....textbook import huffman, move_to_front
from ...languages.ocaml.datatypes import (
    BOOL,
    INT,
    Datatype,
    make_enumerated_type,
    make_list_type,
    make_tuple_type,
)
from .. import builders
from ..common import checkers, enumeration
from . import cases, ocaml_stub_tree, python_exercises
from .content import CONTENT
from .ocaml_custom_tree import make_custom_tree_type, make_tagged_symbol_type


def _reversed_ord(symbol: str) -> int:
    return 255 - ord(symbol)


def _reversed_chr(code: int) -> str:
    return chr(255 - code)


ENCODER_TABLES = {ord: "Char.code", _reversed_ord: "(fun c -> 255 - Char.code c)"}
DECODER_TABLES = {chr: "Char.chr", _reversed_chr: "(fun n -> Char.chr (255 - n))"}
_TABLES: dict[str, dict[Any, str]] = {
    "char": ENCODER_TABLES | DECODER_TABLES,
    "int": {abs: "abs"},
    "string": {int: "int_of_string", str: "string_of_int"},
}


def _make_table_type(type_text: str, a: Datatype) -> Datatype:
    return make_enumerated_type(f"({type_text})", _TABLES.get(a.type_name, {}))


def _generate_mtf_inputs() -> Iterator[tuple[Any, Any, PList[Any]]]:
    """Yield the inputs that OCaml's characters can represent, and a table in descending order."""
    inputs = cases.generate_mtf_inputs()
    yield from (item for item in inputs if item[0] is not ord or max(item[2], default="") <= "\xff")
    texts = map(plist, ("a", "ab", "banana", "\xff\0\xff"))
    yield from ((_reversed_ord, _reversed_chr, text) for text in texts)


def _generate_mtf_encode_cases() -> enumeration.Calls:
    return ((table, text) for table, _, text in _generate_mtf_inputs())


def _generate_mtf_decode_cases() -> enumeration.Calls:
    return (
        (inverse, move_to_front.encode(table, text))
        for table, inverse, text in _generate_mtf_inputs()
    )


def _make_tagged_list_type(a: Datatype) -> Datatype:
    return make_list_type(make_tagged_symbol_type(a))


def check_burrows_wheeler(transformed: Any, text: Iterable[Any], start: int = 1) -> str | None:
    """Check the transform as in Python, but accept any position for the empty text."""
    return checkers.check_burrows_wheeler(transformed if text else (0, transformed[1]), text, start)


def _check_custom_tree(tree: Any, text: Iterable[Any]) -> str | None:
    if not text:
        return None
    return (
        checkers.check_huffman_tree(tree, huffman.count_symbols(text))
        if tree
        else "it holds no symbol"
    )


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)

_HUFFMAN_FIELDS = {
    "module": "huffman",
    "inputs": builders.defer_strategy(__name__, "ocaml.text"),
    "examples": ((plist("texte"),),),
    "traps": ((plist("aaa"),), (plist(map(chr, range(255, 215, -1))),)),
    "boundaries": cases.generate_build_tree_cases,
    "edge": enumeration.classify_text_edge,
}

_EXERCISES = (
    _build_exercise(
        "bwt_encode",
        lambda a: (make_list_type(a), make_tuple_type(INT, make_list_type(a))),
        module="burrows_wheeler",
        fault=check_burrows_wheeler,
        edge=enumeration.classify_empty_edge,
        needs=(),
    ),
    _build_exercise(
        "bwt_decode",
        lambda a: (make_tuple_type(INT, make_list_type(a)), make_list_type(a)),
        module="burrows_wheeler",
        edge=lambda encoded: enumeration.classify_empty_edge(encoded[1]),
        needs=(),
    ),
    _build_exercise(
        "mtf_encode",
        lambda a: (
            _make_table_type(f"{a.type_name} -> int", a),
            make_list_type(a),
            make_list_type(INT),
        ),
        module="movetofront",
        inputs=builders.defer_strategy(__name__, "ocaml.mtf_encode"),
        boundaries=_generate_mtf_encode_cases,
        edge=lambda table, text: enumeration.classify_empty_edge(text),
        needs=(),
    ),
    _build_exercise(
        "mtf_decode",
        lambda a: (
            _make_table_type(f"int -> {a.type_name}", a),
            make_list_type(INT),
            make_list_type(a),
        ),
        module="movetofront",
        boundaries=_generate_mtf_decode_cases,
        edge=lambda table, codes: enumeration.classify_empty_edge(codes),
        needs=(),
    ),
    _build_exercise(
        "build_tree",
        lambda a: (_make_tagged_list_type(a), make_custom_tree_type(a)),
        model=lambda text: huffman.build_tree(text) if text else None,
        fault=_check_custom_tree,
        needs=(),
        **_HUFFMAN_FIELDS,
    ),
    _build_exercise(
        "huffman_encode",
        lambda a: (
            _make_tagged_list_type(a),
            make_tuple_type(make_custom_tree_type(a), make_list_type(BOOL)),
        ),
        model=lambda text: huffman.encode(text) if text else None,
        **_HUFFMAN_FIELDS,
    ),
    _build_exercise(
        "huffman_decode",
        lambda a: (_make_tagged_list_type(a), _make_tagged_list_type(a)),
        signature="'a huffmantree * bool list -> 'a list",
        model=plist,
        wrapper_code="fun (type a) (text : a list) -> ({decode} ({encode} text) : a list)",
        call_template="{function} (encode {arguments})",
        needs=("build_tree", "huffman_encode"),
        **_HUFFMAN_FIELDS,
    ),
)

EXERCISES = {exercise.name: exercise for exercise in _EXERCISES}

STANDALONE_DECODE = _build_exercise(
    "huffman_decode",
    lambda a: (
        make_tuple_type(ocaml_stub_tree.make_stub_tree_type(a), make_list_type(BOOL)),
        make_list_type(a),
    ),
    wrapper_code=ocaml_stub_tree.wrap_with_tree_conversions(
        "({decode} (t, []) : a list)", "fun (t, bits) -> {decode} (to_student t, bits)"
    ),
)
"""Huffman's `decode`, tested on reference trees as in Python."""
