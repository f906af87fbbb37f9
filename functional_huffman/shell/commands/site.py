"""`fhuff site`."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import click

from ...classroom.distribution import front_page
from ...classroom.distribution.lessons import hide_predict_outputs
from ...classroom.distribution.track_notebook import build_track_notebook
from ...classroom.languages.ocaml.saved_outputs import embed_saved_outputs
from ...classroom.languages.registry import DEFAULT_LANGUAGE, LANGUAGES
from ...textbook.errors import OptionError
from ..console.terminal import print_status
from ..grading.config import GradingConfig, format_suite_summaries, load_config, resolve_plan
from ..runners.ocaml.harness import read_reference_source
from ..runners.python.custom.recorder import record_custom_exercises
from ..site import compatibility, jupyterlite, ocaml, output_directory, tools
from .notebooks import read_lessons
from .options import IF_MODEL_NEEDED

_DEFAULT_PORT = 8000


@click.command()
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--assignment",
    metavar="FILE",
    help="Include only this assignment's notebook, not the full tracks. FILE may be a lesson name.",
)
@IF_MODEL_NEEDED
@click.option("--ocaml", "has_ocaml", is_flag=True, help="Let OCaml run in the browser too.")
@click.option("--serve", is_flag=True, help="After the build, serve DIR locally until Ctrl-C.")
@click.option(
    "--port", type=click.IntRange(0, 65535), help=f"For --serve; default {_DEFAULT_PORT}."
)
def site(
    directory: Path,
    assignment: str | None,
    if_model_needed: str | None,
    has_ocaml: bool,
    serve: bool,
    port: int | None,
) -> None:
    """Build the course in DIR, as a site that runs in a browser.

    DIR must be new, empty, or an earlier build. Any static web host can serve it.
    """
    if port is not None and not serve:
        raise click.UsageError(f"--port {port} requires --serve")
    ocaml_archive = ocaml.build_ocaml_archive(print_status) if has_ocaml else b""
    lessons_by_name = {
        name: hide_predict_outputs(data if has_ocaml else embed_saved_outputs(data))
        for name, data in read_lessons().items()
    }
    config = load_config(assignment)
    languages = [*LANGUAGES] if has_ocaml else [DEFAULT_LANGUAGE]
    if config.language not in (None, *languages):
        raise OptionError(f"the assignment is in {config.language}, so the site needs --ocaml")
    recording, notices = record_custom_exercises(config, if_model_needed)
    for notice in (*format_suite_summaries(config), *notices):
        print_status(notice)
    track_notebooks = _build_track_notebooks(config, recording, languages)
    validate = partial(compatibility.validate_recording, config, recording, if_model_needed)
    _build_site(
        directory,
        lessons_by_name | track_notebooks,
        front_page.render_site_files(lessons_by_name, track_notebooks),
        ocaml_archive,
        validate,
    )
    if serve:
        _serve_directory(directory, _DEFAULT_PORT if port is None else port)


def _build_track_notebooks(
    config: GradingConfig, recording: str, languages: list[str]
) -> dict[str, bytes]:
    """Return a notebook for each track and language, by file name.

    A language variant that lacks one of the assignment's exercises is omitted.
    """
    assigned_names = {name for name, _ in config.effective_assignment.points}
    return {
        f"{name}-{language}.ipynb".replace(f"-{DEFAULT_LANGUAGE}.", "."): build_track_notebook(
            track, config.assignment, recording, read_reference_source
        )
        for (name, language), track in resolve_plan(config).tracks.items()
        if language in languages and assigned_names <= {e.name for e in track.exercises}
    }


def _build_site(
    directory: Path,
    notebooks: dict[str, bytes],
    pages: dict[str, bytes],
    ocaml_archive: bytes,
    validate_runtime: Callable[[Path], None],
) -> None:
    inputs = (jupyterlite.read_package_files(), notebooks, pages, ocaml_archive)
    input_checksum = sha256(repr(inputs).encode()).hexdigest()
    if output_directory.is_up_to_date(directory, input_checksum):
        print_status(f"{directory} is up to date.")
        return
    tools.require_tools()
    with output_directory.stage_replacement(directory, input_checksum) as staging_directory:
        jupyterlite.build_jupyterlite(
            staging_directory / front_page.JUPYTER,
            notebooks,
            ocaml_archive,
            print_status,
            validate_runtime,
        )
        for name, data in pages.items():
            (staging_directory / name).write_bytes(data)
        size = sum(path.stat().st_size for path in staging_directory.rglob("*") if path.is_file())
    print_status(
        f"{directory}: {size / 1e6:.0f} MB. Put it on any web host, or see it with --serve."
    )


class _StaticFileHandler(SimpleHTTPRequestHandler):
    # The system's MIME table is unreliable: Windows may map a script to text/plain.
    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def handle(self) -> None:
        with suppress(ConnectionError):  # the page was closed while loading
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """Disable logging: one page makes hundreds of requests."""


class _PreviewServer(ThreadingHTTPServer):
    request_queue_size = 64


def _serve_directory(directory: Path, port: int) -> None:
    try:
        server = _PreviewServer(
            ("127.0.0.1", port), partial(_StaticFileHandler, directory=str(directory))
        )
    except OSError as error:
        cause = str(error.strerror).lower()
        raise OSError(f"port {port}: {cause}. Choose another with --port") from error
    with server, suppress(KeyboardInterrupt):
        print_status(f"Open http://127.0.0.1:{server.server_port}/ in a browser. Ctrl-C stops.")
        server.serve_forever()
