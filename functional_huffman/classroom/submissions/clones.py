"""Extract logins from repositories named ASSIGNMENT-LOGIN. Both parts may contain hyphens."""

from collections.abc import Sequence
from itertools import takewhile
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import groupby

from .layout import PathNode
from .names import RosterIndex, extract_personal_words


class Login(NamedTuple):
    """A login, and a description of the ambiguity if there is another parse."""

    name: str = ""
    ambiguity: str = ""


def extract_logins(
    nodes: Sequence[PathNode], roster_index: RosterIndex
) -> dict[PurePosixPath, Login]:
    """Return the login of each repository in `nodes`. Those of one assignment share a first
    word.
    """
    repositories = [node for node in nodes if node.is_repository]
    by_first_word = groupby(lambda node: node.title.partition("-")[0], repositories)
    roster_match_count = sum(bool(roster_index.find_rows(node.title)) for node in nodes)
    repository_match_count = sum(bool(roster_index.find_rows(node.title)) for node in repositories)

    def is_assignment_prefix(word: str, group: Sequence[PathNode]) -> bool:
        """`jean` is no assignment prefix if the other repositories are `kim` and `lee`."""
        return not extract_personal_words(word) or not (
            repository_match_count if len(group) > 1 else roster_match_count
        )

    return {
        node.path: login
        for word, group in by_first_word.items()
        if is_assignment_prefix(word, group)
        for node, login in zip(
            group, _strip_common_prefix([node.title.split("-") for node in group], roster_index)
        )
    }


def _is_roster_login(login: str, roster_index: RosterIndex) -> bool:
    """Short numbers are excluded: the 1 of a starter repository `tp-1` occurs in many rosters."""
    return bool(roster_index.find_rows(login)) and not (login.isdigit() and len(login) < 3)


def _strip_common_prefix(names: Sequence[Sequence[str]], roster_index: RosterIndex) -> list[Login]:
    """Remove the shortest common prefix of `names` that leaves logins of the roster."""
    common_length = len(list(takewhile(lambda words: len(set(words)) == 1, zip(*names))))
    logins_by_length = {
        length: ["-".join(name[length:]) for name in names]
        for length in range(1, common_length + 1)
    }
    match_counts = {
        length: sum(_is_roster_login(login, roster_index) for login in logins_by_length[length])
        for length in logins_by_length
    }
    length = min((length for length in logins_by_length if match_counts[length]), default=0)
    if not length:
        return [Login(login) for login in logins_by_length[common_length]]
    competing_parses = [
        logins_by_length[other]
        for other in logins_by_length
        if other > length and match_counts[other] >= match_counts[length]
    ]
    # One `marc` on the roster does not prove the prefix `tp1-jean`, but a starter repository does.
    last_word = names[0][length - 1]
    is_unproven = (
        length > 1
        and last_word.isalpha()
        and extract_personal_words(last_word)
        and match_counts[length] == 1
    )
    alternatives = [
        *competing_parses,
        *(
            [logins_by_length[length - 1]]
            if is_unproven and "" not in logins_by_length[length]
            else []
        ),
    ]
    return [
        Login(
            login,
            f"The login may be {login} or {alternatives[0][index] or 'none'}."
            if alternatives
            else "",
        )
        for index, login in enumerate(logins_by_length[length])
    ]
