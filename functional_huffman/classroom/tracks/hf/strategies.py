"""The random arguments that a seed adds to each exercise of `hf`."""

from hypothesis import strategies as st

from ....formats import tree_bits
from ....formats.tree_bits import END_OF_FILE
from ..common.strategies import BYTES, argument_tuples, binary_trees, persistent_lists
from .solutions import build_byte_tree, write_codes, write_file

_BITS = persistent_lists("01", max_length=20).map("".join)

_TREES = binary_trees([97, 98, 0, 254, 255, END_OF_FILE])

_RANGES = persistent_lists(b"x\0\xff", max_length=3).map(bytes)


STRATEGIES = {
    "number_to_bits": _BITS.filter(bool).map(lambda word: (len(word), int(word, 2))),
    "pack_bits": argument_tuples(_BITS),
    "unpack_bits": argument_tuples(BYTES),
    "write_tree": argument_tuples(_TREES),
    "read_tree": st.builds(
        lambda a, t, b: (a + tree_bits.write_tree(t) + b, len(a)), _BITS, _TREES, _BITS
    ),
    "write_codes": BYTES.map(lambda data: (build_byte_tree(data), data)),
    "read_codes": st.builds(
        lambda a, data, b: (
            build_byte_tree(data),
            a + write_codes(build_byte_tree(data), data) + b,
            len(a),
        ),
        *(_BITS, BYTES, _BITS),
    ),
    "frame": argument_tuples(_RANGES, BYTES, _RANGES),
    "read_range": argument_tuples(
        persistent_lists([0, 1, 2, 3], max_length=6).map(bytes), st.sampled_from(range(3))
    ),
    "write_hf": argument_tuples(BYTES),
    "read_hf": st.builds(write_file, BYTES, _RANGES, _RANGES).map(lambda blob: (blob,)),
}
