"""The exercises on `.hf` files, and the end-to-end run that decodes `secret.hf`."""

from collections.abc import Callable
from functools import partial

from ....fast import bits
from ....formats import hf, tree_bits
from ....formats.catalogue import compress_bytes, decompress_bytes
from ....formats.tree_bits import END_OF_FILE
from ....textbook.tree import Leaf, Node
from ...exercise import EndToEndLimits, EndToEndOutput, EndToEndRun, Functions, Objection, Track
from ...experiments import PARAGRAPH
from .. import builders
from ..common.enumeration import classify_empty_edge
from . import cases
from .content import CONTENT
from .solutions import (
    build_byte_tree,
    check_hf_file,
    flip_bit,
    frame,
    read_codes,
    write_codes,
    write_file,
)

_SECRET_FILE = bytes.fromhex(
    "874a1f4803746f70c41e39244ae63cce689c8f1331bb9bce932cd26ce73bfe2c30e643ae3136e0a10c5c354a"
    "af716ade7d11eb37bae3475f82b6c09c728b39e21ffcccdc1a627bca79cc9814a923b2431a359f6e52fbefef"
    "990006736563726574"
)
_SMALL_TREE = Node(Leaf(97), Leaf(END_OF_FILE))


_build_exercise = partial(builders.build_exercise, CONTENT, __name__)

_EXERCISES = (
    _build_exercise(
        "number_to_bits",
        bits.from_number,
        examples=((4, 5),),
        boundaries=cases.generate_number_to_bits_cases,
    ),
    _build_exercise(
        "pack_bits",
        bits.to_bytes,
        examples=(("0100000101",),),
        traps=(("",), ("00000000",)),
        boundaries=cases.generate_pack_bits_cases,
    ),
    _build_exercise(
        "unpack_bits",
        bits.from_bytes,
        examples=((b"A@",),),
        boundaries=cases.generate_unpack_bits_cases,
        needs=("number_to_bits",),
    ),
    _build_exercise(
        "write_tree",
        tree_bits.write_tree,
        examples=((_SMALL_TREE,),),
        traps=((Leaf(255),),),
        boundaries=cases.generate_write_tree_cases,
        needs=("number_to_bits",),
    ),
    _build_exercise(
        "read_tree",
        tree_bits.read_tree,
        examples=(("1001100001011111111100", 0),),
        traps=(("0111111110", 0),),
        boundaries=cases.generate_read_tree_cases,
        grown=lambda n: (tree_bits.write_tree(build_byte_tree(bytes(range(n)))), 0),
    ),
    _build_exercise(
        "write_codes",
        write_codes,
        examples=((_SMALL_TREE, b"aa"),),
        traps=((Leaf(END_OF_FILE), b""), (_SMALL_TREE, b"")),
        boundaries=cases.generate_write_codes_cases,
        edge=lambda tree, data: classify_empty_edge(data) if isinstance(tree, Leaf) else "",
    ),
    _build_exercise(
        "read_codes",
        read_codes,
        examples=((_SMALL_TREE, "00100", 0), (_SMALL_TREE, "00", 0)),
        traps=((Leaf(END_OF_FILE), "00", 1),),
        boundaries=cases.generate_read_codes_cases,
    ),
    _build_exercise(
        "frame",
        frame,
        examples=((b"hi", b"BODY", b""),),
        boundaries=cases.generate_frame_cases,
    ),
    _build_exercise(
        "read_range",
        hf.read_range,
        examples=((b"..\x02abc", 2),),
        traps=((b"", 0), (b"\x01", 0)),
        boundaries=cases.generate_read_range_cases,
        grown=lambda n: (hf.write_range(bytes(n)), 0),
    ),
    _build_exercise(
        "write_hf",
        write_file,
        examples=((b"aa",),),
        traps=((b"",), (b"\xff",), (b"aaaabbc",)),
        fault=check_hf_file,
        boundaries=cases.generate_write_hf_cases,
        edge=classify_empty_edge,
        needs=("pack_bits", "write_tree", "write_codes", "frame"),
        writes=hf.FORMAT,
    ),
    _build_exercise(
        "read_hf",
        lambda blob: decompress_bytes(hf.FORMAT, blob),
        examples=((write_file(b"aa"),),),
        traps=(
            (write_file(b"", b"x", b"y"),),
            (compress_bytes(hf.FORMAT, b"a"),),
            *(
                (flip_bit(write_file(b"a"), bit),) for bit in (0, 8, 16, 24, 62, 63)
            ),  # magic, padding
            (write_file(b"aa")[:-1],),
            (write_file(b"aa", trailer=b"xy")[:-1],),
        ),
        boundaries=cases.generate_read_hf_cases,
        needs=("unpack_bits", "read_tree", "read_codes", "read_range"),
        reads=hf.FORMAT,
    ),
)


def decode_secret_message(read_hf: Callable[[bytes], bytes], blob: bytes) -> bytes:
    """Decode `blob` with the student's `read_hf`. Raise `Objection` if the result is incorrect."""
    message = bytes(read_hf(blob))
    if message != decompress_bytes(hf.FORMAT, blob):
        raise Objection("decodes secret.hf to the wrong bytes")
    return message


def _run_end_to_end(
    track: Track, functions: Functions, data: bytes, limits: EndToEndLimits
) -> EndToEndOutput:
    message = decode_secret_message(functions["read_hf"], _SECRET_FILE).decode("latin-1").strip()
    is_student_decoder = any(exercise.name == "read_hf" for exercise in track.exercises)
    messages = (f"Your reader opens secret.hf: {message}",) if is_student_decoder else ()
    return bytes(functions["write_hf"](data)), messages


TRACK = builders.build_track(
    CONTENT,
    "hf",
    _EXERCISES,
    given=("code_table", "tree_from_counts"),
    files=(("sample.txt", PARAGRAPH * 2), ("secret.hf", _SECRET_FILE)),
    end_to_end=EndToEndRun(("write_hf", "read_hf"), hf.FORMAT, _run_end_to_end),
)
