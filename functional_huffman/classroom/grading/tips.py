"""Tips, and the selection of a wording that recommends nothing that the exercise forbids."""

import re
from typing import NamedTuple

SHARING, LINEAR_TIME = "sharing", "linear time"
"""The values of `Exercise.requires`. Each rules out a tip that copies a list."""

# OCaml's `@`; in Python, unpacking, a slice, and what builds a list from another.
_COPYING_CODE = re.compile(r"@|\*[a-z]|\[[^]:]*:(?!:\s)[^]]*\]|\b(plist|sorted|reversed)\([^)]")


class Constraints(NamedTuple):
    """What an exercise forbids. Purity is not a field: no tip recommends a side effect."""

    banned: tuple[str, ...] = ()
    requires: tuple[str, ...] = ()
    allows_recursion: bool = True


UNCONSTRAINED = Constraints()


class Tip(NamedTuple):
    """The wordings of one tip. Code in them is between backticks."""

    text: str = ""
    fallback: str = ""
    """Replaces `text` if the exercise forbids the code in it."""
    linear_fallback: str = ""
    """Takes precedence over `fallback` if the exercise requires `LINEAR_TIME`."""


def select_wording(tip: Tip, constraints: Constraints) -> str:
    """Return the first wording of `tip` that `constraints` allow, or "" if there is none.

    >>> tip = Tip("write `xs @ [x]`", "write `x :: xs`")
    >>> select_wording(tip, Constraints()), select_wording(tip, Constraints(banned=("@",)))
    ('write `xs @ [x]`', 'write `x :: xs`')
    """
    linear_fallback = tip.linear_fallback if LINEAR_TIME in constraints.requires else ""
    wordings = filter(None, (tip.text, linear_fallback, tip.fallback))
    return next((text for text in wordings if _is_allowed(text, constraints)), "")


def _is_allowed(text: str, constraints: Constraints) -> bool:
    code = "\n".join(re.findall(r"`([^`]*)`", text))
    if constraints.requires and (_COPYING_CODE.search(code) or "comprehension" in text):
        return False
    if not constraints.allows_recursion and re.search(r"(?i)\brec(urs|\b)", text):
        return False
    # A name matches as a whole word. An operator, or `.index`, matches anywhere.
    patterns = (re.sub(r"^(?=\w)|(?<=\w)$", r"\\b", re.escape(name)) for name in constraints.banned)
    return not any(re.search(pattern, code) for pattern in patterns)
