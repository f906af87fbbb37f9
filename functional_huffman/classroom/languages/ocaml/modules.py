"""The OCaml modules of a track, and their locations in a submission."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import concat, dissoc, groupby, unique

from ...exercise import Track
from ...grading.cases import CaseProvider
from ...grading.grader import ExerciseResults, Runner
from ...grading.round_trips import run_all_exercise_checks
from ..track_matching import (
    SubmissionSearch,
    TrackMatch,
    answers_assignment,
    covers_much_of_track,
    include_duplicate_files,
)
from .exercise import OCAML, OcamlExercise, as_ocaml_exercise
from .source.cells import find_checked_exercises
from .source.lexer import find_defined_names, mask_comments_and_literals
from .source.units import SourceTexts, build_units, extract_ocaml_sources, get_root_module

type ModuleTestRunner = Callable[
    [Sequence[OcamlExercise], CaseProvider, Runner], dict[str, ExerciseResults]
]


class ModuleLocation(NamedTuple):
    """A file, and optionally a submodule of it."""

    path: PurePosixPath
    submodule: str = ""
    is_certain: bool = True  # if False, only type checking can confirm the location
    has_stage_names: bool = False  # function names include the stage, as in `bwt_encode`


class ModuleCandidate(NamedTuple):
    """A possible location of a module, the file's text, and the exercises that it answers."""

    module: Module
    location: ModuleLocation
    text: str
    answered: frozenset[str]


def locate_in_file(
    module: Module,
    path: PurePosixPath,
    text: str,
    is_distinctive: Callable[[frozenset[str]], bool] = lambda defined: False,
) -> Iterable[ModuleLocation]:
    """Return the file's locations if it has the module's name, or enough of its functions.

    Three functions are enough, as is any set of names that `is_distinctive` accepts.
    """
    names = find_defined_names(text)
    is_checked = any(
        {exercise.name, exercise.title} & find_checked_exercises(text)
        for exercise in module.exercises
    )
    has_module_name = is_checked or (
        matches_name_pattern(path.stem, module.name) and path.suffix != ".ipynb"
    )
    has_several = len(names & {exercise.function for exercise in module.exercises}) > 2
    return (
        list_file_locations(module, path, text)
        if has_module_name or has_several or is_distinctive(names)
        else ()
    )


def _assess_by_names(
    candidate: ModuleCandidate, all_candidates: Sequence[ModuleCandidate]
) -> tuple[bool, bool]:
    module, location, _, answered = candidate
    names = [exercise.name for exercise in module.exercises]
    return matches_name_pattern(location.path.stem, module.name), covers_much_of_track(
        names, answered
    )


def _split_numbered_blocks(reference: str) -> dict[str, str]:
    parts = re.split(r"\(\* \d+\. (\w+) \*\)", reference)
    return dict(zip(["", *parts[1::2]], parts[::2]))


class Module(NamedTuple):
    """One OCaml file of a track. The defaults suit a track with a single file."""

    name: str
    exercises: tuple[OcamlExercise, ...]  # assigned or not
    find_locations: Callable[[Module, PurePosixPath, str], Iterable[ModuleLocation]] = (
        locate_in_file
    )
    assess_candidate: Callable[[ModuleCandidate, Sequence[ModuleCandidate]], tuple[bool, bool]] = (
        _assess_by_names
    )
    """Return `has_track_name` and `is_conclusive` for one candidate, given all the track's."""
    run_tests: ModuleTestRunner = partial(run_all_exercise_checks, formatter=OCAML)
    split_reference: Callable[[str], dict[str, str]] = _split_numbered_blocks
    """Split the reference file by exercise name. The key "" holds its type declarations."""
    has_tree: bool = False  # the lab's tree type is supplied
    supplied_type: str = ""  # the declaration of a variant type, for a module without `has_tree`
    needs_all_cases: bool = False  # `run_tests` also needs the test cases of unassigned exercises
    has_dependent_tests: bool = (
        False  # `run_tests` interprets one function's results using another's
    )


class SupportFiles(NamedTuple):
    """Support files, distributed if every exercise of the end-to-end run is assigned."""

    files: tuple[str, ...] = ()
    importable: tuple[str, ...] = ()  # those that an answer may use, even if they are not submitted
    handout: str = ""


