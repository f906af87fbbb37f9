"""The pages, with no Python. Screenshots go to each test's temporary directory."""

import pytest

from functional_huffman.classroom.tracks import TRACK_VARIANTS
from tests.browser.driver import PHONE_VIEWPORT, SCROLLS_HORIZONTALLY, Notebook, open_site
from tests.support.common import LESSON_NAMES, posix_only, requires_program

pytestmark = [pytest.mark.slow, requires_program("chromium"), posix_only]

FIND_CLIPPED_CONTROLS = """[...document.querySelector("nav").children].filter((control) => {
  const {left, right, bottom} = control.getBoundingClientRect();
  const isOutside = left < 0 || right > innerWidth || bottom > innerHeight;
  return isOutside || control.scrollWidth > control.clientWidth;
}).map((control) => control.textContent)"""


def test_front_page_links_to_each_notebook_and_the_walkthrough(page, tmp_path):
    page.screenshot(path=tmp_path / "front.png")
    assert page.locator("li a").count() == len(LESSON_NAMES) + len(TRACK_VARIANTS)
    assert page.locator("li small").count() == len(LESSON_NAMES)
    assert LESSON_NAMES[0] in page.get_attribute(".start a", "href")
    assert page.locator("figure svg").is_visible()
    page.click("text=go through every step")
    page.click("text=Forward")
    assert page.inner_text("output").startswith("2 / ")
    page.set_viewport_size(PHONE_VIEWPORT)
    page.screenshot(path=tmp_path / "phone.png")
    assert page.evaluate(FIND_CLIPPED_CONTROLS) == []
    page.click("text=To the lessons")
    page.screenshot(path=tmp_path / "front-phone.png", full_page=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.fixture(scope="module")
def phone(unoptimized_browser, sites_directory):
    """A lesson on a phone with a touch screen and a dark theme."""
    options = {
        "viewport": PHONE_VIEWPORT,
        "has_touch": True,
        "is_mobile": True,
        "color_scheme": "dark",
    }
    with open_site(unoptimized_browser, sites_directory / "course", **options) as page:
        page.context.route("**/pyodide.mjs", lambda route: route.abort())
        yield Notebook(page, "0c-accumulators", python=False)


def test_phone_uses_dark_theme_and_wide_outputs_scroll(phone, sites_directory, tmp_path):
    page, output = phone.page, ".jp-mod-active .jp-OutputArea"
    page.wait_for_selector("body[data-jp-theme-light=false]", state="attached")
    cells = list(map(str, phone.get_cells()))
    phone.select_cell(next(n for n, c in enumerate(cells) if "sharing(" in c and "<img" in c))
    picture = page.wait_for_selector(f"{output} img")  # although the notebook is untrusted
    picture.scroll_into_view_if_needed()
    page.screenshot(path=tmp_path / "picture.png")
    assert picture.evaluate("(img) => img.width == img.naturalWidth && img.width > innerWidth")
    assert page.locator(f"{output}-output").evaluate(SCROLLS_HORIZONTALLY)
    phone.load_cells(sites_directory / "course/jupyter/files/7-ocaml-and-laws.ipynb")
    cells = list(map(str, phone.get_cells()))
    phone.select_cell(next(n for n, c in enumerate(cells) if "source(" in c and "<pre" in c))
    code = page.wait_for_selector(f"{output} pre")
    page.screenshot(path=tmp_path / "source.png")
    assert code.evaluate(SCROLLS_HORIZONTALLY)


MENU_COMMANDS = {
    ("File", "Download"): "docmanager:download",
    ("File", "New", "Notebook"): "notebook:create-new",
    ("Edit", "Clear Outputs of All Cells"): "editmenu:clear-all",
    ("View", "Show Line Numbers"): "viewmenu:line-numbering",
    ("Run", "Run All Cells"): "runmenu:run-all",
    ("Kernel", "Interrupt Kernel"): "kernelmenu:interrupt",
    ("Settings", "Theme", "JupyterLab Light"): "apputils:change-theme",
    ("Help", "Show Keyboard Shortcuts…"): "apputils:display-shortcuts",
}


def test_phone_menus_fit_the_screen_and_respond_to_taps(phone, tmp_path):
    for (title, *submenus, item), command_id in MENU_COMMANDS.items():
        phone.call_driver("interceptCommands")
        phone.choose_menu_item(title, *submenus, gesture="tap")
        phone.page.screenshot(path=tmp_path / f"{title}.png")
        assert phone.call_driver("findOffScreen", ".lm-Menu, .lm-MenuBar-item") == [], title
        labels = phone.page.locator(".lm-Menu-itemLabel")
        assert not {"Console", "Open JupyterLab"} & set(labels.all_inner_texts())  # not in the site
        labels.get_by_text(item, exact=True).tap()
        assert command_id in phone.page.evaluate("driver.commandIds")
