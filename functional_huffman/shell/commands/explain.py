"""`fhuff explain`."""

import os
import shutil
import sys

import click

from ...classroom.languages.source_files import decode_source
from ...explain.dot import tree_dot
from ...explain.page import page_html
from ...explain.steps import MAX_SYMBOLS, final_tree, walk
from ...explain.svg import tree_svg
from ...explain.text import tree_lines, walk_lines
from ...formats.engines import STAGES, parse_stages
from ...formats.file_names import PIPE
from ...rendering.encodable_symbols import make_encodable_symbols
from ...textbook.errors import LimitError, OptionError
from ..console.terminal import flush_stdout, print_error, print_lines, print_status
from ..filesystem.files import check_target, read_prefix, write_atomically

_MAX_BYTES = 16 * MAX_SYMBOLS  # enough for any encoding


@click.command()
@click.argument("text", required=False)
@click.option("--file", metavar="FILE", help="Read the text from a file; - is standard input.")
@click.option("--stage", metavar="NAME", help="Run bwt, mtf or huffman alone on the text.")
@click.option("--html", metavar="PAGE", help="Write all the steps as one page, for a projector.")
@click.option("--tree", type=click.Choice(["text", "svg", "dot"]), help="Print only the tree.")
@click.option("-f", "--force", is_flag=True, help="Overwrite an existing page.")
def explain(
    text: str | None,
    file: str | None,
    stage: str | None,
    html: str | None,
    tree: str | None,
    force: bool,
) -> None:
    """Show how TEXT is compressed and decompressed, step by step. It has up to 80 symbols."""
    try:
        stages = STAGES if stage is None else parse_stages(stage)
    except OptionError as error:
        raise click.UsageError(str(error)) from error
    if (text is None) == (file is None) or file == "":
        raise click.UsageError("give either a TEXT or --file FILE")
    if tree and (html or "huffman" not in stages):
        raise click.UsageError("--tree prints Huffman's tree: it needs that stage, and no --html")
    if html == "" or (force and html is None):
        raise click.UsageError("--html needs a name" if html == "" else "-f applies to --html only")
    if html:
        check_target(html, [file] if file else [], force)
    is_file_name = text is not None and os.path.isfile(text)
    _write_explanation(_read_text_file(file) if file else text or "", stages, html, tree, force)
    if is_file_name:  # printed last, or long output would scroll it off the screen
        flush_stdout()
        print_error(f"explained the text {text!r}, not the file. For its contents, use --file.")


def _read_text_file(file: str) -> str:
    data = read_prefix(file, _MAX_BYTES + 1)
    text = decode_source(data).removesuffix("\n")
    if len(text) > MAX_SYMBOLS or len(data) > _MAX_BYTES:
        name = "standard input" if file == PIPE else file
        raise LimitError(f"{name}: the text is too long: it may have at most {MAX_SYMBOLS} symbols")
    return text


def _write_explanation(
    text: str, stages: tuple[str, ...], html: str | None, tree: str | None, force: bool
) -> None:
    is_printed = not html and tree in (None, "text")
    steps = walk(make_encodable_symbols(sys.stdout.encoding, text) if is_printed else text, stages)
    huffman_tree = final_tree(steps)
    if html:
        write_atomically(html, [page_html(text, steps).encode()], force)
        print_status(f"{html}: {len(steps)} steps. Open it in a browser, and use the arrow keys.")
    elif tree is None or huffman_tree is None:
        print_lines(walk_lines(steps, shutil.get_terminal_size().columns))
    elif tree == "text":
        print_lines(tree_lines(huffman_tree))
    elif tree == "dot":
        write_atomically(PIPE, [tree_dot(huffman_tree).encode()], force)
    else:
        # PowerShell's > decodes a pipe with the console's code page, so only ASCII is safe.
        write_atomically(
            PIPE, [tree_svg(huffman_tree).encode("ascii", "xmlcharrefreplace"), b"\n"], force
        )
