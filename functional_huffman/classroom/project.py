"""The preset for the course's `.hf` project, and the handout of any assignment with `[program]`."""

from fractions import Fraction

from ..formats.catalogue import compress_bytes, format_named
from . import experiments
from .assignment import Assignment
from .marking import round_to_hundredths
from .program import PROGRAM_TRACK, ProgramSpec, list_program_exercises

_PROGRAM = ProgramSpec(
    "hf", "make", "./hf -c {in} {out}", "./hf -d {in} {out}", ("README*", "*.pdf")
)
PRESET_NAME = "project"
PRESET = Assignment(
    PROGRAM_TRACK,
    out_of=Fraction(20),
    points=tuple((name, Fraction(1)) for name in list_program_exercises(_PROGRAM)),
    title="A Huffman compressor",
    program=_PROGRAM,
)

_STATEMENT = """\
# {title}

Write a program that exchanges `.{format}` files with everyone else's, and never loses a byte.

## What to hand in

Submit one `.tar.gz` or `.zip` archive with your sources. A pair names it `name1-name2.tar.gz`.
Compiled files in it are ignored. These commands must work in its top directory:

{commands}

`{{in}}` stands for the file to read, and `{{out}}` for the file to write. After a success, the exit
status is 0.{required_files}
{specification}
## Testing

Each `sample-NAME.{format}` here is the file `sample-NAME`, compressed. Your own file for the same
text may differ, and still be right. `fhuff inspect FILE` shows the parts of a file, and where an
invalid one goes wrong. Exchange files with another group, too.

`fhuff exercises check` builds your program, and runs the checks that give your mark.

| Item | Points |
|---|---|
{points}
"""
_HF_SPECIFICATION = """
## The format

Bits fill each byte from the most significant. A file has six parts.

1. The magic number: the bytes `87 4A 1F 48`, in hexadecimal.
2. The header: a byte n, then n bytes that a reader skips. You may write n = 0.
3. The tree, in preorder. A node is the bit `1`, its left subtree, then its right subtree. A leaf is
   the bit `0`, then its symbol: 8 bits for a byte from 0 to 254, `111111110` for the byte 255, and
   `111111111` for a 257th symbol, end-of-file.
4. With no alignment, the code of each byte of the text, then the code of end-of-file. A code is the
   path from the root to a leaf, with `0` for left and `1` for right.
5. The padding: 0 to 7 zero bits, up to the end of a byte.
6. The trailer: a byte m, then m bytes that a reader skips. You may write m = 0.

To build the tree, make a leaf for each byte that occurs, with its count as its weight, and a leaf
of weight 1 for end-of-file. Then join the two lightest trees until one is left. For an empty text,
the tree is the end-of-file leaf alone, and part 4 has no bits.

A reader must accept any tree, even one that is not optimal. It must report a wrong magic number, a
truncated file, a padding bit that is 1 and a missing trailer: it exits with a non-zero status, or
prints an error.
"""


def build_starter_files(assignment: Assignment) -> tuple[tuple[str, bytes], ...]:
    """Return the statement, then each sample text and its compressed file."""
    program = assignment.program or _PROGRAM
    commands = {"build": program.build, "compress": program.writer, "decompress": program.reader}
    patterns = ", ".join(f"`{pattern}`" for pattern in program.required_files)
    statement = _STATEMENT.format(
        title=assignment.title or PRESET.title,
        format=program.format,
        commands="\n".join(f"- To {verb}: `{line}`" for verb, line in commands.items() if line),
        required_files=patterns and f" The archive must also have a file for each of {patterns}.",
        specification=_HF_SPECIFICATION if program.format == "hf" else "",
        points="\n".join(
            f"| `{name}` | {round_to_hundredths(points):g} |"
            for name, points in (*assignment.points, *assignment.manual_points)
        ),
    )
    texts = {
        "sample-word": b"tentant",
        "sample-paragraph": experiments.PARAGRAPH,
        "sample-all-bytes": bytes(range(256)),
        "sample-empty": b"",
    }
    compressed_files = (
        (f"{name}.{program.format}", compress_bytes(format_named(program.format), text))
        for name, text in texts.items()
    )
    return (("statement.md", statement.encode()), *texts.items(), *compressed_files)
