"""Derive output file names, and detect conflicting command-line options."""

import re
from typing import NamedTuple

from ..textbook.errors import OptionError
from .catalogue import FORMATS, TAR_BZ2, find_format_by_extension
from .record import Format

PIPE = "-"

_FOREIGN_EXTENSION = r"\.(7z|br|bz|t?gz|t?lz|lz4|lzma|lzo|rar|sz|taz|t?xz|z|zip|t?zst|zstd)$"


class ConversionRequest(NamedTuple):
    """The options of one `compress` or `decompress` command."""

    files: tuple[str, ...]
    output: str | None = None
    stdout: bool = False
    force: bool = False
    quiet: bool = False
    verbose: bool = False
    jobs: int | None = None  # None leaves the choice to the command
    test: bool = False
    decoded: bool = False  # add `.decoded` to the output name, as the course does


def validate_request(request: ConversionRequest, output_format: Format | None) -> ConversionRequest:
    """Return `request`, or raise if its options conflict. `output_format` is None to decompress.

    >>> validate_request(ConversionRequest(("a", "b"), output="c"), None)
    Traceback (most recent call last):
    functional_huffman.textbook.errors.OptionError: -o names one output, and there are several files
    """
    has_output, has_several_files = request.output is not None, len(request.files) > 1
    cannot_concatenate = (
        has_several_files
        and request.stdout
        and output_format is not None
        and not output_format.concatenates
    )
    implied_format = find_format_by_extension(request.output or "")
    has_wrong_extension = (
        output_format is not None and implied_format is not None and implied_format != output_format
    )
    conflicts = {
        "-o needs a name": request.output == "",
        "-c and -o are mutually exclusive": request.stdout and has_output,
        "-o names one output, and there are several files": has_output and has_several_files,
        "-q and -v are mutually exclusive": request.quiet and request.verbose,
        "-t writes nothing, so -c, -o and -f cannot apply": request.test
        and (request.stdout or has_output or request.force),
        "-t and --decoded apply to decompressing": output_format is not None
        and (request.test or request.decoded),
        "the extension given to -o does not match --format": has_wrong_extension,
        "standard input can be read only once": request.files.count(PIPE) > 1,
        "files of this format cannot be concatenated, so -c takes only one": cannot_concatenate,
    }
    errors = [message for message, applies in conflicts.items() if applies]
    if errors:
        raise OptionError(errors[0])
    return request


def infer_output_format(output: str | None) -> str:
    """Return the name of the format for the extension of `output`, or that of the default format.

    >>> [infer_output_format(name) for name in ("notes.bz2", "notes.out", None)]
    ['bz2', 'fhz', 'fhz']
    """
    return (find_format_by_extension(output or "") or FORMATS[0]).name


def derive_output_name(
    request: ConversionRequest, source: str, output_format: Format | None
) -> str | None:
    """Return the output for `source`: a file name, `PIPE`, or None if nothing is written.

    >>> request = ConversionRequest(())
    >>> [derive_output_name(request, name, None) for name in ("notes.txt.fhz", "notes")]
    ['notes.txt', 'notes.decoded']
    """
    if request.test:
        return None
    if request.output is not None:
        return request.output
    if request.stdout or source == PIPE:
        return PIPE
    if output_format is not None:
        return f"{source}.{output_format.name}"
    stem = source.rpartition(".")[0]
    if find_format_by_extension(source) is None or not stem or stem.endswith(("/", "\\")):
        return f"{source}.decoded"
    original = f"{stem}.tar" if source.lower().endswith(TAR_BZ2) else stem
    return f"{original}.decoded" if request.decoded else original


def list_extension_warnings(
    request: ConversionRequest, output_format: Format | None
) -> tuple[str, ...]:
    """Return a warning if the output's extension belongs to another compressor.

    >>> list_extension_warnings(ConversionRequest((), output="a.gz"), FORMATS[0])
    ('a.gz: warning: it holds .fhz bytes, which a program for .gz files cannot open.',)
    """
    extension = re.search(_FOREIGN_EXTENSION, request.output or "", re.IGNORECASE)
    if output_format is None or extension is None:
        return ()
    message = (
        f"it holds .{output_format.name} bytes, "
        f"which a program for {extension[0]} files cannot open"
    )
    return (f"{request.output}: warning: {message}.",)
