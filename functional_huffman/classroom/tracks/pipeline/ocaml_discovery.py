"""Locate the project's three modules in a submission, whatever its files are named."""

import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from ...languages.ocaml.modules import (
    Module,
    ModuleCandidate,
    ModuleLocation,
    list_file_locations,
    list_stage_names,
    matches_name_pattern,
)
from ...languages.ocaml.source.cells import find_checked_exercises
from ...languages.ocaml.source.lexer import find_defined_names, mask_comments_and_literals
from ..trees.ocaml_exercises import MODULE as LAB

_NAME_PATTERNS = {
    LAB.name: LAB.name,
    "burrows_wheeler": "burr?ow|wheel|bwt|^bw$",
    "movetofront": "move|front|mtf",
    "huffman": "huf",
}


def locate_module_in_file(
    module: Module, path: PurePosixPath, text: str
) -> Iterator[ModuleLocation]:
    """Yield where `module` may be: the whole file, a submodule, or functions with a stage
    prefix.
    """
    names, functions = (
        find_defined_names(text),
        {exercise.function for exercise in module.exercises},
    )
    is_provided_file = matches_name_pattern(path.stem, "defaut$") and not matches_name_pattern(
        path.stem, *_NAME_PATTERNS.values()
    )
    if is_provided_file or _is_lab_source(names):
        return
    pattern, other_patterns = (
        _NAME_PATTERNS[module.name],
        (_NAME_PATTERNS[n] for n in _NAME_PATTERNS if n != module.name),
    )
    submodules = re.findall(
        r"\bmodule\s+([A-Z]\w*)\b(?!\s*=\s*Defaut\.)", mask_comments_and_literals(text)
    )
    yield from (
        ModuleLocation(path, name) for name in submodules if matches_name_pattern(name, pattern)
    )
    if matches_name_pattern(path.stem, pattern) and (names & functions or "include" in text):
        yield from list_file_locations(module, path, text)
    elif names & functions - {"decode"} and not matches_name_pattern(path.stem, *other_patterns):
        unrelated_submodules = [
            name for name in submodules if not matches_name_pattern(name, *_NAME_PATTERNS.values())
        ]
        yield from (ModuleLocation(path, name, False) for name in ("", *unrelated_submodules))
    prefixed_names = {name for exercise in module.exercises for name in list_stage_names(exercise)}
    if names & prefixed_names - functions or names & prefixed_names & find_checked_exercises(text):
        yield ModuleLocation(path, has_stage_names=True)


def _is_lab_source(names: frozenset[str]) -> bool:
    """Whether `names` are those of the lab, whose file is often huffman.ml and defines `decode`."""
    distinctive = names & {"nodes", "max_tree", "sub_tree", "extract", "occurences", "unzip"}
    return len(distinctive) > 1 and not names & {"encode", "build_tree", "huffman_encode"}


def classify_module_match(
    match: ModuleCandidate, all_matches: Sequence[ModuleCandidate]
) -> tuple[bool, bool]:
    """Return whether a file is named like the project's, and whether it is clearly a stage of
    it.
    """
    module, _, text, answers = match
    is_complete = len(answers) == len(module.exercises) or "huffmantree" in text
    is_named = (module.name == "huffman" and is_complete) or any(
        map(_is_pipeline_stage, all_matches)
    )
    return is_named, _is_pipeline_stage(match)


def _is_pipeline_stage(match: ModuleCandidate) -> bool:
    """Whether the match is certain. A top-level Huffman `encode` could also belong to the lab."""
    module, location, *_ = match
    return location.is_certain and (
        module.name != "huffman" or bool(location.submodule) or location.has_stage_names
    )
