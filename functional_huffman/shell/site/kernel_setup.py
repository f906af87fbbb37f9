"""Protect the browser's kernel from stack overflow and unbounded output. Runs at kernel startup.

WebAssembly has two stacks. The native stack is small, cannot be inspected, and kills Python when it
overflows. The shadow stack is in linear memory, and Python checks it: near its limit, a call raises
RecursionError, and deallocation of a long chain becomes iterative. This module lowers that limit,
so that it is reached first.
"""

import sys
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from ...resources import read_resource
from ..jupyter import missing_magic
from . import saved_outputs
from .output_limit import OutputLimiter

# Of the shadow stack. A call through `map` or `reduce` uses 400 to 600 bytes, and no exercise's
# input is longer than 340. Chromium's native stack overflowed between 320,000 and 380,000.
_MAX_STACK_BYTES = 230_000

# Some recursive C functions use almost no shadow stack. This wraps one so that each call uses some.
_PAD_FRAME_SCRIPT = read_resource(__name__, "scripts/pad-stack-frame.js").decode()
# The slot ids in Python's C API, and their WebAssembly signatures.
_DEALLOC_SLOT, _REPR_SLOT, _COMPARE_SLOT = (52, "vi"), (66, "ii"), (67, "iiii")
_TPFLAGS_HAVE_GC = 1 << 14
_NAME_ERROR_HINT = "If a cell above defines it, run that one. After a reload: Run → Run All Cells."
_MISSING_MAGIC_MESSAGE = (
    "%%ocaml is not loaded yet. Run the cell above that imports from "
    "functional_huffman.shell.notebook, or choose Run → Run All Cells."
)


def configure_kernel() -> None:
    """Install the limits and error handlers. Call it once, and only under Pyodide."""
    wasm_module, shell = import_module("pyodide_js")._module, import_module("IPython").get_ipython()
    _pad_recursive_type_slots(wasm_module)
    _install_stack_limit(wasm_module, shell)
    _install_traceback_handler(shell, _install_output_limiter(shell))
    _install_ocaml_error_hints(shell)
    shell.input_transformers_cleanup.insert(0, saved_outputs.substitute_saved_outputs)
    shell.Completer.use_jedi = False  # the site does not include it
    # The mtime of the student's directory never changes, so Python would miss a new module.
    shell.events.register("pre_execute", lambda: sys.path_importer_cache.pop("/drive", None))


def _pad_recursive_type_slots(wasm_module: Any) -> None:
    pad_frame = import_module("pyodide.code").run_js(_PAD_FRAME_SCRIPT)
    slots = [
        (cls, _DEALLOC_SLOT) for cls in _walk_subclasses(object) if cls.__flags__ & _TPFLAGS_HAVE_GC
    ]
    slots += [(cls, slot) for cls in (tuple, list, dict) for slot in (_REPR_SLOT, _COMPARE_SLOT)]
    for address, signature in {
        (wasm_module._PyType_GetSlot(id(k), n), slot_signature) for k, (n, slot_signature) in slots
    }:
        pad_frame(wasm_module, address, signature)


def _install_stack_limit(wasm_module: Any, shell: Any) -> None:
    limits = [sys.getrecursionlimit()]  # the limit for cells, then a stack of saved outer limits

    def apply_cell_limits() -> None:
        stack_limit = wasm_module.stackSave() - _MAX_STACK_BYTES
        # Pyodide may run a cell in its own thread state.
        thread_state = wasm_module._PyThreadState_Get()
        if len(limits) == 1:
            wasm_module._PyUnstable_ThreadState_SetStackProtection(
                thread_state, stack_limit, 2 * _MAX_STACK_BYTES
            )
        limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(limits[0])

    def restore_recursion_limit() -> None:
        # Pyodide permanently miscounts the depth if a cell ends with a changed recursion limit.
        limits[0] = sys.getrecursionlimit()
        sys.setrecursionlimit(limits.pop())

    shell.events.register("pre_execute", apply_cell_limits)
    shell.events.register("post_execute", restore_recursion_limit)


def _install_output_limiter(shell: Any) -> OutputLimiter:
    kernel, run, publisher = import_module("pyodide_kernel"), shell.kernel.run, shell.display_pub
    limiter = OutputLimiter(publisher.clear_output, kernel.stdout_stream, kernel.stderr_stream)
    output_methods = {
        "publish": publisher,
        "clear_output": publisher,
        "write_format_data": shell.displayhook,
    }
    for name, owner in {**output_methods, "publish_msg": kernel.comm.Comm}.items():
        setattr(owner, name, limiter.wrap_publisher(getattr(owner, name)))

    async def run_and_flush(code: str) -> Any:  # a cell with `await` has no `post_execute`
        reply = await run(code)
        limiter.flush_text()
        return reply

    shell.kernel.run = run_and_flush
    for event in ("pre_execute", "post_execute"):
        shell.events.register(event, limiter.reset_counters)
    return limiter


def _install_traceback_handler(shell: Any, limiter: OutputLimiter) -> None:
    """Let Run All continue past a cell tagged `raises-exception`, and add a hint to a NameError.

    JupyterLite ignores that tag, which the cells of a track's notebook have.
    """
    original_handler = shell._showtraceback

    def show_traceback(error_type: type, error: BaseException, lines: list[str]) -> None:
        limiter.reset_counters()
        lines = [*lines, _NAME_ERROR_HINT] if error_type is NameError else lines
        if shell.kernel.get_parent()["content"].get("stop_on_error", True):
            original_handler(error_type, error, lines)
        else:
            print(*lines, sep="\n", file=sys.stderr)

    shell._showtraceback = show_traceback


def _install_ocaml_error_hints(shell: Any) -> None:
    """Explain a missing `%%ocaml` magic.

    The magic is not loaded on demand: without `begin`, a check would ignore the assignment.
    """
    show_usage_error = shell.show_usage_error

    def show_error(error: Exception) -> None:
        if str(error).startswith("Cell magic `%%ocaml` not found"):
            print(_MISSING_MAGIC_MESSAGE, file=sys.stderr)
        else:
            show_usage_error(error)

    shell.show_usage_error = show_error
    shell.events.register("post_run_cell", missing_magic.print_hint)


def _walk_subclasses(base: type) -> Iterator[type]:
    yield base
    subclasses: list[type] = type.__subclasses__(base)
    for subclass in subclasses:
        yield from _walk_subclasses(subclass)