@dataclass(frozen=True)
class OcamlTrack(Track):
    """A track whose exercises are OcamlExercise instances."""

    modules: tuple[Module, ...] = ()
    support_files: SupportFiles = SupportFiles()  # noqa: RUF009 (it is immutable)


def get_support_files(track: Track) -> SupportFiles:
    """Return the track's support files. Most tracks have none."""
    return track.support_files if isinstance(track, OcamlTrack) else SupportFiles()


def list_assigned_modules(track: Track) -> tuple[tuple[Module, Sequence[OcamlExercise]], ...]:
    """Return each module that has assigned exercises, with them.

    Assigned helpers are added to it.
    """
    assigned = groupby(lambda exercise: exercise.module, map(as_ocaml_exercise, track.exercises))
    modules = track.modules if isinstance(track, OcamlTrack) else ()

    def add_assigned_helpers(module: Module) -> Module:
        exercises = unique(
            (*module.exercises, *assigned[module.name]), lambda exercise: exercise.name
        )
        return module._replace(exercises=tuple(exercises))

    return tuple((add_assigned_helpers(m), assigned[m.name]) for m in modules if m.name in assigned)


def find_track_matches(search: SubmissionSearch, track: Track) -> Iterator[TrackMatch]:
    """Return a match for each possible location of one of the track's modules."""
    texts = extract_ocaml_sources(search.files)
    candidates = [
        ModuleCandidate(
            module,
            location,
            texts[location.path],
            _find_answered_exercises(texts, location, module.exercises),
        )
        for module, _ in list_assigned_modules(track)
        for location in find_module_locations(search, texts, track, module)
    ]

    def build_match(candidate: ModuleCandidate) -> TrackMatch:
        path, assessment = (
            candidate.location.path,
            candidate.module.assess_candidate(candidate, candidates),
        )
        used = include_duplicate_files(
            texts, {line.path for unit in build_units(texts, path) for line in unit.lines}
        )
        return TrackMatch(
            track.name, track.language, path, used, len(candidate.answered), *assessment
        )

    return map(build_match, candidates)


def find_module_locations(
    search: SubmissionSearch, texts: SourceTexts, track: Track, module: Module
) -> tuple[ModuleLocation, ...]:
    """Return the locations of `module`.

    If only `track` is requested, add any file that answers it.
    """
    default_locations = list_default_locations(texts, module, search.only_path)
    if not search.is_single_track:
        return default_locations
    assigned = {
        m.name: {exercise.function for exercise in exercises}
        for m, exercises in list_assigned_modules(track)
    }
    variants = (variant for full in search.all_tracks for variant in full.language_variants)
    rivals = {
        m.name: {exercise.function for exercise in m.exercises}
        for variant in variants
        for m, _ in list_assigned_modules(variant)
    }
    module_functions = rivals.get(module.name, set()) | assigned[module.name]
    others = dissoc(rivals, module.name)
    has_certain_location = any(location.is_certain for location in default_locations)

    def list_answering_locations(path: PurePosixPath) -> Iterator[ModuleLocation]:
        names = find_defined_names(texts[path])
        # Every stage has an `encode`, so that name does not identify the stage of a file.
        answered = (names & assigned[module.name]).difference(
            *dissoc(assigned, module.name).values()
        )
        is_known = any(
            location.path == path and location.is_certain for location in default_locations
        )
        is_answer = answers_assignment(path, names, assigned[module.name], module_functions, others)
        if answered and is_answer and not is_known:
            is_only_candidate = not has_certain_location and path.stem.lower() not in others
            is_certain = is_only_candidate or bool(answered.difference(*others.values()))
            full, *submodules = list_file_locations(module, path, texts[path])
            yield from (full._replace(is_certain=is_certain), *submodules)

    supplied = {PurePosixPath(file).name for file in get_support_files(track).importable}
    candidates = (p for p in texts if search.only_path in (None, p) and p.name not in supplied)
    return _rank_locations(
        texts, module, (*default_locations, *concat(map(list_answering_locations, candidates)))
    )


