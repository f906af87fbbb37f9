"""`fhuff inspect`."""

from contextlib import closing

import click

from ...explain.inspection import lines
from ...formats.catalogue import FORMATS, detect_format, format_named
from ...formats.engines import FAST
from ...formats.record import MapFunction
from ...rendering.terminal_text import format_count
from ...textbook.errors import CompressionError
from ..console.terminal import flush_stdout, format_error, print_error, print_lines
from ..filesystem.files import open_input
from ..worker_pool import WorkerPool, count_default_workers, is_worth_workers


@click.command()
@click.argument("file")
@click.option(
    "--format",
    type=click.Choice([format.name for format in FORMATS]),
    help="Default: detected from the magic bytes or extension.",
)
@click.option("--all-tables", is_flag=True, help="List every code table, not only the first.")
def inspect(file: str, format: str | None, all_tables: bool) -> int:
    """Show what a compressed FILE holds, as far as it can be read."""
    with open_input(file) as blob, closing(WorkerPool(count_default_workers())) as pool:
        map_blocks: MapFunction = pool.map if is_worth_workers(len(blob), FAST) else map
        try:
            input_format = format_named(format) if format else detect_format(blob, file)
            print_lines([f"{file}: {input_format.name}, {format_count(len(blob), 'byte')}", ""])
            print_lines(lines(input_format.read(blob, FAST, map_blocks), all_tables))
        except CompressionError as error:
            flush_stdout()
            print_error(format_error(error, file))
            return 1
    return 0
