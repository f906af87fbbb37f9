import re
import shutil
import string
import subprocess
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings, strategies as st

from functional_huffman import EmptyInputError, LimitError
from functional_huffman.explain.dot import tree_dot
from functional_huffman.explain.page import page_html
from functional_huffman.explain.steps import walk
from functional_huffman.explain.svg import step_svg, tree_svg
from functional_huffman.explain.text import picture_lines, tree_lines, walk_lines
from functional_huffman.rendering.encodable_symbols import make_encodable_symbols
from functional_huffman.rendering.pictures import Strip
from functional_huffman.rendering.terminal_text import format_glyph, measure_width
from functional_huffman.textbook import huffman
from functional_huffman.textbook.variants import with_weights
from tests.support.common import requires_program, run_fhuff

SPECIAL_CHARACTERS = "</script><b>&amp;\"\\N' \n\x1b$é🙂\u0301\u202e"


def get_last_strip_cells(steps, title):
    strips = [
        p for step in steps for p in step.pictures if isinstance(p, Strip) and p.title == title
    ]
    return strips[-1].cells


def extract_svg_labels(svg):
    return {node.text for node in ElementTree.fromstring(svg).iter() if node.tag.endswith("text")}


@settings(max_examples=25)
@given(st.text(min_size=1, max_size=8))
def test_every_decoding_ends_at_the_text_and_all_lines_are_printable(text):
    steps, expected = walk(text), [format_glyph(symbol) for symbol in text]
    assert [cell.text for cell in get_last_strip_cells(steps, "text so far")] == expected
    assert [cell.text for cell in get_last_strip_cells(steps, "text")] == expected
    assert [
        c.below for c in get_last_strip_cells(walk(text, "mtf"), "codes and their symbols")
    ] == expected
    assert [
        c.below for c in get_last_strip_cells(walk(text, "huffman"), "bits and their symbols")
    ] == expected
    assert all(line.replace("\u200e", "").isprintable() for line in walk_lines(steps))


def test_the_walk_shows_the_courses_results():
    assert picture_lines(walk("TEXTE")[1].pictures[0])[1:] == (
        "  1   E T E X[T]",
        "  2   E X T E[T]",
        "  3   T E T E[X]",
        "  4  [T E X T E]  ← the text",
        "  5   X T E T[E]",
    )
    bits = get_last_strip_cells(walk("texte", "huffman"), "bits, by symbol")
    assert [cell.below for cell in bits] == ["0", "11", "10", "0", "11"]
    tables = walk("cab", "mtf")[2].pictures[1:]
    assert ["".join(cell.text for cell in table.cells) for table in tables] == ["cab", "acb"]


def test_entropy_step_lists_entropy_and_code_length_for_each_stage():
    (table,) = next(step for step in walk("abababab") if step.stage == "Entropy").pictures
    values = [[cell.text for cell in row.cells[1:3]] for row in table.rows]
    assert values == [["1.00", "1.00"], ["1.00", "1.00"], ["0.81", "1.00"], ["0.81", "1.00"]]


def test_wide_and_invisible_symbols_are_aligned_and_distinct():
    rows = picture_lines(walk("a🙂\n\0é")[1].pictures[0])[1:]
    assert len({measure_width(row[: row.rindex("]")]) for row in rows}) == 1
    assert len(set(map(format_glyph, " ␣\n↵\xa0\u200b"))) == 6
    assert [cell.text for cell in walk(b"a \xe9")[0].pictures[0].cells] == ["a", "␣", "\\xe9"]


def test_right_to_left_symbols_are_isolated_and_stay_aligned():
    mark, text = "\u200e", "אב1ل٣"
    lines = [*walk_lines(walk(text)), *tree_lines(huffman.build_tree(text))]
    assert not any(re.search(f"(?<!{mark})[אבل٣]|[אבل٣](?!{mark})", line) for line in lines)
    rows = picture_lines(walk(text)[1].pictures[0])[1:]
    assert len({measure_width(row[: row.rindex("]")]) for row in rows}) == 1
    assert mark not in "".join(walk_lines(walk("abc")))


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437", "cp932", "utf-8"])
def test_symbols_are_distinct_in_every_encoding(encoding):
    text = " _␣\n$↵\t>⇥←<·.?é中¥\\"
    encoded_labels = {
        str(symbol).encode(encoding) for symbol in make_encodable_symbols(encoding, text)
    }
    assert len(encoded_labels) == len(text)


def test_svg_escapes_special_characters():
    assert extract_svg_labels(tree_svg(huffman.build_tree(SPECIAL_CHARACTERS))) == {
        "0",
        "1",
        *map(format_glyph, SPECIAL_CHARACTERS),
    }
    steps = walk(SPECIAL_CHARACTERS)
    assert all(step.stage in extract_svg_labels(step_svg(step)) for step in steps)
    assert all(
        extract_svg_labels(step_svg(steps[n])) >= set(map(format_glyph, SPECIAL_CHARACTERS))
        for n in (0, 1, 2, -1)
    )


