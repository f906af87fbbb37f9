"""An assignment's exercises, language and points, and the tracks that follow from them."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from itertools import takewhile
from typing import Any, NamedTuple

from toolz import groupby

from ..textbook.errors import OptionError
from .exercise import EXAM, Exercise, Track, select_default_exercises
from .grading.answer_rules import Rules
from .grading.grader import Strictness
from .grading.round_trips import map_counterparts
from .grading.tips import Tip, select_wording
from .languages.registry import LANGUAGES, detect_language, get_exercise_titles
from .program import ProgramSpec
from .tracks import TRACK_VARIANTS, TRACKS, get_track

FILE_NAME = "assignment.toml"


class Assignment(NamedTuple):
    """The keys of an assignment file. It is plain data, so it can be sent to another process."""

    track: str  # `EXAM.name` if the file has no such key
    language: str | None = None  # None accepts any language
    out_of: Fraction | None = None
    pure: bool = True
    edge_cases: bool = True
    exercises: str | None = None  # the file of custom exercises
    points: tuple[tuple[str, Fraction], ...] = ()  # if empty, each exercise is worth one point
    formats: str = "ours"  # "own": writers and readers are graded by round-trip laws
    statements: tuple[tuple[str, str], ...] = ()  # overrides, by exercise name
    hints: tuple[tuple[str, tuple[str, ...]], ...] = ()
    title: str | None = None  # replaces the track's
    rules: tuple[tuple[str, Rules], ...] = ()
    manual_points: tuple[tuple[str, Fraction], ...] = ()  # the items that the teacher marks
    program: ProgramSpec | None = None  # if set, `track` is `PROGRAM_TRACK`

    @property
    def strictness(self) -> Strictness:
        """The options that the grader reads."""
        return Strictness(self.pure, self.edge_cases)


def _make_preset(track: Track, asks: Iterable[str] = (), **keys: Any) -> Assignment:
    return Assignment(track.name, points=tuple((name, Fraction(1)) for name in asks), **keys)


def get_preset_sort_key(name: str) -> tuple[float, str]:
    """Return a sort key: 1-lists before 1b-folds, 9 before 10, and unnumbered names last."""
    return float("".join(takewhile(str.isdigit, name)) or "inf"), name


_UNSORTED_PRESETS = {
    name: _make_preset(t, **keys) for t in TRACKS.values() for name, keys in t.presets.items()
}
PRESETS = {
    name: _UNSORTED_PRESETS[name] for name in sorted(_UNSORTED_PRESETS, key=get_preset_sort_key)
}


def make_key_error(key: str, reason: str) -> OptionError:
    """Return the error for an invalid assignment `key`."""
    return OptionError(f"`{key}` {reason}")


def require_known_name(name: str, valid_names: Collection[str], error_prefix: str) -> str:
    """Return `name` if it is in `valid_names`, or raise an OptionError that suggests one."""
    if name not in valid_names:
        close_matches = get_close_matches(name.lower(), valid_names, n=1, cutoff=0.5)
        advice = (
            f"did you mean `{close_matches[0]}`?"
            if close_matches
            else f"valid values: {', '.join(valid_names)}"
        )
        raise OptionError(f"{error_prefix} `{name}`; {advice}")
    return name


def canonicalize_exercise_names(
    assignment: Assignment, custom_exercises: Iterable[Exercise] = ()
) -> Assignment:
    """Replace each language-specific exercise name by its canonical name.

    The name of a custom exercise takes precedence over a language-specific name.

    >>> canonicalize_exercise_names(Assignment("trees", points=(("merge", Fraction(2)),))).points
    (('join_all', Fraction(2, 1)),)
    """
    track = get_track(assignment.track)
    canonical = get_canonical_names(track) | {
        exercise.name: exercise.name for exercise in custom_exercises
    }
    spellings = groupby(lambda name: canonical.get(name, name), dict(assignment.points))
    duplicates = [names for names in spellings.values() if len(names) > 1]
    if duplicates:
        raise make_key_error(
            "points", "has `{}` and `{}`, which name the same exercise".format(*duplicates[0])
        )
    partner_of = map_counterparts(apply_format_option(track, assignment).exercises)
    unpaired = [
        name for name in spellings if name in partner_of and partner_of[name] not in spellings
    ]
    if unpaired:
        raise make_key_error(
            "points",
            f"has `{spellings[unpaired[0]][0]}` without `{partner_of[unpaired[0]]}`. With "
            'formats = "own" they are graded together, so list both; one may be worth 0',
        )

    def canonicalize_table(key: str) -> tuple[tuple[str, Any], ...]:
        pairs, error_prefix = getattr(assignment, key), _format_unknown_prefix(key, assignment)
        canonical_names = (
            canonical.get(n, n)
            if key == "points"
            else canonical[require_known_name(n, canonical, error_prefix)]
            for n, _ in pairs
        )
        return tuple(zip(canonical_names, (value for _, value in pairs)))

    return assignment._replace(
        points=canonicalize_table("points"),
        statements=canonicalize_table("statements"),
        hints=canonicalize_table("hints"),
        rules=canonicalize_table("rules"),
    )


def _format_unknown_prefix(key: str, assignment: Assignment) -> str:
    owner = assignment.exercises if assignment.track == EXAM.name else assignment.track
    return f"in `{key}`, {owner} has no exercise"


def apply_text_overrides(track: Track, assignment: Assignment) -> Track:
    """Return `track` with the title, statements and hints that `assignment` overrides."""
    statements, hints = dict(assignment.statements), dict(assignment.hints)
    exercises = (
        replace(e, statement=statements.get(e.name, e.statement), hints=hints.get(e.name, e.hints))
        for e in track.exercises
    )
    return replace(track, title=assignment.title or track.title, exercises=tuple(exercises))


def apply_rules(track: Track, assignment: Assignment) -> Track:
    """Return `track` with the rules of `assignment`, less the built-in hints that break them."""
    rules_by_name = dict(assignment.rules)

    def restrict_exercise(exercise: Exercise, rules: Rules) -> Exercise:
        restricted = replace(exercise, rules=rules)
        if exercise.name not in track.all_exercise_names:
            return restricted
        # The built-in hints lead to one method, which is usually plain recursion.
        changes_method = rules.tail_recursive or rules.recursion is False or rules.require
        constraints = restricted.constraints._replace(requires=())
        hints = (h for h in exercise.hints if select_wording(Tip(h), constraints))
        return replace(restricted, hints=() if changes_method else tuple(hints))

    exercises = (
        restrict_exercise(e, rules_by_name[e.name]) if e.name in rules_by_name else e
        for e in track.exercises
    )
    return replace(track, exercises=tuple(exercises))


def get_canonical_names(track: Track) -> dict[str, str]:
    """Map an exercise's name in any language to its canonical name, which wins a conflict."""
    return {
        title: name
        for variant in (*track.language_variants, track)
        for name, title in get_exercise_titles(variant).items()
    }


