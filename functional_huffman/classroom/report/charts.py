"""The report's charts, as HTML. Each gives its numbers as text too."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import starmap
from math import ceil

from ...rendering.terminal_text import format_count
from ..grading.verdicts import Status
from .listings import escape_text

_MAX_BIN_COUNT = 25
_BIN_WIDTHS = (1, 2, 5, 10)


def render_histogram(marks: Sequence[Fraction], max_mark: Fraction) -> str:
    """Return the distribution of `marks`, which is not empty."""
    width = next(
        (width for width in _BIN_WIDTHS if max_mark <= width * _MAX_BIN_COUNT),
        ceil(max_mark / _MAX_BIN_COUNT),
    )
    counts = Counter(mark // width for mark in marks)
    columns = (
        f'<li role="img" aria-label="From {index * width}: {format_count(count, "student")}">'
        f'{count or ""}<span style="height:{9 * count / max(counts.values()):.2f}rem"></span>'
        f"<small>{index * width}</small></li>"
        for index in range(max(max_mark // width, *counts) + 1)
        for count in [counts[index]]
    )
    return (
        f'<figure><ol class="histogram">{"".join(columns)}</ol><figcaption>Students by mark. '
        "A pair counts once, unless you adjusted its members separately. "
        "A bar covers the marks from its label up to, but not including, the next."
        "</figcaption></figure>"
    )


def render_verdict_chart(counts_by_label: Mapping[str, Counter[Status]]) -> str:
    """Return a table with a stacked bar for each exercise. The keys are HTML."""
    statuses = [s for s in Status if any(counts[s] for counts in counts_by_label.values())]
    headings = (
        f'<th scope="col" class="number"><span class="key {status.name}"></span>'
        f"{escape_text(status.name.lower().replace('_', ' '))}</th>"
        for status in statuses
    )

    def render_row(label: str, counts: Counter[Status]) -> str:
        segments = (
            f'<span class="{s.name}" style="flex:{counts[s]}"></span>' for s in Status if counts[s]
        )
        cells = (f'<td class="number">{counts[status] or "·"}</td>' for status in statuses)
        return (
            f'<tr><th scope="row">{label}</th><td class="bar"><div>{"".join(segments)}</div></td>'
            f"{''.join(cells)}</tr>"
        )

    return (
        '<table class="verdicts"><thead><tr><th scope="col">Exercise</th>'
        f'<th scope="col">Verdicts</th>{"".join(headings)}</tr></thead>'
        f"<tbody>{''.join(starmap(render_row, counts_by_label.items()))}</tbody></table>"
    )
