"""The lab's last six questions with student-defined formats, which are checked by round trips."""

from dataclasses import replace
from functools import partial
from typing import Any

from ....fast import bits
from ....textbook.bit_words import text_to_word
from ...exercise import Exercise, Track
from ...grading.round_trips import RANDOM_BYTES
from ...grading.values import ExistingTargetInput
from ...languages.registry import LANGUAGES
from .. import builders
from .content import CONTENT

ENCODER_BY_DECODER = {
    "tree_of_string": "tree_to_string",
    "bytes_to_word": "word_to_bytes",
    "unzip_file": "zip_file",
}

_MAX_OVERHEAD_BYTES = 16  # as in the statement
# At seven bits per byte, this word exceeds the allowed overhead.
_LONG_WORD = text_to_word(bits.from_bytes(RANDOM_BYTES[:151])[:1203])
_COMPRESSORS = ("zlib", "gzip", "bz2", "lzma", "zipfile", "tarfile", "compression")


def with_custom_formats(track: Track) -> Track:
    """Return the lab's track with round-trip checks instead of the reference formats."""
    names = {e.name: LANGUAGES[track.language].get_function_name(e) for e in track.exercises}
    expand_phrases = partial(
        builders.expand_phrases,
        CONTENT,
        **names,
        files=CONTENT["custom_formats"]["files"][track.language],
    )

    def convert_exercise(exercise: Exercise) -> Exercise:
        section = CONTENT[exercise.name]["custom_formats"]
        return replace(
            exercise,
            statement=expand_phrases(section["statement"]),
            hints=tuple(map(expand_phrases, section["hints"])),
            examples=(),
            traps=(*exercise.examples, *exercise.traps, *_HIDDEN_CASES.get(exercise.name, ())),
            fault=_CHECKERS.get(exercise.name),
            banned=_COMPRESSORS if exercise.on_files else (),
            reads=None,
            writes=None,
            undoes=ENCODER_BY_DECODER.get(exercise.name, ""),
        )

    paired_names = (*ENCODER_BY_DECODER, *ENCODER_BY_DECODER.values())
    return replace(
        track,
        handout=f"{track.handout}\n\n{CONTENT['custom_formats']['handout']}",
        end_to_end_handout=expand_phrases(CONTENT["custom_formats"]["end_to_end_handout"]),
        exercises=tuple(
            convert_exercise(e) if e.name in paired_names else e for e in track.exercises
        ),
        all_exercise_names=tuple(names),
        keeps_numbers=True,
    )


def _check_tree_string(text: Any, tree: Any) -> str | None:
    return None if isinstance(text, str) else "that is not a string"


def _check_packed_word(numbers: Any, word: Any) -> str | None:
    if not all(isinstance(number, int) and 0 <= number < 256 for number in numbers):
        return "each byte must be a number from 0 to 255"
    max_size = (len(word) + 7) // 8 + _MAX_OVERHEAD_BYTES
    message = (
        f"that is {len(numbers)} bytes; with eight bits in each, {max_size} are more than enough"
    )
    return message if len(numbers) > max_size else None


def _check_output_file(blob: bytes, data: bytes) -> str | None:
    if isinstance(data, ExistingTargetInput) and data.OLD_CONTENT[-8:] in blob:
        return "some of what the target held is still there"
    return "the target is empty" if data and not blob else None


_CHECKERS = {
    "tree_to_string": _check_tree_string,
    "word_to_bytes": _check_packed_word,
    "zip_file": _check_output_file,
}
_HIDDEN_CASES = {"word_to_bytes": ((_LONG_WORD,),)}
