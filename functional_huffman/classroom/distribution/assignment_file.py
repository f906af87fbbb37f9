"""Parse and serialize assignment files, which are TOML."""

import json
import re
import tomllib
from collections.abc import Collection
from fractions import Fraction
from math import isfinite
from pathlib import PurePath
from typing import Any

from toolz import interleave

from ...formats import catalogue
from ...textbook.errors import OptionError
from ..assignment import Assignment, make_key_error, require_known_name
from ..exercise import EXAM
from ..grading.answer_rules import NO_RULES, Rules
from ..languages.registry import LANGUAGES, RECORDING_SUFFIX, detect_language
from ..program import PROGRAM_TRACK, ProgramSpec, list_program_exercises
from ..tracks import TRACKS, get_track

FORMATS = ("ours", "own")
_TABLES = ("points", "manual_points", "statements", "hints")

# A number with a separator between its digits. Comments and strings match too, to be skipped.
_NUMBER = re.compile(
    r"""(?P<start>(?P<key>[\w.-]+|"[^"\n]*"|'[^'\n]*')[ \t]*=[ \t]*\+?)"""
    r"""(?P<digits>\d+(?:[,.' ]\d+)+)(?=[ \t\r]*(?:[#,}]|$))|#.*|"[^"\n]*"|'[^'\n]*'""",
    re.MULTILINE,
)

_CONTROL_CHARACTER = re.compile(r"[\0-\x08\x0b-\x1f\x7f]")
# A key such as sum' or médiane, which TOML accepts only in quotes.
_UNQUOTED_NAME = re.compile(r"(?m)^( *(?:\[rules\.)?)(\w*(?:\w'|[^\W\0-\x7f])[\w']*)(?= *[=\]])")

_STRING_PLACEHOLDER = '"\ue000"'  # replaces a string while the rest is normalized
_VALUE_END = r"""(?=[^\S\n]*(?:$|[#\]}]|,\s*(?:$|[#\]"'“”„«‘]|\w+ *=)))"""
# A comment or a string value. The quotes and spaces inside a string are preserved.
_STRING_OR_COMMENT = re.compile(
    r"#.*|(?s:\"{3}(?:\\.|.)*?\"{3,5}|'{3}.*?'{3,5})"
    rf"""|"(?:\\.|[^"\\\n])*"{_VALUE_END}|'[^'\n]*'{_VALUE_END}"""
    rf"""|(?:(?<=[=\[,\s])[“”„«‘’"'])(?![\w']+["'”’] *=)(?P<inside>.*?)[“”»‘’"']{_VALUE_END}""",
    re.MULTILINE,
)


def parse_assignment(text: str) -> Assignment:
    """Parse the text of an assignment file. Exercise names are validated by `build_full_track`.

    >>> parse_assignment('track = "hf"\\nout_of = 12,5').out_of
    Fraction(25, 2)
    """
    table = _parse_lenient_toml(text)
    _ = [require_known_name(key, Assignment._fields, "unknown key") for key in table]
    points = table.get("points", {})
    if not isinstance(points, dict) or ("points" in table and not points):
        raise make_key_error(
            "points", "must be a table, [points], with a line such as `height = 2` under it"
        )
    # A custom exercise may be named like a key, such as `points`. Only `out_of` takes a number.
    numeric_keys = {key for key in points if type(points[key]) in (int, float) and key != "out_of"}
    custom_names = numeric_keys if "exercises" in table else set()
    misplaced = [key for key in points if key in Assignment._fields and key not in custom_names]
    if misplaced:
        raise make_key_error(misplaced[0], "is inside [points]; move it above that line")
    weights = tuple((name, _parse_number(f"points.{name}", points[name], 0)) for name in points)
    if "program" in table:
        return _parse_program_assignment(table, dict(weights))
    if weights and not any(weight for _, weight in weights):
        raise make_key_error("points", "are all 0; at least one must be positive")
    if not isinstance(table.get("exercises", ""), str):
        raise make_key_error(
            "exercises", 'must be the name of a file, such as "mine.py" or "mine.ml"'
        )
    if "track" not in table and not table.get("exercises"):
        raise make_key_error(
            "track",
            f"is missing; it is one of {', '.join(TRACKS)}. For your own exercises alone, "
            'write exercises = "mine.py" or "mine.ml" instead',
        )
    track = _parse_choice("track", table["track"], TRACKS) if "track" in table else EXAM.name
    formats = _parse_choice("formats", table.get("formats", "ours"), FORMATS)
    if formats == "own" and not get_track(track).with_custom_formats:
        supported_tracks = " or ".join(name for name in TRACKS if TRACKS[name].with_custom_formats)
        raise make_key_error(
            "formats", f'can be "own" only in the track {supported_tracks}, not in {track}'
        )
    return Assignment(
        track,
        _parse_choice("language", table["language"], LANGUAGES) if "language" in table else None,
        _parse_number("out_of", table["out_of"], 1e-9) if "out_of" in table else None,
        _parse_boolean("pure", table.get("pure", True)),
        _parse_boolean("edge_cases", table.get("edge_cases", True)),
        table.get("exercises") or None,
        weights,
        formats,
        tuple((name, texts[0]) for name, texts in _parse_text_table(table, "statements")),
        _parse_text_table(table, "hints"),
        _parse_title(table.get("title")),
        _parse_rules_table(table.get("rules", {})),
        manual_points=_parse_manual_points(table.get("manual_points", {})),
    )


