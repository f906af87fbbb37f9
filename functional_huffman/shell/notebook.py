"""The Jupyter interface. Importing it registers `%%ocaml`, and displays trees and steps as SVG.

A function imports the grader or OCaml when it is called, so that a lesson's first cell is quick.
A browser's Python has no lazy imports to do that.
"""

import inspect
import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from IPython.display import display

from ..analysis.call_trace.call_tree import render_trace_lines, render_trace_svg
from ..analysis.complexity.chart import render_cost_lines, render_cost_svg
from ..analysis.introspection.value_repr import Variant, format_short_repr
from ..analysis.object_graph.diagram import render_graph_lines, render_graph_svg
from ..analysis.object_graph.graph import build_object_graph
from ..analysis.ocaml.value_conversion import OcamlFunction
from ..analysis.substitution.diagram import render_derivation_lines, render_derivation_svg
from ..explain.page import step_html
from ..explain.steps import MAX_SYMBOLS
from ..formats.engines import STAGES
from ..rendering.pictures import Step
from ..rendering.terminal_text import align_columns
from ..resources import read_resource
from ..textbook.errors import ArgumentError
from .console.terminal import print_lines
from .instrumentation.evaluator import derive_call
from .instrumentation.step_counter import measure_function_cost
from .instrumentation.tracer import read_source_text, record_trace
from .jupyter import charts
from .jupyter.hooks import register_hooks
from .jupyter.output import build_steps_or_error, display_chart, display_diagram
from .samples import english, picture

__all__ = [
    "Variant",
    "bars",
    "begin",
    "beside_ocaml",
    "check",
    "cost",
    "dots",
    "english",
    "finale",
    "from_ocaml",
    "hint",
    "lines",
    "picture",
    "progress",
    "rewrite",
    "sharing",
    "source",
    "stepper",
    "stub",
    "trace",
]


def begin(track_or_assignment: str, own: str = "", language: str = "python") -> None:
    """Make later checks use the same rules as `grade`.

    `track_or_assignment` is a track's name, or the text of an assignment file. `own` is the source
    of its custom exercises.
    """
    from .jupyter import exercises

    exercises.activate_assignment(track_or_assignment, own, language)


def stub(name: str) -> None:
    """Print an exercise's stub, with its statement."""
    from .jupyter import exercises

    exercises.print_stub(name)


def hint(name: str, level: int = 1) -> None:
    """Print an exercise's hints, up to level 3."""
    from .jupyter import exercises

    exercises.print_hints(name, level)


def check(function: Callable[..., Any], seed: int = 0) -> None:
    """Check `function` as `fhuff exercises check` does. Its name identifies the exercise.

    A lesson has only a few exercises, so the library supplies a track's earlier ones there.
    """
    from .jupyter import exercises

    exercises.check_function(function, seed)


def progress(track_or_assignment: str, own: str = "") -> None:
    """Print the marks that `grade` gives this notebook, and which cells they are based on.

    A track's name refers to the assignment that was passed to `begin`.
    """
    from .jupyter import exercises

    exercises.print_progress(track_or_assignment, own)


def finale(track: str, data: bytes | None = None) -> None:
    """Compress `data`, by default the track's sample, with the notebook's own functions."""
    from .jupyter import exercises

    exercises.run_end_to_end(track, data)


def source(*things: Any, language: str = "python") -> None:
    """Display the highlighted source of functions or classes. A string is treated as source
    code.
    """
    from pygments import highlight
    from pygments.formatters import HtmlFormatter
    from pygments.lexers import get_lexer_by_name

    sources = (item if isinstance(item, str) else inspect.getsource(item) for item in things)
    text = "\n\n".join(sources)
    html = highlight(text, get_lexer_by_name(language), HtmlFormatter(nowrap=True, noclasses=True))
    # The background is white, so that the colours are legible in a dark theme too.
    style = read_resource(__name__, "jupyter/source_style.css").decode().strip()
    display({"text/html": f'<pre style="{style}">{html}</pre>', "text/plain": text}, raw=True)


def sharing(*unnamed: object, **named: object) -> None:
    """Draw lists and trees as cells and arrows, labelled by name, with shared cells highlighted."""
    graph = build_object_graph(
        {f"#{n}": value for n, value in enumerate(unnamed, 1)} | named, read_source=read_source_text
    )
    display_diagram(graph, render_graph_svg, render_graph_lines)


def trace(function: Any = None, /, *arguments: object, **named: object) -> None:
    """Call a function on the arguments, and show the tree of the calls that it makes.

    With an exercise's name, as in `trace("height")`, the input is the one that fails the check.
    """
    function = named.pop("function", None) if function is None else function
    if isinstance(function, OcamlFunction):
        raise ArgumentError(
            f"{function!r} cannot be traced from Python: call it under %%ocaml trace"
        )
    if callable(function):
        calls = record_trace(function, arguments, keyword_arguments=named)
        display_diagram(calls, render_trace_svg, render_trace_lines)
        return
    from .jupyter.exercises import is_exercise, trace_exercise

    if not isinstance(function, str) or arguments or named or not is_exercise(function):
        raise ArgumentError(
            f"{format_short_repr(function)} is not a function. Pass the function first: "
            "write trace(f, x), and not trace(f(x)). "
            """An exercise's name takes no arguments, as in trace("height")"""
        )
    message_lines, exercise_calls = trace_exercise(function)
    print_lines(message_lines)
    if exercise_calls:
        display_diagram(exercise_calls, render_trace_svg, render_trace_lines)


