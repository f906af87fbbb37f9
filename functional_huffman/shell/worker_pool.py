"""A process pool with at most one pending job per worker.

Each worker has its own pipe. The standard library's pools share one, and can deadlock if a worker
is killed while it sends a result.
"""

__lazy_modules__ = ["multiprocessing", "multiprocessing.connection", "multiprocessing.process"]

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from ..formats.engines import Engine
from .instrumentation import stage_timer

MAX_DEFAULT_WORKERS = 4
"""A container may show many cores and allow little memory, so a larger pool must be asked for."""

_WORKER_DIED = "a worker has died, perhaps for lack of memory"


def count_available_cores() -> int:
    """Return the number of cores that this process may use."""
    return os.process_cpu_count() or 1


def count_default_workers() -> int:
    return min(count_available_cores(), MAX_DEFAULT_WORKERS)


def is_worth_workers(input_size: int, engine: Engine) -> bool:
    """Return True if `engine` takes longer on `input_size` bytes than workers take to start."""
    return input_size > 3 * engine.block_size


class WorkerPool:
    """Up to `size` workers, started on demand. Functions and jobs must be picklable."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._workers: dict[Connection, BaseProcess] = {}

    def map(self, function: Callable[[Any], Any], jobs: Iterable[Any]) -> Iterator[Any]:
        """Lazily yield `function(job)` for each job, in order."""
        remaining = iter(jobs)
        first = list(islice(remaining, 2))
        if len(first) < 2 or self._size == 1:
            yield from map(function, chain(first, remaining))
            return
        for _, result, error in self.run_jobs(function, chain(first, remaining), in_order=True):
            if error:
                raise error
            yield result

    def map_ahead(self, function: Callable[[Any], Any], jobs: Sequence[Any]) -> Iterator[Any]:
        """Like `map`, on one worker that starts now and stays one job ahead of the caller."""

        def generate_results(connection: Connection) -> Iterator[Any]:
            for index in range(len(jobs)):
                result, error = self._receive_result(connection)
                if error:
                    raise error
                if index + 1 < len(jobs):
                    self._send_job(function, jobs[index + 1], connection)
                yield result

        return generate_results(self._send_job(function, jobs[0]))

    def run_jobs(
        self, function: Callable[[Any], Any], jobs: Iterable[Any], in_order: bool = False
    ) -> Iterator[tuple[int, Any, Exception | None]]:
        """Yield each job's index, result and exception. A dead worker fails only its own job."""
        busy: dict[Connection, int] = {}

        def wait_for_result() -> tuple[int, Any, Exception | None]:
            connection: Any = next(iter(busy)) if in_order else wait(list(busy))[0]
            return busy.pop(connection), *self._receive_result(connection)

        for index, job in enumerate(jobs):
            completed = [wait_for_result()] if len(busy) == self._size else []
            connection = next((idle for idle in self._workers if idle not in busy), None)
            busy[self._send_job(function, job, connection)] = index
            yield from completed
        while busy:
            yield wait_for_result()

    def close(self) -> None:
        """Terminate the workers, even if they are busy. The pool remains usable."""
        for process in self._workers.values():
            process.terminate()
        for connection in list(self._workers):
            self._remove_worker(connection)

    def _send_job(
        self, function: Callable[[Any], Any], job: Any, connection: Connection | None = None
    ) -> Connection:
        """Send a job to the worker at `connection`, or to a new one. Return its connection."""
        connection = connection or self._start_worker()
        with suppress(OSError):  # the worker has died, which `_receive_result` detects
            connection.send((function, job))
        return connection

    def _start_worker(self) -> Connection:
        context = multiprocessing.get_context("spawn")  # the only start method on every platform
        parent_end, child_end = context.Pipe()
        process = context.Process(target=_serve_jobs, args=(child_end,), daemon=True)
        # The parent handles SIGINT. A worker inherits SIG_IGN, so it ignores Ctrl-C even during
        # start-up.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            with _exclude_current_directory():
                process.start()
            self._workers[parent_end] = process
        finally:
            signal.signal(signal.SIGINT, handler)
        child_end.close()
        return parent_end

    def _receive_result(self, connection: Connection) -> tuple[Any, Exception | None]:
        try:
            result, error, measurements = connection.recv()
        except EOFError, OSError:
            self._remove_worker(connection)
            return None, ChildProcessError(_WORKER_DIED)
        for stage, measurement in measurements:
            stage_timer.record_measurement(stage, measurement)
        return result, error

    def _remove_worker(self, connection: Connection) -> None:
        process = self._workers.pop(connection)
        process.join(5)
        process.kill()
        connection.close()


@contextmanager
def _exclude_current_directory() -> Iterator[None]:
    """A worker starts as `python -c`, which would run a `struct.py` in the current directory."""
    previous = os.environ.get("PYTHONSAFEPATH", "")  # to Python, empty is the same as unset
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        yield
    finally:
        os.environ["PYTHONSAFEPATH"] = previous


def _exit_with_parent() -> None:
    """Wait for the parent to end, even by SIGKILL, and then terminate this process."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _serve_jobs(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Exit through an exception, so that a student's process and scratch directory are cleaned up.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    gc.set_threshold(10_000)  # pure code allocates many objects and few reference cycles
    with suppress(EOFError, OSError):  # the parent has exited
        while True:
            function, job = connection.recv()
            response: tuple[Any, Exception | None, Any]
            try:
                response = function(job), None, stage_timer.drain_totals()
            except Exception as error:
                response = None, error, ()
            connection.send(response)