def _parse_title(title: object) -> str | None:
    if title is None:
        return None
    return " ".join(_CONTROL_CHARACTER.sub("", _parse_string("title", title)).split())


def _parse_string(key: str, value: object) -> str:
    if not (isinstance(value, str) and value.strip()):
        raise make_key_error(key, f"must be a non-empty string in quotes, not {value!r}")
    return value.strip()


def _parse_program_assignment(table: dict[str, Any], weights: dict[str, Fraction]) -> Assignment:
    """Return an assignment with `[program]`. A check that is not in `weights` is worth 1."""
    if unused := table.keys() - {"program", "title", "out_of", "points", "manual_points"}:
        raise make_key_error(min(unused), "does not apply to an assignment with [program]")
    program = _parse_program(table["program"])
    names = list_program_exercises(program)
    _ = [require_known_name(name, names, "in `points`, there is no check") for name in weights]
    points = dict.fromkeys(names, Fraction(1)) | weights
    if not any(points.values()):
        raise make_key_error("points", "are all 0; at least one must be positive")
    manual_points = _parse_manual_points(table.get("manual_points", {}))
    if conflicts := [name for name, _ in manual_points if name in names]:
        raise make_key_error(f"manual_points.{conflicts[0]}", "is also a check; rename it")
    return Assignment(
        PROGRAM_TRACK,
        out_of=_parse_number("out_of", table["out_of"], 1e-9) if "out_of" in table else None,
        points=tuple(points.items()),
        title=_parse_title(table.get("title")),
        manual_points=manual_points,
        program=program,
    )


def _parse_program(table: object) -> ProgramSpec:
    if isinstance(table, dict) and (misplaced := table.keys() & Assignment._fields):
        raise make_key_error(min(misplaced), "is inside [program]; move it above the first table")
    if not (isinstance(table, dict) and "format" in table and table.keys() & {"writer", "reader"}):
        raise make_key_error("program", "must be a table with `format`, and `writer` or `reader`")
    _ = [require_known_name(key, ProgramSpec._fields, "in [program], unknown key") for key in table]
    patterns = table.get("required_files", [])
    build, writer, reader = (
        _parse_string(f"program.{key}", table[key]) if key in table else ""
        for key in ("build", "writer", "reader")
    )
    return ProgramSpec(
        _parse_choice("program.format", table["format"], [f.name for f in catalogue.FORMATS]),
        build,
        writer,
        reader,
        tuple(
            _parse_string("program.required_files", pattern)
            for pattern in (patterns if isinstance(patterns, list) else [patterns])
        ),
    )


def _parse_manual_points(table: object) -> tuple[tuple[str, Fraction], ...]:
    if not isinstance(table, dict) or any(not name or name != name.strip() for name in table):
        raise make_key_error(
            "manual_points", "must be a table, [manual_points], with a line such as `report = 4`"
        )
    suspect_keys = (k for k in table if k == "out_of" or type(table[k]) not in (int, float))
    if misplaced := [key for key in suspect_keys if key in Assignment._fields]:
        raise make_key_error(
            misplaced[0], "is inside [manual_points]; move it above the first table"
        )
    return tuple((key, _parse_number(f"manual_points.{key}", table[key], 1e-9)) for key in table)


