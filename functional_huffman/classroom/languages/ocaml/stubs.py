"""The starter files of an OCaml track: stubs that compile, and the handout."""

__lazy_modules__ = [
    "functional_huffman.analysis.ocaml.cell_results",
    "functional_huffman.classroom.languages.ocaml.rules",
]

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import attrgetter
from textwrap import indent

from ....analysis.ocaml.cell_results import CELL_CPU_SECONDS
from ...exercise import (
    Exercise,
    Track,
    format_introduction,
    list_supplied_exercises,
    number_exercises,
)
from ...grading.cases import RecordedExercise
from ...grading.feedback import build_hint_command, quote_name
from ..handout_rules import (
    describe_bans,
    describe_limits,
    describe_purity_scope,
    format_name_list,
    join_paragraphs,
)
from ..notebook_content import NotebookContent, remove_shell_commands
from ..statements import format_difficulty, format_statement
from .exercise import OCAML, OcamlExercise, as_ocaml_exercise
from .modules import (
    Module,
    SupportFiles,
    get_support_files,
    list_assigned_modules,
    rename_functions,
)
from .rules import LIMITS, MUTABLE_MODULES, MUTATING_VERBS, REFERENCE_OPERATIONS, REVIEWED_VERSION
from .source.lexer import format_comment, mask_comments_and_literals, split_top_level

_HOW_TO = """## How to work

Write your answers in {files}. The comment above each function is its statement. Add `rec`, helpers
and other files as you like. In this directory:

```sh
fhuff exercises check .            # your progress, and the first thing to fix
fhuff exercises check . --watch    # the same, each time you save
fhuff exercises hint {first}
```

The check tries many small inputs, and shows the smallest that fails. To try that call yourself,
start `ocaml`, type `#use "{file}";;`, and paste it, with `;;` after it.
"""

_NOTEBOOK_HOW_TO = """## How to work

Run the next cell first, with Shift+Enter. After it, a cell that starts with `%%ocaml` holds OCaml.
The comment above each function is its statement. Replace the `failwith` by your answer, add `rec`
if you need it, and run the cell: the check tries many small inputs, and shows the smallest that
fails. OCaml reads from the top down, so put a helper or a type **above** whatever uses it.
{reference_help}
For a nudge, run `hint("{first}")` in a new cell, with no `%%ocaml`. If there are more hints,
`hint("{first}", 2)` shows the next. `trace("{first}")` draws the calls that your function makes."""

_REFERENCE_HELP = (
    "`Reference` holds our answers: you may compare with it, but an answer may not use it.\n"
)

_DUNE_FILES = ("exercise_directory/dune", "exercise_directory/dune-project")
_STEP_DEFINITION = (
    "A step is a call in your code, or a turn of a loop. The stack holds a million words."
)


def format_hint_command_for_ocaml(name: str, level: int) -> str:
    """Return the command that shows a hint for OCaml, which works in any directory."""
    return f"{build_hint_command(name, level)} --language ocaml"


def format_stub(exercise: Exercise) -> str:
    """Return an unimplemented function with its statement, examples and type.

    >>> from functional_huffman.classroom.tracks.trees.ocaml_exercises import TRACK
    >>> print(format_stub(TRACK.exercises[1]))
    (* The number of inner nodes. Leaves do not count.
    <BLANKLINE>
       nodes (Node (Leaf 't', Node (Leaf 'x', Leaf 'e')))
         gives 2 *)
    let nodes (tree : 'a tree) : int =
      failwith "to do"
    """
    ocaml_exercise = as_ocaml_exercise(exercise)
    comment = indent(format_statement(ocaml_exercise, OCAML, "an exception", "  "), "   ").lstrip()
    *types, result = split_top_level(ocaml_exercise.signature, " -> ")
    names = (name.replace(",", ", ") for name in ocaml_exercise.heading.split()[1:])
    parameters = (
        " ".join(f"({name} : {type_name})" for name, type_name in zip(names, types)) or "()"
    )
    head = f"let {ocaml_exercise.function} {parameters} : {result} ="
    return f'{format_comment(comment)}\n{head}\n  failwith "to do"\n'


def build_starter_files(
    track: Track, pure: bool, read_reference_file: Callable[[str], str]
) -> tuple[tuple[str, bytes], ...]:
    """Return the name and the content of each file in a new exercise directory."""
    modules = list_assigned_modules(track)

    def format_module(module: Module, exercises: Sequence[Exercise]) -> str:
        numbers = {exercise.name: number for number, exercise in number_exercises(track)}

        def format_heading(ocaml_exercise: OcamlExercise) -> str:
            number, difficulty = numbers[ocaml_exercise.name], format_difficulty(ocaml_exercise)
            return f"(* {number}. {ocaml_exercise.title}{difficulty and '. '}{difficulty} *)\n"

        parts = _generate_module_sections(track, module, exercises, read_reference_file)
        body = (
            format_heading(ocaml_exercise) + text if ocaml_exercise else text
            for ocaml_exercise, text in parts
        )
        header = format_comment(f"{track.title}. Read {track.name}.md first.")
        return "\n".join([f"{header}\n", *body])

    files = [f"{module.name}.ml" for module, _ in modules]
    listed = ", ".join(f"`{file}`" for file in files)
    how_to = _HOW_TO.format(
        files=listed, file=files[0], first=quote_name(as_ocaml_exercise(track.exercises[0]).title)
    )
    has_end_to_end_run = track.end_to_end and {*track.end_to_end.required_exercises} <= {
        e.name for e in track.exercises
    }
    support_files = get_support_files(track) if has_end_to_end_run else SupportFiles()
    closing_sections = support_files.handout + _format_rules_and_limits(track, pure)
    handout = f"# {track.title}\n\n{format_introduction(track)}\n\n{how_to}\n{closing_sections}"
    support_contents = {
        path.rpartition("/")[2]: read_reference_file(path).encode()
        for path in (*_DUNE_FILES, *support_files.files)
    }
    sources = zip(files, (format_module(*pair).encode() for pair in modules))
    return (
        *sources,
        (f"{track.name}.md", handout.encode()),
        *support_contents.items(),
        *track.files,
    )


