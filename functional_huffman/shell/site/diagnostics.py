"""Load a recording of custom exercises as a notebook does, and list the errors that occur.

This runs on the desktop and under Pyodide, and `compatibility.py` compares the two lists. Most
errors are harmless, such as a checker's TypeError on a wrong answer: those are in both.
"""

import ast
import builtins
import dis
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout, suppress
from functools import partial
from importlib import import_module
from io import StringIO
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from ...classroom.exercise import Exercise
from ...classroom.grading.verdicts import Status
from ...classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from ...classroom.languages.registry import DEFAULT_LANGUAGE
from ..jupyter.exercises import activate_assignment, check_function

REQUESTS_FILE, RESULTS_FILE = "requests.json", "results.json"
_TOOL_ID = 4  # of `sys.monitoring`; Python reserves 0, 1, 2 and 5


class RecordingTestRequest(NamedTuple):
    """One recording to test."""

    assignment: str  # as TOML
    recording: str
    exercise_names: Sequence[str]
    # of the custom exercises' source file, for its reference solutions
    teacher_statements: Sequence[str]


class _SolutionError(Exception):
    """A reference solution fails on this platform. That is harmless, since the site omits it."""


def split_statements(source: str) -> list[str]:
    """Return the top-level statements, so that newer syntax in one does not affect the others.

    Each function is first bound to None, so that `EXERCISES` can name one that does not compile.
    """
    statements = ast.parse(source).body
    defaults = [f"{node.name} = None" for node in statements if isinstance(node, ast.FunctionDef)]
    return [*defaults, *map(ast.unparse, statements)]


def write_results(directory: str) -> None:
    """Read `REQUESTS_FILE` in `directory`, and write the errors of each to `RESULTS_FILE`."""
    if sys.platform == "emscripten":  # limit the stack as in a cell, or an overflow is fatal
        shell = import_module("pyodide_kernel").ipython_shell
        import_module(f"{__package__}.kernel_setup").configure_kernel()
        shell.events.trigger("pre_execute")
    requests = json.loads(Path(directory, REQUESTS_FILE).read_bytes())
    sys.monitoring.use_tool_id(_TOOL_ID, __name__)
    sys.monitoring.set_events(_TOOL_ID, sys.monitoring.events.PY_UNWIND)
    results = [_collect_errors(RecordingTestRequest(*request)) for request in requests]
    Path(directory, RESULTS_FILE).write_text(json.dumps(results), "utf-8")


def _collect_errors(request: RecordingTestRequest) -> dict[str, str]:
    """Return a message for each error, under a key that does not depend on Python's wording."""
    errors: dict[str, str] = {}
    raised: list[BaseException] = []
    stage = "load"  # the same line may fail harmlessly in one stage, and not in another

    def add_error(line_number: int | None, error: BaseException) -> None:
        line = request.recording.split("\n")[(line_number or 1) - 1].strip()
        key = f"{stage} {line_number} {type(error).__name__} {getattr(error, 'name', None)}"
        errors.setdefault(key, f"`{line}` raises {type(error).__name__}: {error}")

    def on_unwind(code: CodeType, offset: int, error: BaseException) -> None:
        is_relevant = isinstance(error, Exception) and not isinstance(error, _SolutionError)
        if is_relevant and code.co_filename == CUSTOM_MODULE_NAME and error not in raised[-1:]:
            raised.append(error)  # so that only its innermost line is reported
            add_error(sys._getframe(1).f_lineno, error)

    sys.monitoring.register_callback(_TOOL_ID, sys.monitoring.events.PY_UNWIND, on_unwind)
    try:
        code = compile(request.recording, CUSTOM_MODULE_NAME, "exec")
        activate_assignment(request.assignment, request.recording, DEFAULT_LANGUAGE)
    except SyntaxError as error:
        add_error(error.lineno, SyntaxError(error.msg))
        return errors
    except Exception as error:
        # These keys differ between the two platforms: a failure to load is never harmless.
        is_reported = error.__context__ in raised[-1:]
        return {sys.platform: [*errors.values()][-1] if is_reported else str(error)}
    namespace = vars(sys.modules[CUSTOM_MODULE_NAME])
    for line_number, failure in _find_unresolved_names(request.recording, code, namespace):
        add_error(line_number, failure)
    solutions = _load_solutions(request.teacher_statements, namespace)
    for name in request.exercise_names:
        answers = {"none": lambda *_: None}
        if solution := solutions.get(name):
            answers |= {"constant": _repeat_first_result(solution), "solution": solution}
        for kind, answer in answers.items():
            stage = f"{name} {kind}"
            if (feedback := _run_check(name, answer)) and answer is solution:
                errors[stage] = f"the reference solution fails the check: {feedback}"
    return errors