def _parse_rules_table(tables: object) -> tuple[tuple[str, Rules], ...]:
    if not (isinstance(tables, dict) and all(isinstance(t, dict) for t in tables.values())):
        raise make_key_error(
            "rules", "needs a table for each exercise, such as [rules.height], with its rules below"
        )
    return tuple((name, _parse_rules(f"rules.{name}", tables[name])) for name in tables)


def _parse_rules(header: str, table: dict[str, Any]) -> Rules:
    if misplaced := [key for key in table if key in Assignment._fields]:
        raise make_key_error(misplaced[0], f"is inside [{header}]; move it above the first table")

    def parse_value(key: str, value: Any) -> Any:
        if key not in ("require", "forbid"):
            _ = require_known_name(key, Rules._fields, f"in [{header}], unknown key")
            return _parse_boolean(f"{header}.{key}", value)
        names = value if isinstance(value, list) else [value]
        if not all(isinstance(name, str) and name.strip("() ") for name in names):
            raise make_key_error(
                f"{header}.{key}", f"must be a list of names in quotes, not {value!r}"
            )
        return tuple(re.sub(r"^(Stdlib|builtins)\.|[()\s]", "", name) for name in names)

    rules = Rules(**{key: parse_value(key, table[key]) for key in table})
    if conflicts := [name for name in rules.require if name in rules.forbid]:
        raise make_key_error(header, f"both requires and forbids `{conflicts[0]}`")
    return rules


def _parse_text_table(table: dict[str, Any], key: str) -> tuple[tuple[str, tuple[str, ...]], ...]:
    """Return the strings for each exercise in the table `key`. Only `hints` accepts a list."""
    entries = table.get(key, {})
    if not isinstance(entries, dict):
        raise make_key_error(
            key, f'must be a table, [{key}], with a line such as height = "..." under it'
        )

    def parse_entry(name: str) -> tuple[str, ...]:
        values = (
            entries[name] if key == "hints" and isinstance(entries[name], list) else [entries[name]]
        )
        if name in Assignment._fields and name not in table.get("points", {}):
            raise make_key_error(name, f"is inside [{key}]; move it above the first table")
        if not values or not all(isinstance(text, str) and text.strip() for text in values):
            raise make_key_error(
                f"{key}.{name}", f"must be a non-empty string in quotes, not {entries[name]!r}"
            )
        return tuple(_CONTROL_CHARACTER.sub("", text).strip() for text in values)

    return tuple((name, parse_entry(name)) for name in entries)


def _parse_lenient_toml(text: str) -> dict[str, Any]:
    """Parse TOML, accepting curly quotes, decimal commas, Python booleans and Windows paths."""
    strings = [
        _normalize_quotes(match)
        for match in _STRING_OR_COMMENT.finditer(text)
        if match[0][0] != "#"
    ]
    without_strings = _STRING_OR_COMMENT.sub(
        lambda match: "#" if match[0][0] == "#" else _STRING_PLACEHOLDER, text
    )
    plain = without_strings.translate(
        str.maketrans("“”„‘’\xa0\u202f\u2009", '"""\'\'   ', "\u200b")
    )
    quoted = re.sub(r"« *(.*?) *»", r'"\1"', _UNQUOTED_NAME.sub(r'\1"\2"', plain))
    with_decimal_points = _NUMBER.sub(_normalize_decimal_separator, quoted)
    lowered = re.sub(
        r"(?m)(?<==) *(True|False) *(#.*)?$", lambda match: match[0].lower(), with_decimal_points
    )
    restored = "".join(interleave([lowered.split(_STRING_PLACEHOLDER), strings]))
    with_slashes = re.sub(
        r"(?m)^ *exercises *=.*", lambda match: re.sub(r"\\+", "/", match[0]), restored
    )
    try:
        return tomllib.loads(with_slashes)
    except tomllib.TOMLDecodeError as error:
        line_match = re.search(r"line (\d+)", str(error))
        lines = text.strip("\n").split("\n") if not line_match else text.split("\n")
        line = lines[int(line_match[1]) - 1 if line_match else -1].strip()
        advice = (
            "A key may appear only once" if "overwrite" in str(error) else "A string needs quotes"
        )
        raise OptionError(f"`{line[:80]}` is not valid TOML: {error}. {advice}") from None


