"""The sections of a handout on rules and limits that all languages share."""

import re
from collections.abc import Callable, Iterable, Iterator
from textwrap import fill

from toolz import groupby

from ..exercise import Exercise, Track
from ..grading.answer_rules import NO_RULES
from ..grading.outcomes import Limits


def describe_limits(track: Track, limits: Limits, step_definition: str) -> Iterator[str]:
    """Yield the paragraphs of the section on limits. `step_definition` says what a step is."""
    depth = f"{limits.depth:,} calls inside one another, " if limits.depth else ""
    yield "## Limits"
    yield (
        f"On each input, your function is allowed {limits.steps:,} steps, {depth}"
        f"{limits.cpu_seconds:g} seconds and {limits.memory_bytes // 10**6:,} MB of memory. "
        f"{step_definition} A plain answer stays far below these limits. One that makes the same "
        "recursive call twice may not: make it once, and name its result."
    )
    names = _format_file_exercise_names(track)
    file_exception = (
        f"Only {names} may touch files, and only the two that they are given. " if names else ""
    )
    yield (
        f"{file_exception}Your code must not reach {'any other' if names else 'a'} file, "
        "the network or another program, nor wait for input."
    )


def describe_purity_scope(track: Track) -> str:
    """Return the sentences that say which code the rule against mutation applies to."""
    exemption = (
        f" It does not hold for {_format_file_exercise_names(track)}."
        if _format_file_exercise_names(track)
        else ""
    )
    return f"The rule holds for an answer and its helpers, and not for your own tests.{exemption}"


def _format_file_exercise_names(track: Track) -> str:
    on_files = (exercise for exercise in track.exercises if exercise.on_files)
    return format_name_list(getattr(exercise, "function", exercise.name) for exercise in on_files)


def describe_bans(track: Track, get_banned: Callable[[Exercise], tuple[str, ...]]) -> str:
    """Return a sentence, with a leading space, for each group of exercises with the same bans."""
    has_rules = any(exercise.rules != NO_RULES for exercise in track.exercises)
    return (
        " A rule in a stub comes first, and breaking it costs the exercise's point." * has_rules
        + "".join(
            f" Write {format_name_list(names)} without {format_name_list(banned, 'or')}."
            for banned, names in group_exercise_names(get_banned, track).items()
        )
    )


def describe_banned_use(name: str) -> str:
    """Return the feedback for a line that uses the banned function `name`."""
    return f"`{name}` does the very work of this exercise; write it yourself"


def group_exercise_names(
    key: Callable[[Exercise], tuple[str, ...]], track: Track
) -> dict[tuple[str, ...], list[str]]:
    """Group the track's exercise names by `key`, omitting those whose key is empty."""
    groups = groupby(lambda exercise: tuple(key(exercise)), track.exercises)
    return {
        group_key: [exercise.name for exercise in groups[group_key]]
        for group_key in groups
        if group_key
    }


def format_name_list(names: Iterable[str], conjunction: str = "and") -> str:
    """Return `names` in backticks, as an English list.

    >>> format_name_list("abc", "or"), format_name_list("a")
    ('`a`, `b` or `c`', '`a`')
    """
    quoted = [f"`{name}`" for name in names]
    return f" {conjunction} ".join(filter(None, [", ".join(quoted[:-1]), *quoted[-1:]]))


def join_paragraphs(texts: Iterable[str]) -> str:
    """Join `texts` as Markdown paragraphs, wrapped at 100 columns."""

    def wrap_line(line: re.Match[str]) -> str:
        indentation = "  " if line[0].startswith("- ") else ""
        return fill(line[0], 100, subsequent_indent=indentation, break_on_hyphens=False)

    return re.sub(r".{101,}", wrap_line, "\n\n".join(texts)) + "\n"