def _find_unresolved_names(
    source: str, code: CodeType, namespace: dict[str, Any]
) -> Iterator[tuple[int | None, Exception]]:
    """Yield each import, global name and attribute that this Python lacks, with its line number.

    A check reaches only some branches of a checker, so this reads all of them. The type of an
    object is unknown here: an attribute is sought in every built-in or imported class and module.
    """
    imported = {"__builtins__": namespace["__builtins__"]}  # a recording has its own importer
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            try:
                exec(ast.unparse(node), imported)
            except Exception as error:
                yield node.lineno, error
    roots = [builtins, *imported.values()]
    members = [m for root in roots if isinstance(root, ModuleType) for m in vars(root).values()]
    instructions = list(_list_instructions(code))
    attributes = {name for owner in (*roots, *members) for name in dir(owner)}
    attributes |= {i.argval for i in instructions if i.opname in ("STORE_NAME", "STORE_ATTR")}
    for instruction in instructions:
        name, line_number = instruction.argval, instruction.line_number
        if instruction.opname == "LOAD_GLOBAL" and name not in namespace | vars(builtins):
            yield line_number, NameError(f"name {name!r} is not defined", name=name)
        elif instruction.opname == "LOAD_ATTR" and name not in attributes:
            yield line_number, AttributeError(f"there is no attribute {name!r}", name=name)


def _list_instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Yield the instructions of `code` and its functions. Annotations are never evaluated."""
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType) and constant.co_name != "__annotate__":
            yield from _list_instructions(constant)


def _load_solutions(statements: Sequence[str], namespace: dict[str, Any]) -> dict[str, Any]:
    """Return the reference solutions that load here, by name. They use the recording's classes."""
    recorded = {name: value for name, value in namespace.items() if name != "EXERCISES"}
    scope = dict(recorded)
    for statement in statements:
        with suppress(Exception):
            exec(statement, scope)
        scope.update(recorded)
    return {e.name: e.model for e in scope.get("EXERCISES", ()) if isinstance(e, Exercise)}


def _repeat_first_result(solution: Callable[..., Any]) -> Callable[..., Any]:
    """Return a wrong answer whose results have the right type, so that a checker examines one."""
    first_call: dict[str, Any] = {}
    return lambda *arguments: solution(*first_call.setdefault("arguments", arguments))


def _run_check(name: str, function: Callable[..., Any]) -> str:
    """Return the feedback on `function` as the answer, or "" if it passes or cannot run here."""
    failures: list[Exception] = []

    def call_function(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except ValueError:
            raise
        except Exception as error:
            failures.append(error)
            raise _SolutionError from None

    answer: Any = partial(call_function)  # it has no source, so the purity rule does not apply
    answer.__name__ = name
    with redirect_stdout(StringIO()) as output:
        status = check_function(answer, 0)
    verdict, *feedback = output.getvalue().splitlines()
    details = " / ".join(line.strip() for line in feedback[:2])
    return "" if failures or status is Status.PASSED else details or verdict


if __name__ == "__main__":
    write_results(".")
