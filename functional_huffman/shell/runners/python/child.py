"""The entry point of the sandboxed Python process: it reads pickles and writes JSON lines."""

import builtins
import json
import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path

import cloudpickle  # noqa: F401 (the requests need it, and a launcher imports it once for all)

from ....classroom.languages.python.protocol.messages import INVALID_REQUEST_REPLY
from ...sandbox.large_stack import run_with_large_stack
from .server import RunnerServer


def serve_requests() -> None:
    """Handle requests from standard input until the grader terminates this process."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for descriptor in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    warnings.simplefilter("ignore")

    encode_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode

    def send_reply(reply: object) -> None:
        replies.write(encode_json(reply).encode() + b"\n")
        replies.flush()

    def set_cpu_timer(seconds: float) -> None:
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, 1.2 * seconds)

    def run_request_loop() -> None:
        server, request = RunnerServer(Path.cwd(), send_reply, set_cpu_timer), load_request
        while True:
            server.handle_request(request)
            send_reply(0)
            try:
                request = pickle.load(requests)
            except Exception:
                return send_reply(INVALID_REQUEST_REPLY)

    load_request = pickle.load(requests)
    run_with_large_stack(run_request_loop, load_request.limits.depth)


@cache
def get_sentinel(original_id: int, name: str, representation: str) -> object:
    """Return this process's one copy of a teacher's sentinel. Requests are unpickled with it."""
    return vars(builtins)["sentinel"](name, repr=representation)


def create_type_alias(name: str, evaluate_value: Callable[[], object]) -> object:
    """Return a copy of a teacher's type alias. Only a `type` statement makes one that is lazy."""
    namespace: dict[str, object] = {"__evaluate__": evaluate_value}
    exec(f"type {name}[*Ts] = __evaluate__()", namespace)
    return namespace[name]