def list_default_locations(
    texts: SourceTexts, module: Module, only_path: PurePosixPath | None = None
) -> tuple[ModuleLocation, ...]:
    """Return the possible locations of `module`, most likely first.

    The file name is only a hint.
    """
    locations_by_file = (
        module.find_locations(module, path, texts[path])
        for path in texts
        if only_path in (None, path)
    )
    return _rank_locations(
        texts, module, (location for locations in locations_by_file for location in locations)
    )


def _rank_locations(
    texts: SourceTexts, module: Module, candidates: Iterable[ModuleLocation]
) -> tuple[ModuleLocation, ...]:
    """Return `candidates` with the likeliest first, and without those that repeat the same code."""
    ranked = sorted(
        candidates, key=lambda p: (not p.is_certain, p.path.stem.lower() != module.name)
    )
    return tuple(
        unique(
            ranked,
            lambda p: (
                p.submodule,
                p.has_stage_names,
                *(u.text for u in build_units(texts, p.path)),
            ),
        )
    )


def list_file_locations(module: Module, path: PurePosixPath, text: str) -> Iterator[ModuleLocation]:
    """Yield the file's top level, then the submodule that may contain the module's functions."""
    yield ModuleLocation(path)
    functions = [exercise.function for exercise in module.exercises]
    yield from (
        ModuleLocation(path, name, False) for name in _find_enclosing_submodule(text, functions)
    )


def matches_name_pattern(name: str, *patterns: str) -> bool:
    """Return True if the lowercased letters of `name` match one of `patterns`.

    >>> matches_name_pattern("Move_To_Front2", "tofront")
    True
    >>> matches_name_pattern("tools", "huf", "bwt")
    False
    """
    return any(re.search(pattern, re.sub("[^a-z]", "", name.lower())) for pattern in patterns)


def _find_answered_exercises(
    texts: SourceTexts, location: ModuleLocation, exercises: Sequence[OcamlExercise]
) -> frozenset[str]:
    """Return the names of the `exercises` whose function the file defines."""
    names, qualified_names = (
        find_defined_names(texts[location.path]),
        get_qualified_names(texts, location, exercises),
    )
    return frozenset(
        exercise.name
        for exercise in exercises
        if qualified_names[exercise.function].split(".")[-1] in names
    )


def _find_enclosing_submodule(text: str, functions: Iterable[str]) -> list[str]:
    """Return the submodule, if any, that encloses the first definition of one of `functions`."""
    preceding = re.split(
        rf"\blet\s+(?:rec\s+)?(?:{'|'.join(functions)})\b", mask_comments_and_literals(text)
    )[0]
    delimiters = re.findall(r"\b(?:struct|sig|begin|end)\b", preceding)
    is_open = 2 * delimiters.count("end") < len(delimiters)
    return re.findall(r"\bmodule\s+([A-Z]\w*)", preceding)[-1:] if is_open else []


def get_qualified_names(
    texts: SourceTexts, location: ModuleLocation, exercises: Sequence[OcamlExercise]
) -> dict[str, str]:
    """Map each exercise's function name to its qualified name at `location`."""
    names = find_defined_names(texts[location.path]) if location.has_stage_names else frozenset()

    def get_defined_name(exercise: OcamlExercise) -> str:
        default = exercise.title if location.has_stage_names else exercise.function
        return next((name for name in list_stage_names(exercise) if name in names), default)

    return {
        exercise.function: f"{get_module_path(location)}.{get_defined_name(exercise)}"
        for exercise in exercises
    }


def get_module_path(location: ModuleLocation) -> str:
    """Return the qualified name of the module at `location`."""
    return ".".join(filter(None, [get_root_module(location.path), location.submodule]))


def rename_functions(text: str, module: Module, get_name: Callable[[OcamlExercise], str]) -> str:
    names = {exercise.function: get_name(exercise) for exercise in module.exercises}
    return re.sub(r"""(?<![\w'"])\w+(?=[\s`)])""", lambda word: names.get(word[0], word[0]), text)


def list_stage_names(exercise: OcamlExercise) -> tuple[str, str]:
    """Return the function's names with its stage, such as `bwt_encode` and `encode_bwt`."""
    stage, _, rest = exercise.title.partition("_")
    return exercise.title, f"{rest}_{stage}" if rest == exercise.function else exercise.title
