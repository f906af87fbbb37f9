"""Find a tip for a compiler message when the code around it shows a common mistake.

A rule needs both a matching message and a matching pattern in the code, so it never guesses. The
contents of comments and literals are masked in the code.
"""

import re
from collections.abc import Iterator
from string import Template

from ....resources import load_toml

_TIPS = load_toml(__name__, "tips.toml")

# OCaml 5 appends it to a type error, and some rules match the end of that error.
_PARTIAL_APPLICATION_HINT = " Hint: This function application is partial"
_WORDING_KEYS = ("tip", "fallback", "linear_fallback")
_KEYWORD = r"(?:then|else|in|with|if|match|when|begin|let|rec|fun|function|and|mod)\b"
_RETURNS_INT = r"(?::\s*int\s*=|(?:->|then|else)\s*\d+\s*(?:\||else\b|$))"


def find_tip(
    message: str, before: str, highlighted: str, after: str, unmasked: str
) -> tuple[str, ...]:
    """Return the wordings of the first rule that matches `before + highlighted + after`.

    `unmasked` is `highlighted` with the contents of its literals.

    >>> find_tip("Error: Unbound value %", "let f n = n ", "%", " 2", "%")
    ('The remainder is `a mod b`.', '', '')
    """
    normalized, code = " ".join(message.replace('"', "").split()), before + highlighted + after
    line = before.rpartition("\n")[2] + highlighted + after.partition("\n")[0]
    parts = {
        "message": normalized.partition(_PARTIAL_APPLICATION_HINT)[0],
        "code": code,
        "before": before,
        "highlighted": highlighted,
        "after": after,
        "unmasked": unmasked,
        "line": line,
        "unmatched": " ".join(_find_unmatched_delimiters(code)),
        "commas": " ".join(_find_brackets_with_commas(line)),
    }
    return next((tip for rule in _TIPS["rule"] for tip in _apply_rule(rule, parts)), ())


def find_signature_tip(actual: str, expected: str, code: str) -> tuple[str, ...]:
    """Return the wordings for a definition, `code`, that compiles but has the wrong type.

    >>> find_signature_tip("int list -> int", "'a list -> 'a", "")[0]
    'Something in your code, such as a constant or an operator, ties it to `int`.'
    """

    def is_more_frequent_in_actual(pattern: str) -> bool:
        return not pattern or len(re.findall(pattern, actual)) > len(re.findall(pattern, expected))

    rules = (
        r
        for r in _TIPS["rule"] + _TIPS["type"]
        if "excess" in r and is_more_frequent_in_actual(r["excess"])
    )
    parts = {"code": code, "actual": actual}
    return next((tip for rule in rules for tip in _apply_rule(rule, parts)), ())


def _apply_rule(rule: dict[str, str], parts: dict[str, str]) -> Iterator[tuple[str, ...]]:
    """Yield the rule's wordings, with its named groups substituted, if all its patterns match."""
    matches = [re.search(_expand_macros(rule[n]), parts[n], re.S) for n in parts if n in rule]
    if all(matches):
        groups = {
            key: text for match in filter(None, matches) for key, text in match.groupdict().items()
        }
        wordings = (" ".join(rule.get(key, "").split()) for key in _WORDING_KEYS)
        yield tuple(Template(wording).substitute(groups) for wording in wordings)


def _expand_macros(pattern: str) -> str:
    return pattern.replace("<keyword>", _KEYWORD).replace("<returns-int>", _RETURNS_INT)


def _find_unmatched_delimiters(code: str) -> Iterator[str]:
    """Yield the brackets and keywords in `code` that have no matching counterpart.

    >>> list(_find_unmatched_delimiters("let f x = let a = (1 if x then a"))
    ['(', 'let']
    """

    def count_keyword(word: str) -> int:
        return len(re.findall(rf"(?<![\w'.]){word}(?![\w'])", code))

    pairs = ("()", ")(", "[]", "][")
    yield from (
        bracket
        for bracket, counterpart in map(tuple, pairs)
        if code.count(bracket) > code.count(counterpart)
    )
    yield from ["if"] * (count_keyword("if") > count_keyword("then"))
    yield from ["match"] * (count_keyword("match") + count_keyword("try") > count_keyword("with"))
    yield from ["let"] * (count_keyword("let") - 1 > count_keyword("in"))
    yield from ["in"] * (count_keyword("in") >= max(1, count_keyword("let")))


def _find_brackets_with_commas(code: str) -> Iterator[str]:
    """Yield each bracket pair that directly contains a comma and no `;`, with the name before it.

    >>> list(_find_brackets_with_commas("max(f(l), [1, 2]) + (Node (l, r))"))
    ['[]', 'Node()', 'max()']

    A pair that is one of several arguments has no name before it.

    >>> list(_find_brackets_with_commas("insert (w, t) rest @ add rest (w, t)"))
    ['()', '()']
    """
    innermost = r"([\w.']*) *(\([^][()]*\)|\[[^][()]*\])"
    pairs = list(re.finditer(innermost, code))

    def describe_pair(pair: re.Match[str]) -> str:
        follows_argument = re.search(rf"(\b(?!{_KEYWORD})[\w']+|\?) +$", code[: pair.start()])
        precedes_argument = re.match(rf" *(?!{_KEYWORD})[\w(\[]", code[pair.end() :])
        name = "" if follows_argument or precedes_argument else pair[1]
        return "[]" if pair[2][0] == "[" else f"{name}()"

    yield from (describe_pair(pair) for pair in pairs if "," in pair[2] and ";" not in pair[2])
    if pairs:
        yield from _find_brackets_with_commas(re.sub(innermost, r"\1 ? ", code))