def build_notebook_content(
    track: Track, pure: bool, read_reference_file: Callable[[str], str]
) -> NotebookContent:
    """Return the notebook's content.

    It has no modules, so each function has its exercise's name.
    """
    cells = [
        (
            ocaml_exercise,
            f"%%ocaml{f' check {ocaml_exercise.title}' if ocaml_exercise else ''}\n{code.rstrip()}",
        )
        for module, exercises in list_assigned_modules(track)
        for ocaml_exercise, text in _generate_module_sections(
            track, module, exercises, read_reference_file
        )
        for code in [rename_functions(text, module, attrgetter("title"))]
    ]
    ends = [
        (index + 1, ocaml_exercise.name)
        for index, (ocaml_exercise, _) in enumerate(cells)
        if ocaml_exercise
    ]
    starts = [0, *(end for end, _ in ends)]
    cells_by_exercise = {
        name: tuple(c for _, c in cells[start:end]) for start, (end, name) in zip(starts, ends)
    }
    handout = re.sub(r"`(\w+)\.ml`", r"`\1`", remove_shell_commands(track.handout))
    naming_note = "\n\nHere you write no modules: each function has the name of its exercise."
    return NotebookContent(
        f"# {track.title}\n\n{handout}{naming_note * (len(list_assigned_modules(track)) > 1)}"
        f"\n\n{_format_rules_and_limits(track, pure)}",
        _NOTEBOOK_HOW_TO.format(
            first=as_ocaml_exercise(track.exercises[0]).title,
            reference_help="" if track.is_custom_only else _REFERENCE_HELP,
        ),
        f"An OCaml cell that never ends stops by itself, after about {CELL_CPU_SECONDS} seconds "
        "of work. There is no\nneed to restart: what the other cells have defined is kept.",
        "from functional_huffman.shell.notebook import begin, finale, hint, progress, trace",
        cells_by_exercise,
    )


def _generate_module_sections(
    track: Track,
    module: Module,
    exercises: Sequence[Exercise],
    read_reference_file: Callable[[str], str],
) -> Iterator[tuple[OcamlExercise | None, str]]:
    """Yield the type declarations, the supplied functions, and each stub with its exercise."""
    blocks = module.split_reference(read_reference_file(f"{module.name}.ml"))
    assigned = {exercise.name: as_ocaml_exercise(exercise) for exercise in exercises}
    supplied_names = _find_required_blocks(
        blocks, set(list_supplied_exercises(track)) & set(blocks), set(assigned)
    )
    uses_track_preamble = (
        "" in blocks
        and not supplied_names
        and not any(isinstance(ocaml_exercise, RecordedExercise) for ocaml_exercise in exercises)
    )
    preamble = (uses_track_preamble and track.preamble) or blocks.get("", "")
    yield from [(None, preamble.strip() + "\n")] if preamble else []
    yield from (
        (assigned[name], format_stub(assigned[name]))
        if name in assigned
        else (None, f"(* Ready for you to call. *)\n{blocks[name].strip()}\n")
        for name in blocks or assigned
        if name in assigned or name in supplied_names
    )


def _format_rules_and_limits(track: Track, pure: bool) -> str:
    banned = describe_bans(track, attrgetter("banned"))
    ban_section = ("## What you may not use", banned.strip()) if banned else ()
    return join_paragraphs(
        [
            *(_describe_purity_rule(track) if pure else ()),
            *ban_section,
            *describe_limits(track, LIMITS, _STEP_DEFINITION),
        ]
    )


def _describe_purity_rule(track: Track) -> Iterator[str]:
    yield "## The rule: no mutation"
    yield f"""Never change a value: build a new one. Each of these costs the exercise's point:

- a `for` or a `while` loop;
- a reference: {format_name_list(REFERENCE_OPERATIONS, "or")};
- an array, a `mutable` field or `<-`;
- {format_name_list(MUTATING_VERBS, "or")} on `Bytes`, a `String` or an `Obj`;
- the modules {format_name_list(MUTABLE_MODULES)}."""
    has_bans = any(exercise.banned for exercise in track.exercises)
    qualification = "but for what is listed below" if has_bans else "`List.sort` included"
    yield f"You may print, and use the rest of the standard library, {qualification}."
    yield f"A module that was added after OCaml {REVIEWED_VERSION} is not allowed."
    yield describe_purity_scope(track)


def _find_required_blocks(
    blocks: Mapping[str, str], required: set[str], assigned: set[str]
) -> set[str]:
    """Return `required` and the unassigned `blocks` that it calls, transitively."""
    identifiers = {
        word
        for name in required
        for word in re.findall(r"\w+", mask_comments_and_literals(blocks[name]))
    }
    names_by_block = {
        name: re.findall(r"(?m)^let (?:rec )?(\w+)", text) for name, text in blocks.items()
    }
    order = list(blocks)
    earlier = order[: max(map(order.index, required), default=0)]
    dependencies = (
        {name for name in earlier if identifiers & set(names_by_block[name])} - assigned - required
    )
    return (
        _find_required_blocks(blocks, required | dependencies, assigned)
        if dependencies
        else required
    )
