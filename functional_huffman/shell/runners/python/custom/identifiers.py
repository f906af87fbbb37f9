"""How a stored recording refers to the objects of this package, wherever they are defined today.

A public name is stored as its path. Version 2 stores any other object as its key in `OBJECTS`.
Version 1 stored private paths, which `VERSION_1_OBJECTS` resolves.

Every string in this module is part of stored files: never rename or remove one. When an object
moves or is renamed, only the Python reference to it changes. An object must keep its behaviour
and the order of its positional parameters.
"""

import re
from importlib import import_module
from typing import Any

from ..... import compress, decompress
from .....analysis.introspection.value_repr import Variant
from .....classroom import exercise, experiments, tracks
from .....classroom.grading import values
from .....classroom.tracks.common import checkers, sorting
from .....classroom.tracks.hf import solutions as hf_solutions
from .....classroom.tracks.lists import (
    function_arguments,
    method_checks,
    python_exercises as list_exercises,
)
from .....classroom.tracks.pipeline import (
    cases as pipeline_cases,
    coding_exercises as pipeline_coding,
)
from .....classroom.tracks.trees import (
    coding_exercises as tree_coding,
    custom_formats,
    python_exercises as tree_exercises,
)
from .....formats import bz2, catalogue, engines, fhz, hf, lab, record
from .... import samples

PACKAGE = "functional_huffman"

# The modules that docs/library.md lists, and those that the lessons import.
_PUBLIC_MODULE = re.compile(
    rf"({PACKAGE}(?:\.(?:(?:textbook|fast|formats\.bz2)(?:\.[a-z]\w*)?|formats\.(?:engines|tree_bits)"
    r"|explain\.(?:steps|text|svg|dot|page|entropy|inspection)|shell\.notebook|classroom\.exercise"
    r")\b)?)(?:\.(\w+).*)?"
)
# The public names of modules whose `__all__` does not list them, or lists private names too.
_PUBLIC_NAME = re.compile(
    rf"{PACKAGE}\.(classroom\.supplied(\.[a-z].*)?|formats\.catalogue(\.format_named)?"
    r"|classroom\.experiments(\.filler|\.PARAGRAPH(\..*)?)?)"
)

OBJECTS: dict[str, Any] = {
    "exercise_class": exercise.Exercise,
    "check_failure": exercise.Objection,
    "compare_results": exercise.same,
    "materialize_result": exercise.settled,
    "format_value": exercise.shown,
    "compress": compress,
    "decompress": decompress,
    "ocaml_variant": Variant,
    "stress_arguments": values.StressArguments,
    "existing_target_input": values.ExistingTargetInput,
    "suboptimal_result": values.SuboptimalResult,
    "tracks": tracks.TRACKS,
    "find_exercise": tracks.find_exercise,
    "checker:is_tree": checkers.is_tree,
    "checker:huffman_tree": checkers.check_huffman_tree,
    "checker:huffman_encoding": checkers.check_huffman_encoding,
    "checker:unordered_pairs": checkers.check_unordered_pairs,
    "checker:forest": checkers.check_sorted_forest,
    "checker:join_first_two": checkers.check_joined_forest,
    "checker:join_all": tree_coding._check_join_all_tree,
    "checker:burrows_wheeler": checkers.check_burrows_wheeler,
    "checker:sorted_order": sorting.check_sorted_order,
    "checker:merge_sort_method": sorting.check_merge_sort_algorithm,
    "checker:linear_time": method_checks.check_linear_time,
    "checker:three_trees": tree_exercises._check_three_trees,
    "checker:tentant_forests": tree_exercises.check_tentant_forests,
    "checker:lab_file": tree_coding.check_lab_file,
    "checker:hf_file": hf_solutions.check_hf_file,
    "checker:any_tree_string": custom_formats._check_tree_string,
    "checker:any_packed_word": custom_formats._check_packed_word,
    "checker:any_file": custom_formats._check_output_file,
    "driver:apply_composition": list_exercises._apply_composition,
    "driver:look_up_keys": pipeline_coding._look_up_keys,
    "argument:order_by_length": sorting.shorter,
    "argument:index_in_abcde": pipeline_cases.LETTER_TABLE,
    "argument:code_point": pipeline_cases.CODE_POINT_TABLE,
    "argument:leaf_constructor": function_arguments.LEAF,
    "engine:bwt_encode": engines._encode_bwt_via_lists,
    "engine:bwt_decode": engines._decode_bwt_via_lists,
    "engine:move_to_front": engines._apply_mtf_via_lists,
    "engine:huffman_encode": engines._encode_huffman_via_lists,
    "engine:huffman_decode": engines._decode_huffman_via_lists,
    "sample:mock_latin": experiments.filler,
    "sample:random_bytes": experiments.generate_random_bytes,
    "sample:course_inputs": experiments.list_course_inputs,
    "sample:seeded_inputs": experiments.generate_seeded_inputs,
    "sample:tiny_inputs": experiments.list_short_inputs,
    "sample:english": samples.english,
    "sample:picture": samples.picture,
    # The names of formats and of exercises are public.
    **{f"format:{entry.name}": entry for entry in catalogue.FORMATS},
    **{f"solution:{e.name}": e.model for track in tracks.TRACKS.values() for e in track.exercises},
}


def _restore_fields_by_position(dataclass_type: Any) -> type:
    """Return a subclass that ignores the field names in a pickle, since those were private."""

    def set_state(self: Any, state: dict[str, Any]) -> None:
        dataclass_type.__init__(self, *state.values())

    return type(dataclass_type.__name__, (dataclass_type,), {"__setstate__": set_state})


