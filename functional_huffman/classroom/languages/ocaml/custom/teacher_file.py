"""Select the exercises of a teacher's OCaml file, and extract the source that each depends on."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce
from pathlib import PurePosixPath
from typing import NamedTuple

from ...source_files import decode_source
from .. import rules
from ..diagnosis.phrase_recovery import build_runnable_units, group_bindings
from ..rules import Phrase, Project, find_reachable_phrases, get_masked_code
from ..source.lexer import TREE_DECLARATION, mask_comments_and_literals, remove_comments
from ..source.scopes import is_balanced
from ..source.units import Unit, build_units, extract_ocaml_source, prepend_prelude
from .statements import extract_statement

OPTIONAL_SUFFIXES = ("_cases", "_hidden_cases", "_precondition", "_postcondition")
ALIAS_PREFIX = "fhuff_"
"""An alias names a definition that a later one may shadow."""

_DECLARATION = re.compile(r"(type|exception|open|include|module|external|class)\b")
_DECLARED_NAME = (
    r"\b(?:type|and|exception|module)\s+(?:nonrec\s+)?(?:'\w+\s+|\([^)]*\)\s*)?([\w']+)"
)


class Definition(NamedTuple):
    """A top-level binding. `source` starts at its keyword."""

    phrase: Phrase
    statement: str
    source: str


def build_teacher_units(file_name: str, source: str) -> tuple[Unit, ...]:
    """Return the units of the teacher's file, with the lab's tree type if it is used undeclared."""
    path = PurePosixPath(file_name)
    text = extract_ocaml_source(path, source.encode())
    identifiers = set(re.findall(r"\w+", mask_comments_and_literals(text)))
    needs_tree = "Leaf" in identifiers and "type" not in identifiers
    units = build_units({path: f"{TREE_DECLARATION};; {text}" if needs_tree else text}, path)
    return prepend_prelude(units, False)


def get_source(project: Project, phrase: Phrase) -> str:
    """Return the text of `phrase`, with one character for each byte."""
    return project.units[-1].text[slice(*phrase.span)]


def _list_teacher_phrases(project: Project) -> list[Phrase]:
    return [phrase for phrase in project.phrases if phrase.position >= rules.UNIT_STRIDE]


def find_definitions(project: Project, assigned: Collection[str]) -> dict[str, Definition]:
    """Return the last definition of each name that has a statement, or else its last one."""
    text = project.units[-1].text
    code = mask_comments_and_literals(text)
    definitions = [
        (name, Definition(phrase, statement, get_source(project, phrase)))
        for phrase in _list_teacher_phrases(project)
        for name in phrase.names
        if re.fullmatch(r"[a-z_][\w']*", name) and is_balanced(code[: phrase.span.start])
        for statement in [extract_statement(text, phrase.span.start, name in assigned)]
    ]
    selected = dict(sorted(definitions, key=lambda pair: bool(pair[1].statement)))
    return dict(sorted(selected.items(), key=lambda pair: pair[1].phrase))


def build_reference_units(project: Project, roots: Mapping[str, Definition]) -> tuple[Unit, ...]:
    """Return the units with an alias for each of `roots`, and without the phrases that they do not
    need, such as tests.
    """
    needed = _find_needed_phrases(project, [definition.phrase for definition in roots.values()])
    *prelude, unit = build_runnable_units(project, {*_list_teacher_phrases(project)} - needed)

    def insert_aliases(text: str, group: Sequence[Phrase]) -> str:
        names = (name for name in roots if roots[name].phrase in group)
        aliases = "".join(f";; let {ALIAS_PREFIX}{name} = {name};; " for name in names)
        return text[: group[-1].span.end] + aliases + text[group[-1].span.end :]

    text = reduce(insert_aliases, reversed(group_bindings(project)), unit.text)
    return *prelude, unit._replace(text=text)


def _find_needed_phrases(project: Project, roots: Sequence[Phrase]) -> frozenset[Phrase]:
    """Return what `roots` use, the declarations, and the phrases that initialize their state."""
    phrases = _list_teacher_phrases(project)
    declarations = [p for p in phrases if _DECLARATION.match(get_masked_code(project, p))]
    used = find_reachable_phrases(project, [*roots, *declarations])
    state = {p for p in used if not _is_function(project, p) and rules.uses_mutation(project, [p])}
    initializers = (
        phrase
        for phrase in phrases
        if not phrase.names and state & find_reachable_phrases(project, [phrase])
    )
    return used | find_reachable_phrases(project, initializers)


def _is_function(project: Project, phrase: Phrase) -> bool:
    return any(rules.is_function(project, phrase, name) for name in phrase.names)


def _select_declarations(project: Project, text: str, keywords: str) -> list[Phrase]:
    """Return the phrases that start with one of `keywords`, and that `text` depends on."""

    def prepend_if_needed(later: list[Phrase], phrase: Phrase) -> list[Phrase]:
        code = get_masked_code(project, phrase)
        if not re.match(rf"({keywords})\b", code):
            return later
        later_code = " ".join(get_masked_code(project, other) for other in later)
        names = {*re.findall(_DECLARED_NAME, code)} - {*re.findall(_DECLARED_NAME, later_code)}
        is_needed = names & {*re.findall(r"\w+(?:'+(?!\w))?", f"{text} {later_code}")}
        return [phrase, *later] if is_needed else later

    return reduce(prepend_if_needed, reversed(_list_teacher_phrases(project)), [])


def _decode_without_comments(text: str) -> str:
    lines = decode_source(remove_comments(text).encode("latin-1")).split("\n")
    return "\n".join(line.rstrip() for line in lines if line.strip())


def extract_type_declarations(project: Project, public_text: str) -> str:
    """Return the type and exception declarations that `public_text` depends on, and no others."""
    phrases = _select_declarations(project, public_text, "type|exception")
    return _decode_without_comments("\n".join(get_source(project, phrase) for phrase in phrases))


def extract_dependencies(project: Project, root: Phrase, public_text: str) -> str:
    """Return a program with `root`, what it uses, and the declarations of `public_text`."""
    used = find_reachable_phrases(project, [root])
    opens = [p for p in project.phrases if re.match(r"open\b", get_masked_code(project, p))]
    code = " ".join([public_text, *(get_masked_code(project, p) for p in (*used, *opens))])
    members = {*re.findall(r"\b[A-Z][\w']*", code), *re.findall(r"[.{;]\s*([a-z][\w']*)", code)}
    owner_names = (
        name
        for phrase in project.phrases
        for declaration in [get_masked_code(project, phrase)]
        if declaration.startswith("type")
        and members & {*re.findall(r"\b[A-Z][\w']*|[\w']+(?=\s*:)", declaration)}
        for name in re.findall(_DECLARED_NAME, declaration)
    )
    declarations = _select_declarations(
        project, " ".join([code, *owner_names]), "type|exception|module"
    )
    kept = find_reachable_phrases(project, [root, *opens, *declarations])
    unit = build_runnable_units(project, {*_list_teacher_phrases(project)} - kept)[-1]
    return _decode_without_comments(unit.text)


def find_leaked_name(project: Project, root: Phrase, secrets: Iterable[Phrase]) -> str:
    """Return the name of one of `secrets`, or of a function of theirs, that `root` uses, or ""."""
    roots = {*secrets}
    shared = find_reachable_phrases(project, [root]) & find_reachable_phrases(project, roots)
    leaks = sorted(p for p in shared if p in roots or _is_function(project, p))
    return next((name for phrase in reversed(leaks) for name in phrase.names), "")
