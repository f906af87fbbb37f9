"""Load custom OCaml exercises from a recording, which is JSON with every value as OCaml source."""

__lazy_modules__ = ["statistics", "functional_huffman.classroom.languages.ocaml.custom.exercise"]

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from statistics import median_low
from typing import Any

from .....textbook.errors import OptionError
from ....exercise import EXAM, Exercise, Track
from ....grading.cases import ExpectedException, TestCase
from ....grading.values import StressArguments
from ..exercise import as_ocaml_exercise
from ..modules import Module, OcamlTrack, list_assigned_modules, locate_in_file
from ..source.lexer import unify_tree_types
from .exercise import CustomOcamlExercise, PrintedValue, list_floats

VERSION = 2
_OPTIONAL_FIELDS = (
    "compares_output",
    "mutated_indices",
    "postcondition_source",
    "omits_hidden_cases",
)


def format_recording(document: Mapping[str, Any]) -> str:
    """Return `document` as JSON, with each test case on a line."""
    return (
        json.dumps(document, ensure_ascii=False).replace('{"arguments":', '\n{"arguments":') + "\n"
    )


@cache
def parse_recording(recording: str) -> tuple[Exercise, ...]:
    """Return the exercises in a `recording` that `fhuff exercises start` wrote."""
    try:
        document = json.loads(recording)
        if document["version"] not in (1, VERSION):
            raise OptionError(
                f"the `exercises` file has version {document['version']!r}, and this fhuff "
                f"reads versions up to {VERSION}; upgrade fhuff"
            )
        return tuple(_parse_exercise(document, **entry) for entry in document["exercises"])
    except OptionError:
        raise
    except ValueError, LookupError, TypeError, RecursionError:
        raise OptionError("the `exercises` file is damaged; get a new copy of it") from None


def _parse_exercise(
    document: Any, name: str, cases: Any, hints: Any, **fields: Any
) -> CustomOcamlExercise:
    is_version_1 = document["version"] == 1
    # A sum that should be 0 keeps a rounding error, in proportion to the exercise's usual results.
    visible_texts = (case["gives"] for case in cases if "gives" in case and "hidden" not in case)
    magnitudes = [abs(number) for text in visible_texts for number in list_floats(text) if number]
    tolerance = 1e-12 if is_version_1 else 1e-12 * min(median_low(magnitudes or [1]), 1000)

    def parse_case(case: Any) -> TestCase:
        expected = (
            ExpectedException(case.get("required_exception", ""))
            if "raises" in case
            else PrintedValue(case["gives"], absolute_tolerance=tolerance)
        )
        arguments_type = StressArguments if case.get("large") else tuple
        return TestCase(arguments_type(map(str, case["arguments"])), expected)

    test_cases = tuple(parse_case(dict(case)) for case in cases)
    examples = (parsed for case, parsed in zip(cases, test_cases) if case.get("example"))
    return CustomOcamlExercise(
        name,
        fields["signature"],
        0,
        fields["statement"],
        tuple(hints),
        model=str,
        examples=tuple(
            case.arguments for case in (_select_example(test_cases) if is_version_1 else examples)
        ),
        fault=_describe_postcondition if fields.get("postcondition_source") else None,
        prints=bool(fields.get("compares_output") and not fields["mutated_indices"]),
        cases=test_cases,
        title=name,
        heading=fields["heading"],
        type_declarations=document["types"],
        seed=document["seed"],
        uses_toplevel_printer=is_version_1,
        **{key: fields[key] for key in _OPTIONAL_FIELDS if key in fields},
    )


def _describe_postcondition(result: PrintedValue, *arguments: str) -> str:
    return "" if result.satisfies_postcondition else "that is not one of the correct results"


def _select_example(test_cases: Sequence[TestCase]) -> Sequence[TestCase]:
    """Return the example of a recording of version 1, which marks none."""

    def rank_as_example(test_case: TestCase) -> tuple[bool, int]:
        """Return a sort key that prefers a non-trivial result, then an input length near 25."""
        arguments = (
            argument.removeprefix("(").removesuffix(")") for argument in test_case.arguments
        )
        is_trivial = test_case.expected.text in (*arguments, "0", "[]", '""', "None", "false")
        return is_trivial, abs(len("".join(test_case.arguments)) - 25)

    candidates = (
        c for c in test_cases if isinstance(c.expected, PrintedValue) and type(c.arguments) is tuple
    )
    return sorted(candidates, key=rank_as_example)[:1] if test_cases[1:] else ()


def add_custom_exercises(
    track: Track, custom_exercises: Sequence[Exercise], is_custom_only: bool
) -> Track:
    """Add a module for `custom_exercises`. If `is_custom_only`, it replaces the track's modules."""
    built_in_modules = (
        () if is_custom_only else tuple(module for module, _ in list_assigned_modules(track))
    )
    name = "extra" if any(module.name == track.name for module in built_in_modules) else track.name
    exercises = tuple(
        replace(as_ocaml_exercise(exercise), module=name) for exercise in custom_exercises
    )
    declarations, names = (
        getattr(custom_exercises[0], "type_declarations", ""),
        {exercise.function for exercise in exercises},
    )
    module = Module(
        name,
        exercises,
        partial(locate_in_file, is_distinctive=lambda defined: bool(defined & names)),
        split_reference=lambda reference: (
            {"": declarations} | dict.fromkeys((e.name for e in custom_exercises), "")
        ),
        has_tree="Sheet.tree" in unify_tree_types(declarations),
    )
    if not is_custom_only:
        changes: dict[str, Any] = {
            "exercises": (*track.exercises, *exercises),
            "modules": (*built_in_modules, module),
        }
        return OcamlTrack(**vars(track) | changes)
    neutral_track = replace(EXAM, name=track.name, exercises=exercises, language="ocaml")
    return OcamlTrack(**vars(neutral_track), modules=(module,))
