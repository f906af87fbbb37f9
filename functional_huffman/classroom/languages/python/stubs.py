"""Generate the stubs and the handout of a Python track."""

__lazy_modules__ = [
    "functional_huffman.classroom.languages.python.rules.forbidden_names",
    "functional_huffman.classroom.languages.python.rules.instrumentation",
    "functional_huffman.classroom.languages.python.rules.static_analysis",
    "functional_huffman.classroom.languages.python.typed_exercise",
]

import re
from collections.abc import Iterator
from operator import attrgetter
from textwrap import indent

from ...exercise import (
    Exercise,
    Track,
    format_introduction,
    list_supplied_exercises,
    number_exercises,
)
from ...grading.answer_rules import NO_RULES
from ..handout_rules import (
    describe_bans,
    describe_limits,
    describe_purity_scope,
    format_name_list,
    group_exercise_names,
    join_paragraphs,
)
from ..notebook_content import NotebookContent, remove_shell_commands
from ..statements import format_difficulty, format_statement
from .formatter import PYTHON_FORMATTER
from .rules.forbidden_names import EFFECTS
from .rules.instrumentation import PYTHON_LIMITS
from .rules.static_analysis import list_allowed_library_names, list_banned_names
from .typed_exercise import TypedExercise

_ORDER_ADVICE = "in order: later ones use earlier ones"

_FILE_INSTRUCTIONS = """## How to work

Write your answers in `{name}.py`{order}. Each docstring is the
statement. Add helpers and imports as you like. In this directory:

```sh
fhuff exercises check .            # your progress, and the first thing to fix
fhuff exercises check . --watch    # the same, each time you save
fhuff exercises hint {first}
```

The check tries many small inputs, and shows the smallest that fails, with whatever you printed.
Any right answer passes{recursion}. To see the calls that your function makes on
that input, use `fhuff exercises trace` with the exercise's name.

"""

_NOTEBOOK_INSTRUCTIONS = """## How to work

Run the next cell first, with Shift+Enter. {order}Each docstring is the statement.
Replace the `raise` by your answer and run the cell: `check`
tries many small inputs, and shows the smallest that fails. Add helpers, imports and cells as you
like.

For a nudge, remove the `#` before `hint("{first}")`. If there are more hints,
`hint("{first}", 2)` shows the next. `trace("{first}")` draws the calls that your function makes."""

_PURITY_RULE = """Never change a value: build a new one, with recursion, `functools.reduce`, or a
comprehension such as `[x + 1 for x in xs]`. Each of these costs the exercise's point:

- a `for` or a `while` statement;
- a name that is assigned twice, `+=` and its kind, `del`, `global` or `nonlocal`;
- an assignment into an object, such as `xs[0] = ...` or `self.x = ...` (for a record, use a
  `NamedTuple`);
- a call that changes its object or its argument, such as `append`, `pop`, `sort`, `update`,
  `heapq.heappush` or `bisect.insort`, or `next` on an iterator from outside the function."""

_STEP_DEFINITION = (
    "A step is a call of a function of yours, or a turn of a loop or a comprehension."
)

_PLIST_GUIDE = """
## Persistent lists

A `PList` never changes. It is empty, or a first value in front of another list.

| You write | You get |
|---|---|
| `plist([1, 2])`, `plist("ab")`, `plist()` | a list, from anything that you can go through |
| `xs.first`, `xs.rest` | the first value, and the list of the others |
| `xs.cons(0)` | a new list with 0 in front |
| `not xs` | whether it is empty |
| `xs < ys` | whether `xs` comes first in a dictionary |
| `plist([*xs, *ys])` | two lists end to end; there is no `+` |

`len`, indexes, slices and comprehensions work. A `PList` equals only another `PList`. `match` works
on one too: `case []`, `case [x]`, and `case PList(first=x, rest=others)`. With `case [x, *others]`,
`others` is a plain list.

The check takes a tuple or a list for a result too. But only a `PList` has `.first`, `.rest` and
`.cons`, so wrap a result in `plist(...)` if a later function of yours needs them.
"""


def build_starter_files(track: Track, pure: bool = True) -> tuple[tuple[str, bytes], ...]:
    """Return the name and content of each file in a new exercise directory, which tracks can
    share.
    """
    title = track.title.replace("\\", "\\\\").replace('"', '\\"')
    heading = f'"""{title}. Read {track.name}.md first."""\n\n{format_preamble(track)}'.rstrip()
    stubs = (
        f"\n\n# {n}. {format_difficulty(e) or e.name}\n{format_stub(e)}"
        for n, e in number_exercises(track)
    )
    return (
        (f"{track.name}.py", (heading + "\n" + "".join(stubs)).encode()),
        (f"{track.name}.md", format_handout(track, pure=pure).encode()),
        *track.files,
    )


