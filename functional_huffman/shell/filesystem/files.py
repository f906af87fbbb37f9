"""Read a file on demand, and write a file atomically."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import partial
from typing import IO

from ...formats.file_names import PIPE
from ..windows_errors import is_terminal, using, writing_to

_CHANGED_MESSAGE = "it changed while it was being read; try again when nothing is writing to it"


class OutputError(OSError):
    """A write is refused to protect data, or is incomplete. The message is a complete sentence."""


class OutputExistsError(OutputError):
    """The output file already exists."""


class InputFile:
    """A file that can be sliced like `bytes`. With `mmap`, its pages would count as our memory."""

    def __init__(self, file: IO[bytes], source_stat: os.stat_result | None) -> None:
        self._file = file
        self._initial_stat = os.fstat(file.fileno())
        self.source_stat = source_stat
        """The metadata that the output inherits; None for a pipe."""
        self.on_read: Callable[[int], None] = lambda offset: None

    def __len__(self) -> int:
        return self._initial_stat.st_size

    def __getitem__(self, span: slice) -> bytes:
        start, stop, _ = span.indices(self._initial_stat.st_size)
        self.on_read(stop)
        self._file.seek(start)
        data = self._file.read(max(0, stop - start))
        if len(data) < stop - start:
            raise OSError(_CHANGED_MESSAGE)
        return data

    def check_unchanged(self) -> None:
        """Raise `OSError` if the file's size or modification time changed since it was opened."""
        now = os.fstat(self._file.fileno())
        if (now.st_size, now.st_mtime_ns) != (len(self), self._initial_stat.st_mtime_ns):
            raise OSError(_CHANGED_MESSAGE)


@contextmanager
def open_input(name: str) -> Iterator[InputFile]:
    """Open `name` for slicing. An input that is not a regular file is copied to a temporary one."""
    with ExitStack() as stack:
        file = sys.stdin.buffer if name == PIPE else stack.enter_context(_open_binary(name))
        status = os.fstat(file.fileno())
        source_stat = status if name != PIPE and stat.S_ISREG(status.st_mode) else None
        # Virtual files, such as those in /proc, have no blocks and report a wrong size.
        if source_stat and status.st_size and getattr(status, "st_blocks", 1):
            yield InputFile(file, source_stat)
            return
        yield InputFile(
            stack.enter_context(_spool_chunks(iter(partial(file.read, 1 << 16), b""))), source_stat
        )


def _open_binary(name: str) -> IO[bytes]:
    with using(name):
        return open(name, "rb")


def read_prefix(name: str | os.PathLike[str], size: int) -> bytes:
    """Return the first `size` bytes of a file or standard input. A path object is always a file."""
    with nullcontext(sys.stdin.buffer) if name == PIPE else _open_binary(str(name)) as file:
        return file.read(size)


@contextmanager
def _spool_chunks(chunks: Iterable[bytes]) -> Iterator[IO[bytes]]:
    """Yield a temporary file that contains `chunks`, positioned at its start."""
    import tempfile  # slow to import, and most runs do not need it

    with tempfile.TemporaryFile() as spool:
        with (
            _name_disk_full_errors(tempfile.gettempdir()),
            open(spool.fileno(), "wb", closefd=False) as file,
        ):
            file.writelines(chunks)
        spool.seek(0)
        yield spool


@contextmanager
def _name_disk_full_errors(name: str) -> Iterator[None]:
    """Set `name` on out-of-space errors, which have no file name and would be attributed to the
    input.
    """
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            error.filename = name
        raise


def check_target(
    target: str, sources: Iterable[str], force: bool, allow_terminal: bool = True
) -> None:
    """Raise before any work if `target` is an input, already exists, or is a disallowed
    terminal.
    """
    if not allow_terminal and _is_terminal(target):
        raise OutputError("cannot write compressed data to a terminal. Redirect it, or use -o.")
    status = _stat_or_none(target, sys.stdout)
    if status and stat.S_ISREG(status.st_mode):
        inputs = (_stat_or_none(source, sys.stdin) for source in sources)
        if any(other and os.path.samestat(status, other) for other in inputs):
            target_name = "standard output" if target == PIPE else target
            raise OutputError(
                f"{target_name} is also an input, which is never overwritten. Choose another."
            )
    if target == PIPE or is_stream(target):
        return
    if os.path.isdir(target):
        raise OutputError(f"{target} is a directory. Use -o to name a file.")
    if os.path.lexists(target) and not force:
        raise _make_exists_error(target)