def apply_format_option(track: Track, assignment: Assignment) -> Track:
    """Return `track`, graded by round-trip laws if `assignment` has `formats = "own"`."""
    return (
        track.with_custom_formats(track)
        if track.with_custom_formats and assignment.formats == "own"
        else track
    )


def remove_custom_exercises(assignment: Assignment) -> Assignment:
    """Return `assignment` with built-in exercises only, or the track's first if none has points."""
    if assignment.track == EXAM.name:
        raise OptionError("it has no `track`, so none of its exercises compresses a file")
    track = TRACKS[assignment.track]
    points = tuple(pair for pair in assignment.points if pair[0] in get_canonical_names(track))
    first = ((track.all_exercise_names[0], Fraction(1)),) if assignment.points else ()
    return assignment._replace(
        exercises=None,
        points=points if any(dict(points).values()) else first,
        statements=(),
        hints=(),
        rules=tuple(pair for pair in assignment.rules if pair[0] in get_canonical_names(track)),
    )


def build_full_track(assignment: Assignment, custom_exercises: Iterable[Exercise] = ()) -> Track:
    """Return the whole track followed by `custom_exercises`, and validate every exercise name."""
    track, custom = get_track(assignment.track), tuple(custom_exercises)
    language = detect_language(assignment.exercises or "") if custom else track.language
    if track is EXAM and not custom:
        raise make_key_error(
            "exercises",
            f"names {assignment.exercises}, which has no exercise: give each function a statement",
        )
    is_custom_only = track is EXAM or (
        bool(assignment.points) and {*dict(assignment.points)} <= {e.name for e in custom}
    )
    variant = TRACK_VARIANTS.get((track.name, language), EXAM)
    full_track = LANGUAGES[language].add_custom_exercises(
        _make_neutral_track(variant, custom) if is_custom_only else variant, custom, is_custom_only
    )
    exercises = full_track.exercises
    names = [exercise.name for exercise in exercises]
    custom_names = (exercise.name for exercise in custom)
    invalid = [
        n for n in custom_names if names.count(n) > 1 or not n.replace("'", "_").isidentifier()
    ]
    if invalid:
        raise make_key_error(
            "exercises",
            f"defines `{invalid[0]}`, which is already the name of an exercise, "
            "or is not an identifier; rename the function",
        )
    assigned = [name for name, _ in assignment.points] or names
    if conflicts := [name for name, _ in assignment.manual_points if name in assigned]:
        raise make_key_error(f"manual_points.{conflicts[0]}", "is also an exercise; rename it")
    track_of = {
        exercise.name: other.name for other in TRACKS.values() for exercise in other.exercises
    }
    misplaced = [name for name in assigned if name not in names and name in track_of]
    if misplaced and track is not EXAM:
        raise make_key_error(
            f"points.{misplaced[0]}",
            f"belongs to the track {track_of[misplaced[0]]}, not {track.name}",
        )
    if misplaced:
        raise make_key_error(
            f"points.{misplaced[0]}",
            f"is not an exercise of {assignment.exercises}; for the built-in one, add "
            f'track = "{track_of[misplaced[0]]}"',
        )
    spellings = dict.fromkeys([*names, *get_canonical_names(track)])
    _ = [
        require_known_name(name, spellings, _format_unknown_prefix("points", assignment))
        for name in assigned
    ]
    dependencies = [
        dependency
        for exercise in exercises
        if exercise.name in assigned
        for dependency in exercise.needs
    ]
    missing = [
        dependency
        for dependency in dependencies
        if dependency not in (*assigned, *track.all_exercise_names)
    ]
    if missing:
        raise make_key_error(
            "points", f"must include `{missing[0]}`, a custom exercise that another one depends on"
        )
    return full_track


