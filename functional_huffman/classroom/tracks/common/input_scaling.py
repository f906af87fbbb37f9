"""Derive scalable input generators for an exercise, validated by its reference solution."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from toolz import compose_left, identity

from ....analysis.complexity.input_scaling import (
    InputGenerator,
    has_integer_list,
    infer_input_generators,
)
from ....analysis.complexity.measurement import DOUBLING_SIZES
from ...grading.cases import CaseProvider, Exercise, RecordedExercise, build_test_case
from ...grading.values import Arguments, same, shown
from ...languages.python.typed_exercise import TypedExercise

_MAX_DISTINCT_SYMBOLS = 256  # the reference encoders, which make a decoder's input, are quadratic


def derive_input_generators(
    exercise: Exercise, earlier: Sequence[Exercise], cases: CaseProvider
) -> tuple[InputGenerator, ...]:
    """Return the input generators of `exercise`. A decoder gets an earlier encoder's output."""

    def derive_from_cases(target: Exercise) -> tuple[InputGenerator, ...]:
        valid_calls = [
            c.arguments for c in cases(target.name) if not isinstance(c.expected, Exception)
        ]
        # The longest cases come last, and reveal the most about the preconditions.
        sampled_calls = [
            call
            for call in valid_calls[:: -(len(valid_calls) // 100 + 1)]
            if len(shown(call)) < 2000
        ]
        read, write = getattr(target, "as_data", (identity, identity))
        calls = [tuple(map(read, call)) for call in (*target.examples, *sampled_calls)]
        # A text has few distinct letters. Where the symbols may be numbers, they can all differ.
        numeric_calls = (
            [] if any(map(has_integer_list, calls[:1])) else list(filter(has_integer_list, calls))
        )
        scales_integers = not target.probe or isinstance(target, TypedExercise)
        generators = (
            generator._replace(
                make_arguments=compose_left(generator.make_arguments, partial(map, write), tuple),
                max_size=min(generator.max_size, max_size),
            )
            for samples, max_size in (
                (calls, DOUBLING_SIZES[-1]),
                (numeric_calls, _MAX_DISTINCT_SYMBOLS),
            )
            for generator in infer_input_generators(samples, scales_integers=scales_integers)
        )
        return tuple(
            generator for generator in generators if _is_valid_generator(target, generator)
        )

    if exercise.grown:
        is_numeric = all(type(value) is int for value in exercise.grown(8))
        return (InputGenerator(exercise.grown, is_numeric=is_numeric),)
    decoder_generators = (
        tuple(_derive_decoder_generators(exercise, other, derive_from_cases))
        for other in reversed(earlier)
    )
    return next(filter(None, decoder_generators), ()) or derive_from_cases(exercise)


def _is_valid_generator(exercise: Exercise, generator: InputGenerator) -> bool:
    # The reference solution runs with no step limit, and may take exponential time on a number.
    sizes = (8, 16) if generator.is_numeric else (8, 16, 32)
    return all(_is_ordinary_input(exercise, generator.make_arguments(size)) for size in sizes)


def _is_ordinary_input(exercise: Exercise, arguments: Arguments) -> bool:
    """Whether `arguments` are valid and not an edge case, which an assignment may exempt."""
    if isinstance(exercise, RecordedExercise):
        return True  # there is no reference solution to call
    with suppress(Exception):
        # A language may lack such values.
        is_typed = getattr(exercise, "infer_types", bool)(arguments)
        case = build_test_case(exercise, arguments)
        return bool(is_typed) and not isinstance(case.expected, Exception) and not case.edge
    return False


def _derive_decoder_generators(
    exercise: Exercise,
    encoder: Exercise,
    derive_from_cases: Callable[[Exercise], Sequence[InputGenerator]],
) -> Iterator[InputGenerator]:
    """Yield generators that pass the output of `encoder`, if `exercise` inverts it."""
    example = next(iter(exercise.examples), ())

    def insert_encoded_argument(index: int, encoder_arguments: Arguments) -> Arguments:
        return (*example[:index], encoder.model(*encoder_arguments), *example[index + 1 :])

    def decodes_to_original(index: int, encoder_arguments: Arguments) -> bool:
        with suppress(Exception):
            arguments, original = (
                insert_encoded_argument(index, encoder_arguments),
                encoder_arguments[-1],
            )
            decoded = exercise.model(*arguments)
            is_restored = same(decoded, original) or (
                isinstance(decoded, tuple) and same(decoded[0], original)
            )
            return (
                is_restored
                and not same(arguments[index], original)
                and _is_ordinary_input(exercise, arguments)
            )
        return False

    def build_decoder_arguments(index: int, generator: InputGenerator, size: int) -> Arguments:
        return insert_encoded_argument(index, generator.make_arguments(size))

    return (
        generator._replace(make_arguments=partial(build_decoder_arguments, index, generator))
        for index in range(len(example))
        if not isinstance(exercise, RecordedExercise)
        if any(
            decodes_to_original(index, encoder_arguments) for encoder_arguments in encoder.examples
        )
        for generator in derive_from_cases(encoder)
        if decodes_to_original(index, generator.make_arguments(8))
    )
