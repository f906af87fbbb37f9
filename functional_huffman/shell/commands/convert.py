"""`fhuff compress` and `fhuff decompress`."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import reduce
from time import perf_counter
from typing import Any, NamedTuple

import click

from ... import __version__
from ...explain.compression_report import (
    StageStats,
    add_stats,
    format_size_summary,
    format_stage_stats,
    measure_stage_output,
)
from ...formats import file_names
from ...formats.catalogue import (
    ENGINES,
    FORMATS,
    detect_format,
    format_named,
    parse_size,
    resolve_engine,
    resolve_settings,
)
from ...formats.engines import Engine
from ...formats.file_names import PIPE, ConversionRequest
from ...formats.record import Format, MapFunction, Notice, ReadEvent
from ...textbook.errors import CompressionError, FormatError, OptionError
from ..console.progress import show_progress_bar
from ..console.terminal import format_error, print_error, print_status
from ..filesystem.files import (
    InputFile,
    OutputError,
    OutputExistsError,
    check_target,
    is_stream,
    open_input,
    write_atomically,
)
from ..instrumentation import stage_timer
from ..windows_errors import is_terminal
from ..worker_pool import MAX_DEFAULT_WORKERS, WorkerPool, count_default_workers, is_worth_workers

_FORMAT_CHOICE = click.Choice([format.name for format in FORMATS])
_Transform = Callable[[str, InputFile, MapFunction], Iterable[ReadEvent]]
_OptionDecorator = Callable[[Callable[..., int]], Callable[..., int]]


def _combine_options(*options: _OptionDecorator) -> _OptionDecorator:
    return lambda command: reduce(
        lambda decorated, option: option(decorated), reversed(options), command
    )


_SHARED_OPTIONS = _combine_options(
    click.argument("files", nargs=-1, metavar="[FILE]..."),
    click.option("-c", "--stdout", is_flag=True, help="Write to standard output."),
    click.option("-o", "--output", metavar="FILE", help="Write to this file."),
    click.option("-f", "--force", is_flag=True, help="Overwrite an existing output."),
    click.option("-k", "--keep", is_flag=True, expose_value=False, help="Keep FILE, as always."),
    click.option("-q", "--quiet", is_flag=True, help="Print errors only."),
    click.option("-v", "--verbose", is_flag=True, help="Print each stage's time and entropy."),
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(1, 256),
        metavar="N",
        help=f"Use up to N workers. Default: one per core, at most {MAX_DEFAULT_WORKERS}.",
    ),
    # Among flags with one destination the last wins, since tar adds -d to the compress command.
    click.option("-z", "--compress", "direction", flag_value="z", help="Compress."),
    click.option("-d", "--decompress", "direction", flag_value="d", help="Decompress."),
    *(
        click.option(flag, "block_size", flag_value=f"{level}00k", hidden=True)
        for flag, level in {"--fast": 1, "--best": 9, **{f"-{n}": n for n in range(1, 10)}}.items()
    ),
    click.option(
        "--engine",
        type=click.Choice([engine.name for engine in ENGINES]),
        default="fast",
        help="For .fhz; default fast.",
    ),
    click.version_option(__version__, prog_name="fhuff", message="%(prog)s %(version)s"),
)
_COMPRESS_OPTIONS = _combine_options(
    click.option(
        "--block-size",
        metavar="SIZE",
        help="Bytes in a block, such as 4096 or 900k. -1 to -9 are 100k to 900k.",
    ),
    click.option("--stages", metavar="NAMES", help="Stages to run, from bwt,mtf,huffman; or none."),
)
_DECOMPRESS_OPTIONS = _combine_options(
    click.option("-t", "--test", is_flag=True, help="Only test; write nothing."),
    click.option(
        "--decoded", is_flag=True, help="Name the result FILE.decoded, as the course does."
    ),
)


@click.command()
@_SHARED_OPTIONS
@click.option(
    "--format", type=_FORMAT_CHOICE, help="Default: the extension given to -o, or else fhz."
)
@_COMPRESS_OPTIONS
def compress(direction: str | None, **options: Any) -> int:
    """Turn each FILE into FILE.fhz, and keep it.

    With no FILE, or with -, read standard input and write standard output.
    """
    return _run_conversion(direction == "d", **options)


@click.command()
@_SHARED_OPTIONS
@click.option(
    "--format", type=_FORMAT_CHOICE, help="Default: detected from the magic bytes or extension."
)
@_DECOMPRESS_OPTIONS
def decompress(direction: str | None, **options: Any) -> int:
    """Turn each FILE.fhz, .hf, .lab or .bz2 into FILE, and keep it.

    With no FILE, or with -, read standard input and write standard output.
    """
    return _run_conversion(direction != "z", **options)


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.option("-e", "direction", flag_value="e", help="Compress, as the course spells it.")
@_SHARED_OPTIONS
@click.option(
    "--format", type=_FORMAT_CHOICE, help="Default: detected from the magic bytes or extension."
)
@_COMPRESS_OPTIONS
@_DECOMPRESS_OPTIONS
def short_form(direction: str | None, **options: Any) -> int:
    """Compress each FILE, or with -d or -t decompress it.

    As in the course, -e and -d print the stage report, and -d writes FILE.decoded.
    fhuff --help lists the subcommands.
    """
    options["verbose"] |= direction in ("e", "d") and not options["quiet"]
    options["decoded"] |= direction == "d"
    return _run_conversion(direction == "d" if direction else options["test"], **options)


def _run_conversion(
    is_decompression: bool, block_size: str | None, stages: str | None = None, **options: Any
) -> int:
    """Decompression ignores `block_size` and `stages`, since the file records them."""
    return (
        _decompress_files(**options)
        if is_decompression
        else _compress_files(block_size, stages, **options)
    )


def _compress_files(
    block_size: str | None, stages: str | None, format: str | None, engine: str, **options: Any
) -> int:
    output_format = format_named(format or file_names.infer_output_format(options["output"]))
    try:
        size = None if block_size is None else parse_size(block_size)
        settings = resolve_settings(output_format, engine, size, stages)
        request = _build_request(options, output_format)
    except CompressionError as error:
        raise click.UsageError(str(error)) from error
    if request.verbose:
        settings = settings._replace(engine=stage_timer.add_stage_timing(settings.engine))
    return _convert_files(
        request,
        output_format,
        settings.engine,
        lambda _, data, map: output_format.write(data, settings, map),
    )


def _decompress_files(format: str | None, engine: str, **options: Any) -> int:
    try:
        request = _build_request(options, None)
        if format:
            resolve_settings(format_named(format), engine)
    except CompressionError as error:
        raise click.UsageError(str(error)) from error
    if PIPE in request.files and is_terminal(sys.stdin):
        raise click.UsageError("cannot read compressed data from a terminal; name a file")

    def decode_input(name: str, blob: InputFile, map: MapFunction) -> Iterable[ReadEvent]:
        input_format = format_named(format) if format else detect_format(blob, name)
        untimed = resolve_settings(input_format, engine).engine
        return input_format.read(
            blob, stage_timer.add_stage_timing(untimed) if request.verbose else untimed, map
        )

    return _convert_files(request, None, resolve_engine(engine), decode_input)


def _build_request(options: dict[str, Any], output_format: Format | None) -> ConversionRequest:
    return file_names.validate_request(
        ConversionRequest(**{**options, "files": options["files"] or (PIPE,)}), output_format
    )


class _Conversion(NamedTuple):
    request: ConversionRequest
    output_format: Format | None
    transform: _Transform
    select_map: Callable[[int], MapFunction]  # given the size of an input


def _convert_files(
    request: ConversionRequest, output_format: Format | None, engine: Engine, transform: _Transform
) -> int:
    def select_map(input_size: int) -> MapFunction:
        # A format without blocks encodes a chunk in less time than a worker takes to return it.
        has_blocks = output_format is None or "block size" in output_format.options
        uses_workers = request.jobs or (has_blocks and is_worth_workers(input_size, engine))
        return pool.map if uses_workers else map

    conversion = _Conversion(request, output_format, transform, select_map)
    status = 0
    with closing(WorkerPool(request.jobs or count_default_workers())) as pool:
        for source in request.files:
            try:
                _convert_file(conversion, source)
            except BrokenPipeError:
                raise
            except (CompressionError, OSError, MemoryError) as error:
                print_error(_format_conversion_error(error, source, request))
                status = max(status, 2 if isinstance(error, OptionError) else 1)
                stage_timer.drain_totals()
                pool.close()  # its workers may still have jobs for the failed file
    return status


def _format_conversion_error(error: Exception, source: str, request: ConversionRequest) -> str:
    name = "standard input" if source == PIPE else source
    if isinstance(error, OutputExistsError) and len(request.files) == 1:
        return f"{str(error).removesuffix('.')}, or -o to choose another name."
    if isinstance(error, OutputError):
        return str(error)
    if isinstance(error, ChildProcessError):
        return f"{name}: {error}. Nothing was written; try again with -j 1."
    if isinstance(error, MemoryError):
        return f"{name}: out of memory. Nothing was written; smaller blocks need less."
    outcome = "" if request.test else " Nothing was written."
    advice = " fhuff inspect shows what can be read." if isinstance(error, FormatError) else ""
    return format_error(error, name) + outcome + advice


def _convert_file(conversion: _Conversion, source: str) -> None:
    request, compressing = conversion.request, conversion.output_format is not None
    target = file_names.derive_output_name(request, source, conversion.output_format)
    name = "standard input" if source == PIPE else source
    if target not in (None, PIPE, request.output) and is_stream(source):
        raise OutputError(
            f"{source} is a pipe or a device, so no output name can be derived. Use -c or -o."
        )
    if target is not None:
        check_target(target, request.files, request.force, allow_terminal=not compressing)
    warnings = list(file_names.list_extension_warnings(request, conversion.output_format))
    output_stats = StageStats()

    def generate_output_chunks(data: InputFile) -> Iterator[bytes]:
        nonlocal output_stats
        for event in conversion.transform(source, data, conversion.select_map(len(data))):
            if isinstance(event, Notice):
                warnings.append(f"{name}: warning: {event.message}.")
            elif isinstance(event, bytes):
                chunk_stats = (
                    measure_stage_output(0, event)
                    if request.verbose
                    else StageStats(size=len(event))
                )
                output_stats = add_stats(output_stats, chunk_stats)
                yield event
        data.check_unchanged()

    with open_input(source) as data:
        start = perf_counter()
        with show_progress_bar(name, len(data), not request.quiet) as data.on_read:
            if target is None:
                deque(generate_output_chunks(data), maxlen=0)
            else:
                write_atomically(
                    target, generate_output_chunks(data), request.force, data.source_stat
                )
        output_stats = output_stats._replace(seconds=perf_counter() - start)
        if request.quiet:
            return
        for warning in warnings:
            print_error(warning)
        target_name = "standard output" if target == PIPE else target
        print_status(
            format_size_summary(name, target_name, (len(data), output_stats.size), compressing)
        )
        if request.verbose:
            data.on_read = lambda offset: None
            for line in format_stage_stats(data, stage_timer.drain_totals(), output_stats):
                print_status(line)