def _get_solutions(names: str) -> dict[str, Any]:
    """Return reference solutions by function name: the exercise's, with any leading underscore."""
    return {name: OBJECTS[f"solution:{name.removeprefix('_')}"] for name in names.split()}


# The members of each module. A key lists the paths that the module had in different releases.
_VERSION_1_MODULES: dict[str, dict[str, Any]] = {
    "classroom.judge.cases": {"Exercise": exercise.Exercise},
    "classroom.judge.values": {
        "Large": values.StressArguments,
        "Overwriting": values.ExistingTargetInput,
        "Wasteful": values.SuboptimalResult,
        "Objection": exercise.Objection,
        "same": exercise.same,
        "settled": exercise.settled,
        "shown": exercise.shown,
    },
    "classroom.tracks": {"TRACKS": tracks.TRACKS, "find": tracks.find_exercise},
    "classroom.experiments classroom.tracks.kinds.experiments": {
        "filler": experiments.filler,
        "noise": experiments.generate_random_bytes,
        "course_inputs": experiments.list_course_inputs,
        "seeded_inputs": experiments.generate_seeded_inputs,
        "tiny_inputs": experiments.list_short_inputs,
    },
    "classroom.tracks._faults classroom.tracks.kinds.faults": {
        "is_tree": checkers.is_tree,
        "tree_fault": checkers.check_huffman_tree,
        "encoding_fault": checkers.check_huffman_encoding,
        "unordered_fault": checkers.check_unordered_pairs,
        "forest_fault": checkers.check_sorted_forest,
        "join_fault": checkers.check_joined_forest,
        "transform_fault": checkers.check_burrows_wheeler,
    },
    "classroom.tracks._sorting classroom.tracks.kinds.sorting": {
        "shorter": sorting.shorter,
        "order_fault": sorting.check_sorted_order,
        "merge_sort_fault": sorting.check_merge_sort_algorithm,
    },
    "classroom.tracks.lists.functions": {
        "Function": _restore_fields_by_position(function_arguments.FunctionArgument)
    },
    "classroom.tracks.lists.in_python": {"_applied": list_exercises._apply_composition},
    "classroom.tracks.lists.methods": {"too_slow": method_checks.check_linear_time},
    "classroom.tracks.lists.models": _get_solutions(
        "total length contains last append reverse map_list filter_list fold_left fold_right "
        "compose_all lookup runs expand fold_tree replace_leaf law_of_sort law_of_runs"
    ),
    "classroom.tracks._trees classroom.tracks.trees.in_python": {
        "_drawing_fault": tree_exercises._check_three_trees,
        "_forests_fault": tree_exercises.check_tentant_forests,
        "forests_fault": tree_exercises.check_tentant_forests,
        **_get_solutions("_three_trees _tentant_forests"),
    },
    "classroom.tracks._trees_coding classroom.tracks.trees.coding": {
        "_join_fault": tree_coding._check_join_all_tree,
        "_zip_fault": tree_coding.check_lab_file,
        "zip_fault": tree_coding.check_lab_file,
    },
    "classroom.tracks._own_formats classroom.tracks.trees.own_formats": {
        "_string_fault": custom_formats._check_tree_string,
        "_bytes_fault": custom_formats._check_packed_word,
        "_file_fault": custom_formats._check_output_file,
    },
    "classroom.tracks._pipeline_cases classroom.tracks.pipeline.cases": {
        "Table": _restore_fields_by_position(pipeline_cases.LookupTable)
    },
    "classroom.tracks._pipeline_coding classroom.tracks.pipeline.coding": {
        "_look_up_all": pipeline_coding._look_up_keys,
        **_get_solutions("_first_forest"),
    },
    "classroom.tracks._hf_models classroom.tracks.hf.models": {
        "file_fault": hf_solutions.check_hf_file,
        "write_file": hf_solutions.write_file,
        **_get_solutions("frame read_codes write_codes"),
    },
    "explain.values": {"Variant": Variant},
    "formats.record": {"Format": record.Format},  # stored as its fields, by position
    "formats.fhz": {"_read": fhz.FORMAT.read, "_write": fhz.FORMAT.write},
    "formats.hf": {"_read": hf.FORMAT.read, "_write": hf.FORMAT.write, "read_range": hf.read_range},
    "formats.lab": {"_read": lab.FORMAT.read, "_write": lab.FORMAT.write},
    "formats.bz2._reader": {"read": bz2.FORMAT.read},
    "formats.bz2._writer": {"write": bz2.FORMAT.write},
    "formats.engines": {
        "_transform": engines._encode_bwt_via_lists,
        "_restore": engines._decode_bwt_via_lists,
        "_move": engines._apply_mtf_via_lists,
        "_spell": engines._encode_huffman_via_lists,
        "_read": engines._decode_huffman_via_lists,
    },
    "shell.system.library": {"compress": compress, "decompress": decompress},
    "shell.system.samples": {"english": samples.english, "picture": samples.picture},
}

VERSION_1_OBJECTS = {
    f"{PACKAGE}.{module}.{name}": value
    for modules, members in _VERSION_1_MODULES.items()
    for module in modules.split()
    for name, value in members.items()
}


def is_private_path(path: str) -> bool:
    """Return True if `path` is in this package, and a later release is free to move it.

    >>> is_private_path("functional_huffman.textbook.tree.Leaf"), is_private_path("os._exit")
    (False, False)
    >>> is_private_path("functional_huffman.textbook.guards.typed")
    True
    """
    match = _PUBLIC_MODULE.fullmatch(path)
    if not match or _PUBLIC_NAME.fullmatch(path):
        return False
    module, name = match.groups()
    return bool(name) and name not in import_module(module).__all__
