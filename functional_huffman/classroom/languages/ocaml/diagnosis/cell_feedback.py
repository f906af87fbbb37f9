"""Feedback on an OCaml cell of a notebook."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from .....analysis.ocaml.cell_results import CellMessage, CellResult, parse_cell_replies
from ....exercise import Track
from ....grading.messages import format_execution_failure
from ....grading.outcomes import AbortReason, ExecutionFailure
from ....grading.tips import Constraints
from ..exercise import OcamlExercise
from ..source.lexer import find_defined_names, find_phrase_spans
from .compiler_messages import explain_compiler_message

_MAX_OUTPUT_BYTES = 20_000  # the test harness truncates a phrase's output here


def parse_cell_responses(responses: Sequence[Any], failure: ExecutionFailure | None) -> CellResult:
    """Parse the untrusted `responses`, or report that the toplevel terminated with `failure`."""
    with suppress(ValueError, LookupError, TypeError):
        if not failure:
            return parse_cell_replies(responses)
    reason = f"the cell {format_execution_failure(failure or AbortReason.CRASHED)}".partition(
        ", which"
    )[0]
    return CellResult(
        (CellMessage("stop", f"OCaml has ended: {reason}. Earlier definitions stay."),)
    )


def collect_constraints(cell: str, checked: Iterable[str], tracks: Iterable[Track]) -> Constraints:
    """Return the union of the constraints of the exercises that `cell` defines or has `checked`."""
    names = {*find_defined_names(cell), *checked}
    exercises = (e for track in tracks for e in track.exercises if isinstance(e, OcamlExercise))
    answered = [exercise for exercise in exercises if names & {exercise.function, exercise.title}]
    return Constraints(
        tuple(name for exercise in answered for name in exercise.constraints.banned),
        tuple(requirement for exercise in answered for requirement in exercise.requires),
        all(exercise.constraints.allows_recursion for exercise in answered),
    )


def format_cell_output(output: CellMessage, cell: str, constraints: Constraints) -> str:
    """Return `output` as the student sees it. A tip that `constraints` allow follows an error."""
    is_truncated = output.kind == "printed" and len(output.text.encode()) >= _MAX_OUTPUT_BYTES
    text = cell.encode().decode("latin-1")
    spans = (
        span
        for span in find_phrase_spans(text)
        if output.kind == "error" and span.start <= output.offset
    )
    tip = "".join(
        explain_compiler_message(output.text, text, s, output.offset, constraints)
        for s in [*spans][-1:]
    )
    suffix = "… (the rest of the output is left out)" if is_truncated else tip
    return output.text.removesuffix("\n") + f"\n{suffix}" * bool(suffix)


def wrap_in_module(name: str, sources: Mapping[str, str]) -> str:
    submodules = (
        f"module {stem.capitalize()} = struct\n{text}\nend" for stem, text in sources.items()
    )
    return "\n".join([f"module {name} = struct", *submodules, "end"])