def build_notebook_content(track: Track, pure: bool) -> NotebookContent:
    """Return the handout, instructions, imports and stub cells for a notebook of `track`."""
    cells = {
        e.name: (f'{format_stub(e)}\n\ncheck({e.name})\n# hint("{e.name}")',)
        for e in track.exercises
    }
    notebook_imports = (
        "from functional_huffman.shell.notebook import begin, check, finale, hint, progress, trace"
    )
    instructions = _NOTEBOOK_INSTRUCTIONS.format(
        first=track.exercises[0].name,
        order="" if track.is_custom_only else f"Then take the exercises {_ORDER_ADVICE}.\n",
    )
    timeout_help = (
        "If a cell never ends, press ■ (Stop). The course's website then offers a restart,\n"
        "which is the only way to end it there. What you typed is kept."
    )
    return NotebookContent(
        format_handout(track, True, pure),
        instructions,
        timeout_help,
        f"{notebook_imports}\n\n{format_preamble(track)}".rstrip(),
        cells,
    )


def format_preamble(track: Track) -> str:
    """Return the imports of the stub file, including the exercises that an assignment supplies."""
    names = ", ".join(list_supplied_exercises(track))
    line = (
        f"\n\n# Ready for you to call.\nfrom functional_huffman.classroom.supplied import {names}"
    )
    typed_exercises = [e for e in track.exercises if isinstance(e, TypedExercise)]
    declarations = "".join(
        f"\n{text}" if text.startswith(("import ", "from ")) else f"\n\n\n{text}"
        for exercise in typed_exercises[:1]
        for text in exercise.declarations
    )
    return (track.preamble + (line if names else "") + declarations).lstrip()


def format_handout(track: Track, in_notebook: bool = False, pure: bool = True) -> str:
    """Return the handout in Markdown. A notebook's handout contains no shell commands."""
    notebook_introduction = remove_shell_commands(track.handout)
    has_rules = any(exercise.rules != NO_RULES for exercise in track.exercises)
    instructions = _FILE_INSTRUCTIONS.format(
        name=track.name,
        recursion="" if track.is_custom_only or has_rules else ", and plain recursion is fine",
        first=track.exercises[0].name,
        order="" if track.is_custom_only else f", {_ORDER_ADVICE}",
    )
    body = (
        f"{notebook_introduction}\n\n"
        if in_notebook
        else f"{format_introduction(track)}\n\n{instructions}"
    )
    plist_guide = _PLIST_GUIDE if "plist" in format_preamble(track).lower() else ""
    rule_paragraphs = [
        *(_describe_purity_rule(track) if pure else ()),
        *_describe_allowed_libraries(track),
        *describe_limits(track, PYTHON_LIMITS, _STEP_DEFINITION),
    ]
    return f"# {track.title}\n\n{body}{join_paragraphs(rule_paragraphs)}{plist_guide}"


def _describe_purity_rule(track: Track) -> Iterator[str]:
    yield from ("## The rule: no mutation", _PURITY_RULE)
    effects = [name for effect in EFFECTS for name in effect.names]
    yield (
        "A function goes by its arguments alone, and does nothing but return. So in the end it "
        f"must use none of these functions and modules: {format_name_list(effects)}. Nor may it "
        "use any other module that is made for input, output, timing or control of the "
        "interpreter. That rules out `io.BytesIO` and `sys.setrecursionlimit` too, but not a "
        "constant such as `sys.maxsize`, or arithmetic on dates."
    )
    if printing_names := [exercise.name for exercise in track.exercises if exercise.prints]:
        yield f"In {format_name_list(printing_names)} you may use `print`."
    yield describe_purity_scope(track)


def _describe_allowed_libraries(track: Track) -> Iterator[str]:
    yield "## What you may use"
    yield (
        "You may use `sorted`, the rest of the standard library, `pyrsistent` and `toolz`."
        + describe_bans(track, list_banned_names)
    )
    if track.is_custom_only and "functional_huffman" not in format_preamble(track):
        return
    extra_permissions = "".join(
        f" In {format_name_list(names)} you may also use {format_name_list(earlier)}."
        for earlier, names in group_exercise_names(attrgetter("given"), track).items()
    )
    yield (
        "`functional_huffman` holds the answers. From it you may take only its errors and "
        f"{format_name_list(list_allowed_library_names(track))}.{extra_permissions}"
    )


def format_stub(exercise: Exercise) -> str:
    """Return an unimplemented function with the signature, statement and examples of `exercise`."""
    statement = indent(
        format_statement(exercise, PYTHON_FORMATTER, "ValueError", "    "), "    "
    ).lstrip()
    has_quotes = '"""' in statement
    docstring = statement.replace("\\", "\\\\").replace('"', '\\"') if has_quotes else statement
    raw = "r" if "\\" in statement and not has_quotes else ""
    return (
        f"def {exercise.name}{_list_type_parameters(exercise.signature)}{exercise.signature}:\n"
        f'    {raw}"""{docstring}\n    """\n    raise NotImplementedError\n'
    )


def _list_type_parameters(signature: str) -> str:
    """Declare each one-letter type in `signature` as a type parameter, unless it has its own list.

    >>> _list_type_parameters("(f: Callable[[B], A], x: B) -> A"), _list_type_parameters("(N: int)")
    ('[A, B]', '')
    """
    names = sorted(set(re.findall(r"(?<=[\[ :>,|])[A-Z](?=[\],)]| \||$)", signature)))
    return f"[{', '.join(names)}]" if names and signature.startswith("(") else ""
