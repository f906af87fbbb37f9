"""Find a call that is made twice on one execution path, which doubles the work at each level.

The analysis is textual, and skips every ambiguous case.
"""

import re
from collections.abc import Iterator
from itertools import accumulate, combinations, islice

from ....grading.diagnostics import DuplicateRecursiveCall, FailedCall
from ....grading.outcomes import StepLimitExceeded
from ....grading.verdicts import Verdict
from ..rules import (
    Project,
    find_phrase_at,
    find_reachable_phrases,
    get_masked_code,
    get_source_location,
)

_KEYWORD = r"(?:if|then|else|in|with|when|match|try|begin|end|and|mod|land|lor|lsl|lsr)\b"
_WORD = r"[\w']+"
_ATOM = rf"(?:(?!{_KEYWORD}){_WORD}|\((?:[^()]|\([^()]*\))*\))"
_BEFORE = rf"(?:[^\w\s').\]]|\b(?!and){_KEYWORD})"  # excludes an argument of another call
_AFTER = r"""(?!\s*[.'"(\[{])"""  # excludes a call with further arguments
_CALL = re.compile(rf"{_BEFORE}(?=\s*(({_WORD})(?:\s+{_ATOM})++){_AFTER})")
# A masked literal, or `()` in a call that is made for its side effect.
_AMBIGUOUS_ARGUMENT = re.compile(r"""["'] *["']|\(\)""")
_HEADING = re.compile(rf"\b(?:let\s+rec|and|let\s+{_WORD})\s([^=]*)=")
_BINDING = re.compile(r"\b(?:let|and|fun|function|with)\b(.*?)(?:=|->)", re.S)


def add_repeated_call_diagnostic(project: Project, position: int, verdict: Verdict) -> Verdict:
    """If the function at `position` exceeded a limit, add its first repeated call to `verdict`."""
    match verdict.diagnostics, find_phrase_at(project.phrases, position):
        case [FailedCall(symptom=StepLimitExceeded()), *_], definition if definition:
            diagnostics = (
                DuplicateRecursiveCall(
                    get_source_location(
                        project.units, project.original_units, phrase.position + offset
                    ),
                    call,
                )
                for phrase in sorted(find_reachable_phrases(project, [definition]))
                for offset, call in find_repeated_calls(get_masked_code(project, phrase))
            )
            return verdict._replace(diagnostics=(*verdict.diagnostics, *islice(diagnostics, 1)))
    return verdict


def find_repeated_calls(code: str) -> Iterator[tuple[int, str]]:
    """Yield the offset and the text of each repeated call of a recursive function or a parameter.

    >>> twice, branches = "f (n - 1) + f (n - 1)", "if p then f (n - 1) else f (n - 1)"
    >>> [list(find_repeated_calls(f"let rec f n = {body}")) for body in (twice, branches)]
    [[(26, 'f (n - 1)')], []]
    """
    headings = (re.sub(r":[^)]*", "", heading) for heading in _HEADING.findall(code))
    candidate_names = re.findall(r"\b[a-z_][\w']*", " ".join(headings))
    calls = (call for call in _CALL.finditer(code) if call[2] in candidate_names)
    return (
        (second.start(1), " ".join(second[1].split()))
        for first, second in combinations(calls, 2)
        if first[1].split() == second[1].split() and not _AMBIGUOUS_ARGUMENT.search(first[1])
        if _is_on_same_path(code[: first.start(1)], first[1], code[first.end(1) : second.start(1)])
    )


def _is_on_same_path(before: str, call: str, between: str) -> bool:
    """Return True if `between` follows `call` on one path, and rebinds none of the call's names."""
    depth_changes = (
        1 if word == "then" else -1 for word in re.findall(r"\b(?:then|else)\b", between)
    )
    is_another_branch = min(accumulate(depth_changes, initial=0)) < 0 or "|" in between.replace(
        "||", ""
    )
    enclosing_binding = before[before.rfind("let") :] if re.search(r"\bin\b", between) else ""
    bound = re.findall(_WORD, " ".join(_BINDING.findall(enclosing_binding + between)))
    return not is_another_branch and set(bound).isdisjoint(re.findall(_WORD, call))
