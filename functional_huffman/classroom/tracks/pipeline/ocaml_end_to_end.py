"""Adapt a student's OCaml modules to the Python functions that the end-to-end run calls."""

from collections.abc import Callable, Iterable
from typing import Any

from pyrsistent import plist

from ....textbook import huffman
from ....textbook.tree import Leaf, Node, Tree
from ...exercise import Functions, Track, list_end_to_end_exercises
from ...grading.grader import Runner
from ...grading.single_call import call_student_function
from ...grading.values import Objection, same
from ...languages.ocaml.exercise import as_ocaml_exercise
from .ocaml_exercises import EXERCISES
from .ocaml_grading import find_tree_orientation


def _get_required_modules(track: Track) -> set[str]:
    return {as_ocaml_exercise(exercise).module for exercise in list_end_to_end_exercises(track)}


def adapt_ocaml_functions(track: Track, run: Runner) -> Functions:
    """Wrap the assigned modules as functions on bytes. Positions become 1-based, as in `.fhz`."""

    def call_function(name: str, *arguments: Any) -> Any:
        return call_student_function(EXERCISES[name], run, *arguments)

    def to_characters(numbers: Iterable[int]) -> Any:
        return plist(map(chr, numbers))

    modules = _get_required_modules(track)
    shift = int(
        "burrows_wheeler" in modules and same(call_function("bwt_encode", plist("a")), (0, ["a"]))
    )

    def bwt_encode(block: Iterable[int]) -> Any:
        position, last = call_function("bwt_encode", to_characters(block))
        return position + shift, map(ord, last)

    def huffman_encode(block: Iterable[int]) -> Any:
        text = to_characters(block)
        shape, bits = call_function("huffman_encode", text)
        if call_function("huffman_decode", text) != text:
            raise Objection("does not decode its output to the original input")
        tree = find_tree_orientation(shape, bits, text)
        if tree is not None:
            return _convert_leaves_to_bytes(tree), bits
        # The file format needs a decodable tree, and one bit per symbol even for a single leaf.
        reference = huffman.encode(block)
        if len(bits) > len(reference.bits):
            raise Objection(
                f"gives {len(bits)} bits that are not paths in its tree, "
                f"and {len(reference.bits)} are enough"
            )
        return reference

    functions: dict[str, Callable[..., Any]] = {
        "bwt_encode": bwt_encode,
        "bwt_decode": lambda pair: map(
            ord, call_function("bwt_decode", (pair[0] - shift, to_characters(pair[1])))
        ),
        "mtf_encode": lambda _, block: call_function("mtf_encode", ord, to_characters(block)),
        "mtf_decode": lambda _, codes: map(ord, call_function("mtf_decode", chr, codes)),
        "huffman_encode": huffman_encode,
    }
    return {
        name: function for name, function in functions.items() if EXERCISES[name].module in modules
    }


def get_end_to_end_notes(track: Track, run: Runner) -> tuple[str, ...]:
    """Return notes on the timings, and on a file that cannot use the student's Huffman codes."""
    text = plist("abbccccd")
    outcomes = (
        run(EXERCISES["huffman_encode"], [(text,)])
        if "huffman" in _get_required_modules(track)
        else ()
    )
    timing_notes = (
        "Your tree never leaves OCaml, so huffman_decode is timed with an encode before it.",
    )
    if all(
        isinstance(actual, tuple) and find_tree_orientation(actual[0], actual[1], text)
        for actual, *_ in outcomes
    ):
        return timing_notes if "huffman" in _get_required_modules(track) else ()
    fallback_note = (
        "A file cannot hold your kind of tree, so its Huffman codes are ours; yours ran too."
    )
    return fallback_note, *timing_notes


def _convert_leaves_to_bytes(tree: Tree[str]) -> Tree[int]:
    if isinstance(tree, Leaf):
        return Leaf(ord(tree.symbol))
    return Node(_convert_leaves_to_bytes(tree.left), _convert_leaves_to_bytes(tree.right))
