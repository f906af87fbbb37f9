"""Build exercises and tracks from their code and the text in `content.toml`."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from string import Template
from typing import Any

from ...resources import load_constant, load_toml
from ..exercise import Exercise, Track
from ..languages.ocaml.datatypes import Datatype
from ..languages.ocaml.exercise import OcamlExercise, make_ocaml_exercise
from ..languages.ocaml.modules import Module, OcamlTrack, SupportFiles

SHARED_PHRASES = load_toml(__name__, "common/content.toml")

type Content = Mapping[str, Any]


def expand_phrases(content: Content, text: str, /, **extra_phrases: str) -> str:
    """Replace each $name in `text` with a phrase of the track, or else a shared phrase."""
    expanded = Template(text).safe_substitute(content.get("phrases", {}), **extra_phrases)
    return Template(expanded).safe_substitute(SHARED_PHRASES)


def defer_strategy(module_name: str, key: str) -> Callable[[], Any]:
    """Return a function that loads the strategy `key` from the `strategies.py` beside a module.

    Hypothesis is slow to import, and only a check with a seed needs it.
    """
    return lambda: load_constant(module_name, "strategies", "STRATEGIES")[key]


def build_exercise(
    content: Content, module_name: str, name: str, model: Callable[..., Any], **fields: Any
) -> Exercise:
    """Build an exercise of the Python module `module_name`. `model` is its reference solution."""
    section = content[name]
    statement, hints = expand_phrases(content, section["statement"]), tuple(section["hints"])
    code: dict[str, Any] = {"model": model, "inputs": defer_strategy(module_name, name)} | fields
    return Exercise(name, section["signature"], section["difficulty"], statement, hints, **code)


def build_track(
    content: Content, name: str, exercises: tuple[Exercise, ...], **fields: Any
) -> Track:
    return Track(
        name,
        content["title"],
        expand_phrases(content, content["handout"]),
        content["preamble"],
        exercises,
        all_exercise_names=tuple(exercise.name for exercise in exercises),
        end_to_end_handout=content.get("end_to_end_handout", ""),
        presets=content.get("presets", {}),
        **fields,
    )


def build_ocaml_exercise(
    content: Content,
    python_track: Track,
    name: str,
    types: Callable[[Datatype], tuple[Datatype, ...]],
    **overrides: Any,
) -> OcamlExercise:
    """Build the OCaml variant of an exercise. Its title is its function's name, if that is
    unique.
    """
    python_exercise, section = (
        next(e for e in python_track.exercises if e.name == name),
        content[name]["ocaml"],
    )
    headings = (
        content[other].get("ocaml", {}).get("heading", "")
        for other in python_track.all_exercise_names
    )
    function = section["heading"].split()[0]
    is_shared = Counter(heading.partition(" ")[0] for heading in headings)[function] > 1
    last_hints = section.get("last_hints", ())
    defaults = {
        "module": python_track.name,
        "title": name if is_shared else function,
        "statement": expand_phrases(
            content, section.get("statement", "$statement"), statement=python_exercise.statement
        ),
        "hints": (
            *python_exercise.hints[: len(python_exercise.hints) - len(last_hints)],
            *last_hints,
        ),
    }
    return make_ocaml_exercise(python_exercise, section["heading"], types, **defaults | overrides)


def build_ocaml_track(
    content: Content,
    python_track: Track,
    modules: Iterable[Module],
    helpers: Iterable[OcamlExercise] = (),
    program: SupportFiles = SupportFiles(),  # noqa: B008 (it is immutable)
    **overrides: Any,
) -> Track:
    """Build the OCaml variant of a track. `helpers` are its opt-in exercises."""
    section, module_tuple = content["ocaml"], tuple(modules)
    opt_in = {item.name: item for item in helpers}
    exercises = {item.name: item for module in module_tuple for item in module.exercises} | opt_in
    variant = replace(
        python_track,
        language="ocaml",
        handout=expand_phrases(content, section["handout"]),
        end_to_end_handout=section.get("end_to_end_handout", python_track.end_to_end_handout),
        preamble=section["preamble"],
        exercises=tuple(exercises[name] for name in python_track.all_exercise_names),
        opt_in_exercises=tuple(opt_in),
        **overrides,
    )
    return OcamlTrack(**vars(variant), modules=module_tuple, support_files=program)
