"""Mutation testing of correct OCaml answers.

Mutations are textual, and the compiler filters out the invalid ones.
"""

import re
from dataclasses import replace
from functools import cache, partial, reduce
from operator import gt, lt
from pathlib import PurePosixPath
from typing import NamedTuple

from pyrsistent import plist

from functional_huffman.classroom.grading.cases import build_test_cases
from functional_huffman.classroom.grading.grader import Strictness
from functional_huffman.classroom.languages.ocaml import grading, modules, rules
from functional_huffman.classroom.languages.ocaml.source.lexer import (
    blank_span,
    mask_comments_and_literals,
)
from functional_huffman.classroom.languages.ocaml.source.units import Unit, prepend_prelude
from functional_huffman.classroom.tracks.common.sorting import shorter
from functional_huffman.classroom.tracks.pipeline.cases import CODE_POINT_TABLE, DESCENDING_TABLE
from functional_huffman.classroom.tracks.pipeline.ocaml_exercises import (
    DECODER_TABLES,
    ENCODER_TABLES,
    EXERCISES as PUBLIC,
)
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.textbook import move_to_front
from functional_huffman.textbook.merge_sort import sort
from tests.support.common import DATA
from tests.support.grading import find_ocaml_module, get_tracks
from tests.support.random_inputs import ALPHABETS, LATIN, ArgumentGenerator

ANSWER_DIRECTORIES = (REFERENCE_DIRECTORY, *sorted((DATA / "answers" / "ocaml-right").iterdir()))
EXERCISES = [(t.name, exercise) for t in get_tracks("ocaml").values() for exercise in t.exercises]


def get_part_name(exercise):
    """Return the unit of mutation: a module of the course project, or else a single function."""
    return exercise.module if exercise.name in PUBLIC else exercise.name


PARTS = tuple(dict.fromkeys(get_part_name(exercise) for _, exercise in EXERCISES))

_OPERATOR_GROUPS = (
    "< <= > >= = <>",
    "+ - *",
    "/ mod",
    "lsl lsr",
    "land lor",
    "&& ||",
    "true false",
    "min max",
    "fst snd",
    "List.rev_append List.append",
    "List.map List.rev_map",
    "List.sort List.sort_uniq",
    "List.exists List.for_all",
)
_REPLACEMENTS = {word: kin.split() for kin in _OPERATOR_GROUPS for word in kin.split()}
_WORD = re.compile(r"'[^']+'(?!\w)|[A-Za-z_][\w'.]*|\d+|[-+*/<>=&|@^:]+")
_ATOM = r"(?:[\w'.]+|\((?:[^()]|\([^()]*\))*\)|\[[^][]*\])"
_REWRITES = (
    (r"(?<=\bif )(?:(?!\bif\b).)*?(?= then\b)", ("true", "false")),
    (r"\bwhen .*?(?=->)", ("",)),
    (r"\bList\.(?:rev|tl)\b|\bnot\b", ("Fun.id",)),
    (r"\bList\.\w*sort\w*", ("(fun _ l -> l)",)),
    (rf"(?=(({_ATOM})(, | @ | \^ | - | )({_ATOM})))", (r"\4\3\2",)),
    (rf"{_ATOM} (?:::|@|\^|\+|&&|\|\|) | (?:@|\^|\+|-|mod|land) {_ATOM}", ("",)),
    (rf"\b(?:failwith|invalid_arg|raise) {_ATOM}", ("[]", "0", '""', "tree", "(Leaf 'a', [])")),
    (r"(?m)^ *\| .*->.+$|^ *(?:close|output)_.*;$|; *close_out \w+", ("",)),
)
_KEYWORDS = {"let", "rec", "in", "and", "fun", "function", "match", "with", "when", "as", "_"}


class Mutant(NamedTuple):
    part: str
    answer: str
    change: str  # the line, after the change
    source: str


def _generate_replacements(text):
    """Yield each span of the definition `text` with a replacement for it."""
    code = mask_comments_and_literals(text)
    binders = re.findall(r"(?:\blet\b|\band\b|\bfun\b|\||\bwith\b)([^=|\n]*?)(?==|->)", code)
    variables = set(re.findall(r"(?<![\w.'])[a-z][\w']*", " ".join(binders))) - _KEYWORDS
    for matched in _WORD.finditer(code):
        word = text[slice(*matched.span())]
        if word.isdigit():
            others = map(str, {int(word) + 1, abs(int(word) - 1), 0})
        elif word.startswith("'"):
            others = ("'a'", "'l'", r"'\000'")
        else:
            others = variables if word in variables else _REPLACEMENTS.get(word, ())
        yield from ((matched.span(), other) for other in sorted(others))
    for pattern, others in _REWRITES:
        for matched in re.finditer(pattern, code):
            span = matched.span(1 if matched.re.groups else 0)
            yield from (
                (span, re.sub(r"\\(\d)", _make_group_reader(text, matched), o)) for o in others
            )
    yield from ((matched.span(), '""') for matched in re.finditer(r'" "', code))


def _make_group_reader(text, matched):
    return lambda number: text[slice(*matched.span(int(number[1])))]


def _get_part_exercises(part):
    pairs = [(track, exercise) for track, exercise in EXERCISES if get_part_name(exercise) == part]
    return pairs[0][0], [exercise for _, exercise in pairs]


def _load_part(session, part, source):
    _, exercises = _get_part_exercises(part)
    path = PurePosixPath(f"{exercises[0].module}.ml")
    return grading.load_module(
        session, {path: source}, modules.ModuleLocation(path), find_ocaml_module(exercises[0])
    )


