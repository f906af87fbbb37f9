"""The handout lists every rule that costs a point, and whatever it allows is accepted."""

import json
import re

import pytest

from functional_huffman.classroom.distribution.track_notebook import build_track_notebook
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.ocaml import rules as ocaml
from functional_huffman.classroom.languages.python import stubs
from functional_huffman.classroom.languages.python.rules import forbidden_names, static_analysis
from functional_huffman.classroom.languages.python.rules.instrumentation import PYTHON_LIMITS
from functional_huffman.classroom.languages.python.source.program import parse_program
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.grading import LESSON_PRESETS, get_tracks, grade_exercise


def collapse_whitespace(text):
    return " ".join(text.split())


def render_handout(track, language="python", pure=True):
    files = LANGUAGES[language].build_starter_files(
        track, pure, lambda name: (REFERENCE_DIRECTORY / name).read_text("utf-8")
    )
    return collapse_whitespace(dict(files)[f"{track.name}.md"].decode())


def render_notebook_handout(track):
    return collapse_whitespace(
        "".join(json.loads(build_track_notebook(track, None, "", str))["cells"][0]["source"])
    )


def extract_names_between(page, before, after):
    return re.findall(r"`(.+?)`", re.search(f"{before}(.*?){after}", page)[1])


def is_rejected(track, exercise, dotted):
    root = dotted.partition(".")[0]
    code = f"import {root}\ndef {exercise}(*given):\n    return {dotted}"
    source = static_analysis.build_submission_source({track.name: parse_program(code)}, track)
    return bool(
        static_analysis.find_rule_violations(
            source, next(e for e in track.exercises if e.name == exercise)
        )
    )


@pytest.mark.parametrize("render_page", [render_handout, render_notebook_handout])
@pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)
def test_the_python_handout_names_each_effect_and_limit(track, render_page):
    page, first = render_page(track), track.exercises[0].name
    listed = extract_names_between(page, "none of these functions and modules:", r"\. That")
    assert set(listed) == {name for effect in forbidden_names.EFFECTS for name in effect.names}
    assert all(is_rejected(track, first, f"{name}.now") for name in listed)
    assert not any(is_rejected(track, first, name) for name in ("sys.maxsize", "heapq.nsmallest"))
    for limit in (
        f"{PYTHON_LIMITS.steps:,} steps",
        f"{PYTHON_LIMITS.depth:,} calls",
        f"{PYTHON_LIMITS.cpu_seconds} sec",
    ):
        assert limit in page
    assert f"{PYTHON_LIMITS.memory_bytes // 10**6:,} MB" in page and "the network" in page


@pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)
def test_sorting_function_is_rejected_exactly_where_handout_bans_it(track):
    bans = re.findall(r"Write (`.*?) without (.*?`)\. ", render_handout(track))
    for exercise in track.exercises:
        banned_text = "".join(
            function_names for names, function_names in bans if f"`{exercise.name}`" in names
        )
        for function_name in (
            "sorted",
            "heapq",
            "bisect",
            "toolz.sorted",
            "toolz.topk",
            "itertools",
        ):
            assert is_rejected(track, exercise.name, function_name) == (
                f"`{function_name}`" in banned_text
            )
        assert all(
            f"`{function_name}`" in stubs.format_stub(exercise) for function_name in exercise.banned
        )


def test_library_names_are_allowed_exactly_where_handout_lists_them():
    track = resolve_plan(
        GradingConfig(LESSON_PRESETS["3-burrows-wheeler"], track="pipeline")
    ).tracks["pipeline", "python"]
    allowed = extract_names_between(render_handout(track), "only its errors and", r"\. In")
    supplied_names = extract_names_between(render_handout(track), "you may also use", r"\. ")
    assert "unfold" in allowed and "sort" in supplied_names
    for name in (*allowed, *supplied_names, "encode", "rotations"):
        rejected = is_rejected(track, "rotations", f"functional_huffman.textbook.{name}")
        assert rejected == (name not in (*allowed, *supplied_names))


@pytest.mark.parametrize("language", LANGUAGES)
def test_with_mutation_allowed_the_handout_keeps_only_the_limits(language):
    page = render_handout(get_tracks(language)["trees"], language, pure=False)
    assert "no mutation" not in page and "only the two that they are given" in page


@pytest.mark.parametrize("track", get_tracks("ocaml").values(), ids=lambda track: track.name)
def test_the_ocaml_handout_names_each_module_and_limit(track):
    page, limits = render_handout(track, "ocaml"), ocaml.LIMITS
    assert all(
        f"`{name}`" in page
        for name in (*ocaml.MUTABLE_MODULES, *ocaml.REFERENCE_OPERATIONS, *ocaml.MUTATING_VERBS)
    )
    assert (
        f"{limits.steps:,} steps, {limits.cpu_seconds} seconds "
        f"and {limits.memory_bytes // 10**6} MB" in page
    )
    assert {exercise.seconds for exercise in track.exercises} == {limits.cpu_seconds}


@pytest.mark.parametrize(
    ("line", "alternative"),
    [
        ("[2, 1].sort()", "sorted(xs)"),
        ("[2, 1].reverse()", "xs[::-1]"),
        ("[].append(1)", "[*xs, x]"),
        ("[].insert(0, 1)", "[*xs[:i], x, *xs[i:]]"),
        ("[1].pop()", "xs[1:]"),
        ("{1: 2}.pop(1)", "table[key]"),
        ("{}.update(a=1)", "{**table, **more}"),
        ("{1}.update([2])", "xs | ys"),
        ("{1}.remove(1)", "xs - {x}"),
        ("bytearray().append(1)", "data + bytes([x])"),
        ("collections.Counter().update('a')", "counts + Counter(more)"),
        ("collections.Counter().setdefault('a', 0)", "table.get(key, default)"),
        ("collections.deque().appendleft(1)", "[x, *xs]"),
        ("bisect.insort([], 1)", "sorted([*xs, x])"),
        ("io.BytesIO()", 'b"".join'),
        ("random.random()", "chance"),
        ("n = 1; n *= 2 + 1", "`n * (2 + 1)`"),
        ("[1][:] = []", "xs[:i] + ys"),
        ("(lambda: 0).name = 1", "a new object"),
    ],
)
def test_mutation_advice_matches_the_statement(line, alternative):
    correct = "1 + max(height(tree.left), height(tree.right)) if hasattr(tree, 'left') else 0"
    imports = "import bisect, collections, io, random"
    verdict = grade_exercise(
        "height", f"{imports}\ndef height(tree):\n    {line}\n    return {correct}"
    )
    assert verdict.status is Status.AGAINST_THE_RULES
    assert (
        alternative in verdict.diagnostics[0].reason and "cons" not in verdict.diagnostics[0].reason
    )
