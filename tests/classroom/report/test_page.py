import shutil
from fractions import Fraction
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.gradebook.results import StudentResult
from functional_huffman.classroom.grading.diagnostics import FailedCall, RuleViolation, WrongResult
from functional_huffman.classroom.grading.outcomes import SourceLocation
from functional_huffman.classroom.grading.verdicts import Status, TrackResult, Verdict
from functional_huffman.classroom.report.charts import render_histogram
from functional_huffman.classroom.report.failures import Failure, group_failures
from functional_huffman.classroom.report.listings import build_listing
from functional_huffman.classroom.report.page import ClassReport, render_report
from functional_huffman.classroom.submissions.students import Student
from tests.support.common import requires_program

MARKUP = '</pre><img src="x">&amp;'


def make_wrong_verdict(actual, line=1):
    failed = FailedCall(
        "total([])", WrongResult(actual), "0", frames=(SourceLocation("", line, ""),)
    )
    return Verdict("total", Status.WRONG, (failed,))


def test_failures_are_grouped_by_call_and_result_largest_first():
    violation = RuleViolation(SourceLocation("", 3, "for x in xs:"), "a loop")
    verdicts = [
        make_wrong_verdict("None"),
        make_wrong_verdict("1", line=4),
        make_wrong_verdict("1", line=9),
        Verdict("total", Status.NOT_STARTED),
        make_wrong_verdict("1")._replace(status=Status.PASSED),
        Verdict("total", Status.AGAINST_THE_RULES, (violation,)),
    ]
    assert group_failures(enumerate(verdicts)) == [
        (Failure("returned 1", "total([])", "0"), [1, 2]),
        (Failure("against the rules: a loop"), [5]),
        (Failure("returned None", "total([])", "0"), [0]),
    ]


def test_listing_of_a_whole_program_has_its_sources_in_any_language():
    files = {PurePosixPath(name): b"text" for name in ("hf.c", "Makefile", "hf.ml", "report.pdf")}
    html = build_listing(files, (), {}).html
    assert [path.name in html for path in files] == [True, True, True, False]


def test_pair_with_a_result_for_each_member_counts_once_in_the_verdicts():
    result = StudentResult(Student("kim-lee"), (TrackResult("lists", (make_wrong_verdict("1"),)),))
    listings = {result.student: build_listing({}, (), {})}
    html = render_report(ClassReport([result, result], None, Fraction(1), listings)).decode()
    assert "0 of 1 pass</small>" in html and "1 student:" in html


def test_histogram_counts_each_mark_once():
    html = render_histogram([Fraction(0), Fraction(99, 10), Fraction(5), Fraction(100)], 100)
    assert all(f"From {label}" in html for label in ("0: 1 s", "5: 2 s", "10: 0 s", "100: 1 s"))


@pytest.mark.slow
@requires_program("chromium")
def test_page_works_offline_by_keyboard_and_shows_markup_as_text(tmp_path):
    from playwright.sync_api import expect, sync_playwright

    track_result = TrackResult("lists", (make_wrong_verdict(MARKUP),))
    results = [
        *(StudentResult(Student(label), (track_result,), "python") for label in (MARKUP, "b")),
        StudentResult(Student("absent"), notes=(MARKUP,)),
    ]
    listing = build_listing({PurePosixPath("<img>.py"): f"# {MARKUP}".encode()}, (), {})
    listings = {result.student: listing for result in results}
    path = tmp_path / "class.html"
    path.write_bytes(render_report(ClassReport(results, None, Fraction(1), listings)))
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        assert (requests, page.locator("img").count()) == ([path.as_uri()], 0)
        expect(page.locator("#marks")).to_contain_text(f"{MARKUP}absent")
        expect(page.locator("#failures")).to_contain_text(
            f"2 students: total([]) returned {MARKUP}"
        )
        button = page.locator("#failures button").first
        button.press("Enter")
        expect(page.get_by_role("dialog", name=MARKUP)).to_contain_text(f"<img>.py# {MARKUP}")
        page.keyboard.press("Escape")
        expect(button).to_be_focused()
        for media, color in (("screen", "rgb(22, 25, 29)"), ("print", "rgb(255, 255, 255)")):
            page.emulate_media(media=media, color_scheme="dark")
            expect(page.locator("html")).to_have_css("background-color", color)
