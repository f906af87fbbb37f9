"""Read the arguments that a teacher lists in `NAME_cases` and `NAME_hidden_cases`, as source."""

import re

from ....generation.interface import ListedCall
from ....grading.outcomes import ExecutionFailure
from ...source_files import decode_source
from ..source.lexer import mask_comments_and_literals, remove_comments, split_top_level
from .conversion import restore_utf8
from .driver import Driver, RefusalError
from .exercise import call_code, unpack_texts

_MAX_CASES = 500


def read_listed_arguments(
    driver: Driver, suffix: str, source: str
) -> dict[ListedCall, tuple[str, ...]]:
    """Return the arguments of each call in the list with `suffix`, whose definition is `source`.

    An argument is a printed value, or the text of a function.
    """
    compiler, name, path = driver.compiler, driver.name + suffix, driver.get_path(suffix)
    pattern, applied = ", ".join(driver.variables), " ".join(driver.variables)
    type_check = f"Stdlib.List.map (fun ({pattern}) () -> {driver.get_path()} {applied}) {path}"
    (count,) = call_code(compiler, f"fun _ -> Stdlib.List.length ({type_check})")
    if isinstance(count, ExecutionFailure) or not 0 < count <= _MAX_CASES:
        items = f"tuples of {driver.arity} arguments" if driver.arity > 1 else "arguments"
        raise RefusalError(
            f"`{name}` must be a list of 1 to {_MAX_CASES} {items} for `{driver.name}`",
            "correct that list",
        )
    code = f"(* arguments *) fun n -> let {pattern} = Stdlib.List.nth {path} n in ({pattern}, ())"
    body = remove_comments(source).partition("=")[2].strip()
    item_sources = split_top_level(body[1:-1], ";") if body.startswith("[") else []
    defined_names = {defined for phrase in compiler.project.phrases for defined in phrase.names}

    def extract_source(case_index: int, argument_index: int) -> str:
        item = item_sources[case_index].strip() if len(item_sources) >= count else ""
        components = split_top_level(item if split_top_level(item, ",")[1:] else item[1:-1], ",")
        parts = components if driver.arity > 1 else [item]
        part = parts[argument_index].strip() if len(parts) == driver.arity else ""
        identifiers = re.findall(r"(?<![.\w'])[\w']+", mask_comments_and_literals(part))
        parameters = re.findall(r"[\w']+", " ".join(re.findall(r"\bfun\b(.*?)->", part)))
        if not part or defined_names & {*identifiers} - {*parameters}:
            raise RefusalError(
                f"case {case_index + 1} of `{name}` cannot be recorded",
                "keep each argument under 2,000 characters, and write a function argument inline, "
                "such as (fun x -> x + 1), with no name from your file",
            )
        text = decode_source(part.encode("latin-1"))
        return text if len(split_top_level(text, " ")) == 1 else f"({text})"

    return {
        ListedCall(case_index, suffix != "_cases"): tuple(
            restore_utf8(value.text) if value.is_recordable else extract_source(case_index, index)
            for index, value in enumerate(unpack_texts(packed)[:-1])
        )
        for case_index, packed in enumerate(call_code(compiler, code, range(count)))
    }
