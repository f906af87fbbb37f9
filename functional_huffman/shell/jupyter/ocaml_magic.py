"""The `%%ocaml` cell magic."""

import atexit

from ...analysis.call_trace.call_tree import render_trace_lines, render_trace_svg
from ...analysis.object_graph.diagram import render_graph_lines, render_graph_svg
from ...classroom.languages.ocaml.diagnosis.cell_feedback import (
    collect_constraints,
    format_cell_output,
)
from ...classroom.tracks import TRACK_VARIANTS
from ...textbook.errors import CompressionError
from ..runners.ocaml.notebook_toplevel import NotebookToplevel
from .exercises import check_cells
from .kernel import list_executed_cells
from .output import display_diagram
from .registry import list_active_tracks

toplevel = NotebookToplevel()
atexit.register(toplevel.close)


def run_ocaml_cell(magic_arguments: str, source: str) -> None:
    """Run the cell `source`. `magic_arguments` is the rest of its `%%ocaml` line."""
    subcommand, *names = magic_arguments.split() or [""]
    if len(names) not in {"": [0], "trace": [0], "check": [1], "sharing": range(1, 999)}.get(
        subcommand, ()
    ):
        print("The first line is %%ocaml alone, or with: trace, sharing xs ys, or check height.")
        return
    try:
        result = toplevel.run_cell(source, subcommand == "trace")
        constraints = collect_constraints(
            source, names, [*list_active_tracks(), *TRACK_VARIANTS.values()]
        )
        print(
            *(
                f"{format_cell_output(message, source, constraints)}\n"
                for message in result.messages
            ),
            sep="",
            end="",
        )
        if result.trace:
            display_diagram(result.trace, render_trace_svg, render_trace_lines)
        elif subcommand == "trace" and not result.has_failed:
            print("No picture: end the cell with the expression to trace, after ;;")
        elif subcommand == "sharing" and not result.has_failed:
            display_diagram(toplevel.get_object_graph(names), render_graph_svg, render_graph_lines)
        elif subcommand == "check":
            has_error = any(message.kind == "error" for message in result.messages)
            check_cells(names[0], "ocaml", list_executed_cells(), has_error=has_error)
    except CompressionError as error:
        print(f"No {'verdict' if subcommand == 'check' else 'picture'}: {error}")
    except OSError as error:
        print(f"Not run: {error}")
