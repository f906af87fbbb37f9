"""In a site without OCaml, replay the saved outputs of a lesson's cell that needs OCaml."""

from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display


def substitute_saved_outputs(lines: list[str]) -> list[str]:
    """An input transformer: if the cell has saved outputs and is unedited, display those
    instead.
    """
    is_unchanged = "".join(lines).strip() == _get_saved_cell_metadata().get("source")
    return (
        [f"__import__('{__name__}', fromlist='_').display_saved_outputs()\n"]
        if is_unchanged
        else lines
    )


def display_saved_outputs() -> None:
    """Display the saved outputs of the running cell."""
    for output in _get_saved_cell_metadata()["shown"]:
        display(output, raw=True)


def _get_saved_cell_metadata() -> Any:
    return ((get_ipython().kernel.get_parent() or {}).get("metadata") or {}).get("fhuff_saved", {})
