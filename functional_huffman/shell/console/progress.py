"""A progress bar that appears only on a terminal, after a delay."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Protocol

from ...rendering.terminal_text import escape_controls

_DELAY_SECONDS = 1.0


class UpdateProgress(Protocol):
    def __call__(self, completed: int, /, step_name: str = "") -> None:
        """Report the amount completed so far, and the step that starts now."""


@contextmanager
def show_progress_bar(
    label: str, total: int | None, enabled: bool = True, is_delayed: bool = True
) -> Iterator[UpdateProgress]:
    """Yield the callback that updates the bar. If `total` is None, the bar shows only activity.

    A bar appears during an update, so work that has long steps sets `is_delayed` to False.
    """
    if not (enabled and sys.stderr.isatty()):
        yield lambda completed, step_name="": None
        return
    start = monotonic()
    bars: list[UpdateProgress] = []

    def update_progress(completed: int, /, step_name: str = "") -> None:
        if not bars and (not is_delayed or monotonic() - start > _DELAY_SECONDS):
            bars.append(_start_progress_bar(stack, label, total))
        if bars:
            bars[0](completed, step_name)

    with ExitStack() as stack:
        yield update_progress


def _start_progress_bar(stack: ExitStack, label: str, total: int | None) -> UpdateProgress:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    name = TextColumn("{task.description}", markup=False)
    bar = Progress(
        *(name, BarColumn(), TaskProgressColumn()),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = stack.enter_context(bar).add_task(escape_controls(label), total=total)

    def update_bar(completed: int, /, step_name: str = "") -> None:
        description = f"{label}: {step_name}" if step_name else label
        bar.update(task, completed=completed, description=escape_controls(description))

    return update_bar
