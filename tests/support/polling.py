"""Waits that have a deadline, so that a fault fails a test and does not hang the suite."""

import threading
import time
from contextlib import contextmanager

TIMEOUT_SECONDS = 170


def wait_until(condition, process=None, timeout_seconds=TIMEOUT_SECONDS):
    """Return the first true result of `condition()`. Fail at once if `process` exits first."""
    deadline = time.monotonic() + timeout_seconds
    while not (result := condition()):
        assert process is None or process.poll() is None, f"{process.args} exited early"
        if time.monotonic() > deadline:
            if process:
                process.kill()
            raise TimeoutError(f"{condition.__qualname__} is false after {timeout_seconds} s")
        time.sleep(0.02)
    return result


@contextmanager
def kill_on_exit_or_timeout(process, timeout_seconds=TIMEOUT_SECONDS):
    """Yield `process`. Killing it after `timeout_seconds` ends any blocked read of its pipes."""
    timer = threading.Timer(timeout_seconds, process.kill)
    timer.start()
    with process:
        try:
            yield process
        finally:
            timer.cancel()
            process.kill()
