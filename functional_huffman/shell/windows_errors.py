"""Windows reports several accidents under the name of another. Here they get their own."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

_SHARING_VIOLATION, _LOCK_VIOLATION = 32, 33


def is_terminal(stream: IO[Any]) -> bool:
    """Windows takes any device for a terminal, even NUL. Only a console is no plain file."""
    binary = getattr(stream, "buffer", stream)
    is_plain = isinstance(getattr(binary, "raw", binary), io.FileIO)
    return stream.isatty() and not (sys.platform == "win32" and is_plain)


@contextmanager
def writing_to(stream: IO[Any]) -> Iterator[None]:
    """A pipe whose reader has gone is a broken pipe, and no "invalid argument"."""
    is_pipe = sys.platform == "win32" and _is_pipe(stream)
    try:
        yield
    except OSError as error:
        if is_pipe and error.errno == errno.EINVAL and error.filename is None:
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from error
        raise


def _is_pipe(stream: IO[Any]) -> bool:
    try:
        return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    except OSError, ValueError:  # a notebook's output is no file
        return False


@contextmanager
def using(name: str) -> Iterator[None]:
    """Windows reports a directory, or a file that is in use, as a permission error."""
    try:
        yield
    except PermissionError as error:
        if os.path.isdir(name):
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), name) from error
        if getattr(error, "winerror", 0) in (_SHARING_VIOLATION, _LOCK_VIOLATION) or _is_held(name):
            cause = "Another program has it open. Close it there, and try again"
            raise OSError(errno.EBUSY, cause, name) from error
        raise


def _is_held(name: str) -> bool:
    """Ask to read the file while sharing it with nobody: Python's `open` cannot."""
    if sys.platform != "win32":
        return False
    import ctypes

    kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    read_data, share_nothing, open_existing = 1, 0, 3
    handle = kernel.CreateFileW(name, read_data, share_nothing, None, open_existing, 0, None)
    if handle == -1:
        return ctypes.get_last_error() == _SHARING_VIOLATION
    kernel.CloseHandle(handle)
    return False