def _stat_or_none(name: str, standard_stream: IO[str]) -> os.stat_result | None:
    try:
        return os.fstat(standard_stream.fileno()) if name == PIPE else os.stat(name)
    except OSError:
        return None


def is_stream(name: str) -> bool:
    """Return True for a device or a named pipe, which must be written to and never replaced."""
    status = _stat_or_none(name, sys.stdout)
    if status is None or stat.S_ISREG(status.st_mode):
        return status is not None and name in ("/dev/stdin", "/dev/stdout", "/dev/stderr")
    return stat.S_ISCHR(status.st_mode) or stat.S_ISFIFO(status.st_mode)


def _is_terminal(name: str) -> bool:
    if name == PIPE:
        return is_terminal(sys.stdout)
    status = _stat_or_none(name, sys.stdout)
    if status is None or not stat.S_ISCHR(status.st_mode):
        return False
    with open(name, "wb") as device:
        return is_terminal(device)


def _make_exists_error(target: str) -> OutputExistsError:
    return OutputExistsError(f"{target} already exists. Use --force to replace it.")


def write_atomically(
    target: str,
    chunks: Iterable[bytes],
    force: bool,
    source_stat: os.stat_result | None = None,
) -> None:
    """Write all of `chunks`, or nothing on failure. `source_stat` gives the owner, mode and
    times.
    """
    if target == PIPE or is_stream(target):
        _write_stream(target, chunks)
    else:
        with _name_disk_full_errors(target):
            _write_file(target, chunks, force, source_stat)


def _write_stream(target: str, chunks: Iterable[bytes]) -> None:
    # Bypass `sys.stdout`, which would keep the data of a failed write and retry it.
    destination = os.dup(sys.stdout.fileno()) if target == PIPE else target
    mode = "ab" if target != PIPE and os.path.isfile(target) else "wb"  # /dev/stdout may be a file
    with open(destination, mode) as stream, _spool_chunks(chunks) as spool:
        try:
            with writing_to(stream), stream:
                shutil.copyfileobj(spool, stream)
        except BrokenPipeError:
            raise
        except OSError as error:
            name = "standard output" if target == PIPE else target
            cause = (error.strerror or str(error)).lower()
            raise OutputError(f"{name}: {cause}. What it has received is incomplete.") from error


def _write_file(
    target: str, chunks: Iterable[bytes], force: bool, source_stat: os.stat_result | None
) -> None:
    temporary_path = os.path.join(os.path.dirname(target), f".fhuff-{os.urandom(6).hex()}.part")
    mode = 0o600 if source_stat else 0o666  # keep a private file's temporary copy private
    try:
        with open(
            temporary_path, "xb", opener=lambda name, flags: os.open(name, flags, mode)
        ) as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        if source_stat:
            _copy_metadata(temporary_path, source_stat)
        if not force and os.path.lexists(target):  # created since `check_target` ran
            raise _make_exists_error(target)
        with using(target):
            _replace_file(temporary_path, target)
    except OSError as error:
        if error.filename == temporary_path:
            error.filename = target
        raise
    finally:
        with suppress(OSError), _clear_read_only_flag(temporary_path):
            os.unlink(temporary_path)


def _replace_file(temporary_path: str, target: str) -> None:
    try:
        os.replace(temporary_path, target)
    except PermissionError:
        with _clear_read_only_flag(target):
            os.replace(temporary_path, target)


@contextmanager
def _clear_read_only_flag(name: str) -> Iterator[None]:
    """Clear the read-only flag, which blocks replacing or removing on Windows. Restore it on
    failure.
    """
    if sys.platform != "win32" or not os.path.isfile(name) or os.stat(name).st_mode & stat.S_IWRITE:
        yield
        return
    os.chmod(name, stat.S_IWRITE)
    try:
        yield
    except BaseException:
        os.chmod(name, stat.S_IREAD)
        raise


def _copy_metadata(name: str, source_stat: os.stat_result) -> None:
    # Some file systems, such as FAT, store none of this metadata.
    with suppress(OSError, AttributeError):
        os.chown(name, -1, source_stat.st_gid)
    with suppress(OSError):
        os.utime(name, ns=(source_stat.st_atime_ns, source_stat.st_mtime_ns))
    with suppress(OSError):
        os.chmod(name, source_stat.st_mode & 0o777)
    # Set the owner separately, since it needs privileges, and last, since it gives up the file.
    with suppress(OSError, AttributeError):
        os.lchown(name, source_stat.st_uid, -1)