def generate_mutants(session, part, directory):
    """Yield the mutants of a part's functions, and of their helpers that are not exercises."""
    exercises = _get_part_exercises(part)[1]
    path = directory / f"{exercises[0].module}.ml"
    if not path.exists():
        return
    heads = _load_part(session, part, path.read_bytes().decode("latin-1"))
    project = session.project
    tops = {
        name: rules.find_phrase_at(project.phrases, position)
        for name, (position, _) in heads.items()
    }
    start = [tops.pop(exercise.function) for exercise in exercises]
    if None in start:
        return
    needed, own = (
        rules.find_reachable_phrases(project, start),
        rules.find_reachable_phrases(project, start, tops.values()),
    )
    values = [p for p in project.phrases if p.names and p.position >= rules.UNIT_STRIDE]
    text = reduce(blank_span, (p.span for p in values if p not in needed), project.units[-1].text)
    seen = {text}
    for phrase in (value for value in values if value in own):
        at = phrase.span.start
        for (first, last), other in _generate_replacements(text[slice(*phrase.span)]):
            source = text[: at + first] + other + text[at + last :]
            if source not in seen:
                seen.add(source)
                number = source.count("\n", 0, at + first)
                line = source.split("\n")[number].strip()
                yield Mutant(
                    part, directory.name, f"line {number + 1}: {line}", _strip_comments(source)
                )


def _strip_comments(source):
    """Remove comments and empty lines, which slow down parsing."""
    return re.sub(r"\n\s*\n", "\n", re.sub(r"(?s)\(\*.*?\*\)", "", source))


def is_compilable(session, mutant):
    module = find_ocaml_module(_get_part_exercises(mutant.part)[1][0])
    units = prepend_prelude(
        [Unit("Mutant", mutant.source, ())], module.has_tree, module.supplied_type
    )
    return session._analyse_units(units, ())[0] == 1


def is_caught(session, mutant):
    """Return whether a function of the mutant's part fails on the cases that decide a mark."""
    track, exercises = _get_part_exercises(mutant.part)
    path = PurePosixPath(f"{exercises[0].module}.ml")
    texts, cases = (
        {path: mutant.source},
        partial(resolve_plan(GradingConfig(supplies_solutions=True)).get_cases, track, "ocaml"),
    )
    module, position = find_ocaml_module(exercises[0]), modules.ModuleLocation(path)
    verdicts = grading.grade_module(
        session, texts, position, module, exercises, Strictness(), cases
    )
    return any(verdict.status.value != "✓" for verdict in verdicts)


class OCamlDraw(ArgumentGenerator):
    """Generators for the exercises whose arguments differ from the Python variant's."""

    def random_symbols(self, alphabet=None, minimum=1, maximum=14):
        return super().random_symbols(alphabet or self.choice(ALPHABETS[:2]), minimum, maximum)

    def draw_largest(self):
        return (
            self.random_tree(
                self.random_symbols(self.choice((LATIN, range(-300, 300))), maximum=30)
            ),
        )

    def draw_insert(self):
        return lt, self.randint(-9, 9), plist(sorted(self.random_text(range(-8, 9), maximum=30)))

    def draw_encode(self):
        symbols = self.random_symbols()
        return self.random_tree(symbols), plist(self.choices(symbols, k=self.random_size(25)))

    def draw_mtf_encode(self):
        return self.choice(tuple(ENCODER_TABLES)), self.random_text(maximum=30)

    def draw_mtf_decode(self):
        table, text = self.draw_mtf_encode()
        return dict(zip(ENCODER_TABLES, DECODER_TABLES))[table], move_to_front.encode(table, text)

    def random_ordering(self):
        return self.choice((lt, gt))

    def draw_build_tree(self):
        return (self.random_text(maximum=120),)

    def random_sorted_lists(self, count):
        before = self.choice((lt, gt))
        return before, *(
            sort(before, self.random_text(range(-50, 200), maximum=30)) for _ in range(count)
        )

    def draw_sort(self):
        if self.random() < 0.3:
            return shorter, plist(
                "ab"[: self.randrange(3)] + self.random_bits(3) for _ in self.random_bits(30)
            )
        return self.choice((lt, gt)), self.random_text(range(-50, 200))

    def draw_next_encoder(self):
        return self.choice(
            (
                (CODE_POINT_TABLE, self.randint(90, 110)),
                (DESCENDING_TABLE, self.randint(1090, 1110)),
            )
        )

    def draw_next_decoder(self):
        return str, self.random_size(self.choice((6, 400)))

    def draw_number_to_bits(self):
        width = self.random_size(62, 1)
        return width, self.getrandbits(self.randint(0, width))

    draw_huffman_encode = draw_huffman_decode = draw_build_tree


@cache
def generate_random_cases(name, size):
    exercise = next(exercise for _, exercise in EXERCISES if exercise.name == name)
    draw = getattr(OCamlDraw(name), f"draw_{name}")
    bare = replace(exercise, examples=(), traps=(), boundaries=None)
    return build_test_cases(bare, filter(exercise.infer_types, (draw() for _ in range(size))))


def find_random_failures(session, mutant, size):
    """Return the diagnostics of `mutant` on random inputs, independent of the boundary cases."""
    exercises = _get_part_exercises(mutant.part)[1]
    _load_part(session, mutant.part, mutant.source)
    cases = {exercise.name: generate_random_cases(exercise.name, size) for exercise in exercises}
    matched = (
        find_ocaml_module(exercises[0]).run_tests(exercises, cases.get, session.run_calls).values()
    )
    return tuple(
        diagnostic for shown in matched for diagnostic in (*shown.failures, *shown.edge_failures)
    )
