"""The same exercises in OCaml, under the same names."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...exercise import Exercise
from ...languages.ocaml.datatypes import (
    BOOL,
    INT,
    Datatype,
    make_list_type,
    make_option_type,
    make_tree_type,
    make_tuple_type,
)
from ...languages.ocaml.exercise import OcamlExercise, as_ocaml_exercise
from ...languages.ocaml.modules import Module
from .. import builders
from . import laws, method_checks, python_exercises
from .content import CONTENT
from .function_arguments import FunctionArgument

_B = INT._replace(type_name="'b")  # an answer is polymorphic, so one instantiation is enough
_INTS, _WORD = make_list_type(INT), make_list_type(BOOL)

_SHARES_BACK = """fun front back ->
  let rec drop_prefix copy = function
    | [] -> copy
    | _ :: rest -> drop_prefix (Stdlib.List.tl copy) rest in
  drop_prefix ({append} front back) front == back"""

_SHARES_SUBTREES = """fun tree word symbol ->
  let rec shares_along_path old copy path =
    match old, copy, path with
    | Node (l, r), Node (l', r'), true :: rest -> l == l' && shares_along_path r r' rest
    | Node (l, r), Node (l', r'), false :: rest -> r == r' && shares_along_path l l' rest
    | _ -> true
  in
  shares_along_path tree ({replace_leaf} tree word symbol) word"""


def _make_function_type(type_text: str, a: Datatype = INT) -> Datatype:
    """Return the datatype of a function that is passed as source code. `a` must be `int`."""

    def get_ocaml_source(function: FunctionArgument) -> str:
        if not function.ocaml or a.type_name != INT.type_name:
            raise ValueError(f"function `{function}` has no OCaml source for {a.type_name}")
        return function.ocaml

    def validate_function(value: Any) -> None:
        _ = get_ocaml_source(value)

    return Datatype(f"({type_text})", get_ocaml_source, validate_function, str)


def _make_function_list_type(a: Datatype) -> Datatype:
    list_type = make_list_type(_make_function_type("'a -> 'a", a))

    def validate_functions(functions: Any) -> None:
        _ = list_type.pack(functions)

    return list_type._replace(pack=validate_functions)


def _make_sharing_check(code: str) -> Callable[..., Any]:
    def build_query(exercise: Exercise) -> OcamlExercise:
        ocaml_exercise = as_ocaml_exercise(exercise)
        return replace(
            ocaml_exercise, wrapper_code=code, types=lambda a: (*ocaml_exercise.types(a)[:-1], BOOL)
        )

    return method_checks.make_sharing_check(build_query)


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)


def _build_law_exercise(name: str, suite: laws.LawSuite, result: Datatype) -> OcamlExercise:
    function = _make_function_type(f"int list -> {result.type_name}")
    named_function = function._replace(format_value=str, format_definition=function.format_value)
    ocaml_suite = suite._replace(show=result.format_value, advice="")
    return _build_exercise(
        name,
        lambda a: (named_function, _INTS, BOOL),
        fault=ocaml_suite.check_law_holds,
        further=ocaml_suite.find_surviving_mutant,
    )


_EXERCISES = (
    _build_exercise("total", lambda a: (_INTS, INT)),
    _build_exercise("length", lambda a: (make_list_type(a), INT), banned=("List.length",)),
    _build_exercise("contains", lambda a: (a, make_list_type(a), BOOL), banned=("List.mem",)),
    _build_exercise("last", lambda a: (make_list_type(a), a)),
    _build_exercise(
        "append",
        lambda a: (make_list_type(a), make_list_type(a), make_list_type(a)),
        banned=("@", "List.append", "List.concat", "List.flatten"),
        further=_make_sharing_check(_SHARES_BACK),
    ),
    _build_exercise(
        "reverse",
        lambda a: (make_list_type(a), make_list_type(a)),
        banned=("List.rev", "List.rev_append", "List.rev_map"),
    ),
    _build_exercise(
        "map_list",
        lambda a: (_make_function_type("'a -> 'b", a), make_list_type(a), make_list_type(_B)),
        banned=("List.map", "List.mapi", "List.rev_map"),
    ),
    _build_exercise(
        "filter_list",
        lambda a: (_make_function_type("'a -> bool", a), make_list_type(a), make_list_type(a)),
        banned=("List.filter", "List.filteri", "List.find_all", "List.partition"),
    ),
    _build_exercise(
        "fold_left",
        lambda a: (_make_function_type("'b -> 'a -> 'b", a), _B, make_list_type(a), _B),
        banned=("List.fold_left",),
    ),
    _build_exercise(
        "fold_right",
        lambda a: (_make_function_type("'a -> 'b -> 'b", a), make_list_type(a), _B, _B),
        banned=("List.fold_right",),
    ),
    _build_exercise("compose_all", lambda a: (_make_function_list_type(a), a, a)),
    _build_exercise(
        "lookup",
        lambda a: (a, make_list_type(make_tuple_type(a, _B)), make_option_type(_B)),
        banned=("List.assoc", "List.assoc_opt"),
    ),
    _build_exercise("runs", lambda a: (make_list_type(a), make_list_type(make_tuple_type(INT, a)))),
    _build_exercise(
        "expand", lambda a: (make_list_type(make_tuple_type(INT, a)), make_list_type(a))
    ),
    _build_exercise(
        "fold_tree",
        lambda a: (
            _make_function_type("'a -> 'b", a),
            _make_function_type("'b -> 'b -> 'b", a),
            make_tree_type(a),
            _B,
        ),
    ),
    _build_exercise(
        "replace_leaf",
        lambda a: (make_tree_type(a), _WORD, a, make_tree_type(a)),
        further=_make_sharing_check(_SHARES_SUBTREES),
    ),
    _build_law_exercise("law_of_sort", laws.SORT_SUITE, _INTS),
    _build_law_exercise("law_of_runs", laws.RUNS_SUITE, make_list_type(make_tuple_type(INT, INT))),
)

TRACK = builders.build_ocaml_track(
    CONTENT, python_exercises.TRACK, [Module("lists", _EXERCISES, has_tree=True)]
)
