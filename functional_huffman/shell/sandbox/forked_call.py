"""Call a function in a forked process, so that CPU and memory limits also stop a built-in."""

import os
import pickle
import signal
import warnings
from collections.abc import Callable
from contextlib import suppress


def call_with_limits[T](function: Callable[[], T], cpu_seconds: int, memory_bytes: int) -> T:
    """Return `function()`, or raise its exception. Either must be picklable.

    Past a limit, raise `TimeoutError` or `MemoryError`. Without `os.fork`, there are no limits.
    """
    if not hasattr(os, "fork") or os.uname().sysname == "Emscripten":
        return function()
    import resource  # not available on Windows

    read_descriptor, write_descriptor = os.pipe()
    # Python warns if other threads exist, but the child process uses none of their locks.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        process_id = os.fork()
    if not process_id:
        try:
            os.close(read_descriptor)
            for kind, limit in (
                (resource.RLIMIT_CORE, 0),
                (resource.RLIMIT_CPU, cpu_seconds),
                (resource.RLIMIT_DATA, memory_bytes),
            ):
                with suppress(ValueError, OSError):  # the hard limit is already lower
                    resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))
            try:
                reply = pickle.dumps((function(), None))
            except Exception as error:
                reply = pickle.dumps((None, error))
            with open(write_descriptor, "wb") as writer:
                writer.write(reply)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(write_descriptor)
    try:
        with open(read_descriptor, "rb") as reader:
            reply = reader.read()
    except BaseException:
        os.kill(process_id, signal.SIGKILL)
        raise
    finally:
        exit_code = os.waitstatus_to_exitcode(os.waitpid(process_id, 0)[1])
    if exit_code:  # other than by SIGXCPU: a stack overflow, or the out-of-memory killer
        raise TimeoutError if exit_code == -signal.SIGXCPU else MemoryError
    result: T
    result, failure = pickle.loads(reply)
    if failure:
        raise failure
    return result