def _make_neutral_track(track: Track, custom_exercises: Sequence[Exercise]) -> Track:
    """Return `track` without its handout, its files and the names that `custom_exercises` reuse.

    The imports of its preamble are kept if a custom signature needs one.
    """
    names = {exercise.name for exercise in custom_exercises}
    type_names = {n for e in custom_exercises for n in re.findall(r"\b[A-Z]\w+", e.signature)}
    return replace(
        track,
        title=EXAM.title,
        handout=EXAM.handout,
        preamble=track.preamble if type_names & {*re.findall(r"\w+", track.preamble)} else "",
        exercises=tuple(e for e in track.exercises if e.name not in names),
        files=(),
        all_exercise_names=tuple(n for n in track.all_exercise_names if n not in names),
        end_to_end=None,
        is_custom_only=True,
    )


def select_assigned_exercises(track: Track, assignment: Assignment) -> Track:
    """Return `track` with only the assigned exercises. They may import the earlier unassigned ones.

    >>> track = select_assigned_exercises(TRACKS["pipeline"], PRESETS["3-burrows-wheeler"])
    >>> track.exercises[0].given
    ('cut', 'merge', 'sort')
    """
    assigned = dict(assignment.points)
    if not assigned:
        return select_default_exercises(track)
    exercises = allow_earlier_solutions(track, assigned).exercises
    return replace(track, exercises=tuple(e for e in exercises if e.name in assigned))


def allow_earlier_solutions(track: Track, excluded: Collection[str]) -> Track:
    """Allow each exercise to import the earlier ones from the library, apart from `excluded`."""
    names = [exercise.name for exercise in track.exercises]

    def extend_allowed_names(exercise: Exercise) -> Exercise:
        earlier = names[: names.index(exercise.name)]
        allowed = (
            name
            for name in earlier
            if name not in excluded and name not in track.constant_exercises
        )
        return replace(exercise, given=(*exercise.given, *allowed))

    return replace(track, exercises=tuple(map(extend_allowed_names, track.exercises)))
