"""In a browser, interrupt a cell whose output exceeds a limit, before it freezes the page."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import groupby
from time import monotonic
from typing import Any

_LIMITS = {"lines": 10_000, "pieces of text": 50_000, "characters": 300_000}
_LIMITS |= {"results": 500, "bytes of pictures": 10_000_000}
_MAX_UNBUFFERED_WRITES, _BATCH_SECONDS = 60, 0.3  # further writes are batched
_MAX_PREFIX_LENGTH = 200  # characters of an interrupted cell's output that stay visible


class OutputLimitExceeded(KeyboardInterrupt):
    """A KeyboardInterrupt, so that a student's `except Exception` does not catch it."""

    def _render_traceback_(self) -> list[str]:
        return ["The cell was stopped."]


class OutputLimiter:
    """Intercepts the kernel's output, batches it, and enforces `_LIMITS` on each cell."""

    def __init__(self, clear_output: Callable[[], None], *streams: Any) -> None:
        self._clear_output, self._writers = (
            clear_output,
            {stream.name: stream.write for stream in streams},
        )
        self._pending_writes, self._last_stream = list[tuple[str, str]](), ""
        self.reset_counters()
        for stream in streams:
            stream.write = partial(self._write_text, stream.name)

    def reset_counters(self) -> None:
        """Flush the pending text, and reset the counters."""
        self.flush_text()
        self._counts, self._prefix, self._is_stopped = Counter[str](), "", False
        self._write_count, self._last_write_time, self._next_flush_time = 0, 0.0, 0.0

    def flush_text(self) -> None:
        """Send the pending text to the page."""
        pending_writes, self._pending_writes = self._pending_writes, []
        for stream_name, texts in groupby(pending_writes, lambda write: write[0]):
            self._writers[stream_name]("".join(text for _, text in texts))

    def wrap_publisher(self, send: Callable[..., None]) -> Callable[..., None]:
        """Wrap `send`, which displays or updates a result, so that it counts against the limits."""

        def publish_within_limits(*arguments: Any, **keywords: Any) -> None:
            data = keywords.get("data") or next((v for v in arguments if isinstance(v, dict)), {})
            size, text = len(str(data)), str(data.get("text/plain", ""))
            self._count_and_enforce_limits(
                {"results": 1, "characters": len(text), "bytes of pictures": size}
            )
            self.flush_text()
            send(*arguments, **keywords)

        return publish_within_limits

    def _write_text(self, stream_name: str, text: str) -> int:
        self._prefix = (self._prefix + text[:_MAX_PREFIX_LENGTH])[:_MAX_PREFIX_LENGTH]
        # Each change of stream starts a new output on the page.
        is_new_output, self._last_stream = stream_name != self._last_stream, stream_name
        sizes = {"lines": text.count("\n"), "pieces of text": 1, "characters": len(text)}
        self._count_and_enforce_limits({**sizes, "results": is_new_output})
        self._pending_writes += [(stream_name, text)] if text else []
        now = monotonic()  # after a pause, such as for input, writes are unbuffered again
        self._write_count, self._last_write_time = (
            (self._write_count + 1 if now < self._last_write_time + _BATCH_SECONDS else 0),
            now,
        )
        if self._write_count < _MAX_UNBUFFERED_WRITES or now > self._next_flush_time:
            self.flush_text()
            self._next_flush_time = now + _BATCH_SECONDS
        return len(text)

    def _count_and_enforce_limits(self, amounts: dict[str, int]) -> None:
        self._counts.update(amounts)
        unit = next((unit for unit in _LIMITS if self._counts[unit] > _LIMITS[unit]), None)
        if unit and not self._is_stopped:
            self._pending_writes, self._is_stopped = [], True
            self._clear_output()  # otherwise the message would be below a long output
            self._writers["stdout"]("\n".join([*self._prefix.splitlines()[:5], "…\n"]))
            self._writers["stderr"](
                f"This cell showed more than {_LIMITS[unit]:,} {unit}, which is the limit in a "
                "browser. Is there an infinite loop?\n"
            )
        if unit:
            raise OutputLimitExceeded
