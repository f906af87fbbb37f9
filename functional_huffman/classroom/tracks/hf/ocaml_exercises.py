"""The `.hf` exercises in OCaml, where bits and bytes are both strings."""

from functools import partial

from ...languages.ocaml.datatypes import INT, STRING, make_tree_type, make_tuple_type
from ...languages.ocaml.modules import Module
from .. import builders
from ..common.enumeration import Calls
from . import cases, python_exercises
from .content import CONTENT
from .solutions import check_hf_file

_BITS, _DATA, _TREE = STRING, STRING._replace(unpack=bytes.fromhex), make_tree_type(INT)
_MAX_BIT_WIDTH = 62  # the bits of an int, without its sign


def _generate_number_to_bits_cases() -> Calls:
    yield from (call for call in cases.generate_number_to_bits_cases() if call[0] < _MAX_BIT_WIDTH)
    yield from (
        (_MAX_BIT_WIDTH, n) for n in (0, 1, 2 ** (_MAX_BIT_WIDTH - 1), 2**_MAX_BIT_WIDTH - 1)
    )


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)

_EXERCISES = (
    _build_exercise(
        "number_to_bits", lambda a: (INT, INT, _BITS), boundaries=_generate_number_to_bits_cases
    ),
    _build_exercise("pack_bits", lambda a: (_BITS, _DATA)),
    _build_exercise("unpack_bits", lambda a: (_DATA, _BITS)),
    _build_exercise("write_tree", lambda a: (_TREE, _BITS)),
    _build_exercise("read_tree", lambda a: (_BITS, INT, make_tuple_type(_TREE, INT))),
    _build_exercise("write_codes", lambda a: (_TREE, _DATA, _BITS)),
    _build_exercise("read_codes", lambda a: (_TREE, _BITS, INT, make_tuple_type(_DATA, INT))),
    _build_exercise("frame", lambda a: (_DATA, _DATA, _DATA, _DATA)),
    _build_exercise("read_range", lambda a: (_DATA, INT, _DATA)),
    _build_exercise(
        "write_hf", lambda a: (_DATA, _DATA), fault=partial(check_hf_file, show=_DATA.format_value)
    ),
    _build_exercise("read_hf", lambda a: (_DATA, _DATA)),
)

TRACK = builders.build_ocaml_track(
    CONTENT, python_exercises.TRACK, [Module("hf", _EXERCISES, has_tree=True)]
)
