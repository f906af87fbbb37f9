"""Register the `%%ocaml` magic, the display formatters and the cell recorder with IPython."""

from typing import Any

from IPython.core.getipython import get_ipython

from ...explain.svg import step_svg, tree_svg
from ...explain.text import step_lines
from ...rendering.pictures import Shape, Step
from ...textbook.errors import LimitError
from ...textbook.tree import Leaf, Node
from ...textbook.variants import WeightedLeaf, WeightedNode
from . import kernel, missing_magic
from .output import render_img_tag


def register_hooks() -> None:
    shell: Any = get_ipython()
    if shell is None:
        return
    kernel.start_recording(shell)
    shell.register_magic_function(_run_ocaml_magic, "cell", "ocaml")
    shell.input_transformers_cleanup.append(_add_missing_body)
    shell.events.register("post_run_cell", missing_magic.print_hint)
    svg, html, plain = (
        shell.display_formatter.formatters[mime_type]
        for mime_type in ("image/svg+xml", "text/html", "text/plain")
    )
    for tree_type in (Leaf, Node, WeightedLeaf, WeightedNode, Shape):
        svg.for_type(tree_type, _render_tree_svg)
        html.for_type(tree_type, _render_tree_html)
    svg.for_type(Step, step_svg)
    # Not `step_html`: a git host strips the stylesheet from a saved notebook.
    html.for_type(Step, lambda step: render_img_tag(step_svg(step), step.caption))
    plain.for_type(Step, lambda step, printer, _: printer.text("\n".join(step_lines(step))))


def _run_ocaml_magic(magic_arguments: str, source: str) -> None:
    """Run an OCaml cell.

    After `%%ocaml` may come `trace`, `sharing` and variable names, or `check` and an exercise name.
    """
    from .ocaml_magic import run_ocaml_cell  # slow to import, and most lessons have no OCaml

    run_ocaml_cell(magic_arguments, source)


def _add_missing_body(lines: list[str]) -> list[str]:
    """Append an empty line to a one-line `%%ocaml` cell, since IPython rejects an empty body."""
    return [*lines, "\n"] if len(lines) == 1 and lines[0].startswith("%%ocaml") else lines


def _render_tree_svg(tree: Any) -> str | None:
    try:
        return tree_svg(tree)
    except (LimitError, TypeError) as error:
        print(f"No picture: {error}.")
        return None


def _render_tree_html(tree: Any) -> str | None:
    try:
        return render_img_tag(tree_svg(tree), "A tree")
    except LimitError, TypeError:
        return None  # `_render_tree_svg` prints the reason