def _normalize_quotes(match: re.Match[str]) -> str:
    inside = match["inside"]
    return match[0] if inside is None else json.dumps(inside.strip(), ensure_ascii=False)


def _normalize_decimal_separator(match: re.Match[str]) -> str:
    """Return the matched key and number with a decimal point. An ambiguous number is an error."""
    key, digits = match["key"], match["digits"]
    if not digits:
        return match[0]
    # 1.125 is accepted, since `to_toml` writes it. The trailing zero of 1.500 suggests thousands.
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3}|\.\d\d0)", digits):
        large, small = re.sub("[,.]", "", digits), float(digits.replace(",", "."))
        raise make_key_error(key, f"is {digits}, which is ambiguous; write {large} or {small:g}")
    if not re.fullmatch(r"\d+[,.]\d+", digits):
        raise make_key_error(key, f"is {digits}; write one number, without thousands separators")
    return match["start"] + digits.replace(",", ".")


def _parse_choice(key: str, value: object, choices: Collection[str]) -> str:
    return require_known_name(str(value).strip().lower(), choices, f"`{key}` cannot be")


def _parse_number(key: str, value: object, minimum: float) -> Fraction:
    if isinstance(value, bool) or not isinstance(value, int | float) or not isfinite(value):
        raise make_key_error(key, f"must be a number, without quotes, not {value!r}")
    if value < minimum:
        raise make_key_error(key, f"must be {'positive' if minimum else '0 or more'}, not {value}")
    return Fraction(str(value))


def _parse_boolean(key: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise make_key_error(key, f"must be true or false, without quotes, not {value!r}")
    return value


def to_toml(assignment: Assignment) -> str:
    """Serialize `assignment` for a student's directory, which also holds the custom exercises.

    >>> from functional_huffman.classroom.assignment import PRESETS
    >>> parse_assignment(to_toml(PRESETS["1-lists"])) == PRESETS["1-lists"]
    True
    """

    def format_line(key: str, value: object) -> str:
        if isinstance(value, Fraction):
            return f"{key} = {value if value.denominator == 1 else float(value)}\n"
        return f"{key} = {json.dumps(value, ensure_ascii=False)}\n"

    def format_table(key: str) -> list[str]:
        pairs = getattr(assignment, key)
        lines = [format_line(_format_key(name), value) for name, value in pairs]
        return [f"\n[{key}]\n", *lines] if lines else []

    custom_file = get_distributed_file_name(assignment) or None
    formats = None if assignment.formats == "ours" else assignment.formats
    track = None if assignment.track == EXAM.name else assignment.track
    keys = assignment._asdict() | {"track": track, "exercises": custom_file, "formats": formats}
    omitted = ("track", "pure", "edge_cases") if assignment.program else ()
    head = (
        format_line(key, item)
        for key, item in keys.items()
        if key not in (*_TABLES, "rules", "program", *omitted) and item is not None
    )
    program_lines = [
        format_line(key, value)
        for key, value in zip(ProgramSpec._fields, assignment.program or ())
        if value
    ]
    program_table = ["\n[program]\n", *program_lines] if program_lines else []
    rule_tables = (
        f"\n[rules.{_format_key(name)}]\n"
        + "".join(
            format_line(key, value)
            for key, value, default in zip(Rules._fields, rules, NO_RULES)
            if value != default
        )
        for name, rules in assignment.rules
    )
    tables = (line for key in _TABLES for line in format_table(key))
    return "".join([*head, *program_table, *tables, *rule_tables])


def _format_key(name: str) -> str:
    return name if name.isascii() and name.isidentifier() else f'"{name}"'


def get_distributed_file_name(assignment: Assignment) -> str:
    """Return the name under which students get the custom exercises, or "" if there are none."""
    path = PurePath(assignment.exercises or "")
    if LANGUAGES[detect_language(path.name)].parse_recording:
        return path.with_suffix(RECORDING_SUFFIX).name
    is_stub_name = path.stem.lower() == assignment.track
    return f"{path.stem}_cases{path.suffix}" if is_stub_name else path.name