def from_ocaml(expression: str) -> Any:
    """Evaluate an OCaml expression in the scope of the OCaml cells, and return it as Python data.

    An OCaml function becomes a Python callable that takes positional arguments.
    """
    from .jupyter import ocaml_magic

    return ocaml_magic.toplevel.fetch_value(expression)


def rewrite(function: Callable[..., object], /, *arguments: object, **named: object) -> None:
    """Evaluate a call by substitution: each line is a Python expression with the same value."""
    if not callable(function):
        raise ArgumentError(
            f"{format_short_repr(function)} is not a function. Pass the function first: "
            "write rewrite(f, x), and not rewrite(f(x))"
        )
    steps = derive_call(function, arguments, named, sys._getframe(1).f_globals)
    display_diagram(steps, render_derivation_svg, render_derivation_lines)


def cost(function: Callable[..., object], arguments_of: Callable[[int], object]) -> None:
    """Count the steps of `function(*arguments_of(n))` as n grows, and show the order of growth."""
    if not (callable(function) and callable(arguments_of)):
        raise ArgumentError(
            f"cost takes two functions, but got {format_short_repr(function)} and "
            f"{format_short_repr(arguments_of)}: write cost(f, lambda n: (plist(range(n)),))"
        )
    display_diagram(
        measure_function_cost(function, arguments_of), render_cost_svg, render_cost_lines
    )


def lines(
    xs: Iterable[float], series: Mapping[str, Iterable[float]], x: str, y: str, log: bool = False
) -> None:
    """Plot each series against `xs`, which are evenly spaced. `log` applies to the y axis."""
    alt_text = f"{y} against {x}: {', '.join(series)}"
    display_chart(partial(charts.render_line_chart, xs, series, x, y, log), alt_text)


def bars(values: Mapping[str, float], unit: str) -> None:
    """Plot a bar for each item of `values`."""
    summary = ", ".join(f"{name} {value:,.0f}" for name, value in values.items())
    display_chart(partial(charts.render_bar_chart, values, unit), f"{unit}: {summary}")


def dots(values: Sequence[int], x: str, y: str) -> None:
    """Plot the integers `values` against their indices."""
    display_chart(partial(charts.render_scatter_plot, values, x, y), f"{y} against {x}")


def beside_ocaml() -> None:
    """Compare OCaml with the textbook engine. Without a compiler, use recorded results."""
    from ..comparison.modules.stage_table import format_vector_report
    from ..comparison.modules.stages import check_recorded_vector
    from .commands.compare import compare
    from .runners.ocaml import harness

    if harness.find_compiler():
        compare.main(["--max-size=200"], standalone_mode=False)
        return
    print("No OCaml compiler can run here, so these are results that were recorded from OCaml.")
    vectors = json.loads((harness.REFERENCE_DIRECTORY / "vectors.json").read_bytes())
    rows = (
        (
            bytes.fromhex(row["input"]).decode("latin-1"),
            str(row["position"]),
            bytes.fromhex(row["last_column"]).decode("latin-1"),
            row["bits"],
        )
        for row in vectors[:4]
    )
    print(
        "", *align_columns([("text", "position", "last column", "bits"), *rows], "<><<"), sep="\n"
    )
    print(
        "…",
        "",
        *format_vector_report([check_recorded_vector(vector) for vector in vectors]),
        sep="\n",
    )


def stepper(text: str, stages: str | Iterable[str] = STAGES) -> None:
    """Display a text box for a word, and a slider that selects one of its compression steps.

    Without ipywidgets, display every step.
    """
    try:
        import ipywidgets
    except ImportError:
        for step in build_steps_or_error(text, stages):
            display(step)
        return

    selected_stages = stages if isinstance(stages, str) else tuple(stages)
    layout_options = {"layout": {"max_width": "95%"}, "style": {"description_width": "3em"}}
    text_box = ipywidgets.Text(text, description="word", **layout_options)
    text_box.placeholder = f"up to {MAX_SYMBOLS} symbols"
    slider = ipywidgets.IntSlider(1, min=1, description="step", **layout_options)
    view = ipywidgets.HTML()
    steps: list[Step] = []

    def render_current_step(_: object = None) -> None:
        view.value = step_html(steps[slider.value - 1])

    def rebuild_steps(_: object = None) -> None:
        steps[:] = build_steps_or_error(text_box.value, selected_stages)
        slider.max = len(steps)
        render_current_step()

    text_box.observe(rebuild_steps, "value")
    slider.observe(render_current_step, "value")
    rebuild_steps()
    widget = ipywidgets.VBox(
        [ipywidgets.HBox([text_box, slider], layout={"flex_flow": "wrap"}), view]
    )
    if hasattr(widget, "_repr_mimebundle_"):
        # A front end without a kernel shows this text, instead of the widget's long repr.
        fallback_text = "(For a slider, run the cells above and then this one.)"
        display(widget._repr_mimebundle_() | {"text/plain": fallback_text}, raw=True)
    else:
        display(widget)  # ipywidgets 7


register_hooks()
