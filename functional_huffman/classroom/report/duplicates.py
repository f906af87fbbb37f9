"""Find the submissions that are identical to one another, or contain reference solutions."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from hashlib import sha256
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import groupby

from ..exercise import Track
from ..languages.normalized_definition import NormalizedDefinition
from ..languages.registry import LANGUAGES
from ..languages.source_files import decode_source

type Definitions = frozenset[NormalizedDefinition]

_MIN_SHORT_DEFINITION_COUNT = 8  # fewer short answers than this may all agree by chance


class DuplicateGroup(NamedTuple):
    """Students whose own definitions for `track` are all the same."""

    track: str
    student_indices: tuple[int, ...]
    definition_count: int


def hash_definitions(language: str, sources: Iterable[str]) -> Definitions:
    """Return the definitions in `sources`, each with a digest in place of its body."""
    return frozenset(
        definition._replace(body=sha256(ascii(definition.body).encode()).hexdigest())
        for source in sources
        for definition in LANGUAGES[language].normalize_source(source)
    )


def hash_supplied_definitions(
    track: Track, pure: bool, read_reference_file: Callable[[str], str]
) -> Definitions:
    """Return the definitions that students receive for `track`, in files or in a notebook."""
    language = LANGUAGES[track.language]
    files = language.build_starter_files(track, pure, read_reference_file)
    cells = language.build_notebook_content(track, pure, read_reference_file).cells.values()
    sources = (
        *(decode_source(d) for name, d in files if PurePosixPath(name).suffix == language.suffix),
        *(cell for exercise_cells in cells for cell in exercise_cells),
    )
    return hash_definitions(track.language, sources)


def find_duplicate_groups(
    definitions: Sequence[Mapping[str, Definitions]],
) -> list[DuplicateGroup]:
    """Return the groups, largest first. `definitions` has each student's own, by track."""
    entries = (
        (index, (track, own_definitions))
        for index, by_track in enumerate(definitions)
        for track, own_definitions in by_track.items()
        if len(own_definitions) >= _MIN_SHORT_DEFINITION_COUNT
        or any(d.is_long for d in own_definitions)
    )
    groups = (
        DuplicateGroup(track, tuple(index for index, _ in members), len(own_definitions))
        for (track, own_definitions), members in groupby(1, entries).items()
        if len(members) > 1
    )
    return sorted(groups, key=lambda group: -len(group.student_indices))


def find_reference_matches(
    definitions: Sequence[Mapping[str, Definitions]], reference_bodies: Set[str]
) -> list[tuple[tuple[str, ...], tuple[int, ...]]]:
    """Return the names of the definitions that match a reference solution, with the indices of
    the students who have exactly those. The longest list of names is first.
    """

    def list_matching_names(index: int) -> tuple[str, ...]:
        own = (definition for group in definitions[index].values() for definition in group)
        matching = [definition for definition in own if definition.body in reference_bodies]
        has_many = len({definition.body for definition in matching}) >= _MIN_SHORT_DEFINITION_COUNT
        return tuple(sorted({d.name for d in matching if d.is_long or has_many}))

    groups = groupby(list_matching_names, range(len(definitions)))
    matches = ((names, tuple(indices)) for names, indices in groups.items() if names)
    return sorted(matches, key=lambda match: -len(match[0]))
