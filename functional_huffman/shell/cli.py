"""The `fhuff` entry point. It sets up the process before the slow imports."""

import gc
import os
import signal
import sys
from typing import NoReturn

_SANDBOX_COMMANDS = tuple(f"exercises {verb} " for verb in ("check", "trace", "cost", "run"))
_GRADING_COMMANDS = (
    "site ",
    *(f"exercises {verb} " for verb in ("start", "check", "trace", "grade")),
)


def main() -> NoReturn:
    """Run the command line, and exit with its status."""
    subcommand = "".join(f"{argument} " for argument in sys.argv[1:3])
    if subcommand.startswith(_GRADING_COMMANDS):
        _pin_hash_seed()
    gc.set_threshold(100_000)  # imports and pure code allocate many objects and few cycles
    if subcommand.startswith(_SANDBOX_COMMANDS):
        from .sandbox.process import prestart_launcher

        prestart_launcher()
    from .commands.root import run_command_line
    from .console.terminal import configure_standard_streams

    configure_standard_streams()
    for name in ("SIGTERM", "SIGHUP"):
        # Exit through an exception, so that partial files are removed. Respect `nohup`.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    status = run_command_line()
    gc.freeze()  # skip the cycle collection at interpreter shutdown
    sys.exit(status)


def _pin_hash_seed() -> None:
    """Make set order deterministic, so that a verdict is reproducible.

    Python reads the seed at start-up, so this may re-execute the interpreter.
    """
    if os.environ.get("PYTHONHASHSEED") != "0":
        os.environ["PYTHONHASHSEED"] = "0"  # sufficient where student code runs in a subprocess
        is_entry_point = sys.argv[0].endswith(("/fhuff", "/functional_huffman/__main__.py"))
        if sys.platform == "linux" and is_entry_point:
            os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:]])