@requires_program("dot")
def test_graphviz_source_escapes_special_characters():
    words = [*SPECIAL_CHARACTERS, "&lt;", "\\N"]
    svg = subprocess.check_output(
        ["dot", "-Tsvg"], input=tree_dot(huffman.build_tree(words)).encode()
    )
    assert {label.strip() for label in extract_svg_labels(svg)} == {
        "0",
        "1",
        *map(format_glyph, words),
    }


@settings(max_examples=15)
@given(st.lists(st.integers(1, 2000), min_size=1, max_size=60))
def test_no_two_boxes_of_a_tree_overlap(weights):
    counts = [(weight, chr(20 + index)) for index, weight in enumerate(weights)]
    svg = tree_svg(with_weights(huffman.tree_from_counts(counts), counts))
    matches = re.findall(r'<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"', svg)
    boxes = [tuple(map(float, box)) for box in matches]
    assert len(boxes) == 2 * len(weights) - 1
    for (x, y, w, h), (u, v, s, t) in combinations(boxes, 2):
        assert x + w <= u or u + s <= x or y + h <= v or v + t <= y


@pytest.mark.slow
def test_the_page_for_80_symbols_is_at_most_2_megabytes():
    text = "".join(
        chr(0xE0100 + 37 * index % 80) for index in range(80)
    )  # each shows as 7 characters
    assert len(page_html(text, walk(text)).encode()) <= 2_000_000


def test_size_limits_raise_errors_that_state_the_limit():
    with pytest.raises(LimitError, match="at most 80"):
        walk("a" * 81)
    with pytest.raises(EmptyInputError):
        walk("")
    with pytest.raises(LimitError, match="300 leaves"):
        tree_svg(huffman.build_tree(range(301)))


def test_the_command_runs_one_stage_alone_on_any_terminal():
    result = run_fhuff(
        "explain", "--stage", "huffman", "a b[red]", env={"PYTHONIOENCODING": "ascii"}
    )
    assert ("Huffman, back" in result.out, "Burrows" in result.out) == (True, False)
    assert "a  _  b  [  r  e  d  ]" in result.out
    assert "at most 80 symbols" in run_fhuff("explain", "a" * 81).err
    assert "×2" in extract_svg_labels(
        run_fhuff("explain", "--stage=huffman", "--tree=svg", "aab").stdout
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_file_option_reads_common_encodings(here, encoding):
    Path("text").write_bytes("é\r\né\r\n".encode(encoding))
    result = run_fhuff("explain", "--file", "text", "--stage=huffman", "--tree=text")
    assert (result.out, result.err) == ("(3)\n├─0─ ↵ (1)\n└─1─ é (2)\n", "")


def test_a_file_name_as_text_warns_and_the_input_is_never_overwritten(here):
    Path("text").write_bytes(b"a" * 81)
    assert "explained the text 'text', not the file" in run_fhuff("explain", "text").err
    assert "text: the text is too long" in run_fhuff("explain", "--file=text").err
    assert "never overwritten" in run_fhuff("explain", "--file=text", "--html=text", "-f").err
    assert run_fhuff("explain", "--file=text", "other").returncode == 2


@pytest.mark.slow
@requires_program("chromium")
def test_the_labels_of_50_leaves_are_large_enough_for_a_projector():
    from playwright.sync_api import sync_playwright

    text = string.ascii_letters[:50]
    steps = [step for step in walk(text, "huffman") if step.pictures[0].title == "tree"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_content(page_html(text, steps))
        sizes = page.locator("text").evaluate_all(
            "all => all.map(t => t.getScreenCTM().a * t.getAttribute('font-size'))"
        )
        assert page.locator(".pictures").evaluate("box => box.scrollWidth <= box.clientWidth")
    assert (len(sizes), min(sizes) >= 14) == (2 * 50 + 3 * 49, True)


@requires_program("chromium")
@pytest.mark.slow
def test_the_page_steps_in_a_browser_fits_the_window_and_needs_no_network(here):
    from playwright.sync_api import sync_playwright

    assert run_fhuff("explain", SPECIAL_CHARACTERS, "--html", "page.html").returncode == 0
    assert run_fhuff("explain", "other", "--html", "page.html").returncode == 1
    total, requests, errors = len(walk(SPECIAL_CHARACTERS)), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(
            offline=True
        )
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(Path("page.html").absolute().as_uri())
        visible_slide = page.locator("section:visible")
        assert visible_slide.locator(".line b").all_inner_texts() == list(
            map(format_glyph, SPECIAL_CHARACTERS)
        )
        for action, argument, number, caption in [
            (page.keyboard.press, "ArrowLeft", 1, "Write every rotation"),
            (page.keyboard.press, "ArrowRight", 2, "Sort the rows"),
            (page.click, "text=Forward", 3, "The table starts"),
            (page.click, "button >> text=Back", 2, "Sort the rows"),
            (page.keyboard.press, "End", total, "The sorted rotations are back"),
            (page.keyboard.press, "ArrowLeft", total - 1, "Round"),
        ]:
            action(argument)
            assert page.inner_text("output") == f"{number} / {total}"
            assert visible_slide.locator("p").inner_text().startswith(caption)
            assert visible_slide.locator(".pictures").evaluate(
                "box => box.scrollHeight <= box.clientHeight"
            )
    assert (len(requests), errors) == (1, [])
