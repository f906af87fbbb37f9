"""Run code with a large stack. A beginner's solution recurses once for each item of its input."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future

_STACK_BYTES = 200 * 2**20  # Windows allows at most 256 MB


def run_with_large_stack[T](function: Callable[[], T], recursion_limit: int) -> T:
    """Return `function()`, called with a stack that is large enough for `recursion_limit`."""
    previous_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(recursion_limit)
    try:
        # A browser has no threads. There, its stack guards prevent an overflow.
        return function() if sys.platform == "emscripten" else _run_in_thread(function)
    finally:
        sys.setrecursionlimit(previous_limit)


def _run_in_thread[T](function: Callable[[], T]) -> T:
    import ctypes  # not imported in a browser

    result: Future[T] = Future()

    def run_and_store_result() -> None:
        try:
            result.set_result(function())
        except BaseException as error:
            result.set_exception(error)

    # CPython allocates frames in 16 KB chunks, and frees each chunk on return. For a first frame of
    # just over 1 MB it allocates 2 MB, and later calls use the remainder.
    run_and_store_result.__code__ = run_and_store_result.__code__.replace(co_stacksize=2**17)
    previous_stack_size = threading.stack_size(_STACK_BYTES)
    thread = threading.Thread(target=run_and_store_result, daemon=True)
    try:
        thread.start()
        while thread.is_alive():
            thread.join(0.2)  # a short timeout, so that Ctrl-C works on every system
    except KeyboardInterrupt:
        raise_in_thread = ctypes.pythonapi.PyThreadState_SetAsyncExc
        raise_in_thread(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt))
        raise
    finally:
        threading.stack_size(previous_stack_size)
    if not result.done():
        raise MemoryError  # the first frame could not be allocated
    return result.result()
