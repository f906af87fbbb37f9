"""Parse the terms that `fhuff_calls.ml` sends, on which `[rules.NAME]` is checked."""

import re
from typing import Any

from ...grading.call_graph import Call, Compound, Function, LibraryKind, Name, Term
from .datatypes import INT, STRING, make_list_type, unpack_fields

_NAME, _CALL, _FUNCTION = range(3)
_UNKNOWN_PARAMETER = -2  # differs from the -1 of a name whose binder is unknown
_INFIX_WORDS = ("mod", "land", "lor", "lxor", "lsl", "lsr", "asr")
_SYNONYMS = ({"@", "List.append"}, {"List.concat", "List.flatten"})
# Some of these run in constant stack from OCaml 5.1, but a mark does not depend on the version.
_NOT_TAIL_RECURSIVE = (
    *("append", "concat", "flatten", "map", "mapi", "map2", "split", "combine", "merge"),
    *("remove_assoc", "remove_assq"),
)
_KINDS = {
    **dict.fromkeys(("List.fold_right", "List.fold_right2"), LibraryKind.RIGHT_FOLD),
    **dict.fromkeys(
        ("@", *(f"List.{name}" for name in _NOT_TAIL_RECURSIVE)), LibraryKind.NOT_TAIL_RECURSIVE
    ),
    **dict.fromkeys(
        ("Option.bind", "Option.fold", "Option.iter", "Result.bind", "Result.fold", "Either.fold"),
        LibraryKind.TAIL_CALLS_ARGUMENT,
    ),
    **dict.fromkeys(("for", "while"), LibraryKind.LOOP),
}


def parse_term(packed: Any) -> Term:
    """Return the term for a `packed` value of the harness's type `term`."""
    tag, *fields = packed
    if tag == _NAME:
        position, binder = fields[:2]
        file, text = map(STRING.unpack, fields[2:])
        return _make_library_name(position, file, text) if file else Name(position, text, binder)
    if tag == _CALL:
        return Call(parse_term(fields[0]), _parse_terms(fields[1]))
    if tag == _FUNCTION:
        binders = make_list_type(INT).unpack(fields[0])
        parameters = [binder if binder >= 0 else _UNKNOWN_PARAMETER for binder in binders]
        return Function(parameters, parse_term(fields[1]), len(parameters))
    operands, results, discarded = map(_parse_terms, fields[:3])
    pairs = map(unpack_fields, fields[3][1:-1] if fields[3] else ())
    return Compound(operands, results, discarded, [(b, parse_term(term)) for b, term in pairs])


def _parse_terms(packed: Any) -> list[Term]:
    return [*map(parse_term, packed[1:-1] if packed else ())]


def _make_library_name(position: int, file: str, identifier: str) -> Name:
    module = re.sub(r"(Labels)?\.mli?$", "", file).capitalize()
    text = f"{module}.{identifier}".removeprefix("Stdlib.")
    spellings = frozenset([module, text]).union(*(names for names in _SYNONYMS if text in names))
    return Name(position, text, None, spellings, _KINDS.get(text, LibraryKind.OTHER))


def build_name_probe(name: str) -> str:
    """Return an expression that compiles only if a rule can apply to the library `name`.

    `|>` and `@@` are syntax to the analysis, and it reports no name from a `Labels` module.
    """
    is_visible = name not in ("|>", "@@") and "Labels" not in name
    if name in ("for", "while"):
        return "()"
    if is_visible and re.fullmatch(r"[A-Z]\w*", name):
        return f"let module _ = Stdlib.{name} in ()"
    match = re.fullmatch(r"(?:([A-Z]\w*)\.)?([a-z][\w']*|[-+*/@^=<>!&|:.~]+)", name)
    if not (is_visible and match):
        return "unknown_name"
    module = f"{match[1]}.Make (Stdlib.Int)" if match[1] in ("Set", "Map") else match[1]
    path = f"Stdlib.{module}" if module else "Stdlib"
    # `M.(x)` would also find an `x` outside `M`, and `M.( + )` is the only form for an operator.
    is_operator = not match[2][0].islower() or match[2] in _INFIX_WORDS
    return f"let module M = {path} in M.{f'( {match[2]} )' if is_operator else match[2]}"
