"""The test harness in a browser, where OCaml is a WebAssembly module and not a child process."""

import json
import os
import shutil
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from io import BytesIO
from pathlib import Path
from tempfile import mkdtemp
from typing import Any
from zipfile import BadZipFile, ZipFile

from ....classroom.grading.outcomes import AbortReason, ExecutionFailure, StepLimitExceeded
from ...sandbox.health_checks import InfrastructureError
from ...sandbox.limits import MAX_WRITTEN_BYTES
from ...sandbox.transport import MAX_RESPONSE_BYTES, parse_responses

ARCHIVE_VARIABLE = "FHUFF_OCAML"
"""The environment variable that names the OCaml archive, on a site built with `--ocaml`."""

_STARTUP_TIMEOUT_SECONDS = 60


class BrowserTransport:
    """A transport to a new harness. Its directory is synchronized before and after each request."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        start_harness = _load_harness_factory()
        self.directory = Path(mkdtemp(prefix="fhuff-"))
        limits = {"maxFileBytes": MAX_WRITTEN_BYTES, "maxResponseBytes": MAX_RESPONSE_BYTES}
        self._send_to_harness = start_harness(
            json.dumps(
                {"workingDirectory": str(self.directory), "environment": environment, **limits}
            )
        )
        if self.send_request(b"", _STARTUP_TIMEOUT_SECONDS)[1]:
            self.close()
            raise InfrastructureError(
                "OCaml cannot start in this browser. Close other tabs, and reload"
            )

    def send_request(
        self, request: bytes, timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        """Return the JSON responses, and the failure that terminated the harness, if any."""
        if self._send_to_harness is None:
            return [], AbortReason.CRASHED
        received, abort_reason = self._send_to_harness(
            import_module("pyodide.ffi").to_js(request), timeout_seconds
        )
        responses = parse_responses(received.to_bytes())
        if not abort_reason:
            return responses[:-1], None
        self._send_to_harness = None
        return responses, StepLimitExceeded() if abort_reason == "timeout" else AbortReason[
            abort_reason
        ]

    def close(self) -> None:
        """Release the harness's memory, and remove its directory."""
        self._send_to_harness = None
        shutil.rmtree(self.directory, ignore_errors=True)


@cache
def _load_harness_factory() -> Any:
    """Download OCaml, and return the JavaScript function that starts a harness.

    The download is synchronous, because the calling cell cannot await a promise.
    """
    if ARCHIVE_VARIABLE not in os.environ:
        raise InfrastructureError(
            "this site was built without OCaml. To add it: fhuff site --ocaml"
        )
    pyodide, ocaml_directory = import_module("pyodide_js"), mkdtemp(prefix="ocaml-")
    request = import_module("js").XMLHttpRequest.new()
    request.open("GET", pyodide.lockfileBaseUrl + os.environ[ARCHIVE_VARIABLE], False)
    request.responseType = "arraybuffer"
    try:
        request.send()
        ZipFile(BytesIO(request.response.to_bytes())).extractall(ocaml_directory)
    except import_module("pyodide.ffi").JsException, BadZipFile:
        raise InfrastructureError(
            "OCaml could not be fetched from the site. Check the network, or reload the page"
        ) from None
    script = Path(ocaml_directory, "ocamlrun.js").read_text("utf-8")
    return import_module("pyodide.code").run_js(script)(pyodide.FS, ocaml_directory)
