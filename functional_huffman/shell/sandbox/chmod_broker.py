"""Perform `chmod` for a sandboxed program, inside its directory only.

A build must make files executable, but Landlock cannot restrict `chmod` by path. So seccomp
suspends each such call, and the supervisor checks the file and changes the mode itself.
"""

import ctypes
import errno
import os
import struct
from collections.abc import Sequence

from .system_calls import CHMOD_CALLS, load_libseccomp

_REQUEST, _RESPONSE = struct.Struct("QIIiIQ6Q"), struct.Struct("QqiI")  # see seccomp_unotify(2)
_AT_FDCWD, _PATH_MAX = -100, 4096


def serve_chmod_request(listener: int, directory: str) -> None:
    """Answer one pending call on the seccomp file descriptor `listener`."""
    library, request = load_libseccomp(), ctypes.create_string_buffer(_REQUEST.size)
    if library.seccomp_notify_receive(listener, request):
        return  # the caller was interrupted or killed
    request_id, thread_id, _, number, _, _, *arguments = _REQUEST.unpack(request.raw)
    calls = {library.seccomp_syscall_resolve_name(c.encode()): c for c in CHMOD_CALLS.split()}
    error_number = 0
    try:
        _change_mode(f"/proc/{thread_id}", calls[number], arguments, directory)
    except OSError as error:
        error_number = error.errno or errno.EPERM
    except OverflowError, ValueError:  # the path's address is invalid
        error_number = errno.EFAULT
    library.seccomp_notify_respond(listener, _RESPONSE.pack(request_id, 0, -error_number, 0))


def _change_mode(caller: str, call: str, arguments: Sequence[int], directory: str) -> None:
    if call == "fchmod":
        path, mode = f"{caller}/fd/{arguments[0]}", arguments[1]
    else:
        base, address, mode, *_ = (_AT_FDCWD, *arguments) if call == "chmod" else arguments
        base = ctypes.c_int(base).value
        with open(f"{caller}/mem", "rb", buffering=0) as memory:
            name = os.fsdecode(os.pread(memory.fileno(), _PATH_MAX, address).partition(b"\0")[0])
        path = os.path.join(
            f"{caller}/cwd" if base == _AT_FDCWD else f"{caller}/fd/{base}",
            name.replace("/proc/self/", f"{caller}/"),
        )
    # The check and the change use one descriptor, so the path cannot be swapped between them.
    descriptor = os.open(path, os.O_PATH)
    try:
        link = f"/proc/self/fd/{descriptor}"
        if not f"{os.readlink(link)}/".startswith(f"{directory}/"):
            raise PermissionError
        # The grader must still be able to read and remove the file.
        os.chmod(link, mode & 0o777 | (0o700 if os.path.isdir(link) else 0o400))
    finally:
        os.close(descriptor)
