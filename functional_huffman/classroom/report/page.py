"""Lay out the class report. It has no script: a student's name opens a popover."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from fractions import Fraction
from statistics import mean, median
from typing import NamedTuple

from toolz import groupby, unique

from ...rendering.terminal_text import format_count
from ...resources import read_resource
from ..assignment import Assignment
from ..gradebook import results
from ..gradebook.results import StudentResult, format_mark
from ..grading.messages import abbreviate_values
from ..grading.verdicts import Status
from ..submissions.students import Student
from .charts import render_histogram, render_verdict_chart
from .duplicates import Definitions, find_duplicate_groups, find_reference_matches
from .failures import Failure, group_failures
from .listings import Listing, escape_text

PAGE_PREFIX = '<!doctype html>\n<html lang="en" class="fhuff-report">'

_MAX_VISIBLE_NAMES = 6
_MAX_VISIBLE_GROUPS = 5


class ClassReport(NamedTuple):
    """The contents of the page. The members of a pair may have a result each, for one listing."""

    results: Sequence[StudentResult]
    assignment: Assignment | None
    max_mark: Fraction
    listings: Mapping[Student, Listing]
    supplied: Definitions = frozenset()  # handed out with the stubs
    reference_bodies: Set[str] = frozenset()  # digests


def render_report(report: ClassReport) -> bytes:
    """Return the page, which loads no other resource."""
    marks = [results.compute_mark(result, report.assignment) for result in report.results]
    buttons = [
        f'<button popovertarget="student-{index}">{escape_text(result.label)}</button>'
        for index, result in enumerate(report.results)
    ]
    tracks = unique(part.track for result in report.results for part in result.track_results)
    title = escape_text((report.assignment and report.assignment.title) or ", ".join(tracks))
    sections = {
        "Marks": _render_marks(report, marks, buttons),
        **_render_exercises(report.results, buttons),
        "Identical code": "".join(_render_duplicates(report, buttons)),
        "Students": _render_student_table(report, marks, buttons),
    }
    links = (f'<a href="#{name.split()[0].lower()}">{name}</a>' for name in sections)
    bodies = (
        f'<section id="{name.split()[0].lower()}"><h2>{name}</h2>\n{body}</section>\n'
        for name, body in sections.items()
    )
    popovers = (_render_popover(report, index) for index in range(len(report.results)))
    return f"""{PAGE_PREFIX}<head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Class report{title and ": "}{title}</title><style>
{read_resource(__name__, "page.css").decode()}</style></head>
<body><main><h1>Class report{title and ": "}{title}</h1>
<p class="note">For the teacher: it has every student’s mark and code.
<span class="screen">Select a name to see that student’s feedback and source.</span></p>
<nav>{" ".join(links)}</nav>
{"".join(bodies)}</main>
{"".join(popovers)}</body></html>
""".encode()


def _render_names(indices: Sequence[int], buttons: Sequence[str]) -> str:
    """Return the buttons of `indices`. The end of a long list is collapsed."""
    names = [buttons[index] for index in indices]
    if len(names) <= _MAX_VISIBLE_NAMES + 2:
        return f'<div class="names">{", ".join(names)}</div>'
    return (
        f'<div class="names">{", ".join(names[:_MAX_VISIBLE_NAMES])} <details><summary>'
        f"and {len(names) - _MAX_VISIBLE_NAMES} more</summary> "
        f"{', '.join(names[_MAX_VISIBLE_NAMES:])}</details></div>"
    )


def _render_marks(
    report: ClassReport, marks: Sequence[Fraction | None], buttons: Sequence[str]
) -> str:
    final_marks = [mark for mark in marks if mark is not None]
    unmarked_indices = [index for index, mark in enumerate(marks) if mark is None]
    statistics = {"Median": median, "Mean": mean, "Lowest": min, "Highest": max}
    figures = {
        "Marked": str(len(final_marks)),
        "No mark": str(len(unmarked_indices)),
        **{
            name: f"{format_mark(compute(final_marks))}"  # type: ignore[operator]
            f"<small> / {format_mark(report.max_mark)}</small>"
            for name, compute in statistics.items()
            if final_marks
        },
    }
    reasons = groupby(lambda i: _describe_missing_mark(report, i), unmarked_indices)
    items = "".join(
        f'<li>{escape_text(reason)}<div class="names">{", ".join(buttons[i] for i in indices)}'
        "</div></li>"
        for reason, indices in reasons.items()
    )
    return (
        f"<dl>{''.join(f'<div><dt>{k}</dt><dd>{v}</dd></div>' for k, v in figures.items())}</dl>"
        + (render_histogram(final_marks, report.max_mark) if final_marks else "")
        + (items and f'<h3>No mark, so not in the distribution</h3><ul class="groups">{items}</ul>')
    )


def _describe_missing_mark(report: ClassReport, index: int) -> str:
    result = report.results[index]
    if not result.track_results:
        return " ".join(result.notes)
    pending_names = results.list_pending_items(result, report.assignment)
    return f"Awaits your points for {', '.join(pending_names)}."


def _render_exercises(
    class_results: Sequence[StudentResult], buttons: Sequence[str]
) -> dict[str, str]:
    """Return the sections on verdicts and on failures, by heading."""
    entries = (
        (verdict.name, index, verdict)
        for index, result in unique(enumerate(class_results), lambda pair: pair[1].student)
        for part in result.track_results
        for verdict in part.verdicts
    )
    exercises = [
        (
            escape_text(name),
            Counter(verdict.status for *_, verdict in rows),
            group_failures(row[1:] for row in rows),
        )
        for name, rows in groupby(0, entries).items()
    ]
    chart = render_verdict_chart(
        {
            f'<a href="#exercise-{index}">{name}</a>' if groups else name: counts
            for index, (name, counts, groups) in enumerate(exercises)
        }
    )
    failures = "".join(
        f'<h3 id="exercise-{index}"><code>{name}</code> <small>{counts[Status.PASSED]} of '
        f"{counts.total()} pass</small></h3>{_render_failure_groups(groups, buttons)}\n"
        for index, (name, counts, groups) in enumerate(exercises)
        if groups
    )
    chart_note = (
        '<p class="note">These are the verdicts of each submission, before any adjustment.</p>'
    )
    failure_note = '<p class="note">A student or a pair counts once, by its first failure.</p>'
    sections = {
        "Exercises": chart + chart_note,
        "Failures": failure_note + failures if failures else "<p>No submitted answer fails.</p>",
    }
    return sections if exercises else {}


def _render_failure_groups(
    groups: Sequence[tuple[Failure, Sequence[int]]], buttons: Sequence[str]
) -> str:
    def render_group(failure: Failure, indices: Sequence[int]) -> str:
        call = failure.call and f"<code>{escape_text(abbreviate_values(failure.call))}</code> "
        expected = (
            failure.expected and f" <small>(expected {escape_text(failure.expected)})</small>"
        )
        description = escape_text(abbreviate_values(" ".join(failure.description.split("\n"))))
        return (
            f"<li><b>{format_count(len(indices), 'student')}:</b> {call}{description}{expected}"
            f"{_render_names(indices, buttons)}</li>"
        )

    items = [render_group(*group) for group in groups]
    remaining = items[_MAX_VISIBLE_GROUPS:]
    return f'<ul class="groups">{"".join(items[:_MAX_VISIBLE_GROUPS])}</ul>' + (
        f"<details><summary>{format_count(len(remaining), 'more group')}</summary>"
        f'<ul class="groups">{"".join(remaining)}</ul></details>'
        if remaining
        else ""
    )


def _render_duplicates(report: ClassReport, buttons: Sequence[str]) -> Iterator[str]:
    # A submission is compared once, even if it has a result for each member of a pair.
    submissions = [*unique(zip(report.results, buttons), lambda pair: pair[0].student)]
    submission_buttons = [button for _, button in submissions]
    definitions = [
        {track: found - report.supplied for track, found in listing.definitions.items()}
        for result, _ in submissions
        for listing in [report.listings[result.student]]
    ]
    groups = "".join(
        f"<li><b>{len(indices)} submissions</b> have the same "
        f"{format_count(count, 'definition')} for {escape_text(track)}, and no other"
        f"{_render_names(indices, submission_buttons)}</li>"
        for track, indices, count in find_duplicate_groups(definitions)
    )
    matches = "".join(
        f"<li><b>{format_count(len(indices), 'submission')}:</b> "
        f"{', '.join(f'<code>{escape_text(name)}</code>' for name in names)}"
        f"{_render_names(indices, submission_buttons)}</li>"
        for names, indices in find_reference_matches(definitions, report.reference_bodies)
    )
    yield (
        '<p class="note">This code is the same apart from comments and spacing. That has many '
        "causes, such as work in pairs, a hint, a lesson, or an exercise with one natural answer. "
        "It changes no mark. Stubs and supplied code are left out, and a few short "
        "answers are no match.</p>"
    )
    yield from (
        f"<h3>{heading}</h3>" + (f'<ul class="groups">{items}</ul>' if items else "<p>None.</p>")
        for heading, items in (
            ("The same as one another", groups),
            ("Functions with the same body as a reference solution", matches),
        )
    )


def _render_student_table(
    report: ClassReport, marks: Sequence[Fraction | None], buttons: Sequence[str]
) -> str:
    rows = (
        f'<tr><th scope="row">{button}</th>'
        f'<td class="number">{"none" if mark is None else format_mark(mark)}</td>'
        f"<td>{escape_text(' '.join(result.notes))}</td></tr>\n"
        for result, mark, button in zip(report.results, marks, buttons)
    )
    return (
        '<table><thead><tr><th scope="col">Student</th><th scope="col" class="number">Mark</th>'
        f'<th scope="col">Notes</th></tr></thead><tbody>{"".join(rows)}</tbody></table>'
    )


def _render_popover(report: ClassReport, index: int) -> str:
    result = report.results[index]
    feedback = "\n".join(map(escape_text, results.render_feedback_lines(result, report.assignment)))
    return (
        f'<dialog popover id="student-{index}" aria-labelledby="name-{index}"><header>'
        f'<h2 id="name-{index}">{escape_text(result.label)}</h2><button autofocus '
        f'popovertarget="student-{index}" popovertargetaction="hide">Close (Esc)</button></header>'
        f'<div class="panes"><div tabindex="0"><h3>Feedback</h3><pre>{feedback}</pre></div>'
        f'<div tabindex="0">{report.listings[result.student].html or "<p>No source to show.</p>"}'
        "</div></div></dialog>\n"
    )
