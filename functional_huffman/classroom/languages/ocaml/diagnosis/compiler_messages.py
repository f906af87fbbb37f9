"""Convert compiler errors and warnings to diagnostics, with an underlined location and a tip."""

import re
from collections.abc import Iterator, Sequence

from ....grading.diagnostics import CommonMistake, CompileFailure
from ....grading.outcomes import SourceLocation
from ....grading.tips import UNCONSTRAINED, Constraints, Tip, select_wording
from ....grading.verdicts import Status, Verdict
from ...source_files import decode_source
from ..common_mistakes import find_tip
from ..rules import (
    UNIT_STRIDE,
    Project,
    clean_compiler_message,
    find_phrase_at,
    find_reachable_phrases,
    get_masked_code,
    get_source_location,
)
from ..source.lexer import Span, mask_comments_and_literals
from ..source.units import Unit

_WARNING = re.compile(r"Warning (\d+)[^:]*: (.*)")
# `==` is equivalent to `=` if its right operand is a constant, so that case does not match.
_PHYSICAL_EQUALITY = re.compile(
    r"(?<=[\w\s)\]\"'])[=!]=(?=[\w\s(\[\"])(?!\s*(\d+(?![\d.])|\[]|'|None|true|false))"
)
_PHYSICAL_EQUALITY_TIP = (
    "`==` and `!=` compare places in memory. To compare values, write `=` and `<>`."
)


def _parse_range_width(message: str) -> int:
    """Return the width of the range in `message`.

    A multi-line range covers the rest of its line.
    """
    span = re.search(r"line(s?) [\d-]+, characters (\d+)-(\d+)", message, re.I)
    return 1 if not span else 200 if span[1] else max(1, int(span[3]) - int(span[2]))


def _underline_location(
    units: Sequence[Unit], original_units: Sequence[Unit], position: int, width: int
) -> SourceLocation:
    text, offset, location = (
        units[position // UNIT_STRIDE].text,
        position % UNIT_STRIDE,
        get_source_location(units, original_units, position),
    )
    before, part = (
        text[:offset].rpartition("\n")[2].lstrip(),
        text[offset : offset + width].partition("\n")[0],
    )
    indentation = re.sub(r"[^\t]", " ", before.encode("latin-1").decode(errors="replace"))
    marker = indentation + "^" * max(1, len(decode_source(part.encode("latin-1"))))
    return location._replace(marker=marker if len(indentation) <= len(location.text) < 200 else "")


def explain_compiler_message(
    message: str, text: str, span: Span, offset: int, constraints: Constraints = UNCONSTRAINED
) -> str:
    """Return the wording that `constraints` allow of the tip for `message`, or ""."""
    return select_wording(_find_tip_at(message, text, span, offset), constraints)


def _find_tip_at(message: str, text: str, span: Span, offset: int) -> Tip:
    """Return the tip for `message` at `offset` in the definition at `span`. It may be empty."""
    code, end = (
        mask_comments_and_literals(text),
        min(span.end, offset + _parse_range_width(message)),
    )
    before, after = code[span.start : offset], code[max(offset, end) : span.end]
    return Tip(*find_tip(message, before, code[offset:end], after, text[offset:end]))


def build_compile_diagnostic(
    units: Sequence[Unit], original_units: Sequence[Unit], position: int, span: Span, message: str
) -> CompileFailure:
    """Return the diagnostic for `message`. The parser may report a `position` beyond `span`."""
    unit_index, offset = divmod(position, UNIT_STRIDE)
    text = units[unit_index].text
    clamped_offset = max(
        span.start,
        min(offset, span.start + len(mask_comments_and_literals(text)[slice(*span)].rstrip()) - 1),
    )
    cleaned = (
        clean_compiler_message(message, original_units)
        .rpartition("Error: ")[2]
        .replace(" Hint:", ". Hint:")
    )
    # This line number refers to generated text.
    description = re.sub(r"(?<=keyword) on line \d+", "", cleaned)
    is_unfinished = offset >= span.end and "Comment" not in description
    reason = "Syntax error: this definition is not finished" if is_unfinished else description
    location = _underline_location(
        units,
        original_units,
        unit_index * UNIT_STRIDE + clamped_offset,
        _parse_range_width(message) if clamped_offset == offset else 1,
    )
    return CompileFailure(
        reason, location, _find_tip_at(message, text, span, min(offset, span.end))
    )


def add_compiler_warnings(
    project: Project, position: int, answer_positions: Sequence[int], verdict: Verdict
) -> Verdict:
    """Add the warnings on the function at `position` and its helpers.

    They do not affect the mark.
    """
    definition = find_phrase_at(project.phrases, position)
    other_answers = {find_phrase_at(project.phrases, other) for other in answer_positions} - {
        definition
    }
    may_have_warnings = project.warnings or verdict.status is Status.WRONG
    if not (definition and may_have_warnings) or verdict.status is Status.NOT_STARTED:
        return verdict
    relevant_phrases = (
        find_reachable_phrases(project, [definition], filter(None, other_answers))
        - project.errors.keys()
    )

    def convert_warning(warning_position: int, message: str) -> Iterator[CommonMistake]:
        phrase, match = (
            find_phrase_at(project.phrases, warning_position),
            _WARNING.search(" ".join(message.split())),
        )
        if not (match and phrase in relevant_phrases):
            return
        name = re.escape(match[2].split()[-1].strip('."'))
        following_code = get_masked_code(project, phrase)[warning_position - phrase.position + 1 :]
        is_shadowed = re.search(
            rf"(?s)\b(with|function)\b.*\|[^|=>]*\b{name}\b[^|=]*->", following_code
        )
        is_relevant = verdict.status is not Status.PASSED and (match[1] == "26" or is_shadowed)
        if match[1] not in ("26", "27") or is_relevant:
            tip = explain_compiler_message(
                message,
                project.units[warning_position // UNIT_STRIDE].text,
                phrase.span,
                warning_position % UNIT_STRIDE,
            )
            text = f"warning: {clean_compiler_message(match[2], project.units)} {tip}"
            yield CommonMistake(
                _underline_location(
                    project.units,
                    project.original_units,
                    warning_position,
                    _parse_range_width(message),
                ),
                text.strip(),
            )

    warnings = [match for warning in project.warnings for match in convert_warning(*warning)]
    equality_warnings = [
        CommonMistake(
            _underline_location(
                project.units, project.original_units, phrase.position + match.start(), 2
            ),
            _PHYSICAL_EQUALITY_TIP,
        )
        for phrase in project.phrases
        if phrase in relevant_phrases and verdict.status is Status.WRONG
        for match in _PHYSICAL_EQUALITY.finditer(get_masked_code(project, phrase))
    ]
    return verdict._replace(
        diagnostics=(*verdict.diagnostics, *warnings[:3], *equality_warnings[:1])
    )
