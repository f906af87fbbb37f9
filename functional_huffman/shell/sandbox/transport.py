"""The interface to a runner in a sandboxed process, a notebook's kernel or a browser."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol

from ...classroom.grading.outcomes import ExecutionFailure

MAX_RESPONSE_BYTES = 16 * 10**6  # for one request


class Transport[Request](Protocol):
    """Sends requests to a runner, and receives its responses as plain data."""

    directory: Path  # the runner's scratch directory

    def send_request(
        self, request: Request, timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        """Return the responses, and the failure that terminated the runner, if any.

        `timeout_seconds` is the maximum interval between two responses.
        """

    def close(self) -> None:
        """Terminate the runner."""


def parse_responses(received: bytes | bytearray) -> list[Any]:
    """Parse each complete line of `received` as JSON, skipping invalid lines."""
    responses = []
    for line in received.decode(errors="replace").split("\n")[:-1]:
        with suppress(ValueError, RecursionError):
            responses.append(json.loads(line))
    return responses
